//! Values as source text, the way the `ocaml` toplevel prints them.

use super::{Family, Fit, Kind, Layout, Runtime, TypeId, Value};
use crate::primitives::general_float;

const MAX_DEPTH: usize = 100;
const MAX_PARTS: usize = 300;
const MAX_STRING: usize = 300;

impl Runtime {
    /// The type only serves to hide what is abstract: values know their own constructors and fields.
    pub fn show(&mut self, value: Value, ty: TypeId) -> String {
        let mut printer = Printer { runtime: self, parts_left: MAX_PARTS };
        printer.value(value, ty, 0).0
    }
}

struct Printer<'a> {
    runtime: &'a mut Runtime,
    parts_left: usize,
}

/// Text, and whether it needs brackets as a constructor's argument.
struct Shown(String, bool);

fn closed(text: impl Into<String>) -> Shown {
    Shown(text.into(), false)
}

fn number(text: String) -> Shown {
    let is_negative = text.starts_with('-');
    Shown(text, is_negative)
}

fn applied(name: &str, args: Vec<Shown>) -> Shown {
    match &args[..] {
        [] => closed(name),
        [Shown(arg, false)] => Shown(format!("{name} {arg}"), true),
        _ => Shown(format!("{name} ({})", joined(args, ", ")), true),
    }
}

fn joined(parts: Vec<Shown>, separator: &str) -> String {
    parts.into_iter().map(|part| part.0).collect::<Vec<_>>().join(separator)
}

impl Printer<'_> {
    fn fit(&mut self, value: Value, ty: TypeId) -> Fit {
        self.runtime.types.fit(ty, value.kind(), &mut self.runtime.families)
    }

    fn value(&mut self, value: Value, ty: TypeId, depth: usize) -> Shown {
        if self.parts_left == 0 || depth > MAX_DEPTH {
            return closed("...");
        }
        self.parts_left -= 1;
        let fit = self.fit(value, ty);
        let heap = &self.runtime.heap;
        match value.kind().family() {
            _ if matches!(fit, Fit::Unknown) => closed("<abstr>"),
            Family::INT => number(value.number().to_string()),
            Family::CHAR => closed(format!("'{}'", escape(&[value.index() as u8], b'\''))),
            Family::FLOAT => number(float_literal(f64::from_bits(heap.bits(value)))),
            Family::INT32 => number(format!("{}l", heap.bits(value) as i64)),
            Family::INT64 => number(format!("{}L", heap.bits(value) as i64)),
            Family::NATIVEINT => number(format!("{}n", heap.bits(value) as i64)),
            Family::STRING => closed(string_literal(heap.bytes(value))),
            Family::BYTES => applied("Bytes.of_string", vec![closed(string_literal(heap.bytes(value)))]),
            Family::FUNCTION => closed("<fun>"),
            Family::LAZY if heap.field(value, 0) != Value::FORCED => closed("<lazy>"),
            Family::LAZY => applied("lazy", self.fields(value, 1, &fit, depth)),
            Family::TUPLE => closed(format!("({})", joined(self.fields(value, 0, &fit, depth), ", "))),
            Family::ARRAY => closed(format!("[|{}|]", joined(self.fields(value, 0, &fit, depth), "; "))),
            Family::LIST => closed(format!("[{}]", joined(self.elements(value, &fit, depth), "; "))),
            Family::EXN => {
                let name = String::from_utf8_lossy(self.runtime.exception_name(value).unwrap_or_default()).into_owned();
                applied(&name, if value.is(Kind::EXCEPTION) { self.fields(value, 1, &fit, depth) } else { Vec::new() })
            }
            family => {
                let fields = if value.is_pointer() { self.fields(value, 0, &fit, depth) } else { Vec::new() };
                match self.runtime.families.layout(family) {
                    Layout::Variant(cases) => applied(&cases[value.kind().case()].0, fields),
                    Layout::Record(names) => {
                        let named =
                            names.iter().zip(fields).map(|(name, field)| closed(format!("{name} = {}", field.0)));
                        closed(format!("{{{}}}", joined(named.collect(), "; ")))
                    }
                    Layout::BuiltIn(_) => closed("<abstr>"),
                }
            }
        }
    }

    fn fields(&mut self, block: Value, first: usize, fit: &Fit, depth: usize) -> Vec<Shown> {
        let mut shown = Vec::new();
        for index in first..self.runtime.heap.len(block) {
            let is_cut = self.parts_left == 0;
            shown.push(self.value(self.runtime.heap.field(block, index), field_type(fit, index), depth + 1));
            if is_cut {
                break;
            }
        }
        shown
    }

    fn elements(&mut self, mut list: Value, fit: &Fit, depth: usize) -> Vec<Shown> {
        let mut shown = Vec::new();
        while let Ok(Some((head, tail))) = self.runtime.uncons(list) {
            let is_cut = self.parts_left == 0 || depth >= MAX_DEPTH;
            shown.push(self.value(head, field_type(fit, 0), depth + 1));
            list = if is_cut { Value::NIL } else { tail };
        }
        shown
    }
}

fn field_type(fit: &Fit, index: usize) -> TypeId {
    match fit {
        Fit::Fields { types, .. } => types.get(index).copied().unwrap_or(TypeId::ANY),
        Fit::Elements(ty) | Fit::Lazy(ty) => *ty,
        _ => TypeId::ANY,
    }
}

/// As between the quotes of a literal.
pub(crate) fn escape(bytes: &[u8], quote: u8) -> String {
    let mut text = String::new();
    for &byte in bytes {
        match byte {
            b'\n' => text.push_str("\\n"),
            b'\t' => text.push_str("\\t"),
            b'\r' => text.push_str("\\r"),
            8 => text.push_str("\\b"),
            _ if byte == quote || byte == b'\\' => text.extend(['\\', byte.into()]),
            b' '..=b'~' => text.push(byte.into()),
            _ => text.push_str(&format!("\\{byte:03}")),
        }
    }
    text
}

/// Text in UTF-8 stays readable.
fn string_literal(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes[..bytes.len().min(MAX_STRING)].utf8_chunks() {
        for c in chunk.valid().chars() {
            let own = c.to_string();
            text.push_str(&if c.is_ascii() || c.is_control() { escape(own.as_bytes(), b'"') } else { own });
        }
        text.push_str(&escape(chunk.invalid(), b'"'));
    }
    let is_cut = bytes.len() > MAX_STRING;
    text + &if is_cut { format!("\"... (* string length {}; truncated *)", bytes.len()) } else { "\"".into() }
}

/// Adds the point without which a number would read as an integer.
pub(crate) fn float_lexeme(text: String) -> String {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') { text + "." } else { text }
}

fn float_literal(number: f64) -> String {
    if !number.is_finite() {
        return if number.is_nan() { "nan" } else { ["neg_infinity", "infinity"][usize::from(number > 0.0)] }.into();
    }
    let sign = if number.is_sign_negative() { "-" } else { "" };
    let with_digits = |digits| format!("{sign}{}", general_float(number.abs(), digits));
    let exact = [12, 15].into_iter().map(with_digits).find(|text| text.parse() == Ok(number));
    float_lexeme(exact.unwrap_or_else(|| with_digits(18)))
}
