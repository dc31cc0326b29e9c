//! The values of literal tokens.

use crate::SyntaxKind;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Int32(i32),
    Int64(i64),
    NativeInt(i64),
    Float(f64),
    /// It ends in a letter that only a preprocessor gives a meaning, as in `2x`.
    Suffixed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberError {
    Malformed,
    /// Too large for an integer of so many bits.
    TooLarge(u32),
}

/// The value of an `Int` or a `Float` token.
pub fn number(kind: SyntaxKind, token: &str) -> Result<Number, NumberError> {
    if let [digit @ b'0'..=b'9'] = token.as_bytes() {
        return Ok(Number::Int(i64::from(digit - b'0')));
    }
    let (radix, digits) = match token.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (16, &token[2..]),
        [b'0', b'o' | b'O', _, ..] => (8, &token[2..]),
        [b'0', b'b' | b'B', _, ..] => (2, &token[2..]),
        _ => (10, token),
    };
    let unsuffixed = digits.strip_suffix(|c| matches!(c, 'g'..='z' | 'G'..='Z')).unwrap_or(digits);
    let (suffix, digits) = (&digits[unsuffixed.len()..], unsuffixed.replace('_', ""));
    if kind == SyntaxKind::Float {
        let value = if radix == 16 { hex_float(&digits) } else { digits.parse().ok() };
        let value = value.ok_or(NumberError::Malformed)?;
        return Ok(if suffix.is_empty() { Number::Float(value) } else { Number::Suffixed });
    }
    if unsuffixed.starts_with('_') || digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(NumberError::Malformed);
    }
    // As in OCaml, the negation of the least integer is allowed, and other bases may use the sign bit.
    let within = |bits: u32| {
        let largest = if radix == 10 { 1 << (bits - 1) } else { u64::MAX >> (64 - bits) };
        let value = u64::from_str_radix(&digits, radix).ok().filter(|&value| value <= largest);
        value.map(|value| (value << (64 - bits)) as i64 >> (64 - bits)).ok_or(NumberError::TooLarge(bits))
    };
    Ok(match suffix {
        "" => Number::Int(within(63)?),
        "l" => Number::Int32(within(32)? as i32),
        "L" => Number::Int64(within(64)?),
        "n" => Number::NativeInt(within(64)?),
        _ => Number::Suffixed,
    })
}

fn hex_float(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut mantissa = 0u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // A digit that does not fit still decides how the rest rounds.
            (mantissa, exponent) = (mantissa | u64::from(digit != 0), exponent + 4.0);
        }
    }
    // In two steps, since the power alone may be out of range.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    Some(mantissa as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
}

/// The token without its first and last characters, which may be curly quotes, or absent.
fn between_quotes(token: &str) -> &str {
    let inner = &token[token.ceil_char_boundary(1)..];
    let quote = if token.starts_with(['"', '“', '”', '„', '″']) { "\"“”„″" } else { "'‘’′´" };
    inner.strip_suffix(|c| quote.contains(c)).unwrap_or(inner)
}

/// The byte of a `Char` token. None for a bad escape, or a character of several bytes.
pub fn character(token: &str) -> Option<u8> {
    match between_quotes(token).as_bytes() {
        [b'\r', b'\n'] => Some(b'\n'),
        [b'\\', rest @ ..] => match escape(rest) {
            (Escape::Byte(byte), _) => Some(byte),
            _ => None,
        },
        &[byte] => Some(byte),
        _ => None,
    }
}

enum Escape {
    Byte(u8),
    Unicode(char),
    /// A line break, and the next line's indentation.
    Nothing,
    /// The backslash stands for itself.
    Unknown,
    OutOfRange,
}

/// The escape after a backslash, and its length.
fn escape(rest: &[u8]) -> (Escape, usize) {
    let code = |digits: Range<usize>, radix: u32| {
        let digits = rest.get(digits).filter(|digits| !digits.is_empty())?;
        let push = |code: u32, digit: u32| code.saturating_mul(radix).saturating_add(digit);
        digits.iter().try_fold(0, |code, &byte| Some(push(code, char::from(byte).to_digit(radix)?)))
    };
    let byte = |digits: Range<usize>, radix: u32| match code(digits.clone(), radix) {
        Some(code) => (u8::try_from(code).map_or(Escape::OutOfRange, Escape::Byte), digits.end),
        None => (Escape::Unknown, 0),
    };
    let line_break = |length: usize| {
        (Escape::Nothing, length + rest[length..].iter().take_while(|b| matches!(b, b' ' | b'\t')).count())
    };
    match rest {
        [same @ (b'\\' | b'\'' | b'"' | b' '), ..] => (Escape::Byte(*same), 1),
        [b'n', ..] => (Escape::Byte(b'\n'), 1),
        [b't', ..] => (Escape::Byte(b'\t'), 1),
        [b'b', ..] => (Escape::Byte(8), 1),
        [b'r', ..] => (Escape::Byte(b'\r'), 1),
        [b'\r', b'\n', ..] => line_break(2),
        [b'\n' | b'\r', ..] => line_break(1),
        [b'x', ..] => byte(1..3, 16),
        [b'o', ..] => byte(1..4, 8),
        [b'u', b'{', digits @ ..] => {
            let end = 2 + digits.iter().take_while(|b| b.is_ascii_hexdigit()).count();
            match code(2..end, 16).filter(|_| rest.get(end) == Some(&b'}')) {
                Some(code) => (char::from_u32(code).map_or(Escape::OutOfRange, Escape::Unicode), end + 1),
                None => (Escape::Unknown, 0),
            }
        }
        _ => byte(0..3, 10),
    }
}

/// The first escape in a `Str` token whose code is out of range.
pub(crate) fn bad_escape(token: &str) -> Option<Range<usize>> {
    let mut at = 0;
    loop {
        let backslash = at + token[at..].find('\\')?;
        let (escape, length) = escape(&token.as_bytes()[backslash + 1..]);
        at = backslash + 1 + length;
        if let Escape::OutOfRange = escape {
            return Some(backslash..at);
        }
    }
}

/// The bytes of a `Str` or a `QuotedStr` token. A line break is `\n`, however the file was saved.
pub fn string(token: &str) -> Vec<u8> {
    let quoted = token.strip_prefix('{').and_then(|rest| rest.split_once('|'));
    let mut rest = match quoted {
        Some((id, rest)) => rest.strip_suffix(&format!("|{id}}}")).unwrap_or(rest).as_bytes(),
        None => between_quotes(token).as_bytes(),
    };
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((&first, after)) = rest.split_first() {
        let (escape, length) = match first {
            b'\\' if quoted.is_none() => escape(after),
            b'\r' => (Escape::Byte(b'\n'), usize::from(after.starts_with(b"\n"))),
            _ => (Escape::Byte(first), 0),
        };
        match escape {
            Escape::Byte(byte) => bytes.push(byte),
            Escape::Unicode(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            Escape::Unknown => bytes.push(b'\\'),
            Escape::Nothing | Escape::OutOfRange => {}
        }
        rest = &after[length..];
    }
    bytes
}
