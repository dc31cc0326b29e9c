//! Infers a superset of each predicate's success set (section 3).
//!
//! `solver` stores a table of answers for each call. `fixpoint` computes one, by running each clause through `body`
//! until nothing grows. All of them pass around `pattern`s, and unify them on a `heap`.

pub(crate) mod body;
mod built_in;
mod conjunction;
mod entry;
pub(crate) mod failure;
mod fixpoint;
pub(crate) mod heap;
pub(crate) mod pattern;
pub(crate) mod solver;
pub(crate) mod trace;
mod widen;

/// The bounds past which precision is given up for time. None of them can make a result unsound.
mod bound {
    /// Substitutions that are kept apart between two goals of a body.
    pub(crate) const STATES: usize = 12;
    /// Substitutions that are kept apart for one clause.
    pub(crate) const ROWS: usize = 8;
    /// Answers that are kept apart for one call.
    pub(crate) const ANSWERS: usize = 12;
    /// Symbols that are kept of one variable's value, or of one argument.
    pub(crate) const TERM_SIZE: usize = 24;
    /// Levels of calls that get a table of their own, below a predicate in general form.
    pub(crate) const CALL_DEPTH: u32 = 4;
    /// A predicate with more clauses has only its general table.
    pub(crate) const CLAUSES: usize = 256;
    /// In a larger group of mutually recursive predicates, a call's own table uses the others' general ones.
    pub const GROUP: usize = 6;
    /// Changes to one clause's substitutions, or to one restriction, before it jumps to the most general.
    pub(crate) const CHANGES: usize = 24;
    /// Steps for one run of a clause's body. The goals after that are taken to succeed.
    pub(crate) const CLAUSE_STEPS: u64 = 300_000;

    /// Steps for a whole file. After that only general tables are made, with one state.
    pub(crate) fn file_steps(clauses: usize) -> u64 {
        10_000_000 + 5_000 * clauses.min(10_000) as u64
    }
}
