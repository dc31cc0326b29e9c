//! Inference for blame's trials, where the conflict is one that only the solver finds.

use super::flows::{Deferral, Flows};
use super::{elaborate, run_flows};
use crate::Recording;
use crate::infer::{Context, Options, Outcome, run};
use tacit_hir::{Item, Node};

/// The solver cannot check a node last. So it solves the item with the deferred nodes set loose from their places,
/// and they are then checked last by plain inference, with that solution's coercions written out.
pub(super) fn infer(item: &Item, context: &mut Context<'_>, options: Options<'_>) -> Outcome {
    let order = context.env.coercions.clone();
    let mut flows = Flows::new(&order, false, Deferral::Never);
    if options.deferred.is_empty() {
        return run_flows(item, context, options, &mut flows);
    }
    let (mut cut, mut detached) = (options.cut.to_vec(), options.detached.to_vec());
    for &node in options.deferred {
        if let Node::Expr(id) = node { detached.push(id) } else { cut.push(node) }
    }
    let loose = Options { cut: &cut, detached: &detached, deferred: &[], recording: Recording::Off, ..options };
    let mut solved = run_flows(item, context, loose, &mut flows);
    if solved.typing.store.is_exhausted() {
        return solved;
    }
    let plan = elaborate::plan(item, context, &mut solved.typing, &flows);
    let fuel = std::mem::replace(&mut context.fuel, solved.typing.store.fuel());
    let outcome = run(item, context, Options { written: Some(&plan.written), guide: None, ..options }, None);
    context.fuel = fuel;
    outcome
}
