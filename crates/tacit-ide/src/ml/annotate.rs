//! Writes the inferred types into the source.

use super::annotation::annotations;
use super::{MlSnapshot, level};
use crate::{Action, ActionKind, LevelChoice, TextEdit, TextRange, TextSize, apply_edits};
use std::sync::atomic::AtomicBool;
use tacit_hir::Node;
use tacit_types::Located;
use tacit_types::env::Entry;
use tacit_types::ty::Printer;

pub(super) fn annotate(snapshot: &MlSnapshot) -> String {
    let mut edits = edits_by_item(snapshot, TextRange::up_to(TextSize::of(&*snapshot.text)));
    // A subtype bound has no syntax, so beyond `plain` an annotation can say more than was inferred. Such a
    // definition is left as it is. Those that use it may differ too, and get their turn once it is restored.
    const ROUNDS: usize = 8;
    for round in 1.. {
        let all: Vec<TextEdit> = edits.iter().flat_map(|(_, edits)| edits.iter().cloned()).collect();
        let annotated = snapshot.edited(&all);
        let mut pairs = snapshot.analysis.all_items().zip(annotated.analysis.all_items());
        let is_changed = |(old, new): &(Located<'_>, Located<'_>)| {
            edits.binary_search_by_key(&old.offset, |(offset, _)| *offset).is_ok() && !means_the_same(*old, *new)
        };
        let changed: Vec<TextSize> = match round < ROUNDS {
            true => pairs.find(is_changed).map(|(old, _)| old.offset).into_iter().collect(),
            false => pairs.filter(is_changed).map(|(old, _)| old.offset).collect(),
        };
        if changed.is_empty() {
            return annotated.text.to_string();
        }
        edits.retain(|(offset, _)| changed.binary_search(offset).is_err());
    }
    unreachable!("each round leaves one more definition alone")
}

pub(super) fn annotate_definition(snapshot: &MlSnapshot, range: TextRange) -> Option<Action> {
    let item = snapshot.analysis.item_at(range.start()).filter(|item| item.typing.problems.is_empty())?;
    let (_, edits) = edits_by_item(snapshot, TextRange::empty(range.start()))
        .into_iter()
        .find(|(offset, _)| *offset == item.offset)?;
    if item
        .members()
        .iter()
        .any(|member| matches!(&member.entry, Entry::Value(value) if value.scheme.bounds().next().is_some()))
    {
        let annotated = snapshot.edited(&edits);
        means_the_same(item, annotated.analysis.item_at(item.offset + TextSize::new(1))?).then_some(())?;
    }
    Some(Action { title: "Write out the inferred types".into(), kind: ActionKind::Rewrite, edits })
}

/// All the annotations of each item that touches the range, by the item's offset.
fn edits_by_item(snapshot: &MlSnapshot, range: TextRange) -> Vec<(TextSize, Vec<TextEdit>)> {
    let mut found = Vec::new();
    snapshot.analysis.for_each_scope(range, |item, env| {
        let all = annotations(snapshot, item, env, item.range(Node::Item));
        let edits: Vec<TextEdit> = all.into_iter().flat_map(|annotation| annotation.edits).collect();
        found.extend((!edits.is_empty()).then_some((item.offset, edits)));
    });
    found
}

fn means_the_same(old: Located<'_>, new: Located<'_>) -> bool {
    let summary = |item: Located<'_>| {
        let bounded = item.checked.members().iter().filter_map(|member| match &member.entry {
            Entry::Value(value) if value.scheme.bounds().next().is_some() => {
                let mut printer = Printer::default();
                value.scheme.vars().for_each(|var| _ = printer.name_of(var));
                Some(printer.print(&value.scheme))
            }
            _ => None,
        });
        let typing = &item.checked.typing;
        (item.item.has_syntax_error, typing.problems.len(), typing.insertions.len(), bounded.collect::<Vec<_>>())
    };
    summary(old) == summary(new)
}

impl MlSnapshot {
    /// The document as it would be after these edits, to see whether they are safe.
    pub(super) fn edited(&self, edits: &[TextEdit]) -> MlSnapshot {
        let text = apply_edits(&self.text, edits);
        let old_range = edits.iter().map(|edit| edit.range).reduce(TextRange::cover).unwrap_or_default();
        let new_len = TextSize::of(&text) + old_range.len() - TextSize::of(&*self.text);
        let level = LevelChoice::Forced(level::public(self.analysis.settings().level));
        self.update(text.into(), old_range, new_len, level, &AtomicBool::new(false)).expect("nothing cancels it")
    }
}
