//! Inference of an item as if its coercions were written out.

use super::Checker;
use crate::Reason;
use crate::ty::builtin::FLOAT;
use crate::ty::{Scheme, Ty};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Expr, ExprId};

#[derive(Default)]
pub(crate) struct Written {
    /// The type of the function that is applied to each expression.
    pub(crate) conversions: FxHashMap<ExprId, Scheme>,
    /// The uses of `+` and its kin that stand for `+.`.
    pub(crate) float_operators: FxHashSet<ExprId>,
}

impl Checker<'_> {
    pub(super) fn is_converted(&self, id: ExprId) -> bool {
        self.options.written.is_some_and(|written| written.conversions.contains_key(&id))
    }

    /// Checks the application of an expression's conversion. None if it has none, or that is already entered.
    pub(super) fn check_converted(&mut self, id: ExprId, expected: Ty, reason: Reason) -> Option<()> {
        let scheme = self.options.written?.conversions.get(&id).filter(|_| self.converting != Some(id))?;
        let function = self.store.instantiate(scheme, &mut Vec::new());
        let (_, from, to) = self.store.as_arrow(function)?;
        self.converting = Some(id);
        self.check_argument(id, from, reason);
        self.equate(id, to, expected, reason);
        Some(())
    }

    pub(super) fn float_operator(&mut self, id: ExprId) -> Option<Ty> {
        self.options.written.filter(|written| written.float_operators.contains(&id))?;
        let is_unary = matches!(&self.item[id], Expr::Var(path) if self.item[path.name] == "~-");
        let [left, right, result] = [(); 3].map(|()| self.store.builtin(&FLOAT, &[]));
        Some(self.store.function(&[left, right][usize::from(is_unary)..], result))
    }
}
