//! Characters, strings and bytes.

use super::{Outcome, primitives, requested_size, span};
use crate::runtime::{Heap, Kind, Runtime, Stop, Value, escape};

primitives! {
    char_code(_, c) => Value::int(c.to_char()?.into());
    char_of_code(_, code) => Value::char(code.to_int()? as u8);
    char_escaped(rt, c) => rt.heap.string(escape(&[c.to_char()?], b'\'').as_bytes());
    as_string(rt, text) => rt.text(text).map(|_| text.with_kind(Kind::STRING))?;
    as_bytes(rt, text) => rt.text(text).map(|_| text.with_kind(Kind::BYTES))?;
    string_length(rt, text) => Value::size(rt.text(text)?.len());
    string_make(rt, len, c) => {
        let text = blank(rt, Kind::STRING, requested_size(len, 57, "Bytes.create")?)?;
        rt.heap.bytes_mut(text).fill(c.to_char()?);
        text
    };
    string_sub(rt, text, start, count) => {
        let (start, count) = span(start, count, rt.text(text)?.len(), "String.sub / Bytes.sub")?;
        let part = rt.heap.text(Kind::STRING, count);
        rt.heap.copy_bytes((text, start), (part, 0), count);
        part
    };
    string_append(rt, front, back) => join(rt, &[front, back])?;
    string_concat(rt, separator, list) => {
        let parts: Vec<Value> = rt.items(list)?.into_iter().flat_map(|part| [separator, part]).skip(1).collect();
        join(rt, &parts)?
    };
    string_escaped(rt, text) => {
        let escaped = escape(rt.text(text)?, b'"');
        rt.heap.string(escaped.as_bytes())
    };
    string_blit(rt, from, start, to, at, count) => blit(rt, [from, start, to, at, count], "String.blit / Bytes.blit_string")?;
    string_read_integer(rt, text, at, width, highest_first) => {
        let (at, width) = span(at, width, rt.text(text)?.len(), OUT_OF_BOUNDS)?;
        let (bytes, push) = (rt.heap.bytes(text)[at..at + width].iter(), |bits, &byte| bits << 8 | u64::from(byte));
        let bits = if highest_first.to_bool()? { bytes.fold(0, push) } else { bytes.rfold(0, push) };
        rt.heap.boxed(Kind::INT64, bits)
    };
    bytes_create(rt, len) => blank(rt, Kind::BYTES, requested_size(len, 57, "Bytes.create")?)?;
    bytes_set(rt, bytes, at, c) => {
        part(rt, bytes, at, Value::int(1), OUT_OF_BOUNDS)?.fill(c.to_char()?);
        Value::UNIT
    };
    bytes_fill(rt, bytes, start, count, c) => {
        part(rt, bytes, start, count, "String.fill / Bytes.fill")?.fill(c.to_char()?);
        Value::UNIT
    };
    bytes_blit(rt, from, start, to, at, count) => blit(rt, [from, start, to, at, count], "Bytes.blit")?;
    bytes_write_integer(rt, bytes, at, width, highest_first, number) => {
        let lowest_first = rt.heap.bits(number.expect(Kind::INT64)?).to_le_bytes();
        let target = part(rt, bytes, at, width, OUT_OF_BOUNDS)?;
        target.iter_mut().zip(lowest_first).for_each(|(place, byte)| *place = byte);
        if highest_first.to_bool()? {
            target.reverse();
        }
        Value::UNIT
    };
}

const OUT_OF_BOUNDS: &str = "index out of bounds";

fn blank(rt: &mut Runtime, kind: Kind, len: usize) -> Outcome {
    Heap::afford(len / 8)?;
    Ok(rt.heap.text(kind, len))
}

fn part<'a>(rt: &'a mut Runtime, bytes: Value, start: Value, count: Value, name: &str) -> Result<&'a mut [u8], Stop> {
    let (start, count) = span(start, count, rt.heap.len(bytes.expect(Kind::BYTES)?), name)?;
    Ok(&mut rt.heap.bytes_mut(bytes)[start..start + count])
}

fn join(rt: &mut Runtime, parts: &[Value]) -> Outcome {
    let len = parts.iter().map(|&part| Ok(rt.text(part)?.len())).sum::<Result<usize, Stop>>()?;
    let (whole, mut at) = (blank(rt, Kind::STRING, len)?, 0);
    for &part in parts {
        rt.heap.copy_bytes((part, 0), (whole, at), rt.heap.len(part));
        at += rt.heap.len(part);
    }
    Ok(whole)
}

fn blit(rt: &mut Runtime, [from, start, to, at, count]: [Value; 5], name: &str) -> Outcome {
    let (start, _) = span(start, count, rt.text(from)?.len(), name)?;
    let (at, count) = span(at, count, rt.heap.len(to.expect(Kind::BYTES)?), name)?;
    rt.heap.copy_bytes((from, start), (to, at), count);
    Ok(Value::UNIT)
}
