//! The ML levels, as an editor sees them.

mod outline;
mod plain;
mod support;
