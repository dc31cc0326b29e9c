//! Best types (section 5.3): a variable that nothing more can flow into is the join of its lower bounds.

use super::graph::{Edge, EdgeId, Graph, Way, fresh_shape, have_same_head, is_any, is_same, parts};
use super::polarity::Polarity;
use super::record::{MAX_USES, PartialRule, Role};
use crate::ty::{Store, Ty, View, builtin, deeper};
use rustc_hash::{FxHashMap, FxHashSet};

/// What the structures below a variable have in common at their roots.
#[derive(Clone, Copy)]
pub(super) enum Common {
    Nothing,
    /// All have the constructor of this one.
    Head(Edge),
    /// These two differ, so the join is `any`.
    Mixed(Edge, Edge),
    /// This one is `any` or an error, and so is the join.
    Absorbing(Edge),
}

impl Common {
    /// The edge's lower side is a structure, with its abbreviations expanded.
    pub(super) fn of(store: &Store, edge: Edge) -> Common {
        let absorbs = is_any(store, edge.lower) || matches!(store.view(edge.lower), View::Error);
        if absorbs { Common::Absorbing(edge) } else { Common::Head(edge) }
    }

    pub(super) fn with(self, store: &Store, other: Common) -> Common {
        match (self, other) {
            (Common::Head(a), Common::Head(b)) if !have_same_head(store, a.lower, b.lower) => Common::Mixed(a, b),
            (Common::Nothing, _) | (Common::Head(_), Common::Mixed(..)) => other,
            (Common::Head(_) | Common::Mixed(..), Common::Absorbing(_)) => other,
            _ => self,
        }
    }
}

/// What goes with the first structure of each constructor, as far as an explanation needs.
pub(super) fn one_of_each<T>(store: &Store, all: impl Iterator<Item = (Ty, T)>) -> Vec<T> {
    let mut kinds = Vec::new();
    let firsts = all.filter(|&(ty, _)| {
        let is_new = kinds.iter().all(|&kind| !have_same_head(store, kind, ty));
        kinds.extend(is_new.then_some(ty));
        is_new
    });
    firsts.map(|(_, first)| first).take(MAX_USES).collect()
}

/// One sweep over a `let`'s variables, each after those below it.
pub(super) struct Joiner<'a> {
    graph: &'a mut Graph,
    store: &'a mut Store,
    polarity: &'a mut Polarity,
    outer: u32,
    /// The bounds that were dropped because their lower side has no values.
    empty: &'a mut Vec<Edge>,
    visited: FxHashMap<Ty, Common>,
    changed: bool,
}

impl Joiner<'_> {
    /// Says whether anything changed.
    pub(super) fn sweep(
        (graph, store): (&mut Graph, &mut Store),
        polarity: &mut Polarity,
        (outer, edges): (u32, &[EdgeId]),
        empty: &mut Vec<Edge>,
    ) -> bool {
        let visited = FxHashMap::with_capacity_and_hasher(2 * edges.len(), Default::default());
        let mut joiner = Joiner { graph, store, polarity, outer, empty, visited, changed: false };
        edges.iter().for_each(|&id| joiner.visit(joiner.graph.edge(id).upper));
        joiner.changed
    }

    fn visit(&mut self, ty: Ty) {
        let ty = self.store.expand(ty);
        let is_leaf = if self.store.is_var(ty) { false } else { self.store.args(ty).is_empty() };
        if is_leaf || self.store.level_of(ty) <= self.outer || self.visited.contains_key(&ty) {
            return;
        }
        self.store.spend(4);
        self.visited.insert(ty, Common::Nothing);
        let below: smallvec::SmallVec<[Ty; 4]> = match self.store.is_var(ty) {
            true => self.graph.bounds(ty).map(|(_, edge)| edge.lower).collect(),
            false => self.store.args(ty).into(),
        };
        deeper(|| below.iter().for_each(|&part| self.visit(part)));
        if self.store.find(ty) == ty && self.store.is_var(ty) && !below.is_empty() && !self.store.is_exhausted() {
            deeper(|| self.settle(ty));
        }
    }

    fn settle(&mut self, var: Ty) {
        let (mut variables, mut structures, common) = self.gather(var);
        self.visited.insert(var, common);
        if let Common::Mixed(..) | Common::Absorbing(_) = common {
            self.changed = true;
            return self.graph.widen(self.store, var, common);
        }
        let matters = self.polarity.feeds_output(self.store, var);
        // A join can tie variables together, which is too high a price for one that nothing depends on.
        let is_free = |&id: &EdgeId| {
            let lower = self.store.expand(self.graph.edge(id).lower);
            parts(self.store, lower).iter().all(|&(_, way)| way == Way::Along)
        };
        if structures.len() > 1 && (matters || structures.iter().take(1).all(is_free)) {
            self.changed = true;
            let Some(shape) = self.graph.join_structures(self.store, var, &structures) else { return };
            for (part, _) in parts(self.store, shape).into_iter().filter(|&(_, way)| way == Way::Along) {
                self.polarity.add_join(part, matters);
                self.visit(part);
            }
            (variables, structures, _) = self.gather(var);
        }
        if let ([only], []) | ([], [only]) = (&variables[..], &structures[..])
            && !self.polarity.is_input(self.store, var)
        {
            self.changed = true;
            self.graph.take_bound(self.store, var, *only);
        }
    }

    /// The variable's lower bounds that are variables and those that are not, without repeats or empty ones.
    fn gather(&mut self, var: Ty) -> (Vec<EdgeId>, Vec<EdgeId>, Common) {
        let (mut variables, mut structures, mut common) = (Vec::new(), Vec::<EdgeId>::new(), Common::Nothing);
        let bounds: Vec<(EdgeId, Edge)> = self.graph.bounds(var).collect();
        let mut seen = FxHashSet::default();
        self.store.spend(bounds.len());
        for &(id, edge) in bounds.iter().rev() {
            let lower = self.store.expand(edge.lower);
            let is_like_first = structures.first().is_some_and(|&first| {
                let first = self.store.expand(self.graph.edge(first).lower);
                is_same(self.store, first, lower)
            });
            let is_empty = self.store.is_var(lower)
                && !self.polarity.is_input(self.store, lower)
                && self.graph.bounds(lower).next().is_none();
            if lower == var || is_like_first || is_empty || (bounds.len() > 1 && !seen.insert(lower)) {
                self.empty.extend(is_empty.then_some(edge));
                self.graph.retire(id);
                self.changed = true;
            } else if self.store.is_var(lower) {
                common = common.with(self.store, self.visited.get(&lower).copied().unwrap_or(Common::Nothing));
                variables.push(id);
            } else {
                common = common.with(self.store, Common::of(self.store, Edge { lower, ..edge }));
                structures.push(id);
            }
        }
        (variables, structures, common)
    }
}

