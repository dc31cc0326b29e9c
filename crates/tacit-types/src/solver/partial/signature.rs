//! A module's value suits a signature if it has a subtype of the type that is written there.

use super::frame::Frame;
use super::graph::{Edge, Graph};
use super::scheme::ground;
use crate::ty::{Bound, BoundKind, Store, Ty};
use tacit_hir::Node;

/// `found` and its `bounds` are an instance made at the store's level.
pub(crate) fn is_subtype(store: &mut Store, found: Ty, bounds: &[Bound<Ty>], expected: Ty) -> bool {
    let mut graph = Graph::default();
    let (mut frame, level) = (Frame::new(&graph, 1), store.level);
    let bounds = bounds.iter().filter(|bound| bound.kind == BoundKind::Subtype).map(|bound| (bound.lower, bound.upper));
    let goals =
        bounds.chain([(found, expected)]).map(|(lower, upper)| Edge { lower, upper, node: Node::Item, depth: 1 });
    graph.goals.extend(goals);
    let holds = graph.attempt(store, |_, _| Ok(())).is_ok();
    ground(&mut graph, store, &mut frame, |store, var| store.level_of(var) < level);
    holds
}
