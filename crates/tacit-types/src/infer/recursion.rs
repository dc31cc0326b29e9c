//! What `let rec` may define: nothing may need a value while that is being built.

use super::Checker;
use crate::env::Entry;
use crate::ty::deeper;
use crate::{Argument, ProblemKind, library};
use rustc_hash::FxHashMap;
use tacit_hir::{Arm, Expr, ExprId, IdentId, LetGroup, Namespace, Pat, PatId};

/// How soon and how closely a variable's value is needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Delayed,
    Stored,
    Returned,
    Inspected,
}

impl Need {
    fn of_part(self, inner: Need) -> Need {
        match (self, inner) {
            (Need::Delayed | Need::Inspected, _) | (_, Need::Returned) => self,
            _ => inner,
        }
    }
}

type Needs = FxHashMap<IdentId, Need>;

impl Checker<'_> {
    pub(super) fn check_recursion(&mut self, group: &LetGroup, names: &[IdentId]) {
        for binding in &group.bindings {
            if !self.is_name(binding.pat) {
                self.report(binding.pat, ProblemKind::RecursivePattern);
            } else if !matches!(self.item[binding.value], Expr::Fun { .. } | Expr::Function(_)) {
                let mut needs = Needs::default();
                self.gather_needs(binding.value, Need::Returned, &mut needs);
                let allowed = self.has_known_size(binding.value, &mut Vec::new()).then_some(Need::Stored);
                if names.iter().any(|name| needs.get(name).copied() > allowed) {
                    self.report(binding.value, ProblemKind::RecursiveValue);
                }
            }
        }
    }

    fn is_name(&self, pat: PatId) -> bool {
        match &self.item[pat] {
            Pat::Var(_) | Pat::Missing(_) => true,
            Pat::Annotated { pat, .. } => deeper(|| self.is_name(*pat)),
            _ => false,
        }
    }

    fn binder(&self, name: IdentId) -> Option<IdentId> {
        if let Entry::Local(local) = self.typing.meanings.get(name)? { Some(local.binder) } else { None }
    }

    /// `ref x`, or a call that leaves an argument for later, and so does not run yet.
    fn only_stores(&self, call: ExprId, func: ExprId) -> bool {
        let origin = |entry: Option<&Entry>| entry.and_then(Entry::origin);
        let is_ref = matches!(&self.item[func], Expr::Var(path) if self.env.has_stdlib
            && origin(self.typing.meanings.get(path.name)) == origin(library::stdlib().get(Namespace::Value, "ref").map(|found| &found.entry)));
        is_ref
            || self
                .typing
                .calls
                .get(&call)
                .is_some_and(|call| call.arguments.iter().any(|(_, given)| *given == Argument::Omitted))
    }

    /// Whether room for the value can be made before it is computed. `sized` holds the local names of such values.
    fn has_known_size(&self, id: ExprId, sized: &mut Vec<IdentId>) -> bool {
        deeper(|| match &self.item[id] {
            _ if self.is_cut(id) => true,
            Expr::Let { group, body } => {
                for binding in &group.bindings {
                    if let Pat::Var(name) = self.item[binding.pat]
                        && self.has_known_size(binding.value, sized)
                    {
                        sized.push(name);
                    }
                }
                self.has_known_size(*body, sized)
            }
            Expr::Var(path) => self.binder(path.name).is_some_and(|binder| sized.contains(&binder)),
            Expr::Local { body: inner, .. } | Expr::Annotated { expr: inner, .. } => self.has_known_size(*inner, sized),
            Expr::Sequence(steps) => steps.last().is_some_and(|&last| self.has_known_size(last, sized)),
            Expr::Apply { func, .. } if self.only_stores(id, *func) => true,
            Expr::Apply { .. } | Expr::Match { .. } | Expr::If { .. } | Expr::Try { .. } | Expr::Field { .. } => false,
            Expr::Index { .. } | Expr::Assert(_) | Expr::LetOp { .. } | Expr::Check { .. } => false,
            _ => true,
        })
    }

    fn gather_needs(&self, id: ExprId, need: Need, needs: &mut Needs) {
        let part = |part, inner, needs: &mut Needs| deeper(|| self.gather_needs(part, need.of_part(inner), needs));
        let arms = |arms: &[Arm], needs: &mut Needs| {
            for arm in arms {
                arm.guard.into_iter().for_each(|guard| part(guard, Need::Inspected, needs));
                part(arm.body, Need::Returned, needs);
            }
        };
        let expr = &self.item[id];
        match expr {
            Expr::Var(path) => {
                if let Some(binder) = self.binder(path.name) {
                    let known = needs.entry(binder).or_insert(need);
                    *known = need.max(*known);
                }
            }
            Expr::Fun { .. } | Expr::Function(_) | Expr::Lazy(_) => {
                expr.for_each_child(|child| part(child, Need::Delayed, needs))
            }
            Expr::Constructor { .. } | Expr::Tuple(_) | Expr::List(_) | Expr::Cons { .. } | Expr::Array(_) => {
                expr.for_each_child(|child| part(child, Need::Stored, needs));
            }
            Expr::Apply { func, .. } if self.only_stores(id, *func) => {
                expr.for_each_child(|child| part(child, Need::Stored, needs))
            }
            Expr::Record { base, fields } => {
                base.iter().for_each(|&base| part(base, Need::Inspected, needs));
                fields.iter().for_each(|init| part(init.value, Need::Stored, needs));
            }
            Expr::Let { group, body } => {
                part(*body, Need::Returned, needs);
                for binding in &group.bindings {
                    let stored = need.of_part(Need::Stored);
                    let bound = match self.item[binding.pat] {
                        Pat::Var(name) => needs.get(&name).map_or(stored, |&used| used.max(stored)),
                        Pat::Wildcard => stored,
                        _ => need.of_part(Need::Inspected),
                    };
                    deeper(|| self.gather_needs(binding.value, bound, needs));
                }
            }
            Expr::Sequence(steps) => {
                (1..).zip(steps).for_each(|(at, &step)| {
                    part(step, if at == steps.len() { Need::Returned } else { Need::Stored }, needs)
                });
            }
            Expr::If { condition, .. } => {
                expr.for_each_child(|child| {
                    part(child, if child == *condition { Need::Inspected } else { Need::Returned }, needs)
                });
            }
            Expr::Match { scrutinee, arms: all } => {
                part(*scrutinee, Need::Inspected, needs);
                arms(all, needs);
            }
            Expr::Try { body, arms: all } => {
                part(*body, Need::Returned, needs);
                arms(all, needs);
            }
            Expr::Local { .. } | Expr::Annotated { .. } => {
                expr.for_each_child(|child| part(child, Need::Returned, needs))
            }
            _ => expr.for_each_child(|child| part(child, Need::Inspected, needs)),
        }
    }
}
