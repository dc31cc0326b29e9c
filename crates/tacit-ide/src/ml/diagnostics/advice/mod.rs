//! One more sentence, for the clashes that come from a well-known misunderstanding.

mod calls;

pub(super) use calls::constructor_brackets;

use super::Source;
use super::clash::Situation;
use super::headline::is_cons;
use super::phrases::{capitalised, is_reference, parameter_count};
use tacit_hir::{Expr, ExprId, Literal, Node};
use tacit_types::ty::builtin::{BOOL, CHAR, FLOAT, FORMAT, INT, LIST, STRING, UNIT};
use tacit_types::ty::{ConData, Head, Scheme};
use tacit_types::{Level, Reason};

/// How many of an item's expressions are searched for the cause of a clash elsewhere in it.
const MAX_NEARBY: usize = 500;

pub(super) fn advice(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let rules = [
        missing_else,
        negative_argument,
        call_as_operand,
        calls::bare_constructor,
        calls::shape_of_call,
        calls::too_few_arguments,
        narrowing,
        operators,
        commas,
        values,
        calls::result_for_function,
    ];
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

/// `f -1`
fn negative_argument(source: &Source<'_>, situation: &Situation) -> Option<String> {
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

/// `f x - 1`
fn call_as_operand(source: &Source<'_>, situation: &Situation) -> Option<String> {
    let (left, operator, right) = source.infix(source.parent(situation.node)?)?;
    let last = source.call(left.into())?.1.last()?.value;
    let is_bare = situation.node == left.into() && source.outer(left) == source.range(left);
    let is_number = source.type_of(last).is_some_and(|ty| is(&ty, &INT));
    let operator = source.name(operator).filter(|name| matches!(*name, "+" | "-" | "*" | "/" | "mod"))?;
    let meant = source.quoted(last).and(source.quoted(right)).map(|_| source.outer(last).cover(source.outer(right)))?;
    (is_bare && is_number && !is(&situation.found, &FLOAT) && !source.text[meant].contains(['\n', '\r', '`'])).then(
        || format!("A call binds tighter than `{operator}`. To pass `{}`, put it in brackets.", &source.text[meant]),
    )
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
            let head = match source.parent(*node).and_then(|cons| source.expr(cons)) {
                Some(&Expr::Cons { head, .. }) => source.declared_type(head.into()),
                _ => None,
            };
            let instead = match head {
                Some(head) if is(&head, &LIST) => "To add one at the end, write `list @ [x]`.",
                Some(head) if is(&head, &STRING) && is(found, &STRING) => "To join strings, use `^`.",
                _ => "For a list of one element, write `[x]`.",
            };
            return Some(format!("`::` puts one element in front of a list. {instead}"));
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
        "+" if is_beside_number(source, *node) => return None,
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

/// Whether the other operand shows that arithmetic was meant.
fn is_beside_number(source: &Source<'_>, operand: Node) -> bool {
    let Some((left, _, right)) = source.parent(operand).and_then(|parent| source.infix(parent)) else { return false };
    let other = Node::from(if operand == left.into() { right } else { left });
    let operator = source.infix(other).and_then(|(_, operator, _)| source.name(operator));
    is_int_literal(source, other) || matches!(operator, Some("-" | "*" | "/" | "mod"))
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
