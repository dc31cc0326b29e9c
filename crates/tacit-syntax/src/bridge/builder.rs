//! Green nodes from tokens and nested events.

use super::{Kind, Token};
use rowan::{GreenNode, GreenToken, NodeOrToken};

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// A finished node over `start..end` of the grammar's input. It holds the nodes from number `first` up to itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nested<K> {
    pub(crate) kind: K,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) first: u32,
}

/// The number of nodes on the longest path down.
pub(crate) fn height<K>(nodes: &[Nested<K>]) -> u32 {
    let (mut ancestors, mut height) = (Vec::new(), 0);
    for (index, node) in nodes.iter().enumerate().rev() {
        while ancestors.pop_if(|first| *first as usize > index).is_some() {}
        ancestors.push(node.first);
        height = height.max(ancestors.len() as u32);
    }
    height
}

/// Makes green nodes. It shares short tokens, and nodes that hold only one, which are half of all nodes.
pub(crate) struct Builder<'a> {
    text: &'a str,
    /// Each slot has the last element whose key hashed to it.
    shared: Vec<Option<(u128, GreenElement)>>,
    /// The elements that have no parent yet.
    stack: Vec<GreenElement>,
    /// For each token of the grammar's input and for each node, the height of the stack before it.
    token_floors: Vec<u32>,
    node_floors: Vec<u32>,
}

impl<'a> Builder<'a> {
    /// `slots` is a guess at how many different tokens there will be.
    pub(crate) fn new(text: &'a str, slots: usize) -> Self {
        let shared = vec![None; slots.clamp(16, 2048).next_power_of_two()];
        Builder { text, shared, stack: vec![], token_floors: vec![], node_floors: vec![] }
    }

    /// The outermost nodes, and the tokens between them. `expand` may push finished nodes in a token's place.
    pub(crate) fn elements<K: Kind>(
        &mut self,
        mut tokens: impl Iterator<Item = Token<K>>,
        nodes: &[Nested<K>],
        mut expand: impl FnMut(Token<K>, &mut Vec<GreenElement>) -> bool,
    ) -> std::vec::Drain<'_, GreenElement> {
        self.token_floors.clear();
        self.node_floors.clear();
        'nodes: for node in nodes {
            let is_leaf = node.start + 1 == node.end && node.first as usize == self.node_floors.len();
            while self.token_floors.len() < node.end as usize
                && let Some(token) = tokens.next()
            {
                let height = self.stack.len() as u32;
                if !token.kind.is_trivia() {
                    self.token_floors.push(height);
                    if expand(token, &mut self.stack) {
                        continue;
                    }
                    if is_leaf && self.token_floors.len() == node.end as usize {
                        let leaf = self.element(token, Some(node.kind));
                        self.stack.push(leaf);
                        self.node_floors.push(height);
                        continue 'nodes;
                    }
                }
                let token = self.token(token);
                self.stack.push(token);
            }
            let floor = |floors: &[u32], index: u32| floors.get(index as usize).copied().unwrap_or(u32::MAX);
            let floor = floor(&self.token_floors, node.start).min(floor(&self.node_floors, node.first));
            let floor = floor.min(self.stack.len() as u32);
            let green = GreenNode::new(node.kind.into(), self.stack.drain(floor as usize..));
            self.stack.push(green.into());
            self.node_floors.push(floor);
        }
        for token in tokens {
            let token = self.token(token);
            self.stack.push(token);
        }
        self.stack.drain(..)
    }

    #[inline]
    pub(crate) fn token<K: Kind>(&mut self, token: Token<K>) -> GreenElement {
        self.element(token, None)
    }

    /// The token, by itself or in a node.
    #[inline(always)]
    fn element<K: Kind>(&mut self, token: Token<K>, parent: Option<K>) -> GreenElement {
        let Some(key) = self.key(token, parent) else { return self.make(token, parent) };
        let hash = (key as u64 ^ ((key >> 64) as u64).rotate_left(7)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (hash >> 53) as usize & (self.shared.len() - 1);
        if let Some((_, element)) = self.shared[slot].as_ref().filter(|(found, _)| *found == key) {
            return element.clone();
        }
        let element = self.make(token, parent);
        self.shared[slot] = Some((key, element.clone()));
        element
    }

    /// Up to 13 bytes, their count and both kinds as one number, which is far quicker to compare than a string.
    #[inline]
    fn key<K: Kind>(&self, token: Token<K>, parent: Option<K>) -> Option<u128> {
        let length = u8::try_from(u32::from(token.range.len())).ok().filter(|&length| length <= 13)?;
        let bytes = self.text.as_bytes().get(token.range.start().into()..)?.first_chunk::<16>()?;
        let number = |kind: K| u8::try_from(kind.into().0).ok();
        let head = u32::from_le_bytes([length, number(token.kind)?, number(parent.unwrap_or(token.kind))?, 0]);
        Some((u128::from_le_bytes(*bytes) & ((1 << (8 * length)) - 1)) << 24 | u128::from(head))
    }

    #[cold]
    fn make<K: Kind>(&self, token: Token<K>, parent: Option<K>) -> GreenElement {
        let token = GreenToken::new(token.kind.into(), &self.text[token.range]).into();
        match parent {
            Some(kind) => GreenNode::new(kind.into(), [token]).into(),
            None => token,
        }
    }
}
