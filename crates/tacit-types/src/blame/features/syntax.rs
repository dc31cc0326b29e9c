//! What an expression is and where it stands. Forms that novices' programs lack share a class with their nearest kin.

use crate::blame::tree::Tree;
use crate::env::Entry;
use crate::library;
use tacit_hir::{Expr, ExprId, Literal, Notation};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Form {
    #[default]
    Absent,
    Int,
    Float,
    Text,
    Parameter,
    PatternVariable,
    LocalValue,
    LocalFunction,
    /// A function's name inside its own body.
    Recursive,
    Global,
    Library,
    Operator,
    Constant,
    Construction,
    Tuple,
    Nil,
    Singleton,
    List,
    Cons,
    Call,
    Infix,
    Prefix,
    NamedFunction,
    Lambda,
    Let,
    If,
    IfWithoutElse,
    Match,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Root,
    Callee,
    Operator,
    OnlyArgument,
    FirstArgument,
    MiddleArgument,
    LastArgument,
    LeftOperand,
    RightOperand,
    Head,
    Tail,
    Element,
    FirstComponent,
    Component,
    Payload,
    Condition,
    Then,
    Else,
    Scrutinee,
    FirstArm,
    Arm,
    LastArm,
    Value,
    LetBody,
    Body,
    Statement,
}

impl Role {
    /// The expression's value is that of its parent.
    fn passes_on(self) -> bool {
        matches!(self, Role::Then | Role::Else | Role::FirstArm | Role::Arm | Role::LastArm | Role::LetBody)
    }
}

