//! The phrase: the text from one certain boundary between items to the next. It is the unit of re-lexing.

use super::body::BodyBuilder;
use super::item::{ItemParser, ParsedItem};
use super::reuse::Reuse;
use super::scan::{Line, Scanner};
use super::split::Splitter;
use super::{Body as Phrases, MAX_HEIGHT};
use crate::SyntaxKind::{self, *};
use crate::lexer::{Lexeme, Lexer, indentation_at};
use crate::{SyntaxError, explain};
use rowan::{GreenNode, TextSize};
use smallvec::SmallVec;
use std::sync::Arc;

/// Each `struct` adds three levels to the tree.
const MAX_BLOCK_DEPTH: u32 = MAX_HEIGHT / 3;

/// All that a phrase's parse depends on, besides the text from its start on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Context {
    in_signature: bool,
    /// An item came before, with no `;;` after it.
    needs_separator: bool,
    indentation: u32,
}

/// Offsets count from the phrase's start.
pub(super) struct Phrase {
    pub(super) green: GreenNode,
    pub(super) len: TextSize,
    pub(super) items: SmallVec<[(TextSize, ParsedItem); 1]>,
    /// Those between its items.
    pub(super) errors: Vec<SyntaxError>,
    /// At any depth.
    pub(super) has_errors: bool,
    /// The end of the last token that was looked at.
    pub(super) reach: TextSize,
    pub(super) height: u32,
    pub(super) before: Context,
    pub(super) after: Context,
    /// Its first token, and that token's line.
    head: (SyntaxKind, Line),
    /// False if it depends on text past its reach, or on the block around it.
    pub(super) is_reusable: bool,
}

