//! Blames the likeliest expression, takes it out, and looks again until no conflict is left.

use super::evidence::{Effect, Evidence, Round};
use super::features;
use super::model::UNIT;
use super::tree::Tree;
use super::trial::{Change, Conflict, Trials};
use tacit_hir::{Binding, Expr, ExprId, Node, Pat};

const SUSPECTS: usize = 2;
const AROUND_PENALTY: i32 = UNIT / 2;
/// One wrong word is likelier than several mistakes, unless it scores this much below the first of them.
const NAME_MARGIN: i32 = UNIT;
const LITERAL_MARGIN: i32 = 3 * UNIT;
/// In expressions and patterns.
const SHORT_LET: usize = 15;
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

#[derive(Clone)]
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
    /// Names and constants that would each explain several conflicts.
    words: Vec<Verdict>,
}

impl Search {
    pub(super) fn run(tree: &Tree<'_>, trials: &mut Trials<'_, '_>, judge: Judge<'_>) -> Search {
        let mut search =
            Search { verdicts: Vec::new(), conflicts: Conflict::all(&tree.typing.problems), words: Vec::new() };
        while !search.conflicts.is_empty() && search.blame_one(tree, trials, judge).is_some() {}
        search.drop_needless(trials);
        search.prefer_words(trials);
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
        let &(top, best) = ranked.iter().find(|(_, evidence)| can_be_blamed(tree, evidence))?;
        let word = ranked.iter().filter(|(score, it)| is_rival_word(tree, it, top - score)).map(|(_, it)| it);
        let word = word.min_by_key(|it| it.cut.left.len());
        self.words.extend(word.and_then(|word| self.verdict(tree, word.expr, &word.cut, &ranked)));
        // Keeping the parts shows the mistakes inside them, if the expression's own is then gone.
        let effect = if best.loose.left.len() < self.conflicts.len() { &best.loose } else { &best.cut };
        self.verdicts.push(self.verdict(tree, best.expr, effect, &ranked)?);
        self.conflicts = effect.left.clone();
        Some(())
    }

    fn verdict(&self, tree: &Tree<'_>, expr: ExprId, effect: &Effect, ranked: &[(i32, &Evidence)]) -> Option<Verdict> {
        let mended = self.conflicts.iter().find(|conflict| !effect.left.contains(conflict))?;
        Some(Verdict {
            expr,
            suspects: suspects(tree, expr, ranked),
            noticed: mended.node,
            change: effect.change.clone(),
        })
    }

    /// Puts one word in the place of two or more verdicts, if it explains all that they do.
    fn prefer_words(&mut self, trials: &mut Trials<'_, '_>) {
        for word in std::mem::take(&mut self.words) {
            if self.verdicts.len() > 1 && self.verdicts.iter().all(|verdict| verdict.expr != word.expr) {
                let before = self.verdicts.clone();
                self.verdicts.push(word);
                if self.drop_needless(trials).is_none() || self.verdicts.len() >= before.len() {
                    self.verdicts = before;
                }
            }
        }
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

/// The next best. An expression around an earlier guess tells less than its score says, so it is marked down.
fn suspects(tree: &Tree<'_>, best: ExprId, ranked: &[(i32, &Evidence)]) -> Vec<Node> {
    let mut guesses: Vec<Node> = vec![best.into()];
    for _ in 0..SUSPECTS {
        let unused = ranked.iter().filter(|(_, other)| !guesses.contains(&other.expr.into()));
        let next = unused.min_by_key(|(score, other)| {
            i32::from(guesses.iter().any(|&guess| tree.holds(other.expr, guess))) * AROUND_PENALTY - score
        });
        guesses.extend(next.map(|(_, other)| Node::from(other.expr)));
    }
    guesses.split_off(1)
}

/// Whether it is one word that mends several conflicts, and scores close enough to the best.
fn is_rival_word(tree: &Tree<'_>, evidence: &Evidence, behind: i32) -> bool {
    let margin = if let Expr::Literal(_) = tree.item[evidence.expr] { LITERAL_MARGIN } else { NAME_MARGIN };
    let mends_several = evidence.cut.mended.count_ones() > 1;
    tree.size(evidence.expr) == 1 && behind < margin && mends_several && can_be_blamed(tree, evidence)
}

/// There must be something to say about it. A `let` or a sequence only joins expressions, often over many lines, so
/// it is blamed only if it is a short `let` that takes its value apart in the wrong way.
fn can_be_blamed(tree: &Tree<'_>, evidence: &Evidence) -> bool {
    let takes_apart = |binding: &Binding| !matches!(tree.item[binding.pat], Pat::Var(_));
    !evidence.faults.is_empty()
        && match &tree.item[evidence.expr] {
            Expr::Let { group, .. } => {
                tree.size(evidence.expr) <= SHORT_LET
                    && evidence.loose.mended != 0
                    && group.bindings.iter().all(takes_apart)
            }
            Expr::Local { .. } | Expr::Sequence(_) => false,
            _ => true,
        }
}
