//! Finds checks on one variable that cannot all pass on one path. The paper accepts `fun x -> (succ x, not x)`.

use super::graph::{have_same_head, is_any};
use super::record::Conflict;
use crate::Typing;
use crate::env::{Entry, Origin};
use crate::ty::{Head, Store, Ty, deeper};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Arm, Expr, ExprId, IdentId, Item};

/// How many different checks on one variable a new one is compared with.
const MAX_COMPARED: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Local(IdentId),
    Member(Origin),
}

/// `checks` holds the type that each checked expression must have.
pub(super) fn conflicts(item: &Item, typing: &mut Typing, checks: &FxHashMap<ExprId, Ty>) -> Vec<Conflict> {
    let mut inner = FxHashSet::default();
    item.exprs.values().for_each(|expr| expr.for_each_child(|child| _ = inner.insert(child)));
    let mut search =
        Search { item, typing, checks, certain: Default::default(), reported: Default::default(), found: Vec::new() };
    item.exprs.iter().filter(|(id, _)| !inner.contains(id)).for_each(|(root, _)| search.branch(&[root]));
    search.found
}

struct Search<'a> {
    item: &'a Item,
    typing: &'a mut Typing,
    checks: &'a FxHashMap<ExprId, Ty>,
    /// The checks that run whenever the current branch does.
    certain: FxHashMap<Variable, Vec<(ExprId, Ty)>>,
    reported: FxHashSet<Variable>,
    found: Vec<Conflict>,
}

impl Search<'_> {
    /// Expressions that run together, or not at all.
    fn branch(&mut self, roots: &[ExprId]) {
        let (mut pending, mut branches, mut added) = (roots.to_vec(), Vec::new(), Vec::new());
        pending.reverse();
        while let Some(id) = pending.pop() {
            added.extend(self.note(id));
            let start = pending.len();
            self.split(id, &mut pending, &mut branches);
            pending[start..].reverse();
        }
        branches.iter().for_each(|branch| deeper(|| self.branch(branch)));
        added.iter().for_each(|variable| _ = self.certain.get_mut(variable).and_then(Vec::pop));
    }

    /// Sorts an expression's parts into those that always run with it and those that may not.
    fn split(&self, id: ExprId, always: &mut Vec<ExprId>, branches: &mut Vec<Vec<ExprId>>) {
        let arm = |arm: &Arm| arm.guard.into_iter().chain([arm.body]).collect();
        let is_lazy = |func: ExprId| matches!(&self.item[func], Expr::Var(path) if ["&&", "||", "&", "or"].contains(&&*self.item[path.name]));
        match &self.item[id] {
            Expr::If { condition, then, otherwise } => {
                always.push(*condition);
                branches.extend(otherwise.iter().chain([then]).map(|&branch| vec![branch]));
            }
            Expr::Match { scrutinee: first, arms } => {
                always.push(*first);
                branches.extend(arms.iter().map(arm));
            }
            Expr::Try { body, arms } => branches.extend(arms.iter().map(arm).chain([vec![*body]])),
            Expr::Function(arms) => branches.extend(arms.iter().map(arm)),
            Expr::Apply { func, args, .. } if args.len() == 2 && is_lazy(*func) => {
                always.push(args[0].value);
                branches.push(vec![args[1].value]);
            }
            expr @ (Expr::Fun { body, .. }
            | Expr::Lazy(body)
            | Expr::While { body, .. }
            | Expr::For { body, .. }
            | Expr::LetOp { body, .. }) => {
                let is_deferred = |child| child == *body || matches!(expr, Expr::Fun { .. });
                expr.for_each_child(|id| if is_deferred(id) { branches.push(vec![id]) } else { always.push(id) });
            }
            expr => expr.for_each_child(|child| always.push(child)),
        }
    }

    /// Gives the variable if the expression is a check on it that is now among the certain ones.
    fn note(&mut self, id: ExprId) -> Option<Variable> {
        let (&ty, Expr::Var(path)) = (self.checks.get(&id)?, &self.item[id]) else { return None };
        let variable = match self.typing.meanings.get(path.name)? {
            Entry::Local(local) => Variable::Local(local.binder),
            entry => Variable::Member(entry.origin()?),
        };
        let (store, certain) = (&mut self.typing.store, self.certain.entry(variable).or_default());
        if let Some(&other) = certain.iter().find(|(_, other)| are_disjoint(store, ty, *other, &mut 64))
            && self.reported.insert(variable)
        {
            let mut both = [other, (id, ty)];
            both.sort_by_key(|&(expr, _)| self.item.range(expr.into()).start());
            self.found.push(Conflict { checks: both.map(|(expr, ty)| (expr, store.snapshot(ty))) });
        }
        (certain.len() < MAX_COMPARED).then(|| certain.push((id, ty))).map(|()| variable)
    }
}

/// Whether no value has both types. `[]` is both an `int list` and a `bool list`.
fn are_disjoint(store: &mut Store, a: Ty, b: Ty, budget: &mut u32) -> bool {
    let (a, b) = (store.expand(a), store.expand(b));
    if *budget == 0 || [a, b].iter().any(|&ty| store.head(ty).is_none() || is_any(store, ty)) {
        return false;
    }
    *budget -= 1;
    let mut differ_at = |store: &mut Store, at| are_disjoint(store, store.args(a)[at], store.args(b)[at], budget);
    !have_same_head(store, a, b)
        || (store.head(a) == Some(&Head::Tuple) && (0..store.args(a).len()).any(|at| differ_at(store, at)))
}
