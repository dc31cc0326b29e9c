//! Writes each predicate's types in a comment above its first clause.

use super::PrologSnapshot;
use super::comments::TYPES_COMMENT;
use crate::{TextEdit, TextRange, apply_edits};
use tacit_prolog::Placed;

pub(super) fn annotate(file: &PrologSnapshot) -> String {
    let edits: Vec<TextEdit> = file.program().clauses().iter().filter_map(|clause| edit(file, clause)).collect();
    apply_edits(&file.text, &edits)
}

/// None unless this is a predicate's first clause and its types are worth writing, and not written yet.
pub(super) fn edit(file: &PrologSnapshot, clause: &Placed) -> Option<TextEdit> {
    let (program, id) = (file.program(), clause.predicate?);
    let predicate = program.predicate(id);
    let is_first = program.clauses_of(id).next().is_some_and(|first| std::ptr::eq(first, clause));
    if !is_first || predicate.is_query || predicate.is_type || predicate.functor.arity == 0 {
        return None;
    }
    let comment = format!("{TYPES_COMMENT}{}", file.predicate_type(id));
    if let Some(range) =
        file.comments_above(clause).into_iter().find(|&range| file.source(range).starts_with(TYPES_COMMENT))
    {
        return (file.source(range).trim_end() != comment).then_some(TextEdit { range, text: comment });
    }
    let (start, line_end) = (clause.range_in_file().start(), file.line_end());
    let text = match file.indent_at(start) {
        Some(indent) => format!("{comment}{line_end}{indent}"),
        None => format!("{line_end}{comment}{line_end}"),
    };
    Some(TextEdit { range: TextRange::empty(start), text })
}
