//! Green nodes from tokens and nested events.

use super::{Kind, Token};
use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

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

/// Makes green nodes, and shares equal tokens between them.
pub(crate) struct Builder<'a> {
    text: &'a str,
    shared: FxHashMap<(u16, &'a str), GreenToken>,
    /// The elements that have no parent yet.
    stack: Vec<GreenElement>,
    /// For each token of the grammar's input and for each node, the height of the stack before it.
    token_floors: Vec<u32>,
    node_floors: Vec<u32>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Builder { text, shared: FxHashMap::default(), stack: vec![], token_floors: vec![], node_floors: vec![] }
    }

    /// The outermost nodes, and the tokens between them. `expand` may put finished nodes in a token's place.
    pub(crate) fn elements<K: Kind>(
        &mut self,
        mut tokens: impl Iterator<Item = Token<K>>,
        nodes: &[Nested<K>],
        mut expand: impl FnMut(Token<K>) -> Option<Vec<GreenElement>>,
    ) -> std::vec::Drain<'_, GreenElement> {
        self.token_floors.clear();
        self.node_floors.clear();
        for node in nodes {
            while self.token_floors.len() < node.end as usize
                && let Some(token) = tokens.next()
            {
                if !token.kind.is_trivia() {
                    self.token_floors.push(self.stack.len() as u32);
                }
                match expand(token) {
                    Some(elements) => self.stack.extend(elements),
                    None => self.push(token),
                }
            }
            let floor = |floors: &[u32], index: u32| floors.get(index as usize).copied().unwrap_or(u32::MAX);
            let floor = floor(&self.token_floors, node.start).min(floor(&self.node_floors, node.first));
            let floor = floor.min(self.stack.len() as u32);
            let green = GreenNode::new(node.kind.into(), self.stack.drain(floor as usize..));
            self.stack.push(green.into());
            self.node_floors.push(floor);
        }
        tokens.for_each(|token| self.push(token));
        self.stack.drain(..)
    }

    fn push<K: Kind>(&mut self, token: Token<K>) {
        let token = self.token(token);
        self.stack.push(token.into());
    }

    pub(crate) fn token<K: Kind>(&mut self, token: Token<K>) -> GreenToken {
        let (kind, text) = (token.kind.into(), &self.text[token.range]);
        self.shared.entry((kind.0, text)).or_insert_with(|| GreenToken::new(kind, text)).clone()
    }
}
