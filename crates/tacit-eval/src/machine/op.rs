//! The instructions. Operands are registers of the current frame, unless their type says otherwise.
//!
//! A frame's register 0 holds the function, and the arguments follow. A call's `slot` becomes the callee's register
//! 0, so arguments are passed in place, and the result is left there.

use crate::primitives::Primitive;
use crate::runtime::{CheckId, Kind, Value};
use std::cmp::Ordering;

pub(crate) type Reg = u16;

/// An index into the code. Until its unit is linked, it is a label or a function's number.
pub(crate) type Address = u32;

#[derive(Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Op {
    Move { to: Reg, from: Reg },
    /// Never a pointer: those are globals, where the collector finds them.
    Constant { to: Reg, value: Value },
    Global { to: Reg, index: u32 },
    SetGlobal { from: Reg, index: u32 },
    /// A field of the running closure.
    Captured { to: Reg, index: u16 },

    Add { to: Reg, a: Reg, b: Reg },
    AddConstant { to: Reg, a: Reg, n: i32 },
    Subtract { to: Reg, a: Reg, b: Reg },
    Multiply { to: Reg, a: Reg, b: Reg },
    Divide { to: Reg, a: Reg, b: Reg },
    Remainder { to: Reg, a: Reg, b: Reg },
    Bits { to: Reg, a: Reg, b: Reg, op: BitOp },
    Float { to: Reg, a: Reg, b: Reg, op: FloatOp },
    Compare { to: Reg, a: Reg, b: Reg },

    Jump { target: Address },
    /// A jump backwards.
    Repeat { target: Address },
    /// Unless `counter` has reached `last`, steps it and jumps backwards.
    Count { counter: Reg, last: Reg, step: i8, target: Address },
    JumpIfBool { a: Reg, is: bool, target: Address },
    JumpIfSame { a: Reg, b: Reg, is: bool, target: Address },
    JumpIfOrder { a: Reg, b: Reg, is: Orders, target: Address },
    JumpIfOrderTo { a: Reg, n: i32, is: Orders, target: Address },
    JumpUnlessKind { a: Reg, kind: Kind, target: Address },
    JumpUnlessException { a: Reg, identity: Reg, target: Address },
    JumpUnlessLength { a: Reg, len: u16, target: Address },
    /// Loads a block's fields into the registers from `first` on, or jumps if it is another case of its family.
    Unpack { a: Reg, first: Reg, len: u16, kind: Kind, target: Address },
    UnpackPair { a: Reg, first: Reg, kind: Kind, target: Address },

    Single { to: Reg, a: Reg, kind: Kind },
    Pair { to: Reg, a: Reg, b: Reg, kind: Kind },
    Block { to: Reg, first: Reg, len: u16, kind: Kind },
    /// A block whose fields are set later.
    Blank { to: Reg, len: u32, kind: Kind },
    /// Gives the block `to` the fields of `from`.
    Fill { to: Reg, from: Reg },
    /// With the `len` registers from `first` on as its captured values.
    Closure { to: Reg, first: Reg, len: u16, arity: u16, function: Address },
    NewException { to: Reg, name: Reg },
    Field { to: Reg, a: Reg, index: u32, kind: Kind },
    SetField { a: Reg, from: Reg, index: u32, kind: Kind },
    Increase { a: Reg, n: i8 },
    Length { to: Reg, a: Reg },
    Element { to: Reg, a: Reg, index: Reg },
    SetElement { a: Reg, index: Reg, from: Reg },
    Character { to: Reg, a: Reg, index: Reg },
    Primitive { to: Reg, first: Reg, primitive: &'static Primitive },

    Call { slot: Reg, args: u16 },
    TailCall { slot: Reg, args: u16 },
    /// With exactly the arguments that the function takes.
    CallKnown { slot: Reg, function: Address },
    TailCallKnown { slot: Reg, args: u16, function: Address },
    Return { from: Reg },
    /// Precedes a tail call into the library, so that an exception from there still has a place in the program.
    Mark,
    /// Applies register 1 to the arguments left over in the block in register 0.
    ApplyRest,

    /// Until `LeaveTry`, an exception goes into `to`, and on at `target`.
    EnterTry { to: Reg, target: Address },
    LeaveTry,
    Raise { from: Reg },
    /// Passes on an exception that no arm took.
    Reraise { from: Reg },
    Check { to: Reg, from: Reg, check: CheckId },
    /// Checks what the function in a check's wrapper has returned.
    CheckResult { a: Reg },
    Halt,
}

#[derive(Clone, Copy)]
pub(crate) enum BitOp {
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
}

#[derive(Clone, Copy)]
pub(crate) enum FloatOp {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// A set of the four outcomes of a comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Orders(u8);

impl Orders {
    pub(crate) const LESS: Orders = Orders(1);
    pub(crate) const EQUAL: Orders = Orders(2);
    pub(crate) const GREATER: Orders = Orders(4);

    pub const fn or(self, other: Orders) -> Orders {
        Orders(self.0 | other.0)
    }

    /// The other outcomes, the unordered one included.
    pub const fn others(self) -> Orders {
        Orders(!self.0)
    }

    #[inline(always)]
    pub fn has(self, order: Option<Ordering>) -> bool {
        self.0 >> order.map_or(3, |order| order as i8 + 1) & 1 == 1
    }
}

impl Op {
    pub fn target(&mut self) -> Option<&mut Address> {
        match self {
            Op::Jump { target }
            | Op::Repeat { target }
            | Op::Count { target, .. }
            | Op::JumpIfBool { target, .. }
            | Op::JumpIfSame { target, .. }
            | Op::JumpIfOrder { target, .. }
            | Op::JumpIfOrderTo { target, .. }
            | Op::JumpUnlessKind { target, .. }
            | Op::JumpUnlessException { target, .. }
            | Op::JumpUnlessLength { target, .. }
            | Op::Unpack { target, .. }
            | Op::UnpackPair { target, .. }
            | Op::EnterTry { target, .. } => Some(target),
            _ => None,
        }
    }

    pub fn function(&mut self) -> Option<&mut Address> {
        match self {
            Op::Closure { function, .. } | Op::CallKnown { function, .. } | Op::TailCallKnown { function, .. } => {
                Some(function)
            }
            _ => None,
        }
    }
}
