//! The inner loop.

use super::{BitOp, Entry, FloatOp, Frame, Handler, MAX_DEPTH, Machine, Mark, Op, Pause, WINDOW};
use crate::runtime::{CheckId, Family, Kind, Runtime, Stop, TypeId, Value};
use std::cmp::Ordering;

#[inline(always)]
fn window(stack: &mut [Value], base: usize) -> &mut [Value; WINDOW] {
    stack[base..base + WINDOW].first_chunk_mut().expect("the slice is that long")
}

impl Machine {
    /// Runs until something rare happens. Collection is only asked for at calls, loops and primitives.
    pub(super) fn step(&mut self) -> Result<Pause, Stop> {
        let Machine { runtime, code, stack, callers, handlers, high_water, .. } = self;
        let (ops, stack, high_water) = (&code.ops[..], &mut stack[..], *high_water);
        let (mut next, mut base) = (self.now.next as usize, self.now.base as usize);
        let mut frame = window(stack, base);

        macro_rules! reg {
            ($register:expr) => {
                frame[usize::from(*$register)]
            };
        }
        macro_rules! leave {
            ($outcome:expr) => {{
                self.now = Frame { next: next as u32, base: base as u32 };
                return $outcome;
            }};
        }
        macro_rules! attempt {
            ($result:expr) => {
                match $result {
                    Ok(value) => value,
                    Err(stop) => leave!(Err(stop)),
                }
            };
        }
        macro_rules! integers {
            ($a:expr, $b:expr) => {{
                let (a, b) = (reg!($a), reg!($b));
                if a.0 & b.0 & 1 == 0 {
                    leave!(Err(if a.is_int() { b } else { a }.wrong(Kind::INT)));
                }
                (a, b)
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    // Keeps this a branch, which the processor predicts, where a conditional move would stall it.
                    std::hint::black_box(());
                    next = *$target as usize;
                }
            };
        }
        macro_rules! jump_unless_kind {
            ($value:expr, $kind:expr, $target:expr) => {
                if !$value.is(*$kind) {
                    if !$value.is_in($kind.family()) || $kind.family() == Family::TUPLE {
                        leave!(Err($value.wrong(*$kind)));
                    }
                    next = *$target as usize;
                    continue;
                }
            };
        }
        macro_rules! attend {
            () => {
                if runtime.heap.is_full() || runtime.is_interrupted() {
                    leave!(Ok(Pause::Attend));
                }
            };
        }
        macro_rules! enter {
            ($slot:expr, $address:expr) => {{
                callers.push(Frame { next: next as u32, base: base as u32 });
                (next, base) = ($address as usize, base + usize::from(*$slot));
                if base > high_water || callers.len() > MAX_DEPTH {
                    leave!(Ok(Pause::Attend));
                }
                attend!();
                frame = window(stack, base);
            }};
        }
        macro_rules! shift_down {
            ($slot:expr, $args:expr) => {
                for index in 0..*$args + 1 {
                    reg!(&index) = reg!(&$slot.wrapping_add(index));
                    // Keeps this short loop from becoming a call of `memmove`.
                    std::hint::black_box(());
                }
            };
        }

        loop {
            let op = &ops[next];
            next += 1;
            match op {
                Op::Move { to, from } => reg!(to) = reg!(from),
                Op::Constant { to, value } => reg!(to) = *value,
                Op::Global { to, index } => reg!(to) = runtime.globals[*index as usize],
                Op::SetGlobal { from, index } => runtime.globals[*index as usize] = reg!(from),
                Op::Captured { to, index } => reg!(to) = runtime.heap.field(frame[0], usize::from(*index)),

                Op::Add { to, a, b } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) = Value(a.0.wrapping_add(b.0 - 1));
                }
                Op::AddConstant { to, a, n } => {
                    let (a, _) = integers!(a, a);
                    reg!(to) = Value(a.0.wrapping_add_signed(i64::from(*n) << 1));
                }
                Op::Subtract { to, a, b } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) = Value(a.0.wrapping_sub(b.0 - 1));
                }
                Op::Multiply { to, a, b } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) = Value::int(a.number().wrapping_mul(b.number()));
                }
                Op::Divide { to, a, b } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) =
                        Value::int(attempt!(a.number().checked_div(b.number()).ok_or_else(Stop::division_by_zero)));
                }
                Op::Remainder { to, a, b } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) =
                        Value::int(attempt!(a.number().checked_rem(b.number()).ok_or_else(Stop::division_by_zero)));
                }
                Op::Bits { to, a, b, op } => {
                    let (a, b) = integers!(a, b);
                    reg!(to) = bits(*op, a, b);
                }
                Op::Float { to, a, b, op } => {
                    let (a, b) = (attempt!(runtime.float(reg!(a))), attempt!(runtime.float(reg!(b))));
                    reg!(to) = runtime.heap.float(match op {
                        FloatOp::Add => a + b,
                        FloatOp::Subtract => a - b,
                        FloatOp::Multiply => a * b,
                        FloatOp::Divide => a / b,
                    });
                }
                Op::Compare { to, a, b } => {
                    reg!(to) =
                        Value::int(attempt!(order(runtime, reg!(a), reg!(b), true)).map_or(0, |order| order as i64));
                }

                Op::Jump { target } => next = *target as usize,
                Op::Repeat { target } => {
                    next = *target as usize;
                    attend!();
                }
                Op::Count { counter, last, step, target } => {
                    let (count, last) = integers!(counter, last);
                    if count != last {
                        reg!(counter) = Value::int(count.number() + i64::from(*step));
                        next = *target as usize;
                        attend!();
                    }
                }
                Op::JumpIfBool { a, is, target } => jump_if!(attempt!(reg!(a).to_bool()) == *is, target),
                Op::JumpIfSame { a, b, is, target } => jump_if!((reg!(a) == reg!(b)) == *is, target),
                Op::JumpIfOrder { a, b, is, target } => {
                    jump_if!(is.has(attempt!(order(runtime, reg!(a), reg!(b), false))), target);
                }
                Op::JumpIfOrderTo { a, n, is, target } => {
                    jump_if!(is.has(attempt!(order(runtime, reg!(a), Value::int((*n).into()), false))), target);
                }
                Op::JumpUnlessKind { a, kind, target } => jump_unless_kind!(reg!(a), kind, target),
                Op::JumpUnlessException { a, identity, target } => {
                    jump_if!(attempt!(runtime.identity(reg!(a))) != reg!(identity), target);
                }
                Op::JumpUnlessLength { a, len, target } => {
                    jump_if!(runtime.heap.len(attempt!(reg!(a).expect(Kind::ARRAY))) != usize::from(*len), target);
                }
                Op::Unpack { a, first, len, kind, target } => {
                    let block = reg!(a);
                    jump_unless_kind!(block, kind, target);
                    for index in 0..*len {
                        reg!(&first.wrapping_add(index)) = runtime.heap.field(block, index.into());
                        std::hint::black_box(());
                    }
                }
                Op::UnpackPair { a, first, kind, target } => {
                    let block = reg!(a);
                    jump_unless_kind!(block, kind, target);
                    reg!(&first.wrapping_add(1)) = runtime.heap.field(block, 1);
                    reg!(first) = runtime.heap.field(block, 0);
                }

                Op::Single { to, a, kind } => reg!(to) = runtime.heap.single(*kind, reg!(a)),
                Op::Pair { to, a, b, kind } => reg!(to) = runtime.heap.pair(*kind, reg!(a), reg!(b)),
                Op::Block { to, first, len, kind } => {
                    reg!(to) = runtime.heap.block(*kind, &frame[usize::from(*first)..][..usize::from(*len)]);
                }
                Op::Blank { to, len, kind } => reg!(to) = runtime.heap.filled(*kind, *len as usize, Value::UNIT),
                Op::Fill { to, from } => {
                    let from = attempt!(reg!(from).expect(reg!(to).kind()));
                    runtime.heap.copy_fields((from, 0), (reg!(to), 0), runtime.heap.len(from));
                }
                Op::Closure { to, first, len, arity, function } => {
                    let entry = Entry { address: *function, arity: *arity }.value();
                    reg!(to) = runtime.heap.closure(entry, &frame[usize::from(*first)..][..usize::from(*len)]);
                }
                Op::NewException { to, name } => reg!(to) = runtime.new_exception(reg!(name)),
                Op::Field { to, a, index, kind } => {
                    reg!(to) = runtime.heap.field(attempt!(reg!(a).expect(*kind)), *index as usize);
                }
                Op::SetField { a, from, index, kind } => {
                    runtime.heap.set(attempt!(reg!(a).expect(*kind)), *index as usize, reg!(from));
                }
                Op::Increase { a, n } => {
                    let cell = attempt!(reg!(a).expect(Kind::REF));
                    let count = attempt!(runtime.heap.field(cell, 0).to_int());
                    runtime.heap.set(cell, 0, Value::int(count + i64::from(*n)));
                }
                Op::Length { to, a } => reg!(to) = Value::size(runtime.heap.len(attempt!(reg!(a).expect(Kind::ARRAY)))),
                Op::Element { to, a, index } => {
                    let array = attempt!(reg!(a).expect(Kind::ARRAY));
                    reg!(to) = runtime.heap.field(array, attempt!(position(reg!(index), runtime.heap.len(array))));
                }
                Op::SetElement { a, index, from } => {
                    let array = attempt!(reg!(a).expect(Kind::ARRAY));
                    runtime.heap.set(array, attempt!(position(reg!(index), runtime.heap.len(array))), reg!(from));
                }
                Op::Character { to, a, index } => {
                    let text = attempt!(runtime.text(reg!(a)));
                    reg!(to) = Value::char(text[attempt!(position(reg!(index), text.len()))]);
                }
                Op::Primitive { to, first, primitive } => {
                    reg!(to) = attempt!((primitive.run)(runtime, &frame[usize::from(*first)..][..primitive.arity]));
                    attend!();
                }

                Op::Call { slot, args } => match exact_entry(runtime, reg!(slot), *args) {
                    Some(entry) => enter!(slot, entry.address),
                    None => {
                        attempt!(require_function(reg!(slot)));
                        callers.push(Frame { next: next as u32, base: base as u32 });
                        base += usize::from(*slot);
                        leave!(Ok(Pause::Apply(usize::from(*args))));
                    }
                },
                Op::TailCall { slot, args } => {
                    shift_down!(slot, args);
                    let Some(entry) = exact_entry(runtime, frame[0], *args) else {
                        leave!(require_function(frame[0]).map(|()| Pause::Apply(usize::from(*args))));
                    };
                    next = entry.address as usize;
                    attend!();
                }
                Op::CallKnown { slot, function } => enter!(slot, *function),
                Op::TailCallKnown { slot, args, function } => {
                    shift_down!(slot, args);
                    next = *function as usize;
                    attend!();
                }
                Op::Return { from } => {
                    frame[0] = reg!(from);
                    let Some(caller) = callers.pop() else { leave!(Ok(Pause::Halt)) };
                    (next, base) = (caller.next as usize, caller.base as usize);
                    frame = window(stack, base);
                }
                Op::Mark => {
                    self.mark = Some(Mark { next: next as u32, depth: callers.len(), caller: callers.last().copied() });
                }
                Op::ApplyRest => {
                    let rest = runtime.heap.fields(frame[0]);
                    let args = rest.len();
                    frame[0] = frame[1];
                    frame[1..].iter_mut().zip(rest).for_each(|(register, value)| *register = value);
                    leave!(require_function(frame[0]).map(|()| Pause::Apply(args)));
                }

                Op::EnterTry { to, target } => {
                    let resume = Frame { next: *target, base: base as u32 };
                    handlers.push(Handler { resume, to: *to, depth: callers.len() });
                }
                Op::LeaveTry => drop(handlers.pop()),
                Op::Raise { from } => leave!(runtime.identity(reg!(from)).and(Err(Stop::Raise(reg!(from))))),
                Op::Reraise { from } => leave!(Ok(Pause::Reraise(reg!(from)))),
                Op::Check { to, from, check } => {
                    reg!(to) = attempt!(runtime.check(reg!(from), runtime.checks[check.0 as usize].ty, *check));
                }
                Op::CheckResult { a } => {
                    let [check, ty] = [2, 3].map(|index| runtime.heap.field(frame[0], index).number() as u32);
                    reg!(a) = attempt!(runtime.check(reg!(a), TypeId(ty), CheckId(check)));
                }
                Op::Halt => leave!(Ok(Pause::Halt)),
            }
        }
    }
}

