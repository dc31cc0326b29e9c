//! Declarations of types and exceptions.

use super::Expected;
use super::names::*;
use super::support::*;
use super::types::{Types, universals, variable};
use crate::SyntaxKind::{self, *};
use crate::token_set::{NAMES, set};
use chumsky::prelude::*;

pub(super) struct Declarations<'a> {
    /// From `type` on, with no node.
    pub(super) types: Rule<'a>,
    /// From `exception` on, with no node.
    pub(super) exception: Rule<'a>,
    /// The `('a, 'b)` before a type's name, if any.
    pub(super) parameters: Rule<'a>,
}

pub(super) fn attributes<'a>() -> impl Part<'a> {
    token(ItemAttribute).repeated()
}

pub(super) fn rules<'a>(types: &Types<'a>) -> Declarations<'a> {
    let fields = fields(types);
    let constructor = constructor(types, fields.clone());
    let parameters = parameters();

    let constructors = seq!(constructor.clone(), seq!(token(Bar), constructor.clone()).repeated());
    let after_bar = seq!(token(Bar), at(set!(And | ItemAttribute | Eof)));
    let variants = node(Variants, after_bar.or(seq!(optional(token(Bar)), constructors)));
    let shape = switch! {
        LBrace => fields,
        DotDot => node(ExtensibleVariant, token(DotDot)),
        else => variants.clone(),
    };
    let private = || optional(token(Private));
    let manifest = seq!(types.any.clone(), optional(seq!(token(Eq), private(), shape.clone())));
    let definition = seq!(token(Private), either(starts_shape, shape.clone(), types.any.clone()))
        .or(either(starts_shape, shape, manifest))
        .boxed();
    let definition = switch! {
        Eq => seq!(token(Eq), definition.clone()),
        ColonEq => node(Substitution, seq!(token(ColonEq), definition)),
        PlusEq => node(ExtensibleVariant, seq!(token(PlusEq), private(), variants)),
        else => empty(),
    };
    let constraint = node(TypeConstraint, seq!(token(Constraint), types.any.clone(), expect(Eq), types.any.clone()));
    let is_extended = |rest: &[SyntaxKind]| matches!(past_modules(rest), [LowerName, PlusEq, ..]);
    let name = either(is_extended, lower_path("a type"), lower_name("a type"));
    let declaration = node(TypeDecl, seq!(parameters.clone(), name, definition, constraint.repeated(), attributes()));
    let declaration = seq!(declaration, leftovers(set!(And))).boxed();
    let group =
        seq!(token(Type), optional(token(Nonrec)), declaration.clone(), seq!(token(And), declaration).repeated());
    Declarations { types: group.boxed(), exception: seq!(token(Exception), constructor).boxed(), parameters }
}

/// Whether constructors or fields follow, rather than another type.
fn starts_shape(tokens: &[SyntaxKind]) -> bool {
    match tokens {
        [UpperName, Dot | LParen, ..] => false,
        [LowerName, Of | Bar, ..] => true,
        _ => is_constructor(tokens) || matches!(tokens, [Bar | LBrace | DotDot, ..] | [LBracket, RBracket, ..]),
    }
}

fn parameters<'a>() -> Rule<'a> {
    let variance = set!(Plus | Minus | Bang | AddOp | PrefixOp);
    let one = node(TypeVariable, seq!(token(variance).repeated().at_most(2), token(Underscore).or(variable())));
    switch! {
        variance.with(set!(Quote | Underscore)) => one.clone(),
        LParen => seq!(token(LParen), one.clone(), seq!(token(Comma), one).repeated(), expect(RParen)),
        else => empty(),
    }
}

fn fields<'a>(types: &Types<'a>) -> Rule<'a> {
    let ty = node(PolymorphicField, seq!(universals(), types.any.clone())).or(types.any.clone());
    let field = node(FieldDecl, seq!(optional(token(Mutable)), lower_name("a field"), expect(Colon), ty));
    let separator = token(Semi).or(seq!(fault(Expected::Token(RBrace)), optional(token(Comma))));
    let is_field = |rest: &[SyntaxKind]| matches!(rest, [Semi | Comma, LowerName | UpperName | Mutable, ..]);
    let more = seq!(ahead(is_field), separator, field.clone()).repeated();
    node(Fields, seq!(token(LBrace), field, more, optional(token(Semi)), expect(RBrace)))
}

fn constructor<'a>(types: &Types<'a>, fields: Rule<'a>) -> Rule<'a> {
    let is_name = |rest: &[SyntaxKind]| is_constructor(rest) || matches!(rest, [LBracket, RBracket, ..]);
    let name = either(is_name, node(Name, known_name()), upper_name("a constructor"));
    let arguments = switch! {
        LBrace => fields,
        else => seq!(types.applied.clone(), seq!(token(Star), types.applied.clone()).repeated()),
    };
    let result = optional(seq!(token(Arrow), types.applied.clone()));
    let rest = switch! {
        Of => seq!(token(Of), arguments.clone()),
        Colon => node(Gadt, seq!(token(Colon), optional(universals()), arguments.clone(), result)),
        Eq => seq!(token(Eq), node(Name, upper_path("a constructor"))),
        NAMES.with(set!(LParen | Quote | LBrace)) => seq!(fault(Expected::Token(Of)), arguments),
        else => empty(),
    };
    node(ConstructorDecl, seq!(name, rest))
}
