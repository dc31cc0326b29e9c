//! The combinators that the grammar is written in.
//!
//! A rule either fails on its first token, having read nothing, or succeeds: once begun, it reports what is missing and
//! goes on. So no text is parsed twice.

use super::{Expected, Fault};
use crate::SyntaxKind::{self, *};
use crate::bridge::Nested;
use crate::parse::MAX_HEIGHT;
use crate::token_set::{CLOSERS, LITERALS, OPENERS, SIGNS, TokenSet, set};
use chumsky::input::{Checkpoint, Cursor, InputRef};
use chumsky::inspector::Inspector;
use chumsky::prelude::*;

pub(super) type Tokens<'a> = &'a [SyntaxKind];
pub(super) type Extra = extra::Full<EmptyErr, State, ()>;
pub(super) type Rule<'a, O = ()> = Boxed<'a, 'a, Tokens<'a>, O, Extra>;
type Input<'a, 'p> = InputRef<'a, 'p, Tokens<'a>, Extra>;

/// Any parser of the grammar, boxed or not.
pub(super) trait Part<'a, O = ()>: Parser<'a, Tokens<'a>, O, Extra> + Clone + 'a {}
impl<'a, O, P: Parser<'a, Tokens<'a>, O, Extra> + Clone + 'a> Part<'a, O> for P {}

/// How far recovery looks for a token that it needs.
const MAX_SKIP: usize = 200;

#[derive(Default)]
pub(crate) struct State {
    pub(crate) events: Vec<Nested<SyntaxKind>>,
    /// The first fault. Later ones may only follow from it.
    pub(crate) fault: Option<Fault>,
    pub(crate) too_deep: bool,
    depth: u32,
}

impl<'a> Inspector<'a, Tokens<'a>> for State {
    type Checkpoint = usize;

    #[inline]
    fn on_token(&mut self, _: &SyntaxKind) {}

    #[inline]
    fn on_save<'p>(&self, _: &Cursor<'a, 'p, Tokens<'a>>) -> usize {
        self.events.len()
    }

    #[inline]
    fn on_rewind<'p>(&mut self, checkpoint: &Checkpoint<'a, 'p, Tokens<'a>, usize>) {
        self.events.truncate(*checkpoint.inspector());
    }
}

#[inline]
fn position(input: &Input<'_, '_>) -> usize {
    *input.cursor().inner()
}

#[inline]
fn peek(input: &mut Input<'_, '_>) -> SyntaxKind {
    input.peek().unwrap_or(Eof)
}

#[inline]
fn rest<'a>(input: &mut Input<'a, '_>) -> Tokens<'a> {
    &input.full_slice()[position(input)..]
}

/// Where a node starts: the next token, and the next event.
#[derive(Clone, Copy)]
struct Mark {
    start: u32,
    first: u32,
}

#[inline]
fn mark(input: &mut Input<'_, '_>) -> Mark {
    Mark { start: position(input) as u32, first: input.state().events.len() as u32 }
}

#[inline]
fn record(input: &mut Input<'_, '_>, kind: SyntaxKind, Mark { start, first }: Mark) {
    let end = position(input) as u32;
    input.state().events.push(Nested { kind, start, end, first });
}

fn report(input: &mut Input<'_, '_>, expected: Expected) {
    let (at, state) = (position(input), input.state());
    state.fault.get_or_insert(Fault { at, expected, events_before: state.events.len() });
}

fn skip(input: &mut Input<'_, '_>, count: usize) {
    (0..count).for_each(|_| input.skip());
}

fn skip_as_error(input: &mut Input<'_, '_>, count: usize) {
    let start = mark(input);
    skip(input, count);
    if count > 0 {
        record(input, Skipped, start);
    }
}

/// The parts, one after another.
macro_rules! seq {
    ($first:expr $(, $rest:expr)+ $(,)?) => {
        $first$(.ignore_then($rest))+
    };
}
pub(super) use seq;

/// Picks a rule by the next token. With no `else` case, it fails on other tokens.
macro_rules! switch {
    ($($tokens:expr => $rule:expr,)+ $(else => $default:expr,)?) => {{
        let cases = vec![$(($tokens.into(), Parser::boxed($rule))),+];
        dispatch(cases, None$(.or(Some(Parser::boxed($default))))?)
    }};
}
pub(super) use switch;

pub(super) fn dispatch<'a, O: 'a>(cases: Vec<(TokenSet, Rule<'a, O>)>, default: Option<Rule<'a, O>>) -> Rule<'a, O> {
    let mut table = [cases.len() as u8; 128];
    for (case, (tokens, _)) in cases.iter().enumerate().rev() {
        tokens.indices().for_each(|token| table[token] = case as u8);
    }
    let rules: Vec<_> = cases.into_iter().map(|(_, rule)| rule).chain(default).collect();
    custom(move |input| match rules.get(usize::from(table[peek(input) as usize & 127])) {
        Some(rule) => input.parse(rule),
        None => Err(EmptyErr::default()),
    })
    .boxed()
}

