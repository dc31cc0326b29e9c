//! What the model learns from one program.

use super::corpus::Program;
use tacit_types::blame::Candidate;

/// A conflict that is left counts as much against a changed expression as this many bytes of its length.
const CONFLICT_LENGTH: i32 = 30;

/// The candidates for one verdict.
pub(super) struct Round {
    pub(super) rows: Vec<Vec<u8>>,
    pub(super) changed: Vec<bool>,
    pub(super) is_first: bool,
}

/// The rounds of a search that always blames the smallest and most useful of the changed expressions.
pub(super) fn rounds(Program { inquiry, item, changed, .. }: &mut Program) -> Vec<Round> {
    let mut rounds = Vec::new();
    inquiry.blame_by(item, &mut |candidates| {
        rounds.push(Round {
            rows: candidates.iter().map(|it| it.features.clone()).collect(),
            changed: candidates.iter().map(|it| changed.has(item, it.expr)).collect(),
            is_first: rounds.is_empty(),
        });
        let score = |it: &Candidate| {
            let length = u32::from(item.range(it.expr.into()).len()) as i32;
            i32::from(changed.has(item, it.expr)) * 1_000_000 - length - it.conflicts_left as i32 * CONFLICT_LENGTH
        };
        candidates.iter().map(score).collect()
    });
    rounds
}
