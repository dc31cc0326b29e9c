//! The heap: one vector of words, collected by copying (Cheney's algorithm).
//!
//! Allocating never collects. The machine does that between instructions, when every live value is in a root. No
//! pass over the heap recurses, so a long list or a cycle is no special case.

use super::{Kind, Stop, Value};

/// An object's first word is `length << 2 | form`.
const VALUES: u64 = 0;
/// The length counts bytes, which hold no values.
const BYTES: u64 = 1;
/// The length is the object's index in the new space.
const MOVED: u64 = 2;

const WORD: usize = 8;
/// Small enough to stay in the processor's cache.
const MIN_ROOM: usize = 1 << 15;
/// Past this many live words (1 GiB), `Out_of_memory` is raised.
pub(crate) const MAX_WORDS: usize = 1 << 27;

pub(crate) struct Heap {
    words: Vec<u64>,
    spare: Vec<u64>,
    collect_at: usize,
}

impl Heap {
    pub fn new() -> Heap {
        Heap { words: Vec::new(), spare: Vec::new(), collect_at: MIN_ROOM }
    }

    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.words.len() > self.collect_at
    }

    #[inline(always)]
    fn place<const N: usize>(&mut self, kind: Kind, words: [u64; N]) -> Value {
        let value = Value::at(self.words.len(), kind);
        self.words.extend_from_slice(&words);
        value
    }

    #[inline(always)]
    pub fn single(&mut self, kind: Kind, field: Value) -> Value {
        self.place(kind, [1 << 2, field.0])
    }

    #[inline(always)]
    pub fn pair(&mut self, kind: Kind, first: Value, second: Value) -> Value {
        self.place(kind, [2 << 2, first.0, second.0])
    }

    /// A float or a boxed integer.
    #[inline(always)]
    pub fn boxed(&mut self, kind: Kind, bits: u64) -> Value {
        self.place(kind, [(WORD as u64) << 2 | BYTES, bits])
    }

    #[inline(always)]
    pub fn float(&mut self, number: f64) -> Value {
        self.boxed(Kind::FLOAT, number.to_bits())
    }

    #[inline(always)]
    pub fn block(&mut self, kind: Kind, fields: &[Value]) -> Value {
        let value = self.place(kind, [(fields.len() as u64) << 2]);
        self.words.extend(fields.iter().map(|field| field.0));
        value
    }

    #[inline(always)]
    pub fn closure(&mut self, entry: Value, captured: &[Value]) -> Value {
        let value = self.place(Kind::CLOSURE, [(captured.len() as u64 + 1) << 2, entry.0]);
        self.words.extend(captured.iter().map(|field| field.0));
        value
    }

    pub(crate) fn filled(&mut self, kind: Kind, len: usize, field: Value) -> Value {
        let value = self.place(kind, [(len as u64) << 2]);
        self.words.resize(self.words.len() + len, field.0);
        value
    }

    pub fn duplicate(&mut self, block: Value) -> Value {
        let copy = Value::at(self.words.len(), block.kind());
        self.words.extend_from_within(block.index()..=block.index() + self.len(block));
        copy
    }

    /// `len` zero bytes.
    pub fn text(&mut self, kind: Kind, len: usize) -> Value {
        let value = self.place(kind, [(len as u64) << 2 | BYTES]);
        self.words.resize(self.words.len() + len.div_ceil(WORD), 0);
        value
    }

    pub fn string(&mut self, bytes: &[u8]) -> Value {
        let value = self.text(Kind::STRING, bytes.len());
        self.bytes_mut(value).copy_from_slice(bytes);
        value
    }

    pub fn list(&mut self, items: &[Value], tail: Value) -> Value {
        items.iter().rfold(tail, |rest, &item| self.pair(Kind::CONS, item, rest))
    }

    pub fn option(&mut self, value: Option<Value>) -> Value {
        value.map_or(Value::NONE, |value| self.single(Kind::SOME, value))
    }

    /// The number of fields, or of bytes.
    #[inline(always)]
    pub fn len(&self, object: Value) -> usize {
        (self.words[object.index()] >> 2) as usize
    }

    #[inline(always)]
    pub fn field(&self, block: Value, index: usize) -> Value {
        Value(self.words[block.index() + 1 + index])
    }

    #[inline(always)]
    pub fn set(&mut self, block: Value, index: usize, value: Value) {
        self.words[block.index() + 1 + index] = value.0;
    }

    #[inline(always)]
    pub fn fields(&self, block: Value) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        self.words[block.index() + 1..][..self.len(block)].iter().map(|&word| Value(word))
    }

    #[inline(always)]
    pub fn bits(&self, boxed: Value) -> u64 {
        self.field(boxed, 0).0
    }

    #[inline]
    pub fn bytes(&self, text: Value) -> &[u8] {
        &bytemuck::cast_slice(&self.words[text.index() + 1..])[..self.len(text)]
    }

    pub(crate) fn bytes_mut(&mut self, text: Value) -> &mut [u8] {
        let len = self.len(text);
        &mut bytemuck::cast_slice_mut(&mut self.words[text.index() + 1..])[..len]
    }

    pub(crate) fn copy_fields(&mut self, (from, start): (Value, usize), (to, at): (Value, usize), len: usize) {
        let start = from.index() + 1 + start;
        self.words.copy_within(start..start + len, to.index() + 1 + at);
    }

    pub(crate) fn copy_bytes(&mut self, (from, start): (Value, usize), (to, at): (Value, usize), len: usize) {
        let start = (from.index() + 1) * WORD + start;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut self.words);
        bytes.copy_within(start..start + len, (to.index() + 1) * WORD + at);
    }

    /// To be asked before making something whose size the program chooses.
    pub fn afford(words: usize) -> Result<(), Stop> {
        if words > MAX_WORDS { Err(Stop::out_of_memory()) } else { Ok(()) }
    }

    /// Keeps what `roots` reach, and updates them.
    pub fn collect(&mut self, roots: [&mut [Value]; 2]) -> Result<(), Stop> {
        let (old, new) = (&mut self.words, &mut self.spare);
        let mut scanned = 0;
        for root in roots.into_iter().flatten() {
            scanned += 1;
            if root.is_pointer() {
                *root = evacuate(old, new, *root);
            }
        }
        let mut next = 0;
        while next < new.len() {
            let header = new[next];
            let end = next + 1 + size(header);
            if header & 3 == VALUES {
                for at in next + 1..end {
                    let field = Value(new[at]);
                    if field.is_pointer() {
                        new[at] = evacuate(old, new, field).0;
                    }
                }
            }
            next = end;
        }
        old.clear();
        std::mem::swap(old, new);
        // Room in proportion to this collection's work keeps the cost of each allocation constant.
        let live = self.words.len();
        self.collect_at = live + (2 * (live + scanned)).clamp(MIN_ROOM, MAX_WORDS / 4);
        Heap::afford(live)
    }
}

#[inline(always)]
fn size(header: u64) -> usize {
    let len = (header >> 2) as usize;
    if header & 3 == BYTES { len.div_ceil(WORD) } else { len }
}

#[inline(always)]
fn evacuate(old: &mut [u64], new: &mut Vec<u64>, object: Value) -> Value {
    let (from, header) = (object.index(), old[object.index()]);
    let moved = |index: u64| Value(index << 32 | object.0 as u32 as u64);
    if header & 3 == MOVED {
        return moved(header >> 2);
    }
    let to = new.len() as u64;
    match old[from..=from + size(header)] {
        [a, b] => new.extend_from_slice(&[a, b]),
        [a, b, c] => new.extend_from_slice(&[a, b, c]),
        ref words => new.extend_from_slice(words),
    }
    old[from] = to << 2 | MOVED;
    moved(to)
}
