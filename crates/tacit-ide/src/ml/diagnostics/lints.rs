//! Warnings about programs that are well typed.

use super::phrases::{Types, capitalised, counted, listed, parameter_count};
use super::{Report, Source};
use crate::{Severity, TextRange, TextSize};
use tacit_hir::{Arm, Expr, ExprId, Node, Pat};
use tacit_types::lint::Lint;

const MAX_EXAMPLES: usize = 3;

pub(super) fn word(source: &Source<'_>, lint: &Lint) -> Report {
    match lint {
        Lint::NonExhaustive { of, examples, is_guarded, .. } => non_exhaustive(source, *of, examples, *is_guarded),
        &Lint::Unreachable { of, arm, pat } => {
            let arms = arms(source, of);
            let (range, what) = match arms[arm].pat == pat {
                true => (source.outer(pat).cover(source.outer(arms[arm].body)), "arm"),
                false => (source.range(pat), "alternative"),
            };
            let message = format!("This {what} is never reached: earlier patterns match all that it does.");
            let report = Report::new(Severity::Warning, "unreachable", source.range(pat), message);
            let is_catch_all =
                |arm: &&Arm| arm.guard.is_none() && matches!(source.item[arm.pat], Pat::Var(_) | Pat::Wildcard);
            let mut report = match arms[..arm].iter().take(100).find(is_catch_all).map(|arm| (arm.pat, &source.item[arm.pat])) {
                Some((pat, &Pat::Var(name))) => report.note(
                    source.range(pat),
                    format!("This matches everything: a name in a pattern is a new variable, not a test for equality with `{}`.", source.item[name]),
                ),
                Some((pat, _)) => report.note(source.range(pat), "This matches everything."),
                None => report,
            };
            report.diagnostic.range = range;
            report.faded()
        }
        &Lint::UnusedVariable(name) => {
            let message = format!("`{}` is never used.", source.item[name]);
            Report::new(Severity::Hint, "unused-variable", source.range(name), message).faded()
        }
        &Lint::Discarded(statement) => discarded(source, statement),
    }
}

pub(in crate::ml) fn arms<'a>(source: &Source<'a>, of: ExprId) -> &'a [Arm] {
    match &source.item[of] {
        Expr::Match { arms, .. } | Expr::Try { arms, .. } | Expr::Function(arms) => arms,
        _ => &[],
    }
}

fn non_exhaustive(source: &Source<'_>, of: Node, examples: &[String], is_guarded: bool) -> Report {
    let shown = listed(&examples[..examples.len().min(MAX_EXAMPLES)], "or");
    let more = if examples.len() > MAX_EXAMPLES { ", among others" } else { "" };
    let whole = source.range(of);
    let (range, message) = match source.expr(of) {
        Some(Expr::Match { scrutinee, .. }) => (
            TextRange::new(whole.start(), source.outer(*scrutinee).end()),
            format!("This `match` has no arm for {shown}{more}."),
        ),
        Some(_) => (
            TextRange::at(whole.start(), TextSize::of("function")),
            format!("This `function` has no arm for {shown}{more}."),
        ),
        None => (whole, format!("This pattern does not match {shown}{more}.")),
    };
    let guards = is_guarded.then(|| "An arm with `when` does not count, since its condition may be false.".into());
    Report::new(Severity::Warning, "non-exhaustive", range, message).line(guards)
}

fn discarded(source: &Source<'_>, statement: ExprId) -> Report {
    let ty = source.type_of(statement).unwrap_or_else(tacit_types::ty::Scheme::error);
    let (subject, found) = (source.subject(statement), Types::new(source, &[&ty]).a(&ty));
    let is_comparison =
        source.infix(statement.into()).is_some_and(|(_, operator, _)| source.name(operator) == Some("="));
    let message = match parameter_count(&ty) {
        0 if is_comparison => "this `=` compares, and its answer is thrown away. To assign, use `:=` or `<-`.".into(),
        0 => format!("{subject} is {found}, which is thrown away here."),
        missing => {
            format!("{subject} does nothing: it is {found}, still waiting for {}.", counted(missing, "argument"))
        }
    };
    Report::new(Severity::Warning, "discarded-value", source.range(statement), capitalised(message))
}
