//! The first sentence about a clash, by the situation that it arose in. It gives both types.

use super::Source;
use super::clash::Situation;
use super::phrases::{Types, counted, ordinal};
use tacit_hir::{Expr, ExprId, IndexKind, Node, Notation, Pat};
use tacit_types::Reason;
use tacit_types::env::Entry;
use tacit_types::ty::{Scheme, builtin};

const COMPARISONS: [&str; 8] = ["=", "<>", "<", ">", "<=", ">=", "==", "!="];

/// `marked` is what the squiggle is under: the situation's node, or something around it or in it.
pub(super) fn headline(source: &Source<'_>, types: &mut Types, situation: &Situation, marked: Node) -> String {
    let Situation { node, reason, found, expected } = situation;
    let (item, node) = (source.item, *node);
    if let Reason::Callee { call, given } = *reason {
        return too_many_arguments(source, types, situation, call, given as usize);
    }
    let (needed, found) = (types.a(expected), types.a(found));
    let is = match (node, source.expr(node)) {
        (Node::Pat(_), _) => match source.quoted(node) {
            Some(text) => format!("the pattern {text} matches {found}"),
            None => format!("this pattern matches {found}"),
        },
        (_, Some(Expr::If { otherwise: None, .. })) => format!("the `if` here has no `else`, so it gives {found}"),
        _ if source.quoted(node).is_none()
            && node != marked
            && source.range(marked).contains_range(source.range(node)) =>
        {
            match reason {
                Reason::Branch { .. } => format!("one of them gives {found}"),
                Reason::MissingElse { .. } => format!("this one gives {found}"),
                Reason::Element { of, .. } if !is_cons(source, *of) => format!("one of them is {found}"),
                _ => format!("it gets {found}"),
            }
        }
        _ => format!("{} is {found}", source.subject(node)),
    };
    let needs = match *reason {
        Reason::Argument { call, callee, position } => {
            if source.quoted(callee).is_some_and(|name| source.quoted(node) == Some(name))
                && situation.expected.head().is_none()
            {
                return format!("{is}, and is passed to itself, where {needed} is needed.");
            }
            if source.is_numeric_operator(callee) && is_unrelated_to_numbers(&situation.found) {
                return format!("{} needs an `int` or a `float`, but {is}.", function_name(source, callee));
            }
            let operator = source.infix(call.into()).filter(|(_, operator, _)| *operator == callee);
            if let Some((left, ..)) = operator
                && let Some(name) = source.name(callee).filter(|name| position == 1 && COMPARISONS.contains(name))
            {
                let left = source.quoted(left).unwrap_or("the left one".into());
                return format!("`{name}` compares two values of the same type, but {left} is {needed} and {is}.");
            }
            format!(
                "{} needs {needed}{}",
                function_name(source, callee),
                argument_place(source, call, callee, node, position)
            )
        }
        Reason::ConstructorArgument { constructor, position } => match source.typing.meanings.get(constructor) {
            Some(Entry::Constructor(meaning)) if meaning.decl().args.len() > 1 => {
                format!("`{}` needs {needed} as its {} argument", item[constructor], ordinal(position as usize))
            }
            _ => format!("`{}` needs {needed} here", item[constructor]),
        },
        Reason::Element { of, .. } if is_cons(source, of) => format!("the left of this `::` must be {needed}"),
        Reason::Element { of, .. } => {
            let kind = if source.text_of(of).starts_with("[|") { "array" } else { "list" };
            format!("each element of this {kind} must be {needed}")
        }
        Reason::Tail { .. } => format!("the right of this `::` must be {needed}"),
        Reason::Component { position, .. } => {
            format!("the {} part of this tuple must be {needed}", ordinal(position as usize))
        }
        Reason::Field { field } => format!("the field `{}` holds {needed}", item[field]),
        Reason::Owner { field } => format!("the field `{}` belongs to the type {}", item[field], types.code(expected)),
        Reason::Condition { of } => match item[of] {
            Expr::If { .. } | Expr::While { .. } | Expr::Assert(_) => {
                format!("the condition of {} must be {needed}", keyword(source, of))
            }
            _ => format!("the condition after `when` must be {needed}"),
        },
        Reason::Branch { of, .. } => format!("every branch of this {} must give {needed}", keyword(source, of)),
        Reason::MissingElse { .. } => format!("an `if` without `else` must give {needed}"),
        Reason::Scrutinee { .. } => format!("the patterns of this `match` are for {needed}"),
        Reason::Pattern { of } => match &item[of] {
            Expr::Match { scrutinee, .. } => {
                format!("{} is {needed}", source.quoted(*scrutinee).unwrap_or("the value being matched".into()))
            }
            Expr::LetOp { .. } => format!("the operator passes on {needed}"),
            _ => format!("this parameter of {} receives {needed}", defined_function(source, of)),
        },
        Reason::Handler => format!("a handler catches {needed}"),
        Reason::Alternative { first } => format!("`{}` is {needed} on the other side of the `|`", item[first]),
        Reason::Annotation { .. } => format!("the annotation asks for {needed}"),
        Reason::Binding { pat } => match (&item[pat], source.quoted(pat)) {
            (Pat::Var(name), _) if node == pat.into() => {
                return format!("`{}` is used as {needed}, but it is defined as {found}.", item[*name]);
            }
            (Pat::Var(name), _) if source.quoted(node).is_none() && source.binding_of(node).is_some() => {
                return format!("`{}` is used as {needed}, but it is defined as {found}.", item[*name]);
            }
            (Pat::Var(name), _) => format!("`{}` is used as {needed}", item[*name]),
            _ if node == pat.into() => format!("the value of this `let` is {needed}"),
            (_, Some(text)) => format!("the pattern {text} needs {needed}"),
            (_, None) => format!("the pattern of this `let` needs {needed}"),
        },
        Reason::Body { of } => match item[of] {
            Expr::Lazy(_) => format!("this `lazy` must give {needed}"),
            Expr::LetOp { .. } => format!("what follows `in` must give {needed}"),
            _ => format!("{} must return {needed}", defined_function(source, of)),
        },
        Reason::Default { pat } => format!("the default of {} must be {needed}", source.subject(pat)),
        Reason::LoopBound { .. } => format!("a `for` loop counts with {needed}"),
        Reason::Indexing { of } => match item[of] {
            Expr::Index { index, .. } if node == index.into() => format!("a position must be {needed}"),
            Expr::Index { value: Some(value), .. } if node == value.into() => {
                format!("the new element must be {needed}")
            }
            Expr::Index { kind: IndexKind::Array, .. } => format!("`.( )` works on {needed}"),
            _ => format!("`.[ ]` works on {needed}"),
        },
        Reason::Instance if matches!(node, Node::Expr(id) if source.is_numeric_operator(id)) => {
            let other = if is_unrelated_to_numbers(&situation.found) { found } else { needed };
            return format!("{} works on `int`s and `float`s, but here it is used with {other}.", source.subject(node));
        }
        _ => return format!("{is}, but {needed} is needed here."),
    };
    format!("{needs}, but {is}.")
}

