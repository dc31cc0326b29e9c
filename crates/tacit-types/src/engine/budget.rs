//! How much work inference may do. Each item has an allowance by its size, and may overdraw from what the file shares,
//! so neither one item nor many can take long. Work is counted, not timed, so every machine gives the same answer.

use super::Slot;
use tacit_hir::Item;

const PER_ITEM: u64 = 50_000;
const PER_NODE: u64 = 1_500;
const MAX_OVERDRAFT: u64 = 30_000_000;

/// What is left of the work that a file's items share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    overdraft: u64,
    /// Blame is for the first failing items of a file, until they have spent this.
    blame: u64,
}

/// What some items took from the budget; none if their results would be the same with any budget.
#[derive(Clone, Debug, Default)]
pub(super) struct Spent(Option<Box<Drawings>>);

#[derive(Clone, Debug)]
struct Drawings {
    overdraft: Option<Drawing>,
    blame: Option<Drawing>,
}

#[derive(Clone, Copy, Debug)]
struct Drawing {
    /// What there was to take from.
    spare: u64,
    taken: u64,
}

impl Budget {
    pub(super) const FILE: Budget = Budget { overdraft: 200_000_000, blame: 100_000_000 };

    pub(super) fn fuel(self, item: &Item) -> u64 {
        let nodes = item.exprs.len() + item.pats.len() + item.types.len() + item.idents.len() + item.children().count();
        PER_ITEM + PER_NODE * nodes as u64 + self.overdraft.min(MAX_OVERDRAFT)
    }

    pub(super) fn allows_blame(self) -> bool {
        self.blame > 0
    }

    /// Charges for an item that began with the budget `before`, and ended with `fuel_left`.
    pub(super) fn charge(&mut self, before: Budget, fuel_left: u64, blame_work: u64) {
        self.overdraft = self.overdraft.saturating_sub(before.overdraft.min(MAX_OVERDRAFT).saturating_sub(fuel_left));
        self.blame = self.blame.saturating_sub(blame_work);
    }

    /// For an item or a run with the `inner` items. One that ran out of fuel, or that fails, depends on the budget
    /// even if it took nothing.
    pub(super) fn spent_since<'a>(
        self,
        before: Budget,
        mut is_exhausted: bool,
        mut fails: bool,
        inner: impl Iterator<Item = &'a Slot>,
    ) -> Spent {
        for drawings in inner.filter_map(|(_, checked)| checked.spent.0.as_ref()) {
            is_exhausted |= drawings.overdraft.is_some();
            fails |= drawings.blame.is_some();
        }
        let drawing =
            |spare, left, matters| (matters || left < spare).then_some(Drawing { spare, taken: spare - left });
        let (overdraft, blame) =
            (drawing(before.overdraft, self.overdraft, is_exhausted), drawing(before.blame, self.blame, fails));
        Spent((overdraft.is_some() || blame.is_some()).then(|| Box::new(Drawings { overdraft, blame })))
    }

    /// Whether the items that spent this would give the same results now.
    pub(super) fn allows(self, spent: &Spent) -> bool {
        let blames_alike = |old: Drawing| old.spare == self.blame || old.spare.min(self.blame) > old.taken;
        spent.0.as_ref().is_none_or(|old| {
            old.overdraft.is_none_or(|old| old.spare == self.overdraft) && old.blame.is_none_or(blames_alike)
        })
    }

    /// Charges for results that are used again.
    pub(super) fn take(&mut self, spent: &Spent) {
        if let Some(old) = &spent.0 {
            self.overdraft -= old.overdraft.map_or(0, |old| old.taken);
            self.blame -= old.blame.map_or(0, |old| old.taken);
        }
    }
}
