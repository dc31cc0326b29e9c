//! Folds predicates, clauses, declarations of types and comments.

use super::{PrologSnapshot, symbols};
use crate::{Fold, TextRange};
use tacit_prolog::syntax::Kind;

pub(super) fn folds(file: &PrologSnapshot) -> Vec<Fold> {
    let clauses = file.program().clauses();
    let keywords: Vec<_> = clauses.iter().filter(|clause| clause.is_keyword).collect();
    let sections = keywords.windows(2).filter(|pair| pair[1].head.name == "end");
    let sections = sections.map(|pair| pair[0].range_in_file().cover(pair[1].range_in_file()));
    let runs = symbols::runs(file).filter(|(_, run, _)| run.len() > 1).map(|(_, _, range)| range);
    let code = sections.chain(runs).chain(clauses.iter().map(|clause| clause.range_in_file()));
    let code = code.map(|range| Fold { range, is_comment: false });
    let comments = comments(file).into_iter().map(|range| Fold { range, is_comment: true });
    let mut folds: Vec<Fold> =
        code.chain(comments).filter(|fold| file.source(fold.range).contains(['\n', '\r'])).collect();
    folds.sort_by_key(|fold| (fold.range.start(), std::cmp::Reverse(fold.range.end())));
    folds
}

/// Those between clauses. Comments on lines that follow each other count as one.
fn comments(file: &PrologSnapshot) -> Vec<TextRange> {
    let mut comments = Vec::<TextRange>::new();
    for item in file.analysis.document.items().iter().filter(|item| file.source(item.range()).contains(['%', '*'])) {
        let own = item.chunk.syntax().children_with_tokens().filter(|element| element.kind() == Kind::Comment);
        for range in own.map(|comment| comment.text_range() + item.start) {
            let Some(indent) = file.indent_at(range.start()) else { continue };
            let is_next_line = |last: &&mut TextRange| {
                let between = file.source(TextRange::new(last.end(), range.start()));
                matches!(between.strip_suffix(indent), Some("\n" | "\r\n" | "\r"))
            };
            match comments.last_mut().filter(is_next_line) {
                Some(last) => *last = last.cover(range),
                None => comments.push(range),
            }
        }
    }
    comments
}
