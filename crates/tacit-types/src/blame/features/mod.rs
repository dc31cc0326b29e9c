//! Turns evidence into the small numbers that the model reads. None of them depends on how a name is spelt.

mod context;
mod counterfactual;
mod structure;
mod syntax;
mod types;

use super::evidence::{Evidence, Round};
use super::model::{CLASS_MARK, VALUES};
use rustc_hash::FxHashMap;
use tacit_hir::ExprId;

#[derive(Default)]
struct Row(Vec<u8>);

impl Row {
    fn flag(&mut self, value: bool) {
        self.0.push(value.into());
    }

    /// Exact up to 8, and coarser from there.
    fn count(&mut self, value: usize) {
        let bucket = if value <= 8 { value as u32 } else { 3 + (value as u64).pow(2).ilog2() };
        self.0.push(bucket.min(VALUES as u32 - 1) as u8);
    }

    /// Zero for none.
    fn optional(&mut self, value: Option<usize>) {
        self.count(value.map_or(0, |value| value + 1));
    }

    fn difference(&mut self, a: usize, b: usize) {
        self.0.push((a + 6).saturating_sub(b).min(12) as u8);
    }

    /// A value with no order.
    fn class(&mut self, value: u8) {
        self.0.push(CLASS_MARK | value);
    }
}

/// A round with all its evidence, since much that speaks for an expression is how it compares with the others.
struct Case<'a> {
    round: &'a Round<'a>,
    tree: &'a super::tree::Tree<'a>,
    all: &'a [Evidence],
    positions: FxHashMap<ExprId, usize>,
}

impl<'a> Case<'a> {
    fn of(&self, id: impl Into<Option<ExprId>>) -> Option<&'a Evidence> {
        Some(&self.all[*self.positions.get(&id.into()?)?])
    }

    fn count(&self, test: impl Fn(&Evidence) -> bool) -> usize {
        self.all.iter().filter(|evidence| test(evidence)).count()
    }
}

/// One row for each piece of evidence.
pub(super) fn rows(round: &Round<'_>, all: &[Evidence]) -> Vec<Vec<u8>> {
    let positions = all.iter().enumerate().map(|(position, evidence)| (evidence.expr, position)).collect();
    let case = Case { round, tree: round.tree, all, positions };
    let row = |evidence| {
        let mut row = Row(Vec::with_capacity(256));
        case.counterfactuals(evidence, &mut row);
        case.types(evidence, &mut row);
        case.structure(evidence, &mut row);
        case.context(evidence, &mut row);
        row.0
    };
    all.iter().map(row).collect()
}
