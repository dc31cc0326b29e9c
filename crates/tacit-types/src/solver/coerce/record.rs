//! The solver's steps, kept only for a trace.

use super::flows::{Edge, Flows};
use crate::ty::{Scheme, Store, Ty, VarId};
use crate::{Problem, ProblemKind};
use tacit_hir::Node;

/// A trace shows no more than this, so nothing more is copied.
const MAX_STEPS: usize = 2_000;
const MAX_DRAWN_EDGES: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoerceRule {
    /// The first clash of plain inference.
    PlainFails,
    WeakUnification,
    /// An arithmetic operator's two bounds.
    Operator,
    Decompose,
    Unify,
    ExpandLeft,
    ExpandRight,
    Eliminate,
    /// Constraints that touch a variable from outside a `let` are kept for later.
    Wait,
    /// The atomic constraints, before any is solved.
    Graph,
    CycleElim,
    AssignSup,
    AssignInf,
    UnifyWcc,
}

#[derive(Clone, Debug)]
pub struct CoerceStep {
    /// How many `Event::Flow`s came before it.
    pub after_flows: usize,
    pub rule: CoerceRule,
    pub node: Option<Node>,
    /// The subtype and the supertype that the rule works on, before it and after it.
    pub before: Option<[Scheme; 2]>,
    pub after: Option<[Scheme; 2]>,
    /// The constraints that it gives.
    pub gives: Vec<[Scheme; 2]>,
    /// The variables that a step on the graph changes, and what each becomes.
    pub assigned: Vec<[Scheme; 2]>,
    pub graph: Option<GraphState>,
    pub failed: bool,
}

/// Each edge's ends, as they were named when the graph was built and as they stand now.
pub type GraphState = Vec<[(Scheme, Scheme); 2]>;

fn show(store: &Store, edge: &Edge) -> [Scheme; 2] {
    [edge.lower, edge.upper].map(|end| store.snapshot(end))
}

/// The steps that lead up to the solver, from the problems of plain inference.
pub(super) fn prelude(problems: &[Problem]) -> Vec<CoerceStep> {
    let failure = problems.iter().find_map(|problem| {
        let ProblemKind::Clash(clash) = &problem.kind else { return None };
        let before = Some([clash.found.clone(), clash.expected.clone()]);
        Some(CoerceStep { node: Some(problem.node), before, ..CoerceStep::new(CoerceRule::PlainFails, 0) })
    });
    failure.into_iter().chain([CoerceStep::new(CoerceRule::WeakUnification, 0)]).collect()
}

impl CoerceStep {
    fn new(rule: CoerceRule, after_flows: usize) -> CoerceStep {
        let (node, before, after, gives, assigned, graph) = Default::default();
        CoerceStep { after_flows, rule, node, before, after, gives, assigned, graph, failed: false }
    }

    pub(super) fn ends(self, store: &Store, edge: Edge, failed: bool) -> CoerceStep {
        CoerceStep { after: Some(show(store, &edge)), failed, ..self }
    }

    pub(super) fn gives<'a>(self, store: &Store, edges: impl IntoIterator<Item = &'a Edge>) -> CoerceStep {
        CoerceStep { gives: edges.into_iter().take(MAX_DRAWN_EDGES).map(|edge| show(store, edge)).collect(), ..self }
    }
}

impl Flows<'_> {
    fn step(&self, rule: CoerceRule) -> Option<CoerceStep> {
        self.steps.as_ref().filter(|steps| steps.len() < MAX_STEPS)?;
        Some(CoerceStep::new(rule, self.received))
    }

    /// None unless steps are being kept.
    pub(super) fn begin(&self, store: &Store, rule: CoerceRule, edge: Edge) -> Option<CoerceStep> {
        let step = self.step(rule)?;
        Some(CoerceStep { node: Some(self.all[edge.flow].node), before: Some(show(store, &edge)), ..step })
    }

    pub(super) fn record(&mut self, step: CoerceStep) {
        self.steps.iter_mut().for_each(|steps| steps.push(step.clone()));
    }

    pub(super) fn draw(&mut self, store: &Store, rule: CoerceRule, edges: &[Edge], changed: &[Ty], failed: bool) {
        let Some(step) = self.step(rule) else { return };
        let named = |ty: Ty| if store.was_var(ty) { Scheme::of_var(VarId::Local(ty)) } else { store.snapshot(ty) };
        let ends = |edge: &Edge| [edge.lower, edge.upper].map(|end| (named(end), store.snapshot(end)));
        let graph = (edges.len() <= MAX_DRAWN_EDGES).then(|| edges.iter().map(ends).collect());
        let assigned = changed.iter().take(MAX_DRAWN_EDGES).map(|&var| [named(var), store.snapshot(var)]).collect();
        let touches = |edge: &&Edge| changed.first().is_some_and(|&var| edge.lower == var || edge.upper == var);
        let node = edges.iter().find(touches).map(|edge| self.all[edge.flow].node);
        let shown = if rule == CoerceRule::Graph { edges } else { &[] };
        self.record(CoerceStep { node, assigned, graph, failed, ..step }.gives(store, shown));
    }
}
