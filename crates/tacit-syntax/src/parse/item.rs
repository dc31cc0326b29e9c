//! One item: from its tokens, through the grammar, to its tree.

use super::reuse::Reuse;
use super::{Body, MAX_HEIGHT};
use crate::bridge::{Builder, GreenElement, Nested, Token, height};
use crate::grammar::{Grammar, State};
use crate::lexer::{Flaw, Lexeme};
use crate::{SyntaxError, SyntaxKind, View, explain};
use rowan::{GreenNode, TextRange, TextSize};
use std::hash::Hasher;
use std::sync::Arc;

/// A definition, an expression or a line of a signature. Offsets count from its first token.
#[derive(Clone)]
pub struct ParsedItem {
    pub(super) green: GreenNode,
    pub(super) errors: Box<[SyntaxError]>,
    /// The inside of each `struct` and `sig`.
    pub(super) bodies: Box<[(TextSize, Arc<Body>)]>,
    /// An upper bound.
    pub(super) height: u32,
    fingerprint: u128,
    is_guess: bool,
}

impl ParsedItem {
    pub fn view(&self) -> View<'_> {
        View::root(&self.green, 0.into())
    }

    /// Equal for items of the same text and tree.
    pub fn fingerprint(&self) -> u128 {
        self.fingerprint
    }

    /// Its own text has an error, so its shape is a guess.
    pub fn is_guess(&self) -> bool {
        self.is_guess
    }

    /// The inside of the `struct` or `sig` keyword that ends at `offset`.
    pub fn body_at(&self, offset: TextSize) -> Option<&Body> {
        self.body_before(offset).filter(|(start, _)| *start == offset).map(|(_, body)| body)
    }

    pub(super) fn body_before(&self, offset: TextSize) -> Option<(TextSize, &Body)> {
        let (start, body) = self.bodies[..self.bodies.partition_point(|(start, _)| *start <= offset)].last()?;
        Some((*start, body))
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty() || self.bodies.iter().any(|(_, body)| body.has_errors())
    }
}

impl Drop for ParsedItem {
    /// Dropping recurses, and a high tree takes most of a small thread's stack.
    fn drop(&mut self) {
        if self.height > 400 {
            let green = std::mem::replace(&mut self.green, GreenNode::new(SyntaxKind::Missing.into(), []));
            let parts = (green, std::mem::take(&mut self.bodies));
            stacker::maybe_grow(self.height as usize * 1024, 8 << 20, || drop(parts));
        }
    }
}

pub(super) struct ItemParser<'a> {
    text: &'a str,
    grammar: Option<Grammar<'a>>,
    /// The grammar's inputs, which have to live as long as it does.
    inputs: &'a typed_arena::Arena<SyntaxKind>,
    state: State,
    builder: Builder<'a>,
    reuse: Option<Reuse<'a>>,
    pub(super) parsed: usize,
}

impl<'a> ItemParser<'a> {
    pub(super) fn new(text: &'a str, inputs: &'a typed_arena::Arena<SyntaxKind>, reuse: Option<Reuse<'a>>) -> Self {
        let (state, builder) =
            (State::default(), Builder::new(text, if reuse.is_some() { 256 } else { text.len() / 16 }));
        ItemParser { text, grammar: None, inputs, state, builder, reuse, parsed: 0 }
    }

    pub(super) fn token(&mut self, lexeme: Lexeme) -> GreenElement {
        self.builder.token(lexeme.token())
    }

