//! The classes of characters, and the values of numbers and quotations.

use smol_str::SmolStr;

pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c)
}

pub(super) fn starts_variable(c: char) -> bool {
    c.is_uppercase() || c == '_'
}

pub(super) fn is_symbol_char(c: char) -> bool {
    match c {
        '+' | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' | '~' | ':' | '.' | '?' | '@' | '#' | '&' | '$' => true,
        _ => !c.is_ascii() && !is_name_char(c) && !c.is_whitespace() && !c.is_control() && c != '\u{feff}',
    }
}

pub fn is_variable_name(name: &str) -> bool {
    name.starts_with(starts_variable) && name.chars().all(is_name_char)
}

/// The atom as it must be written.
pub fn quoted(name: &str) -> String {
    let is_word =
        name.starts_with(|c: char| c.is_alphabetic() && !starts_variable(c)) && name.chars().all(is_name_char);
    let is_symbol = !matches!(name, "" | ".") && !name.starts_with("/*") && name.chars().all(is_symbol_char);
    if is_word || is_symbol || matches!(name, "!" | ";" | "{}") {
        return name.to_owned();
    }
    let escaped = name.replace('\\', "\\\\").replace('\'', "\\'").replace('\n', "\\n").replace('\r', "\\r");
    format!("'{escaped}'")
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Number {
    /// None when it is too large to hold.
    Integer(Option<i128>),
    Float(Option<f64>),
    Rational,
}

/// The number at the start of `text`, and its length.
pub(crate) fn number(text: &str) -> (Number, usize) {
    if let Some((code, len)) = text.strip_prefix("0'").and_then(character) {
        return (Number::Integer(Some(u32::from(code).into())), 2 + len);
    }
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some((value, len @ 1..)) = text.strip_prefix(prefix).map(|rest| digits(rest, radix)) {
            return (Number::Integer(value), 2 + len);
        }
    }
    let (value, whole) = digits(text, 10);
    let rest = &text[whole..];
    if let (Some(radix @ 2..=36), Some(rest)) = (value, rest.strip_prefix('\''))
        && let (value, len @ 1..) = digits(rest, radix as u32)
    {
        return (Number::Integer(value), whole + 1 + len);
    }
    if let Some((_, len @ 1..)) = rest.strip_prefix('r').map(|rest| digits(rest, 10)) {
        return (Number::Rational, whole + 1 + len);
    }
    let plain = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = whole;
    if let Some(len @ 1..) = rest.strip_prefix('.').map(plain) {
        end += 1 + len;
        if text[end..].starts_with("Inf") || text[end..].starts_with("NaN") {
            return (Number::Float(None), end + 3);
        }
    }
    if let Some(exponent) = text[end..].strip_prefix(['e', 'E']) {
        let sign = usize::from(exponent.starts_with(['+', '-']));
        if let len @ 1.. = plain(&exponent[sign..]) {
            end += 1 + sign + len;
        }
    }
    if end == whole { (Number::Integer(value), end) } else { (Number::Float(text[..end].parse().ok()), end) }
}

/// Digits may be grouped: `1_000_000` or `1 000 000`.
fn digits(text: &str, radix: u32) -> (Option<i128>, usize) {
    let digit = |at: usize| text.as_bytes().get(at).and_then(|&byte| char::from(byte).to_digit(radix));
    let (mut value, mut len) = (Some(0i128), 0);
    while let Some(next) = digit(len) {
        value = value.and_then(|value| value.checked_mul(radix.into())?.checked_add(next.into()));
        len += 1;
        let gap = match text.as_bytes().get(len) {
            Some(b'_') => 1 + text[len + 1..].bytes().take_while(u8::is_ascii_whitespace).count(),
            Some(b' ') if text.as_bytes().get(len + 1).is_some_and(u8::is_ascii_digit) => 1,
            _ => 0,
        };
        if digit(len + gap).is_some() {
            len += gap;
        }
    }
    (value, len)
}

/// The character after `0'`.
fn character(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        '\\' => {
            let (value, len) = escape(&text[1..]);
            Some((value?, 1 + len))
        }
        '\'' if text.starts_with("''") => Some(('\'', 2)),
        other => Some((other, other.len_utf8())),
    }
}

/// The character that the text after a backslash stands for, if any, and that text's length.
pub(super) fn escape(text: &str) -> (Option<char>, usize) {
    let code = |skip: usize, radix: u32, most: usize, closable: bool| {
        let end = skip + text[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let value = u32::from_str_radix(&text[skip..end], radix).ok().and_then(char::from_u32);
        (
            Some(value.unwrap_or(char::REPLACEMENT_CHARACTER)),
            end + usize::from(closable && text[end..].starts_with('\\')),
        )
    };
    let Some(first) = text.chars().next() else { return (None, 0) };
    let value = match first {
        'a' => '\x07',
        'b' => '\x08',
        'e' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        's' => ' ',
        't' => '\t',
        'v' => '\x0b',
        'x' => return code(1, 16, usize::MAX, true),
        'u' => return code(1, 16, 4, false),
        'U' => return code(1, 16, 8, false),
        '0'..='7' => return code(0, 8, usize::MAX, true),
        'c' => return (None, text.len() - text[1..].trim_start().len()),
        '\n' | '\r' => {
            let next_line = text.strip_prefix("\r\n").unwrap_or(&text[1..]);
            return (None, text.len() - next_line.trim_start_matches([' ', '\t']).len());
        }
        other => other,
    };
    (Some(value), first.len_utf8())
}

/// What a name or a closed quotation says, without its quotes and escapes.
pub fn unquote(token: &str) -> SmolStr {
    let Some(quote) = token.chars().next().filter(|c| matches!(c, '\'' | '"' | '`')) else { return token.into() };
    let mut rest = &token[1..token.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(c) = rest.chars().next() {
        let (meaning, skipped) = if c == '\\' { escape(&rest[1..]) } else { (Some(c), usize::from(c == quote)) };
        value.extend(meaning);
        rest = rest.get(c.len_utf8() + skipped..).unwrap_or_default();
    }
    value.into()
}
