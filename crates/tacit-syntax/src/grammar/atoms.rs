//! Simple expressions: those that can be an argument with no brackets around them.

use super::Expected;
use super::expressions::{Context, Expressions};
use super::names::*;
use super::patterns::{ends_in_constructor, separated};
use super::support::*;
use crate::SyntaxKind::{self, *};
use crate::token_set::{EXPR, LITERALS, NAMES, POSTFIX, set};
use chumsky::prelude::*;

/// `: t`, `:> t`, or both. It may be empty.
pub(super) fn type_constraint<'a>(context: &Context<'_, 'a>) -> impl Part<'a> {
    let ty = &context.types.any;
    seq!(optional(seq!(token(Colon), ty.clone())), optional(node(Subtyping, seq!(token(ColonGreater), ty.clone()))))
}

pub(super) fn simple<'a>(context: &Context<'_, 'a>, expressions: &Expressions<'a>) -> Rule<'a> {
    let simple = nested(|simple| {
        let atom = nested(|atom| atom_rule(context, expressions, atom, simple));
        let index = |open, close| seq!(token(open), expressions.sequence.clone(), expect(close));
        let any_index = switch! {
            LParen => index(LParen, RParen),
            LBracket => index(LBracket, RBracket),
            LBrace => index(LBrace, RBrace),
            else => fault(Expected::Token(LParen)),
        };
        let is_qualified_index = |rest: &[SyntaxKind]| matches!(past_modules(rest), [UpperName, DotOp, ..]);
        let qualified_index = seq!(upper_path("a module"), token(DotOp), any_index.clone()).to(IndexOperator);
        let after_dot = switch! {
            set!(LParen | LBracket) => any_index.clone().to(IndexExpr),
            LBrace => any_index.clone().to(IndexOperator),
            else => either(is_qualified_index, qualified_index, lower_path("a field").to(FieldExpr)),
        };
        let tail = switch! {
            Dot => seq!(token(Dot), after_dot),
            DotOp => seq!(token(DotOp), any_index).to(IndexOperator),
            CheckAttribute => token(CheckAttribute).to(CheckExpr),
            Hash => seq!(token(Hash), require(LowerName, Expected::LowerName("a method"))).to(ObjectSyntax),
        };
        let right = extended(atom.clone(), set!(Dot | DotOp), tail.clone());
        extended(atom, POSTFIX, tail.or(seq!(token(HashOp), right).to(InfixExpr)))
    });
    leaf_or(POSTFIX, simple)
}

fn atom_rule<'a>(
    context: &Context<'_, 'a>,
    expressions: &Expressions<'a>,
    atom: Rule<'a>,
    simple: Rule<'a>,
) -> Rule<'a> {
    let Expressions { single, sequence, .. } = expressions;
    let variable = node(VarExpr, seq!(modules(), known_name()));
    let constructor = node(ConstructorExpr, seq!(modules(), known_name()));
    let grouped = node(ParenExpr, seq!(token(LParen), sequence.clone(), type_constraint(context), expect(RParen)));
    let is_grouped =
        |rest: &[SyntaxKind]| !(is_constructor(rest) || is_value_name(rest) || matches!(rest, [_, Module, ..]));
    let not_grouped = either(is_value_name, variable.clone(), opaque(FirstClassModule, RParen));
    let paren = either(is_grouped, grouped, either(is_constructor, constructor.clone(), not_grouped));

    let value = optional(seq!(token(Eq), single.clone()));
    let field = node(RecordField, seq!(lower_path("a field"), type_constraint(context), value));
    let fields = seq!(field.clone(), seq!(token(Semi), at(NAMES), field).repeated(), optional(token(Semi)));
    let base = either(starts_with_field, empty(), seq!(simple, expect(With)));
    let bracketed = switch! {
        LParen => paren.clone(),
        LBracket => node(ListExpr, seq!(token(LBracket), separated(single.clone(), EXPR, RBracket))),
        LArray => node(ArrayExpr, seq!(token(LArray), separated(single.clone(), EXPR, RArray))),
        LBrace => node(RecordExpr, seq!(token(LBrace), base, fields, expect(RBrace))),
        LOverride => opaque(ObjectSyntax, ROverride),
        else => missing(Expected::Other("a name from this module")),
    };
    let opened = node(OpenExpr, seq!(opened_module(), bracketed.clone()));
    let qualified =
        either(|rest| is_value_name(past_modules(rest)), variable, either(ends_in_constructor, constructor, opened));
    let block = seq!(token(Begin), token(End).or(seq!(sequence.clone(), expect(End))));
    switch! {
        LowerName => node(VarExpr, token(LowerName)),
        LITERALS => node(LiteralExpr, token(LITERALS)),
        set!(UpperName | True | False) => qualified,
        LParen => paren,
        set!(LBracket | LArray | LBrace | LOverride) => bracketed,
        Begin => node(ParenExpr, block),
        set!(Bang | PrefixOp) => node(PrefixExpr, seq!(token(set!(Bang | PrefixOp)), atom)),
        Underscore => node(HoleExpr, token(Underscore)),
        Backquote => node(PolymorphicVariant, tag()),
        New => node(ObjectSyntax, seq!(token(New), lower_path("a class"))),
        Extension => node(ExtensionSyntax, token(Extension)),
        else => missing(Expected::Expression),
    }
}

/// Whether a record starts with a field, rather than with `base with`.
fn starts_with_field(tokens: &[SyntaxKind]) -> bool {
    match past_modules(tokens) {
        [LowerName | UpperName, next, ..] => !matches!(next, With | Dot | DotOp | Hash | HashOp),
        [RBrace, ..] | [_] | [] => true,
        _ => false,
    }
}