    /// `lexemes` neither start nor end with trivia. `blocks` are those of the whole phrase, by their place in the text.
    pub(super) fn parse(
        &mut self,
        lexemes: &[Lexeme],
        blocks: &[(TextSize, Arc<Body>)],
        in_signature: bool,
    ) -> ParsedItem {
        let range = lexemes[0].range().cover(lexemes[lexemes.len() - 1].range());
        let from = |offset| blocks.partition_point(|(start, _)| *start <= offset);
        let blocks = &blocks[from(range.start())..from(range.end())];
        let fingerprint = self.fingerprint(range, lexemes, blocks, in_signature);
        if let Some(old) = self.reuse.and_then(|reuse| reuse.item_at(range.start()))
            && old.fingerprint == fingerprint
        {
            return old.clone();
        }

        self.parsed += 1;
        let kinds = self.inputs.alloc_extend(lexemes.iter().map(|lexeme| lexeme.kind).filter(|kind| !kind.is_trivia()));
        self.grammar.get_or_insert_with(Grammar::new).parse_item(kinds, in_signature, &mut self.state);
        let events = &self.state.events;
        let own_height = if events.len() < 200 && blocks.is_empty() { events.len() as u32 } else { height(events) };
        let inner = blocks.iter().flat_map(|(_, body)| body.phrases()).map(|phrase| phrase.height);
        let height = own_height + inner.max().unwrap_or(0);
        let is_cut_short = || kinds.iter().filter(|kind| matches!(kind, SyntaxKind::Struct | SyntaxKind::Sig)).count();
        if self.state.too_deep || height > MAX_HEIGHT || is_cut_short() > blocks.len() {
            return self.too_deep(lexemes, kinds.len(), fingerprint);
        }

        let mut errors = Vec::new();
        explain::flaws(self.text, lexemes, &mut errors);
        let is_misread = !errors.is_empty() && lexemes.iter().any(|l| l.flaw.is_some_and(Flaw::misleads));
        let is_guess = is_misread || self.state.fault.is_some();
        errors.extend(self.state.fault.and_then(|fault| explain::fault(self.text, lexemes, events, fault)));
        let expand = |token: Token<SyntaxKind>, stack: &mut Vec<GreenElement>| {
            let find = || blocks.binary_search_by_key(&token.range.start(), |(start, _)| *start);
            token.kind == SyntaxKind::Body && find().map(|index| stack.extend(blocks[index].1.elements())).is_ok()
        };
        let green = only_node(self.builder.elements(lexemes.iter().map(|lexeme| lexeme.token()), events, expand));
        let errors = errors.into_iter().map(|error| error.moved(|at| at - range.start())).collect();
        let bodies = blocks.iter().map(|(start, body)| (start - range.start(), body.clone())).collect();
        ParsedItem { green, errors, bodies, height, fingerprint, is_guess }
    }

    /// A flat node in place of the item's tree.
    fn too_deep(&mut self, lexemes: &[Lexeme], count: usize, fingerprint: u128) -> ParsedItem {
        let node = Nested { kind: SyntaxKind::DeepItem, start: 0, end: count as u32, first: 0 };
        let green =
            only_node(self.builder.elements(lexemes.iter().map(|lexeme| lexeme.token()), &[node], |_, _| false));
        let errors = [explain::too_deep(TextRange::up_to(lexemes[0].range().len()))].into();
        ParsedItem { green, errors, bodies: [].into(), height: 1, fingerprint, is_guess: true }
    }

    /// Recovery can read the same text in more than one way, so the tokens count too.
    fn fingerprint(
        &self,
        range: TextRange,
        lexemes: &[Lexeme],
        blocks: &[(TextSize, Arc<Body>)],
        in_signature: bool,
    ) -> u128 {
        let mut shape = rustc_hash::FxHasher::with_seed(in_signature.into());
        for lexeme in lexemes {
            let flaw = lexeme.flaw.map_or(0, |flaw| flaw as u64 + 1);
            shape.write_u64(u64::from(lexeme.end - lexeme.start) << 16 | flaw << 8 | lexeme.kind as u64);
        }
        for (_, body) in blocks {
            shape.write_u8(body.has_errors().into());
            if body.has_errors() {
                body.items().for_each(|(_, item)| shape.write_u128(item.fingerprint));
            }
        }
        xxhash_rust::xxh3::xxh3_128(self.text[range].as_bytes()) ^ u128::from(shape.finish())
    }
}

fn only_node(mut elements: impl Iterator<Item = GreenElement>) -> GreenNode {
    elements.next().and_then(GreenElement::into_node).expect("an item's last event covers all its tokens")
}
