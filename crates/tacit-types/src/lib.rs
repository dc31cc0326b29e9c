//! Type inference for the ML levels.
//!
//! [`Analysis`] checks a file item by item. One walk (`infer`) generates the constraints of every level; a level is
//! a way to solve them (`solver`).

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

pub mod blame;
mod cause;
mod engine;
pub mod env;
mod infer;
mod insertion;
mod level;
pub mod library;
pub mod lint;
mod log;
mod modules;
mod problem;
mod reason;
mod solver;
pub mod ty;
mod typing;

pub use cause::{Cause, Causes, Link};
pub use engine::{Analysis, Checked, Inquiry, Located, Settings};
pub(crate) use insertion::Wrapping;
pub use insertion::{Edit, Insertion, InsertionKind};
pub use level::{Level, LevelAttribute};
pub use log::{Assumed, Event, Log, Recording, Shown, Solved};
pub use problem::{Blame, Clash, Problem, ProblemKind, SignatureFault, SignatureMismatch};
pub use reason::{Constraint, Reason};
pub use solver::coerce::{CoerceRule, CoerceStep, CoercionFault, GraphState, LatticeFault};
pub use solver::partial;
pub use typing::{Argument, Call, Probe, Typing};
