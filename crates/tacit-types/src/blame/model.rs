//! Boosted decision trees, read in place from their bytes. Scores are integers, so every machine ranks alike.

use super::Candidate;

/// A feature's value is below this.
pub const VALUES: usize = 32;
/// Set on the value of a feature whose values have no order.
pub const CLASS_MARK: u8 = 0x80;
pub const DEPTH: usize = 5;
/// Scores this far apart differ by a factor of e in their odds.
pub const UNIT: i32 = 1024;
const LEAVES: usize = 1 << DEPTH;
const SPLIT_BYTES: usize = 6;
const TREE_BYTES: usize = (LEAVES - 1) * SPLIT_BYTES + LEAVES * 2;

pub const TRAINED: Model<'static> = Model(include_bytes!("weights.bin"));

/// Complete trees, one after another: the splits level by level, then the leaves.
#[derive(Clone, Copy)]
pub struct Model<'a>(pub &'a [u8]);

/// A row goes right if its value of `feature` is in the set `right`.
#[derive(Clone, Copy, Default)]
pub struct Split {
    pub feature: u16,
    pub right: u32,
}

impl Split {
    #[inline]
    pub fn goes_right(self, row: &[u8]) -> bool {
        row.get(usize::from(self.feature)).is_some_and(|&value| self.right >> (usize::from(value) % VALUES) & 1 == 1)
    }
}

impl Model<'_> {
    pub fn write_tree(splits: &[Split; LEAVES - 1], leaves: &[i16; LEAVES], bytes: &mut Vec<u8>) {
        for split in splits {
            bytes.extend(split.feature.to_le_bytes());
            bytes.extend(split.right.to_le_bytes());
        }
        bytes.extend(leaves.iter().flat_map(|leaf| leaf.to_le_bytes()));
    }

    /// Higher for an expression that is likelier to be the mistake.
    pub fn scores(self, candidates: &[Candidate]) -> Vec<i32> {
        let mut scores = vec![0; candidates.len()];
        for tree in self.0.chunks_exact(TREE_BYTES) {
            for (score, candidate) in scores.iter_mut().zip(candidates) {
                *score += i32::from(leaf(tree, &candidate.features));
            }
        }
        scores
    }
}

fn leaf(tree: &[u8], row: &[u8]) -> i16 {
    let (splits, leaves) = tree.split_at((LEAVES - 1) * SPLIT_BYTES);
    let (splits, leaves) = (splits.as_chunks::<SPLIT_BYTES>().0, leaves.as_chunks::<2>().0);
    let end = (0..DEPTH).fold(0, |at, _| {
        let [low, high, right @ ..] = splits[at];
        let split = Split { feature: u16::from_le_bytes([low, high]), right: u32::from_le_bytes(right) };
        2 * at + 1 + usize::from(split.goes_right(row))
    });
    i16::from_le_bytes(leaves[end - (LEAVES - 1)])
}
