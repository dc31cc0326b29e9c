//! Solving atomic constraints on their graph (the paper's section 3.4), in time linear but for sorting.

use super::flows::{Edge, Flows};
use super::order::Direction;
use super::record::CoerceRule;
use crate::Reason;
use crate::ty::builtin::{FLOAT, INT};
use crate::ty::{Head, MismatchKind, Store, Ty, TyCon};
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A variable, or a cycle of them.
#[derive(Default)]
struct Vertex {
    /// The edges to what is above it, and to what is below it.
    edges: [SmallVec<[Edge; 2]>; 2],
    is_visited: bool,
    /// The infimum of the base types above it, while that is being passed down.
    ceiling: Option<TyCon>,
}

struct Graph<'a> {
    edges: &'a [Edge],
    /// Each below all that it has an edge to.
    vars: Vec<Ty>,
    vertices: Vec<Vertex>,
    position: FxHashMap<Ty, usize>,
}

fn far_end(edge: &Edge, direction: Direction) -> Ty {
    if direction == Direction::Up { edge.upper } else { edge.lower }
}

fn base(store: &Store, ty: Ty) -> Option<TyCon> {
    store.head(ty)?.con().cloned()
}

impl Graph<'_> {
    /// The variables not yet visited that can be reached from these, lowest first.
    fn reach(&mut self, from: impl Iterator<Item = Ty>, direction: Direction) -> Vec<usize> {
        let (mut pending, mut reached): (Vec<Ty>, _) = (from.collect(), Vec::new());
        while let Some(ty) = pending.pop() {
            if let Some(&at) = self.position.get(&ty)
                && !std::mem::replace(&mut self.vertices[at].is_visited, true)
            {
                reached.push(at);
                pending.extend(self.neighbours(at, direction));
            }
        }
        reached.sort_unstable();
        reached
    }

    fn neighbours(&self, at: usize, direction: Direction) -> impl Iterator<Item = Ty> {
        self.vertices[at].edges[direction as usize].iter().map(move |edge| far_end(edge, direction))
    }

    fn next_to(&self, vertices: &[usize], direction: Direction) -> Vec<Ty> {
        vertices.iter().flat_map(|&at| self.neighbours(at, direction)).collect()
    }
}

