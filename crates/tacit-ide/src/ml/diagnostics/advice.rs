//! One more sentence, for the clashes that come from a well-known misunderstanding.

use super::Source;
use super::clash::Situation;
use super::headline::{function_name, is_cons};
use super::phrases::{capitalised, counted, is_reference, parameter_count};
use tacit_hir::{Expr, ExprId, Literal, Node};
use tacit_types::ty::builtin::{BOOL, CHAR, FLOAT, FORMAT, INT, LIST, STRING, UNIT};
use tacit_types::ty::{ConData, Head, Scheme, Shape};
use tacit_types::{Level, Reason};

/// How many of an item's expressions are searched for the cause of a clash elsewhere in it.
const MAX_NEARBY: usize = 500;

pub(super) fn advice(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let rules = [missing_else, brackets, arguments, narrowing, operators, commas, values];
    rules.iter().find_map(|rule| rule(source, situation)).map(capitalised)
}

fn is(ty: &Scheme, con: &ConData) -> bool {
    ty.expanded().head().is_some_and(|head| head.is(con))
}

fn missing_else(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let lacks_else = matches!(situation.reason, Reason::MissingElse { .. })
        || matches!(source.expr(situation.node), Some(Expr::If { otherwise: None, .. }));
    lacks_else.then(|| "Add an `else` that says what to give when the condition is false.".into())
}

/// `f -1`, and `f x - 1`
fn brackets(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let (left, operator, right) = source.infix(source.parent(situation.node)?)?;
    let is_bare = situation.node == left.into() && source.outer(left) == source.range(left);
    let (name, right) = (source.name(operator)?, Some(source.text_of(right)).filter(|text| text.len() < 16)?);
    if !is_bare || parameter_count(&situation.found) == 0 || !matches!(name, "-" | "-.") {
        return None;
    }
    source
        .name(left)
        .map(|_| format!("This reads as a subtraction. A negative argument needs brackets: `({name}{right})`."))
}

fn arguments(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, reason, found, expected } = situation;
    let is_tuple = |expr: ExprId| matches!(source.item[expr], Expr::Tuple(_));
    let call = match *reason {
        Reason::Argument { call, .. } | Reason::Callee { call, .. } => source.call(call.into()),
        _ => None,
    };
    if let Some((callee, args)) = call {
        let takes = source.type_of(callee).map_or(0, |ty| parameter_count(&ty));
        let name = function_name(source, callee);
        if matches!(*node, Node::Expr(id) if is_tuple(id))
            && args.len() < takes
            && expected.head() != Some(&Head::Tuple)
        {
            return Some(format!(
                "{name} takes its arguments one after another, with spaces between them and no commas."
            ));
        }
        if expected.head() == Some(&Head::Tuple) && found.head() != Some(&Head::Tuple) && args.len() > takes {
            return Some(format!("{name} takes one tuple: put its parts in brackets, with commas between them."));
        }
        if let Reason::Callee { given, .. } = *reason {
            let is_on_later_line = args.get(given as usize).is_some_and(|arg| {
                let before = &source.text[..source.outer(arg.value).start().into()];
                before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
            });
            if given == 0 && !is(found, &UNIT) {
                let operator = if is(found, &STRING) {
                    "`^`"
                } else if is(found, &LIST) {
                    "`@`"
                } else {
                    "an operator"
                };
                return Some(format!("Two values side by side are a call. Is {operator} missing between them?"));
            }
            return (is_on_later_line && is(found, &UNIT))
                .then(|| "A `;` may be missing at the end of the line.".into());
        }
    }
    let missing = parameter_count(found).checked_sub(parameter_count(expected)).filter(|&missing| missing > 0)?;
    match source.expr(*node)? {
        _ if expected.head().is_none() || is_reference(expected) || parameter_count(expected) > 0 => None,
        Expr::Var(_) if matches!(found.root().shape(), Shape::App(_, parts) if parts.first().is_some_and(|first| is(&first.to_scheme(), &UNIT))) => {
            Some(format!("To call it, write `{} ()`.", source.text_of(*node)))
        }
        Expr::Var(_)
            if matches!(reason, Reason::Argument { .. })
                && call.is_some_and(|(callee, args)| {
                    source.declared_type(callee.into()).is_some_and(|ty| parameter_count(&ty) < args.len())
                }) =>
        {
            Some("To pass the result of a call, put the whole call in brackets.".into())
        }
        Expr::Var(_) => {
            Some(format!("It has not been given its {}.", if missing == 1 { "argument" } else { "arguments" }))
        }
        _ => {
            let (callee, args) = source.call(*node)?;
            if args.iter().any(|arg| is_tuple(arg.value)) {
                let takes = counted(args.len() + missing, "argument");
                return Some(format!(
                    "{} takes {takes} with spaces between them. A tuple counts as one.",
                    function_name(source, callee)
                ));
            }
            let takes = counted(args.len() + missing, "argument");
            Some(format!("{} takes {takes}, and here it is given only {}.", function_name(source, callee), args.len()))
        }
    }
}

