//! Runs checked programs.
//!
//! A program's coercions or checks are written out, and that text is checked again and compiled (`compile`) for a
//! register machine (`machine`) with its own heap (`runtime`). The library is Tacit code over a few `primitives`.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

mod compile;
mod document;
mod echo;
mod ending;
mod machine;
mod primitives;
mod runtime;
mod session;
mod source;

pub use ending::{Ending, Failure};
pub use runtime::{Host, Stream};
pub use session::{Script, Session};
pub use tacit_types::Level;

/// A range of the text that the user wrote.
pub type Place = tacit_hir::TextRange;

/// Runs one level of a recursive walk, on a new stack segment if this one is nearly full.
fn deeper<T>(walk: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 4 * 1024 * 1024, walk)
}
