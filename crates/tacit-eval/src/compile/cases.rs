//! `match`, `function` and `try`: arms are tried in order.

use super::pattern::Subject;
use super::{Compiler, Goal, Label, Operand, Unit};
use crate::machine::{Op, Reg};
use crate::runtime::Predefined;
use tacit_hir::{Arm, Expr, ExprId, Pat, PatId};

impl Compiler<'_> {
    pub(super) fn match_expr(&mut self, unit: &Unit, id: ExprId, scrutinee: ExprId, arms: &[Arm], goal: Goal) {
        if arms.iter().any(|arm| can_take(unit, arm.pat, true)) {
            let (value, raised, end) = (self.reserve(1), self.label(), self.label());
            self.guarded(unit, scrutinee, value, raised);
            self.cases(unit, id, Subject::Value(value), arms, goal);
            self.leave_branch(goal, end);
            self.arrive(raised);
            self.handlers(unit, Subject::Raised(value), value, arms, goal, end);
        } else if let Some((_, Expr::Tuple(items))) = unit.form(Operand::Expr(scrutinee)) {
            // Here alone OCaml evaluates a tuple from left to right.
            let row: Vec<Reg> = items.iter().map(|&item| self.operand(unit, Operand::Expr(item))).collect();
            self.cases(unit, id, Subject::Row(&row), arms, goal);
        } else {
            let value = self.operand(unit, Operand::Expr(scrutinee));
            self.cases(unit, id, Subject::Value(value), arms, goal);
        }
    }

    pub(super) fn try_expr(&mut self, unit: &Unit, body: ExprId, arms: &[Arm], goal: Goal) {
        let (value, raised, end) = (self.reserve(1), self.label(), self.label());
        self.guarded(unit, body, value, raised);
        self.deliver(value, goal);
        self.leave_branch(goal, end);
        self.arrive(raised);
        self.handlers(unit, Subject::Value(value), value, arms, goal, end);
    }

    /// Puts the value in `to`, or else the exception, and then goes on at `raised`.
    fn guarded(&mut self, unit: &Unit, body: ExprId, to: Reg, raised: Label) {
        self.emit(Op::EnterTry { to, target: raised });
        self.expr(unit, body, Goal::Into(to));
        self.emit(Op::LeaveTry);
    }

    fn handlers(&mut self, unit: &Unit, subject: Subject, exception: Reg, arms: &[Arm], goal: Goal, end: Label) {
        if self.arms(unit, subject, arms, goal, end) {
            self.emit(Op::Reraise { from: exception });
        }
        self.arrive(end);
    }

    pub(super) fn cases(&mut self, unit: &Unit, id: ExprId, subject: Subject, arms: &[Arm], goal: Goal) {
        let end = self.label();
        if self.arms(unit, subject, arms, goal, end) {
            self.raise_located(unit, Predefined::MatchFailure, id.into());
        }
        self.arrive(end);
    }

    /// Says whether all of them might fail, in which case the next instruction runs.
    fn arms(&mut self, unit: &Unit, subject: Subject, arms: &[Arm], goal: Goal, end: Label) -> bool {
        let is_raised = matches!(subject, Subject::Raised(_));
        arms.iter().filter(|arm| can_take(unit, arm.pat, is_raised)).all(|arm| {
            let next = self.label();
            self.scoped(|this| {
                let variables = this.pattern(unit, arm.pat, subject, next);
                this.bind_variables(variables);
                if let Some(guard) = arm.guard {
                    this.branch(unit, Operand::Expr(guard), false, next);
                }
                this.expr(unit, arm.body, goal);
            });
            self.leave_branch(goal, end);
            self.arrive(next)
        })
    }
}

/// Whether some alternative is an `exception` pattern, or if not `raised`, whether some is not.
fn can_take(unit: &Unit, pat: PatId, raised: bool) -> bool {
    crate::deeper(|| match &unit.item[pat] {
        Pat::Or(alternatives) => alternatives.iter().any(|&pat| can_take(unit, pat, raised)),
        Pat::Annotated { pat, .. } | Pat::Open { pat, .. } => can_take(unit, *pat, raised),
        pat => matches!(pat, Pat::Exception(_)) == raised,
    })
}
