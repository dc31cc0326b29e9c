//! Advice on calls: arguments in a tuple or without their brackets, too many, or too few.

use super::is;
use crate::ml::diagnostics::Source;
use crate::ml::diagnostics::clash::{Situation, part};
use crate::ml::diagnostics::headline::function_name;
use crate::ml::diagnostics::phrases::{counted, is_reference, parameter_count};
use tacit_hir::{Arg, Expr, ExprId, Namespace, Node};
use tacit_types::env::Entry;
use tacit_types::ty::Head;
use tacit_types::ty::builtin::{LIST, STRING, UNIT};
use tacit_types::{Reason, library, lint};

/// The call whose argument or function is at fault.
fn call_around<'a>(source: &Source<'a>, situation: &Situation) -> Option<(ExprId, &'a [Arg])> {
    let (Reason::Argument { call, .. } | Reason::Callee { call, .. }) = situation.reason else { return None };
    source.call(call.into())
}

fn is_tuple(source: &Source<'_>, node: impl Into<Node>) -> bool {
    matches!(source.expr(node.into()), Some(Expr::Tuple(_)))
}

/// `f Some 1`
pub(super) fn bare_constructor(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let (_, args) = call_around(source, situation).or_else(|| source.call(situation.node))?;
    args.split_last()?.1.iter().find_map(|arg| {
        let Expr::Constructor { path, arg: None } = &source.item[arg.value] else { return None };
        let Entry::Constructor(meaning) = source.typing.meanings.get(path.name)? else { return None };
        (!meaning.decl().args.is_empty()).then(|| constructor_brackets(&source.item[path.name]))
    })
}

pub(in crate::ml::diagnostics) fn constructor_brackets(name: &str) -> String {
    format!("To pass `{name}` with its argument, put both in brackets: `({name} ...)`.")
}

pub(super) fn shape_of_call(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, reason, found, expected } = situation;
    let (callee, args) = call_around(source, situation)?;
    let takes = source.type_of(callee).map_or(0, |ty| parameter_count(&ty));
    let (name, needs_tuple) = (function_name(source, callee), expected.head() == Some(&Head::Tuple));
    match *reason {
        _ if is_tuple(source, *node) && args.len() < takes && !needs_tuple => {
            Some(format!("{name} takes its arguments one after another, with spaces between them and no commas."))
        }
        _ if needs_tuple && found.head() != Some(&Head::Tuple) && args.len() > takes => {
            Some(format!("{name} takes one tuple: put its parts in brackets, with commas between them."))
        }
        Reason::Callee { given: 0, .. } if !is(found, &UNIT) => not_a_function(source, situation, callee),
        Reason::Callee { given, .. } if is(found, &UNIT) => {
            let before = &source.text[..source.outer(args.get(given as usize)?.value).start().into()];
            let starts_line = before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
            starts_line.then(|| "A `;` may be missing at the end of the line.".into())
        }
        _ => None,
    }
}

fn not_a_function(source: &Source<'_>, situation: &Situation, callee: ExprId) -> Option<String> {
    let is_own = source.meaning(callee.into()).and_then(Entry::origin).and_then(library::locate).is_none();
    let hides = |name: &&str| is_own && library::stdlib().get(Namespace::Value, name).is_some();
    if let Some(name) = source.name(callee).filter(hides) {
        return Some(format!("This `{name}` hides the library's `{name}`. To use both, rename this one."));
    }
    let operator = match &situation.found {
        found if is(found, &STRING) => "`^`",
        found if is(found, &LIST) => "`@`",
        // A variable may well have been meant to be a function.
        _ if source.name(callee).is_some() => return None,
        _ => "an operator",
    };
    Some(format!("Two values side by side are a call. Is {operator} missing between them?"))
}

pub(super) fn too_few_arguments(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, reason, found, expected } = situation;
    let missing = parameter_count(found);
    if missing == 0 || expected.head().is_none() || is_reference(expected) || parameter_count(expected) > 0 {
        return None;
    }
    if let Some((callee, args)) = source.call(*node) {
        let (name, takes) = (function_name(source, callee), counted(args.len() + missing, "argument"));
        return Some(match args.iter().any(|arg| is_tuple(source, arg.value)) {
            true => format!("{name} takes {takes} with spaces between them. A tuple counts as one."),
            false => format!("{name} takes {takes}, and here it is given only {}.", args.len()),
        });
    }
    let Expr::Var(_) = source.expr(*node)? else { return None };
    let is_overfull = |(callee, args): (ExprId, &[Arg])| {
        source.declared_type(callee.into()).is_some_and(|ty| parameter_count(&ty) < args.len())
    };
    Some(if part(found, &[0]).is_some_and(|parameter| is(&parameter, &UNIT)) {
        format!("To call it, write `{} ()`.", source.text_of(*node))
    } else if matches!(reason, Reason::Argument { .. }) && call_around(source, situation).is_some_and(is_overfull) {
        "To pass the result of a call, put the whole call in brackets.".into()
    } else {
        format!("It has not been given its {}.", if missing == 1 { "argument" } else { "arguments" })
    })
}

/// `List.map (x + 1) xs`
pub(super) fn result_for_function(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, found, expected, .. } = situation;
    let is_value = source.expr(*node).is_some() && found.head().is_some() && parameter_count(found) == 0;
    let is_called = matches!(situation.reason, Reason::Callee { .. });
    (is_value && !is_called && parameter_count(expected) == 1 && lint::fits(found, &part(expected, &[1])?))
        .then(|| "This could be the function's result. To make a function of it, write `fun x -> ...`.".into())
}