impl Graph {
    /// Makes a variable `any`, or the error that is below it.
    pub(super) fn widen(&mut self, store: &mut Store, var: Ty, common: Common) {
        let causes = match common {
            Common::Absorbing(edge) => {
                let _ = self.assign(store, var, edge.lower);
                return;
            }
            Common::Mixed(a, b) => {
                let mut others: Vec<Edge> = self.bounds(var).map(|(_, edge)| edge).collect();
                others.retain(|edge| store.head(edge.lower).is_some());
                let all = [a, b].into_iter().chain(others.into_iter().rev());
                let kinds = one_of_each(store, all.map(|edge| (edge.lower, edge)));
                if kinds.len() > 2 { kinds } else { vec![a, b] }
            }
            Common::Head(edge) => vec![edge],
            Common::Nothing => Vec::new(),
        };
        let any = store.at_level(store.level_of(var), |store| store.builtin(&builtin::ANY, &[]));
        self.recorder.widened(any, causes.iter().map(|edge| (edge.node, edge.lower, Role::Gives)));
        if let Some(&cause) = causes.last() {
            self.recorder.rule(store, PartialRule::Join, Edge { lower: any, upper: var, ..cause });
        }
        let _ = self.assign(store, var, any);
    }

    /// Makes a variable its one lower bound. One that would then hold itself keeps only the constructor, as in
    /// `any list`, and one that would leave its scope becomes `any`.
    pub(super) fn take_bound(&mut self, store: &mut Store, var: Ty, only: EdgeId) {
        let edge = self.edge(only);
        self.recorder.rule(store, PartialRule::Best, edge);
        if self.assign(store, var, edge.lower).is_ok() {
            return;
        }
        let model = store.expand(edge.lower);
        let is_data = parts(store, model).iter().all(|&(_, way)| way == Way::Along);
        let shape = fresh_shape(store, model, store.level_of(var));
        match shape.filter(|_| is_data && !self.parts_of_joins.contains(&var)) {
            Some(shape) if self.assign(store, var, shape).is_ok() => self.parts_of_joins.extend(store.args(shape)),
            _ => self.widen(store, var, Common::Head(edge)),
        }
    }

    /// Replaces lower bounds that have one constructor by a single one, whose arguments are their joins and meets.
    /// Where there is none, as for `int ref` and `bool ref`, the variable becomes `any`.
    pub(super) fn join_structures(&mut self, store: &mut Store, var: Ty, bounds: &[EdgeId]) -> Option<Ty> {
        let (first, last) = (self.edge(bounds[0]), self.edge(bounds[bounds.len() - 1]));
        let model = store.expand(first.lower);
        let is_endless = self.parts_of_joins.contains(&var) && self.holds_itself(store, var, bounds);
        let shape = fresh_shape(store, model, store.level_of(var)).filter(|_| !is_endless);
        let joined = shape.filter(|&shape| {
            self.parts_of_joins.extend(store.args(shape));
            let start = |graph: &mut Graph, store: &mut Store| {
                for &id in bounds.iter().rev() {
                    let edge = graph.withdraw(id);
                    graph.goals.push(Edge { upper: shape, ..edge });
                }
                graph.insert(store, Edge { lower: shape, ..first });
                Ok(())
            };
            self.attempt(store, start).is_ok()
        });
        if joined.is_none() {
            self.widen(store, var, Common::Mixed(first, last));
        }
        joined.filter(|_| store.is_var(var))
    }

    /// Whether the variable is among the values inside its own lower bounds, so that joining them would never end.
    fn holds_itself(&self, store: &mut Store, var: Ty, bounds: &[EdgeId]) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), Vec::new());
        pending.extend(bounds.iter().map(|&id| self.edge(id).lower));
        while let Some(ty) = pending.pop() {
            store.spend(1);
            let ty = store.expand(ty);
            if ty == var {
                return true;
            } else if seen.insert(ty) {
                pending.extend(store.args(ty));
                pending.extend(self.bounds(ty).map(|(_, edge)| edge.lower));
            }
        }
        false
    }
}
