//! Function application.

use super::Checker;
use crate::ty::{Ty, View};
use crate::{Argument, Call, ProblemKind, Reason};
use smallvec::SmallVec;
use tacit_hir::{Arg, Decl, Expr, ExprId, Label, Namespace};

impl Checker<'_> {
    pub(super) fn apply(&mut self, id: ExprId, func: ExprId, args: &[Arg]) -> Ty {
        let pipe = match args {
            [a, b] if a.label == Label::None && b.label == Label::None && !self.is_cut(func) => {
                self.stdlib_value(func, &["|>", "@@"])
            }
            _ => None,
        };
        let (callee, argument) = match pipe {
            Some("|>") if self.is_inferred(args[1].value) => (args[1].value, &args[..1]),
            Some("@@") => (args[0].value, &args[1..]),
            _ => return self.call(id, func, args),
        };
        if let Expr::Var(path) = &self.item[func] {
            self.resolve(Namespace::Value, path);
        }
        let result = self.call(id, callee, argument);
        let operands: Vec<Ty> = args.iter().filter_map(|arg| self.typing.exprs.get(arg.value).copied()).collect();
        let operator = self.store.function(&operands, result);
        self.typing.exprs.insert(func, operator);
        result
    }

    fn call(&mut self, id: ExprId, callee: ExprId, args: &[Arg]) -> Ty {
        let mut function = self.infer(callee);
        if self.lacks_label(function, args) && self.may_be_shadowed(callee) {
            function = self.store.error();
        }
        let plan = match self.options.guide {
            Some(guide) => guide.calls.get(&id).map(|call| call.arguments.clone()),
            None => self.plan_call(function, args),
        };
        let Some(arguments) = plan else {
            let in_order: SmallVec<[_; 4]> = args.iter().map(|arg| (Label::None, Argument::Given(arg.value))).collect();
            return self.pass_arguments(id, callee, function, &in_order);
        };
        let result = self.pass_arguments(id, callee, function, &arguments);
        self.typing.calls.insert(id, Call { callee, arguments });
        result
    }

    /// Every parameter is found before any argument is checked.
    fn pass_arguments(&mut self, call: ExprId, callee: ExprId, function: Ty, plan: &[(Label, Argument)]) -> Ty {
        let (mut params, mut rest) = (SmallVec::<[Ty; 4]>::new(), function);
        for (given, (label, _)) in (0..).zip(plan) {
            let Some((param, result)) = self.next_parameter(callee, rest, label, Reason::Callee { call, given }) else {
                break;
            };
            params.push(param);
            rest = result;
        }
        for (position, (&(_, argument), &param)) in (0..).zip(plan.iter().zip(&params)) {
            let reason = Reason::Argument { call, callee, position };
            match argument {
                Argument::Given(value) => self.check_argument(value, param, reason),
                Argument::Wrapped(value) => {
                    let content = self.option_content(param);
                    self.check_argument(value, content, reason);
                }
                Argument::Defaulted | Argument::Omitted => {}
            }
        }
        if params.len() < plan.len() {
            return self.refuse_arguments(call, callee, function, rest, plan, params.len());
        }
        let omitted = plan.iter().zip(&params).rev().filter(|((_, argument), _)| *argument == Argument::Omitted);
        omitted.fold(rest, |result, ((label, _), &param)| self.store.arrow(label, param, result))
    }

    fn next_parameter(&mut self, callee: ExprId, function: Ty, label: &Label, reason: Reason) -> Option<(Ty, Ty)> {
        let function = self.store.expand(function);
        match self.store.view(function) {
            View::Error => return Some((function, function)),
            View::App(head, args) if head.label() == Some(label) => return Some((args[0], args[1])),
            View::App(head, _) if head.label().is_some() || !self.relaxes(reason) => return None,
            _ => {}
        }
        let (param, result) = (self.parameter_type(label), self.store.var());
        let arrow = self.store.arrow(label, param, result);
        self.store.mark_guessed(arrow);
        self.relate(callee, function, arrow, reason);
        Some((param, result))
    }

    /// The function, which gives `rest` after the first `taken` arguments, cannot take the next.
    fn refuse_arguments(
        &mut self,
        call: ExprId,
        callee: ExprId,
        function: Ty,
        rest: Ty,
        plan: &[(Label, Argument)],
        taken: usize,
    ) -> Ty {
        let value_of = |(_, argument): &(Label, Argument)| match *argument {
            Argument::Given(value) | Argument::Wrapped(value) => Some(value),
            Argument::Defaulted | Argument::Omitted => None,
        };
        let extra: Vec<Ty> = plan[taken..].iter().filter_map(value_of).map(|value| self.infer(value)).collect();
        let label = plan[taken].0.clone();
        let skipped = plan[..taken].iter().any(|(_, argument)| *argument == Argument::Omitted);
        if skipped || self.store.as_arrow(rest).is_some() {
            let function = self.store.snapshot(function);
            return self.fail(value_of(&plan[taken]).unwrap_or(callee), ProblemKind::WrongLabel { label, function });
        }
        let result = self.store.var();
        let needed = self.store.function(&extra, result);
        self.equate(callee, rest, needed, Reason::Callee { call, given: taken as u32 });
        self.store.error()
    }

    /// Like `check`, but a function may drop its optional parameters to fit.
    pub(super) fn check_argument(&mut self, id: ExprId, expected: Ty, reason: Reason) {
        if self.check_converted(id, expected, reason).is_some() {
            return;
        }
        let guided = self.options.guide.map(|guide| guide.erased.get(&id));
        let may_erase = match guided {
            Some(labels) => labels.is_some(),
            None => matches!(self.store.as_arrow(expected), Some((Label::None, ..))) && self.is_inferred(id),
        };
        if !may_erase || self.options.probe == Some(id) {
            return self.check(id, expected, reason);
        }
        let mut found = self.infer(id);
        if let Some(labels) = guided.flatten() {
            let rest = self.store.var();
            let whole = labels.iter().rev().fold(rest, |result, label| {
                let param = self.parameter_type(label);
                self.store.arrow(label, param, result)
            });
            self.equate(id, found, whole, reason);
            self.typing.erased.insert(id, labels.clone());
            found = rest;
        } else if let Some((labels, rest)) = self.erasable(found, expected) {
            self.typing.erased.insert(id, labels);
            found = rest;
        }
        self.relate(id, found, expected, reason);
    }

    /// Whether OCaml finds the expression's type without looking at what is expected.
    fn is_inferred(&self, id: ExprId) -> bool {
        match &self.item[id] {
            Expr::Var(_) | Expr::Apply { .. } | Expr::Field { .. } | Expr::Index { .. } | Expr::Annotated { .. } => {
                true
            }
            Expr::Sequence(steps) => steps.last().is_some_and(|&last| self.is_inferred(last)),
            Expr::Local { decl, body } => matches!(**decl, Decl::Open(_)) && self.is_inferred(*body),
            Expr::If { then, otherwise: Some(otherwise), .. } => {
                crate::ty::deeper(|| self.is_inferred(*then) && self.is_inferred(*otherwise))
            }
            _ => false,
        }
    }
}
