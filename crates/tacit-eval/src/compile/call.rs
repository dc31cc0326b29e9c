//! Applications. The arguments are evaluated from right to left, and the function last.

use super::emit::START;
use super::scope::Known;
use super::{Compiler, Goal, Location, Meaning, Operand, Unit};
use crate::machine::{Op, Reg};
use crate::runtime::Value;
use tacit_hir::{Arg, Expr, ExprId};
use tacit_types::Argument;

impl Compiler<'_> {
    pub(super) fn apply(&mut self, unit: &Unit, id: ExprId, func: ExprId, args: &[Arg], goal: Goal) {
        let (func, plan) = (unit.plan(id).map_or(func, |call| call.callee), Self::operands_in_order(unit, id, args));
        let given: Vec<Operand> = plan.iter().map_while(|&operand| operand).collect();
        if given.len() == plan.len() {
            return self.call(unit, Operand::Expr(func), &given, goal);
        }
        // A labelled parameter is left out: the function takes those before it now, and a closure waits for the rest.
        let function = self.reserve(1);
        self.with_temporaries(|this| this.call(unit, Operand::Expr(func), &given, Goal::Into(function)));
        let hold = |this: &mut Self, operand| {
            let register = this.operand(unit, operand);
            Operand::Variable(this.local(register))
        };
        let later: Vec<_> =
            plan[given.len()..].iter().map(|operand| operand.map(|operand| hold(self, operand))).collect();
        let function = Operand::Variable(self.local(function));
        self.lambda(later.iter().filter(|operand| operand.is_none()).count(), goal, |this| {
            let mut own = (1..Reg::MAX).map(|register| Operand::Variable(this.local(register)));
            let args: Vec<_> = later.iter().filter_map(|operand| operand.or_else(|| own.next())).collect();
            this.call(unit, function, &args, Goal::Return);
        });
    }

    /// One for each parameter, up to the last that is given.
    fn operands_in_order(unit: &Unit, id: ExprId, args: &[Arg]) -> Vec<Option<Operand>> {
        let Some(plan) = unit.plan(id) else { return args.iter().map(|arg| Some(Operand::Expr(arg.value))).collect() };
        let operand = |(_, argument): &(_, Argument)| match *argument {
            Argument::Given(value) => Some(Operand::Expr(value)),
            Argument::Wrapped(value) => Some(Operand::Some(value)),
            Argument::Defaulted => Some(Operand::Constant(Value::NONE)),
            Argument::Omitted => None,
        };
        let mut operands: Vec<_> = plan.arguments.iter().map(operand).collect();
        while operands.pop_if(|last| last.is_none()).is_some() {}
        operands
    }

    /// `x |> f a` is `f a x`.
    pub(super) fn call_with_one_more(&mut self, unit: &Unit, function: Operand, last: Operand, goal: Goal) {
        match unit.form(function) {
            Some((id, Expr::Apply { func, args, .. })) if unit.plan(id).is_none() => {
                let args: Vec<_> = args.iter().map(|arg| Operand::Expr(arg.value)).chain([last]).collect();
                self.call(unit, Operand::Expr(*func), &args, goal);
            }
            _ => self.call(unit, function, &[last], goal),
        }
    }

    pub(super) fn call(&mut self, unit: &Unit, function: Operand, args: &[Operand], goal: Goal) {
        match self.named(unit, function) {
            _ if args.is_empty() => self.evaluate(unit, function, goal),
            Some(Meaning::Operator(operator)) if operator.arity() == args.len() => {
                self.operate(unit, operator, args, goal)
            }
            Some(Meaning::Function(location, known)) => self.call_known(unit, location, known, args, goal),
            _ => {
                let slot = self.arguments(unit, args, goal);
                self.evaluate(unit, function, Goal::Into(slot));
                self.transfer(slot, args.len(), None, goal);
            }
        }
    }

    fn call_known(&mut self, unit: &Unit, location: Location, known: Known, args: &[Operand], goal: Goal) {
        let is_exact = known.arity == args.len();
        if is_exact && goal == Goal::Return && self.is_compiling(known.id) {
            return self.loop_back(unit, args);
        }
        let slot = self.arguments(unit, args, goal);
        // A top-level function captures nothing, so it does without its closure.
        if !(is_exact && matches!(location, Location::Global(_))) {
            self.load(location, Goal::Into(slot));
        }
        if goal == Goal::Return && known.in_library && self.place.is_some() {
            self.emit(Op::Mark);
        }
        self.transfer(slot, args.len(), is_exact.then_some(known), goal);
    }

    /// Gives the register that is free for the function, just below the arguments.
    fn arguments(&mut self, unit: &Unit, args: &[Operand], goal: Goal) -> Reg {
        let slot = match goal {
            Goal::Into(to) if to + 1 == self.top() => to,
            _ => self.reserve(1),
        };
        let first = self.reserve(args.len());
        self.evaluate_row(unit, args, first);
        slot
    }

    fn transfer(&mut self, slot: Reg, args: usize, known: Option<Known>, goal: Goal) {
        let args = args as u16;
        self.emit(match (known, goal) {
            (Some(Known { id, .. }), Goal::Return) => Op::TailCallKnown { slot, args, function: id },
            (Some(Known { id, .. }), _) => Op::CallKnown { slot, function: id },
            (None, Goal::Return) => Op::TailCall { slot, args },
            (None, _) => Op::Call { slot, args },
        });
        if goal != Goal::Return {
            self.deliver(slot, goal);
        }
    }

    /// A function's tail call of itself.
    fn loop_back(&mut self, unit: &Unit, args: &[Operand]) {
        let mut moves = Vec::new();
        for (&arg, to) in args.iter().zip(1..Reg::MAX).rev() {
            let mut from = self.operand(unit, arg);
            // The moves are made first to last, so an earlier parameter is overwritten before it would be read.
            if (1..to).contains(&from) {
                let saved = self.reserve(1);
                self.deliver(from, Goal::Into(saved));
                from = saved;
            }
            moves.push((from, to));
        }
        moves.into_iter().rev().for_each(|(from, to)| self.deliver(from, Goal::Into(to)));
        self.emit(Op::Repeat { target: START });
    }
}
