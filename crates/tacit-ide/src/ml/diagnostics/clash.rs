//! A clash: what this is, what is needed here, where the two differ, and why.

use super::phrases::{Types, capitalised, ordinal, parameter_count};
use super::{Report, Source, advice, headline, why};
use tacit_hir::{Expr, ExprId, Label, Node};
use tacit_types::ty::{Head, MismatchKind, Scheme, Shape, VarId, builtin};
use tacit_types::{Clash, Problem, Reason, lint};

/// Two types that are together shorter than this are compared at a glance.
const SHORT_TYPES: usize = 36;
const MAX_STEPS: usize = 2_000;
const MAX_PARTS: usize = 100;

/// `node` is `found`, where `expected` is needed for `reason`.
pub(super) struct Situation {
    pub(super) node: Node,
    pub(super) reason: Reason,
    pub(super) found: Scheme,
    pub(super) expected: Scheme,
}

pub(super) fn word(source: &Source<'_>, problem: &Problem, clash: &Clash) -> Report {
    let situation = situation(source, clash);
    let mut types = Types::new(source, &[&clash.found, &clash.expected]);
    let message = capitalised(match clash.kind {
        MismatchKind::Escape => escape(source, &mut types, clash),
        _ => headline::headline(source, &mut types, &situation, problem.node),
    });
    let code = if clash.kind == MismatchKind::Infinite { "infinite-type" } else { "type-clash" };
    let report = Report::error(code, source.range(problem.node), message)
        .line(detail(&mut types, clash, &situation))
        .line(advice::advice(source, &situation));
    let report = why::add_notes(source, &mut types, report, problem, clash, &situation);
    types.tell_apart(source, report)
}

/// A function that does not suit its call is told as the argument or the result that does not suit the function.
fn situation(source: &Source<'_>, clash: &Clash) -> Situation {
    let (node, reason) = (clash.constraint.node, clash.constraint.reason);
    let whole = Situation { node, reason, found: clash.found.clone(), expected: clash.expected.clone() };
    let (Reason::Free, Some(Node::Expr(around)), Node::Expr(id)) = (reason, source.parent(node), node) else {
        return whole;
    };
    match &source.item[around] {
        Expr::Match { scrutinee, .. } if *scrutinee == id => {
            Situation { reason: Reason::Scrutinee { of: around }, ..whole }
        }
        Expr::Field { field, .. } | Expr::SetField { field, .. } => {
            Situation { reason: Reason::Owner { field: field.name }, ..whole }
        }
        Expr::Apply { func, args, .. } if *func == id && args.iter().all(|arg| arg.label == Label::None) => {
            let args: Vec<ExprId> = args.iter().map(|arg| arg.value).collect();
            within_call(clash, around, id, &args).unwrap_or(whole)
        }
        _ => whole,
    }
}

fn within_call(clash: &Clash, call: ExprId, callee: ExprId, args: &[ExprId]) -> Option<Situation> {
    let path = path_to_difference(&clash.found, &clash.expected)?;
    let position = path.iter().take(args.len()).take_while(|&&step| step == 1).count();
    let sides = |last: &[usize]| {
        let path = [&vec![1; position][..], last].concat();
        part(&clash.found, &path).zip(part(&clash.expected, &path))
    };
    Some(if position == args.len() {
        let (found, expected) = sides(&[])?;
        Situation { node: call.into(), reason: Reason::Free, found, expected }
    } else if path.len() == position {
        let (found, expected) = sides(&[]).filter(|(found, _)| parameter_count(found) == 0)?;
        Situation { node: callee.into(), reason: Reason::Callee { call, given: position as u32 }, found, expected }
    } else {
        let (expected, found) = sides(&[0])?;
        let reason = Reason::Argument { call, callee, position: position as u32 };
        Situation { node: args[position].into(), reason, found, expected }
    })
}

pub(super) fn part(ty: &Scheme, path: &[usize]) -> Option<Scheme> {
    let step = |ty: Scheme, &index: &usize| match ty.expanded().root().shape() {
        Shape::App(_, parts) => Some(parts.get(index)?.to_scheme()),
        _ => None,
    };
    path.iter().try_fold(ty.clone(), step)
}

/// The positions of the arguments that lead to the first two parts whose constructors differ.
pub(super) fn path_to_difference(a: &Scheme, b: &Scheme) -> Option<Vec<usize>> {
    let (a, b) = (a.expanded(), b.expanded());
    let (mut pending, mut path) = (vec![(a.root(), b.root(), 0, None)], Vec::new());
    for _ in 0..MAX_STEPS {
        let (a, b, depth, position) = pending.pop()?;
        path.truncate(depth);
        path.extend(position);
        let (Shape::App(a, a_parts), Shape::App(b, b_parts)) = (a.shape(), b.shape()) else { continue };
        if a == b && a_parts.len() == b_parts.len() {
            let pairs = a_parts.into_iter().zip(b_parts).enumerate().rev();
            pending.extend(pairs.map(|(position, (a, b))| (a, b, path.len(), Some(position))));
        } else if [a, b].iter().all(|head| head.con().is_none_or(|con| con.manifest.is_none())) {
            return Some(path);
        }
    }
    None
}

fn escape(source: &Source<'_>, types: &mut Types, clash: &Clash) -> String {
    let local = clash.parts.iter().map(|(_, part)| part).find(|part| part.head().is_some()).unwrap_or(&clash.found);
    let (subject, local) = (source.subject(clash.constraint.node), types.code(local));
    format!("{subject} would take the type {local} outside the definition in which it has a meaning.")
}