fn narrowing(source: &Source<'_>, situation: &Situation) -> Option<String> {
    (source.level() == Level::Coerce && is(&situation.found, &FLOAT) && is(&situation.expected, &INT)).then(|| {
        "No coercion goes from `float` to `int`, since that loses the fraction. Write `int_of_float` to do so.".into()
    })
}

fn operators(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, reason, found, expected } = situation;
    let (operator, other) = match *reason {
        Reason::Argument { callee, .. } if is_operator_problem(source, callee) => (source.name(callee)?, found),
        Reason::Tail { .. } if !is(found, &LIST) && parameter_count(found) == 0 => {
            return Some("`::` puts one element in front of a list. To add one at the end, write `list @ [x]`.".into());
        }
        Reason::Element { of, .. } if is_cons(source, of) && is(found, &LIST) && !is(expected, &LIST) => {
            return Some("`::` puts one element in front of a list. To join two lists, use `@`.".into());
        }
        _ => (source.name(source.infix(*node)?.1)?, expected),
    };
    Some(match operator {
        "+" | "-" | "*" | "/" if is(other, &FLOAT) && source.level() != Level::Coerce => {
            format!("`{operator}` is for `int`s. For `float`s, use `{operator}.`.")
        }
        "+." | "-." | "*." | "/." | "**" if is(other, &INT) && is_int_literal(source, *node) => return None,
        "+." | "-." | "*." | "/." if is(other, &INT) => {
            format!("`{operator}` is for `float`s. For `int`s, use `{}`.", &operator[..1])
        }
        "+" | "@" if is(other, &STRING) => "To join strings, use `^`.".into(),
        "+" | "^" if is(other, &LIST) => "To join lists, use `@`.".into(),
        "^" if is(other, &FLOAT) => "`^` joins strings. For a power, use `**`.".into(),
        "@" if !is(other, &LIST) && std::ptr::eq(other, found) && parameter_count(found) == 0 => {
            "`@` joins two lists. For one element, write `[x]`, or `x :: list`.".into()
        }
        "!" if is(other, &BOOL) || parameter_count(other) > 0 => {
            "`!` reads a reference. To negate a `bool`, use `not`.".into()
        }
        "=" if is(other, &UNIT) && std::ptr::eq(other, expected) => "`=` compares. To assign, use `:=` or `<-`.".into(),
        _ => return None,
    })
}

fn is_operator_problem(source: &Source<'_>, callee: ExprId) -> bool {
    source.name(callee).is_some_and(|name| !name.starts_with(char::is_alphabetic) && name != "=")
}

fn is_int_literal(source: &Source<'_>, node: Node) -> bool {
    matches!(source.expr(node), Some(Expr::Literal(Literal::Int(_))))
}

/// `[1, 2]`
fn commas(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let is_comma_list = |node: Node| match source.expr(node) {
        Some(Expr::List(elements)) => {
            matches!(elements[..], [only] if matches!(source.item[only], Expr::Tuple(_)) && source.outer(only) == source.range(only))
        }
        _ => false,
    };
    let has_tuple = |ty: &Scheme| ty.heads().any(|head| *head == Head::Tuple);
    let mut nearby = source.item.exprs.iter().take(MAX_NEARBY).map(|(id, _)| id.into());
    (has_tuple(&situation.found) != has_tuple(&situation.expected) && nearby.any(is_comma_list))
        .then(|| "The elements of a list are separated by `;`. Commas make one tuple.".into())
}

fn values(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let Situation { node, found, expected, .. } = situation;
    let literal = if let Some(Expr::Literal(literal)) = source.expr(*node) { Some(literal) } else { None };
    Some(match literal {
        Some(Literal::Int(value)) if is(expected, &FLOAT) => format!("A `float` is written with a point: `{value}.0`."),
        Some(Literal::String(_)) if is(expected, &CHAR) => "A `char` is written in single quotes.".into(),
        Some(Literal::Char(_)) if is(expected, &STRING) => "A `string` is written in double quotes.".into(),
        _ if is_reference(found) && !is_reference(expected) => {
            "To read what a reference holds, put `!` before it.".into()
        }
        _ if is_reference(expected) && !is_reference(found) => {
            "Only a value made with `ref` can be assigned to, or read with `!`.".into()
        }
        _ if is(found, &STRING) && is(expected, &FORMAT) => {
            "A format must be written in place. To print a string, use the format `\"%s\"`.".into()
        }
        _ if is(found, &INT) && is(expected, &FLOAT) => "`float_of_int` turns an `int` into a `float`.".into(),
        _ => return None,
    })
}
