//! Functions. Nested `fun`s become one function of several arguments, where no program could tell.

use super::emit::START;
use super::pattern::Subject;
use super::scope::Known;
use super::{Compiler, Goal, Location, Operand, Unit};
use crate::machine::{Op, Reg};
use crate::runtime::{Kind, Value};
use tacit_hir::{Arm, Expr, ExprId, OpBinding, Param, Pat, PatId};

/// What is left of a function after some of its parameters.
#[derive(Clone, Copy)]
enum Rest<'a> {
    Params(ExprId, &'a [Param], ExprId),
    Arms(ExprId, &'a [Arm]),
    Body(ExprId),
}

impl<'a> Rest<'a> {
    fn of(unit: &'a Unit, operand: Operand, otherwise: ExprId) -> Rest<'a> {
        match unit.form(operand) {
            Some((id, Expr::Fun { params, body, .. })) => Rest::Params(id, params, *body),
            Some((id, Expr::Function(arms))) => Rest::Arms(id, arms),
            _ => Rest::Body(otherwise),
        }
    }
}

/// The parameters that one closure takes, and then the rest.
pub(super) struct Head<'a> {
    /// Each one's `fun`, pattern and default.
    params: Vec<(ExprId, PatId, Option<ExprId>)>,
    rest: Rest<'a>,
    /// The rest is a `function`, whose argument is taken too.
    takes_cases: bool,
}

impl<'a> Head<'a> {
    /// None if the expression is not written as a function.
    pub fn of(unit: &'a Unit, id: ExprId) -> Option<Head<'a>> {
        Some(Head::starting(unit, Rest::of(unit, Operand::Expr(id), id))).filter(|head| head.arity() > 0)
    }

    fn starting(unit: &'a Unit, mut rest: Rest<'a>) -> Head<'a> {
        let mut params = Vec::new();
        while let Rest::Params(id, written, body) = rest {
            let Some((param, later)) = written.split_first() else {
                rest = Rest::of(unit, Operand::Expr(body), body);
                continue;
            };
            rest = Rest::Params(id, later, body);
            if let Param::Value { pat, default, .. } = *param {
                params.push((id, pat, default));
                if !can_wait(unit, pat) {
                    return Head { params, rest, takes_cases: false };
                }
            }
        }
        Head { params, rest, takes_cases: matches!(rest, Rest::Arms(..)) }
    }

    pub fn arity(&self) -> usize {
        self.params.len() + usize::from(self.takes_cases)
    }
}

/// Matching it cannot fail and reads nothing mutable, so it may wait for the later arguments.
fn can_wait(unit: &Unit, pat: PatId) -> bool {
    let mut waits = match &unit.item[pat] {
        Pat::Wildcard | Pat::Var(_) | Pat::Tuple(_) | Pat::As { .. } | Pat::Annotated { .. } | Pat::Open { .. } => true,
        Pat::Constructor { path, .. } => {
            unit.constructor(path).is_some_and(|case| !case.is_exception() && case.owner.constructors().len() == 1)
        }
        Pat::Record(fields) => {
            fields.iter().all(|part| unit.field(&part.field).is_some_and(|field| !field.decl().mutable))
        }
        _ => false,
    };
    unit.item[pat].for_each_child(|child| waits = waits && crate::deeper(|| can_wait(unit, child)));
    waits
}

impl Compiler<'_> {
    pub(super) fn function(&mut self, unit: &Unit, id: ExprId, goal: Goal) {
        self.rest_of_function(unit, Rest::of(unit, Operand::Bare(id), id), goal);
    }

    fn rest_of_function(&mut self, unit: &Unit, rest: Rest, goal: Goal) {
        match Head::starting(unit, rest) {
            Head { params, rest: Rest::Body(body), .. } if params.is_empty() => self.expr(unit, body, goal),
            head => self.lambda(head.arity(), goal, |this| crate::deeper(|| this.function_body(unit, &head))),
        }
    }

    pub(super) fn declare_function(&mut self, unit: &Unit, head: &Head) -> Known {
        Known { id: self.new_function(), arity: head.arity(), in_library: unit.is_library() }
    }

    /// Puts the closure of a declared function in `to`, and gives the variables that it captures.
    pub(super) fn named_function(&mut self, unit: &Unit, head: &Head, known: Known, to: Reg) -> Vec<Location> {
        let own = Some(self.local(to));
        let captured =
            self.define_function(known.id, known.arity, own, |this| this.scoped(|this| this.function_body(unit, head)));
        self.closure(known.id, known.arity, &captured, Goal::Into(to));
        captured
    }

    fn function_body(&mut self, unit: &Unit, head: &Head) {
        for (&(function, pat, default), register) in head.params.iter().zip(1..Reg::MAX) {
            self.at(unit.place(pat), |this| {
                let value = default.map_or(register, |default| this.given_or(unit, register, default));
                this.bind_pattern(unit, pat, value, function.into());
            });
        }
        match head.rest {
            Rest::Arms(id, arms) if head.takes_cases => self.at(unit.place(id), |this| {
                this.cases(unit, id, Subject::Value(head.arity() as Reg), arms, Goal::Return);
            }),
            rest => self.rest_of_function(unit, rest, Goal::Return),
        }
    }

    fn given_or(&mut self, unit: &Unit, option: Reg, default: ExprId) -> Reg {
        let (value, given, end) = (self.reserve(1), self.label(), self.label());
        self.emit(Op::JumpUnlessKind { a: option, kind: Value::NONE.kind(), target: given });
        self.expr(unit, default, Goal::Into(value));
        self.emit(Op::Jump { target: end });
        self.arrive(given);
        self.emit(Op::Field { to: value, a: option, index: 0, kind: Kind::SOME });
        self.arrive(end);
        value
    }

    /// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`, with `a` evaluated first.
    pub(super) fn let_operator(&mut self, unit: &Unit, id: ExprId, bindings: &[OpBinding], body: ExprId, goal: Goal) {
        let Some((first, others)) = bindings.split_first() else { return };
        let mut joined = self.operand(unit, Operand::Expr(first.value));
        for binding in others {
            let (next, to) = (self.operand(unit, Operand::Expr(binding.value)), self.reserve(1));
            let args = [joined, next].map(|register| Operand::Variable(self.local(register)));
            self.with_temporaries(|this| this.call(unit, Operand::Expr(binding.operator), &args, Goal::Into(to)));
            joined = to;
        }
        let continuation = self.reserve(1);
        self.lambda(1, Goal::Into(continuation), |this| {
            let mut joined = 1;
            for binding in others.iter().rev() {
                let pair = this.reserve(2);
                this.emit(Op::UnpackPair { a: joined, first: pair, kind: Kind::tuple(2), target: START });
                this.bind_pattern(unit, binding.pat, pair + 1, id.into());
                joined = pair;
            }
            this.bind_pattern(unit, first.pat, joined, id.into());
            this.expr(unit, body, Goal::Return);
        });
        let args = [joined, continuation].map(|register| Operand::Variable(self.local(register)));
        self.call(unit, Operand::Expr(first.operator), &args, goal);
    }
}
