//! Applicative functors: one functor applied to one named module always gives the same types.

use crate::env::{Entry, ModuleKind};
use crate::ty::{ConData, TyCon, deeper, fingerprint};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tacit_hir::{Name, Namespace};

/// A module that a path names: `M`, or `F(M)`.
#[derive(Clone, Debug, Hash)]
pub(crate) enum ModuleId {
    Named(u64),
    Applied(Arc<[ModuleId; 2]>),
}

/// The type `F(M).t`, by the position of `t` among the types of the result.
#[derive(Debug, Hash)]
pub(crate) struct Application {
    pub(super) module: ModuleId,
    pub(super) position: usize,
}

impl Application {
    /// Its type constructor, with the variances of `like`.
    pub(super) fn con(self, path: Name, like: &TyCon) -> TyCon {
        let (stamp, variances) = (fingerprint((&self, &like.variances)), like.variances.clone());
        TyCon::new(ConData { stamp, path, variances, manifest: None, scope: 0, application: Some(Arc::new(self)) })
    }
}

/// What the modules in a functor's type become when it is applied.
#[derive(Default)]
pub(super) struct Renaming(FxHashMap<u64, ModuleId>);

impl Renaming {
    pub(super) fn insert(&mut self, identity: u64, module: ModuleId) {
        self.0.entry(identity).or_insert(module);
    }

    pub(super) fn get(&self, identity: u64) -> Option<u64> {
        self.0.get(&identity).map(|module| if let ModuleId::Named(new) = module { *new } else { fingerprint(module) })
    }

    /// The modules inside `kind` become those of `actual`, or where it has none, new ones that depend on `seed`.
    pub(super) fn insert_members(&mut self, kind: &ModuleKind, actual: &ModuleKind, seed: u64) {
        for member in kind.signature().iter().flat_map(|signature| signature.members()) {
            let Entry::Module(module) = &member.entry else { continue };
            let given = actual.signature().and_then(|signature| signature.get(Namespace::Module, &member.name));
            let given =
                given.and_then(|given| if let Entry::Module(given) = &given.entry { Some(given) } else { None });
            self.insert(
                module.identity,
                ModuleId::Named(given.map_or(fingerprint((seed, module.identity)), |given| given.identity)),
            );
            deeper(|| self.insert_members(&module.kind, given.map_or(&ModuleKind::Unknown, |given| &given.kind), seed));
        }
    }

    /// None if the constructor is not that of an application, or stays the same.
    pub(super) fn con(&self, con: &TyCon) -> Option<TyCon> {
        let Application { module, position } = con.application.as_deref()?;
        Some(Application { module: self.module(module)?, position: *position }.con(con.path.clone(), con))
    }

    fn module(&self, module: &ModuleId) -> Option<ModuleId> {
        match module {
            ModuleId::Named(identity) => self.0.get(identity).cloned(),
            ModuleId::Applied(parts) => match deeper(|| parts.each_ref().map(|part| self.module(part))) {
                [None, None] => None,
                [function, argument] => {
                    let [old_function, old_argument] = (**parts).clone();
                    Some(ModuleId::Applied(Arc::new([
                        function.unwrap_or(old_function),
                        argument.unwrap_or(old_argument),
                    ])))
                }
            },
        }
    }
}
