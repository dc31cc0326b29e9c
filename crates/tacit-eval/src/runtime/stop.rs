//! The ways in which an instruction or a primitive can fail to give a value.

use super::{CheckId, Kind, TypeId, Value};

/// The exceptions that exist before the library. Their identities are the first globals, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Predefined {
    OutOfMemory,
    SysError,
    Failure,
    InvalidArgument,
    EndOfFile,
    DivisionByZero,
    MatchFailure,
    StackOverflow,
    AssertFailure,
}

pub(crate) const PREDEFINED_NAMES: [&str; 12] = [
    "Out_of_memory",
    "Sys_error",
    "Failure",
    "Invalid_argument",
    "End_of_file",
    "Division_by_zero",
    "Match_failure",
    "Stack_overflow",
    "Assert_failure",
    "Not_found",
    "Sys_blocked_io",
    "Undefined_recursive_module",
];

/// It may hold values, so it must be dealt with before the next collection.
#[derive(Debug)]
pub(crate) enum Stop {
    Raise(Value),
    /// A predefined exception, with its message if it takes one.
    Throw(Predefined, Option<Box<str>>),
    WrongKind {
        expected: Kind,
        found: Value,
    },
    /// `part`, somewhere in `whole`, does not have the type that goes with it.
    CheckFailed {
        check: CheckId,
        whole: (Value, TypeId),
        part: (Value, TypeId),
    },
    Exit(i32),
    Interrupted,
    /// Nobody reads the output any more.
    OutputClosed,
}

impl Stop {
    #[cold]
    pub fn invalid(message: &str) -> Stop {
        Stop::Throw(Predefined::InvalidArgument, Some(message.into()))
    }

    #[cold]
    pub fn system(message: &str) -> Stop {
        Stop::Throw(Predefined::SysError, Some(message.into()))
    }

    #[cold]
    pub(crate) fn out_of_bounds() -> Stop {
        Stop::invalid("index out of bounds")
    }

    pub(crate) fn out_of_memory() -> Stop {
        Stop::Throw(Predefined::OutOfMemory, None)
    }

    pub(crate) fn division_by_zero() -> Stop {
        Stop::Throw(Predefined::DivisionByZero, None)
    }
}

/// Reading a value as one kind.
impl Value {
    #[inline(always)]
    pub fn expect(self, expected: Kind) -> Result<Value, Stop> {
        if self.is(expected) { Ok(self) } else { Err(self.wrong(expected)) }
    }

    #[inline(always)]
    pub fn wrong(self, expected: Kind) -> Stop {
        Stop::WrongKind { expected, found: self }
    }

    #[inline(always)]
    pub(crate) fn to_int(self) -> Result<i64, Stop> {
        if self.is_int() { Ok(self.number()) } else { Err(self.wrong(Kind::INT)) }
    }

    pub(crate) fn to_char(self) -> Result<u8, Stop> {
        Ok(self.expect(Kind::CHAR)?.index() as u8)
    }

    #[inline(always)]
    pub(crate) fn to_bool(self) -> Result<bool, Stop> {
        match self {
            Value::TRUE => Ok(true),
            Value::FALSE => Ok(false),
            _ => Err(self.wrong(Value::TRUE.kind())),
        }
    }
}
