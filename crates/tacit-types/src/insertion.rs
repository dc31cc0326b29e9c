//! Coercions and dynamic checks, and the edits that write them out.

use crate::ty::Ty;
use crate::{Analysis, Located};
use std::cmp::Reverse;
use tacit_hir::{ExprId, TextRange};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InsertionKind {
    Coercion,
    Check,
}

/// What a level puts around an expression. Its ranges are relative to the item.
#[derive(Clone, Debug)]
pub struct Insertion {
    pub kind: InsertionKind,
    pub expr: ExprId,
    /// What is converted or checked, without its grouping brackets.
    pub range: TextRange,
    pub from: Ty,
    pub to: Ty,
    /// What does it, as a student reads it: `List.map float_of_int`.
    pub label: String,
    /// Writing `before` and `after` around `wrapped` makes it explicit.
    pub wrapped: TextRange,
    pub before: String,
    pub after: String,
}

/// Replaces a range of the file. Edits at one offset are to be applied in the order given.
pub type Edit = (TextRange, String);

impl Analysis {
    /// The edits, in order, that write out everything that the level inserts.
    pub fn elaboration(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        for item in self.all_items() {
            edits.extend(wrappings(item, item.typing.insertions.iter()));
            edits.extend(item.typing.respellings.iter().map(|(range, text)| (range + item.offset, text.clone())));
        }
        edits.sort_by_key(|(range, _)| (range.start(), range.end()));
        edits
    }

    /// The edits that write out one of an item's insertions.
    pub fn write_out(&self, item: Located<'_>, insertion: &Insertion) -> Vec<Edit> {
        wrappings(item, [insertion].into_iter())
    }
}

/// At one offset, what closes comes before what opens, and the wrappings nest.
fn wrappings<'a>(item: Located<'_>, insertions: impl Iterator<Item = &'a Insertion>) -> Vec<Edit> {
    let mut outermost_first: Vec<&Insertion> = insertions.collect();
    outermost_first.sort_by_key(|insertion| Reverse(insertion.wrapped.len()));
    let at = |offset: tacit_hir::TextSize, text: &String| (TextRange::empty(offset + item.offset), text.clone());
    let closings = outermost_first.iter().rev().map(|insertion| at(insertion.wrapped.end(), &insertion.after));
    let openings = outermost_first.iter().map(|insertion| at(insertion.wrapped.start(), &insertion.before));
    let mut edits: Vec<Edit> = closings.chain(openings).filter(|(_, text)| !text.is_empty()).collect();
    edits.sort_by_key(|(range, _)| range.start());
    edits
}
