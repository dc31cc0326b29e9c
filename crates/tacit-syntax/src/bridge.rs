//! From a chumsky parse to a rowan tree, for any language.
//!
//! A grammar reads the kinds of the tokens that are not trivia, and records an [`Event`] as each node ends. Events live
//! in chumsky's state, which forgets them on backtracking. [`build_tree`] then nests them and puts the trivia back.

mod builder;

use chumsky::error::{EmptyErr, Error};
use chumsky::input::MapExtra;
use chumsky::inspector::TruncateState;
use chumsky::{Parser, extra};
use rowan::{GreenNode, TextRange};

pub(crate) use builder::{Builder, GreenElement, Nested, height};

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
pub fn build_tree<K: Kind>(root: K, text: &str, tokens: &[Token<K>], events: Vec<Event<K>>) -> Tree {
    let (nodes, too_deep) = nest(&events);
    let significant: Vec<TextRange> = tokens.iter().filter(|t| !t.kind.is_trivia()).map(|token| token.range).collect();
    let range = |unit: &Event<K>| significant[unit.start as usize].cover(significant[unit.end as usize - 1]);
    let mut builder = Builder::new(text, tokens.len() / 2);
    let children = builder.elements(tokens.iter().copied(), &nodes, |_, _| false);
    Tree { green: GreenNode::new(root.into(), children), too_deep: too_deep.iter().map(range).collect() }
}

/// Nests events by their spans. It drops those inside each unit that is too high, and returns such units too.
fn nest<K: Kind>(events: &[Event<K>]) -> (Vec<Nested<K>>, Vec<Event<K>>) {
    struct Subtree {
        start: u32,
        first: usize,
        height: u32,
    }
    let (mut nodes, mut flattened) = (Vec::with_capacity(events.len()), Vec::<Event<K>>::new());
    let mut orphans = Vec::<Subtree>::new();
    for &event in events {
        let mut tree = Subtree { start: event.start, first: nodes.len(), height: 1 };
        while let Some(child) = orphans.pop_if(|child| event.adopts(child.start)) {
            (tree.first, tree.height) = (child.first, tree.height.max(child.height + 1));
        }
        if tree.height > MAX_TREE_HEIGHT && event.kind.is_unit() {
            while flattened.pop_if(|inner| event.adopts(inner.start)).is_some() {}
            flattened.push(event);
            nodes.truncate(tree.first);
            tree.height = 1;
        }
        nodes.push(Nested { kind: event.kind, start: event.start, end: event.end, first: tree.first as u32 });
        orphans.push(tree);
    }
    (nodes, flattened)
}
