//! Expressions, from applications up to sequences.

use super::Expected;
use super::atoms::simple;
use super::bindings::{binding, parameters};
use super::declarations::Declarations;
use super::modules::{Modules, block};
use super::names::tag;
use super::patterns::{Patterns, is_empty_list};
use super::support::*;
use super::types::Types;
use crate::SyntaxKind::{self, *};
use crate::token_set::*;
use chumsky::prelude::*;

/// What makes a simple expression part of a larger operand.
const CONTINUATIONS: TokenSet = POSTFIX.with(SIMPLE_EXPR).with(LABELS).with(set!(LeftArrow));

/// The rules that expressions are built on.
pub(super) struct Context<'r, 'a> {
    pub(super) types: &'r Types<'a>,
    pub(super) patterns: &'r Patterns<'a>,
    pub(super) declarations: &'r Declarations<'a>,
    pub(super) modules: &'r Modules<'a>,
}

pub(super) struct Expressions<'a> {
    /// With no `;` outside brackets.
    pub(super) single: Rule<'a>,
    pub(super) sequence: Rule<'a>,
    pub(super) parameters: Rule<'a>,
    pub(super) binding: Rule<'a>,
}

pub(super) fn rules<'a>(context: &Context<'_, 'a>) -> Expressions<'a> {
    let mut rules = None;
    let single = nested(|single| {
        let more = seq!(token(Semi), at(EXPR), single.clone()).repeated();
        let sequence = extended_once(single.clone(), set!(Semi), seq!(more, optional(token(Semi))).to(SequenceExpr));
        let parameters = parameters(context, &sequence);
        let binding = binding(context, &sequence, &parameters);
        let expressions = rules.insert(Expressions { single: single.clone(), sequence, parameters, binding });
        let operation = climb(leaf_or(CONTINUATIONS, operand(context, expressions)), binding_power);
        let tail = switch! {
            Comma => seq!(token(Comma), operation.clone()).repeated().to(TupleExpr),
            ColonEq => seq!(token(ColonEq), single).to(InfixExpr),
        };
        extended(operation, set!(Comma | ColonEq), tail)
    });
    Expressions { single, ..rules.expect("`nested` defines its rule at once") }
}

/// How tightly an operator holds the operand on its left and the one on its right.
fn binding_power(operator: SyntaxKind) -> Option<(u8, u8)> {
    let (left, right) = (|level: u8| (2 * level, 2 * level), |level: u8| (2 * level, 2 * level - 1));
    Some(match operator {
        PowerOp => right(8),
        _ if MULTIPLICATIONS.has(operator) => left(7),
        _ if ADDITIONS.has(operator) => left(6),
        ColonColon => right(5),
        ConcatOp => right(4),
        _ if COMPARISONS.has(operator) => left(3),
        AndOp => right(2),
        OrOp => right(1),
        _ => return None,
    })
}

fn operand<'a>(context: &Context<'_, 'a>, expressions: &Expressions<'a>) -> Rule<'a> {
    let Expressions { single, sequence, parameters, .. } = expressions;
    let simple = simple(context, expressions);
    let arms = arms(context, sequence);

    let branch = seq!(token(Else), single.clone());
    let conditional = seq!(token(If), sequence.clone(), expect(Then), single.clone(), optional(branch));
    let result = optional(seq!(token(Colon), context.types.applied.clone()));
    let first_parameter = at(PARAMETER).or(fault(Expected::Other("a parameter")));
    let function = seq!(token(Fun), first_parameter, parameters.clone(), result, expect(Arrow), sequence.clone());
    let body = seq!(expect(Do), sequence.clone(), expect(Done)).boxed();
    let bounds = seq!(sequence.clone(), require(set!(To | Downto), Expected::Token(To)), sequence.clone());
    let for_loop = seq!(token(For), context.patterns.any.clone(), expect(Eq), bounds, body.clone());
    let cases = |kind, keyword| node(kind, seq!(token(keyword), sequence.clone(), expect(With), arms.clone()));
    switch! {
        Let => let_expression(context, expressions),
        BindingLet => binding_operators(expressions),
        If => node(IfExpr, conditional),
        Match => cases(MatchExpr, Match),
        Try => cases(TryExpr, Try),
        Function => node(FunctionExpr, seq!(token(Function), arms.clone())),
        Fun => node(FunExpr, function),
        While => node(WhileExpr, seq!(token(While), sequence.clone(), body)),
        For => node(ForExpr, for_loop),
        Assert => node(AssertExpr, seq!(token(Assert), simple.clone())),
        Lazy => node(LazyExpr, seq!(token(Lazy), simple.clone())),
        Object => block(ObjectSyntax, Object),
        Backquote => node(PolymorphicVariant, seq!(tag(), optional(seq!(at(SIMPLE_EXPR), simple.clone())))),
        else => application(simple, single),
    }
}

