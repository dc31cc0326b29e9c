//! `GEN`: which of a `let`'s constraints its names carry, which wait for an outer `let`, and which are solved now.

use super::frame::Frame;
use super::graph::{Edge, EdgeId, Graph, is_same};
use super::join::Common;
use super::polarity::Polarity;
use crate::ty::{Bound, BoundKind, Store, Ty};
use rustc_hash::{FxHashMap, FxHashSet};

/// A scheme keeps at most this many plausibility pairs. The checks of the others still run.
const MAX_PAIRS: usize = 16;

/// A `let`'s bounds, then its plausibility pairs, found by the variables of its own that they mention.
struct Constraints {
    edges: Vec<EdgeId>,
    all: Vec<Bound<Ty>>,
    variables: Vec<Vec<Ty>>,
    mentions: FxHashMap<Ty, Vec<usize>>,
}

impl Constraints {
    fn new(graph: &Graph, store: &mut Store, frame: &mut Frame) -> Constraints {
        let edges = frame.edges(graph, store);
        let bound = |edge: Edge| Bound { kind: BoundKind::Subtype, lower: edge.lower, upper: edge.upper };
        let mut all: Vec<Bound<Ty>> = edges.iter().map(|&id| bound(graph.edge(id))).collect();
        all.extend(frame.pairs.iter().map(|pair| pair.to_bound(store, frame.outer + 1)));
        let (mut variables, mut mentions) = (Vec::new(), FxHashMap::<Ty, Vec<usize>>::default());
        for (index, bound) in all.iter().enumerate() {
            let sides = if bound.kind == BoundKind::Subtype { &[bound.lower, bound.upper][..] } else { &[bound.lower] };
            let mut own = store.free_vars(sides);
            own.retain(|&var| frame.owns(store, var));
            own.iter().for_each(|&var| mentions.entry(var).or_default().push(index));
            variables.push(own);
        }
        Constraints { edges, all, variables, mentions }
    }

    /// Those that the variables of a type lead to, in order.
    fn reached_from(&self, store: &mut Store, ty: Ty) -> Vec<usize> {
        let (mut reached, mut seen, mut pending) = (FxHashSet::default(), FxHashSet::default(), store.free_vars(&[ty]));
        while let Some(var) = pending.pop() {
            for &index in self.mentions.get(&var).filter(|_| seen.insert(var)).into_iter().flatten() {
                store.spend(4);
                pending.extend(reached.insert(index).then(|| &self.variables[index]).into_iter().flatten());
            }
        }
        let mut reached: Vec<usize> = reached.into_iter().collect();
        reached.sort_unstable();
        reached
    }

    fn keep_outside(&self, store: &mut Store, index: usize, outer: u32) {
        self.variables[index].iter().for_each(|&var| store.lower(var, outer));
    }
}

/// A computed value is made once, so its constraints must hold for one choice of their variables.
pub(super) fn restrict(graph: &Graph, store: &mut Store, frame: &mut Frame, ty: Ty) {
    let constraints = Constraints::new(graph, store, frame);
    if !constraints.all.is_empty() {
        let reached = constraints.reached_from(store, ty);
        reached.into_iter().for_each(|index| constraints.keep_outside(store, index, frame.outer));
    }
}

/// Keeps from generalisation the variables that outer ones determine: a join of them, or one between two of them.
pub(super) fn tie_to_outer(graph: &Graph, store: &mut Store, frame: &mut Frame, outputs: &[Ty]) {
    let edges = frame.edges(graph, store);
    if edges.is_empty() {
        return;
    }
    let polarity = Polarity::new(graph, store, frame.outer, outputs, &edges);
    let edges = || edges.iter().map(|&id| graph.edge(id));
    let capped: FxHashSet<Ty> =
        edges().filter(|edge| !frame.owns(store, edge.upper)).map(|edge| store.find(edge.lower)).collect();
    let mut seen = FxHashSet::default();
    for var in edges().map(|edge| edge.upper).filter(|&var| seen.insert(var)) {
        if !frame.owns(store, var) {
            continue;
        }
        let below: Vec<Ty> = graph.bounds(var).map(|(_, edge)| edge.lower).collect();
        let below = store.free_vars(&below);
        let outside = below.iter().filter(|&&lower| !frame.owns(store, lower)).count();
        if outside > 0 && (capped.contains(&var) || (outside == below.len() && !polarity.is_input(store, var))) {
            store.lower(var, frame.outer);
        }
    }
}