pub(super) struct Parser<'a> {
    scanner: Scanner<'a>,
    pub(super) items: ItemParser<'a>,
    reuse: Option<Reuse<'a>>,
    /// The tokens of the phrases that are being read, innermost last.
    lexemes: Vec<Lexeme>,
    depth: u32,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, kinds: &'a typed_arena::Arena<SyntaxKind>, reuse: Option<Reuse<'a>>) -> Self {
        let scanner = Scanner { lexer: Lexer::new(text), reach: 0 };
        Parser { scanner, items: ItemParser::new(text, kinds, reuse), reuse, lexemes: Vec::new(), depth: 0 }
    }

    pub(super) fn file(&mut self) -> Phrases {
        let context = Context { in_signature: false, needs_separator: false, indentation: 0 };
        self.phrases(0, context, |_| false).0.finish()
    }

    /// Reads phrases up to the `end` of the block, the end of the text, or one that `is_outside`. Tells which it was.
    fn phrases(
        &mut self,
        start: u32,
        mut context: Context,
        is_outside: impl Fn(&Phrase) -> bool,
    ) -> (BodyBuilder, SyntaxKind) {
        let origin = TextSize::from(start);
        let (mut body, mut at) = (BodyBuilder::default(), origin);
        let stop = loop {
            let from = at;
            let runs = self.reuse.filter(|_| self.depth == 0 && body.takes_a_run()).map(|reuse| reuse.runs_at(at));
            for old in runs.into_iter().flatten() {
                if !(old.is_reusable && old.before == context) {
                    break;
                }
                body.push_run(at - origin, old.clone());
                (at, context) = (at + old.len, old.after);
            }
            for old in self.reuse.map(|reuse| reuse.phrases_at(at)).into_iter().flatten() {
                let fits = self.depth == 0 || self.depth + old.height / 3 < MAX_BLOCK_DEPTH;
                if !(old.is_reusable && old.before == context && fits) || is_outside(old) {
                    break;
                }
                body.loose.push((at - origin, old.clone()));
                (at, context) = (at + old.len, old.after);
            }
            if at > from {
                continue;
            }
            let phrase = self.phrase(at.into(), context, None);
            let head = phrase.head.0;
            if is_outside(&phrase) {
                break head;
            }
            if head == Eof && self.depth == 0 {
                // The text's tail is never reused, and would spoil the run that it joined.
                body.close_run();
            }
            if phrase.len > 0.into() {
                let offset = at - origin;
                (at, context) = (at + phrase.len, phrase.after);
                body.loose.push((offset, Arc::new(phrase)));
            }
            if head == Eof || (head == End && self.depth > 0) {
                break head;
            }
        };
        (body, stop)
    }

    /// The inside of the `struct` or `sig` that ends at `start`. If it has no `end`, indentation tells where it stops.
    fn block(&mut self, start: u32, in_signature: bool, indentation: u32) -> Phrases {
        let context = Context { in_signature, needs_separator: false, indentation };
        let is_dedented = |phrase: &Phrase| {
            let (head, line) = phrase.head;
            line.starts && line.indentation <= indentation && head != End
        };
        let is_unclosed = self.scanner.lexer.is_known_unclosed(start as usize - 1);
        let is_outside =
            |phrase: &Phrase| (is_unclosed || (in_signature && phrase.head.0 == Let)) && is_dedented(phrase);
        self.depth += 1;
        let (mut body, stop) = stacker::maybe_grow(128 << 10, 2 << 20, || self.phrases(start, context, is_outside));
        self.depth -= 1;
        if stop != End && self.scanner.lexer.recovers_from_unclosed(start as usize - 1) {
            let inside = body.loose.iter().take_while(|(_, phrase)| !is_dedented(phrase) && phrase.head.0 != Eof);
            body.loose.truncate(inside.count());
            // A half-written last item has taken the next definition with it. Blocks are never read a second time.
            if let Some((offset, last)) = body.loose.last_mut()
                && let [(_, first), _, ..] = &last.items[..]
                && first.bodies.is_empty()
            {
                let second = start + u32::from(*offset + last.items[1].0);
                if indentation_at(self.scanner.lexer.text, second as usize) <= indentation {
                    *last = Arc::new(self.phrase(start + u32::from(*offset), last.before, Some(second)));
                }
            }
        }
        body.finish()
    }

    /// The end of a block that is not parsed: an object, or a structure that lies too deep.
    fn opaque_block(&mut self, opener: Lexeme) -> u32 {
        let is_object = opener.kind == Object;
        self.scanner.lexer.far_looks += u32::from(!is_object);
        match self.scanner.block_end(opener.end) {
            Some(end) => end,
            None if is_object && self.scanner.lexer.recovers_from_unclosed(opener.start as usize) => opener.end,
            None => self.scanner.lexer.text.len() as u32,
        }
    }

    /// With a `stop`, the phrase ends before the token that starts there.
    fn phrase(&mut self, start: u32, before: Context, stop: Option<u32>) -> Phrase {
        let (base, far_looks) = (self.lexemes.len(), self.scanner.lexer.far_looks);
        self.scanner.reach = start;
        let (mut splitter, mut blocks, mut head) = (Splitter::new(), Vec::new(), None);
        let (mut at, mut indentation) = (start, before.indentation);
        loop {
            let (kept, mut line) = (self.lexemes.len(), Line { indentation, starts: at == 0 });
            let lexeme = self.scanner.next(at, splitter.around(), &mut line, &mut self.lexemes);
            let (kind, is_first) = (lexeme.kind, head.is_none());
            head.get_or_insert((kind, line));
            if is_first && (kind == Eof || (kind == End && self.depth > 0)) {
                break;
            }
            if kind == Eof
                || stop == Some(lexeme.start)
                || !splitter.accept(kind, self.lexemes.len() - base, lexeme.end, line, &mut self.scanner)
            {
                self.lexemes.truncate(kept);
                break;
            }
            self.lexemes.push(lexeme);
            (at, indentation) = (lexeme.end, line.indentation);
            if kind == SemiSemi {
                break;
            }
            if matches!(kind, Struct | Sig | Object) {
                if kind == Object || self.depth >= MAX_BLOCK_DEPTH {
                    at = self.opaque_block(lexeme);
                } else {
                    let body = self.block(at, kind == Sig, indentation);
                    at += u32::from(body.len());
                    blocks.push((TextSize::from(lexeme.end), Arc::new(body)));
                }
                if at > lexeme.end {
                    self.lexemes.push(Lexeme { kind: Body, flaw: None, start: lexeme.end, end: at });
                }
            }
        }
        let head = head.expect("the loop runs at least once");
        let mut phrase = self.assemble(base, start, &splitter, &blocks, before, head);
        self.lexemes.truncate(base);
        phrase.after.indentation = indentation;
        phrase.is_reusable =
            stop.is_none() && far_looks == self.scanner.lexer.far_looks && !matches!(head.0, End | Eof);
        phrase
    }

    /// Parses the items among the tokens from `base` on.
    fn assemble(
        &mut self,
        base: usize,
        start: u32,
        splitter: &Splitter,
        blocks: &[(TextSize, Arc<Phrases>)],
        before: Context,
        head: (SyntaxKind, Line),
    ) -> Phrase {
        let (text, lexemes, origin) = (self.scanner.lexer.text, &self.lexemes[base..], TextSize::from(start));
        let (mut items, mut errors, mut children) = (SmallVec::new(), Vec::new(), SmallVec::<[_; 4]>::new());
        let (mut after, mut from, mut previous) = (before, 0, None::<Lexeme>);
        for cut in splitter.cuts().chain([lexemes.len()]) {
            let part = &lexemes[std::mem::replace(&mut from, cut)..cut];
            let is_inside = |lexeme: &Lexeme| !lexeme.kind.is_trivia() && lexeme.kind != SemiSemi;
            let first = part.iter().position(is_inside).unwrap_or(part.len());
            let end = part.iter().rposition(is_inside).map_or(first, |last| last + 1);
            children.extend(part[..first].iter().map(|lexeme| self.items.token(*lexeme)));
            if first < end {
                let item = self.items.parse(&part[first..end], blocks, before.in_signature);
                if after.needs_separator && !item.is_guess() {
                    errors.extend(explain::between_items(origin, previous, &part[first..end], item.view().kind()));
                }
                (after.needs_separator, previous) = (!item.is_guess(), Some(part[end - 1]));
                children.push(item.green.clone().into());
                items.push((part[first].range().start() - origin, item));
            }
            children.extend(part[end..].iter().map(|lexeme| self.items.token(*lexeme)));
            explain::flaws(text, part[..first].iter().chain(&part[end..]), &mut errors);
        }
        after.needs_separator &= lexemes.last().is_none_or(|last| last.kind != SemiSemi);
        Phrase {
            len: lexemes.last().map_or(origin, |last| last.range().end()) - origin,
            green: GreenNode::new(SyntaxKind::Phrase.into(), children),
            has_errors: !errors.is_empty() || items.iter().any(|(_, item): &(_, ParsedItem)| item.has_errors()),
            errors: errors.into_iter().map(|error| error.moved(|range| range - origin)).collect(),
            reach: TextSize::from(self.scanner.reach) - origin,
            height: 1 + items.iter().map(|(_, item)| item.height).max().unwrap_or(0),
            items,
            before,
            after,
            head,
            is_reusable: false,
        }
    }
}
