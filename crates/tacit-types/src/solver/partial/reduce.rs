//! Reduces a `let`'s constraints to the fewest that give its names the same types.

use super::frame::Frame;
use super::graph::{Edge, EdgeId, Graph, is_same};
use super::join::Joiner;
use super::polarity::Polarity;
use super::record::PartialRule;
use crate::ty::{Store, Ty};
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// With more bounds than this, none is compared with all the others.
const FEW: usize = 200;

/// `outputs` are the types of the names, and all else that is read later.
pub(super) fn reduce(graph: &mut Graph, store: &mut Store, frame: &mut Frame, outputs: &[Ty]) {
    let (mut empty, mut shown) = (Vec::new(), None);
    while !store.is_exhausted() {
        let edges = frame.edges(graph, store);
        if edges.is_empty() && empty.is_empty() {
            return;
        }
        let mut polarity = Polarity::new(graph, store, frame.outer, outputs, &edges);
        if Joiner::sweep((graph, store), &mut polarity, (frame.outer, &edges), &mut empty) {
            continue;
        }
        let (needed, idle): (Vec<EdgeId>, Vec<EdgeId>) =
            edges.iter().partition(|&&id| polarity.feeds_output(store, graph.edge(id).upper));
        let mut pass = Pass { graph, store, polarity: &polarity, edges: &needed };
        if !(pass.merge_inputs() || pass.collapse_cycles() || pass.merge_outputs() || pass.drop_implied()) {
            shown = Some((polarity, idle));
            break;
        }
    }
    if let Some((polarity, idle)) = shown {
        drop_idle(graph, store, &polarity, &idle, &empty);
    }
}

struct Pass<'a> {
    graph: &'a mut Graph,
    store: &'a mut Store,
    polarity: &'a Polarity,
    edges: &'a [EdgeId],
}

impl Pass<'_> {
    /// The bounds between two variables.
    fn links(&self) -> impl DoubleEndedIterator<Item = Edge> {
        let edges = self.edges.iter().map(|&id| self.graph.edge(id)).filter(|edge| self.store.is_var(edge.lower));
        edges.map(|edge| Edge { lower: self.store.find(edge.lower), upper: self.store.find(edge.upper), ..edge })
    }

    /// An input is as good as its one upper bound, and as another input with the same upper bounds.
    fn merge_inputs(&mut self) -> bool {
        let (mut order, mut uppers) = (Vec::new(), FxHashMap::<Ty, Vec<Ty>>::default());
        for edge in self.links().rev().filter(|edge| !self.polarity.is_output(self.store, edge.lower)) {
            let uppers = uppers.entry(edge.lower).or_default();
            order.extend(uppers.is_empty().then_some(edge));
            uppers.push(edge.upper);
        }
        let (mut changed, mut twins) = (false, FxHashMap::default());
        for edge in order {
            let above = uppers[&edge.lower].iter().map(|&upper| self.store.find(upper));
            let above = as_set(above.filter(|&upper| upper != edge.lower));
            let target = match above[..] {
                [] => continue,
                [only] => only,
                _ => *twins.entry(above).or_insert(edge.lower),
            };
            changed |= self.merge(edge, target);
        }
        changed
    }

    /// Two outputs with the same lower bounds are one.
    fn merge_outputs(&mut self) -> bool {
        let (mut changed, mut seen, mut twins) = (false, FxHashSet::default(), FxHashMap::default());
        let mut atoms = FxHashMap::default();
        for &id in self.edges {
            let edge = self.graph.edge(id);
            let (var, store) = (edge.upper, &*self.store);
            if store.find(var) == var && !self.polarity.is_input(store, var) && seen.insert(var) {
                let below = self.graph.bounds(var).map(|(_, edge)| store.find(edge.lower)).map(|lower| {
                    let atom = store.head(lower).filter(|_| store.args(lower).is_empty());
                    atom.map_or(lower, |head| *atoms.entry(head.clone()).or_insert(lower))
                });
                let twin = *twins.entry(as_set(below)).or_insert(var);
                changed |= self.merge(Edge { lower: var, ..edge }, twin);
            }
        }
        changed
    }

    fn merge(&mut self, edge: Edge, target: Ty) -> bool {
        let target = self.store.find(target);
        if target == edge.lower {
            return false;
        }
        self.graph.recorder.rule(self.store, PartialRule::Merge, Edge { upper: target, ..edge });
        self.graph.assign(self.store, edge.lower, target).is_ok()
    }

    fn collapse_cycles(&mut self) -> bool {
        if self.edges.len() < 2 {
            return false;
        }
        let links: DiGraphMap<Ty, ()> = self.links().map(|edge| (edge.lower, edge.upper)).collect();
        self.store.spend(8 * self.edges.len());
        let mut changed = false;
        for cycle in petgraph::algo::kosaraju_scc(&links) {
            for &var in &cycle[1..] {
                changed |= self.graph.equate(self.store, var, cycle[0]).is_ok();
            }
        }
        changed
    }

    /// Drops the bounds that follow from the others.
    fn drop_implied(&mut self) -> bool {
        let mut changed = false;
        for &id in self.edges.iter().filter(|_| (2..=FEW).contains(&self.edges.len())) {
            if self.is_implied(id) {
                self.graph.retire(id);
                changed = true;
            }
        }
        changed
    }

    fn is_implied(&mut self, id: EdgeId) -> bool {
        let Edge { lower, upper, depth, .. } = self.graph.edge(id);
        let (mut seen, mut pending) = (FxHashSet::default(), vec![upper]);
        while let Some(var) = pending.pop().map(|var| self.store.find(var)) {
            let bounds = self.graph.bounds(var).take_while(|(_, edge)| edge.depth == depth).take(FEW);
            for (_, edge) in bounds.filter(|&(other, _)| other != id) {
                self.store.spend(1);
                if is_same(self.store, edge.lower, lower) {
                    return true;
                }
                pending.extend(seen.insert(edge.lower).then_some(edge.lower));
            }
        }
        false
    }
}

fn as_set(types: impl Iterator<Item = Ty>) -> Vec<Ty> {
    let mut set: Vec<Ty> = types.collect();
    set.sort_unstable();
    set.dedup();
    set
}

/// Drops the bounds that no output depends on. The variables that they leave without any meaning take the types that
/// a reader expects: `x = y` compares two values of one type, and the `[]` in `[[]; [1]]` is an `int list`.
fn drop_idle(graph: &mut Graph, store: &mut Store, polarity: &Polarity, idle: &[EdgeId], empty: &[Edge]) {
    for &id in idle {
        let Edge { lower, upper, .. } = graph.edge(id);
        // That an outer variable is below `any` is for its own `let` to show.
        if store.is_var(upper) || !store.is_var(lower) || store.level_of(lower) > store.level {
            graph.retire(id);
        }
    }
    let is_idle = |store: &Store, ty: Ty| store.is_var(ty) && !polarity.feeds_output(store, ty);
    for edge in idle.iter().rev().map(|&id| graph.edge(id)) {
        let (lower, upper) = (store.find(edge.lower), store.find(edge.upper));
        if lower != upper && is_idle(store, lower) && (is_idle(store, upper) || !store.is_var(upper)) {
            let _ = store.unify(lower, upper);
        }
    }
    for edge in empty.iter().rev() {
        let (lower, upper) = (store.find(edge.lower), store.find(edge.upper));
        if lower != upper && is_idle(store, lower) && !polarity.is_input(store, lower) {
            let _ = store.assign(lower, upper);
        }
    }
}
