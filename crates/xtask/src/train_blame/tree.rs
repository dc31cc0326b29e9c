//! Grows one regression tree from histograms of the loss's slope.

use std::ops::{Add, Sub};
use tacit_types::blame::{CLASS_MARK, DEPTH, Split, VALUES};

pub(super) const LEAVES: usize = 1 << DEPTH;
/// Pulls the step of a leaf with few rows towards zero.
const SHRINKAGE: f32 = 50.0;
/// The least that each side of a split must hold.
const MIN_CURVATURE: f32 = 2.0;

/// The sums of the loss's first and second derivatives over some rows.
#[derive(Clone, Copy, Default)]
pub(super) struct Slope {
    pub(super) gradient: f32,
    pub(super) curvature: f32,
}

impl Add for Slope {
    type Output = Slope;
    fn add(self, other: Slope) -> Slope {
        Slope { gradient: self.gradient + other.gradient, curvature: self.curvature + other.curvature }
    }
}

impl Sub for Slope {
    type Output = Slope;
    fn sub(self, other: Slope) -> Slope {
        Slope { gradient: self.gradient - other.gradient, curvature: self.curvature - other.curvature }
    }
}

impl Slope {
    fn step(self) -> f32 {
        -self.gradient / (self.curvature + SHRINKAGE)
    }

    fn gain(self) -> f32 {
        -self.gradient * self.step()
    }
}

pub(super) struct Tree {
    pub(super) splits: [Split; LEAVES - 1],
    pub(super) steps: [f32; LEAVES],
}

impl Tree {
    pub(super) fn leaf_of(&self, row: &[u8]) -> usize {
        (0..DEPTH).fold(0, |at, _| 2 * at + 1 + usize::from(self.splits[at].goes_right(row))) - (LEAVES - 1)
    }
}

/// The rows that reach one node, and for each feature their slope by value.
#[derive(Default)]
struct Group {
    rows: Vec<usize>,
    histograms: Vec<[Slope; VALUES]>,
}

pub(super) struct Grower<'a> {
    pub(super) rows: &'a [&'a [u8]],
    pub(super) slopes: &'a [Slope],
    /// Those that this tree may read.
    pub(super) features: Vec<usize>,
}

impl Grower<'_> {
    pub(super) fn grow(&self, sample: Vec<usize>) -> Tree {
        let (mut splits, mut groups) = ([Split::default(); LEAVES - 1], vec![self.group(sample)]);
        for (at, split) in splits.iter_mut().enumerate() {
            let Group { rows, histograms } = std::mem::take(&mut groups[at]);
            *split = self.best_split(&histograms);
            let (right, left): (Vec<_>, Vec<_>) = rows.iter().partition(|&&row| split.goes_right(self.rows[row]));
            groups.extend(match left.len() < right.len() {
                _ if 2 * at + 1 >= LEAVES - 1 => [left, right].map(|rows| Group { rows, histograms: Vec::new() }),
                true => self.divide(histograms, left, right).into(),
                false => {
                    let (right, left) = self.divide(histograms, right, left);
                    [left, right]
                }
            });
        }
        let total = |group: &Group| group.rows.iter().fold(Slope::default(), |sum, &row| sum + self.slopes[row]);
        Tree { splits, steps: std::array::from_fn(|leaf| total(&groups[LEAVES - 1 + leaf]).step()) }
    }

    fn group(&self, rows: Vec<usize>) -> Group {
        let mut histograms = vec![[Slope::default(); VALUES]; self.features.len()];
        for &at in &rows {
            let (row, slope) = (self.rows[at], self.slopes[at]);
            for (histogram, &feature) in histograms.iter_mut().zip(&self.features) {
                let sum = &mut histogram[usize::from(row[feature]) % VALUES];
                *sum = *sum + slope;
            }
        }
        Group { rows, histograms }
    }

    /// Only the smaller part is counted; the larger is what is left of the whole.
    fn divide(&self, mut whole: Vec<[Slope; VALUES]>, smaller: Vec<usize>, larger: Vec<usize>) -> (Group, Group) {
        let smaller = self.group(smaller);
        for (sum, &part) in whole.as_flattened_mut().iter_mut().zip(smaller.histograms.as_flattened()) {
            *sum = *sum - part;
        }
        (smaller, Group { rows: larger, histograms: whole })
    }

    fn best_split(&self, histograms: &[[Slope; VALUES]]) -> Split {
        let mut best = (0.0, Split::default());
        for (histogram, &feature) in histograms.iter().zip(&self.features) {
            let total = histogram.iter().fold(Slope::default(), |sum, &slope| sum + slope);
            let mut values: [usize; VALUES] = std::array::from_fn(|value| value);
            if self.rows[0][feature] & CLASS_MARK != 0 {
                let steps = histogram.map(|slope| slope.step());
                values.sort_by(|&a, &b| steps[a].total_cmp(&steps[b]));
            }
            let (mut side, mut right) = (Slope::default(), 0);
            for value in values {
                (side, right) = (side + histogram[value], right | 1 << value);
                let gain = side.gain() + (total - side).gain() - total.gain();
                if gain > best.0 && side.curvature.min((total - side).curvature) >= MIN_CURVATURE {
                    best = (gain, Split { feature: feature as u16, right });
                }
            }
        }
        best.1
    }
}
