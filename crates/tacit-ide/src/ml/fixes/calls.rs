//! Arguments: in a tuple, in the wrong order, one too many, or too few.

use super::brackets::MAX_ARGUMENTS;
use super::guesses::{Guesses, Likelihood, PLACEHOLDER, insert};
use super::lists::components;
use crate::TextRange;
use crate::ml::diagnostics::{fitting_names, parameter_count};
use tacit_hir::{Expr, ExprId, Label, Node, Param, Pat};
use tacit_types::ty::{Head, Scheme, Shape, builtin};

/// The function and the arguments of a short call without labels.
fn plain_call(guesses: &Guesses<'_>, node: Node) -> Option<(ExprId, Vec<ExprId>)> {
    let (callee, args) = guesses.source.call(node)?;
    let is_plain = args.len() <= MAX_ARGUMENTS && args.iter().all(|arg| arg.label == Label::None);
    is_plain.then(|| (callee, args.iter().map(|arg| arg.value).collect()))
}

/// `f (a, b)` for `f a b` and back, in a call or in a definition.
pub(super) fn tuples(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let (all, what): (Vec<Node>, _) = match (plain_call(guesses, node), source.expr(node)) {
        (Some((_, args)), _) => (args.into_iter().map(Node::from).collect(), "arguments"),
        (_, Some(Expr::Fun { params, .. })) if params.len() <= MAX_ARGUMENTS => {
            let pat = |param: &Param| {
                if let Param::Value { label: Label::None, pat, .. } = param { Some((*pat).into()) } else { None }
            };
            (params.iter().map_while(pat).collect(), "parameters")
        }
        _ => return,
    };
    let likelihood = guesses.likelihood;
    // To change a definition is to change every call of it.
    guesses.likelihood = if what == "parameters" { likelihood.max(Likelihood::Repair) } else { likelihood };
    for &tuple in &all {
        let alone = |part: &Node| match *part {
            Node::Expr(expr) => guesses.as_argument(expr),
            Node::Pat(pat) if matches!(source.item[pat], Pat::Var(_) | Pat::Wildcard) => source.text_of(pat).into(),
            other => format!("({})", source.text_of(other)),
        };
        if let Some(parts) = components(source, tuple) {
            let text = parts.iter().map(alone).collect::<Vec<_>>().join(" ");
            guesses.rewrite(&format!("Write the {what} without the tuple"), source.outer(tuple), text);
        }
    }
    for group in (2..=all.len()).rev().flat_map(|length| all.windows(length)) {
        let text = group.iter().map(|&part| guesses.written(part)).collect::<Vec<_>>().join(", ");
        let range = source.outer(group[0]).cover(source.outer(group[group.len() - 1]));
        guesses.rewrite(&format!("Write the {what} as a tuple"), range, format!("({text})"));
    }
    guesses.likelihood = likelihood;
}

/// Without a `;` or a `;;`, the next line is more arguments.
pub(super) fn missing_separator(guesses: &mut Guesses<'_>, node: Node) {
    let Some((callee, args)) = guesses.source.call(node) else { return };
    let parts: Vec<ExprId> = [callee].into_iter().chain(args.iter().map(|arg| arg.value)).collect();
    let gaps = parts.windows(2).map(|pair| guesses.between(pair[0], pair[1]));
    let breaks: Vec<TextRange> =
        gaps.filter(|&gap| guesses.source.text[gap].contains(['\n', '\r'])).take(MAX_ARGUMENTS).collect();
    for gap in &breaks {
        let is_at_margin = guesses.source.text[*gap].ends_with(['\n', '\r']);
        for separator in if is_at_margin { [";;", ";"].as_slice() } else { &[";"] } {
            guesses.add(format!("Add `{separator}` at the end of the line"), [insert(gap.start(), *separator)]);
        }
    }
    guesses.add("Add `;` at the end of each line", breaks.iter().map(|gap| insert(gap.start(), ";")));
}

/// `"a" b` for `"a" ^ b`
pub(super) fn missing_operator(guesses: &mut Guesses<'_>, node: Node) {
    let Some((callee, args)) = plain_call(guesses, node) else { return };
    let source = guesses.source;
    let Some(takes) =
        source.declared_type(callee.into()).filter(|ty| ty.head().is_some()).map(|ty| parameter_count(&ty))
    else {
        return;
    };
    let parts: Vec<ExprId> = [callee].into_iter().chain(args).collect();
    let Some(extra) = parts.get(takes..).filter(|extra| extra.len() > 1) else { return };
    for operator in ["^", "@", "::", "*", "*.", "+", "+."] {
        let ends = extra[..extra.len() - 1].iter().map(|&part| source.outer(part).end());
        guesses.add(format!("Insert `{operator}`"), ends.map(|end| insert(end, format!(" {operator}"))));
    }
}

