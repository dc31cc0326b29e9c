//! One `%` conversion of a format, applied to its argument.

use super::integers::{signed, unsigned};
use crate::runtime::{Heap, Runtime, Stop, Value, escape, float_lexeme};

/// No float has more digits than this that are not zero.
const MAX_DIGITS: usize = 1100;

#[derive(Clone, Copy, Default)]
pub(super) struct Conversion {
    pub letter: u8,
    pub left: bool,
    pub zeros: bool,
    pub alternate: bool,
    /// What a number that is not negative starts with.
    pub plus: &'static str,
    pub width: usize,
    pub precision: Option<usize>,
}

impl Conversion {
    pub fn apply(self, rt: &Runtime, value: Value) -> Result<Vec<u8>, Stop> {
        Heap::afford(self.width.max(self.precision.unwrap_or(0)) / 8)?;
        let words = |text: &[u8]| self.pad("", text, false);
        Ok(match self.letter {
            b's' => words(rt.text(value)?),
            b'S' => words(format!("\"{}\"", escape(rt.text(value)?, b'"')).as_bytes()),
            b'c' => vec![value.to_char()?],
            b'C' => format!("'{}'", escape(&[value.to_char()?], b'\'')).into_bytes(),
            b'b' | b'B' => words(value.to_bool()?.to_string().as_bytes()),
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H' => self.float(rt.float(value)?),
            _ => self.integer(signed(rt, value)?, value),
        })
    }

    /// Zeros go between the sign and the digits.
    fn pad(self, sign: &str, body: &[u8], may_use_zeros: bool) -> Vec<u8> {
        let room = self.width.saturating_sub(sign.len() + body.len());
        match (self.left, self.zeros && may_use_zeros) {
            (true, _) => [sign.as_bytes(), body, &b" ".repeat(room)].concat(),
            (_, true) => [sign.as_bytes(), &b"0".repeat(room), body].concat(),
            _ => [&b" ".repeat(room), sign.as_bytes(), body].concat(),
        }
    }

    fn integer(self, number: i64, value: Value) -> Vec<u8> {
        let bits = unsigned(number, value.kind());
        let prefix = |prefix| if self.alternate && number != 0 { prefix } else { "" };
        let (sign, digits) = match self.letter {
            b'd' | b'i' => (if number < 0 { "-" } else { self.plus }, number.unsigned_abs().to_string()),
            b'x' => (prefix("0x"), format!("{bits:x}")),
            b'X' => (prefix("0X"), format!("{bits:X}")),
            b'o' => (prefix("0"), format!("{bits:o}")),
            _ => ("", bits.to_string()),
        };
        let mut digits = digits.into_bytes();
        digits.splice(..0, b"0".repeat(self.precision.unwrap_or(0).saturating_sub(digits.len())));
        if self.alternate && b"diu".contains(&self.letter) {
            digits = digits.rchunks(3).rev().collect::<Vec<_>>().join(&b'_');
        }
        self.pad(sign, &digits, self.precision.is_none())
    }

    fn float(self, number: f64) -> Vec<u8> {
        let (size, precision) = (number.abs(), self.precision.unwrap_or(6));
        let mut sign = if number.is_sign_negative() { "-" } else { self.plus };
        let mut body = match self.letter.to_ascii_lowercase() {
            _ if self.letter == b'F' && !size.is_finite() => {
                sign = "";
                if size.is_nan() { "nan" } else { ["neg_infinity", "infinity"][usize::from(number > 0.0)] }.into()
            }
            _ if size.is_nan() => "nan".into(),
            b'h' if size.is_infinite() => "infinity".into(),
            _ if size.is_infinite() => "inf".into(),
            _ if self.letter == b'F' && self.alternate => hexadecimal(size, self.precision),
            _ if self.letter == b'F' => float_lexeme(general_float(size, self.precision.unwrap_or(12))),
            b'f' => fixed(size, precision),
            b'e' => with_exponent(scientific(size, precision)),
            b'g' => general_float(size, precision),
            _ => hexadecimal(size, self.precision),
        };
        if b"EGH".contains(&self.letter) {
            body.make_ascii_uppercase();
        }
        self.pad(sign, body.as_bytes(), true)
    }
}

fn fixed(size: f64, precision: usize) -> String {
    format!("{size:.*}{}", precision.min(MAX_DIGITS), "0".repeat(precision.saturating_sub(MAX_DIGITS)))
}

fn scientific(size: f64, precision: usize) -> (String, i64) {
    let text = format!("{size:.*e}", precision.min(MAX_DIGITS));
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned() + &"0".repeat(precision.saturating_sub(MAX_DIGITS)), exponent.parse().unwrap_or(0))
}

fn with_exponent((mantissa, exponent): (String, i64)) -> String {
    format!("{mantissa}e{exponent:+03}")
}

/// C's `%g`, for a finite number that is not negative.
pub(crate) fn general_float(size: f64, digits: usize) -> String {
    let trim =
        |text: String| if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text };
    let digits = digits.clamp(1, MAX_DIGITS);
    match scientific(size, digits - 1) {
        (_, exponent) if (-4..digits as i64).contains(&exponent) => {
            trim(fixed(size, (digits as i64 - 1 - exponent) as usize))
        }
        (mantissa, exponent) => with_exponent((trim(mantissa), exponent)),
    }
}

pub(super) fn string_of_float(number: f64) -> String {
    let text = Conversion { letter: b'g', precision: Some(12), ..Conversion::default() }.float(number);
    float_lexeme(String::from_utf8_lossy(&text).into_owned())
}

fn hexadecimal(size: f64, precision: Option<usize>) -> String {
    const FRACTION_BITS: usize = 52;
    let (biased, fraction) = ((size.to_bits() >> FRACTION_BITS) as i64, size.to_bits() & ((1 << FRACTION_BITS) - 1));
    let exponent = if size == 0.0 { 0 } else { biased.max(1) - 1023 };
    let mut bits = fraction | u64::from(biased > 0) << FRACTION_BITS;
    if let Some(kept @ ..13) = precision {
        // To the nearest, and from halfway to the even one.
        let unit = 1 << (FRACTION_BITS - 4 * kept);
        bits = (bits + unit / 2 - u64::from(bits & unit == 0)) & !(unit - 1);
    }
    let digits = format!("{bits:014x}");
    let fraction = digits[1..].trim_end_matches('0');
    let fraction = fraction.to_owned() + &"0".repeat(precision.unwrap_or(0).saturating_sub(fraction.len()));
    format!("0x{}{}{fraction}p{exponent:+}", &digits[..1], if fraction.is_empty() { "" } else { "." })
}