fn is_unrelated_to_numbers(ty: &Scheme) -> bool {
    ty.expanded().head().is_some_and(|head| !head.is(&builtin::INT) && !head.is(&builtin::FLOAT))
}

fn too_many_arguments(
    source: &Source<'_>,
    types: &mut Types,
    situation: &Situation,
    call: ExprId,
    taken: usize,
) -> String {
    let given = source.call(call.into()).map_or(taken + 1, |(_, args)| args.len());
    let subject = source.subject(situation.node);
    let found = types.a(&situation.found);
    if taken == 0 {
        let arguments = if given == 1 { "an argument" } else { "arguments" };
        return format!("{subject} is {found}, not a function, so it cannot be given {arguments}.");
    }
    let takes = counted(taken, "argument");
    format!("{subject} takes {takes} and returns {found}, but here it is given {given}.")
}

pub(super) fn function_name(source: &Source<'_>, callee: ExprId) -> String {
    source.quoted(callee).unwrap_or("the function".into())
}

/// What to call a `fun` or a `function`.
pub(super) fn defined_function(source: &Source<'_>, function: ExprId) -> String {
    let is_function = |node: &Node| matches!(source.expr(*node), Some(Expr::Fun { .. } | Expr::Function(_)));
    let outermost = source.ancestors(function.into()).take(8).take_while(is_function).last();
    let is_last = |body: ExprId| outermost == Some(function.into()) || !is_function(&body.into());
    match (outermost, &source.item[function]) {
        (_, Expr::Fun { body, .. }) if !is_last(*body) => None,
        (Some(Node::Expr(outermost)), _) => source.name_given_to(outermost),
        _ => None,
    }
    .map_or("this function".into(), |name| format!("`{}`", source.item[name]))
}

/// " on its left", " as its second argument", or nothing for the only one.
fn argument_place(source: &Source<'_>, call: ExprId, callee: ExprId, argument: Node, position: u32) -> String {
    let Expr::Apply { func, args, notation } = &source.item[call] else { return String::new() };
    let is_around = |value: ExprId| source.range(value).contains_range(source.range(argument));
    let written = args.iter().position(|arg| is_around(arg.value)).unwrap_or(position as usize);
    match (notation, args.get(written).and_then(|arg| arg.label.name())) {
        _ if *func != callee => " here".into(),
        (Notation::Prefix, _) => String::new(),
        (Notation::Infix, _) => [" on its left", " on its right"][written.min(1)].into(),
        (_, Some(label)) => format!(" for `~{label}`"),
        _ if args.len() == 1 && source.type_of(callee).is_none_or(|ty| super::phrases::parameter_count(&ty) < 2) => {
            String::new()
        }
        _ => format!(" as its {} argument", ordinal(written)),
    }
}

pub(super) fn is_cons(source: &Source<'_>, node: Node) -> bool {
    matches!(source.expr(node), Some(Expr::Cons { .. }))
        || matches!(node, Node::Pat(id) if matches!(source.item[id], Pat::Cons { .. }))
}

pub(super) fn keyword(source: &Source<'_>, of: ExprId) -> &'static str {
    match source.item[of] {
        Expr::If { .. } => "`if`",
        Expr::While { .. } => "`while`",
        Expr::Assert(_) => "`assert`",
        Expr::Function(_) => "`function`",
        Expr::Try { .. } => "`try`",
        _ => "`match`",
    }
}
