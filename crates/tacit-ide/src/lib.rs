//! Editor features over a document snapshot, as plain data.

mod model;
mod snapshot;
mod trace;

pub use model::*;
pub use snapshot::{Features, Snapshot};
pub use tacit_syntax::{TextRange, TextSize};
pub use trace::*;
