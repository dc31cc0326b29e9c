//! From a chumsky parse to a rowan tree, for any language.
//!
//! A grammar reads the kinds of the tokens that are not trivia, and records an [`Event`] as each node ends. Events live
//! in chumsky's state, which forgets them on backtracking. [`build_tree`] then nests them and puts the trivia back.

use chumsky::error::{EmptyErr, Error};
use chumsky::input::MapExtra;
use chumsky::inspector::TruncateState;
use chumsky::{Parser, extra};
use rowan::{GreenNode, GreenToken, NodeOrToken, TextRange};
use rustc_hash::FxHashMap;

/// Rowan drops a tree recursively, so no tree is higher than this.
pub const MAX_TREE_HEIGHT: u32 = 3_500;

/// The kinds of a language's tokens and nodes.
pub trait Kind: Copy + PartialEq + Into<rowan::SyntaxKind> + 'static {
    /// Blanks and comments, which the grammar never sees.
    fn is_trivia(self) -> bool;
    /// A definition or clause: the node that is flattened when something in it nests too deeply.
    fn is_unit(self) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    pub kind: K,
    pub range: TextRange,
}

/// A finished node, over `start..end` of the grammar's input. Children are recorded before their parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event<K> {
    pub kind: K,
    pub start: u32,
    pub end: u32,
}

impl<K> Event<K> {
    /// Whether a node that was recorded earlier, and has no parent yet, lies in this one.
    fn adopts(&self, earlier_start: u32) -> bool {
        self.start < self.end && self.start <= earlier_start
    }
}

pub type Events<K> = TruncateState<Event<K>>;
pub type Extra<K, E = EmptyErr> = extra::Full<E, Events<K>, ()>;

/// The grammar's input.
pub fn significant_kinds<K: Kind>(tokens: &[Token<K>]) -> Vec<K> {
    tokens.iter().map(|token| token.kind).filter(|kind| !kind.is_trivia()).collect()
}

/// Makes a node of what `parser` reads. It uses `validate`, which unlike `map_with` runs even when its output is unused.
pub fn node<'a, K: Kind, O, E: Error<'a, &'a [K]> + 'a>(
    kind: K,
    parser: impl Parser<'a, &'a [K], O, Extra<K, E>> + Clone,
) -> impl Parser<'a, &'a [K], (), Extra<K, E>> + Clone {
    parser.validate(move |_, extra, _| record(kind, extra))
}

/// Makes a node of the current span, from inside `validate` or a fold that is under one.
pub fn record<'a, K: Kind, E: Error<'a, &'a [K]> + 'a>(kind: K, extra: &mut MapExtra<'a, '_, &'a [K], Extra<K, E>>) {
    let span = extra.span();
    extra.state().push(Event { kind, start: span.start as u32, end: span.end as u32 });
}

pub struct Tree {
    pub green: GreenNode,
    /// The units that nested too deeply. Each keeps its kind, and holds only tokens.
    pub too_deep: Vec<TextRange>,
}

/// The lossless tree of `tokens`, trivia included. Nodes neither start nor end with trivia.
pub fn build_tree<K: Kind>(root: K, text: &str, tokens: &[Token<K>], mut events: Vec<Event<K>>) -> Tree {
    let significant: Vec<u32> = (0..tokens.len() as u32).filter(|&i| !tokens[i as usize].kind.is_trivia()).collect();
    let range_of = |i: u32| tokens[significant[i as usize] as usize].range;
    let too_deep = flatten_deep_units(&mut events);
    let too_deep = too_deep.iter().map(|unit| range_of(unit.start).cover(range_of(unit.end - 1))).collect();
    let children = Builder::new(text).elements(tokens, &significant, &events);
    Tree { green: GreenNode::new(root.into(), children), too_deep }
}

/// Drops the events inside each unit that is too high, and returns those units.
pub(crate) fn flatten_deep_units<K: Kind>(events: &mut Vec<Event<K>>) -> Vec<Event<K>> {
    struct Subtree {
        start: u32,
        first_event: usize,
        height: u32,
    }
    let mut flattened: Vec<Event<K>> = Vec::new();
    if events.len() < MAX_TREE_HEIGHT as usize {
        return flattened;
    }
    let (mut orphans, mut kept) = (Vec::<Subtree>::new(), 0);
    for index in 0..events.len() {
        let event = events[index];
        let mut tree = Subtree { start: event.start, first_event: kept, height: 1 };
        while let Some(child) = orphans.pop_if(|child| event.adopts(child.start)) {
            (tree.first_event, tree.height) = (child.first_event, tree.height.max(child.height + 1));
        }
        if tree.height > MAX_TREE_HEIGHT && event.kind.is_unit() {
            while flattened.pop_if(|inner| event.adopts(inner.start)).is_some() {}
            flattened.push(event);
            (kept, tree.height) = (tree.first_event, 1);
        }
        events[kept] = event;
        kept += 1;
        orphans.push(tree);
    }
    events.truncate(kept);
    flattened
}

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// Makes green nodes, and shares equal tokens between them.
pub(crate) struct Builder<'a> {
    text: &'a str,
    shared: FxHashMap<(u16, &'a str), GreenToken>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Builder { text, shared: FxHashMap::default() }
    }

    /// The outermost nodes, and the tokens between them. `significant` indexes `tokens`, and events index `significant`.
    pub(crate) fn elements<K: Kind>(
        &mut self,
        tokens: &[Token<K>],
        significant: &[u32],
        events: &[Event<K>],
    ) -> Vec<GreenElement> {
        // Each entry has the index, in the grammar's input, of the first token at or after its start.
        let mut stack: Vec<(u32, GreenElement)> = Vec::new();
        let (mut next_token, mut position) = (0, 0);
        for event in events {
            while position < event.end {
                let last = significant[position as usize] as usize;
                for token in &tokens[next_token..last] {
                    stack.push((u32::MAX, self.token(token).into()));
                }
                stack.push((position, self.token(&tokens[last]).into()));
                (next_token, position) = (last + 1, position + 1);
            }
            let mut first = stack.len();
            for (index, &(start, _)) in stack.iter().enumerate().rev().filter(|(_, (start, _))| *start != u32::MAX) {
                if !event.adopts(start) {
                    break;
                }
                first = index;
            }
            let node = GreenNode::new(event.kind.into(), stack.drain(first..).map(|(_, element)| element));
            stack.push((event.start, node.into()));
        }
        let rest = tokens[next_token..].iter().map(|token| self.token(token).into());
        stack.into_iter().map(|(_, element)| element).chain(rest).collect()
    }

    fn token<K: Kind>(&mut self, token: &Token<K>) -> GreenToken {
        let (kind, text) = (token.kind.into(), &self.text[token.range]);
        self.shared.entry((kind.0, text)).or_insert_with(|| GreenToken::new(kind, text)).clone()
    }
}
