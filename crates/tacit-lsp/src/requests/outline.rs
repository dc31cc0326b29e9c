//! The shape of a document: symbols, folds and selection ranges.

use super::Context;
use tacit_ide::{Fold, Symbol, SymbolKind as Kind};
use tower_lsp::lsp_types::*;

/// Symbols and selection ranges nest in JSON, and clients' parsers give up on deep nesting.
const MAX_DEPTH: usize = 50;

pub fn symbols(context: &Context) -> DocumentSymbolResponse {
    let found = context.snapshot.symbols();
    if context.supports.hierarchical_symbols {
        return nested(context, found, 0).into();
    }
    let (mut flat, mut pending) =
        (Vec::new(), found.into_iter().rev().map(|symbol| (symbol, None)).collect::<Vec<_>>());
    while let Some((Symbol { name, kind, range, children, .. }, container_name)) = pending.pop() {
        pending.extend(children.into_iter().rev().map(|child| (child, Some(name.clone()))));
        let (kind, location) = (symbol_kind(kind), context.location(range));
        #[expect(deprecated, reason = "the field has no default")]
        flat.push(SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name });
    }
    flat.into()
}

fn nested(context: &Context, symbols: Vec<Symbol>, depth: usize) -> Vec<DocumentSymbol> {
    #[expect(deprecated, reason = "the field has no default")]
    let convert = |symbol: Symbol| DocumentSymbol {
        name: symbol.name,
        detail: symbol.detail,
        kind: symbol_kind(symbol.kind),
        tags: None,
        deprecated: None,
        range: context.positions.range(symbol.range.cover(symbol.name_range)),
        selection_range: context.positions.range(symbol.name_range),
        children: (!symbol.children.is_empty() && depth < MAX_DEPTH)
            .then(|| nested(context, symbol.children, depth + 1)),
    };
    // VS Code refuses the whole outline over one empty name.
    symbols.into_iter().filter(|symbol| !symbol.name.trim().is_empty()).map(convert).collect()
}

/// Only kinds that every client knows.
fn symbol_kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Variable | Kind::Parameter | Kind::Label | Kind::Keyword => SymbolKind::VARIABLE,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Constructor => SymbolKind::CONSTRUCTOR,
        Kind::Field => SymbolKind::FIELD,
        Kind::Type | Kind::TypeVariable => SymbolKind::CLASS,
        Kind::Module => SymbolKind::MODULE,
        Kind::ModuleType => SymbolKind::INTERFACE,
    }
}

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
        let outermost_first = context.snapshot.selection_ranges(offset).into_iter().take(2 * MAX_DEPTH).rev();
        let innermost = outermost_first.fold(None, |parent: Option<SelectionRange>, range| {
            Some(SelectionRange { range: context.positions.range(range), parent: parent.map(Box::new) })
        });
        let position = context.positions.position(offset);
        innermost.unwrap_or(SelectionRange { range: Range::new(position, position), parent: None })
    };
    positions.iter().map(around).collect()
}
