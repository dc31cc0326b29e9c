//! Why each side of a clash has its type, as related locations.

use super::clash::{Situation, path_to_difference};
use super::headline::{defined_function, function_name, is_cons, keyword};
use super::phrases::{Types, capitalised, ordinal};
use super::report::Place;
use super::{Report, Source};
use tacit_hir::{Expr, ExprId, Node, Notation, Pat};
use tacit_types::env::Entry;
use tacit_types::ty::Scheme;
use tacit_types::{Cause, Clash, Link, Problem, Reason, library};

const MAX_NOTES: usize = 3;

pub(super) fn add_notes(
    source: &Source<'_>,
    types: &mut Types,
    mut report: Report,
    problem: &Problem,
    clash: &Clash,
    situation: &Situation,
) -> Report {
    let path = path_to_difference(&clash.found, &clash.expected);
    let sides = [(clash.constraint.expected, clash.parts[1].0), (clash.constraint.found, clash.parts[0].0)];
    let causes = sides.map(|(whole, part)| match &path {
        Some(path) => source.causes()?.explain(whole, path),
        None => source.causes()?.explain(part, &[]),
    });
    let told = [problem.node, situation.node].map(|node| source.range(node));
    let is_news = |node: Node| node != Node::Item && !told.contains(&source.range(node));
    if situation.node != problem.node
        && (source.quoted(situation.node).is_none() || source.text_of(problem.node).contains('\n'))
        && source.parent(problem.node) != Some(situation.node)
    {
        let is = if let Node::Pat(_) = situation.node { "This pattern matches" } else { "This is" };
        report = report.note(source.range(situation.node), format!("{is} {}.", types.a(&situation.found)));
    }
    if let Reason::Annotation { ty } = situation.reason {
        report = report.note(source.range(ty), "The annotation is here.");
    }
    // Each side gets its turn before either gets a second note.
    let mut chains =
        causes.each_ref().map(|cause| cause.as_ref().map_or(Vec::new(), |cause| chain(source, cause, &is_news)));
    while chains.iter().map(Vec::len).sum::<usize>() + report.notes.len() > MAX_NOTES {
        let longer = usize::from(chains[1].len() >= chains[0].len());
        chains[longer].remove(0);
    }
    for (cause, chain) in causes.iter().zip(chains) {
        for (node, link) in chain {
            report = report.note(source.range(node), capitalised(explain(source, types, link)));
        }
        if let Some(cause) = cause {
            report = definition(source, types, report, cause.made_at, &is_news);
        }
    }
    if let Reason::Argument { callee, .. } | Reason::Callee { call: callee, .. } = situation.reason {
        let callee = source
            .call(callee.into())
            .filter(|_| matches!(situation.reason, Reason::Callee { .. }))
            .map_or(callee, |(callee, _)| callee);
        report = function_type(source, report, callee);
    }
    let is_shown =
        |(place, _): &(Place, _)| !matches!(*place, Place::Defined(origin) if library::locate(origin).is_some());
    if let Some(Entry::Local(local)) = source.meaning(situation.node)
        && !report.notes.iter().any(is_shown)
    {
        report =
            report.note(source.range(local.binder), format!("{} comes from here.", source.subject(situation.node)));
    }
    match &problem.blame {
        Some(blame)
            if report.notes.len() < MAX_NOTES
                && source.range(problem.node).intersect(source.range(blame.noticed)).is_none() =>
        {
            let is_suspect = problem.suspects.contains(&blame.noticed);
            if is_suspect { report } else { report.note(source.range(blame.noticed), "The mismatch shows up here.") }
        }
        _ => report,
    }
}

/// The first and the last link that tell something, and where to point for each.
fn chain<'a>(source: &Source<'_>, cause: &Cause<'a>, is_news: &dyn Fn(Node) -> bool) -> Vec<(Node, Link<'a>)> {
    let tells = |link: &&Link<'_>| match (link.constraint.reason, link.constraint.node) {
        (_, node) if !is_news(node) => false,
        (Reason::Binding { .. }, Node::Pat(_)) => false,
        (Reason::Free | Reason::Instance, node) => !link.is_needed && !matches!(source.expr(node), Some(Expr::Var(_))),
        (Reason::Binding { .. }, node) => !matches!(source.expr(node), Some(Expr::Fun { .. })),
        _ => true,
    };
    let mut links: Vec<(Node, Link<'a>)> =
        cause.links.iter().filter(tells).map(|&link| (link.constraint.node, link)).collect();
    links.dedup_by_key(|(node, _)| *node);
    if links.len() > 2 {
        links.drain(1..links.len() - 1);
    }
    links
}

