//! Modules, signatures and functors.

mod matching;
mod mod_expr;
mod mod_type;
mod subst;

pub(crate) use subst::{Remake, Subst};
