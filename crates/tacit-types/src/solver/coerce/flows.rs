//! Gathers the flows of one run, and decides at each `let` which of them to solve.

use super::order::Coercions;
use super::record::{CoerceRule, CoerceStep};
use crate::solver::Solver;
use crate::ty::builtin::{FLOAT, INT};
use crate::ty::{Bound, BoundKind, Mismatch, MismatchKind, Store, Ty};
use crate::{Clash, Constraint, Problem, ProblemKind, Reason};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{ExprId, Node};

/// `lower <: upper`: a flow, or a part of one.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) lower: Ty,
    pub(super) upper: Ty,
    /// Its position in `Flows::all`.
    pub(super) flow: usize,
    /// `lower` is a part of the expected type, as it is left of an arrow.
    pub(super) is_flipped: bool,
}

/// Which local `let`s keep their constraints, as the bounds of their schemes. That gives no program to run; it shows
/// whether a `let` is to blame for a clash.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Deferral {
    Never,
    Only(usize),
    Always,
}

pub(super) struct Flows<'a> {
    pub(super) order: &'a Coercions,
    deferral: Deferral,
    pub(super) all: Vec<Constraint>,
    /// Each use of an arithmetic operator, and the type that it works on.
    pub(super) operators: Vec<(ExprId, Ty)>,
    pending: Vec<Edge>,
    /// For each open `let`, where its edges start.
    frames: Vec<usize>,
    lets_left: usize,
    deferred: Vec<Bound<Ty>>,
    /// Each local `let` at which a name's type was chosen: how many were left before it, and that type.
    pub(super) choices: Vec<(usize, Ty)>,
    failed: FxHashSet<Node>,
    pub(super) problems: Vec<Problem>,
    pub(super) steps: Option<Vec<CoerceStep>>,
    /// How many flows the walk has handed over.
    pub(super) received: usize,
}

impl<'a> Flows<'a> {
    pub(super) fn new(order: &'a Coercions, records: bool, deferral: Deferral) -> Flows<'a> {
        let (all, operators, pending, frames, deferred, choices, failed, problems) = Default::default();
        let steps = records.then(Vec::new);
        Flows {
            order,
            deferral,
            all,
            operators,
            pending,
            frames,
            lets_left: 0,
            deferred,
            choices,
            failed,
            problems,
            steps,
            received: 0,
        }
    }

    fn push(&mut self, constraint: Constraint) {
        self.pending.push(Edge {
            lower: constraint.found,
            upper: constraint.expected,
            flow: self.all.len(),
            is_flipped: false,
        });
        self.all.push(constraint);
    }

    /// Reports the flow that an edge is part of, unless its place already has a clash.
    pub(super) fn fail(&mut self, store: &mut Store, edge: Edge, kind: MismatchKind) {
        let constraint = self.all[edge.flow];
        if self.failed.insert(constraint.node) {
            let (found, expected) = if edge.is_flipped { (edge.upper, edge.lower) } else { (edge.lower, edge.upper) };
            let mismatch = Mismatch { kind, found: store.find(found), expected: store.find(expected) };
            let clash = Clash::new(store, constraint, mismatch);
            store.spend(64 * (clash.found.size() + clash.expected.size()));
            self.problems.push(Problem::new(constraint.node, ProblemKind::Clash(Box::new(clash))));
        }
    }

    /// Splits atomic edges into those of the `let` alone, and those connected to a variable from outside it.
    fn separate(store: &mut Store, edges: Vec<Edge>) -> (Vec<Edge>, Vec<Edge>) {
        if store.level == 0 {
            return (edges, Vec::new());
        }
        // Edges are joined through the first one at each variable. One more element stands for the outside.
        let (mut components, outside) = (UnionFind::new(edges.len() + 1), edges.len());
        let mut first_at: FxHashMap<Ty, usize> = FxHashMap::default();
        for (index, edge) in edges.iter().enumerate() {
            for var in [edge.lower, edge.upper].into_iter().filter(|&end| store.is_var(end)) {
                components.union(
                    index,
                    if store.level_of(var) <= store.level { outside } else { *first_at.entry(var).or_insert(index) },
                );
            }
        }
        let (mut own, mut waiting) = (Vec::new(), Vec::new());
        for (index, edge) in edges.into_iter().enumerate() {
            if components.find_mut(index) == components.find_mut(outside) { waiting.push(edge) } else { own.push(edge) }
        }
        (own, waiting)
    }

    /// Notes a name whose type the edges are about to fix.
    fn note_choice(&mut self, store: &mut Store, names: &[Ty], edges: &[Edge]) {
        if store.level > 0 && edges.iter().any(|edge| !store.is_var(edge.lower) || !store.is_var(edge.upper)) {
            let ends: FxHashSet<Ty> = edges.iter().flat_map(|edge| [edge.lower, edge.upper]).collect();
            let chosen = names.iter().find(|&&name| store.free_vars(&[name]).iter().any(|var| ends.contains(var)));
            self.choices.extend(chosen.map(|&name| (self.lets_left, name)));
        }
    }

    /// An equation, which no rounding reaches, may have put an operator strictly between `int` and `float`.
    fn check_operators(&mut self, store: &mut Store) {
        for (expr, ty) in self.operators.clone() {
            let ty = store.expand(ty);
            if store.head(ty).is_some_and(|head| !head.is(&INT) && !head.is(&FLOAT)) {
                let float = store.builtin(&FLOAT, &[]);
                self.all.push(Constraint { node: expr.into(), found: float, expected: ty, reason: Reason::Instance });
                self.fail(
                    store,
                    Edge { lower: float, upper: ty, flow: self.all.len() - 1, is_flipped: false },
                    MismatchKind::Different,
                );
            }
        }
    }
}

impl Solver for Flows<'_> {
    fn relaxes(&self, reason: Reason) -> bool {
        matches!(
            reason,
            Reason::Argument { .. }
                | Reason::Indexing { .. }
                | Reason::ConstructorArgument { .. }
                | Reason::Element { .. }
                | Reason::Tail { .. }
                | Reason::Field { .. }
                | Reason::Branch { .. }
                | Reason::Annotation { .. }
        )
    }

