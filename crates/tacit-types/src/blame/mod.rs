//! Finds the expression that is likeliest to be the mistake behind a clash. See `docs/blame.md`.
//!
//! What is public here serves the trainer.

mod evidence;
mod features;
mod model;
mod report;
mod search;
mod sketch;
mod tree;
mod trial;

pub use model::{CLASS_MARK, DEPTH, Model, Split, TRAINED, UNIT, VALUES};
pub use search::{Candidate, Judge};

use crate::engine::NoBodies;
use crate::env::Dependencies;
use crate::infer::{self, Context, Options, Outcome};
use crate::{Inquiry, Problem};
use search::Search;
use tacit_hir::Item;
use tree::Tree;
use trial::{Conflict, Infer, Trials};

/// The work that the search may do on one item, in the units of inference's fuel.
const BUDGET: u64 = 12_000_000;

/// Moves the conflicts of `outcome`, which `infer` gave with these options, to their likeliest causes.
pub(crate) fn rank(
    item: &Item,
    context: &mut Context<'_>,
    options: Options<'_>,
    infer: Infer,
    outcome: Outcome,
) -> Outcome {
    let trials = Trials { item, context, options, infer, budget: BUDGET };
    rank_by(trials, outcome, &mut |candidates| TRAINED.scores(candidates))
}

/// Inference with no solver.
pub(crate) fn unify(item: &Item, context: &mut Context<'_>, options: Options<'_>) -> Outcome {
    infer::run(item, context, options, None)
}

fn rank_by(mut trials: Trials<'_, '_>, outcome: Outcome, judge: Judge<'_>) -> Outcome {
    let has_conflict = outcome.typing.problems.iter().any(|problem| Conflict::of(problem).is_some());
    // The items of a `struct` are checked, and blamed, on their own.
    if !has_conflict || trials.item.children().next().is_some() {
        return outcome;
    }
    let tree = Tree::new(trials.item, &outcome.typing);
    let search = Search::run(&tree, &mut trials, judge);
    let ranked = report::report(&search, &tree, &mut trials).unwrap_or_else(|| report::recorded(&mut trials, &[]));
    // Keeping a log costs fuel too.
    let outcome = if ranked.typing.store.is_exhausted() { outcome } else { ranked };
    Outcome { blame_work: BUDGET - trials.budget, ..outcome }
}

impl Inquiry {
    /// An item's problems at the `plain` level, with another judge than the trained model.
    pub fn blame_by(&mut self, item: &Item, judge: Judge<'_>) -> Vec<Problem> {
        let (dependencies, options) = (&mut Dependencies::default(), Options::default());
        let context = &mut Context { env: &mut self.env, dependencies, fuel: BUDGET, bodies: &mut NoBodies };
        let outcome = unify(item, context, options);
        rank_by(Trials { item, context, options, infer: unify, budget: BUDGET }, outcome, judge).typing.problems
    }
}
