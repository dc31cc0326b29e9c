//! Coercions and dynamic checks, and the edits that write them out.

use crate::ty::Ty;
use crate::{Analysis, Located};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use tacit_hir::{ExprId, TextRange, TextSize};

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

/// Text to write around a range of an item.
#[derive(Clone, Debug)]
pub(crate) struct Wrapping {
    pub(crate) range: TextRange,
    pub(crate) before: String,
    pub(crate) after: String,
}

impl Insertion {
    fn wrapping(&self) -> Wrapping {
        Wrapping { range: self.wrapped, before: self.before.clone(), after: self.after.clone() }
    }
}

/// Replaces a range of the file. Edits at one offset are to be applied in the order given.
pub type Edit = (TextRange, String);

impl Analysis {
    /// The edits, in order, that write out everything that the level inserts.
    pub fn elaboration(&self) -> Vec<Edit> {
        self.elaborate(self.all_items())
    }

    /// The same for some of the items.
    pub fn elaborate<'a>(&self, items: impl IntoIterator<Item = Located<'a>>) -> Vec<Edit> {
        let (mut edits, mut aliases) = (Vec::new(), FxHashSet::default());
        for item in items {
            let typing = &item.checked.typing;
            let respellings = typing.respellings.iter().map(|(range, text)| (range + item.offset, text.clone()));
            edits.extend(
                respellings.chain(nest(
                    item,
                    typing.insertions.iter().map(Insertion::wrapping).chain(typing.wrappings.clone()),
                )),
            );
            edits.extend(
                typing
                    .aliases
                    .iter()
                    .filter(|alias| aliases.insert(&alias.name))
                    .flat_map(|alias| self.define_alias(alias)),
            );
        }
        in_order(edits)
    }

    /// The edits that write out one of an item's insertions.
    pub fn write_out(&self, item: Located<'_>, insertion: &Insertion) -> Vec<Edit> {
        let aliases = item.typing.aliases.iter().filter(|alias| insertion.before.contains(&alias.name));
        in_order(aliases.flat_map(|alias| self.define_alias(alias)).chain(nest(item, [insertion.wrapping()])).collect())
    }
}

fn in_order(mut edits: Vec<Edit>) -> Vec<Edit> {
    // A definition in front of the first item goes before all that wraps a part of it.
    edits.sort_by_key(|(range, text)| (range.start(), range.end(), !text.ends_with(";; "), text.ends_with(";;")));
    edits
}

/// At one offset, what closes comes before what opens, and the wrappings nest.
fn nest(item: Located<'_>, wrappings: impl IntoIterator<Item = Wrapping>) -> Vec<Edit> {
    let mut outermost_first: Vec<Wrapping> = wrappings.into_iter().collect();
    outermost_first.sort_by_key(|wrapping| Reverse(wrapping.range.len()));
    let at = |offset: TextSize, text: &String| (TextRange::empty(offset + item.offset), text.clone());
    let closings = outermost_first.iter().rev().map(|wrapping| at(wrapping.range.end(), &wrapping.after));
    let openings = outermost_first.iter().map(|wrapping| at(wrapping.range.start(), &wrapping.before));
    closings.chain(openings).filter(|(_, text)| !text.is_empty()).collect()
}
