//! What only the `partial` level reports.

use super::advice::advice;
use super::clash::Situation;
use super::headline::headline;
use super::phrases::{Types, capitalised};
use super::{Report, Source};
use crate::{Severity, TextRange};
use tacit_hir::{Expr, ExprId, Node};
use tacit_types::env::Entry;
use tacit_types::partial::{CheckFault, Conflict, ImpossibleCheck};
use tacit_types::ty::{Scheme, Shape, builtin};
use tacit_types::{Insertion, Reason};

/// What is checked may be the first part of a call, whose node is only the function.
fn subject(source: &Source<'_>, node: Node, range: TextRange) -> String {
    let text = &source.text[range];
    match range == source.range(node) {
        true => source.subject(node),
        false if text.len() <= 28 && !text.contains(['\n', '\r', '`']) => format!("`{text}`"),
        false => "this part of the call".into(),
    }
}

/// ``is an `int` ``, though `any` is no kind of value.
fn is(types: &mut Types, ty: &Scheme) -> String {
    let is_vague = ty.head().is_none_or(|head| head.is(&builtin::ANY));
    if is_vague { format!("has type {}", types.code(ty)) } else { format!("is {}", types.a(ty)) }
}

pub(super) fn dynamic_check(source: &Source<'_>, insertion: &Insertion) -> Report {
    let [from, to] = [insertion.from, insertion.to].map(|ty| source.typing.store.snapshot(ty));
    let mut types = Types::new(source, &[&from, &to]);
    let subject = capitalised(subject(source, insertion.expr.into(), insertion.range));
    let known = if from.head().is_some() { is(&mut types, &from) } else { "may have one of several types".into() };
    let message = format!("{subject} {known}. When the program runs, it is checked to be {}.", types.a(&to));
    Report::new(Severity::Info, "dynamic-check", insertion.range, message)
}

pub(super) fn impossible_check(source: &Source<'_>, node: Node, check: &ImpossibleCheck) -> Report {
    let mut types = Types::new(source, &[&check.known, &check.needed]);
    let situation = check.reason.filter(|&reason| reason != Reason::Instance).map(|reason| Situation {
        node,
        reason,
        found: check.known.clone(),
        expected: check.needed.clone(),
    });
    let headline = match (&situation, check.fault) {
        (Some(situation), CheckFault::Implausible | CheckFault::Invariant) => {
            headline(source, &mut types, situation, node)
        }
        _ => {
            let subject = subject(source, node, check.range);
            let (known, needed) = (is(&mut types, &check.known), types.a(&check.needed));
            match check.reason {
                Some(Reason::Instance) => {
                    format!("As {subject} is used here, a value in it {known} where {needed} is needed.")
                }
                Some(_) => format!("{subject} {known}, but {needed} is needed here."),
                None => format!("{subject} {known}, but the check needs {needed}."),
            }
        }
    };
    let situation = situation.filter(|_| check.fault == CheckFault::Implausible);
    let why = match check.fault {
        CheckFault::Implausible => "A check could never pass.",
        CheckFault::Invariant => {
            "What is mutable keeps one type for all that is stored in it, and no check can change that."
        }
        CheckFault::Mutable => "No check can tell what type of value may be stored in something mutable.",
        CheckFault::Abstract => "No check can tell that a value is of an abstract type.",
    };
    let mut report = Report::error("impossible-check", check.range, capitalised(headline)).line(Some(why.into())).line(
        situation.and_then(|situation| mutable_advice(source, &situation).or_else(|| advice(source, &situation))),
    );
    match check.reason {
        Some(Reason::Annotation { ty }) => report = report.note(source.range(ty), "The annotation is here."),
        Some(Reason::Instance) => report = defined(source, report, node),
        _ => {}
    }
    types.tell_apart(source, report)
}

/// What is stored in a top-level reference, array or table must suit the type that its definition gave it.
fn mutable_advice(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let (Reason::Argument { call: store, position: 1.., .. } | Reason::Indexing { of: store }) = situation.reason
    else {
        return None;
    };
    let holder = match &source.item[store] {
        Expr::Apply { func, args, .. } if matches!(source.name(*func)?, ":=" | "set" | "add" | "replace") => {
            args[0].value
        }
        &Expr::Index { target, value: Some(value), .. } if situation.node == value.into() => target,
        _ => return None,
    };
    let Entry::Value(_) = source.meaning(holder.into())? else { return None };
    let (ty, name) = (source.type_of(holder)?, source.quoted(holder)?);
    let Shape::App(head, parts) = ty.root().shape() else { return None };
    let is_mutable = |index| head.variance(index).positive && head.variance(index).negative;
    let holds_it =
        parts.iter().enumerate().any(|(index, part)| is_mutable(index) && part.to_scheme() == situation.expected);
    holds_it
        .then(|| format!("To let {name} hold values of several types, give its definition a type with `any` in it."))
}

fn defined(source: &Source<'_>, report: Report, name: Node) -> Report {
    let message = "The check is in this definition.";
    match source.meaning(name) {
        Some(Entry::Local(local)) => report.note(source.range(local.binder), message),
        entry => entry.and_then(|entry| entry.origin()).into_iter().fold(report, |report, at| report.note(at, message)),
    }
}

pub(super) fn conflicting_checks(source: &Source<'_>, conflict: &Conflict) -> Report {
    let [(earlier, first), (later, second)]: &[(ExprId, Scheme); 2] = &conflict.checks;
    let mut types = Types::new(source, &[first, second]);
    let (name, first, second) = (capitalised(source.subject(*later)), types.a(first), types.a(second));
    let message = format!(
        "{name} is checked to be {second} here, and {first} on the same path. No value is both, so a check will fail."
    );
    Report::new(Severity::Warning, "conflicting-checks", source.range(*later), message)
        .note(source.range(*earlier), format!("Here it is checked to be {first}."))
}