/// Picks a rule by looking further ahead.
pub(super) fn either<'a, O: 'a>(
    test: fn(&[SyntaxKind]) -> bool,
    yes: impl Part<'a, O>,
    no: impl Part<'a, O>,
) -> Rule<'a, O> {
    let (yes, no) = (yes.boxed(), no.boxed());
    custom(move |input| {
        let rule = if test(rest(input)) { &yes } else { &no };
        input.parse(rule)
    })
    .boxed()
}

pub(super) fn token<'a>(tokens: impl Into<TokenSet>) -> impl Part<'a> {
    token_in(tokens.into())
}

fn token_in<'a>(tokens: TokenSet) -> impl Part<'a> {
    select! { kind if tokens.has(kind) => () }
}

/// Reads nothing, and fails unless the next token is one of these.
pub(super) fn at<'a>(tokens: TokenSet) -> impl Part<'a> {
    custom(move |input| tokens.has(peek(input)).then_some(()).ok_or(EmptyErr::default()))
}

/// Reads nothing, and fails unless the tokens ahead pass the test.
pub(super) fn ahead<'a>(test: fn(&[SyntaxKind]) -> bool) -> impl Part<'a> {
    custom(move |input| test(rest(input)).then_some(()).ok_or(EmptyErr::default()))
}

/// Reads nothing, and fails unless the node that just ended passes the test.
pub(super) fn after<'a>(test: fn(&Nested<SyntaxKind>) -> bool) -> impl Part<'a> {
    custom(move |input: &mut Input<'a, '_>| {
        input.state().events.last().is_some_and(test).then_some(()).ok_or(EmptyErr::default())
    })
}

pub(super) fn optional<'a>(part: impl Part<'a>) -> impl Part<'a> {
    part.or_not().ignored()
}

pub(super) fn node<'a>(kind: SyntaxKind, part: impl Part<'a>) -> Rule<'a> {
    node_of(part.to(kind))
}

/// A node whose kind is known only once it is read.
pub(super) fn node_of<'a>(part: impl Part<'a, SyntaxKind>) -> Rule<'a> {
    custom(move |input| {
        let start = mark(input);
        let kind = input.parse(&part)?;
        record(input, kind, start);
        Ok(())
    })
    .boxed()
}

/// `first`, then any number of tails. Each makes a node of the kind that it gives, around all that came before.
pub(super) fn extended<'a>(first: impl Part<'a>, starts: TokenSet, tail: impl Part<'a, SyntaxKind>) -> Rule<'a> {
    extend(first.boxed(), starts, tail.boxed(), true)
}

/// `first`, then at most one tail.
pub(super) fn extended_once<'a>(first: impl Part<'a>, starts: TokenSet, tail: impl Part<'a, SyntaxKind>) -> Rule<'a> {
    extend(first.boxed(), starts, tail.boxed(), false)
}

fn extend<'a>(first: Rule<'a>, starts: TokenSet, tail: Rule<'a, SyntaxKind>, repeat: bool) -> Rule<'a> {
    custom(move |input| {
        let start = mark(input);
        input.check(&first)?;
        while starts.has(peek(input))
            && let Ok(kind) = input.parse(&tail)
        {
            record(input, kind, start);
            if !repeat {
                break;
            }
        }
        Ok(())
    })
    .boxed()
}

/// Runs one level of a recursion. Past the limit it gives up on the item.
#[inline]
fn descend<'a, 'p, O>(input: &mut Input<'a, 'p>, step: impl FnOnce(&mut Input<'a, 'p>) -> O) -> O {
    input.state().depth += 1;
    if input.state().depth > MAX_HEIGHT {
        input.state().too_deep = true;
        while input.next().is_some() {}
    }
    let result = step(input);
    input.state().depth -= 1;
    result
}

/// A recursive rule whose depth is bounded.
pub(super) fn nested<'a>(define: impl FnOnce(Rule<'a>) -> Rule<'a>) -> Rule<'a> {
    let mut rule = None;
    let owner = recursive(|itself| {
        let again = custom(move |input| descend(input, |input| input.check(&itself)));
        rule.insert(define(again.boxed())).clone()
    });
    // Only the way back in needs to check the stack, so the rule is entered directly.
    let rule = rule.expect("`recursive` defines its rule at once");
    custom(move |input| {
        let _keep_alive = &owner;
        input.check(&rule)
    })
    .boxed()
}

/// A shortcut for the commonest case of `rule`: a name or a literal that none of the `continuations` follows.
pub(super) fn leaf_or<'a>(continuations: TokenSet, rule: Rule<'a>) -> Rule<'a> {
    custom(move |input| match *rest(input) {
        [first, next, ..] if (first == LowerName || LITERALS.has(first)) && !continuations.has(next) => {
            let start = mark(input);
            input.skip();
            record(input, if first == LowerName { VarExpr } else { LiteralExpr }, start);
            Ok(())
        }
        _ => input.check(&rule),
    })
    .boxed()
}