/// The constraints of each name. The rest go to the `let` around, and the pairs among them stay in the frame.
pub(super) fn quantify(graph: &mut Graph, store: &mut Store, frame: &mut Frame, names: &[Ty]) -> Vec<Vec<Bound<Ty>>> {
    let constraints = Constraints::new(graph, store, frame);
    if constraints.all.is_empty() {
        return Vec::new();
    }
    let mut is_carried = vec![false; constraints.all.len()];
    let mut carried = |&name: &Ty| {
        let (mut bounds, mut pairs) = (Vec::new(), Vec::new());
        let (mut reached, variables) = (constraints.reached_from(store, name), store.free_vars(&[name]));
        let places: FxHashMap<Ty, usize> = variables.into_iter().zip(0..).collect();
        reached.sort_by_key(|&index| places.get(&constraints.all[index].upper).copied().unwrap_or(usize::MAX));
        for index in reached {
            is_carried[index] = true;
            let bound = constraints.all[index];
            let is_new = bound.kind == BoundKind::Subtype || {
                let pair = [bound.lower, bound.upper].map(|ty| store.snapshot(ty));
                (pairs.len() < MAX_PAIRS && !pairs.contains(&pair)).then(|| pairs.push(pair)).is_some()
            };
            bounds.extend(is_new.then_some(bound));
        }
        bounds
    };
    let bounds = names.iter().map(&mut carried).collect();
    for index in (0..is_carried.len()).filter(|&index| !is_carried[index] && frame.depth > 1) {
        constraints.keep_outside(store, index, frame.outer);
    }
    for (&id, &is_carried) in constraints.edges.iter().zip(&is_carried) {
        if is_carried || frame.depth == 1 { graph.retire(id) } else { graph.pass_out(id) }
    }
    let mut pairs_carried = is_carried[constraints.edges.len()..].iter();
    frame.pairs.retain(|_| pairs_carried.next() == Some(&false));
    bounds
}

/// Solves every bound that mentions a variable that `must_go`, by giving its variable the best type that it has now.
pub(super) fn ground(graph: &mut Graph, store: &mut Store, frame: &mut Frame, must_go: impl Fn(&Store, Ty) -> bool) {
    while !store.is_exhausted() {
        let mut edges = frame.edges(graph, store);
        edges.retain(|&id| {
            let Edge { lower, upper, .. } = graph.edge(id);
            store.free_vars(&[lower, upper]).into_iter().any(|var| must_go(store, var))
        });
        if edges.is_empty() {
            return;
        }
        for id in edges {
            let var = graph.edge(id).upper;
            if !store.is_var(var) || store.find(var) != var {
                graph.retire(id);
            } else if graph.is_live(id) {
                ground_variable(graph, store, var);
            }
        }
    }
}

/// Takes one step: unifies the variable with those below it, or joins its lower bounds, or takes the only one.
fn ground_variable(graph: &mut Graph, store: &mut Store, var: Ty) {
    let bounds: Vec<(EdgeId, Edge)> = graph.bounds(var).collect();
    let (mut structures, mut common, mut has_variables) = (Vec::<EdgeId>::new(), Common::Nothing, false);
    store.spend(bounds.len());
    for &(id, edge) in bounds.iter().rev() {
        let lower = store.expand(edge.lower);
        if store.is_var(lower) {
            has_variables = true;
            graph.retire(id);
            let _ = graph.equate(store, lower, var);
        } else if structures.first().is_none_or(|&first| !is_same(store, graph.edge(first).lower, edge.lower)) {
            common = common.with(store, Common::of(store, Edge { lower, ..edge }));
            structures.push(id);
        }
    }
    match (common, &structures[..]) {
        _ if has_variables => {}
        (Common::Head(_), &[only]) => graph.take_bound(store, var, only),
        (Common::Head(_), _) => _ = graph.join_structures(store, var, &structures),
        _ => graph.widen(store, var, common),
    }
}
