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

pub use model::{CLASS_MARK, DEPTH, Model, Split, VALUES};
pub use search::{Candidate, Judge};

use crate::engine::NoBodies;
use crate::env::Dependencies;
use crate::infer::{self, Context, Options, Outcome};
use crate::{Inquiry, Problem};
use search::Search;
use tacit_hir::Item;
use tree::Tree;
use trial::{Conflict, Trials};

/// The work that the search may do on one item, in the units of inference's fuel.
const BUDGET: u64 = 20_000_000;

/// Moves the conflicts of `outcome`, a run with these options and no solver, to their likeliest causes.
pub(crate) fn rank(item: &Item, context: &mut Context<'_>, options: Options<'_>, outcome: Outcome) -> Outcome {
    let mut judge = |candidates: &[Candidate]| candidates.iter().map(|it| model::TRAINED.score(&it.features)).collect();
    rank_by(item, context, options, outcome, &mut judge)
}

fn rank_by(
    item: &Item,
    context: &mut Context<'_>,
    options: Options<'_>,
    outcome: Outcome,
    judge: Judge<'_>,
) -> Outcome {
    // The items of a `struct` are checked, and blamed, on their own.
    if outcome.typing.problems.iter().all(|problem| Conflict::of(problem).is_none()) || item.children().next().is_some()
    {
        return outcome;
    }
    let tree = Tree::new(item, &outcome.typing);
    let mut trials = Trials { item, context, options, budget: BUDGET };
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
        let mut context = Context { env: &mut self.env, dependencies, fuel: BUDGET, bodies: &mut NoBodies };
        let outcome = infer::run(item, &mut context, options, None);
        rank_by(item, &mut context, options, outcome, judge).typing.problems
    }
}
