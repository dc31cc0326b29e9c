//! What stands at an offset.

use super::PrologSnapshot;
use crate::{TextRange, TextSize};
use tacit_prolog::syntax::SyntaxToken;
use tacit_prolog::{Functor, GoalId, Placed};

#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub clause: &'a Placed,
    /// The name, in the file.
    pub range: TextRange,
    pub kind: TargetKind<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum TargetKind<'a> {
    /// By its index in the clause.
    Variable(usize),
    Predicate {
        functor: Functor,
        name: &'a str,
        place: Place,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Head,
    Call(GoalId),
    /// In a declaration, or in a clause that is asserted.
    Mention,
}

impl Target<'_> {
    pub fn functor(&self) -> Option<Functor> {
        match self.kind {
            TargetKind::Predicate { functor, .. } => Some(functor),
            TargetKind::Variable(_) => None,
        }
    }
}

/// Each name of a predicate in the clause. One name can be there twice, as in the head of another module's clause.
pub(super) fn predicate_names(clause: &Placed) -> impl Iterator<Item = Target<'_>> {
    let head = clause.predicate.map(|_| (&clause.head, Place::Head));
    let calls = head.into_iter().chain(clause.calls().map(|(goal, call)| (call, Place::Call(goal))));
    let calls = calls.map(|(call, place)| (call.functor, &*call.name, call.name_range, place));
    let mentions =
        clause.mentions.iter().map(|mention| (mention.functor, &*mention.name, mention.name_range, Place::Mention));
    let written = calls.chain(mentions).filter(|(_, _, range, _)| !range.is_empty());
    written.map(|(functor, name, range, place)| Target {
        clause,
        range: range + clause.start,
        kind: TargetKind::Predicate { functor, name, place },
    })
}

pub(super) fn variable_names(clause: &Placed) -> impl Iterator<Item = Target<'_>> {
    clause.variables().iter().enumerate().flat_map(move |(index, variable)| {
        let target = move |&range| Target { clause, range: range + clause.start, kind: TargetKind::Variable(index) };
        variable.occurrences.iter().map(target)
    })
}

impl PrologSnapshot {
    pub(super) fn clause_at(&self, offset: TextSize) -> Option<&Placed> {
        self.program().clauses_in(TextRange::empty(offset)).last()
    }

    /// A name that holds the offset, or else one that ends there.
    pub(super) fn target(&self, offset: TextSize) -> Option<Target<'_>> {
        let clause = self.clause_at(offset)?;
        let touching =
            variable_names(clause).chain(predicate_names(clause)).filter(|name| name.range.contains_inclusive(offset));
        touching.min_by_key(|name| name.range.end() == offset)
    }

    /// The token that holds the byte at this offset, and the offset that its ranges count from.
    pub(super) fn token_at(&self, offset: TextSize) -> Option<(SyntaxToken, TextSize)> {
        let item = self
            .analysis
            .document
            .items_in(TextRange::empty(offset))
            .last()
            .filter(|item| item.range().contains(offset))?;
        let byte = TextRange::at(offset - item.start, 1.into());
        Some((item.chunk.syntax().covering_element(byte).into_token()?, item.start))
    }
}