/// Operands with signs before them and operators between them. `power` gives how tightly an operator binds the operand
/// on its left and on its right; a sign binds tighter than any.
///
/// Chumsky's `pratt` tries each level in turn after every operand, which was a third of the grammar's time.
pub(super) fn climb<'a>(operand: Rule<'a>, power: fn(SyntaxKind) -> Option<(u8, u8)>) -> Rule<'a> {
    struct Climb<'a> {
        operand: Rule<'a>,
        powers: [(u8, u8); 128],
    }
    impl<'a> Climb<'a> {
        fn above(&self, least: u8, input: &mut Input<'a, '_>) -> Result<(), EmptyErr> {
            let start = mark(input);
            if SIGNS.has(peek(input)) {
                self.after_operator(u8::MAX, input)?;
                record(input, PrefixExpr, start);
            } else {
                input.check(&self.operand)?;
            }
            while let (left, right) = self.powers[peek(input) as usize & 127]
                && left > least
            {
                self.after_operator(right, input)?;
                record(input, InfixExpr, start);
            }
            Ok(())
        }

        fn after_operator(&self, least: u8, input: &mut Input<'a, '_>) -> Result<(), EmptyErr> {
            input.skip();
            descend(input, |input| stacker::maybe_grow(64 << 10, 1 << 20, || self.above(least, input)))
        }
    }
    let powers = std::array::from_fn(|kind| power(rowan::SyntaxKind(kind as u16).into()).unwrap_or_default());
    let climb = std::rc::Rc::new(Climb { operand, powers });
    custom(move |input| climb.above(0, input)).boxed()
}

/// Reports a fault at the next token.
pub(super) fn fault<'a>(expected: Expected) -> impl Part<'a> {
    custom(move |input| {
        report(input, expected);
        Ok(())
    })
}

/// Reports a fault, and leaves an empty node in place of what was expected.
pub(super) fn missing<'a>(expected: Expected) -> Rule<'a> {
    node(Missing, fault(expected))
}

/// One of these tokens, or else a fault.
pub(super) fn require<'a>(tokens: impl Into<TokenSet>, expected: Expected) -> impl Part<'a> {
    token_in(tokens.into()).or(fault(expected))
}

/// The token that must come next. If it comes a little later, what is before it is skipped.
pub(super) fn expect<'a>(kind: SyntaxKind) -> impl Part<'a> {
    custom(move |input| {
        if peek(input) != kind {
            report(input, Expected::Token(kind));
            let ahead = rest(input);
            let stop = find_unnested(&ahead[..ahead.len().min(MAX_SKIP)], landmarks(kind).with(kind.into()));
            match ahead.get(stop) {
                Some(&found) if found == kind => skip_as_error(input, stop),
                _ => return Ok(()),
            }
        }
        input.skip();
        Ok(())
    })
}

/// The tokens past which a `kind` would belong to some other construct.
fn landmarks(kind: SyntaxKind) -> TokenSet {
    match kind {
        _ if CLOSERS.has(kind) => TokenSet::new(&[]),
        In => set!(Let | BindingLet),
        Done => set!(Do),
        _ => set!(Let | In | If | Then | Else | Match | Try | With | Fun | Function | Bar | For | While | Done | And),
    }
}

/// The index of the first token outside brackets that is a stop or closes an outer bracket, or else the length.
fn find_unnested(tokens: &[SyntaxKind], stops: TokenSet) -> usize {
    let mut depth = 0usize;
    let found = tokens.iter().position(|&kind| {
        if depth == 0 && (stops.has(kind) || CLOSERS.has(kind)) {
            return true;
        }
        depth = depth + usize::from(OPENERS.with(set!(Body)).has(kind)) - usize::from(CLOSERS.has(kind));
        false
    });
    found.unwrap_or(tokens.len())
}

/// Reads, with no structure, up to a stop or to the bracket that closes around here.
pub(super) fn anything_until<'a>(stops: TokenSet) -> impl Part<'a> {
    custom(move |input| {
        let count = find_unnested(rest(input), stops);
        skip(input, count);
        Ok(())
    })
}

/// Reports and skips whatever comes before a stop or the end of the item.
pub(super) fn leftovers<'a>(stops: TokenSet) -> impl Part<'a> {
    custom(move |input| {
        let ahead = rest(input);
        let mut open_lets = 0usize;
        let stop = ahead.iter().position(|&kind| {
            open_lets = (open_lets + usize::from(kind == Let)).saturating_sub(usize::from(kind == In));
            open_lets == 0 && stops.has(kind)
        });
        let count = stop.unwrap_or(ahead.len());
        if count > 0 {
            report(input, Expected::EndOfItem);
            skip_as_error(input, count);
        }
        Ok(())
    })
}
