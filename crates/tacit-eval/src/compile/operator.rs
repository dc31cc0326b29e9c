//! The library's `external`s: instructions, primitives, and the few that steer evaluation.

use super::{Compiler, Goal, Label, Meaning, Operand, Unit};
use crate::machine::{BitOp, FloatOp, Op, Orders, Reg};
use crate::primitives::{self, Primitive};
use crate::runtime::{Kind, Value};
use tacit_hir::Expr;

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Primitive(&'static Primitive),
    Binary(fn(Reg, Reg, Reg) -> Op),
    /// `+` with the sign 1, and `-` with -1.
    Sum(i32),
    Step(i32),
    Negate,
    Order(Orders),
    Same(bool),
    Not,
    /// `&&` stops at false, and `||` at true.
    StopAt(bool),
    Field(Kind, u32),
    SetField(Kind, u32),
    Ref,
    Increase(i8),
    Length,
    SetElement,
    Raise,
    Pipe,
    Apply,
    Identity,
    Ignore,
    Here(Whereabouts),
    /// Pairs its argument with where that stands.
    Locate(Whereabouts),
}

#[derive(Clone, Copy)]
pub(super) enum Whereabouts {
    Sentence,
    File,
    Line,
    Module,
    Function,
    Position,
}

impl Operator {
    pub fn named(name: &str) -> Option<Operator> {
        use Operator::*;
        Some(match name {
            "%add" => Sum(1),
            "%subtract" => Sum(-1),
            "%succ" => Step(1),
            "%pred" => Step(-1),
            "%negate" => Negate,
            "%multiply" => Binary(|to, a, b| Op::Multiply { to, a, b }),
            "%divide" => Binary(|to, a, b| Op::Divide { to, a, b }),
            "%remainder" => Binary(|to, a, b| Op::Remainder { to, a, b }),
            "%bit_and" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::And }),
            "%bit_or" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::Or }),
            "%bit_xor" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::Xor }),
            "%shift_left" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::ShiftLeft }),
            "%shift_right" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::ShiftRight }),
            "%shift_right_signed" => Binary(|to, a, b| Op::Bits { to, a, b, op: BitOp::ShiftRightSigned }),
            "%float_add" => Binary(|to, a, b| Op::Float { to, a, b, op: FloatOp::Add }),
            "%float_subtract" => Binary(|to, a, b| Op::Float { to, a, b, op: FloatOp::Subtract }),
            "%float_multiply" => Binary(|to, a, b| Op::Float { to, a, b, op: FloatOp::Multiply }),
            "%float_divide" => Binary(|to, a, b| Op::Float { to, a, b, op: FloatOp::Divide }),
            "%compare" => Binary(|to, a, b| Op::Compare { to, a, b }),
            "%equal" => Order(Orders::EQUAL),
            "%not_equal" => Order(Orders::EQUAL.others()),
            "%less" => Order(Orders::LESS),
            "%greater" => Order(Orders::GREATER),
            "%less_equal" => Order(Orders::LESS.or(Orders::EQUAL)),
            "%greater_equal" => Order(Orders::GREATER.or(Orders::EQUAL)),
            "%same" => Same(true),
            "%not_same" => Same(false),
            "%not" => Not,
            "%and" => StopAt(false),
            "%or" => StopAt(true),
            "%first" => Field(Kind::tuple(2), 0),
            "%second" => Field(Kind::tuple(2), 1),
            "%ref" => Ref,
            "%contents" => Field(Kind::REF, 0),
            "%assign" => SetField(Kind::REF, 0),
            "%incr" => Increase(1),
            "%decr" => Increase(-1),
            "%array_length" => Length,
            "%array_get" => Binary(|to, a, index| Op::Element { to, a, index }),
            "%array_set" => SetElement,
            "%string_get" => Binary(|to, a, index| Op::Character { to, a, index }),
            "%raise" => Raise,
            "%pipe" => Pipe,
            "%apply" => Apply,
            "%identity" => Identity,
            "%ignore" => Ignore,
            "%loc" => Here(Whereabouts::Sentence),
            "%file" => Here(Whereabouts::File),
            "%line" => Here(Whereabouts::Line),
            "%module" => Here(Whereabouts::Module),
            "%function" => Here(Whereabouts::Function),
            "%pos" => Here(Whereabouts::Position),
            "%loc_of" => Locate(Whereabouts::Sentence),
            "%line_of" => Locate(Whereabouts::Line),
            "%pos_of" => Locate(Whereabouts::Position),
            _ => Primitive(primitives::named(name)?),
        })
    }

    pub fn arity(self) -> usize {
        use Operator::*;
        match self {
            Primitive(primitive) => primitive.arity,
            Here(_) => 0,
            Step(_) | Negate | Not | Field(..) | Ref | Increase(_) | Length | Raise | Identity | Ignore | Locate(_) => {
                1
            }
            Binary(_) | Sum(_) | Order(_) | Same(_) | StopAt(_) | SetField(..) | Pipe | Apply => 2,
            SetElement => 3,
        }
    }
}

