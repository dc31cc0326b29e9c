//! Which expressions are values, whose types may be generalised in full.

use super::Checker;
use crate::Argument;
use crate::env::Entry;
use crate::ty::deeper;
use tacit_hir::{Decl, Expr, ExprId, LetGroup, ModExpr, ModExprId, Pat};

impl Checker<'_> {
    /// To be asked once the expression is checked.
    pub(super) fn is_value(&mut self, id: ExprId) -> bool {
        if self.is_cut(id) {
            return true;
        }
        if self.is_converted(id) || self.solver.as_ref().is_some_and(|solver| solver.may_convert(id)) {
            return false;
        }
        let item = self.item;
        self.store.spend(1);
        match &item[id] {
            Expr::Missing | Expr::Hole | Expr::Literal(_) | Expr::Var(_) | Expr::Fun { .. } | Expr::Function(_) => true,
            Expr::Constructor { arg, .. } => self.are_values(*arg),
            Expr::Tuple(parts) | Expr::List(parts) => self.are_values(parts.iter().copied()),
            Expr::Cons { head, tail } => self.are_values([*head, *tail]),
            Expr::Array(elements) => elements.is_empty(),
            Expr::Record { base, fields } => {
                let is_mutable =
                    |name| matches!(self.typing.meanings.get(name), Some(Entry::Field(field)) if field.decl().mutable);
                !fields.iter().any(|init| is_mutable(init.field.name))
                    && self.are_values(fields.iter().map(|init| init.value).chain(*base))
            }
            Expr::Field { record: inner, .. }
            | Expr::Assert(inner)
            | Expr::Lazy(inner)
            | Expr::Annotated { expr: inner, .. } => self.are_values([*inner]),
            Expr::Apply { func, args, .. } => {
                let waits = self.typing.calls.get(&id).is_some_and(|call| call.arguments[0].1 == Argument::Omitted);
                let raises = args.len() == 1 && self.stdlib_value(*func, &["raise", "raise_notrace"]).is_some();
                (waits || raises) && self.are_values(args.iter().map(|arg| arg.value).chain([*func]))
            }
            Expr::Let { group, body } => self.binds_values(group) && self.are_values([*body]),
            Expr::Local { decl, body } => self.declares_values(decl) && self.are_values([*body]),
            Expr::If { then, otherwise, .. } => self.are_values(otherwise.iter().copied().chain([*then])),
            Expr::Match { scrutinee, arms } => {
                !arms.iter().any(|arm| matches!(item[arm.pat], Pat::Exception(_)))
                    && self.are_values(
                        arms.iter().flat_map(|arm| arm.guard.into_iter().chain([arm.body])).chain([*scrutinee]),
                    )
            }
            Expr::Sequence(steps) => self.are_values(steps.last().copied()),
            Expr::SetField { .. }
            | Expr::Index { .. }
            | Expr::LetOp { .. }
            | Expr::Try { .. }
            | Expr::While { .. }
            | Expr::For { .. }
            | Expr::Check { .. } => false,
        }
    }

    fn are_values(&mut self, exprs: impl IntoIterator<Item = ExprId>) -> bool {
        deeper(|| exprs.into_iter().all(|expr| self.is_value(expr)))
    }

    fn binds_values(&mut self, group: &LetGroup) -> bool {
        self.are_values(group.bindings.iter().map(|binding| binding.value))
    }

    fn declares_values(&mut self, decl: &Decl) -> bool {
        match decl {
            Decl::Let(group) => self.binds_values(group),
            Decl::Module { module, .. } | Decl::Open(module) | Decl::Include(module) => self.is_module_value(*module),
            Decl::Exception(_) => false,
            _ => true,
        }
    }

    fn is_module_value(&mut self, id: ModExprId) -> bool {
        deeper(|| match &self.item[id] {
            ModExpr::Inline(decls) => decls.iter().all(|decl| self.declares_values(decl)),
            ModExpr::Ascribed { module, .. } => self.is_module_value(*module),
            ModExpr::Apply { .. } | ModExpr::Items(_) => false,
            ModExpr::Missing | ModExpr::Path(_) | ModExpr::Functor { .. } => true,
        })
    }
}
