//! `match` and `try`, and the arms that they share with `function`.

use super::Checker;
use super::pattern::Variables;
use crate::ty::Ty;
use crate::ty::builtin::{BOOL, EXN};
use crate::{ProblemKind, Reason};
use tacit_hir::{Arm, ExprId, Pat, PatId};

impl Checker<'_> {
    /// The reason for each branch. If the whole has a known type, a branch answers to what gave it that type.
    pub(super) fn branch_reasons(&self, of: ExprId, expected: Ty, outer: Reason) -> impl Fn(u32) -> Reason + use<> {
        let is_free = self.solver.is_some() || self.store.is_var(expected);
        move |position| if is_free { Reason::Branch { of, position } } else { outer }
    }

    pub(super) fn match_expr(
        &mut self,
        id: ExprId,
        scrutinee: ExprId,
        arms: &[Arm],
        expected: Ty,
        reason: Reason,
    ) -> Ty {
        let (ty, is_general) = self.scrutinee(id, scrutinee);
        let is_copied = is_general && !self.item.types.is_empty();
        let patterns = |this: &mut Self| -> Vec<Variables> {
            let pattern = |arm: &Arm| {
                // An annotation in one arm must not rename the type for the others.
                let ty = if is_copied { this.at(scrutinee, |this| this.store.copy_inner(ty)) } else { ty };
                this.arm_pattern(arm.pat, ty, Reason::Pattern { of: id })
            };
            arms.iter().map(pattern).collect()
        };
        let variables = if is_general { self.nested(patterns) } else { patterns(self) };
        if !arms.is_empty() && !arms.iter().any(|arm| self.matches_values(arm.pat)) {
            self.report(id, ProblemKind::NoValueArm);
        }
        let branch = self.branch_reasons(id, expected, reason);
        self.arm_bodies(id, arms, &variables, is_general, expected, branch);
        expected
    }

    /// Its type, and whether that has variables to generalise, as `let` would. Only `plain` does so.
    fn scrutinee(&mut self, of: ExprId, scrutinee: ExprId) -> (Ty, bool) {
        if self.solver.is_some() {
            let ty = self.store.var();
            self.check(scrutinee, ty, Reason::Scrutinee { of });
            return (ty, false);
        }
        let ty = self.nested(|this| this.infer(scrutinee));
        let outer = self.store.level;
        if self.store.level_of(ty) <= outer {
            return (ty, false);
        }
        if !self.is_value(scrutinee) {
            self.store.lower_non_covariant(ty);
        }
        (ty, true)
    }

    fn matches_values(&self, pat: PatId) -> bool {
        match &self.item[pat] {
            Pat::Exception(_) => false,
            Pat::Or(alternatives) => alternatives.iter().any(|&pat| self.matches_values(pat)),
            _ => true,
        }
    }

    pub(super) fn try_expr(&mut self, id: ExprId, body: ExprId, arms: &[Arm], expected: Ty, reason: Reason) -> Ty {
        let branch = self.branch_reasons(id, expected, reason);
        self.check(body, expected, branch(0));
        let exn = self.store.builtin(&EXN, &[]);
        let variables = self.arm_patterns(arms, exn, Reason::Handler);
        self.arm_bodies(id, arms, &variables, false, expected, |position| branch(position + 1));
        expected
    }

    /// All patterns are checked before any body.
    pub(super) fn arm_patterns(&mut self, arms: &[Arm], ty: Ty, reason: Reason) -> Vec<Variables> {
        arms.iter().map(|arm| self.whole_pattern(arm.pat, ty, reason)).collect()
    }

    pub(super) fn arm_bodies(
        &mut self,
        of: ExprId,
        arms: &[Arm],
        variables: &[Variables],
        is_general: bool,
        expected: Ty,
        branch: impl Fn(u32) -> Reason,
    ) {
        for (position, (arm, variables)) in (0..).zip(arms.iter().zip(variables)) {
            self.scoped(|this| {
                this.bind_variables(variables, is_general);
                if let Some(guard) = arm.guard {
                    this.check_builtin(guard, &BOOL, Reason::Condition { of });
                }
                this.check(arm.body, expected, branch(position));
            });
        }
    }
}
