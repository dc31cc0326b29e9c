//! Modules, signatures and functors.

mod application;
mod matching;
mod mod_expr;
mod mod_type;
mod subst;

pub(crate) use application::Application;
pub(crate) use subst::{Remake, Subst};
