//! The `coerce` level: Traytel, Berghofer and Nipkow's inference of coercions.
//!
//! A definition is inferred up to four times, each by the one walk:
//! 1. plainly, which is the answer if it succeeds;
//! 2. with weak unification, which fails if no coercions can help;
//! 3. with flows, which [`flows`] simplifies and [`graph`] solves;
//! 4. plainly again, as if the coercions were written out, so that the types are the elaborated program's.

mod conversion;
mod declare;
mod elaborate;
mod flows;
mod graph;
mod naming;
mod order;
mod record;
mod simplify;
mod trial;

pub use declare::CoercionFault;
pub(crate) use naming::Alias;
pub(crate) use order::Coercions;
pub use order::LatticeFault;
pub use record::{CoerceRule, CoerceStep, GraphState};

use crate::env::{Entry, Subject};
use crate::infer::{Context, Options, Outcome, run};
use crate::ty::Ty;
use crate::{Problem, ProblemKind, Recording};
use flows::{Deferral, Flows};
use tacit_hir::{Decl, Item};

/// How many `let`s are tried, one at a time, as the cause of a clash.
const MAX_LETS_TRIED: usize = 6;

pub(super) fn solve(item: &Item, context: &mut Context<'_>, options: Options<'_>, blame: bool) -> Outcome {
    let mut outcome = run(item, context, options, None);
    if has_clash(&outcome) && matches!(item.decl, Decl::Let(_) | Decl::Expr(_)) {
        context.dependencies.note(Subject::Coercions, context.env, usize::MAX);
        let plain = std::mem::replace(&mut outcome, infer_coercions(item, context, options, blame));
        if let (Recording::Steps, Some(log)) = (options.recording, &mut outcome.typing.log) {
            log.coerce.get_or_insert_default().splice(..0, record::prelude(&plain.typing.problems));
        }
    }
    declare::declare(item, context, &mut outcome);
    outcome
}

fn has_clash(outcome: &Outcome) -> bool {
    outcome.typing.problems.iter().any(|problem| matches!(problem.kind, ProblemKind::Clash(_)))
}

fn infer_coercions(item: &Item, context: &mut Context<'_>, options: Options<'_>, blame: bool) -> Outcome {
    let order = context.env.coercions.clone();
    let weak_options = Options { base_classes: Some(order.classes()), ..options };
    let weak = run(item, context, weak_options, None);
    if has_clash(&weak) || weak.typing.store.is_exhausted() {
        return if blame { crate::blame::rank(item, context, weak_options, crate::blame::unify, weak) } else { weak };
    }
    let guided = Options { guide: Some(&weak.typing), ..options };
    let mut flows = Flows::new(&order, options.recording == Recording::Steps, Deferral::Never);
    let mut solved = run_flows(item, context, guided, &mut flows);
    if has_clash(&solved) {
        explain_by_let(item, context, guided, &flows, &mut solved);
        return if blame { crate::blame::rank(item, context, guided, trial::infer, solved) } else { solved };
    }
    let plan =
        (!solved.typing.store.is_exhausted()).then(|| elaborate::plan(item, context, &mut solved.typing, &flows));
    let Some(plan) = plan.filter(|_| !solved.typing.store.is_exhausted()) else {
        solved.give_up();
        return solved;
    };
    // A trace shows the run that solved the flows.
    if options.recording != Recording::Steps {
        let replayed = run(item, context, Options { written: Some(&plan.written), ..options }, None);
        if !has_clash(&replayed) {
            solved = replayed;
        }
    }
    plan.attach(&mut solved.typing, item);
    solved
}

fn run_flows(item: &Item, context: &mut Context<'_>, options: Options<'_>, flows: &mut Flows<'_>) -> Outcome {
    let mut outcome = run(item, context, options, Some(flows));
    if !outcome.typing.store.is_exhausted() {
        outcome.typing.problems.append(&mut flows.problems);
    }
    if let (Some(log), Some(steps)) = (&mut outcome.typing.log, flows.steps.take()) {
        log.coerce = Some(steps);
    }
    outcome
}

/// A `let` must choose one type before it sees the uses. If its constraints, kept until each use, would have had a
/// solution, then that choice caused the clash.
fn explain_by_let(
    item: &Item,
    context: &mut Context<'_>,
    options: Options<'_>,
    failed: &Flows<'_>,
    outcome: &mut Outcome,
) {
    let options = Options { recording: Recording::Off, ..options };
    let mut cures = |deferral| {
        let retried = run_flows(item, context, options, &mut Flows::new(failed.order, false, deferral));
        !has_clash(&retried) && !retried.typing.store.is_exhausted()
    };
    let Some(latest) = failed.choices.last().filter(|_| cures(Deferral::Always)) else { return };
    let mut tried = failed.choices.iter().rev().take(MAX_LETS_TRIED);
    let &(_, ty) = tried.find(|(ordinal, _)| cures(Deferral::Only(*ordinal))).unwrap_or(latest);
    name_let(outcome, ty);
}

fn name_let(outcome: &mut Outcome, ty: Ty) {
    let typing = &mut outcome.typing;
    let local = |entry: &Entry| if let Entry::Local(local) = entry { Some(local.clone()) } else { None };
    let Some(local) = typing.meanings.values().filter_map(local).find(|local| local.ty == ty) else { return };
    for Problem { kind, .. } in &mut typing.problems {
        if let ProblemKind::Clash(clash) = kind {
            *kind = ProblemKind::FixedAtLet {
                clash: clash.clone(),
                binder: local.binder,
                chosen: typing.store.snapshot(ty),
            };
        }
    }
}
