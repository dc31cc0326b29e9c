//! The direct children of expressions and patterns, in source order.

use crate::{Arm, Expr, ExprId, Node, Param, Pat, PatId};

impl Expr {
    /// The direct subexpressions. Those inside the module of a `Local` are not among them.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        self.for_each_part(|node| {
            if let Node::Expr(id) = node {
                visit(id);
            }
        });
    }

    /// The direct subexpressions, patterns and written types.
    pub fn for_each_part(&self, mut visit: impl FnMut(Node)) {
        let visit: &mut dyn FnMut(Node) = &mut visit;
        match self {
            Expr::Missing | Expr::Hole | Expr::Literal(_) | Expr::Var(_) => {}
            Expr::Constructor { arg, .. } => each(*arg, visit),
            Expr::Tuple(items) | Expr::List(items) | Expr::Array(items) | Expr::Sequence(items) => {
                each(items.iter().copied(), visit)
            }
            Expr::Cons { head, tail } => each([*head, *tail], visit),
            Expr::Record { base, fields } => each(base.iter().copied().chain(fields.iter().map(|f| f.value)), visit),
            Expr::Field { record, .. } => each([*record], visit),
            Expr::SetField { record, value, .. } => each([*record, *value], visit),
            Expr::Index { target, index, value, .. } => each([*target, *index].into_iter().chain(*value), visit),
            Expr::Apply { func, args, notation } => {
                let (before, after) = args.split_at(usize::from(*notation == crate::Notation::Infix));
                each(before.iter().map(|arg| arg.value).chain([*func]).chain(after.iter().map(|arg| arg.value)), visit)
            }
            Expr::Fun { params, result, body } => {
                for param in params {
                    if let Param::Value { pat, default, .. } = param {
                        each([*pat], visit);
                        each(*default, visit);
                    }
                }
                each(*result, visit);
                each([*body], visit);
            }
            Expr::Function(arms) => each_arm(arms, visit),
            Expr::Let { group, body } => {
                for binding in &group.bindings {
                    each([binding.pat], visit);
                    each(binding.annotation.as_ref().map(|annotation| annotation.ty), visit);
                    each([binding.value], visit);
                }
                each([*body], visit);
            }
            Expr::LetOp { bindings, body } => {
                for binding in bindings {
                    each([Node::Expr(binding.operator), binding.pat.into(), binding.value.into()], visit);
                }
                each([*body], visit);
            }
            Expr::Local { body: inner, .. } | Expr::Assert(inner) | Expr::Lazy(inner) => each([*inner], visit),
            Expr::If { condition, then, otherwise } => each([*condition, *then].into_iter().chain(*otherwise), visit),
            Expr::Match { scrutinee: first, arms } | Expr::Try { body: first, arms } => {
                each([*first], visit);
                each_arm(arms, visit);
            }
            Expr::While { condition, body } => each([*condition, *body], visit),
            Expr::For { var, from, to, body, .. } => {
                each([*var], visit);
                each([*from, *to, *body], visit);
            }
            Expr::Annotated { expr, ty } | Expr::Check { expr, ty } => each([Node::Expr(*expr), (*ty).into()], visit),
        }
    }
}

fn each(ids: impl IntoIterator<Item = impl Into<Node>>, visit: &mut dyn FnMut(Node)) {
    ids.into_iter().for_each(|id| visit(id.into()));
}

fn each_arm(arms: &[Arm], visit: &mut dyn FnMut(Node)) {
    for arm in arms {
        each([arm.pat], visit);
        each(arm.guard.into_iter().chain([arm.body]), visit);
    }
}

impl Pat {
    /// The direct subpatterns.
    pub fn for_each_child(&self, mut visit: impl FnMut(PatId)) {
        match self {
            Pat::Missing(_) | Pat::Wildcard | Pat::Var(_) | Pat::Literal(_) | Pat::Range(..) => {}
            Pat::Constructor { arg, .. } => arg.iter().copied().for_each(visit),
            Pat::Tuple(items) | Pat::List(items) | Pat::Array(items) | Pat::Or(items) => {
                items.iter().copied().for_each(visit)
            }
            Pat::Cons { head, tail } => [*head, *tail].into_iter().for_each(visit),
            Pat::Record(fields) => fields.iter().for_each(|field| visit(field.pat)),
            Pat::As { pat, .. }
            | Pat::Annotated { pat, .. }
            | Pat::Open { pat, .. }
            | Pat::Lazy(pat)
            | Pat::Exception(pat) => visit(*pat),
        }
    }
}
