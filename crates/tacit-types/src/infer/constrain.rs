//! Where constraints are made: each is unified at once, or handed to the level's solver.

use super::Checker;
use crate::ty::{Bound, Mismatch, Scheme, Store, Ty};
use crate::{Clash, Constraint, Event, ProblemKind, Reason, Recording, Shown, Solved};
use tacit_hir::{ExprId, Node};

impl Clash {
    pub(crate) fn new(store: &Store, constraint: Constraint, mismatch: Mismatch) -> Clash {
        Clash {
            constraint,
            kind: mismatch.kind,
            found: store.snapshot(constraint.found),
            expected: store.snapshot(constraint.expected),
            parts: [mismatch.found, mismatch.expected].map(|part| (part, store.snapshot(part))),
        }
    }
}

impl Checker<'_> {
    pub(super) fn relaxes(&self, reason: Reason) -> bool {
        self.solver.as_ref().is_some_and(|solver| solver.relaxes(reason))
    }

    /// A flow if the level allows one here, and otherwise an equation.
    pub(super) fn relate(&mut self, node: impl Into<Node>, found: Ty, expected: Ty, reason: Reason) {
        if !self.relaxes(reason) {
            return self.equate(node, found, expected, reason);
        }
        let constraint = Constraint { node: node.into(), found, expected, reason };
        let shown = self.show(constraint);
        self.record(|_| Event::Flow(Solved { constraint, bound: Vec::new(), failed: false, shown }));
        if let Some(solver) = &mut self.solver {
            solver.flow(&mut self.store, constraint);
        }
    }

    pub(super) fn equate(&mut self, node: impl Into<Node>, found: Ty, expected: Ty, reason: Reason) {
        let constraint = Constraint { node: node.into(), found, expected, reason };
        if let Err(mismatch) = self.unify(constraint) {
            let shown = self.show(constraint);
            self.record(|_| Event::Equation(Solved { constraint, bound: Vec::new(), failed: true, shown }));
            // Each clash copies its types.
            let clash = Clash::new(&self.store, constraint, mismatch);
            self.store.spend(64 * (clash.found.size() + clash.expected.size()));
            self.report(constraint.node, ProblemKind::Clash(Box::new(clash)));
        }
    }

    /// Equates before `parts` are checked, so that they know what is expected of them. A clash is reported after them,
    /// when `found` says more.
    pub(super) fn shaped(
        &mut self,
        node: impl Into<Node>,
        found: Ty,
        expected: Ty,
        reason: Reason,
        parts: impl FnOnce(&mut Self),
    ) -> Ty {
        let node = node.into();
        let fits = self.unify(Constraint { node, found, expected, reason }).is_ok();
        parts(self);
        if !fits {
            self.equate(node, found, expected, reason);
        }
        found
    }

    fn unify(&mut self, constraint: Constraint) -> Result<(), Mismatch> {
        if self.typing.log.is_none() && self.solver.is_none() {
            return self.store.unify(constraint.found, constraint.expected);
        }
        let mut shown = self.show(constraint);
        self.store.unify(constraint.found, constraint.expected)?;
        self.solver.iter_mut().for_each(|solver| solver.unified(&self.store));
        if self.typing.log.is_none() {
            return Ok(());
        }
        let bound: Vec<Ty> = self.store.just_bound().collect();
        if let Some(shown) = &mut shown {
            shown.values = bound.iter().map(|&var| self.store.snapshot(var)).collect();
            self.store.spend(
                8 * [&shown.found, &shown.expected].into_iter().chain(&shown.values).map(Scheme::size).sum::<usize>(),
            );
        }
        self.record(|_| Event::Equation(Solved { constraint, bound, failed: false, shown }));
        Ok(())
    }

    fn show(&self, constraint: Constraint) -> Option<Shown> {
        self.shows_steps().then(|| Shown {
            found: self.store.snapshot(constraint.found),
            expected: self.store.snapshot(constraint.expected),
            values: Vec::new(),
        })
    }

    pub(super) fn shows_steps(&self) -> bool {
        self.options.recording == Recording::Steps
    }

    pub(super) fn record(&mut self, event: impl FnOnce(&Store) -> Event) {
        if let Some(log) = &mut self.typing.log {
            log.events.push(event(&self.store));
        }
    }

    /// Runs `check`, and credits the types that it makes to `node`.
    #[inline]
    pub(super) fn at<T>(&mut self, node: impl Into<Node>, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.typing.log.as_mut().map(|log| log.enter(node.into(), self.store.len()));
        let result = crate::ty::deeper(|| check(self));
        if let (Some(outer), Some(log)) = (outer, &mut self.typing.log) {
            log.enter(outer, self.store.len());
        }
        result
    }

    /// The type of one use of a name.
    pub(super) fn use_scheme(&mut self, expr: ExprId, scheme: &Scheme) -> Ty {
        let (ty, bounds) = self.instantiate(scheme, &mut Vec::new());
        if self.shows_steps() && scheme.is_polymorphic() {
            self.record(|store| Event::Instantiate {
                expr,
                scheme: store.resolve(scheme),
                instance: store.snapshot(ty),
            });
        }
        match &mut self.solver {
            _ if bounds.is_empty() => {}
            Some(solver) => solver.instantiated(&mut self.store, expr, &bounds),
            None => {
                bounds.iter().for_each(|&Bound { lower, upper, .. }| self.equate(expr, lower, upper, Reason::Instance))
            }
        }
        ty
    }
}
