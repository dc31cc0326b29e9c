//! Module expressions and module types.

use super::Expected;
use super::declarations::Declarations;
use super::names::*;
use super::support::*;
use super::types::Types;
use crate::SyntaxKind::{self, *};
use crate::token_set::{NAMES, set};
use chumsky::prelude::*;

pub(super) struct Modules<'a> {
    pub(super) expr: Rule<'a>,
    pub(super) signature: Rule<'a>,
    /// A module's name and its functor parameters.
    pub(super) head: Rule<'a>,
    /// `F (X : S) : T = e`
    pub(super) binding: Rule<'a>,
}

pub(super) fn rules<'a>(types: &Types<'a>, declarations: &Declarations<'a>) -> Modules<'a> {
    let signature = nested(|signature| signature_rule(signature.clone(), expr_rule(signature), types, declarations));
    let expr = expr_rule(signature.clone());
    let head = seq!(module_name(), parameter(signature.clone()).repeated()).boxed();
    let ascription = optional(seq!(token(Colon), signature.clone()));
    let binding = seq!(head.clone(), ascription, expect(Eq), expr.clone()).boxed();
    Modules { expr, signature, head, binding }
}

fn module_name<'a>() -> impl Part<'a> {
    node(Name, token(Underscore)).or(upper_name("a module"))
}

fn parameter<'a>(signature: Rule<'a>) -> Rule<'a> {
    let named = seq!(module_name(), expect(Colon), signature, expect(RParen));
    node(FunctorParameter, seq!(token(LParen), token(RParen).or(named)))
}

/// `functor (X : S) -> result`
fn functor<'a>(kind: SyntaxKind, signature: Rule<'a>, result: Rule<'a>) -> Rule<'a> {
    let parameters =
        parameter(signature).repeated().at_least(1).or(fault(Expected::Other("a parameter such as `(X : S)`")));
    node(kind, seq!(token(Functor), parameters, expect(Arrow), result))
}

/// `struct ... end` and the like.
pub(super) fn block<'a>(kind: SyntaxKind, keyword: SyntaxKind) -> Rule<'a> {
    node(kind, seq!(token(keyword), optional(token(Body)), require(End, Expected::Token(End))))
}

fn expr_rule<'a>(signature: Rule<'a>) -> Rule<'a> {
    nested(|expr| {
        let ascription = optional(seq!(token(Colon), signature.clone()));
        let paren = node(ParenModule, seq!(token(LParen), expr.clone(), ascription, expect(RParen)));
        let paren = either(|rest| matches!(rest, [_, Val, ..]), opaque(FirstClassModule, RParen), paren);
        let atom = switch! {
            UpperName => node(PathModule, upper_path("a module")),
            Struct => block(StructModule, Struct),
            Functor => functor(FunctorModule, signature, expr),
            LParen => paren.clone(),
            Extension => node(ExtensionSyntax, token(Extension)),
            LowerName => missing(Expected::UpperName("a module")),
            else => missing(Expected::Other("a module, such as `struct ... end`")),
        };
        extended(atom, set!(LParen), seq!(token(LParen), token(RParen)).or(paren).to(ApplyModule))
    })
}

fn signature_rule<'a>(
    signature: Rule<'a>,
    expr: Rule<'a>,
    types: &Types<'a>,
    declarations: &Declarations<'a>,
) -> Rule<'a> {
    let path = token(LowerName)
        .or(seq!(applied_path(), optional(seq!(token(Dot), require(NAMES, Expected::UpperName("a signature"))))));
    let path = path.boxed();
    let atom = switch! {
        NAMES => node(PathSignature, path.clone()),
        Sig => block(SigSignature, Sig),
        Functor => functor(FunctorSignature, signature.clone(), signature.clone()),
        Module => node(OfSignature, seq!(token(Module), expect(Type), expect(Of), expr)),
        LParen => node(ParenSignature, seq!(token(LParen), signature.clone(), expect(RParen))),
        Extension => node(ExtensionSyntax, token(Extension)),
        else => missing(Expected::Other("a signature, such as `sig ... end`")),
    };
    let equals = || require(set!(Eq | ColonEq), Expected::Token(Eq));
    let ty = seq!(optional(token(Private)), types.any.clone());
    let with_type = seq!(token(Type), declarations.parameters.clone(), lower_path("a type"), equals(), ty);
    let with_module = seq!(token(Module), node(Name, upper_path("a module")), equals(), node(Name, applied_path()));
    let with_signature = node(Substitution, seq!(token(Module), token(Type), path, equals(), atom.clone()));
    let constraint = switch! {
        Type => node(WithType, with_type),
        Module => with_signature.or(node(WithModule, with_module)),
        else => missing(Expected::Other("`type` or `module`")),
    };
    let more = seq!(ahead(|rest| matches!(rest, [And, Type | Module, ..])), token(And), constraint.clone()).repeated();
    let tail = switch! {
        With => seq!(token(With), constraint, more).to(WithSignature),
        Arrow => seq!(token(Arrow), signature).to(ArrowSignature),
    };
    extended(atom, set!(With | Arrow), tail)
}
