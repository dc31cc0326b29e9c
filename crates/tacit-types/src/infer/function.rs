//! Functions and their parameters.

use super::Checker;
use crate::Reason;
use crate::ty::builtin::OPTION;
use crate::ty::{Head, Ty};
use smallvec::SmallVec;
use tacit_hir::{Arm, ExprId, Label, OpBinding, Param, TypeExprId};

pub(super) fn label_of(param: &Param) -> &Label {
    if let Param::Value { label, .. } = param { label } else { &Label::None }
}

impl Checker<'_> {
    pub(super) fn fun(
        &mut self,
        id: ExprId,
        params: &[Param],
        written: Option<TypeExprId>,
        body: ExprId,
        expected: Ty,
        reason: Reason,
    ) -> Ty {
        if let Some((Param::Type(name), rest)) = params.split_first() {
            let found =
                self.with_abstract_type(*name, |this, ty| _ = this.fun(id, rest, written, body, ty, Reason::Free));
            self.equate(id, found, expected, reason);
            return found;
        }
        let (values, rest) =
            params.split_at(params.iter().take_while(|param| matches!(param, Param::Value { .. })).count());
        let types: SmallVec<[Ty; 4]> = values.iter().map(|param| self.parameter_type(label_of(param))).collect();
        let result = self.store.var();
        let arrow = |result, (param, &ty): (&Param, &Ty)| self.store.arrow(label_of(param), ty, result);
        let function = values.iter().zip(&types).rev().fold(result, arrow);
        self.shaped(id, function, expected, reason, |this| {
            this.scoped(|this| {
                values.iter().zip(&types).for_each(|(param, &ty)| this.parameter(id, param, ty));
                match written {
                    _ if !rest.is_empty() => _ = this.fun(id, rest, written, body, result, Reason::Body { of: id }),
                    Some(written) => {
                        let found = this.annotated(body, written);
                        this.equate(written, found, result, Reason::Body { of: id });
                    }
                    None => this.check(body, result, Reason::Body { of: id }),
                }
            })
        })
    }

    pub(super) fn parameter_type(&mut self, label: &Label) -> Ty {
        let var = self.store.var();
        if let Label::Optional(_) = label { self.store.builtin(&OPTION, &[var]) } else { var }
    }

    fn parameter(&mut self, id: ExprId, param: &Param, ty: Ty) {
        let &Param::Value { pat, default, .. } = param else { return };
        let Some(default) = default else { return self.bind_pattern(pat, ty, Reason::Pattern { of: id }) };
        let inner = self.option_content(ty);
        let variables = self.whole_pattern(pat, inner, Reason::Pattern { of: id });
        self.check(default, inner, Reason::Default { pat });
        self.bind_variables(&variables, false);
    }

    pub(super) fn option_content(&mut self, ty: Ty) -> Ty {
        let ty = self.store.expand(ty);
        match self.store.head(ty) {
            Some(head) if head.is(&OPTION) => self.store.args(ty)[0],
            _ => self.store.error(),
        }
    }

    pub(super) fn function(&mut self, id: ExprId, arms: &[Arm], expected: Ty, reason: Reason) -> Ty {
        let (param, result) = (self.store.var(), self.store.var());
        let function = self.store.arrow(&Label::None, param, result);
        self.shaped(id, function, expected, reason, |this| {
            let variables = this.arm_patterns(arms, param, Reason::Pattern { of: id });
            let branch = this.branch_reasons(id, result, Reason::Body { of: id });
            this.arm_bodies(id, arms, &variables, false, result, branch);
        })
    }

    /// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`.
    pub(super) fn let_operator(&mut self, id: ExprId, bindings: &[OpBinding], body: ExprId) -> Ty {
        let Some((first, others)) = bindings.split_first() else { return self.store.error() };
        let reason = Reason::BindingOperator { of: id };
        let params = self.store.vars(bindings.len());
        let pair = |left, &right: &Ty| self.store.app(Head::Tuple, &[left, right]);
        let param = params[1..].iter().fold(params[0], pair);
        let (mut source, body_type, result) = (self.store.var(), self.store.var(), self.store.var());
        let continuation = self.store.function(&[param], body_type);
        let operator = self.store.function(&[source, continuation], result);
        self.check_exactly(first.operator, operator, reason);
        let mut operands = Vec::new();
        for binding in others.iter().rev() {
            let (left, right) = (self.store.var(), self.store.var());
            let operator = self.store.function(&[left, right], source);
            self.check_exactly(binding.operator, operator, reason);
            operands.push((binding, right, 1));
            source = left;
        }
        for (binding, ty, position) in operands.into_iter().chain([(first, source, 0)]).rev() {
            self.check(binding.value, ty, Reason::Argument { call: id, callee: binding.operator, position });
        }
        self.scoped(|this| {
            for (binding, &ty) in bindings.iter().zip(&params) {
                this.bind_pattern(binding.pat, ty, Reason::Pattern { of: id });
            }
            this.check(body, body_type, Reason::Body { of: id });
        });
        result
    }
}
