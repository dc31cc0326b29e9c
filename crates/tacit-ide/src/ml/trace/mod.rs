//! The inference of one definition, step by step, replayed from the solver's own log.

mod board;
mod coerce;
mod coerce_graph;
mod constraints;
mod partial;
mod plain;
mod unification;
mod why;

use super::declaration::bracketed;
use super::{MlSnapshot, diagnostics, level};
use crate::{Action, ActionKind, Severity, Step, TextRange, TextSize, Trace, TraceTarget};
use board::Board;
use tacit_hir::{Decl, Namespace, Node};
use tacit_types::env::Entry;
use tacit_types::{Located, Recording};

pub(super) fn trace(snapshot: &MlSnapshot, target: TraceTarget<'_>) -> Result<Trace, String> {
    let (item, name) = match target {
        TraceTarget::Name(name) => named(snapshot, name)?,
        TraceTarget::Offset(offset) => {
            around(snapshot, offset).ok_or("Put the cursor in a definition to see its inference.")?
        }
    };
    let typing = snapshot.analysis.inquire(item.offset).infer(&item.item, Recording::Steps, None);
    let mut board = Board::new(snapshot, item, &typing);
    match typing.log.as_deref().and_then(|log| Some((log, log.coerce.as_deref()?))) {
        Some((log, steps)) => coerce::replay(&mut board, log, steps),
        None => match typing.partial.as_deref().filter(|record| !record.steps.is_empty()) {
            Some(record) => partial::replay(&mut board, record),
            None => plain::replay(&mut board),
        },
    }
    let outcome = outcome(&mut board);
    let (steps, omitted) = board.finish();
    Ok(Trace {
        name,
        level: level::public(snapshot.analysis.settings().level),
        range: item.range(Node::Item),
        steps,
        omitted,
        outcome,
    })
}

pub(super) fn show_inference(snapshot: &MlSnapshot, range: TextRange) -> Option<Action> {
    let (_, name) = around(snapshot, range.start())?;
    let kind = ActionKind::ShowInference { name: name.clone(), offset: range.start() };
    Some(Action { title: format!("Show Inference of {name}"), kind, edits: Vec::new() })
}

fn values(item: Located<'_>) -> impl Iterator<Item = (&str, &Entry)> {
    let members = item.checked.members().iter().filter(|member| member.namespace == Namespace::Value);
    members.map(|member| (member.name.as_str(), &member.entry))
}

/// A name with no module before it means a top-level definition if there is one, and else one in any module.
fn named<'a>(snapshot: &'a MlSnapshot, path: &str) -> Result<(Located<'a>, String), String> {
    let wanted: String =
        path.chars().filter(|letter| !letter.is_whitespace() && !matches!(letter, '(' | ')')).collect();
    let last = |is_it: &dyn Fn(&str, &str) -> bool| {
        let definitions = snapshot.analysis.all_items().filter(|item| matches!(item.item.decl, Decl::Let(_)));
        let found =
            definitions.filter_map(|item| Some((item, values(item).find(|(name, _)| is_it(&item.prefix, name))?.0)));
        found.last().map(|(item, name)| (item, format!("{}{}", item.prefix, bracketed(name))))
    };
    last(&|prefix, name| wanted.strip_prefix(prefix) == Some(name))
        .or_else(|| last(&|_, name| wanted == name))
        .ok_or_else(|| format!("This file has no top-level `let` that defines `{path}`."))
}

fn around(snapshot: &MlSnapshot, offset: TextSize) -> Option<(Located<'_>, String)> {
    let item =
        snapshot.analysis.item_at(offset).filter(|item| matches!(item.item.decl, Decl::Let(_) | Decl::Expr(_)))?;
    let name = values(item).next().map(|(name, _)| format!("{}{}", item.prefix, bracketed(name)));
    Some((item, name.unwrap_or_else(|| "this expression".into())))
}

/// The types found, or the error. One that no step shows gets a step here.
fn outcome(board: &mut Board<'_>) -> String {
    let (snapshot, item) = (board.snapshot, board.item);
    if board.has_failed() {
        return "No type: the constraints have no solution.".into();
    }
    let is_faulty = item.item.has_syntax_error || !item.item.unsupported.is_empty() || !item.typing.problems.is_empty();
    let all = if is_faulty { diagnostics::diagnostics(snapshot) } else { Vec::new() };
    let is_here = |range: TextRange| item.range(Node::Item).contains_inclusive(range.start());
    if let Some(error) = all.into_iter().find(|found| found.severity == Severity::Error && is_here(found.range)) {
        let (phase, rule) = ("Other checks".into(), "Check".into());
        board.fail(Step { phase, rule, note: error.message.clone(), range: Some(error.range), ..Step::default() });
        return format!("No type. {}", error.message);
    }
    let line = |(name, entry): (&str, &Entry)| {
        let Entry::Value(value) = entry else { return None };
        Some(format!("{} : {}", bracketed(name), snapshot.print_general(&value.scheme, &item.prefix)))
    };
    let lines: Vec<String> = values(item).filter_map(line).collect();
    let unnamed = match &item.item.decl {
        _ if !lines.is_empty() => return lines.join(", "),
        Decl::Let(group) => group.bindings.first().and_then(|binding| item.typing.pats.get(binding.pat)),
        Decl::Expr(expr) => item.typing.exprs.get(*expr),
        _ => None,
    };
    let print = |&ty| format!("- : {}", snapshot.print_general(&item.typing.store.snapshot(ty), &item.prefix));
    unnamed.map_or_else(|| "No type.".into(), print)
}
