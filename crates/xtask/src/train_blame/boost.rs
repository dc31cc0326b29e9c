//! Gradient boosting of the trees that rank the candidates of a round.

use super::lesson::Round;
use super::tree::{Grower, LEAVES, Slope};
use std::ops::Range;
use tacit_types::blame::{Model, UNIT};

const TREES: usize = 400;
const LEARNING_RATE: f32 = 0.05;
/// Each tree sees these shares of the rounds and of the features.
const ROUND_SHARE: f32 = 0.5;
const FEATURE_SHARE: f32 = 0.25;
/// Later rounds come from the few programs with many conflicts, which would otherwise drown the rest.
const LATER_ROUND_WEIGHT: f32 = 0.25;

/// The bytes of a `Model`.
pub(super) fn train<'a>(rounds: impl Iterator<Item = &'a Round>) -> Vec<u8> {
    let rounds: Vec<&Round> = rounds.filter(|round| round.changed.contains(&true)).collect();
    let (mut rows, mut ranges) = (Vec::<&[u8]>::new(), Vec::<Range<usize>>::new());
    for round in &rounds {
        ranges.push(rows.len()..rows.len() + round.rows.len());
        rows.extend(round.rows.iter().map(Vec::as_slice));
    }
    let (mut scores, mut slopes) = (vec![0.0; rows.len()], vec![Slope::default(); rows.len()]);
    let (mut random, mut bytes) = (fastrand::Rng::with_seed(1), Vec::new());
    let width = rows.first().map_or(0, |row| row.len());
    for _ in 0..TREES {
        let mut sample = Vec::new();
        for (round, range) in rounds.iter().zip(&ranges).filter(|_| random.f32() < ROUND_SHARE) {
            find_slopes(round, &scores[range.clone()], &mut slopes[range.clone()]);
            sample.extend(range.clone());
        }
        let features = (0..width).filter(|_| random.f32() < FEATURE_SHARE).collect();
        let tree = Grower { rows: &rows, slopes: &slopes, features }.grow(sample);
        let leaves: [i16; LEAVES] = tree.steps.map(|step| (step * LEARNING_RATE * UNIT as f32).round() as i16);
        for (row, score) in rows.iter().zip(&mut scores) {
            *score += f32::from(leaves[tree.leaf_of(row)]) / UNIT as f32;
        }
        Model::write_tree(&tree.splits, &leaves, &mut bytes);
    }
    bytes
}

/// The loss has two terms: that the top guess is some changed expression, and whether each one was changed.
fn find_slopes(round: &Round, scores: &[f32], slopes: &mut [Slope]) {
    let odds: Vec<f32> = scores.iter().map(|score| score.clamp(-30.0, 30.0).exp()).collect();
    let changed = || odds.iter().zip(&round.changed).filter(|(_, is_changed)| **is_changed).map(|(odds, _)| odds);
    let (all, right): (f32, f32) = (odds.iter().sum(), changed().sum());
    // A rewrite changes everything, and says little about any one expression.
    let each = 1.0 / (changed().count() as f32).sqrt();
    let weight = if round.is_first { 1.0 } else { LATER_ROUND_WEIGHT };
    for ((odds, &is_changed), slope) in odds.iter().zip(&round.changed).zip(slopes) {
        let label = f32::from(u8::from(is_changed));
        let (share, chance) = (odds / all, odds / (1.0 + odds));
        *slope = Slope {
            gradient: weight * (share - label * odds / right + each * (chance - label)),
            curvature: weight * (share * (1.0 - share) + each * chance * (1.0 - chance)),
        };
    }
}
