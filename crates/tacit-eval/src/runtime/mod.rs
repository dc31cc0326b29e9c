//! Values, and all that the machine and the primitives share.

mod channels;
mod check;
mod compare;
mod families;
mod hash;
mod heap;
mod show;
mod stop;
mod types;
mod value;

pub(crate) use channels::Channels;
pub use channels::{Host, Stream};
pub(crate) use check::{Check, CheckId};
pub(crate) use families::{Families, Layout};
pub(crate) use heap::Heap;
pub(crate) use show::{escape, float_lexeme};
pub(crate) use stop::{PREDEFINED_NAMES, Predefined, Stop};
pub(crate) use types::{Fit, TypeId, Types};
pub(crate) use value::{Family, Kind, MAX_CASES, Value};

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) struct Runtime {
    pub heap: Heap,
    /// Top-level values and constants.
    pub globals: Vec<Value>,
    pub families: Families,
    pub types: Types,
    pub checks: Vec<Check>,
    /// The latest check that passed something it could not see into: a function, or an abstract or mutable value.
    pub on_trust: Option<CheckId>,
    pub channels: Channels,
    pub interrupt: Arc<AtomicBool>,
    exceptions_made: usize,
}

impl Runtime {
    pub fn new(host: Box<dyn Host>, interrupt: Arc<AtomicBool>) -> Runtime {
        let mut runtime = Runtime {
            heap: Heap::new(),
            globals: Vec::new(),
            families: Families::new(),
            types: Types::new(),
            checks: Vec::new(),
            on_trust: None,
            channels: Channels::new(host),
            interrupt,
            exceptions_made: 0,
        };
        for name in PREDEFINED_NAMES {
            let name = runtime.heap.string(name.as_bytes());
            let identity = runtime.new_exception(name);
            runtime.globals.push(identity);
        }
        runtime
    }

    pub(crate) fn new_exception(&mut self, name: Value) -> Value {
        self.exceptions_made += 1;
        self.heap.pair(Kind::EXCEPTION_NAME, name, Value::size(self.exceptions_made))
    }

    pub fn predefined(&mut self, exception: Predefined, message: Option<&str>) -> Value {
        let identity = self.globals[exception as usize];
        let Some(message) = message else { return identity };
        let message = self.heap.string(message.as_bytes());
        self.heap.pair(Kind::EXCEPTION, identity, message)
    }

    #[inline(always)]
    pub fn identity(&self, exception: Value) -> Result<Value, Stop> {
        if exception.is(Kind::EXCEPTION) {
            Ok(self.heap.field(exception, 0))
        } else {
            exception.expect(Kind::EXCEPTION_NAME)
        }
    }

    pub(crate) fn exception_name(&self, exception: Value) -> Result<&[u8], Stop> {
        self.text(self.heap.field(self.identity(exception)?, 0))
    }

    #[inline(always)]
    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    /// For loops that a cyclic value can make endless.
    pub fn poll(&self) -> Result<(), Stop> {
        if self.is_interrupted() { Err(Stop::Interrupted) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn float(&self, value: Value) -> Result<f64, Stop> {
        Ok(f64::from_bits(self.heap.bits(value.expect(Kind::FLOAT)?)))
    }

    /// Of a string, or of bytes.
    #[inline]
    pub fn text(&self, value: Value) -> Result<&[u8], Stop> {
        Ok(self.heap.bytes(if value.is(Kind::BYTES) { value } else { value.expect(Kind::STRING)? }))
    }

    /// A list's head and tail.
    #[inline(always)]
    pub(crate) fn uncons(&self, list: Value) -> Result<Option<(Value, Value)>, Stop> {
        if list == Value::NIL {
            return Ok(None);
        }
        let cell = list.expect(Kind::CONS)?;
        Ok(Some((self.heap.field(cell, 0), self.heap.field(cell, 1))))
    }

    pub fn items(&self, mut list: Value) -> Result<Vec<Value>, Stop> {
        let mut items = Vec::new();
        while let Some((head, tail)) = self.uncons(list)? {
            Heap::afford(3 * items.len())?;
            items.push(head);
            list = tail;
        }
        Ok(items)
    }
}