fn application<'a>(simple: Rule<'a>, single: &Rule<'a>) -> Rule<'a> {
    let variable = node(VarExpr, require(LowerName, Expected::LowerName("a label")));
    let argument = switch! {
        SIMPLE_EXPR => simple.clone(),
        set!(Label | OptionalLabel) => node(Argument, seq!(token(LABELS), simple.clone())),
        set!(Tilde | Question) => node(Argument, seq!(token(LABELS), variable)),
    };
    let arguments = argument.repeated().boxed();
    let is_constructor = after(|head| head.kind == ConstructorExpr || is_empty_list(head.kind, head.end - head.start));
    let surplus = seq!(at(SIMPLE_EXPR.with(LABELS)), fault(Expected::OneArgument), arguments.clone());
    let one_argument = seq!(is_constructor, simple.clone(), optional(surplus));
    let is_assignable = after(|target| match target.kind {
        VarExpr => target.end - target.start == 1,
        kind => matches!(kind, FieldExpr | IndexExpr | IndexOperator),
    });
    let assignment = seq!(is_assignable.or(fault(Expected::Assignable)), token(LeftArrow), single.clone());
    let tail = switch! {
        SIMPLE_EXPR => one_argument.or(arguments.clone()).to(ApplyExpr),
        LABELS => arguments.to(ApplyExpr),
        LeftArrow => assignment.to(AssignExpr),
    };
    extended_once(simple, SIMPLE_EXPR.with(LABELS).with(set!(LeftArrow)), tail)
}

fn arms<'a>(context: &Context<'_, 'a>, sequence: &Rule<'a>) -> Rule<'a> {
    let guard = node(Guard, seq!(token(When), sequence.clone()));
    let body = node(Gadt, token(Dot)).or(sequence.clone());
    let arm = node(Arm, seq!(context.patterns.any.clone(), optional(guard), expect(Arrow), body));
    seq!(optional(token(Bar)), arm.clone(), seq!(token(Bar), arm).repeated()).boxed()
}

fn let_expression<'a>(context: &Context<'_, 'a>, expressions: &Expressions<'a>) -> Rule<'a> {
    let Expressions { sequence, binding, .. } = expressions;
    let bindings = seq!(optional(token(Rec)), binding.clone(), seq!(token(And), binding.clone()).repeated());
    let open = seq!(token(Open), optional(token(Bang)), context.modules.expr.clone());
    let defined = switch! {
        Module => node(ModuleItem, seq!(token(Module), context.modules.binding.clone())).to(LocalExpr),
        Open => node(OpenItem, open).to(LocalExpr),
        Exception => node(ExceptionItem, context.declarations.exception.clone()).to(LocalExpr),
        else => bindings.to(LetExpr),
    };
    node_of(seq!(token(Let), defined).then_ignore(seq!(expect(In), sequence.clone())))
}

/// `let* p = a and* q = b in body`, where a name alone stands for `x = x`.
fn binding_operators<'a>(expressions: &Expressions<'a>) -> Rule<'a> {
    let punned = node(Binding, node(VarPat, token(LowerName)));
    let binding = either(|rest| matches!(rest, [LowerName, In | BindingAnd, ..]), punned, expressions.binding.clone());
    let more = seq!(token(BindingAnd), binding.clone()).repeated();
    node(LetExpr, seq!(token(BindingLet), binding, more, expect(In), expressions.sequence.clone()))
}
