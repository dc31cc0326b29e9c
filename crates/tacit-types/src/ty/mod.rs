//! Types in their two forms: mutable graphs in a [`Store`] during inference, immutable [`Scheme`]s between items.

pub mod builtin;
mod con;
mod export;
mod inspect;
mod print;
mod scheme;
mod store;
mod unify;
pub(crate) mod variance;

pub use con::{ConData, Head, Stamp, TyCon, Variance};
pub use inspect::Spelling;
pub use print::Printer;
pub use scheme::{Bound, BoundKind, Scheme, Shape, TypeRef, VarId, WeakId};
pub(crate) use scheme::{SchemeBuilder, Slot};
pub(crate) use store::{MAX_TYPE_SIZE, View};
pub use store::{Store, Ty};
pub use unify::MismatchKind;
pub(crate) use unify::{Change, Mismatch};

use std::hash::{DefaultHasher, Hash, Hasher};

/// A hash that stands for the whole value when results are compared between versions of a document.
pub(crate) fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Runs one level of a recursive walk, on a new stack segment if this one is nearly full.
#[inline]
pub(crate) fn deeper<T>(walk: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(96 * 1024, 2 * 1024 * 1024, walk)
}
