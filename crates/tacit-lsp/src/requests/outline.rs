//! The shape of a document: folds and selection ranges.

use super::Context;
use tacit_ide::Fold;
use tower_lsp::lsp_types::*;

/// Selection ranges nest in JSON, and clients' parsers give up on deep nesting.
const MAX_SELECTIONS: usize = 100;

pub fn folds(context: &Context) -> Vec<FoldingRange> {
    let convert = |fold: Fold| {
        let Range { start, end } = context.positions.range(fold.range);
        let column = |position: Position| (!context.supports.line_folding_only).then_some(position.character);
        (start.line < end.line).then(|| FoldingRange {
            start_line: start.line,
            start_character: column(start),
            end_line: end.line,
            end_character: column(end),
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            collapsed_text: None,
        })
    };
    let mut folds: Vec<_> = context.snapshot.folds().into_iter().filter_map(convert).collect();
    if context.supports.line_folding_only {
        folds.sort_by_key(|fold| (fold.start_line, std::cmp::Reverse(fold.end_line)));
        folds.dedup_by_key(|fold| fold.start_line);
    }
    folds.truncate(context.supports.fold_limit);
    folds
}

pub fn selections(context: &Context, positions: &[Position]) -> Vec<SelectionRange> {
    let around = |&position: &Position| {
        let offset = context.positions.offset(position);
        let outermost_first = context.snapshot.selection_ranges(offset).into_iter().take(MAX_SELECTIONS).rev();
        let innermost = outermost_first.fold(None, |parent: Option<SelectionRange>, range| {
            Some(SelectionRange { range: context.positions.range(range), parent: parent.map(Box::new) })
        });
        let position = context.positions.position(offset);
        innermost.unwrap_or(SelectionRange { range: Range::new(position, position), parent: None })
    };
    positions.iter().map(around).collect()
}
