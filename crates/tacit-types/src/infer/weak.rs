//! Weak variables: the one part of an item's type that a later item can change.

use super::Checker;
use crate::env::{Dependencies, Env, Subject};
use crate::ty::{Bound, Scheme, Store, Ty, VarId, WeakId, deeper};
use rustc_hash::FxHashMap;
use tacit_hir::ItemKey;

#[derive(Default)]
pub(super) struct WeakVars {
    seen: FxHashMap<WeakId, Ty>,
    /// Those that were still open when this item met them.
    open: Vec<(WeakId, Ty)>,
    fixed: Vec<(WeakId, Scheme)>,
    made: u32,
}

impl WeakVars {
    fn get(&mut self, id: WeakId, store: &mut Store, env: &Env, dependencies: &mut Dependencies) -> Ty {
        if let Some(&ty) = self.seen.get(&id) {
            return ty;
        }
        dependencies.note(Subject::Weak(id), env, usize::MAX);
        let ty = match env.facts.weak.get(&id) {
            Some(scheme) => store.at_level(0, |store| {
                let inner = |store: &mut Store, id| deeper(|| self.get(id, store, env, dependencies));
                store.instantiate_with(scheme, &mut Vec::new(), inner).0
            }),
            None => {
                let var = store.weak_var(id);
                self.open.push((id, var));
                var
            }
        };
        self.seen.insert(id, ty);
        ty
    }

    fn next(&mut self, item: ItemKey) -> WeakId {
        self.made += 1;
        WeakId { item, index: self.made }
    }

    pub(super) fn take_fixed(&mut self) -> Vec<(WeakId, Scheme)> {
        std::mem::take(&mut self.fixed)
    }
}

impl Checker<'_> {
    /// A copy of a scheme. `params` stand for its generic variables, and grow with fresh ones as needed.
    pub(crate) fn instantiate(&mut self, scheme: &Scheme, params: &mut Vec<Ty>) -> (Ty, Vec<Bound<Ty>>) {
        let weak = |store: &mut Store, id| self.weak.get(id, store, self.env, self.dependencies);
        self.store.instantiate_with(scheme, params, weak)
    }

    /// Frees a scheme from this item's store. The variables that it could not generalise become weak.
    pub(super) fn close(&mut self, scheme: &Scheme) -> Scheme {
        self.store.close(scheme, || self.weak.next(self.item.key))
    }

    pub(super) fn note_fixed_weak_vars(&mut self) {
        for (id, var) in std::mem::take(&mut self.weak.open) {
            if self.store.find(var) != var {
                let scheme = self.close(&Scheme::of_var(VarId::Local(var)));
                self.weak.fixed.push((id, scheme));
            }
        }
        self.weak.seen.clear();
    }

    /// Shows the items of a `struct` what has been fixed so far, and makes room for what they will fix.
    pub(crate) fn share_weak_vars(&mut self) {
        self.note_fixed_weak_vars();
        self.env.facts.weak.extend(self.weak.fixed.iter().cloned());
    }
}
