//! From a store's types to schemes: generalisation, and copies for display.

use super::scheme::Part;
use super::{Bound, Scheme, SchemeBuilder, Slot, Store, Ty, VarId, View, WeakId, deeper};
use rustc_hash::FxHashMap;
use tacit_hir::ItemKey;

struct Export<'a> {
    store: &'a Store,
    builder: SchemeBuilder,
    done: FxHashMap<Ty, Slot>,
    /// Nodes at this level or outside it stay in the store. With none, nothing is quantified and all is copied.
    outer: Option<u32>,
    generics: u32,
}

impl Export<'_> {
    fn new(store: &Store, outer: Option<u32>) -> Export<'_> {
        let done = FxHashMap::with_capacity_and_hasher(14, Default::default());
        Export { store, builder: SchemeBuilder::default(), done, outer, generics: 0 }
    }

    fn part(&mut self, ty: Ty) -> Slot {
        let ty = self.store.find(ty);
        if let Some(&slot) = self.done.get(&ty) {
            return slot;
        }
        let slot = match (self.store.view(ty), self.outer) {
            (View::Error, _) => self.builder.push(Part::Error),
            (_, Some(outer)) if self.store.level_of(ty) <= outer => self.builder.var(VarId::Local(ty)),
            (View::Var, Some(_)) => self.generic(ty),
            (View::Var, None) => {
                self.var(ty, self.store.weak_ids.get(&ty).map_or(VarId::Local(ty), |&id| VarId::Weak(id)))
            }
            (View::App(head, []), _) => self.builder.app(head.clone(), &[]),
            (View::App(head, &[a, b]), _) => {
                let args = deeper(|| [self.part(a), self.part(b)]);
                self.builder.app(head.clone(), &args)
            }
            (View::App(head, args), _) => {
                let args: Vec<Slot> = deeper(|| args.iter().map(|&arg| self.part(arg)).collect());
                self.builder.app(head.clone(), &args)
            }
        };
        self.done.insert(ty, slot);
        slot
    }

    fn generic(&mut self, ty: Ty) -> Slot {
        self.generics += 1;
        self.var(ty, VarId::Generic(self.generics - 1))
    }

    fn var(&mut self, ty: Ty, id: VarId) -> Slot {
        if let Some(name) = self.store.names.get(&ty) {
            self.builder.names.push((id, name.clone()));
        }
        self.builder.var(id)
    }

    fn finish(mut self, ty: Ty, bounds: &[Bound<Ty>]) -> Scheme {
        let root = self.part(ty);
        self.builder.bounds = bounds.iter().map(|bound| bound.map(|ty| self.part(ty))).collect();
        self.builder.finish(root)
    }
}

impl Store {
    /// The type as it stands now. Its variables are `Local` or `Weak`, so they print alike across snapshots.
    pub fn snapshot(&self, ty: Ty) -> Scheme {
        self.snapshot_with(ty, &[])
    }

    /// A local name's scheme, with the parts that it shares with this store as they stand now.
    pub fn resolve(&self, scheme: &Scheme) -> Scheme {
        scheme.substitute(|id| if let VarId::Local(ty) = id { Some(self.snapshot(ty)) } else { None })
    }

    pub(crate) fn snapshot_with(&self, ty: Ty, bounds: &[Bound<Ty>]) -> Scheme {
        Export::new(self, None).finish(ty, bounds)
    }

    /// Quantifies the variables that are deeper than the current level.
    pub(crate) fn generalise(&mut self, ty: Ty, bounds: &[Bound<Ty>]) -> Scheme {
        let scheme = Export::new(self, Some(self.level)).finish(ty, bounds);
        self.spend(scheme.0.parts.len() * 8);
        scheme
    }

    /// The type of an item's unnamed value. What the value restriction kept from being general is weak.
    pub fn unnamed_scheme(&self, ty: Ty, item: ItemKey) -> Scheme {
        let scheme = self.resolve(&Export::new(self, Some(0)).finish(ty, &[]));
        let kept = scheme.vars().filter(|var| matches!(var, VarId::Local(_)));
        // The item's other weak variables count up from 1.
        let weak = (0..u32::MAX).rev().map(|index| VarId::Weak(WeakId { item, index }));
        scheme.rename_vars(&kept.zip(weak).collect())
    }

    /// The type with all its variables quantified.
    pub(crate) fn quantify(&self, ty: Ty) -> Scheme {
        let (scheme, mut generics) = (self.snapshot(ty), FxHashMap::default());
        scheme.substitute(|id| {
            let next = generics.len() as u32;
            Some(Scheme::of_var(VarId::Generic(*generics.entry(id).or_insert(next))))
        })
    }

    /// Like `generalise`, for a part of a declaration whose parameters are `params`, in that order.
    pub(crate) fn abstract_over(&self, params: &[Ty], ty: Ty) -> Scheme {
        let mut export = Export::new(self, Some(self.level));
        for &param in params {
            let param = self.find(param);
            let slot = export.generic(param);
            export.done.insert(param, slot);
        }
        export.finish(ty, &[]).root().to_scheme()
    }

    /// Frees a scheme from this store, for use by later items. `weak` names each variable left ungeneralised.
    pub(crate) fn close(&mut self, scheme: &Scheme, mut weak: impl FnMut() -> WeakId) -> Scheme {
        let local = |id| if let VarId::Local(ty) = id { Some(ty) } else { None };
        let locals: Vec<Ty> = scheme.vars().filter_map(local).collect();
        if locals.is_empty() {
            return scheme.clone();
        }
        for var in self.free_vars(&locals) {
            self.weak_ids.entry(var).or_insert_with(&mut weak);
        }
        scheme.substitute(|id| Some(self.snapshot(local(id)?)))
    }
}
