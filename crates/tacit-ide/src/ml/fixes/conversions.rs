//! At `plain`, the conversions that `coerce` would have inserted.

use super::guesses::Guesses;
use crate::ml::elaborate::text_edits;
use tacit_hir::File;
use tacit_types::{Analysis, Level, Problem, ProblemKind, Settings};

pub(super) fn guess(guesses: &mut Guesses<'_>, problem: &Problem) {
    let source = guesses.source;
    let is_base = |ty: &tacit_types::ty::Scheme| {
        ty.expanded().head().and_then(|head| head.con()).is_some_and(|con| con.arity() == 0)
    };
    let may_convert =
        matches!(&problem.kind, ProblemKind::Clash(clash) if clash.parts.iter().all(|(_, part)| is_base(part)));
    if source.level() != Level::Plain || !may_convert {
        return;
    }
    let file: &File = &source.snapshot.file;
    let analysis = Analysis::new(file, Settings { blame: false, ..Level::Coerce.into() });
    let Some(item) = analysis.all_items().find(|item| item.item.key == source.item.key) else { return };
    let mut labels: Vec<&str> =
        item.checked.typing.insertions.iter().map(|insertion| insertion.label.as_str()).collect();
    labels.dedup();
    let title = match labels[..] {
        [] => "Use `float` operators where they are needed".into(),
        [label] => format!("Insert `{label}` where it is needed"),
        _ => "Insert the conversions that are needed".into(),
    };
    guesses.add_in_file(title, text_edits(analysis.elaborate([item])));
}
