//! Finds an item's last result.

use super::{Checked, Slot};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tacit_hir::ItemKey;

pub(super) struct Previous<'a> {
    items: Vec<&'a Arc<Checked>>,
    /// Items mostly come in their old order, so the index is built only on a miss.
    next: usize,
    index: Option<FxHashMap<ItemKey, usize>>,
}

impl<'a> Previous<'a> {
    pub(super) fn new(slots: impl Iterator<Item = &'a Slot>) -> Previous<'a> {
        Previous { items: slots.map(|(_, checked)| checked).collect(), next: 0, index: None }
    }

    pub(super) fn get(&mut self, key: ItemKey) -> Option<&'a Arc<Checked>> {
        if self.items.get(self.next).is_none_or(|checked| checked.item.key != key) {
            let keys = self.items.iter().enumerate().map(|(position, checked)| (checked.item.key, position));
            self.next = *self.index.get_or_insert_with(|| keys.collect()).get(&key)?;
        }
        self.next += 1;
        Some(self.items[self.next - 1])
    }
}
