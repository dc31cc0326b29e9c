//! Inlay hints: the annotations that are not written, and the coercions and checks that the level inserts.

use super::MlSnapshot;
use super::annotation::{Annotation, annotations};
use super::elaborate::text_edits;
use crate::{HintKind, InlayHint, TextRange, TextSize};
use tacit_types::{Insertion, InsertionKind, Located};

/// Orders the hints at one offset so that their brackets nest: what closes comes first, innermost first.
type Rank = (TextSize, i64);

pub(super) fn inlay_hints(snapshot: &MlSnapshot, range: TextRange) -> Vec<InlayHint> {
    let mut hints: Vec<(Rank, InlayHint)> = Vec::new();
    snapshot.analysis.for_each_scope(range, |item, env| {
        annotations(snapshot, item, env, range).into_iter().for_each(|found| annotation_hints(found, &mut hints));
        for insertion in &item.typing.insertions {
            if (insertion.wrapped + item.offset).intersect(range).is_some() {
                insertion_hints(snapshot, item, insertion, &mut hints);
            }
        }
    });
    hints.retain(|(_, hint)| range.contains_inclusive(hint.offset));
    hints.sort_by_key(|(rank, _)| *rank);
    hints.into_iter().map(|(_, hint)| hint).collect()
}

fn ghost(kind: HintKind, offset: TextSize, text: &str) -> InlayHint {
    let (pad_left, pad_right) = (text.starts_with(' '), text.ends_with(' '));
    InlayHint { offset, label: text.trim().to_owned(), kind, pad_left, pad_right, edits: Vec::new() }
}

/// Brackets are hints of their own, so that a client that cuts a long type keeps them.
fn annotation_hints(found: Annotation, hints: &mut Vec<(Rank, InlayHint)>) {
    let Annotation { kind, bracket, offset, shown, edits } = found;
    hints.push(((offset, 0), InlayHint { edits, ..ghost(kind, offset, &format!(" : {shown}")) }));
    if let Some(start) = bracket {
        let closing = if kind == HintKind::Let { -1 } else { 0 };
        hints.extend([((start, 1), ghost(kind, start, "(")), ((offset, closing), ghost(kind, offset, ")"))]);
    }
}

fn insertion_hints(
    snapshot: &MlSnapshot,
    item: Located<'_>,
    insertion: &Insertion,
    hints: &mut Vec<(Rank, InlayHint)>,
) {
    let (wrapped, edits) = (insertion.wrapped + item.offset, text_edits(snapshot.analysis.write_out(item, insertion)));
    let (start, end, len) = (wrapped.start(), wrapped.end(), i64::from(u32::from(wrapped.len())));
    let (opening, closing) = ((start, i64::MAX - len), (end, i64::MIN + len));
    let parts = match insertion.kind {
        InsertionKind::Coercion => {
            let ghost = |offset, text: &str| ghost(HintKind::Coercion, offset, text);
            // What is written may be longer than the label, to avoid a shadowed name.
            let plain = insertion.before.split_once(&format!("{} ", insertion.label));
            let (before, between, after) = match plain {
                Some((before @ ("" | "("), between)) => (before, between, insertion.after.as_str()),
                _ => ("(", "(", "))"),
            };
            vec![
                (opening, ghost(start, before)),
                (opening, InlayHint { edits, ..ghost(start, &format!("{} ", insertion.label)) }),
                (opening, ghost(start, between)),
                (closing, ghost(end, after)),
            ]
        }
        InsertionKind::Check => vec![
            (opening, ghost(HintKind::Check, start, &insertion.before)),
            (closing, InlayHint { edits, ..ghost(HintKind::Check, end, &insertion.after) }),
        ],
    };
    hints.extend(parts.into_iter().filter(|(_, hint)| !hint.label.is_empty()));
}
