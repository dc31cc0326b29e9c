//! Where to look for the fix of a clash.

use super::guesses::{Guesses, Likelihood};
use super::{brackets, calls, conversions, lists, operators, values};
use rustc_hash::FxHashSet;
use tacit_hir::Node;
use tacit_types::Problem;

/// Slips are looked for in this many of the item's nodes, nearest first.
const MAX_NODES: usize = 300;
/// Longer code is not copied into guesses.
const MAX_NODE_LENGTH: u32 = 4_000;

pub(super) fn guess(guesses: &mut Guesses<'_>, problem: &Problem) {
    let source = guesses.source;
    let blamed = [problem.node].into_iter().chain(problem.blame.as_ref().map(|blame| blame.place));
    let others = problem.suspects.iter().copied().chain(problem.blame.as_ref().map(|blame| blame.noticed));
    let suspects = distinct(blamed.chain(others));
    let near = distinct(suspects.iter().flat_map(|&node| source.ancestors(node).take(3)));
    let mut far: Vec<Node> = source
        .item
        .exprs
        .iter()
        .map(|(id, _)| id.into())
        .chain(source.item.pats.iter().map(|(id, _)| id.into()))
        .collect();
    let here = u32::from(source.range(problem.node).start());
    far.sort_by_key(|&node| here.abs_diff(source.range(node).start().into()));
    far.truncate(MAX_NODES);
    let is_small = |node: &Node| u32::from(source.outer(*node).len()) <= MAX_NODE_LENGTH;

    for node in near.iter().copied().filter(is_small) {
        guesses.likelihood = Likelihood::Slip;
        lists::separators(guesses, node);
        slips(guesses, node, Likelihood::Slip);
        repairs(guesses, node, Likelihood::Repair);
    }
    for node in near.iter().copied().filter(is_small) {
        calls::missing_arguments(guesses, node);
    }
    for node in suspects.iter().copied().filter(is_small) {
        values::guess(guesses, node);
    }
    guesses.likelihood = Likelihood::Slip;
    conversions::guess(guesses, problem);
    far.iter().for_each(|&node| lists::separators(guesses, node));
    lists::in_earlier_definitions(guesses, &far);

    for node in far.into_iter().filter(is_small) {
        slips(guesses, node, Likelihood::Repair);
        repairs(guesses, node, Likelihood::Stab);
    }
}

fn slips(guesses: &mut Guesses<'_>, node: Node, likelihood: Likelihood) {
    guesses.likelihood = likelihood;
    brackets::guess(guesses, node);
    operators::slips(guesses, node);
    calls::tuples(guesses, node);
    calls::missing_separator(guesses, node);
}

fn repairs(guesses: &mut Guesses<'_>, node: Node, likelihood: Likelihood) {
    guesses.likelihood = likelihood;

    calls::swaps(guesses, node);
    lists::shapes(guesses, node);
    operators::repairs(guesses, node);
    calls::extra_arguments(guesses, node);
    calls::missing_operator(guesses, node);
}

fn distinct(nodes: impl Iterator<Item = Node>) -> Vec<Node> {
    let mut seen = FxHashSet::default();
    nodes.filter(|&node| seen.insert(node)).collect()
}
