//! The grammar of a clause. It never fails after an opening token: it notes what is missing and goes on.

use super::Kind;
use super::fault::{Fault, FaultKind};
use super::priority::{self, Part};
use super::roles::Word;
use chumsky::inspector::TruncateState;
use chumsky::prelude::*;
use std::cell::Cell;
use tacit_syntax::bridge::{Event, Extra, node};

type Rule<'a, O> = Boxed<'a, 'a, &'a [Kind], O, Extra<Kind>>;

/// The nodes of one clause, and the first thing wrong with it.
pub(super) fn parse(text: &str, words: &[Word]) -> (Vec<Event<Kind>>, Option<Fault>) {
    let kinds: Vec<Kind> = words.iter().map(|word| word.token.kind).collect();
    let (first_fault, mut events) = (Cell::new(None), TruncateState(Vec::new()));
    clause(Context { text, words, first_fault: &first_fault }).parse_with_state(&kinds, &mut events);
    // Operator nodes are recorded after all the brackets of their term; the tree is built children first.
    events.0.sort_by_key(|event| (event.end, std::cmp::Reverse(event.start)));
    (events.0, first_fault.get())
}

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub text: &'a str,
    pub words: &'a [Word],
    first_fault: &'a Cell<Option<Fault>>,
}

impl Context<'_> {
    pub fn report(self, kind: FaultKind, at: usize) {
        if self.first_fault.get().is_none_or(|first| at < first.at) {
            self.first_fault.set(Some(Fault { kind, at }));
        }
    }
}

fn clause<'a>(cx: Context<'a>) -> impl Parser<'a, &'a [Kind], (), Extra<Kind>> {
    let primary = recursive(|primary| {
        let primary = primary.boxed();
        let whole = term(cx, &primary, &[Kind::Comma, Kind::Bar]);
        let separated = |item: Rule<'a, ()>| item.clone().then_ignore(just(Kind::Comma).then(item).repeated()).boxed();
        let element = term(cx, &primary, &[]);
        let elements = separated(element.clone()).then_ignore(just(Kind::Bar).then(element).or_not()).boxed();
        let arguments = or_empty(separated(term(cx, &primary, &[Kind::Bar])), Kind::CloseParen);
        let braces = brackets(cx, Kind::OpenBrace, or_empty(whole.clone(), Kind::CloseBrace), Kind::CloseBrace);
        let list = brackets(cx, Kind::OpenBracket, or_empty(elements, Kind::CloseBracket), Kind::CloseBracket);
        let leaf = any().filter(|kind| {
            use Kind::*;
            matches!(kind, Name | Variable | Number | String | BackQuoted | QuasiQuotation | Unclosed | Stray)
        });
        choice((
            leaf.ignored(),
            node(Kind::Compound, just(Kind::Functor).then(brackets(cx, Kind::OpenParen, arguments, Kind::CloseParen))),
            node(Kind::List, list),
            node(Kind::Parens, brackets(cx, Kind::OpenParen, whole, Kind::CloseParen)),
            node(Kind::Braces, braces.clone()),
            node(Kind::Negative, just(Kind::Sign).then(just(Kind::Number))),
            node(Kind::Dict, just(Kind::Tag).then(braces)),
        ))
    });
    let leftover = any().filter(|&kind| kind != Kind::FullStop).repeated().at_least(1).validate(move |(), extra, _| {
        let span: SimpleSpan = extra.span();
        cx.report(FaultKind::NothingToClose, span.start);
    });
    let full_stop = just(Kind::FullStop).or_not().validate(move |found, _, _| {
        if found.is_none() {
            cx.report(FaultKind::NoFullStop, cx.words.len());
        }
    });
    let whole = term(cx, &primary.boxed(), &[Kind::Comma, Kind::Bar]);
    node(Kind::Clause, whole.then(node(Kind::Error, leftover).or_not()).then(full_stop))
}

/// Operands and operators, among which `punctuation` counts, nested by their priorities.
fn term<'a>(cx: Context<'a>, primary: &Rule<'a, ()>, punctuation: &'static [Kind]) -> Rule<'a, ()> {
    let operator =
        any().filter(|kind| matches!(kind, Kind::Prefix | Kind::Infix | Kind::Postfix) || punctuation.contains(kind));
    let part = operator
        .ignored()
        .or(primary.clone())
        .to_span()
        .map(|span: SimpleSpan| Part { start: span.start, end: span.end });
    let parts = part.repeated().collect::<Vec<Part>>();
    let nested = parts.validate(move |parts, extra, _| {
        let end = parts.last().map_or_else(|| extra.span().start, |last| last.end);
        priority::nest(cx, &parts, end, &mut extra.state().0);
    });
    nested.boxed()
}

fn or_empty<'a>(content: Rule<'a, ()>, close: Kind) -> Rule<'a, ()> {
    just(close).ignored().rewind().or(content).boxed()
}

fn brackets<'a>(cx: Context<'a>, open: Kind, content: Rule<'a, ()>, close: Kind) -> Rule<'a, ()> {
    let whole = just(open).then(content).ignore_then(just(close).or_not());
    let checked = whole.validate(move |closer, extra, _| {
        if closer.is_none() {
            let span: SimpleSpan = extra.span();
            cx.report(FaultKind::NotClosed { opener: span.start }, span.end);
        }
    });
    checked.boxed()
}