    fn flow(&mut self, _store: &mut Store, constraint: Constraint) {
        self.received += 1;
        self.push(constraint);
    }

    fn instantiated(&mut self, _store: &mut Store, expr: ExprId, bounds: &[Bound<Ty>]) {
        for bound in bounds {
            self.push(Constraint {
                node: expr.into(),
                found: bound.lower,
                expected: bound.upper,
                reason: Reason::Instance,
            });
        }
    }

    fn numeric_operator(&mut self, store: &mut Store, expr: ExprId, operands: usize) -> Option<Ty> {
        let (int, number, float) = (store.builtin(&INT, &[]), store.var(), store.builtin(&FLOAT, &[]));
        let bounds =
            [(int, number), (number, float)].map(|(lower, upper)| Bound { kind: BoundKind::Subtype, lower, upper });
        self.instantiated(store, expr, &bounds);
        self.operators.push((expr, number));
        let added = &self.pending[self.pending.len() - 2..];
        if let Some(step) = self.begin(store, CoerceRule::Operator, added[0]).map(|step| step.gives(store, added)) {
            self.record(step);
        }
        Some(store.function(&[number, number][..operands], number))
    }

    fn enter_let(&mut self) {
        self.frames.push(self.pending.len());
    }

    fn leave_let(&mut self, store: &mut Store, names: &[Ty]) {
        let edges = self.pending.split_off(self.frames.pop().unwrap_or(0));
        let atomic = self.simplify(store, edges);
        let (own, waiting) = Flows::separate(store, atomic);
        for edge in &waiting {
            [edge.lower, edge.upper].into_iter().for_each(|end| store.lower(end, store.level));
        }
        if let Some(step) = waiting.first().and_then(|&edge| self.begin(store, CoerceRule::Wait, edge)) {
            self.record(step.gives(store, &waiting));
        }
        self.pending.extend(waiting);
        self.lets_left += 1;
        self.deferred.clear();
        if store.level > 0 && (self.deferral == Deferral::Always || self.deferral == Deferral::Only(self.lets_left)) {
            self.deferred.extend(own.iter().map(|edge| Bound {
                kind: BoundKind::Subtype,
                lower: edge.lower,
                upper: edge.upper,
            }));
            return self.pending.extend(own);
        }
        self.note_choice(store, names, &own);
        self.resolve(store, &own);
        if self.frames.is_empty() {
            self.check_operators(store);
        }
    }

    /// The last run, with the coercions written out, applies the value restriction to them.
    fn may_convert(&self, _expr: ExprId) -> bool {
        false
    }

    fn bounds(&mut self, _store: &mut Store, names: &[Ty]) -> Vec<Vec<Bound<Ty>>> {
        vec![std::mem::take(&mut self.deferred); names.len()]
    }
}
