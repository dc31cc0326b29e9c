//! Floating-point numbers.

use super::{Outcome, primitives};
use crate::runtime::{Kind, Runtime, Value, float_lexeme};

primitives! {
    float_negate(rt, x) => unary(rt, x, |x| -x)?;
    abs_float(rt, x) => unary(rt, x, f64::abs)?;
    sqrt(rt, x) => unary(rt, x, f64::sqrt)?;
    cbrt(rt, x) => unary(rt, x, f64::cbrt)?;
    exp(rt, x) => unary(rt, x, f64::exp)?;
    exp2(rt, x) => unary(rt, x, f64::exp2)?;
    expm1(rt, x) => unary(rt, x, f64::exp_m1)?;
    log(rt, x) => unary(rt, x, f64::ln)?;
    log2(rt, x) => unary(rt, x, f64::log2)?;
    log10(rt, x) => unary(rt, x, f64::log10)?;
    log1p(rt, x) => unary(rt, x, f64::ln_1p)?;
    cos(rt, x) => unary(rt, x, f64::cos)?;
    sin(rt, x) => unary(rt, x, f64::sin)?;
    tan(rt, x) => unary(rt, x, f64::tan)?;
    acos(rt, x) => unary(rt, x, f64::acos)?;
    asin(rt, x) => unary(rt, x, f64::asin)?;
    atan(rt, x) => unary(rt, x, f64::atan)?;
    cosh(rt, x) => unary(rt, x, f64::cosh)?;
    sinh(rt, x) => unary(rt, x, f64::sinh)?;
    tanh(rt, x) => unary(rt, x, f64::tanh)?;
    acosh(rt, x) => unary(rt, x, libm::acosh)?;
    asinh(rt, x) => unary(rt, x, libm::asinh)?;
    atanh(rt, x) => unary(rt, x, libm::atanh)?;
    erf(rt, x) => unary(rt, x, libm::erf)?;
    erfc(rt, x) => unary(rt, x, libm::erfc)?;
    ceil(rt, x) => unary(rt, x, f64::ceil)?;
    floor(rt, x) => unary(rt, x, f64::floor)?;
    trunc(rt, x) => unary(rt, x, f64::trunc)?;
    round(rt, x) => unary(rt, x, f64::round)?;
    pow(rt, x, y) => binary(rt, x, y, f64::powf)?;
    atan2(rt, x, y) => binary(rt, x, y, f64::atan2)?;
    hypot(rt, x, y) => binary(rt, x, y, f64::hypot)?;
    copysign(rt, x, y) => binary(rt, x, y, f64::copysign)?;
    mod_float(rt, x, y) => binary(rt, x, y, |x, y| x % y)?;
    next_after(rt, x, y) => binary(rt, x, y, libm::nextafter)?;
    fma(rt, x, y, z) => {
        let z = rt.float(z)?;
        binary(rt, x, y, |x, y| x.mul_add(y, z))?
    };
    ldexp(rt, x, power) => {
        let power = power.to_int()?.clamp(-10_000, 10_000) as i32;
        unary(rt, x, |x| libm::ldexp(x, power))?
    };
    frexp(rt, x) => {
        let (fraction, power) = libm::frexp(rt.float(x)?);
        let fraction = rt.heap.float(fraction);
        rt.heap.pair(Kind::tuple(2), fraction, Value::int(power.into()))
    };
    modf(rt, x) => {
        let (fraction, whole) = libm::modf(rt.float(x)?);
        let (fraction, whole) = (rt.heap.float(fraction), rt.heap.float(whole));
        rt.heap.pair(Kind::tuple(2), fraction, whole)
    };
    float_of_int(rt, n) => rt.heap.float(n.to_int()? as f64);
    int_of_float(rt, x) => Value::int(truncate(rt.float(x)?, 64));
    float_of_string_opt(rt, text) => {
        let number = parse(rt.text(text)?).map(|number| rt.heap.float(number));
        rt.heap.option(number)
    };
    valid_float_lexem(rt, text) => match str::from_utf8(rt.text(text)?).map(|text| float_lexeme(text.into())) {
        Ok(lexeme) => rt.heap.string(lexeme.as_bytes()),
        Err(_) => text,
    };
}

fn unary(rt: &mut Runtime, x: Value, operation: impl Fn(f64) -> f64) -> Outcome {
    let result = operation(rt.float(x)?);
    Ok(rt.heap.float(result))
}

fn binary(rt: &mut Runtime, x: Value, y: Value, operation: impl Fn(f64, f64) -> f64) -> Outcome {
    let y = rt.float(y)?;
    unary(rt, x, |x| operation(x, y))
}

/// What does not fit gives the least integer, as it does in OCaml on x86-64.
pub(super) fn truncate(number: f64, bits: u32) -> i64 {
    let least = i64::MIN >> (64 - bits);
    if number.abs() < -(least as f64) { number as i64 } else { least }
}

fn parse(text: &[u8]) -> Option<f64> {
    let text = str::from_utf8(text).ok()?.trim_ascii_start().replace('_', "").to_ascii_lowercase();
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    match text.strip_prefix(['-', '+']).unwrap_or(&text).strip_prefix("0x") {
        Some(digits) => Some(sign * parse_hexadecimal(digits)?),
        None => text.parse().ok(),
    }
}

fn parse_hexadecimal(text: &str) -> Option<f64> {
    let (digits, power) = text.split_once('p').unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut power = i64::from(power.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut mantissa = None;
    for digit in whole.chars().chain(fraction.chars()) {
        let (digit, bits) = (u64::from(digit.to_digit(16)?), mantissa.unwrap_or(0u64));
        // Digits past the precision only decide the rounding.
        let is_full = bits >> 60 != 0;
        power += if is_full { 4 } else { 0 };
        mantissa = Some(if is_full { bits | u64::from(digit != 0) } else { bits << 4 | digit });
    }
    Some(libm::ldexp(mantissa? as f64, power.clamp(-10_000, 10_000) as i32))
}
