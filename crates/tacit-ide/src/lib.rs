//! Editor features over a document snapshot, as plain data.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

mod difference;
mod lines;
mod ml;
mod model;
mod notes;
mod prolog;
mod quote;
mod snapshot;
mod trace;
mod trace_page;

pub use difference::Untouched;
pub use lines::{ColumnUnit, LineColumn, LineIndex, Locator};
pub use ml::library_source;
pub use model::*;
pub use quote::one_line;
pub use snapshot::{Features, Snapshot};
pub use tacit_syntax::{TextRange, TextSize};
pub use trace::*;
pub use trace_page::trace_page;
