//! `Type`: takes the walk's constraints in the paper's order, and answers an inconsistent one with a check.

use super::check::{Cause, Check};
use super::demand::{Assumptions, Demands};
use super::frame::Frame;
use super::graph::{Edge, EdgeId, Graph, Inconsistency, is_any};
use super::join::Common;
use super::plausible::{Judge, Pair, Verdict};
use super::polarity::Polarity;
use super::record::{CheckFault, PartialStep, Recorder};
use super::{reduce, scheme};
use crate::env::Local;
use crate::solver::Solver;
use crate::ty::{Bound, BoundKind, Mismatch, MismatchKind, Store, Ty};
use crate::{Clash, Constraint, Problem, ProblemKind, Reason};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{ExprId, IdentId, Item, Node, Pat};

/// The walk equates a pattern after it has seen the value, so tasks wait until a `let` needs their result.
enum Task {
    Flow(Constraint),
    Written { expr: ExprId, from: Ty, to: Ty },
    Assume { binder: IdentId, ty: Ty, outline: Ty },
    ShowUse { expr: ExprId, ty: Ty },
}

pub(super) struct Flows<'a> {
    item: &'a Item,
    pub(super) graph: Graph,
    /// With the depth of the `let` that each belongs to.
    tasks: Vec<(Task, u32)>,
    /// By call. That `f a` is a function is asked only once `a` has been passed.
    held: FxHashMap<ExprId, Vec<(u32, Constraint)>>,
    /// The bounds of the variables that the walk has bound since the last tasks ran.
    stale: Vec<EdgeId>,
    frames: Vec<Frame>,
    /// The `let` that has been left and is not yet generalised.
    left: Option<Frame>,
    /// Present in pass 1.
    pub(super) demands: Option<Demands>,
    assumptions: &'a Assumptions,
    pub(super) checks: Vec<Check>,
    checked: FxHashSet<ExprId>,
    /// The inconsistencies that no check can mend.
    pub(super) clashes: Vec<Problem>,
}

