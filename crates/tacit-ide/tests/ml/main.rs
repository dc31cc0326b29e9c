//! The ML levels, as an editor sees them.

mod cursor;
mod hints;
mod hover;
mod outline;
mod plain;
mod support;
