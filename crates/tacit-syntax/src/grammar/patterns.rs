//! Patterns.

use super::Expected;
use super::names::*;
use super::support::*;
use super::types::Types;
use crate::SyntaxKind::{self, *};
use crate::token_set::{LITERALS, NAMES, PATTERN, SIMPLE_PATTERN, TokenSet, set};
use chumsky::prelude::*;

pub(super) struct Patterns<'a> {
    pub(super) any: Rule<'a>,
    /// What a parameter may be.
    pub(super) simple: Rule<'a>,
}

pub(super) fn rules<'a>(types: &Types<'a>) -> Patterns<'a> {
    let any = nested(|any| {
        let operand = operand(simple(any, types));
        let cons =
            nested(|cons| extended_once(operand.clone(), set!(ColonColon), seq!(token(ColonColon), cons).to(ConsPat)));
        let elements = seq!(token(Comma), cons.clone()).repeated().to(TuplePat);
        let tuple = extended_once(cons.clone(), set!(Comma), elements.clone());
        let tail = switch! {
            ColonColon => seq!(token(ColonColon), cons).to(ConsPat),
            Comma => elements,
            Bar => seq!(token(Bar), tuple).repeated().to(OrPat),
            As => seq!(token(As), value_name()).to(AsPat),
        };
        extended(operand, set!(ColonColon | Comma | Bar | As), tail)
    });
    Patterns { simple: simple(any.clone(), types), any }
}

/// `[]` takes an argument as other constructors do, and the checker objects.
pub(super) fn is_empty_list(kind: SyntaxKind, length: u32) -> bool {
    matches!(kind, ListPat | ListExpr) && length == 2
}

fn operand<'a>(simple: Rule<'a>) -> Rule<'a> {
    nested(|operand| {
        let existentials = seq!(ahead(|rest| matches!(rest, [LParen, Type, ..])), opaque(Gadt, RParen));
        let constructor = after(|head| head.kind == ConstructorPat || is_empty_list(head.kind, head.end - head.start));
        let argument = seq!(constructor, optional(existentials), operand.clone()).to(ApplyPat);
        switch! {
            Lazy => node(LazyPat, seq!(token(Lazy), simple.clone())),
            Exception => node(ExceptionPat, seq!(token(Exception), operand.clone())),
            Effect => node(EffectSyntax, seq!(token(Effect), anything_until(set!(Arrow | When | Bar)))),
            Backquote => node(PolymorphicVariant, seq!(tag(), optional(seq!(at(PATTERN), operand)))),
            LowerName => node(VarPat, token(LowerName)),
            else => extended_once(simple, PATTERN, argument),
        }
    })
}

fn simple<'a>(any: Rule<'a>, types: &Types<'a>) -> Rule<'a> {
    let annotation = optional(seq!(token(Colon), types.any.clone()));
    let number = require(set!(Int | Float), Expected::Other("a number"));
    let constant = node(LiteralPat, token(LITERALS).or(seq!(token(set!(Plus | Minus)), number)));
    let upper_bound = constant.clone().or(missing(Expected::Other("a character such as `'z'`")));
    let constant = extended_once(constant, set!(DotDot), seq!(token(DotDot), upper_bound).to(RangePat));

    let elements = |close| separated(any.clone(), PATTERN, close);
    let list = node(ListPat, seq!(token(LBracket), elements(RBracket)));
    let array = node(ArrayPat, seq!(token(LArray), elements(RArray)));
    let field =
        node(RecordField, seq!(lower_path("a field"), annotation.clone(), optional(seq!(token(Eq), any.clone()))));
    let others = seq!(token(Underscore), optional(token(Semi)));
    let more_fields = seq!(token(Semi), at(NAMES), field.clone()).repeated();
    let record = seq!(token(LBrace), field, more_fields, optional(seq!(token(Semi), optional(others))), expect(RBrace));
    let record = node(RecordPat, record);

    let variable = node(VarPat, known_name());
    let constructor = node(ConstructorPat, seq!(modules(), known_name()));
    let paren = node(ParenPat, seq!(token(LParen), any, annotation, expect(RParen), optional(token(CheckAttribute))));
    let paren = either(|rest| matches!(rest, [_, Module, ..]), opaque(FirstClassModule, RParen), paren);
    let paren = either(is_constructor, constructor.clone(), either(is_value_name, variable.clone(), paren));
    let bracketed = switch! {
        LParen => paren,
        LBracket => list,
        LArray => array,
        LBrace => record,
        else => missing(Expected::UpperName("a constructor")),
    };
    let opened = node(OpenPat, seq!(opened_module(), bracketed.clone()));
    switch! {
        LowerName => variable,
        Underscore => node(WildcardPat, token(Underscore)),
        LITERALS.with(set!(Plus | Minus)) => constant,
        set!(UpperName | True | False) => either(ends_in_constructor, constructor, opened),
        Backquote => node(PolymorphicVariant, tag()),
        Hash => node(PolymorphicVariant, seq!(token(Hash), lower_path("a type"))),
        Extension => node(ExtensionSyntax, token(Extension)),
        SIMPLE_PATTERN => bracketed,
        else => missing(Expected::Pattern),
    }
}

/// `A.B.C` and `A.(::)`, but not `A.()` or `A.true`.
pub(super) fn ends_in_constructor(tokens: &[SyntaxKind]) -> bool {
    let last = past_modules(tokens);
    match last {
        [UpperName, ..] | [LParen, ColonColon, RParen, ..] => true,
        _ => last.len() == tokens.len() && is_constructor(last),
    }
}

/// `a; b; c` up to and with the closing bracket. It may be empty, or end with `;`.
pub(super) fn separated<'a>(element: Rule<'a>, starts: TokenSet, close: SyntaxKind) -> impl Part<'a> {
    let more = seq!(token(Semi), at(starts), element.clone()).repeated();
    seq!(optional(seq!(at(starts), element, more, optional(token(Semi)))), expect(close))
}