impl Flows<'_> {
    pub(super) fn resolve(&mut self, store: &mut Store, edges: &[Edge]) {
        if edges.is_empty() || store.is_exhausted() {
            return;
        }
        self.draw(store, CoerceRule::Graph, edges, &[], false);
        let mut graph = self.collapse_cycles(store, edges);
        let next_to_base = |direction| {
            let (near, far): (Direction, Direction) = direction;
            edges
                .iter()
                .filter(|edge| !store.is_var(far_end(edge, near)))
                .map(|edge| far_end(edge, far))
                .collect::<Vec<Ty>>()
        };
        let (mut above, mut below) =
            (next_to_base((Direction::Down, Direction::Up)), next_to_base((Direction::Up, Direction::Down)));
        while !above.is_empty() || !below.is_empty() {
            let raised = graph.reach(above.into_iter(), Direction::Up);
            raised.iter().for_each(|&at| self.assign(store, &graph, at));
            let from = below.into_iter().chain(graph.next_to(&raised, Direction::Down));
            let capped = graph.reach(from, Direction::Down);
            capped.iter().rev().for_each(|&at| self.find_ceiling(store, &mut graph, at));
            // Lowest first, so that a supremum is taken as soon as there is one: the least solution.
            capped.iter().for_each(|&at| self.assign(store, &graph, at));
            (above, below) = (graph.next_to(&capped, Direction::Up), Vec::new());
        }
        self.unify_components(store, &graph);
    }

    fn collapse_cycles<'a>(&mut self, store: &mut Store, edges: &'a [Edge]) -> Graph<'a> {
        let (mut variables, mut nodes) = (DiGraph::<Ty, ()>::default(), FxHashMap::default());
        for edge in edges {
            let node = |ty| store.is_var(ty).then(|| *nodes.entry(ty).or_insert_with(|| variables.add_node(ty)));
            if let [Some(lower), Some(upper)] = [edge.lower, edge.upper].map(node) {
                variables.add_edge(lower, upper, ());
            }
        }
        let mut graph = Graph { edges, vars: Vec::new(), vertices: Vec::new(), position: FxHashMap::default() };
        for cycle in petgraph::algo::kosaraju_scc(&variables).into_iter().rev() {
            let members: SmallVec<[Ty; 1]> = cycle.into_iter().map(|node| variables[node]).collect();
            members.windows(2).for_each(|pair| _ = store.unify(pair[0], pair[1]));
            if members.len() > 1 {
                self.draw(store, CoerceRule::CycleElim, edges, &members, false);
            }
            graph.position.extend(members.iter().map(|&member| (member, graph.vars.len())));
            graph.vars.push(store.find(members[0]));
            graph.vertices.push(Vertex::default());
        }
        for &edge in edges.iter().filter(|edge| store.find(edge.lower) != store.find(edge.upper)) {
            for (near, direction) in [(edge.lower, Direction::Up), (edge.upper, Direction::Down)] {
                graph
                    .position
                    .get(&near)
                    .into_iter()
                    .for_each(|&at| graph.vertices[at].edges[direction as usize].push(edge));
            }
        }
        graph
    }

    /// The supremum of what is below a variable, or the infimum of what is above it. An `Err` has the edge that left none.
    fn bound(
        &self,
        store: &Store,
        graph: &Graph<'_>,
        at: usize,
        direction: Direction,
    ) -> Result<Option<TyCon>, (TyCon, Edge)> {
        let side = if direction == Direction::Up { Direction::Down } else { Direction::Up };
        let mut bound: Option<TyCon> = None;
        for edge in &graph.vertices[at].edges[side as usize] {
            let end = far_end(edge, side);
            let ceiling =
                || graph.vertices[*graph.position.get(&end)?].ceiling.clone().filter(|_| side == Direction::Up);
            if let Some(next) = base(store, end).or_else(ceiling) {
                let known = bound.unwrap_or_else(|| next.clone());
                bound = Some(self.order.extremum(direction, &known, &next).ok_or((known, *edge))?);
            }
        }
        Ok(bound)
    }

    /// Where there is no infimum, `assign` reports the bound that the one kept here misses.
    fn find_ceiling(&self, store: &Store, graph: &mut Graph<'_>, at: usize) {
        graph.vertices[at].ceiling =
            self.bound(store, graph, at, Direction::Down).unwrap_or_else(|(known, _)| Some(known));
    }

    fn assign(&mut self, store: &mut Store, graph: &Graph<'_>, at: usize) {
        let (var, vertex) = (graph.vars[at], &graph.vertices[at]);
        let (rule, chosen, mut failure) = match self.bound(store, graph, at, Direction::Up) {
            Ok(None) => (CoerceRule::AssignInf, vertex.ceiling.clone(), None),
            Ok(supremum) => (CoerceRule::AssignSup, supremum, None),
            Err((known, edge)) => (CoerceRule::AssignSup, Some(known), Some(edge)),
        };
        let Some(mut chosen) = chosen else { return };
        let [above, _] = &vertex.edges;
        let is_operator = |edge: &Edge| {
            self.all[edge.flow].reason == Reason::Instance && store.head(edge.upper).is_some_and(|head| head.is(&FLOAT))
        };
        let float = TyCon::Builtin(&FLOAT);
        if !chosen.is(&INT) && above.iter().any(is_operator) && self.order.is_below(&chosen, &float) {
            chosen = float;
        }
        let is_missed =
            |edge: &&Edge| base(store, edge.upper).is_some_and(|upper| !self.order.is_below(&chosen, &upper));
        // An operand that is too large is a better place than its operator.
        let too_large = vertex.edges[1].iter().find(|edge| {
            base(store, edge.lower).is_some_and(|lower| !self.order.is_below(&lower, &TyCon::Builtin(&FLOAT)))
        });
        match (above.iter().find(is_missed), too_large) {
            (Some(missed), Some(&operand)) if is_operator(missed) => {
                (chosen, failure) = (TyCon::Builtin(&FLOAT), Some(operand))
            }
            (missed, _) => failure = failure.or(missed.copied()),
        }
        let value = store.at_level(store.level_of(var).max(chosen.scope), |store| store.app(Head::Con(chosen), &[]));
        if let Err(mismatch) = store.unify(var, value) {
            let edge = vertex.edges.iter().flatten().next();
            return edge.into_iter().for_each(|&edge| self.fail(store, edge, mismatch.kind));
        }
        self.draw(store, rule, graph.edges, &[var], failure.is_some());
        failure.into_iter().for_each(|edge| self.fail(store, edge, MismatchKind::Different));
    }

    /// Variables with no base type near them become one per component.
    fn unify_components(&mut self, store: &mut Store, graph: &Graph<'_>) {
        let mut joined = Vec::new();
        for edge in graph.edges {
            if store.is_var(edge.lower) && store.is_var(edge.upper) && store.unify(edge.lower, edge.upper).is_ok() {
                joined.extend([edge.lower, edge.upper]);
            }
        }
        if !joined.is_empty() {
            self.draw(store, CoerceRule::UnifyWcc, graph.edges, &joined, false);
        }
    }
}
