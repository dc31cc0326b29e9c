//! Values that `;` or a loop throws away.

use super::Lint;
use crate::Typing;
use crate::ty::builtin::{ANY, UNIT};
use tacit_hir::{Expr, Item};

pub(super) fn check(item: &Item, typing: &Typing, lints: &mut Vec<Lint>) {
    for expr in item.exprs.values() {
        let statements = match expr {
            Expr::Sequence(steps) => &steps[..steps.len().saturating_sub(1)],
            Expr::While { body, .. } | Expr::For { body, .. } => std::slice::from_ref(body),
            _ => continue,
        };
        for &statement in statements {
            let Some(&ty) = typing.exprs.get(statement) else { continue };
            if typing.store.head(ty).is_some_and(|head| !head.is(&UNIT))
                && typing.store.snapshot(ty).expanded().head().is_some_and(|head| !head.is(&UNIT) && !head.is(&ANY))
            {
                lints.push(Lint::Discarded(statement));
            }
        }
    }
}
