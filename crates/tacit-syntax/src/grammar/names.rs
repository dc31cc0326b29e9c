//! Names and paths.

use super::Expected;
use super::support::*;
use crate::SyntaxKind::{self, *};
use crate::token_set::{OPERATORS, TokenSet, set};
use chumsky::prelude::*;

/// The tokens after any `A.B.`
pub(super) fn past_modules(mut tokens: &[SyntaxKind]) -> &[SyntaxKind] {
    while let [UpperName, Dot, rest @ ..] = tokens {
        tokens = rest;
    }
    tokens
}

/// The length of the `name` or `( op )` that the tokens start with.
pub(super) fn value_name_length(tokens: &[SyntaxKind]) -> Option<usize> {
    match tokens {
        [LowerName, ..] => Some(1),
        [LParen, operator, RParen, ..] if OPERATORS.has(*operator) => Some(3),
        [LParen, DotOp, _, rest @ ..] => match rest {
            [_, RParen, ..] => Some(5),
            [_, LeftArrow, RParen, ..] => Some(6),
            [Semi, DotDot, _, RParen, ..] => Some(7),
            [Semi, DotDot, _, LeftArrow, RParen, ..] => Some(8),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn is_value_name(tokens: &[SyntaxKind]) -> bool {
    value_name_length(tokens).is_some()
}

/// Whether the tokens start with a constructor that has no modules before it, `[]` aside.
pub(super) fn is_constructor(tokens: &[SyntaxKind]) -> bool {
    matches!(tokens, [UpperName | True | False, ..] | [LParen, RParen, ..] | [LParen, ColonColon, RParen, ..])
}

/// Any `A.B.`
pub(super) fn modules<'a>() -> impl Part<'a> {
    seq!(token(UpperName), token(Dot)).repeated()
}

/// A name that lookahead has vouched for: one token, or all that is in a pair of brackets.
pub(super) fn known_name<'a>() -> impl Part<'a> {
    let bracketed = seq!(token(set!(LParen | LBracket)), anything_until(TokenSet::new(&[])), any().or_not().ignored());
    token(set!(LowerName | UpperName | True | False)).or(bracketed)
}

pub(super) fn value_name<'a>() -> Rule<'a> {
    either(is_value_name, node(Name, known_name()), lower_name("a value"))
}

/// A name with a capital is reported, and then accepted.
pub(super) fn lower_name<'a>(of: &'static str) -> Rule<'a> {
    node(Name, token(LowerName).or(seq!(fault(Expected::LowerName(of)), optional(token(UpperName)))))
}

pub(super) fn upper_name<'a>(of: &'static str) -> Rule<'a> {
    node(Name, token(UpperName).or(seq!(fault(Expected::UpperName(of)), optional(token(LowerName)))))
}

/// `A.B.name`
pub(super) fn lower_path<'a>(of: &'static str) -> Rule<'a> {
    let last = token(LowerName).or(seq!(fault(Expected::LowerName(of)), optional(token(UpperName))));
    node(Name, seq!(modules(), last))
}

/// `A.B.C`, with no node.
pub(super) fn upper_path<'a>(of: &'static str) -> impl Part<'a> {
    seq!(modules(), require(UpperName, Expected::UpperName(of)))
}

/// `A.F(B).C`, with no node. It stops before a dot that no module follows.
pub(super) fn applied_path<'a>() -> Rule<'a> {
    nested(|path| {
        let application =
            seq!(ahead(|rest| matches!(rest, [LParen, UpperName, ..])), token(LParen), path, expect(RParen));
        let step = seq!(token(Dot), token(UpperName)).or(application);
        seq!(require(UpperName, Expected::UpperName("a module")), step.repeated()).boxed()
    })
}

/// The `A.B` of `A.B.(x)`, and its dot.
pub(super) fn opened_module<'a>() -> impl Part<'a> {
    seq!(node(PathModule, seq!(token(UpperName), seq!(token(Dot), token(UpperName)).repeated())), token(Dot))
}

/// Brackets whose inside is outside the language.
pub(super) fn opaque<'a>(kind: SyntaxKind, close: SyntaxKind) -> Rule<'a> {
    node(kind, seq!(any(), anything_until(TokenSet::new(&[])), expect(close)))
}

/// `` `Tag ``, with no node.
pub(super) fn tag<'a>() -> impl Part<'a> {
    seq!(token(Backquote), require(set!(UpperName | LowerName), Expected::UpperName("a tag")))
}