#[inline(always)]
fn exact_entry(runtime: &Runtime, function: Value, args: u16) -> Option<Entry> {
    function.is(Kind::CLOSURE).then(|| Entry::of(runtime.heap.field(function, 0))).filter(|entry| entry.arity == args)
}

#[inline(always)]
fn require_function(value: Value) -> Result<(), Stop> {
    if value.is_in(Kind::CLOSURE.family()) { Ok(()) } else { Err(value.wrong(Kind::CLOSURE)) }
}

#[inline(always)]
fn order(runtime: &Runtime, a: Value, b: Value, total: bool) -> Result<Option<Ordering>, Stop> {
    if a.0 & b.0 & 1 == 1 { Ok(Some((a.0 as i64).cmp(&(b.0 as i64)))) } else { runtime.compare(a, b, total) }
}

#[inline(always)]
fn position(index: Value, len: usize) -> Result<usize, Stop> {
    usize::try_from(index.to_int()?).ok().filter(|&index| index < len).ok_or_else(Stop::out_of_bounds)
}

#[inline(always)]
fn bits(op: BitOp, a: Value, b: Value) -> Value {
    let shift = b.number() as u32;
    Value(
        1 | match op {
            BitOp::And => a.0 & b.0,
            BitOp::Or => a.0 | b.0,
            BitOp::Xor => a.0 ^ b.0,
            BitOp::ShiftLeft => (a.0 - 1).wrapping_shl(shift),
            BitOp::ShiftRight => a.0.wrapping_shr(shift),
            BitOp::ShiftRightSigned => (a.0 as i64).wrapping_shr(shift) as u64,
        },
    )
}
