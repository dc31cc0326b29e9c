//! One suspect expression, written another way or converted.

use super::guesses::{Guesses, Likelihood, PLACEHOLDER, insert};
use super::lists::element_text;
use crate::ml::diagnostics::is_reference;
use tacit_hir::{Expr, ExprId, Literal, Node};
use tacit_types::env::Entry;
use tacit_types::ty::ConData;
use tacit_types::ty::builtin::{BOOL, CHAR, FLOAT, INT, STRING, UNIT};

static CONVERSIONS: [(&ConData, &[&str]); 5] = [
    (&INT, &["float_of_int", "string_of_int"]),
    (&FLOAT, &["int_of_float", "string_of_float"]),
    (&BOOL, &["string_of_bool"]),
    (&CHAR, &["String.make 1", "Char.code"]),
    (&STRING, &["int_of_string", "float_of_string"]),
];

/// How many other variables are tried in place of one.
const MAX_VARIABLES: usize = 10;

pub(super) fn guess(guesses: &mut Guesses<'_>, node: Node) {
    let Node::Expr(expr) = node else { return };
    let source = guesses.source;
    let ty = source.type_of(expr).map(|ty| ty.expanded());
    let has_type = |con: &ConData| ty.as_ref().and_then(|ty| ty.head()).is_some_and(|head| head.is(con));
    let is_operator = source.name(expr).is_some_and(|name| !name.starts_with(|c: char| c.is_alphabetic() || c == '_'));
    if is_operator {
        return;
    }

    guesses.likelihood = Likelihood::Slip;
    literal(guesses, expr);
    let mut operands = vec![expr];
    source.item[expr].for_each_child(|child| operands.push(child));
    for &operand in operands.iter().take(4) {
        if source.type_of(operand).is_some_and(|ty| is_reference(&ty)) {
            guesses.rewrite("Read the reference", source.outer(operand), format!("!{}", guesses.as_argument(operand)));
        }
    }
    missing_else(guesses, node);

    guesses.likelihood = Likelihood::Repair;
    make_reference(guesses, expr);
    for function in CONVERSIONS.iter().filter(|(from, _)| has_type(from)).flat_map(|(_, functions)| *functions) {
        guesses.apply(&format!("Convert it with `{function}`"), function, expr);
    }
    if !has_type(&UNIT) {
        guesses.rewrite("Put it in a list", source.outer(expr), format!("[{}]", element_text(guesses, expr)));
        guesses.apply("Wrap it in `Some`", "Some", expr);
    }

    guesses.likelihood = Likelihood::Stab;
    if source.name(expr).is_some() {
        for binder in source.locals(node).into_iter().take(MAX_VARIABLES) {
            let name = source.item[binder].as_str();
            guesses.add(
                format!("Change `{}` to `{name}`", source.text_of(expr)),
                [guesses.replace(source.range(expr), name)],
            );
        }
    }
}

fn literal(guesses: &mut Guesses<'_>, expr: ExprId) {
    let (range, text) = (guesses.source.range(expr), guesses.source.text_of(expr));
    let inside = || text.get(1..text.len() - 1).unwrap_or_default();
    let (kind, other) = match &guesses.source.item[expr] {
        Expr::Literal(Literal::Int(value)) => ("a `float`", format!("{value}.0")),
        Expr::Literal(Literal::Float(value)) if value.fract() == 0.0 => ("an `int`", format!("{value}")),
        Expr::Literal(Literal::Char(_)) => ("a `string`", format!("\"{}\"", inside())),
        Expr::Literal(Literal::String(bytes)) if bytes.len() == 1 => ("a `char`", format!("'{}'", inside())),
        _ => return,
    };
    guesses.rewrite(&format!("Write it as {kind}"), range, other);
}

fn missing_else(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let lacking = source
        .ancestors(node)
        .take(8)
        .find(|&node| matches!(source.expr(node), Some(Expr::If { otherwise: None, .. })));
    let Some(&Expr::If { then, .. }) = lacking.and_then(|node| source.expr(node)) else { return };
    let (range, otherwise) = (source.outer(then), format!(" else {PLACEHOLDER}"));
    guesses.add("Add an `else` branch", [insert(range.end(), &otherwise)]);
    guesses.add("Add an `else` branch", [insert(range.start(), "("), insert(range.end(), format!("){otherwise}"))]);
}

/// `let n = 0 in n := 1`
fn make_reference(guesses: &mut Guesses<'_>, expr: ExprId) {
    let source = guesses.source;
    let binding = match source.meaning(expr.into()) {
        Some(Entry::Local(local)) => source.parent(local.binder).and_then(|pat| source.binding_of(pat)),
        _ => source.binding_of(expr.into()),
    };
    if let Some((_, binding)) = binding.filter(|(_, binding)| !binding.has_params) {
        guesses.apply(&format!("Define {} with `ref`", source.subject(binding.pat)), "ref", binding.value);
    }
}
