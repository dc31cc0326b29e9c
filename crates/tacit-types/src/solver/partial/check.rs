//! Dynamic checks. The paper gives a check meaning only at a closed type, so the variables that are left in one get
//! their values from what is checked, or are `any`.

use super::graph::{Edge, Graph, Way, fresh_shape, have_same_head, is_any, parts};
use super::join::Common;
use super::plausible::Verdict;
use super::record::{CheckFault, Role};
use crate::Reason;
use crate::ty::{Scheme, Store, Ty, TyCon, View, builtin, deeper};
use rustc_hash::FxHashSet;
use tacit_hir::{ExprId, Node};

/// How many variables within one another are given a shape, to keep what is known of their parts.
const MAX_OPENINGS: u32 = 8;

#[derive(Clone)]
pub(super) struct Check {
    pub(super) expr: ExprId,
    pub(super) cause: Cause,
    pub(super) from: Ty,
    pub(super) to: Ty,
    /// `to` as it was, if closing it has put `any` for a variable.
    pub(super) needed: Option<Scheme>,
    /// `to` just after it was closed.
    pub(super) closed: Option<Scheme>,
    pub(super) verdict: Verdict,
    pub(super) fault: Option<CheckFault>,
    /// The declared types that a value would have to be recognised as.
    pub(super) examined: Vec<TyCon>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// A flow with this reason was inconsistent.
    Inserted(Reason),
    Written,
    /// It is inside the definition of the name that the expression uses.
    Inherited,
}

impl Check {
    pub(super) fn new(expr: ExprId, cause: Cause, from: Ty, to: Ty) -> Check {
        Check {
            expr,
            cause,
            from,
            to,
            needed: None,
            closed: None,
            verdict: Verdict::Plausible,
            fault: None,
            examined: Vec::new(),
        }
    }

    pub(super) fn close(&mut self, graph: &mut Graph, store: &mut Store, depth: u32) {
        let needed = store.snapshot(self.to);
        store.spend(needed.size() * 8);
        let edge = Edge { lower: self.from, upper: self.to, node: Node::Expr(self.expr), depth };
        let mut closer = Closer { graph, store, check: self, seen: FxHashSet::default(), has_filled: false };
        closer.cast(edge, 0);
        self.needed = closer.has_filled.then_some(needed);
        self.closed = Some(store.snapshot(self.to));
    }
}

struct Closer<'a> {
    graph: &'a mut Graph,
    store: &'a mut Store,
    check: &'a mut Check,
    seen: FxHashSet<(Ty, Option<Ty>, bool)>,
    has_filled: bool,
}

impl Closer<'_> {
    /// A value of the lower type is to become one of the upper type.
    fn cast(&mut self, edge: Edge, openings: u32) {
        self.store.spend(4);
        let (from, to) = (self.store.expand(edge.lower), self.store.expand(edge.upper));
        if !self.seen.insert((to, Some(from), true)) || self.store.is_exhausted() {
            return;
        }
        match (self.store.view(from), self.store.view(to)) {
            (_, View::Var) => _ = self.graph.resolve(self.store, edge),
            _ if is_any(self.store, to) => {}
            (_, View::Error) => {}
            (View::Error, _) => self.fill(to, true, Some(from)),
            (View::Var, _) => match openings < MAX_OPENINGS && self.open(Edge { lower: from, upper: to, ..edge }) {
                true => deeper(|| self.cast(edge, openings + 1)),
                false => self.fill(to, true, None),
            },
            _ if is_any(self.store, from) => self.fill(to, true, None),
            _ if !have_same_head(self.store, from, to) => {
                let error = self.store.error();
                self.check.fault = Some(CheckFault::Implausible);
                self.fill(to, true, Some(error));
            }
            _ => {
                for ((below, way), (above, _)) in parts(self.store, from).into_iter().zip(parts(self.store, to)) {
                    match way {
                        Way::Along => deeper(|| self.cast(Edge { lower: below, upper: above, ..edge }, openings)),
                        Way::Against => deeper(|| self.cast(Edge { lower: above, upper: below, ..edge }, openings)),
                        Way::Both if self.graph.equate(self.store, below, above).is_ok() => {}
                        Way::Both => _ = self.check.fault.get_or_insert(CheckFault::Invariant),
                    }
                }
            }
        }
    }

    /// Gives a variable the constructor that is needed, if all that is known to flow into it has that constructor.
    fn open(&mut self, edge: Edge) -> bool {
        let has_parts = !self.store.args(edge.upper).is_empty();
        has_parts
            && matches!(self.graph.sources_of(self.store, &[edge.lower]).common, Common::Head(_))
            && fresh_shape(self.store, edge.upper, self.store.level_of(edge.lower))
                .is_some_and(|shape| self.graph.equate(self.store, edge.lower, shape).is_ok())
    }

    /// Nothing is known of the value, so whatever comes out of it is `any`, or the `error` that hides it.
    fn fill(&mut self, ty: Ty, comes_out: bool, error: Option<Ty>) {
        self.store.spend(4);
        let ty = self.store.expand(ty);
        if !self.seen.insert((ty, None, comes_out)) {
            return;
        }
        if self.store.is_var(ty) && comes_out {
            self.has_filled = true;
            let filler = error.unwrap_or_else(|| self.any(ty));
            let _ = self.graph.assign(self.store, ty, filler);
            return;
        }
        let is_examined = comes_out && error.is_none();
        if let (true, Some(con @ TyCon::Declared(_))) = (is_examined, self.store.head(ty).and_then(|head| head.con())) {
            self.check.examined.push(con.clone());
        }
        for (part, way) in parts(self.store, ty) {
            if way == Way::Both && is_examined {
                self.check.fault.get_or_insert(CheckFault::Mutable);
            }
            deeper(|| self.fill(part, comes_out != (way == Way::Against), error));
        }
    }

    fn any(&mut self, var: Ty) -> Ty {
        let any = self.store.at_level(self.store.level_of(var), |store| store.builtin(&builtin::ANY, &[]));
        let cause = (Node::Expr(self.check.expr), self.check.to, Role::IsChecked);
        self.graph.recorder.widened(any, [cause]);
        any
    }
}
