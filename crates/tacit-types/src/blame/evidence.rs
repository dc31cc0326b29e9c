//! Finds the expressions that take part in a conflict, and what would happen if each were different.

use super::sketch::{Repair, Sketch};
use super::tree::Tree;
use super::trial::{Change, Conflict, Trials};
use crate::env::Entry;
use crate::infer::{Outcome, Resumed};
use crate::{Problem, ProblemKind};
use tacit_hir::{Expr, ExprId, IdentId, Node};

/// One round looks at this many conflicts, since one mistake often causes several.
const FOCUS: u32 = 4;
/// More siblings than this are first cut together, and passed over if that changes nothing.
const GROUP: usize = 4;
/// How many of the innermost variables are tried in an expression's place.
const NEARBY: usize = 16;

/// The conflicts that are left after a change.
#[derive(Clone)]
pub(super) struct Effect {
    pub(super) change: Change,
    pub(super) left: Vec<Conflict>,
    /// A bit for each of the round's first conflicts that is gone.
    pub(super) mended: u32,
}

impl Effect {
    fn matters(&self) -> bool {
        self.mended.trailing_zeros() < FOCUS
    }
}

pub(super) struct Evidence {
    pub(super) expr: ExprId,
    /// As a hole.
    pub(super) cut: Effect,
    /// Inside a conversion to any type.
    pub(super) detached: Effect,
    /// With the same parts, put together in some other way.
    pub(super) loose: Effect,
    /// What goes wrong in it when it is checked last.
    pub(super) faults: Vec<Problem>,
    pub(super) has: Sketch,
    pub(super) needed: Sketch,
    pub(super) repair: Repair,
    /// The innermost types that differ in the first fault.
    pub(super) parts: [Sketch; 2],
    /// The type that the definition would have with a hole here.
    pub(super) definition: Sketch,
    pub(super) nearby: Vec<(IdentId, Sketch)>,
    /// One of those has the type needed.
    pub(super) has_stand_in: bool,
}

/// The state of the search when it looks for one more expression to blame.
pub(super) struct Round<'a> {
    pub(super) tree: &'a Tree<'a>,
    pub(super) blamed: &'a [ExprId],
    /// What blaming them has changed.
    pub(super) change: &'a Change,
    pub(super) conflicts: &'a [Conflict],
}

impl Round<'_> {
    /// In source order.
    pub(super) fn gather(&self, trials: &mut Trials<'_, '_>) -> Option<Vec<Evidence>> {
        let expression = |node: &Node| if let Node::Expr(id) = node { Some(*id) } else { None };
        let mut pending: Vec<Vec<ExprId>> = vec![self.tree.roots.iter().filter_map(expression).collect()];
        let mut found = Vec::new();
        while let Some(mut group) = pending.pop() {
            if group.len() > GROUP {
                if self.effect(trials, Change::cutting(group.iter().map(|&id| id.into())))?.matters() {
                    pending.push(group.split_off(group.len() / 2));
                    pending.push(group);
                }
                continue;
            }
            for expr in group {
                let cut = self.effect(trials, Change::cutting([expr.into()]))?;
                if cut.matters() {
                    pending.push(self.tree.children(expr).to_vec());
                    found.push(self.examine(trials, expr, cut)?);
                }
            }
        }
        found.sort_by_key(|evidence| self.tree.index(evidence.expr));
        Some(found)
    }

    fn effect(&self, trials: &mut Trials<'_, '_>, change: Change) -> Option<Effect> {
        let left = trials.conflicts(&self.change.and(&change))?;
        let bits = (0..u32::BITS).zip(self.conflicts).map(|(bit, conflict)| u32::from(!left.contains(conflict)) << bit);
        Some(Effect { change, mended: bits.sum(), left })
    }

    fn examine(&self, trials: &mut Trials<'_, '_>, expr: ExprId, cut: Effect) -> Option<Evidence> {
        let is_leaf = self.tree.size(expr) == 1;
        let mut effect = |change| match is_leaf {
            true => Some(cut.clone()),
            false => self.effect(trials, change),
        };
        let detached = effect(Change { cut: Vec::new(), detached: vec![expr] })?;
        let loose = effect(self.loosen(expr))?;
        let outcome = trials.run(self.change, &[expr.into()])?;
        let store = &outcome.typing.store;
        let resumed = outcome.resumed.first();
        let problems = resumed.map_or(&[][..], |resumed| &outcome.typing.problems[resumed.problems.clone()]);
        let faults: Vec<Problem> = problems.iter().filter(|problem| Conflict::of(problem).is_some()).cloned().collect();
        let parts = match faults.first().map(|fault| &fault.kind) {
            Some(ProblemKind::Clash(clash)) => clash.parts.each_ref().map(|(_, part)| Sketch::of(part)),
            _ => Default::default(),
        };
        let definition = match outcome.exports.first().map(|binding| &binding.entry) {
            Some(Entry::Value(value)) => Sketch::of(&value.scheme),
            _ => Sketch::default(),
        };
        let has = outcome.typing.exprs.get(expr).map(|&ty| Sketch::of(&store.snapshot(ty))).unwrap_or_default();
        let needed = resumed.map(|resumed| Sketch::of(&resumed.needed)).unwrap_or_default();
        let nearby = resumed.map(|resumed| nearby(&outcome, resumed)).unwrap_or_default();
        let has_stand_in = nearby.iter().any(|(_, ty)| ty.surely_fits(&needed));
        let repair = has.repair(&needed);
        Some(Evidence {
            expr,
            cut,
            detached,
            loose,
            faults,
            has,
            needed,
            repair,
            parts,
            definition,
            nearby,
            has_stand_in,
        })
    }

    /// Leaves out the constraints that the expression itself makes, and keeps those inside its parts.
    fn loosen(&self, expr: ExprId) -> Change {
        let patterns = self.tree.parts(expr.into()).into_iter().filter(|part| matches!(part, Node::Pat(_)));
        match self.tree.item[expr] {
            Expr::Match { .. } | Expr::Function(_) | Expr::Try { .. } | Expr::Let { .. } => Change::cutting(patterns),
            _ => Change { cut: Vec::new(), detached: self.tree.children(expr).into_iter().chain([expr]).collect() },
        }
    }
}

fn nearby(outcome: &Outcome, resumed: &Resumed) -> Vec<(IdentId, Sketch)> {
    let store = &outcome.typing.store;
    let variable = |entry: &Entry| {
        let Entry::Local(local) = entry else { return None };
        Some((local.binder, Sketch::of(&store.snapshot(local.ty))))
    };
    resumed.bindings.iter().rev().take(NEARBY).filter_map(|binding| variable(&binding.entry)).collect()
}
