//! A stack of bindings, with an index by name.

use super::{Binding, NameKey};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Debug)]
struct Layer {
    binding: Binding,
    /// The position of the previous binding with the same key.
    shadows: Option<u32>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    layers: Vec<Layer>,
    innermost: FxHashMap<NameKey, u32>,
}

impl Stack {
    pub(super) fn len(&self) -> usize {
        self.layers.len()
    }

    pub(super) fn push(&mut self, binding: Binding) {
        let shadows = self.innermost.insert(binding.key, self.layers.len() as u32);
        self.layers.push(Layer { binding, shadows });
    }

    pub(super) fn truncate(&mut self, len: usize) {
        while self.layers.len() > len {
            let Some(Layer { binding, shadows }) = self.layers.pop() else { break };
            match shadows {
                Some(position) => self.innermost.insert(binding.key, position),
                None => self.innermost.remove(&binding.key),
            };
        }
    }

    pub(super) fn between(&self, start: usize, end: usize) -> impl DoubleEndedIterator<Item = &Binding> {
        self.layers[start..end].iter().map(|layer| &layer.binding)
    }

    pub(super) fn with_key(&self, key: NameKey) -> WithKey<'_> {
        WithKey { layers: &self.layers, next: self.innermost.get(&key).copied() }
    }
}

/// The bindings with one key, innermost first.
#[derive(Default)]
pub(super) struct WithKey<'a> {
    layers: &'a [Layer],
    next: Option<u32>,
}

impl WithKey<'_> {
    /// How high the stack was once the next binding had been pushed; 0 if there is none.
    pub(super) fn height(&self) -> usize {
        self.next.map_or(0, |position| position as usize + 1)
    }
}

impl<'a> Iterator for WithKey<'a> {
    type Item = &'a Binding;

    fn next(&mut self) -> Option<&'a Binding> {
        let layer = &self.layers[self.next? as usize];
        self.next = layer.shadows;
        Some(&layer.binding)
    }
}

/// The bindings of a run of items, which an environment takes in at once, however many they are.
#[derive(Clone, Debug)]
pub(crate) struct Bundle {
    /// A Bloom filter of the keys, so that a lookup passes over most bundles without leaving the cache.
    filter: [u64; 8],
    pub(super) stack: Arc<Stack>,
}

impl Bundle {
    pub(crate) fn new<'a>(bindings: impl Iterator<Item = &'a Binding>) -> Bundle {
        let (mut filter, mut stack) = ([0; 8], Stack::default());
        for binding in bindings {
            let (word, bits) = filter_bits(binding.key);
            filter[word] |= bits;
            stack.push(binding.clone());
        }
        stack.layers.shrink_to_fit();
        Bundle { filter, stack: Arc::new(stack) }
    }

    pub(super) fn may_hold(&self, key: NameKey) -> bool {
        let (word, bits) = filter_bits(key);
        self.filter[word] & bits == bits
    }
}

fn filter_bits(key: NameKey) -> (usize, u64) {
    (key as usize % 8, 1 << (key >> 3 & 63) | 1 << (key >> 9 & 63) | 1 << (key >> 15 & 63))
}
