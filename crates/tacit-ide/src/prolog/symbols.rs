//! The outline: each run of clauses of one predicate, and the queries.

use super::PrologSnapshot;
use super::wording::indicator;
use crate::{Symbol, SymbolKind, TextRange};
use tacit_prolog::{Placed, PredicateId, excerpt};

/// Clauses of one predicate that stand together, and the range that they cover.
pub(super) fn runs(file: &PrologSnapshot) -> impl Iterator<Item = (PredicateId, &[Placed], TextRange)> {
    file.program()
        .clauses()
        .chunk_by(|one, next| one.predicate == next.predicate)
        .filter_map(|run| Some((run[0].predicate?, run, run[0].range_in_file().cover(run.last()?.range_in_file()))))
}

pub(super) fn symbols(file: &PrologSnapshot) -> Vec<Symbol> {
    let symbols = runs(file).map(|(id, run, range)| {
        let predicate = file.program().predicate(id);
        let (name, detail, name_range) = match predicate.is_query {
            true => (excerpt(file.source(range)).into(), file.answer_line(id), range),
            false => (
                indicator(&predicate.name, predicate.functor),
                file.predicate_type(id),
                run[0].head.name_range + run[0].start,
            ),
        };
        let kind = match () {
            () if predicate.is_query => SymbolKind::Variable,
            () if predicate.is_type => SymbolKind::Type,
            () => SymbolKind::Function,
        };
        Symbol { name, kind, detail: Some(detail), range, name_range, children: Vec::new() }
    });
    symbols.collect()
}
