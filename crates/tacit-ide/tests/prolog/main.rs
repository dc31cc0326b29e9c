//! The editor's features on Prolog files. `$0` in a source marks the cursor.

mod actions;
mod completion;
mod hints;
mod hover;
mod navigation;
mod robustness;
mod structure;
mod support;
mod trace;
