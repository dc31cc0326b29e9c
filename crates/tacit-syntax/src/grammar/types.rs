//! Type expressions.

use super::Expected;
use super::names::{applied_path, opaque};
use super::support::*;
use crate::SyntaxKind::{self, *};
use crate::token_set::{NAMES, set};
use chumsky::prelude::*;

pub(super) struct Types<'a> {
    pub(super) any: Rule<'a>,
    /// With no `*`, `->` or `as` outside brackets.
    pub(super) applied: Rule<'a>,
}

pub(super) fn rules<'a>() -> Types<'a> {
    let any = nested(|any| {
        let factor = applied(any);
        let factors = seq!(token(Star), factor.clone()).repeated();
        let tuple = extended_once(factor, set!(Star), factors.to(TupleType));
        let arrow = nested(|arrow| {
            let label = seq!(optional(token(Question)), token(LowerName), token(Colon)).or(token(OptionalLabel));
            either(
                |rest| matches!(rest, [LowerName, Colon, ..] | [Question, LowerName, Colon, ..] | [OptionalLabel, ..]),
                node(ArrowType, seq!(label, tuple.clone(), expect(Arrow), arrow.clone())),
                extended_once(tuple, set!(Arrow), seq!(token(Arrow), arrow).to(ArrowType)),
            )
        });
        extended(arrow, set!(As), seq!(token(As), node(VarType, variable())).to(AliasType))
    });
    Types { applied: applied(any.clone()), any }
}

/// `'a`, with no node.
pub(super) fn variable<'a>() -> impl Part<'a> {
    let expected = Expected::Other("a type variable such as `'a`");
    seq!(require(Quote, expected), require(NAMES, expected))
}

/// Whether the tokens start with `'a 'b.`
pub(super) fn is_polymorphic(mut tokens: &[SyntaxKind]) -> bool {
    while let [Quote, LowerName | UpperName, rest @ ..] = tokens {
        if let [Dot, ..] = rest {
            return true;
        }
        tokens = rest;
    }
    false
}

/// `'a 'b.`
pub(super) fn universals<'a>() -> impl Part<'a> {
    seq!(ahead(is_polymorphic), seq!(token(Quote), token(NAMES)).repeated(), token(Dot))
}

fn applied<'a>(any: Rule<'a>) -> Rule<'a> {
    let lower = Expected::LowerName("a type");
    let qualified = seq!(applied_path(), token(Dot).ignore_then(require(LowerName, lower)).or(fault(lower)));
    let name = node(Name, token(LowerName).or(qualified));
    let class = seq!(token(Hash), name.clone());
    let several = seq!(seq!(token(Comma), any.clone()).repeated().at_least(1), expect(RParen));
    let applied_to_several = switch! {
        Hash => class.clone().to(ObjectSyntax),
        else => name.clone().to(NamedType),
    };
    let close = seq!(expect(RParen), optional(token(CheckAttribute)));
    let bracketed = seq!(token(LParen), any, several.ignore_then(applied_to_several).or(close.to(ParenType)));
    let atom = switch! {
        NAMES => node(NamedType, name.clone()),
        Quote => node(VarType, variable()),
        Underscore => node(WildcardType, token(Underscore)),
        LParen => either(|rest| matches!(rest, [_, Module, ..]), opaque(FirstClassModule, RParen), node_of(bracketed)),
        LVariant => opaque(PolymorphicVariant, RBracket),
        LBracket => either(is_variant_row, opaque(PolymorphicVariant, RBracket), missing(Expected::Type)),
        Less => object_type(),
        Hash => node(ObjectSyntax, class.clone()),
        Extension => node(ExtensionSyntax, token(Extension)),
        else => missing(Expected::Type),
    };
    extended(atom, NAMES.with(set!(Hash)), class.to(ObjectSyntax).or(name.to(NamedType)))
}

fn is_variant_row(tokens: &[SyntaxKind]) -> bool {
    tokens.iter().find(|kind| matches!(kind, Backquote | Bar | RBracket)).is_some_and(|&kind| kind != RBracket)
}

fn object_type<'a>() -> Rule<'a> {
    let angles = nested(|angles| {
        let plain = anything_until(set!(Less | Greater));
        seq!(token(Less), plain.clone(), seq!(angles, plain).repeated(), expect(Greater)).boxed()
    });
    node(ObjectSyntax, seq!(ahead(|rest| matches!(rest, [_, Greater | DotDot | LowerName | UpperName, ..])), angles))
        .or(missing(Expected::Type))
        .boxed()
}