impl Compiler<'_> {
    pub(super) fn operator_as_value(&mut self, unit: &Unit, operator: Operator, goal: Goal) {
        let arity = operator.arity();
        if arity == 0 {
            return self.operate(unit, operator, &[], goal);
        }
        self.lambda(arity, goal, |this| {
            let args: Vec<_> = (1..=arity as Reg).map(|register| Operand::Variable(this.local(register))).collect();
            this.operate(unit, operator, &args, Goal::Return);
        });
    }

    fn operands<const N: usize>(&mut self, unit: &Unit, args: &[Operand]) -> [Reg; N] {
        let mut registers = [0; N];
        registers.iter_mut().zip(args).rev().for_each(|(register, &arg)| *register = self.operand(unit, arg));
        registers
    }

    /// An integer literal that fits in an instruction, even negated.
    fn small_integer(&mut self, unit: &Unit, operand: Operand) -> Option<i32> {
        let value = self.immediate(unit, operand).filter(|value| value.is_int())?;
        i32::try_from(value.number()).ok().filter(|&number| number != i32::MIN)
    }

    /// There are exactly as many arguments as the operator takes.
    pub(super) fn operate(&mut self, unit: &Unit, operator: Operator, args: &[Operand], goal: Goal) {
        match operator {
            Operator::Primitive(primitive) => {
                let first = if let [only] = *args { self.operand(unit, only) } else { self.reserve(args.len()) };
                if args.len() > 1 {
                    self.evaluate_row(unit, args, first);
                }
                self.produce(goal, |to| Op::Primitive { to, first, primitive });
            }
            Operator::Binary(op) => {
                let [a, b] = self.operands(unit, args);
                self.produce(goal, |to| op(to, a, b));
            }
            Operator::Sum(sign) => match (self.small_integer(unit, args[0]), self.small_integer(unit, args[1])) {
                (_, Some(n)) => self.operate(unit, Operator::Step(sign * n), &args[..1], goal),
                (Some(n), _) if sign == 1 => self.operate(unit, Operator::Step(n), &args[1..], goal),
                _ => {
                    let [a, b] = self.operands(unit, args);
                    self.produce(goal, |to| if sign == 1 { Op::Add { to, a, b } } else { Op::Subtract { to, a, b } });
                }
            },
            Operator::Step(n) => {
                let [a] = self.operands(unit, args);
                self.produce(goal, |to| Op::AddConstant { to, a, n });
            }
            Operator::Negate => {
                self.operate(unit, Operator::Sum(-1), &[Operand::Constant(Value::int(0)), args[0]], goal)
            }
            Operator::Order(_) | Operator::Same(_) | Operator::Not => {
                let (otherwise, end) = (self.label(), self.label());
                self.with_temporaries(|this| this.branch_on(unit, operator, args, false, otherwise));
                self.constant(Value::TRUE, goal);
                self.leave_branch(goal, end);
                self.arrive(otherwise);
                self.constant(Value::FALSE, goal);
                self.arrive(end);
            }
            Operator::StopAt(false) => self.choose(unit, args[0], args[1], Operand::Constant(Value::FALSE), goal),
            Operator::StopAt(true) => self.choose(unit, args[0], Operand::Constant(Value::TRUE), args[1], goal),
            Operator::Field(kind, index) => {
                let [a] = self.operands(unit, args);
                self.produce(goal, |to| Op::Field { to, a, index, kind });
            }
            Operator::SetField(kind, index) => {
                let [a, from] = self.operands(unit, args);
                self.effect(Op::SetField { a, from, index, kind }, goal);
            }
            Operator::Ref => self.block(unit, Kind::REF, args, goal),
            Operator::Increase(n) => {
                let [a] = self.operands(unit, args);
                self.effect(Op::Increase { a, n }, goal);
            }
            Operator::Length => {
                let [a] = self.operands(unit, args);
                self.produce(goal, |to| Op::Length { to, a });
            }
            Operator::SetElement => {
                let [a, index, from] = self.operands(unit, args);
                self.effect(Op::SetElement { a, index, from }, goal);
            }
            Operator::Raise => {
                let [from] = self.operands(unit, args);
                self.emit(Op::Raise { from });
            }
            Operator::Pipe => self.call_with_one_more(unit, args[1], args[0], goal),
            Operator::Apply => self.call_with_one_more(unit, args[0], args[1], goal),
            Operator::Identity => self.evaluate(unit, args[0], goal),
            Operator::Ignore => {
                self.evaluate(unit, args[0], Goal::Discard);
                self.constant(Value::UNIT, goal);
            }
            Operator::Here(what) => {
                let value = self.whereabouts(unit, what);
                self.constant(value, goal);
            }
            Operator::Locate(what) => {
                let value = self.whereabouts(unit, what);
                self.block(unit, Kind::tuple(2), &[Operand::Constant(value), args[0]], goal);
            }
        }
    }

    fn effect(&mut self, op: Op, goal: Goal) {
        self.emit(op);
        self.constant(Value::UNIT, goal);
    }

    /// Jumps to `target` if the condition's value is `is`.
    pub(super) fn branch(&mut self, unit: &Unit, condition: Operand, is: bool, target: Label) {
        self.with_temporaries(|this| {
            if let Some((id, Expr::Apply { func, args, .. })) = unit.form(condition)
                && let Some(Meaning::Operator(operator)) = this.named(unit, Operand::Expr(*func))
                && matches!(operator, Operator::Order(_) | Operator::Same(_) | Operator::Not | Operator::StopAt(_))
                && args.len() == operator.arity()
            {
                let args: Vec<_> = args.iter().map(|arg| Operand::Expr(arg.value)).collect();
                return this
                    .at(unit.place(id), |this| crate::deeper(|| this.branch_on(unit, operator, &args, is, target)));
            }
            let a = this.operand(unit, condition);
            this.emit(Op::JumpIfBool { a, is, target });
        });
    }

    fn branch_on(&mut self, unit: &Unit, operator: Operator, args: &[Operand], is: bool, target: Label) {
        match operator {
            Operator::Order(orders) => {
                self.branch_on_order(unit, args, if is { orders } else { orders.others() }, target)
            }
            Operator::Same(same) => {
                let [a, b] = self.operands(unit, args);
                self.emit(Op::JumpIfSame { a, b, is: same == is, target });
            }
            Operator::StopAt(stop) => {
                let past = self.label();
                self.branch(unit, args[0], stop, if stop == is { target } else { past });
                self.branch(unit, args[1], is, target);
                self.arrive(past);
            }
            _ => self.branch(unit, args[0], !is, target),
        }
    }

    pub(super) fn branch_on_order(&mut self, unit: &Unit, args: &[Operand], is: Orders, target: Label) {
        if let Some(n) = self.small_integer(unit, args[1]) {
            let [a] = self.operands(unit, args);
            return self.emit(Op::JumpIfOrderTo { a, n, is, target });
        }
        let is_identity =
            (is == Orders::EQUAL || is == Orders::EQUAL.others()) && self.immediate(unit, args[1]).is_some();
        let [a, b] = self.operands(unit, args);
        self.emit(match is_identity {
            true => Op::JumpIfSame { a, b, is: is == Orders::EQUAL, target },
            false => Op::JumpIfOrder { a, b, is, target },
        });
    }

    fn whereabouts(&mut self, unit: &Unit, what: Whereabouts) -> Value {
        let (at, heap) = (unit.position(self.place), &mut self.runtime.heap);
        let end = at.column + self.place.map_or(0, |place| place.len().into());
        let mut module =
            at.file.rsplit(['/', '\\']).next().and_then(|name| name.split('.').next()).unwrap_or("").to_owned();
        module.get_mut(..1).map(str::make_ascii_uppercase);
        let text = match what {
            Whereabouts::Line => return Value::size(at.line),
            Whereabouts::Position => {
                let file = heap.string(at.file.as_bytes());
                return heap
                    .block(Kind::tuple(4), &[file, Value::size(at.line), Value::size(at.column), Value::size(end)]);
            }
            Whereabouts::Sentence => format!("File \"{}\", line {}, characters {}-{end}", at.file, at.line, at.column),
            Whereabouts::File => at.file.into(),
            Whereabouts::Module => module,
            Whereabouts::Function => format!("{module}.{}{}", self.prefix, unit.defined_name()),
        };
        heap.string(text.as_bytes())
    }
}
