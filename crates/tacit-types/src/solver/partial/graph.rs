//! The constraints in force. They are kept in the paper's normal form: each is a lower bound on a variable.

use super::record::Recorder;
use crate::ty::{Change, Head, Store, Ty, View, builtin};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::Node;

pub(super) type EdgeId = u32;

const NONE: EdgeId = EdgeId::MAX;
/// How far back a new bound is compared with those of its variable, which keeps a long list of literals cheap.
const RECENT: usize = 6;

/// `lower <: upper`, which the paper writes `upper ⊑ lower`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) lower: Ty,
    pub(super) upper: Ty,
    /// The source that gave it.
    pub(super) node: Node,
    /// How many `let`s are around the place that it belongs to.
    pub(super) depth: u32,
}

struct Stored {
    edge: Edge,
    /// The previous bound on the same variable.
    next: EdgeId,
    is_live: bool,
}

/// Why constraints have no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inconsistency {
    Different,
    /// A type would have to hold itself.
    Circular,
}

/// Besides bounds it holds `'a <: any`, which says nothing but lets `'a` be shown as `any`.
#[derive(Default)]
pub(super) struct Graph {
    edges: Vec<Stored>,
    /// The latest bound on each variable.
    latest: Vec<EdgeId>,
    /// What `Resolve` has yet to bring into normal form.
    pub(super) goals: Vec<Edge>,
    /// The pairs of structures that this attempt has taken apart.
    pub(super) seen: FxHashSet<(Ty, Ty)>,
    /// How many eliminations of this attempt led to each new variable.
    pub(super) generations: FxHashMap<Ty, u32>,
    /// The variables that stand for a part of a join.
    pub(super) parts_of_joins: FxHashSet<Ty>,
    retired: Vec<EdgeId>,
    changes: Vec<Change>,
    pub(super) recorder: Recorder,
}

impl Graph {
    pub(super) fn new(recorder: Recorder) -> Graph {
        Graph { recorder, ..Graph::default() }
    }

    pub(super) fn len(&self) -> EdgeId {
        self.edges.len() as EdgeId
    }

    pub(super) fn edge(&self, id: EdgeId) -> Edge {
        self.edges[id as usize].edge
    }

    pub(super) fn is_live(&self, id: EdgeId) -> bool {
        self.edges[id as usize].is_live
    }

    pub(super) fn live(&self) -> impl Iterator<Item = Edge> {
        self.edges.iter().filter(|stored| stored.is_live).map(|stored| stored.edge)
    }

    fn chain(&self, var: Ty) -> impl Iterator<Item = EdgeId> {
        let some = |id: EdgeId| (id != NONE).then_some(id);
        let latest = self.latest.get(var.0 as usize).copied().and_then(some);
        std::iter::successors(latest, move |&id| some(self.edges[id as usize].next))
    }

    /// A variable's lower bounds, latest first.
    pub(super) fn bounds(&self, var: Ty) -> impl Iterator<Item = (EdgeId, Edge)> {
        self.chain(var).filter(|&id| self.is_live(id)).map(|id| (id, self.edge(id)))
    }

    pub(super) fn insert(&mut self, store: &mut Store, edge: Edge) {
        store.spend(8);
        let is_repeated = |id: EdgeId| {
            let old = self.edge(id);
            self.is_live(id) && old.depth == edge.depth && is_same(store, old.lower, edge.lower)
        };
        if self.chain(edge.upper).take(RECENT).any(is_repeated) {
            return;
        }
        if self.latest.len() <= edge.upper.0 as usize {
            self.latest.resize(store.len() + 16, NONE);
        }
        let id = self.len();
        let next = std::mem::replace(&mut self.latest[edge.upper.0 as usize], id);
        self.edges.push(Stored { edge, next, is_live: true });
    }

    pub(super) fn retire(&mut self, id: EdgeId) {
        self.edges[id as usize].is_live = false;
    }

    /// Hands a bound to the `let` around its own.
    pub(super) fn pass_out(&mut self, id: EdgeId) {
        self.edges[id as usize].edge.depth -= 1;
    }

    /// Takes a bound out, in a way that a failing attempt undoes.
    pub(super) fn withdraw(&mut self, id: EdgeId) -> Edge {
        self.retire(id);
        self.retired.push(id);
        self.edge(id)
    }

    /// Keeps what a unification did, and reopens the bounds of the variables that it bound.
    pub(super) fn follow_unification(&mut self, store: &Store) {
        self.changes.extend_from_slice(store.changes());
        for var in store.just_bound() {
            let mut id = self.latest.get(var.0 as usize).copied().unwrap_or(NONE);
            while id != NONE {
                if self.is_live(id) {
                    let edge = self.withdraw(id);
                    self.goals.push(edge);
                }
                id = self.edges[id as usize].next;
            }
        }
    }

    /// Runs `start`, then resolves the goals that it leaves. A failure undoes everything.
    pub(super) fn attempt(
        &mut self,
        store: &mut Store,
        start: impl FnOnce(&mut Graph, &mut Store) -> Result<(), Inconsistency>,
    ) -> Result<(), Inconsistency> {
        let mark = self.edges.len();
        let result = start(self, store).and_then(|()| self.resolve_goals(store));
        if result.is_err() {
            self.retired.iter().for_each(|&id| self.edges[id as usize].is_live = true);
            self.edges.drain(mark..).rev().for_each(|stored| self.latest[stored.edge.upper.0 as usize] = stored.next);
            store.take_back(&self.changes);
        }
        self.goals.clear();
        self.retired.clear();
        self.changes.clear();
        if !self.seen.is_empty() || !self.generations.is_empty() {
            // Clearing costs as much as the table is large, and one attempt can make it very large.
            self.seen.clear();
            self.seen.shrink_to(32);
            self.generations.clear();
            self.generations.shrink_to(32);
        }
        result
    }
}

/// Whether two types are one node, or one constructor without arguments.
pub(super) fn is_same(store: &Store, a: Ty, b: Ty) -> bool {
    store.find(a) == store.find(b)
        || matches!((store.view(a), store.view(b)), (View::App(a, []), View::App(b, [])) if a == b)
}

pub(super) fn is_any(store: &Store, ty: Ty) -> bool {
    store.head(ty).is_some_and(|head| head.is(&builtin::ANY))
}

pub(super) fn have_same_head(store: &Store, a: Ty, b: Ty) -> bool {
    store.head(a) == store.head(b) && store.args(a).len() == store.args(b).len()
}

/// Which way subtyping goes in an argument of a constructor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Along,
    Against,
    Both,
}

impl Way {
    fn of(head: &Head, index: usize) -> Way {
        let variance = head.variance(index);
        match (variance.positive, variance.negative) {
            (true, true) => Way::Both,
            (false, true) => Way::Against,
            (_, false) => Way::Along,
        }
    }
}

/// A structure's arguments.
pub(super) fn parts(store: &Store, ty: Ty) -> smallvec::SmallVec<[(Ty, Way); 4]> {
    let View::App(head, args) = store.view(ty) else { return Default::default() };
    args.iter().enumerate().map(|(index, &arg)| (arg, Way::of(head, index))).collect()
}

/// The constructor of `model` over new variables. None if it is a local type that `level` is outside of.
pub(super) fn fresh_shape(store: &mut Store, model: Ty, level: u32) -> Option<Ty> {
    let head = store.head(model).filter(|head| head.con().is_none_or(|con| con.scope <= level))?.clone();
    let count = store.args(model).len();
    Some(store.at_level(level, |store| {
        let args = store.vars(count);
        store.app(head, &args)
    }))
}