fn detail(types: &mut Types, clash: &Clash, situation: &Situation) -> Option<String> {
    let [(_, a), (_, b)] = &clash.parts;
    if clash.kind != MismatchKind::Escape
        && path_to_difference(&situation.found, &situation.expected).is_none()
        && let Some(types_of_one) = torn_variable(&situation.found, &situation.expected)
    {
        let [var, first, second] = types_of_one.map(|ty| types.code(&ty));
        let why = if clash.kind == MismatchKind::Infinite { ", and no type can contain itself" } else { "" };
        return Some(format!("Each {var} must be the same type, but one would be {first} and another {second}{why}."));
    }
    let (var, other) = if a.head().is_none() { (a, b) } else { (b, a) };
    match clash.kind {
        MismatchKind::Infinite => {
            let both = match other.head() {
                Some(Head::Arrow(_)) => "a function, and as its argument or result",
                Some(Head::Tuple) => "a tuple, and as one of its parts",
                Some(head) if head.is(&builtin::LIST) => "a list, and as one of its elements",
                _ => "a container, and as what it holds",
            };
            let (var, other) = (types.code(var), types.code(other));
            return Some(format!("No type is both {var} and {other}: something is used as {both}."));
        }
        MismatchKind::Escape => return None,
        _ if matches!(situation.reason, Reason::Callee { .. }) => return None,
        _ => {}
    }
    let [found, expected] = [&situation.found, &situation.expected];
    let path = path_to_difference(found, expected);
    let [found_part, expected_part] = match &path {
        Some(path) => [part(found, path)?, part(expected, path)?],
        None => [a.clone(), b.clone()],
    };
    if let Some(rigid) = [&found_part, &expected_part].into_iter().find(|ty| is_rigid(ty)) {
        return Some(format!("The annotation promises that {} can be any type at all.", types.code(rigid)));
    }
    let whole = [found, expected].map(|ty| types.code(ty));
    let parts = [&found_part, &expected_part].map(|ty| types.code(ty));
    if let [Some(has), Some(needs)] = [found, expected].map(tuple_size)
        && has != needs
    {
        return Some(format!("This tuple has {has} parts, where {needs} are needed."));
    }
    if whole == parts {
        let short = [found, expected].into_iter().find(|ty| ty.expanded().head() != ty.head())?;
        let is_format = short.expanded().head().is_some_and(|head| head.is(&builtin::FORMAT));
        return (!is_format).then(|| format!("{} stands for {}.", types.code(short), types.code(&short.expanded())));
    }
    let is_at_hand = path.is_some() && whole.concat().len() < SHORT_TYPES;
    let place = path.and_then(|path| describe(found, &path)).map_or(String::new(), |place| format!(" in {place}"));
    let [found, expected] = parts;
    (!is_at_hand).then(|| format!("The difference is{place}: {found} where {expected} is needed."))
}

/// A variable that stands twice in one of the types, and the two parts of the other that it cannot both be.
fn torn_variable(found: &Scheme, expected: &Scheme) -> Option<[Scheme; 3]> {
    let (mut pending, mut met) = (vec![(expected.root(), found.root())], Vec::<(VarId, Scheme)>::new());
    for _ in 0..MAX_PARTS {
        let (a, b) = pending.pop()?;
        match (a.shape(), b.shape()) {
            (Shape::App(x, xs), Shape::App(y, ys)) if x == y => pending.extend(xs.into_iter().zip(ys).rev()),
            (Shape::Var(x), Shape::Var(y)) if x == y => {}
            (x, y) => {
                for (shape, var, other) in [(x, a, b), (y, b, a)] {
                    let (Shape::Var(id), other) = (shape, other.to_scheme()) else { continue };
                    match met.iter().find(|(known, _)| *known == id) {
                        Some((_, first)) if !lint::fits(first, &other) => {
                            return Some([var.to_scheme(), first.clone(), other]);
                        }
                        _ => met.push((id, other)),
                    }
                }
            }
        }
    }
    None
}

fn tuple_size(ty: &Scheme) -> Option<usize> {
    if let Shape::App(Head::Tuple, parts) = ty.expanded().root().shape() { Some(parts.len()) } else { None }
}

fn is_rigid(ty: &Scheme) -> bool {
    ty.head().and_then(Head::con).is_some_and(|con| con.path.starts_with('\''))
}

/// "the elements of the second parameter", or None if that takes more than a few words.
fn describe(ty: &Scheme, mut path: &[usize]) -> Option<String> {
    let (mut ty, mut places) = (ty.expanded(), Vec::new());
    while let [first, ..] = *path {
        let results = path.iter().take(parameter_count(&ty)).take_while(|&&step| step == 1).count();
        let (place, steps) = match ty.head()? {
            Head::Arrow(_) if results == parameter_count(&ty) => ("the result".into(), results),
            Head::Arrow(_) if results == path.len() => ("the number of parameters".into(), results),
            Head::Arrow(_) if parameter_count(&ty) == 1 => ("the parameter".into(), 1),
            Head::Arrow(_) => (format!("the {} parameter", ordinal(results)), results + 1),
            Head::Tuple => (format!("the {} part", ordinal(first)), 1),
            head if head.is(&builtin::LIST) || head.is(&builtin::ARRAY) => ("the elements".into(), 1),
            Head::Con(_) => ("the contents".into(), 1),
        };
        places.insert(0, place);
        (ty, path) = (part(&ty, &path[..steps])?, &path[steps..]);
        if places.len() > 3 {
            return None;
        }
    }
    Some(places.join(" of ")).filter(|place| !place.is_empty())
}
