//! The ML levels, as an editor sees them.

mod annotate;
mod cursor;
mod hints;
mod hover;
mod outline;
mod plain;
mod programs;
mod split;
mod support;
mod trace;
