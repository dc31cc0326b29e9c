//! `Hashtbl.hash`, with OCaml's results, so that a table lists its entries in OCaml's order.
//!
//! It is MurmurHash3 over a bounded, breadth-first walk of the value.

use super::{Family, Kind, Runtime, Value};

const MAX_VISITS: usize = 256;

struct Murmur(u32);

impl Murmur {
    fn mix(&mut self, word: u32) {
        let word = word.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
        self.0 = (self.0 ^ word).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64);
    }

    fn integer(&mut self, number: i64) {
        self.mix(fold(Value::int(number).0 as i64));
    }

    fn float(&mut self, number: f64) {
        let bits = if number.is_nan() { 0x7ff0_0000_0000_0001 } else { (number + 0.0).to_bits() };
        self.mix(bits as u32);
        self.mix((bits >> 32) as u32);
    }

    fn text(&mut self, bytes: &[u8]) {
        bytes.chunks(4).for_each(|chunk| self.mix(chunk.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte))));
        self.0 ^= bytes.len() as u32;
    }

    fn finish(self) -> u32 {
        let hash = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        (hash ^ hash >> 16) & 0x3fff_ffff
    }
}

/// To 32 bits, leaving alone what already fits in them.
fn fold(word: i64) -> u32 {
    (word >> 32 ^ word >> 63 ^ word) as u32
}

impl Runtime {
    /// Looks at up to `visits` parts of the value, and stops after `leaves` numbers, strings and constants.
    pub fn hash(&self, value: Value, mut leaves: i64, visits: i64, seed: u32) -> Value {
        let visits = usize::try_from(visits).map_or(MAX_VISITS, |visits| visits.min(MAX_VISITS)).saturating_sub(1);
        let (mut hash, mut queue, mut taken) = (Murmur(seed), Vec::new(), 0);
        let mut next = Some(value);
        while let Some(value) = next.filter(|_| leaves > 0) {
            if self.mix_leaf(&mut hash, value) {
                leaves -= 1;
            } else {
                hash.mix((self.heap.len(value) << 10 | self.families.tag(value.kind())) as u32);
                queue.extend(self.heap.fields(value).take(visits - queue.len()));
            }
            next = queue.get(taken).copied();
            taken += 1;
        }
        Value::int(hash.finish().into())
    }

    /// False, having done nothing, for a block whose fields count.
    fn mix_leaf(&self, hash: &mut Murmur, value: Value) -> bool {
        let bits = || self.heap.bits(value);
        match value.kind() {
            Kind::INT => hash.integer(value.number()),
            Kind::CHAR => hash.integer(value.index() as i64),
            Kind::FLOAT => hash.float(f64::from_bits(bits())),
            Kind::STRING | Kind::BYTES => hash.text(self.heap.bytes(value)),
            Kind::INT32 => hash.mix(bits() as u32),
            Kind::INT64 => hash.mix((bits() >> 32 ^ bits()) as u32),
            Kind::NATIVEINT => hash.mix(fold(bits() as i64)),
            Kind::EXCEPTION_NAME => hash.integer(self.heap.field(value, 1).number()),
            kind if kind.family() == Family::FUNCTION => hash.mix(0),
            kind if !value.is_pointer() => hash.integer(self.families.tag(kind) as i64),
            Kind::ARRAY if self.heap.fields(value).next().is_some_and(|first| first.is(Kind::FLOAT)) => {
                self.heap.fields(value).take(10).for_each(|item| hash.float(self.float(item).unwrap_or_default()));
            }
            _ => return false,
        }
        true
    }
}
