//! Blames the likeliest expression, takes it out, and looks again until no conflict is left.

use super::evidence::{Evidence, Round};
use super::features;
use super::tree::Tree;
use super::trial::{Change, Conflict, Trials};
use tacit_hir::{Expr, ExprId, Node};

const SUSPECTS: usize = 2;
/// What describing and scoring one expression costs, and what each other one adds to that.
const ROW_COST: u64 = 4_000;
const PAIR_COST: u64 = 40;

/// An expression that takes part in a conflict.
pub struct Candidate {
    pub expr: ExprId,
    pub features: Vec<u8>,
    /// How many conflicts remain if it is a hole.
    pub conflicts_left: usize,
}

/// Scores the candidates of one round; the highest is blamed.
pub type Judge<'a> = &'a mut dyn FnMut(&[Candidate]) -> Vec<i32>;

pub(super) struct Verdict {
    pub(super) expr: ExprId,
    pub(super) suspects: Vec<Node>,
    pub(super) noticed: Node,
    pub(super) change: Change,
}

pub(super) struct Search {
    pub(super) verdicts: Vec<Verdict>,
    /// What the verdicts do not explain.
    pub(super) conflicts: Vec<Conflict>,
}

impl Search {
    pub(super) fn run(tree: &Tree<'_>, trials: &mut Trials<'_, '_>, judge: Judge<'_>) -> Search {
        let mut search = Search { verdicts: Vec::new(), conflicts: Conflict::all(&tree.typing.problems) };
        while !search.conflicts.is_empty() && search.blame_one(tree, trials, judge).is_some() {}
        search.drop_needless(trials);
        search
    }

    fn change(&self, except: Option<usize>) -> Change {
        let kept = self.verdicts.iter().enumerate().filter(|(index, _)| Some(*index) != except);
        kept.fold(Change::default(), |all, (_, verdict)| all.and(&verdict.change))
    }

    fn blame_one(&mut self, tree: &Tree<'_>, trials: &mut Trials<'_, '_>, judge: Judge<'_>) -> Option<()> {
        let blamed: Vec<ExprId> = self.verdicts.iter().map(|verdict| verdict.expr).collect();
        let round = Round { tree, blamed: &blamed, change: &self.change(None), conflicts: &self.conflicts };
        let all = round.gather(trials)?;
        let count = all.len() as u64;
        trials.spend(count * (ROW_COST + count * PAIR_COST))?;
        let (eligible, candidates): (Vec<&Evidence>, Vec<Candidate>) = (all.iter().zip(features::rows(&round, &all)))
            .filter(|(evidence, _)| !blamed.contains(&evidence.expr))
            .map(|(it, features)| (it, Candidate { expr: it.expr, features, conflicts_left: it.cut.left.len() }))
            .unzip();
        let mut ranked: Vec<(i32, &Evidence)> = judge(&candidates).into_iter().zip(eligible).collect();
        ranked.sort_by_key(|&(score, evidence)| (-score, tree.size(evidence.expr)));
        let (_, best) = ranked.remove(ranked.iter().position(|(_, evidence)| can_be_blamed(tree, evidence))?);
        // Keeping the parts shows the mistakes inside them, if the expression's own is then gone.
        let effect = if best.loose.left.len() < self.conflicts.len() { &best.loose } else { &best.cut };
        let mended = self.conflicts.iter().find(|conflict| !effect.left.contains(conflict))?;
        let suspects = ranked.iter().take(SUSPECTS).map(|(_, other)| other.expr.into()).collect();
        self.verdicts.push(Verdict { expr: best.expr, suspects, noticed: mended.node, change: effect.change.clone() });
        self.conflicts = effect.left.clone();
        Some(())
    }

    /// A later verdict may explain all that an earlier one did.
    fn drop_needless(&mut self, trials: &mut Trials<'_, '_>) -> Option<()> {
        for index in (0..self.verdicts.len().saturating_sub(1)).rev() {
            if trials.conflicts(&self.change(Some(index)))? == self.conflicts {
                self.verdicts.remove(index);
            }
        }
        Some(())
    }
}

/// There must be something to say about it. A `let` or a sequence only joins expressions, over many lines.
fn can_be_blamed(tree: &Tree<'_>, evidence: &Evidence) -> bool {
    let only_joins = matches!(tree.item[evidence.expr], Expr::Let { .. } | Expr::Local { .. } | Expr::Sequence(_));
    !only_joins && !evidence.faults.is_empty()
}
