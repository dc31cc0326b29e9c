//! What belongs to one `let` while its values are inferred.

use super::graph::{EdgeId, Graph};
use super::plausible::Pair;
use crate::ty::{Store, Ty};

pub(super) struct Frame {
    /// 1 for a top-level definition.
    pub(super) depth: u32,
    /// The level around the `let`, known once it is left. Variables deeper than that are its own.
    pub(super) outer: u32,
    edges: Vec<EdgeId>,
    /// The first edge of the graph that `edges` has not been compared with.
    unseen: EdgeId,
    /// The checks whose types are not settled yet.
    pub(super) checks: Vec<usize>,
    /// Its part of the plausibility set.
    pub(super) pairs: Vec<Pair>,
}

impl Frame {
    pub(super) fn new(graph: &Graph, depth: u32) -> Frame {
        Frame { depth, outer: 0, edges: Vec::new(), unseen: graph.len(), checks: Vec::new(), pairs: Vec::new() }
    }

    /// Its bounds as they are now, oldest first.
    pub(super) fn edges(&mut self, graph: &Graph, store: &mut Store) -> Vec<EdgeId> {
        self.edges.extend(self.unseen..graph.len());
        self.unseen = graph.len();
        store.spend(self.edges.len());
        self.edges.retain(|&id| graph.is_live(id) && graph.edge(id).depth == self.depth);
        self.edges.clone()
    }

    pub(super) fn owns(&self, store: &Store, ty: Ty) -> bool {
        store.level_of(ty) > self.outer
    }
}
