//! The `partial` level: Thatte, "Type Inference with Partial Types". `docs/partial.md` says where it departs from him.

mod check;
mod conflict;
mod demand;
mod flows;
mod frame;
mod graph;
mod join;
mod plausible;
mod polarity;
mod record;
mod reduce;
mod report;
mod resolve;
mod scheme;
mod signature;
mod written;

pub use graph::Inconsistency;
pub use plausible::Verdict;
pub use record::{
    CheckFault, Conflict, ImpossibleCheck, PartialRecord, PartialRule, PartialStep, Pass, Role, Use, Widening,
};
pub(crate) use signature::is_subtype;

use crate::Recording;
use crate::env::Entry;
use crate::infer::{self, Context, Options, Outcome};
use crate::ty::{Head, builtin};
use demand::{Assumptions, Demands};
use flows::Flows;
use record::Recorder;
use tacit_hir::{Expr, Item};

pub(crate) fn solve(item: &Item, context: &mut Context<'_>, options: Options<'_>) -> Outcome {
    let plain = infer::run(item, context, options, None);
    // A probe asks what type is expected, which only equations tell in time.
    if item.exprs.is_empty() || item.children().next().is_some() || item.has_syntax_error || options.probe.is_some() {
        return plain;
    }
    let has_written_checks = item.exprs.values().any(|expr| matches!(expr, Expr::Check { .. }));
    let is_plain = plain.typing.problems.is_empty() && !has_written_checks;
    if is_plain && options.recording == Recording::Off && has_best_types(&plain) {
        return plain;
    }
    let mut runs = Runs { item, context, options: Options { guide: Some(&plain.typing), ..options }, fuel: u64::MAX };
    let assumptions = Assumptions::default();
    let (flows, mut outcome) = runs.run(&assumptions, None);
    let is_inconsistent = flows.has_inserted();
    if is_plain && (is_inconsistent || !flows.clashes.is_empty() || !outcome.typing.problems.is_empty()) {
        // Equations generalise in a few more places, and cost less where types are large.
        let fuel = runs.fuel;
        return charged(plain, fuel);
    }
    if outcome.typing.store.is_exhausted() {
        return outcome;
    } else if is_inconsistent || has_written_checks {
        outcome = runs.two_passes(flows, outcome);
    } else {
        report::report(item, runs.context, flows, &mut outcome);
        introduce(&mut outcome, vec![PartialStep::Pass(Pass::Only)], 0);
    }
    charged(outcome, runs.fuel)
}

/// Whether subtyping could add nothing: the item defines only data whose type has no variable and no `any`.
fn has_best_types(plain: &Outcome) -> bool {
    let is_data = |head: &Head| head.label().is_none() && !head.is(&builtin::ANY);
    plain.fixed.is_empty()
        && plain.exports.iter().all(|export| match &export.entry {
            Entry::Value(value) => value.scheme.vars().next().is_none() && value.scheme.heads().all(is_data),
            _ => false,
        })
}

/// The engine reads the work done from the store, so the result answers for the costliest run.
fn charged(mut outcome: Outcome, fuel: u64) -> Outcome {
    let store = &mut outcome.typing.store;
    if fuel == 0 {
        store.exhaust()
    } else {
        store.spend(store.fuel().saturating_sub(fuel) as usize)
    }
    outcome
}

/// Puts steps before those of the outcome's own run.
fn introduce(outcome: &mut Outcome, steps: Vec<PartialStep>, omitted: usize) {
    if let Some(record) = outcome.typing.partial.as_mut().filter(|record| !record.steps.is_empty()) {
        record.steps.splice(..0, steps);
        record.omitted += omitted;
    }
}

struct Runs<'a, 'b> {
    item: &'a Item,
    context: &'a mut Context<'b>,
    options: Options<'a>,
    /// The least that a run has left.
    fuel: u64,
}

impl<'a> Runs<'a, '_> {
    fn run<'c>(&mut self, assumptions: &'c Assumptions, demands: Option<Demands>) -> (Flows<'c>, Outcome)
    where
        'a: 'c,
    {
        let mut flows = Flows::new(self.item, Recorder::new(self.options.recording == Recording::Steps), assumptions);
        flows.demands = demands;
        let outcome = infer::run(self.item, self.context, self.options, Some(&mut flows));
        self.fuel = self.fuel.min(outcome.typing.store.fuel());
        (flows, outcome)
    }

    /// Section 6. If pass 1 finds nothing to assume, the run that has been made already is pass 2.
    fn two_passes(&mut self, flows: Flows<'_>, outcome: Outcome) -> Outcome {
        let nothing = Assumptions::default();
        let (first, _) = self.run(&nothing, Some(Demands::default()));
        let assumptions = first.demands.map(|demands| demands.assumptions).unwrap_or_default();
        let second = (!assumptions.is_empty()).then(|| self.run(&assumptions, None));
        // Where the checks that are written out suffice, pass 1 must not bring more.
        let second = second.filter(|(second, _)| flows.has_inserted() || !second.has_inserted());
        let (flows, mut outcome) = second.unwrap_or((flows, outcome));
        if !outcome.typing.store.is_exhausted() {
            report::report(self.item, self.context, flows, &mut outcome);
        }
        let PartialRecord { mut steps, omitted, .. } = first.graph.recorder.record;
        steps.insert(0, PartialStep::Pass(Pass::First));
        steps.push(PartialStep::Pass(Pass::Second));
        introduce(&mut outcome, steps, omitted);
        outcome
    }
}
