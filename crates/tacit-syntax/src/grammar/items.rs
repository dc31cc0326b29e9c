//! The items of structures and signatures. Each rule reads all the tokens that it is given.

use super::Expected;
use super::declarations::attributes;
use super::expressions::{Context, Expressions};
use super::names::{applied_path, value_name};
use super::support::*;
use crate::SyntaxKind::{self, *};
use crate::token_set::{EXPR, NAMES, TokenSet, set};
use chumsky::prelude::*;

fn item<'a>(part: impl Part<'a, SyntaxKind>) -> Rule<'a> {
    node_of(part.then_ignore(seq!(attributes(), leftovers(TokenSet::new(&[])))))
}

pub(super) fn structure_item<'a>(context: &Context<'_, 'a>, expressions: &Expressions<'a>) -> Rule<'a> {
    let Context { modules, .. } = context;
    let expression = expressions.sequence.clone().to(ExprItem);
    let binding = seq!(expressions.binding.clone(), leftovers(set!(And))).boxed();
    let bindings = seq!(token(Let), optional(token(Rec)), binding.clone(), seq!(token(And), binding).repeated());
    item(switch! {
        Let => either(is_let_expression, expression.clone(), bindings.to(LetItem)),
        EXPR => expression,
        Module => module_item(context, modules.binding.clone()),
        Open => seq!(token(Open), optional(token(Bang)), modules.expr.clone()).to(OpenItem),
        Include => seq!(token(Include), modules.expr.clone()).to(IncludeItem),
        Hash => seq!(token(Hash), require(NAMES, Expected::Other("a directive's name")), everything()).to(Directive),
        else => shared_item(context, "a definition or an expression"),
    })
}

/// Only an `in` of its own tells an expression from a definition.
fn is_let_expression(tokens: &[SyntaxKind]) -> bool {
    let mut open = 1;
    let mut pairs =
        tokens.windows(2).skip(1).map(|pair| (pair[0], pair[1])).chain(tokens.last().map(|&last| (last, Eof)));
    matches!(tokens, [_, Module | Open | Exception, ..])
        || pairs.any(|(kind, next)| {
            open += i32::from(kind == Let || (kind == BindingLet && next != RParen)) - i32::from(kind == In);
            open == 0
        })
}

pub(super) fn signature_item<'a>(context: &Context<'_, 'a>) -> Rule<'a> {
    let Context { modules, .. } = context;
    let definition = switch! {
        Eq => seq!(token(Eq), node(Name, applied_path())),
        ColonEq => node(Substitution, seq!(token(ColonEq), applied_path())),
        else => seq!(expect(Colon), modules.signature.clone()),
    };
    item(switch! {
        Module => module_item(context, seq!(modules.head.clone(), definition).boxed()),
        Open => seq!(token(Open), optional(token(Bang)), node(Name, applied_path())).to(OpenItem),
        Include => seq!(token(Include), modules.signature.clone()).to(IncludeItem),
        else => shared_item(context, "a line of a signature, such as `val name : type`"),
    })
}

fn everything<'a>() -> impl Part<'a> {
    any().repeated()
}

/// The items that structures and signatures have in common.
fn shared_item<'a>(context: &Context<'_, 'a>, otherwise: &'static str) -> Rule<'a, SyntaxKind> {
    let Context { declarations, types, .. } = context;
    let strings = set!(Str | QuotedStr);
    let primitive = seq!(require(strings, Expected::Other("a primitive's name in quotes")), token(strings).repeated());
    let external = seq!(token(External), value_name(), expect(Colon), types.any.clone(), expect(Eq), primitive);
    switch! {
        Type => declarations.types.clone().to(TypeItem),
        Exception => declarations.exception.clone().to(ExceptionItem),
        Val => seq!(token(Val), value_name(), expect(Colon), types.any.clone()).to(ValueItem),
        External => external.to(ValueItem),
        FloatingAttribute => seq!(token(FloatingAttribute), leftovers(TokenSet::new(&[]))).to(AttributeItem),
        ItemExtension => token(ItemExtension).to(ExtensionSyntax),
        Class => seq!(token(Class), at(set!(LowerName | ObjectKeyword | Type | LBracket)).or(fault(Expected::LowerName("a class"))), everything()).to(ObjectSyntax),
        Effect => everything().to(EffectSyntax),
        else => seq!(fault(Expected::Other(otherwise)), everything()).to(Skipped),
    }
}

/// What starts with `module`, given the rule for one module's binding.
fn module_item<'a>(context: &Context<'_, 'a>, binding: Rule<'a>) -> Rule<'a, SyntaxKind> {
    let signature = &context.modules.signature;
    let name = node(Name, require(NAMES, Expected::UpperName("a signature")));
    let definition = seq!(token(Eq), signature.clone()).or(node(Substitution, seq!(token(ColonEq), signature.clone())));
    let more = seq!(attributes(), token(And), binding.clone()).repeated();
    let rest = switch! {
        Type => seq!(token(Type), name, optional(definition)).to(ModuleTypeItem),
        Rec => seq!(token(Rec), binding.clone(), more).to(RecursiveModule),
        else => binding.to(ModuleItem),
    };
    seq!(token(Module), rest).boxed()
}
