//! Definitions and references, of variables within a clause and of predicates within the file.

use super::PrologSnapshot;
use super::target::{Place, Target, TargetKind, predicate_names};
use crate::{Reference, TextRange, TextSize};

pub(super) fn definition(file: &PrologSnapshot, offset: TextSize) -> Option<TextRange> {
    let target = file.target(offset)?;
    match target.kind {
        TargetKind::Variable(_) => references(file, &target).first().map(|first| first.range),
        TargetKind::Predicate { functor, .. } => {
            Some(file.program().predicate(file.program().find(functor)?).name_range)
        }
    }
}

/// In source order. A variable's first occurrence and each head of a predicate count as definitions.
pub(super) fn references(file: &PrologSnapshot, target: &Target<'_>) -> Vec<Reference> {
    let wanted = match target.kind {
        TargetKind::Predicate { functor, .. } => functor,
        TargetKind::Variable(index) => {
            let occurrences = target.clause.variables()[index].occurrences.iter().enumerate();
            let reference =
                |(index, &range)| Reference { range: range + target.clause.start, is_definition: index == 0 };
            return occurrences.map(reference).collect();
        }
    };
    let names = file.program().clauses().iter().flat_map(predicate_names).filter_map(|name| match name.kind {
        TargetKind::Predicate { functor, place, .. } if functor == wanted => {
            Some(Reference { range: name.range, is_definition: place == Place::Head })
        }
        _ => None,
    });
    let mut references: Vec<Reference> = names.collect();
    references.sort_by_key(|reference| reference.range.start());
    references.dedup_by_key(|reference| reference.range);
    references
}