impl Tree<'_> {
    pub(super) fn form(&self, id: ExprId) -> Form {
        match &self.item[id] {
            Expr::Missing | Expr::Hole => Form::Absent,
            Expr::Literal(Literal::Float(_)) => Form::Float,
            Expr::Literal(Literal::String(_) | Literal::Char(_)) => Form::Text,
            Expr::Literal(_) => Form::Int,
            Expr::Var(_) => self.variable_form(id),
            Expr::Constructor { arg: None, .. } => Form::Constant,
            Expr::Constructor { .. } | Expr::Record { .. } | Expr::Lazy(_) => Form::Construction,
            Expr::Tuple(_) => Form::Tuple,
            Expr::List(elements) | Expr::Array(elements) => {
                [Form::Nil, Form::Singleton, Form::List][elements.len().min(2)]
            }
            Expr::Cons { .. } => Form::Cons,
            Expr::Apply { notation: Notation::Infix, .. } => Form::Infix,
            Expr::Apply { notation: Notation::Prefix, .. } => Form::Prefix,
            Expr::Apply { .. } | Expr::Field { .. } | Expr::SetField { .. } | Expr::Index { .. } => Form::Call,
            Expr::Assert(_) | Expr::Annotated { .. } | Expr::Check { .. } => Form::Call,
            Expr::Fun { .. } | Expr::Function(_) if self.role(id) == Role::Value => Form::NamedFunction,
            Expr::Fun { .. } if self.role(id) == Role::Root => Form::NamedFunction,
            Expr::Fun { .. } => Form::Lambda,
            Expr::Let { .. } | Expr::LetOp { .. } | Expr::Local { .. } | Expr::Sequence(_) => Form::Let,
            Expr::While { .. } | Expr::For { .. } => Form::Let,
            Expr::If { otherwise: None, .. } => Form::IfWithoutElse,
            Expr::If { .. } => Form::If,
            Expr::Match { .. } | Expr::Try { .. } | Expr::Function(_) => Form::Match,
        }
    }

    fn variable_form(&self, id: ExprId) -> Form {
        let binder = match self.meaning(id) {
            _ if self.role(id) == Role::Operator => return Form::Operator,
            Some(Entry::Local(local)) => local.binder,
            Some(Entry::Value(value)) if library::locate(value.origin).is_some() => return Form::Library,
            _ => return Form::Global,
        };
        let owner = self.pattern_of(binder).and_then(|pat| self.parent(pat));
        match (self.value_of(binder), owner.map(|owner| &self.item[owner])) {
            (Some(value), _) if self.holds(value, id) => Form::Recursive,
            (Some(value), _) if matches!(self.item[value], Expr::Fun { .. } | Expr::Function(_)) => Form::LocalFunction,
            (Some(_), _) => Form::LocalValue,
            (None, Some(Expr::Fun { .. })) => Form::Parameter,
            (None, _) => Form::PatternVariable,
        }
    }

    pub(super) fn role(&self, id: ExprId) -> Role {
        let Some(parent) = self.parent(id) else { return Role::Root };
        match &self.item[parent] {
            Expr::Apply { func, notation: Notation::Call, .. } if *func == id => Role::Callee,
            Expr::Apply { func, .. } if *func == id => Role::Operator,
            Expr::Apply { args, notation: Notation::Infix, .. } if args[0].value == id => Role::LeftOperand,
            Expr::Apply { notation: Notation::Infix, .. } => Role::RightOperand,
            Expr::Apply { args, .. } => match &args[..] {
                [first, _, ..] if first.value == id => Role::FirstArgument,
                [_, .., last] if last.value == id => Role::LastArgument,
                [_] => Role::OnlyArgument,
                _ => Role::MiddleArgument,
            },
            Expr::Cons { head, .. } if *head == id => Role::Head,
            Expr::Cons { .. } => Role::Tail,
            Expr::List(_) | Expr::Array(_) => Role::Element,
            Expr::Tuple(parts) if parts[0] == id => Role::FirstComponent,
            Expr::Tuple(_) | Expr::Record { .. } => Role::Component,
            Expr::Constructor { .. } | Expr::Lazy(_) => Role::Payload,
            Expr::If { condition, .. } | Expr::While { condition, .. } if *condition == id => Role::Condition,
            Expr::If { then, .. } if *then == id => Role::Then,
            Expr::If { .. } => Role::Else,
            Expr::Match { scrutinee, .. } if *scrutinee == id => Role::Scrutinee,
            Expr::Try { body, .. } if *body == id => Role::FirstArm,
            Expr::Match { arms, .. } | Expr::Try { arms, .. } | Expr::Function(arms) => {
                match arms.iter().position(|arm| arm.body == id) {
                    None => Role::Condition,
                    Some(0) => Role::FirstArm,
                    Some(at) if at + 1 == arms.len() => Role::LastArm,
                    Some(_) => Role::Arm,
                }
            }
            Expr::Let { body, .. } | Expr::LetOp { body, .. } | Expr::Local { body, .. } if *body == id => {
                Role::LetBody
            }
            Expr::Let { .. } | Expr::LetOp { .. } => Role::Value,
            Expr::Sequence(steps) if steps.last() == Some(&id) => Role::LetBody,
            Expr::While { body, .. } | Expr::For { body, .. } if *body == id => Role::Statement,
            Expr::Sequence(_) => Role::Statement,
            Expr::Fun { body, .. } if *body == id => Role::Body,
            Expr::SetField { value, .. } | Expr::Index { value: Some(value), .. } if *value == id => Role::LastArgument,
            _ => Role::OnlyArgument,
        }
    }

    /// The outermost expression whose value may be this one's.
    pub(super) fn destination(&self, id: ExprId) -> ExprId {
        [id].into_iter().chain(self.ancestors(id)).find(|&id| !self.role(id).passes_on()).unwrap_or(id)
    }

    /// The function and the number of arguments, if the expression is a call or an operation.
    pub(super) fn call(&self, id: ExprId) -> Option<(ExprId, usize)> {
        if let Expr::Apply { func, args, .. } = &self.item[id] { Some((*func, args.len())) } else { None }
    }

    /// The innermost function around an expression.
    pub(super) fn function_around(&self, id: ExprId) -> Option<ExprId> {
        self.ancestors(id).find(|&id| matches!(self.item[id], Expr::Fun { .. } | Expr::Function(_)))
    }
}
