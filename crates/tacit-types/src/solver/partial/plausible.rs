//! The plausibility set of section 6: a check must be able to pass, given the best type of what it checks.

use super::graph::{Edge, Graph, Way, have_same_head, is_any, parts};
use super::join::Common;
use super::polarity::Polarity;
use crate::ty::{Bound, BoundKind, Head, Store, Ty, deeper};
use rustc_hash::FxHashSet;

/// Below this depth of a type, whatever is checked is plausible.
const MAX_DEPTH: u32 = 1_000;

/// The join of `known` is checked to be `needed`.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub(super) known: Vec<Ty>,
    pub(super) needed: Ty,
    /// The check to blame.
    pub(super) check: usize,
}

impl Pair {
    /// A scheme holds the types to join as one tuple.
    pub(super) fn to_bound(&self, store: &mut Store, level: u32) -> Bound<Ty> {
        let lower = store.at_level(level, |store| store.app(Head::Tuple, &self.known));
        Bound { kind: BoundKind::Plausible, lower, upper: self.needed }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Plausible,
    /// It depends on what the definition is given, so each use decides.
    Quantified,
    Implausible,
}

/// All that can flow into some types.
pub(super) struct Sources {
    /// With their abbreviations expanded. The search stops as soon as they are known to differ.
    pub(super) structures: Vec<Edge>,
    pub(super) variables: Vec<Ty>,
    pub(super) common: Common,
}

impl Graph {
    /// The roots are the lower sides of `pending`.
    pub(super) fn sources(&self, store: &mut Store, mut pending: Vec<Edge>) -> Sources {
        let mut found = Sources { structures: Vec::new(), variables: Vec::new(), common: Common::Nothing };
        let mut seen = FxHashSet::default();
        while let Some(edge) = pending.pop() {
            store.spend(2);
            let lower = store.expand(edge.lower);
            if !seen.insert(lower) {
                continue;
            } else if store.is_var(lower) {
                found.variables.push(lower);
                pending.extend(self.bounds(lower).map(|(_, edge)| edge));
                continue;
            }
            found.structures.push(Edge { lower, ..edge });
            found.common = found.common.with(store, Common::of(store, Edge { lower, ..edge }));
            if !matches!(found.common, Common::Head(_)) {
                break;
            }
        }
        found
    }

    pub(super) fn sources_of(&self, store: &mut Store, types: &[Ty]) -> Sources {
        let root = |&ty: &Ty| Edge { lower: ty, upper: ty, node: tacit_hir::Node::Item, depth: 0 };
        self.sources(store, types.iter().map(root).collect())
    }
}

pub(super) struct Judge<'a> {
    pub(super) graph: &'a Graph,
    pub(super) store: &'a mut Store,
    pub(super) polarity: &'a Polarity,
    /// What is left of the pairs that cannot be decided yet.
    pub(super) undecided: Vec<Pair>,
}

impl Judge<'_> {
    pub(super) fn judge(&mut self, pair: &Pair) -> Verdict {
        let mark = self.undecided.len();
        let verdict = self.judge_at(pair, 0);
        if verdict != Verdict::Quantified {
            self.undecided.truncate(mark);
        }
        verdict
    }

    fn judge_at(&mut self, pair: &Pair, depth: u32) -> Verdict {
        let needed = self.store.expand(pair.needed);
        if self.store.head(needed).is_none() || is_any(self.store, needed) {
            return Verdict::Plausible;
        }
        let Sources { structures, mut variables, common } = self.graph.sources_of(self.store, &pair.known);
        variables.retain(|&var| self.polarity.is_input(self.store, var));
        let verdict = match common {
            _ if depth > MAX_DEPTH || self.store.is_exhausted() => return Verdict::Plausible,
            Common::Mixed(..) | Common::Absorbing(_) => return Verdict::Plausible,
            Common::Nothing if variables.is_empty() => return Verdict::Plausible,
            Common::Nothing => Verdict::Quantified,
            Common::Head(edge) if !have_same_head(self.store, edge.lower, needed) => Verdict::Implausible,
            Common::Head(_) => {
                let mark = self.undecided.len();
                let verdict = deeper(|| self.judge_parts(&structures, needed, pair.check, depth + 1));
                self.undecided.truncate(if variables.is_empty() { usize::MAX } else { mark });
                verdict
            }
        };
        // More values can only widen the join, and so only help.
        if verdict == Verdict::Plausible || variables.is_empty() {
            return verdict;
        }
        variables.extend(structures.iter().map(|edge| edge.lower));
        self.undecided.push(Pair { known: variables, ..*pair });
        Verdict::Quantified
    }

    fn judge_parts(&mut self, structures: &[Edge], needed: Ty, check: usize, depth: u32) -> Verdict {
        let mut verdict = Verdict::Plausible;
        for (index, (part, way)) in parts(self.store, needed).into_iter().enumerate() {
            let known: Vec<Ty> = structures.iter().map(|edge| self.store.args(edge.lower)[index]).collect();
            let pair = match (way, &known[..]) {
                // A function is given what the check's type says, and needs what its own type says.
                (Way::Against, &[param]) => Pair { known: vec![part], needed: param, check },
                (Way::Against, _) => continue,
                _ => Pair { known, needed: part, check },
            };
            verdict = verdict.max(self.judge_at(&pair, depth));
        }
        verdict
    }
}