impl<'a> Flows<'a> {
    pub(super) fn new(item: &'a Item, recorder: Recorder, assumptions: &'a Assumptions) -> Flows<'a> {
        Flows {
            item,
            graph: Graph::new(recorder),
            tasks: Vec::new(),
            held: FxHashMap::default(),
            stale: Vec::new(),
            frames: Vec::new(),
            left: None,
            demands: None,
            assumptions,
            checks: Vec::new(),
            checked: FxHashSet::default(),
            clashes: Vec::new(),
        }
    }

    pub(super) fn has_inserted(&self) -> bool {
        self.checks.iter().any(|check| matches!(check.cause, Cause::Inserted(_)))
    }

    fn queue(&mut self, task: Task) {
        self.tasks.push((task, self.frames.len() as u32));
    }

    fn run_tasks(&mut self, store: &mut Store) {
        let stale = std::mem::take(&mut self.stale);
        self.reopen(store, stale);
        for (task, depth) in std::mem::take(&mut self.tasks) {
            match task {
                Task::Flow(constraint) => self.resolve(store, constraint, depth),
                Task::Written { expr, from: found, to: expected } if self.demands.is_some() => {
                    self.resolve(store, Constraint { node: expr.into(), found, expected, reason: Reason::Free }, depth);
                }
                Task::Written { expr, from, to } => self.add_check(Check::new(expr, Cause::Written, from, to), depth),
                Task::ShowUse { expr, ty } => {
                    self.graph.recorder.step(|| PartialStep::Occurrence { expr, ty: store.snapshot(ty) })
                }
                Task::Assume { binder, ty, outline } => self.assume(store, binder, ty, outline),
            }
        }
    }

    fn resolve(&mut self, store: &mut Store, constraint: Constraint, depth: u32) {
        let Constraint { node, found: lower, expected: upper, reason } = constraint;
        let step = || PartialStep::Flow { constraint, lower: store.snapshot(lower), upper: store.snapshot(upper) };
        self.graph.recorder.step(step);
        let Err(why) = self.graph.resolve(store, Edge { lower, upper, node, depth }) else {
            return self.show_bounds(store);
        };
        self.graph.recorder.step(|| PartialStep::Inconsistent { node, why });
        match node {
            _ if self.demands.is_some() => {}
            // What is known to have the needed constructor could only pass with an infinite type.
            _ if why == Inconsistency::Circular && is_known(&self.graph, store, lower) => {
                self.clash(store, constraint, why);
            }
            Node::Expr(expr) if reason != Reason::Instance => {
                self.checked.extend((!matches!(reason, Reason::Callee { .. })).then_some(expr));
                self.add_check(Check::new(expr, Cause::Inserted(reason), lower, upper), depth);
            }
            _ => self.clash(store, constraint, why),
        }
    }

    fn show_bounds(&mut self, store: &Store) {
        if self.graph.recorder.is_recording() {
            let bounds = Recorder::bounds(store, self.graph.live());
            self.graph.recorder.step(|| bounds);
        }
    }

    fn add_check(&mut self, check: Check, depth: u32) {
        let (frame, index) = (&mut self.frames[depth as usize - 1], self.checks.len());
        frame.checks.extend((check.cause != Cause::Inherited).then_some(index));
        frame.pairs.push(Pair { known: vec![check.from], needed: check.to, check: index });
        self.checks.push(check);
    }

    fn clash(&mut self, store: &mut Store, constraint: Constraint, why: Inconsistency) {
        let kind = if why == Inconsistency::Circular { MismatchKind::Infinite } else { MismatchKind::Different };
        let clash =
            Clash::new(store, constraint, Mismatch { kind, found: constraint.found, expected: constraint.expected });
        store.spend(64 * (clash.found.size() + clash.expected.size()));
        self.clashes.push(Problem::new(constraint.node, ProblemKind::Clash(Box::new(clash))));
    }

    fn assume(&mut self, store: &mut Store, binder: IdentId, ty: Ty, outline: Ty) {
        let (uses, mut pending) = (&self.assumptions[&binder].uses, vec![outline]);
        while let Some(part) = pending.pop() {
            pending.extend(store.args(part));
            if is_any(store, part) {
                self.graph.recorder.assumed(part, uses);
            }
        }
        if self.graph.equate(store, ty, outline).is_ok() {
            self.graph.recorder.step(|| PartialStep::Assume { binder, ty: store.snapshot(ty), uses: uses.clone() });
        }
    }

    /// Resolves again the bounds of a variable that an equation of the walk has bound.
    fn reopen(&mut self, store: &mut Store, bounds: Vec<EdgeId>) {
        for id in bounds {
            let edge = self.graph.edge(id);
            if self.graph.is_live(id) {
                self.graph.retire(id);
                if let (Err(why), None) = (self.graph.resolve(store, edge), &self.demands) {
                    let (found, expected) = (edge.lower, edge.upper);
                    self.clash(store, Constraint { node: edge.node, found, expected, reason: Reason::Free }, why);
                }
            }
        }
    }

    /// Leaves in the frame what cannot be decided yet.
    fn judge_pairs(&mut self, store: &mut Store, frame: &mut Frame, names: &[Ty]) {
        let edges = frame.edges(&self.graph, store);
        let polarity = Polarity::new(&self.graph, store, frame.outer, names, &edges);
        let mut judge = Judge { graph: &self.graph, store, polarity: &polarity, undecided: Vec::new() };
        let verdicts: Vec<(usize, Verdict)> = frame.pairs.iter().map(|pair| (pair.check, judge.judge(pair))).collect();
        frame.pairs = judge.undecided;
        for (index, verdict) in verdicts {
            let check = &mut self.checks[index];
            check.verdict = verdict;
            if verdict == Verdict::Implausible && check.fault != Some(CheckFault::Invariant) {
                check.fault = Some(CheckFault::Implausible);
            }
        }
    }

    /// Solves as much as the end of a `let` allows.
    fn leave(&mut self, store: &mut Store, names: &[Ty]) -> Option<Frame> {
        self.run_tasks(store);
        let mut frame = self.frames.pop()?;
        frame.outer = store.level;
        // A few equations, such as those of a signature, are solved without a word to this solver.
        let mut stale = frame.edges(&self.graph, store);
        stale.retain(|&id| is_bound(store, self.graph.edge(id).upper));
        self.reopen(store, stale);
        if let Some(demands) = &mut self.demands {
            // The trace shows only what comes of this, at the start of pass 2.
            let recorder = std::mem::take(&mut self.graph.recorder);
            demands.leave_let(&mut self.graph, store, frame.depth);
            self.graph.recorder = recorder;
        }
        for index in std::mem::take(&mut frame.checks) {
            self.checks[index].close(&mut self.graph, store, frame.depth);
        }
        if !frame.pairs.is_empty() {
            self.judge_pairs(store, &mut frame, names);
        }
        let known = frame.pairs.iter().flat_map(|pair| &pair.known);
        let outputs: Vec<Ty> = names.iter().chain(known).copied().collect();
        reduce::reduce(&mut self.graph, store, &mut frame, &outputs);
        if frame.depth > 1 {
            scheme::tie_to_outer(&self.graph, store, &mut frame, &outputs);
        }
        Some(frame)
    }

    fn generalise(&mut self, store: &mut Store, mut frame: Frame, names: &[Ty]) -> Vec<Vec<Bound<Ty>>> {
        if frame.depth == 1 {
            // A weak variable can carry no bounds to later definitions.
            let outer = frame.outer;
            scheme::ground(&mut self.graph, store, &mut frame, |store, var| store.level_of(var) <= outer);
            self.show_bounds(store);
        }
        let bounds = scheme::quantify(&mut self.graph, store, &mut frame, names);
        if self.demands.is_none() {
            names.iter().for_each(|_| self.graph.recorder.step(|| PartialStep::Generalise));
        }
        if let Some(around) = self.frames.last_mut() {
            around.pairs.append(&mut frame.pairs);
        }
        bounds
    }
}

