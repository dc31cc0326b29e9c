//! Lists: their separators, and an element taken for a list.

use super::guesses::Guesses;
use crate::ml::diagnostics::Source;
use tacit_hir::{Expr, Node, Pat};
use tacit_types::env::{Entry, Value};
use tacit_types::ty::builtin;

/// The elements of a list or an array that is written out.
fn elements(source: &Source<'_>, node: Node) -> Option<Vec<Node>> {
    match (node, source.expr(node)) {
        (_, Some(Expr::List(all) | Expr::Array(all))) => Some(all.iter().map(|&id| id.into()).collect()),
        (Node::Pat(id), _) if let Pat::List(all) | Pat::Array(all) = &source.item[id] => {
            Some(all.iter().map(|&id| id.into()).collect())
        }
        _ => None,
    }
}

pub(super) fn components(source: &Source<'_>, node: Node) -> Option<Vec<Node>> {
    match (node, source.expr(node)) {
        (_, Some(Expr::Tuple(all))) => Some(all.iter().map(|&id| id.into()).collect()),
        (Node::Pat(id), _) if let Pat::Tuple(all) = &source.item[id] => Some(all.iter().map(|&id| id.into()).collect()),
        _ => None,
    }
}

/// `[a, b]` for `[a; b]`, `(a; b)` for `(a, b)`, and `[h :: t]` for `h :: t`.
pub(super) fn separators(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    if let Some(Expr::Sequence(steps)) = source.expr(node).filter(|_| source.text[source.outer(node)].starts_with('('))
    {
        let semicolons = steps.windows(2).filter_map(|pair| guesses.find(guesses.between(pair[0], pair[1]), ";"));
        let edits: Vec<_> = semicolons.map(|range| guesses.replace(range, ",")).collect();
        guesses.add("Separate the parts of the tuple with `,`", edits);
    }
    let Some(elements) = elements(source, node) else { return };
    let tuples = elements
        .iter()
        .filter(|&&element| !guesses.has_brackets(element))
        .filter_map(|&element| components(source, element));
    let gaps: Vec<_> = tuples.flat_map(|parts| (1..parts.len()).map(move |at| (parts[at - 1], parts[at]))).collect();
    let edits: Vec<_> = gaps
        .into_iter()
        .filter_map(|(a, b)| guesses.find(guesses.between(a, b), ","))
        .map(|comma| guesses.replace(comma, ";"))
        .collect();
    guesses.add("Separate the elements with `;`", edits);
    if let [Node::Pat(only)] = elements[..]
        && let Pat::Cons { .. } = source.item[only]
    {
        guesses.rewrite("Use round brackets", source.range(node), format!("({})", source.text_of(only)));
    }
}

/// A list with commas is often defined in one item, and fails in another.
pub(super) fn in_earlier_definitions(guesses: &mut Guesses<'_>, nodes: &[Node]) {
    let source = guesses.source;
    let is_list =
        |value: &Value| value.scheme.head().is_some_and(|head| head.is(&builtin::LIST) || head.is(&builtin::ARRAY));
    for &node in nodes {
        let Some(Entry::Value(value)) = source.meaning(node) else { continue };
        if !is_list(value) {
            continue;
        }
        let Some((item, _)) = source.snapshot.analysis.locate(value.origin) else { continue };
        let definition = Source::new(source.snapshot, item);
        let mut there = Guesses::new(&definition);
        item.item.exprs.iter().take(200).for_each(|(id, _)| separators(&mut there, id.into()));
        for guess in there.finish() {
            guesses.add_in_file(format!("{} in `{}`", guess.title, source.text_of(node)), guess.edits);
        }
    }
}

/// An element where a list belongs, or the other way round.
pub(super) fn shapes(guesses: &mut Guesses<'_>, node: Node) {
    let source = guesses.source;
    let mut listed =
        |expr| guesses.rewrite("Put it in a list", source.outer(expr), format!("[{}]", element_text(guesses, expr)));
    match source.expr(node) {
        Some(&Expr::Cons { head, tail }) => {
            listed(tail);
            if let Some(cons) = guesses.find(guesses.between(head, tail), "::") {
                let last = format!("[{}]", element_text(guesses, tail));
                guesses.add(
                    "Add the element at the end, with `@ [...]`",
                    [guesses.replace(cons, "@"), guesses.replace(source.outer(tail), last)],
                );
            }
            let swapped =
                [(head, tail), (tail, head)].map(|(a, b)| guesses.replace(source.outer(a), guesses.written(b)));
            guesses.add("Swap the two sides of `::`", swapped);
        }
        Some(Expr::List(elements)) if let [only] = elements[..] => {
            guesses.rewrite("Remove the square brackets", source.range(node), guesses.as_argument(only));
        }
        _ => {
            if let Some((left, _, right)) =
                source.infix(node).filter(|(_, operator, _)| source.name(*operator) == Some("@"))
            {
                listed(right);
                listed(left);
            }
        }
    }
}

/// Without its brackets, unless that would let a `;` or a `,` loose in the list.
pub(super) fn element_text<'a>(guesses: &Guesses<'a>, expr: tacit_hir::ExprId) -> &'a str {
    let needs_brackets = matches!(guesses.source.item[expr], Expr::Sequence(_) | Expr::Tuple(_));
    if needs_brackets { guesses.written(expr) } else { guesses.source.text_of(expr) }
}
