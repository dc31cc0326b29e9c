//! How much work inference may do. Each item has an allowance by its size, and may overdraw from what the file shares,
//! so neither one item nor many can take long. Work is counted, not timed, so every machine gives the same answer.

use tacit_hir::Item;

const PER_ITEM: u64 = 50_000;
const PER_NODE: u64 = 1_500;
const MAX_OVERDRAFT: u64 = 30_000_000;
pub(super) const SHARED: u64 = 200_000_000;

/// What an item took beyond its allowance, of the `spare` that there was. Its result holds only with the same spare.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overdraft {
    pub(super) spare: u64,
    pub(super) taken: u64,
}

/// Blame is for the first failing items of a file, until they have spent this much on it.
pub(super) const BLAME: u64 = 100_000_000;

/// What blame spent on a failing item and those inside it, of the `spare` that there was.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlameWork {
    pub(super) spare: u64,
    pub(super) taken: u64,
}

impl BlameWork {
    /// Whether the same items would be blamed with another spare.
    pub(super) fn holds_with(self, spare: u64) -> bool {
        self.spare == spare || self.spare.min(spare) > self.taken
    }
}

pub(super) fn fuel(item: &Item, spare: u64) -> u64 {
    let nodes = item.exprs.len() + item.pats.len() + item.types.len() + item.idents.len() + item.children().count();
    PER_ITEM + PER_NODE * nodes as u64 + overdraft_allowed(spare)
}

/// What an item that ended with `left` of its fuel took from the spare.
pub(super) fn taken(spare: u64, left: u64) -> u64 {
    overdraft_allowed(spare).saturating_sub(left)
}

fn overdraft_allowed(spare: u64) -> u64 {
    spare.min(MAX_OVERDRAFT)
}
