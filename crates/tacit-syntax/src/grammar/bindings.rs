//! Parameters, and the bindings of a `let`.

use super::Expected;
use super::atoms::type_constraint;
use super::declarations::attributes;
use super::expressions::Context;
use super::names::{known_name, value_name_length};
use super::support::*;
use super::types::universals;
use crate::SyntaxKind::{self, *};
use crate::token_set::{PARAMETER, set};
use chumsky::prelude::*;

fn type_names<'a>() -> impl Part<'a> {
    seq!(token(Type), require(LowerName, Expected::LowerName("a type")), token(LowerName).repeated())
}

/// Any number of parameters.
pub(super) fn parameters<'a>(context: &Context<'_, 'a>, sequence: &Rule<'a>) -> Rule<'a> {
    let Context { types, patterns, .. } = context;
    let variable = node(VarPat, require(LowerName, Expected::LowerName("a label")));
    let annotation = optional(seq!(token(Colon), types.any.clone()));
    let default = optional(seq!(token(Eq), sequence.clone()));
    let bracketed = |pattern: &Rule<'a>| seq!(token(LParen), pattern.clone(), annotation.clone());
    let required = seq!(bracketed(&variable), expect(RParen));
    let with_default = |pattern| seq!(bracketed(pattern), default.clone(), expect(RParen));
    let labelled = switch! {
        Tilde => seq!(token(Tilde), required.or(variable.clone())),
        Question => seq!(token(Question), with_default(&variable).or(variable.clone())),
        Label => seq!(token(Label), patterns.simple.clone()),
        else => seq!(token(OptionalLabel), with_default(&patterns.any).or(node(WildcardPat, token(Underscore))).or(variable.clone())),
    };
    let abstract_types = node(TypeParameter, seq!(token(LParen), type_names(), expect(RParen)));
    let parameter = switch! {
        LowerName => node(VarPat, token(LowerName)),
        set!(Tilde | Question | Label | OptionalLabel) => node(Parameter, labelled),
        LParen => either(|rest| matches!(rest, [_, Type, ..]), abstract_types, patterns.simple.clone()),
        PARAMETER => patterns.simple.clone(),
    };
    parameter.repeated().boxed()
}

/// `pattern = value`, or `name parameters = value`.
pub(super) fn binding<'a>(context: &Context<'_, 'a>, sequence: &Rule<'a>, parameters: &Rule<'a>) -> Rule<'a> {
    let Context { types, patterns, .. } = context;
    let quantified = universals().or(seq!(type_names(), expect(Dot)));
    let polymorphic = node(Annotation, seq!(token(Colon), quantified, types.any.clone()));
    let function = seq!(node(VarPat, known_name()), polymorphic.or(seq!(parameters.clone(), type_constraint(context))));
    let is_simple = after(|pattern| !matches!(pattern.kind, TuplePat | ConsPat | OrPat | AsPat | ApplyPat | LazyPat));
    let no_exception = optional(seq!(at(set!(Exception)), fault(Expected::Pattern)));
    let pattern = seq!(no_exception, patterns.any.clone(), optional(seq!(token(Colon), is_simple, types.any.clone())));
    let head = either(starts_with_name, function, pattern);
    node(Binding, seq!(head, expect(Eq), sequence.clone(), attributes()))
}

/// A name, and not the start of a larger pattern.
fn starts_with_name(tokens: &[SyntaxKind]) -> bool {
    value_name_length(tokens).is_some_and(|length| !matches!(tokens.get(length), Some(Comma | ColonColon | Bar | As)))
}
