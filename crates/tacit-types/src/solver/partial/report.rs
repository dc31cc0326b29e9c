//! Turns a run's checks into insertions and problems, now that their types are solved.

use super::check::{Cause, Check};
use super::conflict::conflicts;
use super::flows::Flows;
use super::plausible::Verdict;
use super::record::{CheckFault, Conflict, ImpossibleCheck, PartialStep};
use super::written::{Writer, checked_range};
use crate::infer::{Context, Outcome};
use crate::{Problem, ProblemKind, Reason, Typing};
use rustc_hash::FxHashMap;
use tacit_hir::{Expr, Item};

pub(super) fn report(item: &Item, context: &mut Context<'_>, flows: Flows<'_>, outcome: &mut Outcome) {
    let (Flows { graph, mut checks, clashes, .. }, typing) = (flows, &mut outcome.typing);
    let mut recorder = graph.recorder;
    typing.problems.extend(clashes);
    for check in &mut checks {
        let is_abstract = |con| context.env.facts.declaration(con).is_none_or(|decl| decl.is_abstract());
        check.fault = check.fault.or(check.examined.iter().any(is_abstract).then_some(CheckFault::Abstract));
        recorder.step(|| PartialStep::Plausibility {
            node: check.expr.into(),
            known: typing.store.snapshot(check.from),
            needed: typing.store.snapshot(check.to),
            verdict: if check.fault.is_some() { Verdict::Implausible } else { check.verdict },
        });
    }
    if !checks.is_empty() {
        recorder.record.conflicts = write_checks(item, context, &checks, typing);
    }
    let record = recorder.finish(&mut typing.store);
    let is_empty = record.widenings.is_empty() && record.conflicts.is_empty() && record.steps.is_empty();
    typing.partial = (!is_empty).then(|| Box::new(record));
    if typing.store.is_exhausted() {
        outcome.give_up();
    }
}

fn write_checks(item: &Item, context: &mut Context<'_>, checks: &[Check], typing: &mut Typing) -> Vec<Conflict> {
    let (mut writer, mut needs) = (Writer::new(item, context), FxHashMap::default());
    for check in checks {
        if typing.store.is_exhausted() {
            return Vec::new();
        }
        // A check that is written out is about the expression inside it.
        let expr = match (check.cause, &item[check.expr]) {
            (Cause::Written, &Expr::Check { expr, .. }) => expr,
            _ => check.expr,
        };
        match (check.fault, check.cause) {
            (Some(fault), _) => refuse(item, typing, &Check { expr, ..check.clone() }, fault),
            (None, Cause::Inherited) => {}
            (None, Cause::Written) => _ = needs.insert(expr, check.to),
            (None, Cause::Inserted(reason)) => {
                let insertion = writer.insertion(typing, check, reason);
                needs.extend((insertion.range == item.range(expr.into())).then_some((expr, insertion.to)));
                typing.insertions.push(insertion);
            }
        }
    }
    typing.insertions.sort_by_key(|insertion| insertion.range.start());
    if needs.len() > 1 { conflicts(item, typing, &needs) } else { Vec::new() }
}

fn refuse(item: &Item, typing: &mut Typing, check: &Check, fault: CheckFault) {
    let reason = match check.cause {
        Cause::Inserted(reason) => Some(reason),
        Cause::Inherited => Some(Reason::Instance),
        Cause::Written => None,
    };
    let (range, known) = (checked_range(item, typing, check.expr, reason), typing.store.snapshot(check.from));
    let needed = check.needed.clone().unwrap_or_else(|| typing.store.snapshot(check.to));
    typing.store.spend(8 * (known.size() + needed.size()));
    let is_repeated = |problem: &Problem| check.cause == Cause::Inherited && problem.node == check.expr.into();
    if !typing.problems.last().is_some_and(is_repeated) {
        let impossible = ImpossibleCheck { range, known, needed, fault, reason };
        typing.problems.push(Problem::new(check.expr, ProblemKind::ImpossibleCheck(Box::new(impossible))));
    }
}
