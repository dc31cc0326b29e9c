//! Selection ranges: the token at a place, then each larger piece of syntax around it.

use crate::{TextRange, TextSize};
use tacit_hir::File;
use tacit_syntax::SyntaxKind::*;
use tacit_syntax::View;

/// Innermost first. Each range is larger than the one before.
pub(super) fn selection_ranges(file: &File, offset: TextSize) -> Vec<TextRange> {
    let root = file.syntax();
    let mut view = View::root(root.green(), 0.into());
    let (offset, mut ranges) = (offset.min(view.range().end()), vec![view.range()]);
    while let Some(child) = child_at(view, offset) {
        view = child;
        if !matches!(view.kind(), Phrase | Whitespace) {
            ranges.push(view.range());
            ranges.extend(inside(view).filter(|inside| inside.contains_inclusive(offset)));
        }
    }
    ranges.reverse();
    // What is inside brackets need not hold the token at their edge.
    ranges.dedup_by(|outer, inner| outer == inner || !outer.contains_range(*inner));
    ranges
}

/// Between two children, the one whose token there says more.
fn child_at(parent: View<'_>, offset: TextSize) -> Option<View<'_>> {
    let touching = parent.all_children().take_while(|child| child.range().start() <= offset);
    let touching = touching.filter(|child| offset <= child.range().end() && !child.range().is_empty());
    touching.max_by_key(|&child| {
        let at_start = child.range().start() == offset;
        if !at_start && child.range().end() != offset {
            return 3;
        }
        let edge = std::iter::successors(Some(child), |node| {
            let mut children = node.all_children().filter(|child| !child.range().is_empty());
            if at_start { children.next() } else { children.last() }
        });
        match edge.last().map(View::kind) {
            Some(Whitespace) => 0,
            Some(LowerName | UpperName | Int | Float | Char | Str) => 2,
            _ => 1,
        }
    })
}

/// What a pair of quotes or brackets holds.
fn inside(view: View<'_>) -> Option<TextRange> {
    let range = view.range();
    match view.kind() {
        Str if view.text().len() > 2 && view.text().starts_with('"') && view.text().ends_with('"') => {
            Some(TextRange::new(range.start() + TextSize::of('"'), range.end() - TextSize::of('"')))
        }
        ListExpr | ArrayExpr | RecordExpr | ListPat | ArrayPat | RecordPat | Fields | ParenExpr | ParenPat => {
            view.nodes().map(View::range).reduce(TextRange::cover)
        }
        _ => None,
    }
}
