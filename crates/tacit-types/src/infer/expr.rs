//! Expressions: the dispatch, and the forms too small for a file of their own.

use super::Checker;
use crate::env::Entry;
use crate::ty::builtin::*;
use crate::ty::{ConData, Head, Ty};
use crate::{Probe, ProblemKind, Reason};
use tacit_hir::{Decl, Expr, ExprId, IndexKind, Literal, Namespace, Node, Pat, PatId, Path, TypeExprId};

pub(super) fn literal_type(literal: &Literal) -> &'static ConData {
    match literal {
        Literal::Int(_) => &INT,
        Literal::Int32(_) => &INT32,
        Literal::Int64(_) => &INT64,
        Literal::NativeInt(_) => &NATIVEINT,
        Literal::Float(_) => &FLOAT,
        Literal::Char(_) => &CHAR,
        Literal::String(_) => &STRING,
    }
}

impl Checker<'_> {
    /// Checks an expression in a place that needs `expected`.
    pub(super) fn check(&mut self, id: ExprId, expected: Ty, reason: Reason) {
        if self.check_converted(id, expected, reason).is_some() {
            return;
        }
        if self.relaxes(reason) {
            let found = self.infer(id);
            self.relate(id, found, expected, reason);
        } else {
            self.check_exactly(id, expected, reason);
        }
    }

    pub(super) fn infer(&mut self, id: ExprId) -> Ty {
        let ty = self.at(id, |this| this.store.var());
        self.check_exactly(id, ty, Reason::Free);
        ty
    }

    pub(super) fn check_builtin(&mut self, id: ExprId, con: &'static ConData, reason: Reason) {
        let expected = self.store.builtin(con, &[]);
        self.check(id, expected, reason);
    }

    pub(super) fn check_exactly(&mut self, id: ExprId, expected: Ty, reason: Reason) {
        if self.options.probe == Some(id) {
            let scope = self.env.since(self.base).cloned().collect();
            self.typing.probe = Some(Box::new(Probe { scope, expected }));
        }
        let expected = if self.options.detached.contains(&id) { self.store.var() } else { expected };
        let ty = if self.is_cut(id) {
            self.defer(id.into(), expected, expected, reason);
            expected
        } else {
            self.at(id, |this| this.expr(id, expected, reason))
        };
        self.typing.exprs.insert(id, ty);
    }

    pub(super) fn is_cut(&self, node: impl Into<Node>) -> bool {
        let node = node.into();
        self.options.cut.contains(&node) || self.is_deferred(node)
    }

    /// Gives the expression's own type. Forms that pass `expected` on to their parts return early.
    fn expr(&mut self, id: ExprId, expected: Ty, reason: Reason) -> Ty {
        let item = self.item;
        let found = match &item[id] {
            Expr::Missing => self.store.error(),
            Expr::Hole => {
                self.report(id, ProblemKind::Hole);
                return expected;
            }
            Expr::Literal(Literal::String(text)) if self.is_format(id, expected) => self.format(id, text),
            Expr::Literal(literal) => self.store.builtin(literal_type(literal), &[]),
            Expr::Var(path) => self.variable(id, path),
            Expr::Constructor { path, arg } => return self.construct(id, path, *arg, expected, reason),
            Expr::Tuple(parts) => return self.tuple(id, parts, expected, reason),
            Expr::List(elements) => return self.list(id, elements, None, expected, reason),
            Expr::Cons { head, tail } => return self.list(id, &[*head], Some(*tail), expected, reason),
            Expr::Array(elements) => return self.array(id, elements, expected, reason),
            Expr::Record { base, fields } => return self.record_expr(id, *base, fields, expected, reason),
            Expr::Field { record, field } => self.get_field(*record, field),
            Expr::SetField { record, field, value } => self.set_field(*record, field, *value),
            Expr::Index { kind, target, index, value } => self.index(id, *kind, *target, *index, *value),
            Expr::Apply { func, args, .. } => self.apply(id, *func, args),
            Expr::Fun { params, result, body } => return self.fun(id, params, *result, *body, expected, reason),
            Expr::Function(arms) => return self.function(id, arms, expected, reason),
            Expr::Let { group, body } => {
                self.scoped(|this| {
                    this.let_group(group, false);
                    this.check_exactly(*body, expected, reason);
                });
                return expected;
            }
            Expr::LetOp { bindings, body } => self.let_operator(id, bindings, *body),
            Expr::Local { decl, body } => return self.local(decl, *body, expected, reason),
            Expr::If { condition, then, otherwise } => {
                self.check_builtin(*condition, &BOOL, Reason::Condition { of: id });
                let Some(otherwise) = otherwise else {
                    self.check_builtin(*then, &UNIT, Reason::MissingElse { of: id });
                    let unit = self.store.builtin(&UNIT, &[]);
                    self.equate(id, unit, expected, reason);
                    return unit;
                };
                let branch = self.branch_reasons(id, expected, reason);
                self.check(*then, expected, branch(0));
                self.check(*otherwise, expected, branch(1));
                return expected;
            }
            Expr::Match { scrutinee, arms } => return self.match_expr(id, *scrutinee, arms, expected, reason),
            Expr::Try { body, arms } => return self.try_expr(id, *body, arms, expected, reason),
            Expr::Sequence(steps) => {
                let Some((&last, statements)) = steps.split_last() else { return expected };
                statements.iter().for_each(|&statement| _ = self.infer(statement));
                self.check_exactly(last, expected, reason);
                return expected;
            }
            Expr::While { condition, body } => {
                self.check_builtin(*condition, &BOOL, Reason::Condition { of: id });
                self.infer(*body);
                self.store.builtin(&UNIT, &[])
            }
            Expr::For { var, from, to, body, .. } => self.for_loop(id, *var, [*from, *to], *body),
            Expr::Assert(condition) => {
                self.check_builtin(*condition, &BOOL, Reason::Condition { of: id });
                if matches!(&item[*condition], Expr::Constructor { path, .. } if item[path.name] == "false") {
                    return expected;
                }
                self.store.builtin(&UNIT, &[])
            }
            Expr::Lazy(body) => {
                let inner = self.store.var();
                let lazy = self.store.builtin(&LAZY, &[inner]);
                return self
                    .shaped(id, lazy, expected, reason, |this| this.check(*body, inner, Reason::Body { of: id }));
            }
            Expr::Annotated { expr, ty } => self.annotated(*expr, *ty),
            Expr::Check { expr, ty } if self.env.level != crate::Level::Partial => self.annotated(*expr, *ty),
            Expr::Check { expr, ty } => {
                let (from, to) = (self.infer(*expr), self.type_expr(*ty));
                self.solver.iter_mut().for_each(|solver| solver.checked(id, from, to));
                to
            }
        };
        self.equate(id, found, expected, reason);
        found
    }

    fn variable(&mut self, id: ExprId, path: &Path) -> Ty {
        let entry = self.resolve(Namespace::Value, path);
        if self.solver.is_some()
            && let Some(name) = self.stdlib_value(id, &["+", "-", "*", "/", "~-"])
            && let Some(solver) = &mut self.solver
            && let Some(ty) = solver.numeric_operator(&mut self.store, id, if name == "~-" { 1 } else { 2 })
        {
            return ty;
        }
        if let Some(ty) = self.float_operator(id) {
            return ty;
        }
        if let (Some(solver), Entry::Local(local)) = (&mut self.solver, &entry)
            && local.scheme.as_ref().is_none_or(|scheme| !scheme.is_polymorphic())
            && let Some(ty) = solver.local_used(&mut self.store, id, local)
        {
            return ty;
        }
        match entry {
            Entry::Local(local) if self.leaks_inline_record(id, local.ty) => {
                self.fail(id, ProblemKind::InlineRecordEscapes)
            }
            Entry::Local(local) => local.scheme.map_or(local.ty, |scheme| self.use_scheme(id, &scheme)),
            Entry::Value(value) => self.use_scheme(id, &value.scheme),
            _ => self.store.error(),
        }
    }

    fn tuple(&mut self, id: ExprId, parts: &[ExprId], expected: Ty, reason: Reason) -> Ty {
        let types = self.store.vars(parts.len());
        let tuple = self.store.app(Head::Tuple, &types);
        self.shaped(id, tuple, expected, reason, |this| {
            for (position, (&part, &ty)) in (0..).zip(parts.iter().zip(&types)) {
                this.check(part, ty, Reason::Component { of: id.into(), position });
            }
        })
    }

    fn array(&mut self, id: ExprId, elements: &[ExprId], expected: Ty, reason: Reason) -> Ty {
        let ty = self.store.var();
        let array = self.store.builtin(&ARRAY, &[ty]);
        self.shaped(id, array, expected, reason, |this| {
            for (position, &element) in (0..).zip(elements) {
                this.check(element, ty, Reason::Element { of: id.into(), position });
            }
        })
    }

    fn index(&mut self, id: ExprId, kind: IndexKind, target: ExprId, index: ExprId, value: Option<ExprId>) -> Ty {
        let reason = Reason::Indexing { of: id };
        let element = if kind == IndexKind::Array { self.store.var() } else { self.store.builtin(&CHAR, &[]) };
        let container = match kind {
            IndexKind::Array => self.store.builtin(&ARRAY, &[element]),
            IndexKind::String => self.store.builtin(if value.is_some() { &BYTES } else { &STRING }, &[]),
        };
        self.check(target, container, reason);
        self.check_builtin(index, &INT, reason);
        let Some(value) = value else { return element };
        self.check(value, element, reason);
        self.store.builtin(&UNIT, &[])
    }

    fn for_loop(&mut self, id: ExprId, var: PatId, bounds: [ExprId; 2], body: ExprId) -> Ty {
        bounds.into_iter().for_each(|bound| self.check_builtin(bound, &INT, Reason::LoopBound { of: id }));
        let int = match self.item[var] {
            Pat::Var(_) | Pat::Wildcard | Pat::Missing(_) => self.store.builtin(&INT, &[]),
            _ => self.fail(var, ProblemKind::CounterPattern),
        };
        self.scoped(|this| {
            this.bind_pattern(var, int, Reason::LoopBound { of: id });
            this.infer(body);
        });
        self.store.builtin(&UNIT, &[])
    }

    /// The body is one level deeper, so that a type declared here cannot leave it.
    fn local(&mut self, decl: &Decl, body: ExprId, expected: Ty, reason: Reason) -> Ty {
        let scope = self.store.level + 1;
        let outer_scope = std::mem::replace(&mut self.scope, scope);
        self.scoped(|this| {
            this.nested(|this| {
                this.under("", |this| this.decl(decl));
                this.check_exactly(body, expected, reason);
            })
        });
        self.scope = outer_scope;
        expected
    }

    /// The result is a copy, so that it prints as it was written whatever the expression is unified with.
    pub(super) fn annotated(&mut self, expr: ExprId, written: TypeExprId) -> Ty {
        let ty = self.type_expr(written);
        let copy = self.at(written, |this| this.store.copy(ty, &|_| None));
        self.check_argument(expr, ty, Reason::Annotation { ty: written });
        copy
    }
}