pub(super) fn swaps(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let (all, what) = match (plain_call(guesses, node), source.expr(node)) {
        (Some((_, args)), _) => (args, "arguments"),
        (_, Some(Expr::Tuple(parts))) if parts.len() <= 4 => (parts.to_vec(), "parts of the tuple"),
        _ => return,
    };
    for distance in 1..all.len() {
        for (&a, &b) in all.iter().zip(&all[distance..]) {
            let title = match source.quoted(a).zip(source.quoted(b)) {
                Some((a, b)) => format!("Swap {a} and {b}"),
                None => format!("Swap the {what}"),
            };
            guesses.add(title, [(a, b), (b, a)].map(|(a, b)| guesses.replace(source.outer(a), guesses.written(b))));
        }
    }
    if all.len() == 3 {
        for turn in [1, 2] {
            let edits: Vec<_> = (0..3)
                .map(|at| guesses.replace(source.outer(all[at]), guesses.written(all[(at + turn) % 3])))
                .collect();
            guesses.add(format!("Reorder the {what}"), edits);
        }
    }
}

pub(super) fn extra_arguments(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let (callee, args) = match source.expr(node) {
        Some(&Expr::Constructor { ref path, arg: Some(arg) }) => (Node::from(path.name), vec![arg]),
        _ => match plain_call(guesses, node) {
            Some((callee, args)) => (callee.into(), args),
            None => return,
        },
    };
    let likelihood = guesses.likelihood;
    // The type at this call may have been bent to fit it, so ask what the definition takes.
    if source.declared_type(callee).is_none_or(|ty| !(1..args.len()).contains(&parameter_count(&ty)))
        && !matches!(callee, Node::Ident(_))
    {
        guesses.likelihood = Likelihood::Stab;
    }
    let is_far = likelihood == Likelihood::Stab;
    for (at, &arg) in args.iter().enumerate().rev().filter(|_| !is_far) {
        let before = if at == 0 { callee } else { args[at - 1].into() };
        let range = TextRange::new(source.outer(before).end(), source.outer(arg).end());
        let title =
            source.quoted(arg).map_or("Remove the extra argument".into(), |text| format!("Remove the argument {text}"));
        guesses.add(title, [guesses.replace(range, "")]);
    }
    guesses.likelihood = likelihood;
}

/// Gives a function one more argument, anywhere among those it has: `()`, a variable, or a placeholder.
pub(super) fn missing_arguments(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let Node::Expr(expr) = node else { return };
    let (callee, args) = match plain_call(guesses, node) {
        Some(call) => call,
        None if source.name(expr).is_some()
            && source
                .parent(node)
                .is_none_or(|call| !matches!(source.expr(call), Some(Expr::Apply { func, .. }) if *func == expr)) =>
        {
            (expr, Vec::new())
        }
        None => return,
    };
    let parameters = source.declared_type(callee.into()).map_or(Vec::new(), |ty| parameters(&ty));
    if parameters.len() <= args.len() {
        return;
    }
    let add = |guesses: &mut Guesses<'_>, title: String, at: usize, text: &str| {
        let edit = match args.is_empty() {
            true => guesses.replace(
                source.outer(expr),
                guesses.call_in_place_of(expr, format!("{} {text}", source.text_of(expr))),
            ),
            false => insert(source.outer(if at == 0 { callee } else { args[at - 1] }).end(), format!(" {text}")),
        };
        guesses.add(title, [edit]);
    };
    for at in (0..=args.len()).rev() {
        if parameters[at].head().is_some_and(|head| head.is(&builtin::UNIT)) {
            guesses.likelihood = Likelihood::Slip;
            add(guesses, "Add the argument `()`".into(), at, "()");
        }
        guesses.likelihood = Likelihood::Repair;
        let is_new = |name: &&str| args.iter().chain([&callee]).all(|&arg| source.name(arg) != Some(name));
        let names = fitting_names(source, node, &parameters[at]);
        for name in names.iter().map(|name| name.as_str()).filter(is_new).take(4) {
            add(guesses, format!("Add the argument `{name}`"), at, name);
        }
        guesses.likelihood = Likelihood::Unfinished;
        add(guesses, "Add a placeholder for the missing argument".into(), at, &format!("({PLACEHOLDER})"));
    }
    for missing in 2..=(parameters.len() - args.len()).min(4) {
        let text = vec![format!("({PLACEHOLDER})"); missing].join(" ");
        add(guesses, "Add placeholders for the missing arguments".into(), args.len(), &text);
    }
}

fn parameters(function: &Scheme) -> Vec<Scheme> {
    let (function, mut all) = (function.expanded(), Vec::new());
    let mut rest = function.root();
    while let Shape::App(Head::Arrow(_), parts) = rest.shape()
        && all.len() <= MAX_ARGUMENTS
    {
        all.push(parts[0].to_scheme());
        rest = parts[1];
    }
    all
}
