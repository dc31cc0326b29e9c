//! Pairs the items of a file or a `struct` with those of its last version.

use crate::lower::{Scratch, lower_item};
use crate::{Item, Placed};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tacit_syntax::{ParsedItem, SyntaxKind, TextSize};

/// A list in three parts: the first and the last are like those of another list.
pub struct Parts<'a, T> {
    pub before: &'a [T],
    pub changed: &'a [T],
    pub after: &'a [T],
}

/// Cuts two lists where they begin to differ, seen from either end.
pub fn shared_ends<'a, 'b, A, B>(
    old: &'a [A],
    new: &'b [B],
    same: impl Fn(&A, &B) -> bool,
) -> (Parts<'a, A>, Parts<'b, B>) {
    fn cut<T>(list: &[T], before: usize, after: usize) -> Parts<'_, T> {
        let end = list.len() - after;
        Parts { before: &list[..before], changed: &list[before..end], after: &list[end..] }
    }
    let before = old.iter().zip(new).take_while(|(old, new)| same(old, new)).count();
    let after =
        old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(|(old, new)| same(old, new)).count();
    (cut(old, before, after), cut(new, before, after))
}

/// Lowers the items that differ from all the `old` ones. Each old item lives on in at most one new one.
pub(crate) fn lower_items(new: &[(TextSize, &ParsedItem)], old: &[Placed], lowered: &mut usize) -> Vec<Placed> {
    let mut items = Vec::with_capacity(new.len());
    let (old, new) = shared_ends(old, new, |old, (_, new)| old.item.source.fingerprint == new.fingerprint());
    let keep = |(old, &(offset, _)): (&Placed, &(TextSize, &ParsedItem))| Placed { offset, item: old.item.clone() };
    items.extend(old.before.iter().zip(new.before).map(keep));
    let mut scratch = Scratch::default();
    for (&(offset, syntax), old) in new.changed.iter().zip(predecessors(old.changed, new.changed)) {
        let item = match old {
            Some(old) if old.source.fingerprint == syntax.fingerprint() => old.clone(),
            _ => Arc::new(lower_item(syntax, old.map(|old| &**old), &mut scratch, lowered)),
        };
        items.push(Placed { offset, item });
    }
    items.extend(old.after.iter().zip(new.after).map(keep));
    items
}

/// For each new item: an old one of the same text, or else of the same name, or else the first that is left.
fn predecessors<'a>(old: &'a [Placed], new: &[(TextSize, &'a ParsedItem)]) -> Vec<Option<&'a Arc<Item>>> {
    let mut pairing =
        Pairing { old: old.iter().map(|placed| Some(&placed.item)).collect(), new: vec![None; new.len()] };
    if !old.is_empty() {
        pairing.pair_by(|item| item.source.fingerprint, |index| new[index].1.fingerprint());
        pairing.pair_by(first_name, |index| first_name_token(new[index].1));
        pairing.pair_by(|_| (), |_| ());
    }
    pairing.new
}

struct Pairing<'a> {
    /// Those not yet paired.
    old: Vec<Option<&'a Arc<Item>>>,
    new: Vec<Option<&'a Arc<Item>>>,
}

impl<'a> Pairing<'a> {
    fn pair_by<K: Eq + std::hash::Hash>(&mut self, old_key: impl Fn(&'a Item) -> K, new_key: impl Fn(usize) -> K) {
        let mut waiting: FxHashMap<K, Vec<usize>> = FxHashMap::default();
        for (index, item) in self.old.iter().enumerate().rev() {
            if let Some(item) = item {
                waiting.entry(old_key(item)).or_default().push(index);
            }
        }
        for (index, slot) in self.new.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
            *slot = waiting.get_mut(&new_key(index)).and_then(Vec::pop).and_then(|old| self.old[old].take());
        }
    }
}

fn first_name(item: &Item) -> Option<&str> {
    let first = item.source.idents.iter().min_by_key(|(_, range)| range.start());
    first.map(|(id, _)| item[id].as_str())
}

fn first_name_token(item: &ParsedItem) -> Option<&str> {
    let is_name = |kind| matches!(kind, SyntaxKind::LowerName | SyntaxKind::UpperName);
    item.view().descendants().find(|view| is_name(view.kind())).map(|name| name.text())
}
