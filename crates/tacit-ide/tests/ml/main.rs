//! The ML levels, as an editor sees them.

mod plain;
mod support;
