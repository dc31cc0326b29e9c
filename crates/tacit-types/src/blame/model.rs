//! Boosted decision trees, read in place from their bytes. Scores are integers, so every machine ranks alike.

/// A feature's value is below this.
pub const VALUES: usize = 32;
/// Set on the value of a feature whose values have no order.
pub const CLASS_MARK: u8 = 0x80;
pub const DEPTH: usize = 5;
const LEAVES: usize = 1 << DEPTH;
const SPLIT_BYTES: usize = 5;
const TREE_BYTES: usize = (LEAVES - 1) * SPLIT_BYTES + LEAVES * 2;

pub(super) const TRAINED: Model<'static> = Model(include_bytes!("weights.bin"));

/// Complete trees, one after another: the splits level by level, then the leaves.
#[derive(Clone, Copy)]
pub struct Model<'a>(pub &'a [u8]);

/// A row goes right if its value of `feature` is in the set `right`.
#[derive(Clone, Copy, Default)]
pub struct Split {
    pub feature: u8,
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
            bytes.push(split.feature);
            bytes.extend(split.right.to_le_bytes());
        }
        bytes.extend(leaves.iter().flat_map(|leaf| leaf.to_le_bytes()));
    }

    /// Higher for an expression that is likelier to be the mistake.
    pub fn score(self, row: &[u8]) -> i32 {
        let score = |tree: &[u8]| {
            let (splits, leaves) = tree.split_at((LEAVES - 1) * SPLIT_BYTES);
            let (splits, leaves) = (splits.as_chunks::<SPLIT_BYTES>().0, leaves.as_chunks::<2>().0);
            let leaf = (0..DEPTH).fold(0, |at, _| {
                let [feature, right @ ..] = splits[at];
                2 * at + 1 + usize::from(Split { feature, right: u32::from_le_bytes(right) }.goes_right(row))
            });
            i32::from(i16::from_le_bytes(leaves[leaf - (LEAVES - 1)]))
        };
        self.0.chunks_exact(TREE_BYTES).map(score).sum()
    }
}
