//! Fixes for names, fields, labels and holes.

use super::guesses::{Guesses, PLACEHOLDER, insert};
use crate::ml::diagnostics::{fitting_names, needs_rec, spellings};
use crate::{TextRange, TextSize};
use tacit_hir::{Decl, Expr, Name, Node};
use tacit_types::ty::{Head, Scheme};
use tacit_types::{Problem, ProblemKind};

const MAX_FILLINGS: usize = 4;

pub(super) fn guess(guesses: &mut Guesses<'_>, problem: &Problem) {
    let (source, node) = (guesses.source, problem.node);
    let range = source.range(node);
    match &problem.kind {
        ProblemKind::Unbound { .. } => {
            if let Some(binding) = needs_rec(source, node) {
                return guesses
                    .add("Add `rec`", [guesses.replace(TextRange::empty(source.outer(binding.pat).start()), "rec ")]);
            }
            for name in spellings(source, problem) {
                guesses.add(format!("Change to `{name}`"), [guesses.replace(range, name)]);
            }
        }
        ProblemKind::Hole => {
            let names = source.type_of(node).map_or(Vec::new(), |ty| fitting_names(source, node, &ty));
            for name in names.into_iter().take(MAX_FILLINGS) {
                guesses.add(format!("Fill the hole with `{name}`"), [guesses.replace(range, name)]);
            }
        }
        ProblemKind::UnboundTypeVariable(name) => add_parameter(guesses, node, name),
        ProblemKind::MissingFields(names) => {
            let Some(Expr::Record { fields, .. }) = source.expr(node) else { return };
            let Some(last) = fields.last() else { return };
            let text: String = names.iter().map(|name| format!("; {name} = {PLACEHOLDER}")).collect();
            let title = if names.len() == 1 { "Add the missing field" } else { "Add the missing fields" };
            guesses.add(title, [insert(source.outer(last.value).end(), &text)]);
        }
        &ProblemKind::ImmutableField(origin) => {
            if let Some((_, name)) = source.snapshot.analysis.locate(origin) {
                guesses.add_in_file(
                    format!("Make `{}` mutable", source.text_of(node)),
                    vec![insert(name.start(), "mutable ")],
                );
            }
        }
        ProblemKind::WrongLabel { label, function } => {
            let place = problem.blame.as_ref().map_or(node, |blame| blame.place);
            relabel(guesses, place, label.name(), function);
        }
        &ProblemKind::ConstructorArity { expected, given, .. } if given < expected => {
            let place = problem.blame.as_ref().map_or(node, |blame| blame.place);
            add_constructor_arguments(guesses, place, expected, given);
        }
        _ => {}
    }
}

fn add_parameter(guesses: &mut Guesses<'_>, variable: Node, name: &str) {
    let source = guesses.source;
    let Decl::Types(group) = &source.item.decl else { return };
    let around = group.decls.iter().rfind(|decl| source.range(decl.name).start() < source.range(variable).start());
    if let Some(decl) = around.filter(|decl| decl.params.is_empty() && name != "_") {
        let title = format!("Make `'{name}` a parameter of `{}`", source.item[decl.name]);
        guesses.add(title, [insert(source.range(decl.name).start(), format!("'{name} "))]);
    }
}

fn relabel(guesses: &mut Guesses<'_>, argument: Node, written: Option<&Name>, function: &Scheme) {
    let source = guesses.source;
    let start = source.outer(argument).start();
    let before = source.text[..start.into()].trim_end();
    let label_end = written.and_then(|name| Some(before.strip_suffix(':')?.strip_suffix(name.as_str())?.len()));
    let range = label_end.map_or(TextRange::empty(start), |end| TextRange::new(TextSize::from(end as u32), start));
    for name in function.heads().filter_map(Head::label).filter_map(|label| label.name()) {
        let text = if written.is_some() { format!("{name}:") } else { format!("~{name}:") };
        guesses.add(format!("Use the label `~{name}`"), [crate::TextEdit { range, text }]);
    }
    if let Some(tilde) = label_end.and_then(|end| end.checked_sub(1)) {
        guesses.add("Remove the label", [guesses.replace(range.cover_offset((tilde as u32).into()), "")]);
    }
}

fn add_constructor_arguments(guesses: &mut Guesses<'_>, node: Node, expected: usize, given: usize) {
    let source = guesses.source;
    let (name, arg, blank) = match (node, source.expr(node)) {
        (_, Some(Expr::Constructor { path, arg })) => (path.name, arg.map(Node::from), PLACEHOLDER),
        (Node::Pat(id), _) if let tacit_hir::Pat::Constructor { path, arg } = &source.item[id] => {
            (path.name, arg.map(Node::from), "_")
        }
        _ => return,
    };
    let parts: Vec<&str> =
        arg.map(|arg| source.text_of(arg)).into_iter().chain(std::iter::repeat_n(blank, expected - given)).collect();
    let arguments = if parts == ["_"] { " _".into() } else { format!(" ({})", parts.join(", ")) };
    let range = TextRange::new(source.range(name).end(), source.range(node).end());
    let likelihood = std::mem::replace(
        &mut guesses.likelihood,
        if blank == "_" { super::Likelihood::Repair } else { super::Likelihood::Unfinished },
    );
    let title =
        if blank == "_" { "Add `_` for each missing argument" } else { "Add a placeholder for each missing argument" };
    guesses.add(title, [crate::TextEdit { range, text: arguments }]);
    guesses.likelihood = likelihood;
}
