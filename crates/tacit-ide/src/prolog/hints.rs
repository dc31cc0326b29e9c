//! Each predicate's types, on the line of its first head, and the answer after each query.

use super::{PrologSnapshot, annotate};
use crate::{HintKind, InlayHint, TextRange, TextSize};
use tacit_prolog::{Placed, Role};

pub(super) fn hints(file: &PrologSnapshot, range: TextRange) -> Vec<InlayHint> {
    let hints = file.program().clauses_in(range).iter().filter_map(|clause| hint(file, clause));
    hints.filter(|hint| range.contains_inclusive(hint.offset)).collect()
}

fn hint(file: &PrologSnapshot, clause: &Placed) -> Option<InlayHint> {
    let id = clause.predicate?;
    let (offset, label, kind, edits) = match clause.role {
        Role::Query if clause.is_broken => return None,
        Role::Query => (clause.range_in_file().end(), file.answer_line(id), HintKind::Query, Vec::new()),
        _ => {
            let edit = annotate::edit(file, clause)?;
            (end_of_head_line(file, clause), file.predicate_type(id), HintKind::Predicate, vec![edit])
        }
    };
    Some(InlayHint { offset, label: format!("% {label}"), kind, pad_left: true, pad_right: false, edits })
}

fn end_of_head_line(file: &PrologSnapshot, clause: &Placed) -> TextSize {
    let rest = TextRange::new(clause.head_range.end().min(clause.range.end()), clause.range.end()) + clause.start;
    let line = file.source(rest).split(['\n', '\r']).next().unwrap_or_default();
    rest.start() + TextSize::of(line.trim_end())
}
