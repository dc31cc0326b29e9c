//! Integers as text, and the wide integers: `int32`, `int64` and `nativeint`, each kept as 64 signed bits.

use super::floats::truncate;
use super::{Outcome, primitives};
use crate::runtime::{Kind, Runtime, Stop, Value};

primitives! {
    string_of_int(rt, n) => rt.heap.string(n.to_int()?.to_string().as_bytes());
    int_of_string_opt(rt, text) => read(rt, text, Kind::INT)?;
    int32_of_string_opt(rt, text) => read(rt, text, Kind::INT32)?;
    int64_of_string_opt(rt, text) => read(rt, text, Kind::INT64)?;
    nativeint_of_string_opt(rt, text) => read(rt, text, Kind::NATIVEINT)?;
    to_int(rt, n) => convert(rt, n, Kind::INT)?;
    to_int32(rt, n) => convert(rt, n, Kind::INT32)?;
    to_int64(rt, n) => convert(rt, n, Kind::INT64)?;
    to_nativeint(rt, n) => convert(rt, n, Kind::NATIVEINT)?;
    wide_to_float(rt, n) => {
        let n = signed(rt, n)?;
        rt.heap.float(n as f64)
    };
    wide_add(rt, a, b) => combine(rt, a, b, |a, b| Some(a.wrapping_add(b)))?;
    wide_subtract(rt, a, b) => combine(rt, a, b, |a, b| Some(a.wrapping_sub(b)))?;
    wide_multiply(rt, a, b) => combine(rt, a, b, |a, b| Some(a.wrapping_mul(b)))?;
    wide_divide(rt, a, b) => combine(rt, a, b, |a, b| (b != 0).then(|| a.wrapping_div(b)))?;
    wide_remainder(rt, a, b) => combine(rt, a, b, |a, b| (b != 0).then(|| a.wrapping_rem(b)))?;
    wide_divide_unsigned(rt, a, b) => {
        let kind = a.kind();
        combine(rt, a, b, |a, b| unsigned(a, kind).checked_div(unsigned(b, kind)).map(u64::cast_signed))?
    };
    wide_and(rt, a, b) => combine(rt, a, b, |a, b| Some(a & b))?;
    wide_or(rt, a, b) => combine(rt, a, b, |a, b| Some(a | b))?;
    wide_xor(rt, a, b) => combine(rt, a, b, |a, b| Some(a ^ b))?;
    wide_shift_left(rt, a, count) => shift(rt, a, count, |a, count| a << count)?;
    wide_shift_right_signed(rt, a, count) => shift(rt, a, count, |a, count| a >> count)?;
    wide_shift_right(rt, a, count) => shift(rt, a, count, |number, count| (unsigned(number, a.kind()) >> count) as i64)?;
    float_bits_32(rt, x) => {
        let bits = (rt.float(x)? as f32).to_bits();
        make(rt, Kind::INT32, bits.into())
    };
    float_bits_64(rt, x) => x.expect(Kind::FLOAT).map(|x| make(rt, Kind::INT64, rt.heap.bits(x) as i64))?;
    float_of_bits(rt, n) => {
        let bits = signed(rt, n)?;
        rt.heap.float(if n.is(Kind::INT32) { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits as u64) })
    };
}

fn width(kind: Kind) -> u32 {
    match kind {
        Kind::INT => 63,
        Kind::INT32 => 32,
        _ => 64,
    }
}

/// Of an integer of any kind.
pub(super) fn signed(rt: &Runtime, n: Value) -> Result<i64, Stop> {
    match n.kind() {
        Kind::INT32 | Kind::INT64 | Kind::NATIVEINT => Ok(rt.heap.bits(n) as i64),
        _ => n.to_int(),
    }
}

pub(super) fn unsigned(number: i64, kind: Kind) -> u64 {
    number as u64 & u64::MAX >> (64 - width(kind))
}

fn make(rt: &mut Runtime, kind: Kind, number: i64) -> Value {
    match kind {
        Kind::INT => Value::int(number),
        Kind::INT32 => rt.heap.boxed(kind, number as i32 as u64),
        _ => rt.heap.boxed(kind, number as u64),
    }
}

fn convert(rt: &mut Runtime, n: Value, kind: Kind) -> Outcome {
    let number = if n.is(Kind::FLOAT) {
        truncate(rt.float(n)?, if kind == Kind::INT32 { 32 } else { 64 })
    } else {
        signed(rt, n)?
    };
    Ok(make(rt, kind, number))
}

/// The operation gives none for a division by zero.
fn combine(rt: &mut Runtime, a: Value, b: Value, operation: impl Fn(i64, i64) -> Option<i64>) -> Outcome {
    let number = operation(signed(rt, a)?, signed(rt, b)?).ok_or_else(Stop::division_by_zero)?;
    Ok(make(rt, a.kind(), number))
}

fn shift(rt: &mut Runtime, a: Value, count: Value, operation: impl Fn(i64, u32) -> i64) -> Outcome {
    combine(rt, a, count, |number, count| Some(operation(number, count as u32 % width(a.kind()))))
}

fn read(rt: &mut Runtime, text: Value, kind: Kind) -> Outcome {
    let number = parse(rt.text(text)?, width(kind)).map(|number| make(rt, kind, number));
    Ok(rt.heap.option(number))
}

/// With a prefix such as `0x`, a number may fill the sign bit too.
fn parse(text: &[u8], width: u32) -> Option<i64> {
    let text = str::from_utf8(text).ok()?.to_ascii_lowercase();
    let (is_negative, unsigned) = (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(&text));
    let mut prefixes = [("0x", 16), ("0o", 8), ("0b", 2), ("0u", 10)].into_iter();
    let prefixed = prefixes.find_map(|(prefix, radix)| Some((unsigned.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.unwrap_or((unsigned, 10));
    digits.chars().next()?.to_digit(radix)?;
    let size = u64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    let most = if prefixed.is_some() { u64::MAX >> (64 - width) } else { (1 << (width - 1)) - u64::from(!is_negative) };
    (size <= most).then(|| if is_negative { size.wrapping_neg() } else { size } as i64)
}
