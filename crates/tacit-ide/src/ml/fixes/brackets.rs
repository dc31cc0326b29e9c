//! Brackets that are missing, or in the wrong place.

use super::guesses::{Guesses, surround};
use crate::TextRange;
use crate::ml::diagnostics::{arms, parameter_count};
use tacit_hir::{Expr, ExprId, Node};

/// A call with more arguments is not regrouped.
pub(super) const MAX_ARGUMENTS: usize = 8;

pub(super) fn guess(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let Node::Expr(id) = node else { return };
    match source.item[id] {
        Expr::Cons { head, tail } => operand_as_argument(guesses, head, tail, false),
        Expr::Match { .. } | Expr::Function(_) | Expr::Try { .. } => inner_match(guesses, id),
        _ => {}
    }
    if let Some((left, operator, right)) = source.infix(node) {
        operand_as_argument(guesses, left, right, matches!(source.name(operator), Some("-" | "-.")));
    }
    if let Some((_, args)) = source.call(node).filter(|(_, args)| args.len() <= MAX_ARGUMENTS) {
        let args: Vec<ExprId> = args.iter().map(|arg| arg.value).collect();
        nested_call(guesses, &args);
        for &arg in &args {
            swallowed_arguments(guesses, arg);
        }
    }
}

fn bracket(guesses: &mut Guesses<'_>, range: TextRange) {
    let text = &guesses.source.text[range];
    let is_short = text.len() <= 30 && !text.contains(['\n', '\r', '`']);
    let title = if is_short { format!("Add brackets: `({text})`") } else { "Add brackets around the argument".into() };
    guesses.add(title, surround(range, "(", ")"));
}

/// `f x - 1` for `f (x - 1)`, and `f -1` for `f (-1)`. In `f x - 1 y`, the right operand is the call `1 y`.
fn operand_as_argument(guesses: &mut Guesses<'_>, mut left: ExprId, right: ExprId, is_minus: bool) {
    let source = guesses.source;
    let gap = guesses.between(left, right);
    // In `n * f n - 1`, the call is the last operand of the left side.
    while let Some((.., last)) = source.infix(left.into()).filter(|_| !guesses.has_brackets(left)) {
        left = last;
    }
    if guesses.has_brackets(left) {
        return;
    }
    let first_of_right = source.call(right.into()).filter(|_| !guesses.has_brackets(right)).map(|(first, _)| first);
    let ends = [right].into_iter().chain(first_of_right).map(|end| source.outer(end).end());
    let operator = guesses.find(gap, "-").filter(|_| is_minus).map(|minus| minus.start());
    let is_sign = source.text[gap].starts_with(' ') && !source.text[gap].ends_with(' ');
    let last_argument =
        source.call(left.into()).and_then(|(_, args)| args.last()).map(|arg| source.outer(arg.value).start());
    let starts =
        if is_sign { [operator, last_argument] } else { [last_argument, operator.filter(|_| last_argument.is_none())] };
    for end in ends {
        starts.into_iter().flatten().for_each(|start| bracket(guesses, TextRange::new(start, end)));
    }
}

/// `f g x` for `f (g x)`
fn nested_call(guesses: &mut Guesses<'_>, args: &[ExprId]) {
    let source = guesses.source;
    for (first, &function) in args.iter().enumerate() {
        let takes = match source.item[function] {
            Expr::Constructor { arg: None, .. } => 1,
            _ => source.type_of(function).map_or(0, |ty| if ty.head().is_none() { 2 } else { parameter_count(&ty) }),
        };
        for &last in args[first + 1..].iter().take(takes).rev() {
            bracket(guesses, source.outer(function).cover(source.outer(last)));
        }
    }
}

/// `f (x y)` for `f x y`, and `f (g x y)` for `f (g x) y`.
fn swallowed_arguments(guesses: &mut Guesses<'_>, arg: ExprId) {
    let source = guesses.source;
    let Some((function, inner)) = source.call(arg.into()).filter(|(_, inner)| inner.len() <= MAX_ARGUMENTS) else {
        return;
    };
    let whole = source.range(arg);
    guesses.rewrite("Remove the brackets", source.outer(arg), source.text_of(arg).into());
    for kept in inner[..inner.len() - 1].iter().rev() {
        let end = source.outer(kept.value).end();
        let [call, rest] = [source.outer(function).cover_offset(end), TextRange::new(end, whole.end())]
            .map(|range| &source.text[range]);
        guesses.rewrite("Move the closing bracket", source.outer(arg), format!("({call}){rest}"));
    }
}

/// A `match` at the end of an arm takes all the arms that follow. Those that are less indented were not meant for it.
pub(super) fn inner_match(guesses: &mut Guesses<'_>, inner: ExprId) {
    let source = guesses.source;
    let is_match = |node: Node| matches!(node, Node::Expr(id) if !arms(source, id).is_empty());
    let end = source.range(inner).end();
    if guesses.has_brackets(inner)
        || !source
            .ancestors(inner.into())
            .skip(1)
            .take(20)
            .any(|outer| is_match(outer) && source.range(outer).end() == end)
    {
        return;
    }
    let column = |node: Node| {
        source.text[..source.outer(node).start().into()]
            .bytes()
            .rev()
            .take_while(|byte| !b"\r\n".contains(byte))
            .take(200)
            .count()
    };
    let mut splits: Vec<_> = arms(source, inner).windows(2).take(20).collect();
    splits.sort_by_key(|pair| column(pair[1].pat.into()) >= column(pair[0].pat.into()));
    for pair in splits.into_iter().take(4) {
        let range = TextRange::new(source.range(inner).start(), source.outer(pair[0].body).end());
        guesses.add("Put brackets around the inner `match`", surround(range, "(", ")"));
    }
}
