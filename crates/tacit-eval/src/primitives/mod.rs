//! The library's `external`s, but for the operators, which are instructions.
//!
//! None calls back into the program, and none is interrupted by the collector.

mod collections;
mod conversion;
mod floats;
mod format;
mod integers;
mod system;
mod text;

pub(crate) use conversion::general_float;

use crate::runtime::{Runtime, Stop, Value};

type Outcome = Result<Value, Stop>;

pub(crate) struct Primitive {
    name: &'static str,
    pub arity: usize,
    pub run: fn(&mut Runtime, &[Value]) -> Outcome,
}

pub(crate) fn named(name: &str) -> Option<&'static Primitive> {
    let tables = [collections::ALL, floats::ALL, format::ALL, integers::ALL, system::ALL, text::ALL];
    tables.into_iter().flatten().find(|primitive| primitive.name == name)
}

/// Defines `ALL` from lines such as `name(runtime, first, second) => value;`, in which `?` may be used.
macro_rules! primitives {
    ($($name:ident($runtime:pat, $($arg:ident),+) => $body:expr;)*) => {
        pub(super) static ALL: &[super::Primitive] = &[$(super::Primitive {
            name: stringify!($name),
            arity: [$(stringify!($arg)),+].len(),
            run: |$runtime, args| {
                let &[$($arg),+] = args else { unreachable!("a primitive is given `arity` arguments") };
                let value = $body;
                Ok(value)
            },
        }),*];
    };
}
use primitives;

/// The start and length of a part of something `len` long, or `Invalid_argument name`.
fn span(start: Value, count: Value, len: usize, name: &str) -> Result<(usize, usize), Stop> {
    match (usize::try_from(start.to_int()?), usize::try_from(count.to_int()?)) {
        (Ok(start), Ok(count)) if start + count <= len => Ok((start, count)),
        _ => Err(Stop::invalid(name)),
    }
}

/// A size that the program asks for, or `Invalid_argument name` if it is not below `2 ^ bits`.
fn requested_size(size: Value, bits: u32, name: &str) -> Result<usize, Stop> {
    usize::try_from(size.to_int()?).ok().filter(|&size| (size as u64) < 1 << bits).ok_or_else(|| Stop::invalid(name))
}