fn is_bound(store: &Store, ty: Ty) -> bool {
    store.was_var(ty) && store.find(ty) != ty
}

fn is_known(graph: &Graph, store: &mut Store, ty: Ty) -> bool {
    matches!(graph.sources_of(store, &[ty]).common, Common::Head(_))
}

impl Solver for Flows<'_> {
    fn relaxes(&self, reason: Reason) -> bool {
        match reason {
            // A name takes its value's own type.
            Reason::Binding { pat } => !matches!(self.item[pat], Pat::Var(_) | Pat::Wildcard),
            _ => reason != Reason::Free,
        }
    }

    fn flow(&mut self, _store: &mut Store, constraint: Constraint) {
        match constraint.reason {
            Reason::Callee { call, given: given @ 1.. } => {
                return self.held.entry(call).or_default().push((given, constraint));
            }
            Reason::Argument { call, position, .. } if !self.held.is_empty() => {
                let mut held = self.held.remove(&call).unwrap_or_default();
                let ready = held.partition_point(|&(given, _)| given <= position);
                held.drain(..ready).for_each(|(_, callee)| self.queue(Task::Flow(callee)));
                self.held.extend((!held.is_empty()).then_some((call, held)));
            }
            _ => {}
        }
        self.queue(Task::Flow(constraint));
    }

    fn instantiated(&mut self, store: &mut Store, expr: ExprId, bounds: &[Bound<Ty>]) {
        let flow =
            |found, expected| Task::Flow(Constraint { node: expr.into(), found, expected, reason: Reason::Instance });
        for &Bound { kind, lower, upper } in bounds {
            if kind == BoundKind::Subtype {
                self.queue(flow(lower, upper));
            } else if self.demands.is_none() {
                let join = store.var();
                store.args(lower).iter().for_each(|&known| self.queue(flow(known, join)));
                self.add_check(Check::new(expr, Cause::Inherited, join, upper), self.frames.len() as u32);
            }
        }
    }

    fn unified(&mut self, store: &Store) {
        self.stale.extend(store.just_bound().flat_map(|var| self.graph.bounds(var)).map(|(id, _)| id));
    }

    fn checked(&mut self, expr: ExprId, from: Ty, to: Ty) {
        self.queue(Task::Written { expr, from, to });
    }

    fn local_bound(&mut self, store: &mut Store, local: &Local) {
        let &Local { binder, ty, .. } = local;
        if let Some(demands) = &mut self.demands {
            demands.bind(binder, ty);
        } else if let Some(assumption) = self.assumptions.get(&binder) {
            let outline = store.instantiate(&assumption.outline, &mut Vec::new());
            self.queue(Task::Assume { binder, ty, outline });
        }
    }

    fn local_used(&mut self, store: &mut Store, expr: ExprId, local: &Local) -> Option<Ty> {
        let ty = self.demands.as_mut()?.occurrence(store, expr, local.ty, local.scheme.is_some());
        if self.graph.recorder.is_recording() {
            self.queue(Task::ShowUse { expr, ty });
        }
        Some(ty)
    }

    fn enter_let(&mut self) {
        self.demands.iter_mut().for_each(Demands::enter_let);
        self.frames.push(Frame::new(&self.graph, self.frames.len() as u32 + 1));
    }

    fn leave_let(&mut self, store: &mut Store, names: &[Ty]) {
        self.left = self.leave(store, names);
    }

    fn leave_abstract_type(&mut self, store: &mut Store, ty: Ty) {
        let Some(mut frame) = self.leave(store, &[ty]) else { return };
        let outer = frame.outer;
        scheme::ground(&mut self.graph, store, &mut frame, |store, var| store.level_of(var) > outer);
        self.generalise(store, frame, &[]);
    }

    fn may_convert(&self, expr: ExprId) -> bool {
        self.checked.contains(&expr)
    }

    fn restrict(&mut self, store: &mut Store, ty: Ty) {
        self.left.iter_mut().for_each(|frame| scheme::restrict(&self.graph, store, frame, ty));
    }

    fn bounds(&mut self, store: &mut Store, names: &[Ty]) -> Vec<Vec<Bound<Ty>>> {
        self.left.take().map_or(Vec::new(), |frame| self.generalise(store, frame, names))
    }
}
