//! Lists, arrays, lazy values and hashing.

use super::{Outcome, primitives, requested_size, span};
use crate::runtime::{Heap, Kind, Runtime, Stop, Value};

primitives! {
    list_length(rt, list) => list_length(rt, list)?;
    list_append(rt, front, back) => {
        let items = rt.items(front)?;
        rt.heap.list(&items, back)
    };
    list_rev_append(rt, front, back) => rev_append(rt, front, back)?;
    array_make(rt, len, value) => {
        let len = requested_size(len, 54, "Array.make")?;
        Heap::afford(len)?;
        rt.heap.filled(Kind::ARRAY, len, value)
    };
    array_of_list(rt, list) => {
        let items = rt.items(list)?;
        rt.heap.block(Kind::ARRAY, &items)
    };
    array_sub(rt, array, start, count) => {
        let (start, count) = span(start, count, length(rt, array)?, "Array.sub")?;
        let part = rt.heap.filled(Kind::ARRAY, count, Value::UNIT);
        rt.heap.copy_fields((array, start), (part, 0), count);
        part
    };
    array_blit(rt, from, start, to, at, count) => {
        let (start, _) = span(start, count, length(rt, from)?, "Array.blit")?;
        let (at, count) = span(at, count, length(rt, to)?, "Array.blit")?;
        rt.heap.copy_fields((from, start), (to, at), count);
        Value::UNIT
    };
    array_concat(rt, arrays) => concat(rt, arrays)?;
    lazy_progress(rt, lazy) => rt.heap.field(lazy.expect(Kind::LAZY)?, 0);
    lazy_contents(rt, lazy) => rt.heap.field(lazy.expect(Kind::LAZY)?, 1);
    lazy_record(rt, lazy, progress, contents) => {
        rt.heap.set(lazy.expect(Kind::LAZY)?, 0, progress);
        rt.heap.set(lazy, 1, contents);
        Value::UNIT
    };
    hash(rt, value) => rt.hash(value, 10, 100, 0);
    seeded_hash_param(rt, leaves, visits, seed, value) => {
        rt.hash(value, leaves.to_int()?, visits.to_int()?, seed.to_int()? as u32)
    };
}

fn length(rt: &Runtime, array: Value) -> Result<usize, Stop> {
    Ok(rt.heap.len(array.expect(Kind::ARRAY)?))
}

fn list_length(rt: &Runtime, mut list: Value) -> Outcome {
    let mut len = 0;
    while let Some((_, tail)) = rt.uncons(list)? {
        rt.poll()?;
        (len, list) = (len + 1, tail);
    }
    Ok(Value::size(len))
}

fn rev_append(rt: &mut Runtime, mut front: Value, mut back: Value) -> Outcome {
    let mut words = 0;
    while let Some((head, tail)) = rt.uncons(front)? {
        words += 3;
        Heap::afford(words)?;
        (front, back) = (tail, rt.heap.pair(Kind::CONS, head, back));
    }
    Ok(back)
}

fn concat(rt: &mut Runtime, arrays: Value) -> Outcome {
    let arrays = rt.items(arrays)?;
    let len = arrays.iter().map(|&array| length(rt, array)).sum::<Result<usize, Stop>>()?;
    Heap::afford(len)?;
    let (whole, mut at) = (rt.heap.filled(Kind::ARRAY, len, Value::UNIT), 0);
    for array in arrays {
        rt.heap.copy_fields((array, 0), (whole, at), rt.heap.len(array));
        at += rt.heap.len(array);
    }
    Ok(whole)
}
