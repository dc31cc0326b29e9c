//! Expressions. Operands are evaluated from right to left, as in the `ocaml` toplevel.

use super::binding::Within;
use super::operator::Operator;
use super::{Compiler, Goal, Label, Location, Meaning, Unit};
use crate::machine::{Op, Orders, Reg};
use crate::runtime::{Check, CheckId, Kind, Predefined, Value};
use tacit_hir::{Expr, ExprId, IndexKind, Literal, Namespace, PatId};

/// Something to evaluate, written or made up.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Expr(ExprId),
    /// The expression as it is written, with its optional parameters not erased.
    Bare(ExprId),
    Some(ExprId),
    Constant(Value),
    Variable(Location),
    Field {
        record: Reg,
        index: u32,
        kind: Kind,
    },
}

impl Compiler<'_> {
    pub(super) fn expr(&mut self, unit: &Unit, id: ExprId, goal: Goal) {
        match unit.erased(id) {
            0 => self.bare_expr(unit, id, goal),
            count => self.with_temporaries(|this| {
                this.call(unit, Operand::Bare(id), &vec![Operand::Constant(Value::NONE); count], goal);
            }),
        }
    }

    fn bare_expr(&mut self, unit: &Unit, id: ExprId, goal: Goal) {
        self.at(unit.place(id), |this| crate::deeper(|| this.scoped(|this| this.by_form(unit, id, goal))));
    }

    pub(super) fn evaluate(&mut self, unit: &Unit, operand: Operand, goal: Goal) {
        self.with_temporaries(|this| match operand {
            Operand::Expr(id) => this.expr(unit, id, goal),
            Operand::Bare(id) => this.bare_expr(unit, id, goal),
            Operand::Some(id) => this.block(unit, Kind::SOME, &[Operand::Expr(id)], goal),
            Operand::Constant(value) => this.constant(value, goal),
            Operand::Variable(location) => this.load(location, goal),
            Operand::Field { record, index, kind } => this.produce(goal, |to| Op::Field { to, a: record, index, kind }),
        });
    }

    /// A register with the operand's value, which must not be written to.
    pub(super) fn operand(&mut self, unit: &Unit, operand: Operand) -> Reg {
        if let Some(Meaning::Value(location) | Meaning::Function(location, _)) = self.named(unit, operand)
            && let Some(register) = self.register_of(location)
        {
            return register;
        }
        let to = self.reserve(1);
        self.evaluate(unit, operand, Goal::Into(to));
        to
    }

    /// Evaluates the last operand first, into the registers from `first` on.
    pub(super) fn evaluate_row(&mut self, unit: &Unit, operands: &[Operand], first: Reg) {
        for (&operand, to) in operands.iter().zip(first..Reg::MAX).rev() {
            self.evaluate(unit, operand, Goal::Into(to));
        }
    }

    /// What the operand means, if it is just a name.
    pub(super) fn named(&mut self, unit: &Unit, operand: Operand) -> Option<Meaning> {
        match (operand, unit.form(operand)) {
            (Operand::Variable(location), _) => Some(Meaning::Value(location)),
            (_, Some((_, Expr::Var(path)))) => Some(self.resolve(unit, Namespace::Value, path)),
            _ => None,
        }
    }

    pub(super) fn use_meaning(&mut self, unit: &Unit, meaning: &Meaning, goal: Goal) {
        match *meaning {
            Meaning::Value(location) | Meaning::Function(location, _) => self.load(location, goal),
            Meaning::Pending(location) => {
                let a = self.operand(unit, Operand::Variable(location));
                self.produce(goal, |to| Op::Field { to, a, index: 0, kind: Kind::REF });
            }
            Meaning::Operator(operator) => self.operator_as_value(unit, operator, goal),
            Meaning::Structure(_) | Meaning::Functor(_) => drop(self.lacking("a value")),
        }
    }

    fn by_form(&mut self, unit: &Unit, id: ExprId, goal: Goal) {
        let each = |ids: &[ExprId]| ids.iter().map(|&id| Operand::Expr(id)).collect::<Vec<_>>();
        match &unit.item[id] {
            Expr::Missing => drop(self.lacking("an expression")),
            Expr::Hole => {
                let failure = self.runtime.predefined(Predefined::Failure, Some("this hole has not been filled"));
                self.raise_constant(unit, failure);
            }
            Expr::Literal(literal) => {
                let value = self.literal(literal);
                self.constant(value, goal);
            }
            Expr::Var(path) => {
                let meaning = self.resolve(unit, Namespace::Value, path);
                self.use_meaning(unit, &meaning, goal);
            }
            Expr::Constructor { path, arg } => self.construct(unit, path, *arg, goal),
            Expr::Tuple(items) => self.block(unit, Kind::tuple(items.len()), &each(items), goal),
            Expr::List(items) => self.list(unit, id, items, goal),
            Expr::Cons { head, tail } => {
                let (_, cons) = self.list_cases(unit, id);
                self.block(unit, cons, &each(&[*head, *tail]), goal);
            }
            Expr::Array(items) => self.array(unit, items, goal),
            Expr::Record { base, fields } => self.record(unit, *base, fields, goal),
            Expr::Field { record, field } => {
                let (kind, index) = self.field(unit, field);
                self.operate(unit, Operator::Field(kind, index), &each(&[*record]), goal);
            }
            Expr::SetField { record, field, value } => {
                let (kind, index) = self.field(unit, field);
                self.operate(unit, Operator::SetField(kind, index), &each(&[*record, *value]), goal);
            }
            Expr::Index { kind, target, index, value } => {
                let operands: Vec<_> = [*target, *index].into_iter().chain(*value).map(Operand::Expr).collect();
                let name = match (kind, value) {
                    (IndexKind::Array, None) => "%array_get",
                    (IndexKind::Array, Some(_)) => "%array_set",
                    (IndexKind::String, None) => "%string_get",
                    (IndexKind::String, Some(_)) => "bytes_set",
                };
                self.operate(unit, Operator::named(name).expect("these four exist"), &operands, goal);
            }
            Expr::Apply { func, args, .. } => self.apply(unit, id, *func, args, goal),
            Expr::Fun { .. } | Expr::Function(_) => self.function(unit, id, goal),
            Expr::Let { group, body } => {
                let bindings = self.let_group(unit, group, Within::Let(id));
                self.bind_all(bindings);
                self.expr(unit, *body, goal);
            }
            Expr::LetOp { bindings, body } => self.let_operator(unit, id, bindings, *body, goal),
            Expr::Local { decl, body } => {
                let prefix = std::mem::take(&mut self.prefix);
                self.decl(unit, decl, Within::LocalModule);
                self.prefix = prefix;
                self.expr(unit, *body, goal);
            }
            Expr::If { condition, then, otherwise } => {
                let otherwise = otherwise.map_or(Operand::Constant(Value::UNIT), Operand::Expr);
                self.choose(unit, Operand::Expr(*condition), Operand::Expr(*then), otherwise, goal);
            }
            Expr::Match { scrutinee, arms } => self.match_expr(unit, id, *scrutinee, arms, goal),
            Expr::Try { body, arms } => self.try_expr(unit, *body, arms, goal),
            Expr::Sequence(steps) => {
                for (index, &step) in steps.iter().enumerate() {
                    self.expr(unit, step, if index + 1 == steps.len() { goal } else { Goal::Discard });
                }
            }
            Expr::While { condition, body } => {
                let (start, end) = (self.label(), self.label());
                self.arrive(start);
                self.branch(unit, Operand::Expr(*condition), false, end);
                self.expr(unit, *body, Goal::Discard);
                self.emit(Op::Repeat { target: start });
                self.end_statement(end, goal);
            }
            Expr::For { var, from, to, ascending, body } => {
                let end = self.for_loop(unit, *var, [*from, *to], *ascending, *body);
                self.end_statement(end, goal);
            }
            Expr::Assert(condition) => {
                let holds = self.label();
                self.branch(unit, Operand::Expr(*condition), true, holds);
                self.raise_located(unit, Predefined::AssertFailure, id.into());
                self.end_statement(holds, goal);
            }
            Expr::Lazy(body) => self.lazy(unit, *body, goal),
            Expr::Annotated { expr, .. } => self.expr(unit, *expr, goal),
            Expr::Check { expr, .. } => {
                let from = self.operand(unit, Operand::Expr(*expr));
                let (Some(ty), Some(place)) = (unit.checked_type(id), unit.place(*expr)) else {
                    return drop(self.lacking("the type of a check"));
                };
                let check = CheckId(self.runtime.checks.len() as u32);
                self.runtime.checks.push(Check { ty: self.runtime.types.add(ty, self.facts), place });
                self.produce(goal, |to| Op::Check { to, from, check });
            }
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Value {
        let heap = &mut self.runtime.heap;
        match *literal {
            Literal::Int(number) => Value::int(number),
            Literal::Int32(number) => heap.boxed(Kind::INT32, number as u64),
            Literal::Int64(number) => heap.boxed(Kind::INT64, number as u64),
            Literal::NativeInt(number) => heap.boxed(Kind::NATIVEINT, number as u64),
            Literal::Float(number) => heap.float(number),
            Literal::Char(code) => Value::char(code),
            Literal::String(ref bytes) => heap.string(bytes),
        }
    }

    pub(super) fn choose(&mut self, unit: &Unit, condition: Operand, then: Operand, otherwise: Operand, goal: Goal) {
        let (skip, end) = (self.label(), self.label());
        self.branch(unit, condition, false, skip);
        self.evaluate(unit, then, goal);
        if !matches!((otherwise, goal), (Operand::Constant(_), Goal::Discard)) {
            self.leave_branch(goal, end);
        }
        self.arrive(skip);
        self.evaluate(unit, otherwise, goal);
        self.arrive(end);
    }

    fn end_statement(&mut self, end: Label, goal: Goal) {
        self.arrive(end);
        self.constant(Value::UNIT, goal);
    }

    /// Gives the label to which a loop of no rounds jumps.
    fn for_loop(&mut self, unit: &Unit, var: PatId, [from, to]: [ExprId; 2], ascending: bool, body: ExprId) -> Label {
        let (start, end, counter) = (self.label(), self.label(), self.reserve(1));
        self.expr(unit, from, Goal::Into(counter));
        let last = self.operand(unit, Operand::Expr(to));
        let (step, is) = if ascending { (1, Orders::GREATER) } else { (-1, Orders::LESS) };
        self.emit(Op::JumpIfOrder { a: counter, b: last, is, target: end });
        self.arrive(start);
        self.bind_pattern(unit, var, counter, var.into());
        self.expr(unit, body, Goal::Discard);
        self.emit(Op::Count { counter, last, step, target: start });
        end
    }
}
