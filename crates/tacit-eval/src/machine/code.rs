//! All the compiled functions, end to end.

use super::{Address, Op};
use crate::Place;
use crate::runtime::Value;

/// A closure's first field.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub address: Address,
    pub arity: u16,
}

impl Entry {
    #[inline(always)]
    pub const fn value(self) -> Value {
        Value((self.address as u64) << 32 | (self.arity as u64) << 16 | 1)
    }

    #[inline(always)]
    pub fn of(value: Value) -> Entry {
        Entry { address: (value.0 >> 32) as u32, arity: (value.0 >> 16) as u16 }
    }
}

/// Where the outermost frame returns to.
pub(super) const HALT: Address = 0;
pub(super) const APPLY_REST: Address = 1;
/// The code of a check's wrapper, which captures the function, the check and the result's type.
pub(crate) const CHECKED_CALL: Entry = Entry { address: 2, arity: 1 };
pub(super) const CHECKED_RETURN: Address = CHECKED_CALL.address + 3;

pub(crate) struct Code {
    pub ops: Vec<Op>,
    /// For each instruction of the user's program.
    places: Vec<Option<Place>>,
    /// Each function's address and number of registers, in order.
    frames: Vec<(Address, usize)>,
    pub(super) largest_frame: usize,
}

impl Code {
    pub fn new() -> Code {
        let mut code = Code { ops: Vec::new(), places: Vec::new(), frames: Vec::new(), largest_frame: 0 };
        let checked_call = [
            Op::Captured { to: 2, index: 1 },
            Op::Move { to: 3, from: 1 },
            Op::Call { slot: 2, args: 1 },
            Op::CheckResult { a: 2 },
            Op::Return { from: 2 },
        ];
        code.add([Op::Halt, Op::ApplyRest].into_iter().chain(checked_call).map(|op| (op, None)), 4);
        code
    }

    pub fn end(&self) -> Address {
        self.ops.len() as Address
    }

    pub fn add(&mut self, function: impl IntoIterator<Item = (Op, Option<Place>)>, registers: usize) {
        self.frames.push((self.end(), registers));
        self.largest_frame = self.largest_frame.max(registers);
        for (op, place) in function {
            self.ops.push(op);
            self.places.push(place);
        }
    }

    pub(super) fn registers_at(&self, address: Address) -> usize {
        self.frames[self.frames.partition_point(|frame| frame.0 <= address) - 1].1
    }

    /// The place of the instruction that precedes `next`.
    pub(super) fn place_before(&self, next: Address) -> Option<Place> {
        *self.places.get(next.checked_sub(1)? as usize)?
    }
}
