//! What is legal but probably not meant. A lint reads an item's finished typing, and never changes it.

mod coverage;
mod example;
mod fit;
mod matches;
mod pattern;
mod statements;
mod unused;

pub use fit::fits;

use crate::Typing;
use tacit_hir::{ExprId, IdentId, Item, Node, PatId};

#[derive(Clone, Debug)]
pub enum Lint {
    /// `of` is a `match` or a `function`, or the lone pattern of a `let` or a parameter.
    NonExhaustive {
        of: Node,
        /// Patterns, as text, of values that nothing matches.
        examples: Vec<String>,
        /// Whether `examples` cover all that is missing.
        is_complete: bool,
        /// Whether arms with `when`, which do not count, might match the first example.
        is_guarded: bool,
    },
    /// Earlier patterns match all that `pat` does. It is an arm's pattern, or one alternative of it.
    Unreachable {
        of: ExprId,
        arm: usize,
        pat: PatId,
    },
    UnusedVariable(IdentId),
    /// A statement whose value is not `unit`.
    Discarded(ExprId),
}

pub fn lints(item: &Item, typing: &Typing) -> Vec<Lint> {
    let mut lints = Vec::new();
    if !item.has_syntax_error {
        matches::check(item, typing, &mut lints);
        // Unsupported text may hide a use, and an error may leave a statement the wrong type.
        if item.unsupported.is_empty() {
            unused::check(item, typing, &mut lints);
        }
        if typing.problems.is_empty() {
            statements::check(item, typing, &mut lints);
        }
    }
    lints
}
