//! Tells predicates from the data that looks like them.

use super::PrologSnapshot;
use super::target::{Place, Target, TargetKind, predicate_names, variable_names};
use crate::{SemanticToken, SymbolKind, TextRange};
use tacit_prolog::{Callee, Placed};

pub(super) fn semantic_tokens(file: &PrologSnapshot, range: TextRange) -> Vec<SemanticToken> {
    let mut tokens = Vec::new();
    for clause in file.program().clauses_in(range) {
        let start = tokens.len();
        tokens.extend(predicate_names(clause).chain(variable_names(clause)).filter_map(|name| named(file, &name)));
        tokens.extend(data(clause));
        tokens[start..].sort_by_key(|token: &SemanticToken| token.range.start());
    }
    // Operators and quotations keep the colours that the editor's grammar gives them.
    tokens.retain(|token| {
        token.range.intersect(range).is_some()
            && file.source(token.range).starts_with(|c: char| c.is_alphabetic() || c == '_')
    });
    tokens.dedup_by_key(|token| token.range.start());
    tokens
}

fn named(file: &PrologSnapshot, name: &Target<'_>) -> Option<SemanticToken> {
    let (program, Target { clause, range, .. }) = (file.program(), *name);
    let (kind, is_definition, is_library) = match name.kind {
        TargetKind::Variable(index) => {
            let first = clause.variables()[index].occurrences[0];
            let is_parameter = clause.predicate.is_some_and(|id| !program.predicate(id).is_query)
                && clause.head_range.contains_range(first);
            (
                if is_parameter { SymbolKind::Parameter } else { SymbolKind::Variable },
                first + clause.start == range,
                false,
            )
        }
        TargetKind::Predicate { place: Place::Call(goal), .. } if !program.is_called(clause.call(goal)?) => {
            return None;
        }
        TargetKind::Predicate { functor, place, .. } => match program.resolve(functor) {
            Callee::Defined(id) if program.predicate(id).is_type => (SymbolKind::Type, place == Place::Head, false),
            callee => (SymbolKind::Function, place == Place::Head, matches!(callee, Callee::Builtin(_))),
        },
    };
    Some(SemanticToken { range, kind, is_definition, is_library })
}

fn data(clause: &Placed) -> impl Iterator<Item = SemanticToken> {
    let kind = if clause.is_keyword { SymbolKind::Keyword } else { SymbolKind::Constructor };
    let ranges = clause.functors().map(|(_, _, range)| range + clause.start);
    ranges.map(move |range| SemanticToken { range, kind, is_definition: false, is_library: false })
}
