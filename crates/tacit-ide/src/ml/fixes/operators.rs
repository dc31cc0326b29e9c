//! One operator for another.

use super::guesses::{Guesses, insert};
use crate::TextEdit;
use tacit_hir::{Expr, Literal, Node, Notation};

/// Each operator, and those that it is mistaken for.
const CONFUSED: &[(&str, &[&str])] = &[
    ("+", &["+.", "^", "@"]),
    ("-", &["-."]),
    ("*", &["*."]),
    ("/", &["/."]),
    ("+.", &["+"]),
    ("-.", &["-"]),
    ("*.", &["*"]),
    ("/.", &["/"]),
    ("^", &["@", "**"]),
    ("@", &["::", "^"]),
    ("=", &[":=", "<-"]),
    (":=", &["<-"]),
];

pub(super) fn slips(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let mut change = |range, others: &[&str]| {
        for other in others {
            guesses.add(format!("Change `{}` to `{other}`", &source.text[range]), [guesses.replace(range, *other)]);
        }
    };
    match source.expr(node) {
        Some(&Expr::Cons { head, tail }) => {
            if let Some(range) = guesses.find(guesses.between(head, tail), "::") {
                for other in ["@", "^"] {
                    guesses.add(format!("Change `::` to `{other}`"), [guesses.replace(range, other)]);
                }
            }
        }
        Some(&Expr::Apply { func, ref args, notation: Notation::Prefix }) => match source.name(func) {
            Some("~-") => change(source.range(func), &["-."]),
            Some("~-.") => change(source.range(func), &["-"]),
            Some("!") => {
                guesses.add("Change `!` to `not`", [guesses.replace(source.range(func), "not")]);
                guesses.rewrite("Remove the `!`", source.range(node), guesses.as_argument(args[0].value));
            }
            _ => {}
        },
        Some(&Expr::Apply { func, notation: Notation::Infix, .. }) => {
            let confused = CONFUSED.iter().find(|(operator, _)| Some(*operator) == source.name(func));
            change(source.range(func), confused.map_or(&[], |(_, others)| others));
        }
        _ => {}
    }
    if is_arithmetic(guesses, node) {
        whole_formula(guesses, node);
    }
}

pub(super) fn repairs(guesses: &mut Guesses<'_>, node: Node) {
    if guesses.source.infix(node).is_some_and(|(_, operator, _)| guesses.source.name(operator) == Some("+")) {
        let terms = formula(guesses, node).into_iter().filter_map(|node| guesses.source.infix(node));
        let pluses: Vec<_> = terms
            .map(|(_, operator, _)| operator)
            .filter(|&operator| guesses.source.name(operator) == Some("+"))
            .collect();
        for other in ["^", "@"] {
            let edits: Vec<_> = pluses.iter().map(|&plus| guesses.replace(guesses.source.range(plus), other)).collect();
            guesses.add(format!("Change each `+` to `{other}`"), edits);
        }
    }
}

fn is_arithmetic(guesses: &Guesses<'_>, node: Node) -> bool {
    let operator = guesses.source.infix(node).and_then(|(_, operator, _)| guesses.source.name(operator));
    matches!(operator, Some("+" | "-" | "*" | "/" | "+." | "-." | "*." | "/." | "**"))
}

/// The operations and operands of the whole piece of arithmetic that `node` is in.
fn formula(guesses: &Guesses<'_>, node: Node) -> Vec<Node> {
    const MAX_PARTS: usize = 100;
    let around = guesses.source.ancestors(node).take_while(|&node| is_arithmetic(guesses, node));
    let mut parts: Vec<Node> = around.take(MAX_PARTS).last().into_iter().collect();
    for index in 0..MAX_PARTS {
        let Some(&part) = parts.get(index) else { break };
        if let Some((left, _, right)) = guesses.source.infix(part).filter(|_| is_arithmetic(guesses, part)) {
            parts.extend([Node::from(left), right.into()]);
        }
    }
    parts
}

/// Makes every operator and number of a formula a `float`'s, or an `int`'s.
fn whole_formula(guesses: &mut Guesses<'_>, node: Node) {
    let (source, mut floats, mut ints) = (guesses.source, Vec::<TextEdit>::new(), Vec::new());
    for part in formula(guesses, node) {
        match (
            source.expr(part),
            source.infix(part).map(|(_, operator, _)| (source.range(operator), source.text_of(operator))),
        ) {
            (_, Some((range, operator @ ("+" | "-" | "*" | "/")))) => {
                floats.push(guesses.replace(range, format!("{operator}.")))
            }
            (_, Some((range, operator @ ("+." | "-." | "*." | "/.")))) => {
                ints.push(guesses.replace(range, &operator[..1]))
            }
            (Some(Expr::Literal(Literal::Int(_))), _) => floats.push(insert(source.range(part).end(), ".0")),
            (Some(&Expr::Literal(Literal::Float(value))), _) if value.fract() == 0.0 && value.abs() < 1e15 => {
                ints.push(guesses.replace(source.range(part), format!("{value}")));
            }
            _ => {}
        }
    }
    for (kind, edits) in [("float", floats), ("int", ints)].into_iter().filter(|(_, edits)| edits.len() > 1) {
        guesses.add(format!("Use `{kind}` operators and numbers in this formula"), edits);
    }
}
