//! Structural comparison.

use super::{Family, Runtime, Stop, Value};
use std::cmp::Ordering;

/// A cyclic value can leave ever more fields waiting.
const MAX_PENDING: usize = 1 << 24;

impl Runtime {
    /// None if a NaN decides it. With `total`, as in `compare`, NaN is the least float and a value equals itself.
    pub fn compare(&self, mut a: Value, mut b: Value, total: bool) -> Result<Option<Ordering>, Stop> {
        // Two blocks, and their next field. The last field needs no entry, so a list needs no stack.
        let mut pending: Vec<(Value, Value, usize)> = Vec::new();
        loop {
            match self.compare_heads(a, b, total)? {
                Heads::Ordered(Some(Ordering::Equal)) => {}
                Heads::Ordered(order) => return Ok(order),
                Heads::SameBlocks => {
                    self.poll()?;
                    let (field, is_last) = match self.first_nested_field(a, b) {
                        Ok(nested) => nested,
                        Err(order) => return Ok(Some(order)),
                    };
                    if !is_last {
                        if pending.len() == MAX_PENDING {
                            return Err(Stop::out_of_memory());
                        }
                        pending.push((a, b, field + 1));
                    }
                    (a, b) = (self.heap.field(a, field), self.heap.field(b, field));
                    continue;
                }
            }
            let Some((left, right, field)) = pending.pop() else { return Ok(Some(Ordering::Equal)) };
            if field + 1 < self.heap.len(left) {
                pending.push((left, right, field + 1));
            }
            (a, b) = (self.heap.field(left, field), self.heap.field(right, field));
        }
    }

    /// Passes over leading integers, which may settle the order, to the first other field or else the last.
    fn first_nested_field(&self, a: Value, b: Value) -> Result<(usize, bool), Ordering> {
        let last = self.heap.len(a) - 1;
        for (field, (a, b)) in self.heap.fields(a).zip(self.heap.fields(b)).take(last).enumerate() {
            if !(a.is_int() && b.is_int()) {
                return Ok((field, false));
            } else if a != b {
                return Err(a.number().cmp(&b.number()));
            }
        }
        Ok((last, true))
    }

    #[inline(always)]
    fn compare_heads(&self, a: Value, b: Value, total: bool) -> Result<Heads, Stop> {
        let (heap, family) = (&self.heap, a.kind().family());
        let order = match family {
            _ if a == b && total => Ordering::Equal,
            // Only values of the type `any` differ so.
            _ if family != b.kind().family() => family.cmp(&b.kind().family()),
            _ if a.is_pointer() != b.is_pointer() => a.is_pointer().cmp(&b.is_pointer()),
            _ if !a.is_pointer() => (a.0 as i64).cmp(&(b.0 as i64)),
            Family::FUNCTION => return Err(Stop::invalid("compare: functional value")),
            Family::STRING | Family::BYTES => heap.bytes(a).cmp(heap.bytes(b)),
            Family::INT32 | Family::INT64 | Family::NATIVEINT => (heap.bits(a) as i64).cmp(&(heap.bits(b) as i64)),
            Family::FLOAT => {
                let (a, b) = (self.float(a)?, self.float(b)?);
                return Ok(Heads::Ordered(a.partial_cmp(&b).or_else(|| total.then(|| b.is_nan().cmp(&a.is_nan())))));
            }
            _ => match (a.kind(), heap.len(a)).cmp(&(b.kind(), heap.len(b))) {
                Ordering::Equal if heap.len(a) > 0 => return Ok(Heads::SameBlocks),
                order => order,
            },
        };
        Ok(Heads::Ordered(Some(order)))
    }
}

enum Heads {
    Ordered(Option<Ordering>),
    /// Of one kind and one length, which is not zero.
    SameBlocks,
}
