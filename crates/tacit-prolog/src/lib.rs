//! Prolog: its syntax, and success-set types after Kanamori and Horiuchi, *Type Inference in Prolog and Its
//! Applications* (ICOT TR-095, 1984). Comments cite that paper's sections.
//!
//! Text goes through `syntax`, `clause` and `program` to `infer`; `check` words what is wrong.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

mod analysis;
mod builtin;
mod check;
mod clause;
mod infer;
mod print;
mod problem;
mod program;
pub mod syntax;
mod term;
mod types;

pub use analysis::{Analysis, Inspection, Work};
pub use builtin::Builtin;
pub use clause::{Call, Clause, GoalId, Mention, Role, Variable};
pub use infer::trace::{Derivation, Event, EventKind, TableRow};
pub use problem::{Code, Fix, Problem, excerpt};
pub use program::{Callee, Placed, Predicate, PredicateId, Program};
pub use term::Functor;
pub use types::{Types, Universe};

use std::hash::{BuildHasher, Hash};

/// Stands for a value in a cache key.
fn fingerprint(value: &impl Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

/// Runs one level of a recursion whose depth the program decides.
fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, level)
}