fn explain(source: &Source<'_>, types: &mut Types, link: Link<'_>) -> String {
    let (node, reason) = (link.constraint.node, link.constraint.reason);
    let ty = types.a(&source.typing.store.snapshot(if link.is_needed {
        link.constraint.expected
    } else {
        link.constraint.found
    }));
    let subject = source.subject(node);
    if link.is_needed {
        // Its uses give a variable its type. Anything with a type of its own may fail to be what is asked of it.
        let is_defined = |binder| source.parent(Node::Ident(binder)).and_then(|pat| source.binding_of(pat)).is_some();
        let is_variable = matches!(source.meaning(node), Some(Entry::Local(local)) if !is_defined(local.binder));
        let is = if is_variable || matches!(node, Node::Pat(_)) { "is" } else { "must be" };
        return match role(source, node, reason) {
            Some(role) => format!("{subject} {is} {ty} because it is {role}."),
            None => format!("{subject} is used as {ty} here."),
        };
    }
    match (reason, node) {
        (Reason::Pattern { of }, _) if let Expr::Match { scrutinee, .. } = source.item[of] => {
            let matched = source.quoted(scrutinee).unwrap_or("the value".into());
            format!("{matched} is {ty} because it is matched against {subject} here.")
        }
        (_, Node::Pat(_)) => format!("this pattern matches {ty}."),
        (Reason::Branch { .. }, _) => format!("this branch gives {ty}."),
        (Reason::Body { of }, _) => format!("{} returns {ty} here.", defined_function(source, of)),
        (Reason::Binding { pat }, _) if let Pat::Var(name) = source.item[pat] => {
            format!("`{}` is defined as {ty} here.", source.item[name])
        }
        (Reason::Argument { call, callee, .. }, _) if source.call(call.into()).is_some() => {
            format!("{} is given {ty} here.", function_name(source, callee))
        }
        (Reason::Element { .. }, _) => format!("this element is {ty}."),
        _ => format!("{subject} is {ty}."),
    }
}

/// What a node is to the place that it stands in.
fn role(source: &Source<'_>, node: Node, reason: Reason) -> Option<String> {
    let item = source.item;
    Some(match reason {
        Reason::Argument { call, callee, position } => match &item[call] {
            Expr::Apply { func, args, notation: Notation::Call } if *func == callee && args.len() > 1 => {
                let written = args.iter().position(|arg| node == arg.value.into()).unwrap_or(position as usize);
                format!("the {} argument of {} here", ordinal(written), function_name(source, callee))
            }
            Expr::Apply { func, notation: Notation::Infix | Notation::Prefix, .. } if *func == callee => {
                format!("used with {} here", function_name(source, callee))
            }
            _ => format!("passed to {} here", function_name(source, callee)),
        },
        Reason::Callee { .. } => "called here".into(),
        Reason::ConstructorArgument { constructor, .. } => format!("inside `{}` here", item[constructor]),
        Reason::Element { of, .. } if is_cons(source, of) => "on the left of `::` here".into(),
        Reason::Element { .. } => "an element here".into(),
        Reason::Tail { .. } => "on the right of `::` here".into(),
        Reason::Field { field } => format!("in the field `{}` here", item[field]),
        Reason::Owner { field } => format!("used with the field `{}` here", item[field]),
        Reason::Condition { .. } => "a condition here".into(),
        Reason::Branch { of, .. } => format!("a branch of this {}", keyword(source, of)),
        Reason::MissingElse { .. } => "the branch of an `if` without `else`".into(),
        Reason::Body { of } => format!("returned from {} here", defined_function(source, of)),
        Reason::Annotation { .. } => "annotated here".into(),
        Reason::LoopBound { .. } => "a bound of this loop".into(),
        _ => return None,
    })
}

/// Points at the definition or the annotation that a type was taken from.
fn definition(
    source: &Source<'_>,
    types: &mut Types,
    report: Report,
    made_at: Node,
    is_news: &dyn Fn(Node) -> bool,
) -> Report {
    let defined = |ty: String| format!("`{}` is defined here, with type {ty}.", source.text_of(made_at));
    match (made_at, source.meaning(made_at)) {
        (Node::Type(_), _) if is_news(made_at) => {
            let is_inside = |(place, _): &(_, _)| matches!(*place, Place::Here(range) if range.contains_range(source.range(made_at)));
            if report.notes.iter().any(is_inside) {
                report
            } else {
                report.note(source.range(made_at), "The type is given here.")
            }
        }
        (_, Some(Entry::Value(value))) => report.note(value.origin, defined(general(source, &value.scheme))),
        (_, Some(Entry::Local(local))) if let Some(scheme) = &local.scheme => {
            report.note(source.range(local.binder), defined(types.code(&source.typing.store.resolve(scheme))))
        }
        _ => report,
    }
}

/// The type of a called function, at its definition if that is in the file.
fn function_type(source: &Source<'_>, report: Report, callee: ExprId) -> Report {
    let Some(Entry::Value(value)) = source.meaning(callee.into()) else { return report };
    let (name, ty) = (source.text_of(callee), general(source, &value.scheme));
    if library::locate(value.origin).is_none() {
        return report.note(value.origin, format!("`{name}` is defined here, with type {ty}."));
    }
    let is_called = source.parent(callee).and_then(|call| source.call(call)).is_some();
    let is_telling = is_called && super::phrases::parameter_count(&value.scheme) > 1;
    if is_telling && !ty.contains("format") {
        report.note(source.range(callee), format!("`{name}` has type {ty}."))
    } else {
        report
    }
}

/// A definition's type, whose variables have nothing to do with those of the clash.
fn general(source: &Source<'_>, scheme: &Scheme) -> String {
    Types::new(source, &[]).code(&source.typing.store.resolve(scheme))
}
