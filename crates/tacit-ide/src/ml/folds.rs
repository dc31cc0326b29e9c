//! Folding: definitions, cases, blocks, brackets and comments that take more than a line.

use crate::{Fold, TextRange};
use tacit_hir::File;
use tacit_syntax::SyntaxKind::{self, *};
use tacit_syntax::View;

/// In source order. Of the folds that start on one line, only the widest is given.
pub(super) fn folds(file: &File, text: &str) -> Vec<Fold> {
    let line_end_from = |at: usize| text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
    let root = file.syntax();
    let mut open = vec![View::root(root.green(), 0.into()).all_children()];
    let mut folds: Vec<Fold> = Vec::new();
    let (mut line_end, mut folded_line) = (line_end_from(0), None);
    // The comments so far, if each is on the line after the last.
    let mut comments: Option<TextRange> = None;
    while let Some(children) = open.last_mut() {
        let Some(view) = children.next() else {
            open.pop();
            continue;
        };
        let (start, end) = (usize::from(view.range().start()), usize::from(view.range().end()));
        if start > line_end {
            line_end = line_end_from(start);
        }
        if view.kind() == Comment {
            let run = comments.filter(|run| is_one_break(&text[run.end().into()..start]));
            let range = *comments.insert(run.map_or(view.range(), |run| run.cover(view.range())));
            match folds.last_mut().filter(|last| last.is_comment && last.range.start() == range.start()) {
                Some(last) => last.range = range,
                None if run.is_some() || (end > line_end && folded_line != Some(line_end)) => {
                    folds.push(Fold { range, is_comment: true });
                }
                None => {}
            }
            // A comment after code is a remark on that code, and starts no run.
            let line = text[..start].trim_end_matches([' ', '\t']);
            comments = comments.filter(|_| line.is_empty() || line.ends_with(['\n', '\r']));
        } else if end > line_end {
            if is_foldable(view.kind()) && folded_line.replace(line_end) != Some(line_end) {
                folds.push(Fold { range: view.range(), is_comment: false });
            }
            open.push(view.all_children());
        }
    }
    folds
}

fn is_one_break(gap: &str) -> bool {
    matches!(gap.trim_matches([' ', '\t']), "\n" | "\r\n" | "\r")
}

/// A `let ... in` and a sequence are not, since they run on to the end of their function.
fn is_foldable(kind: SyntaxKind) -> bool {
    let is_item = (LetItem..=DeepItem).contains(&kind);
    let is_part = matches!(kind, Binding | TypeDecl | Fields | Arm | StructModule | SigSignature | Str | QuotedStr);
    let is_bracketed = matches!(kind, ParenExpr | ListExpr | ArrayExpr | RecordExpr | ObjectSyntax);
    let has_keyword = matches!(kind, FunExpr | FunctionExpr | IfExpr | MatchExpr | TryExpr | WhileExpr | ForExpr);
    is_item || is_part || is_bracketed || has_keyword
}
