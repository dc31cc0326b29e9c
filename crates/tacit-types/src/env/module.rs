//! The types of modules.
//!
//! A signature owns the type constructors of its type members: no other signature has them as members. Naming,
//! sealing or applying a module therefore makes new constructors (see `modules::subst`).

use super::{Binding, NameKey, Origin, name_key};
use crate::ty::fingerprint;
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use tacit_hir::{Name, Namespace};

#[derive(Clone, Debug, Hash)]
pub struct Module {
    pub kind: ModuleKind,
    pub origin: Origin,
    /// Shared with its aliases. Applying one functor to one module always gives the same types.
    pub(crate) identity: u64,
}

#[derive(Clone, Debug, Hash)]
pub enum ModuleKind {
    /// Broken or unsupported: it has every member, and matches every signature.
    Unknown,
    Structure(Arc<Signature>),
    Functor(Arc<Functor>),
}

#[derive(Debug, Hash)]
pub struct Functor {
    /// None for `()`.
    pub param: Option<(Name, ModuleKind)>,
    pub result: ModuleKind,
    pub(crate) param_identity: u64,
}

#[derive(Debug)]
pub struct Signature {
    /// In order, shadowed ones too.
    members: Vec<Binding>,
    index: FxHashMap<NameKey, usize>,
    fingerprint: u64,
}

impl Hash for Signature {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.fingerprint.hash(state);
    }
}

impl ModuleKind {
    pub(crate) fn structure(members: Vec<Binding>) -> ModuleKind {
        let index = members.iter().enumerate().map(|(position, member)| (member.key, position)).collect();
        let parts: Vec<(NameKey, u64)> = members.iter().map(|member| (member.key, member.fingerprint)).collect();
        ModuleKind::Structure(Arc::new(Signature { fingerprint: fingerprint(parts), members, index }))
    }

    pub fn signature(&self) -> Option<&Signature> {
        if let ModuleKind::Structure(signature) = self { Some(signature) } else { None }
    }
}

impl Signature {
    pub fn get(&self, namespace: Namespace, name: &str) -> Option<&Binding> {
        let is_it = |member: &&Binding| member.namespace == namespace && member.name == name;
        let last = *self.index.get(&name_key(namespace, name))?;
        self.members[..=last].iter().rev().find(is_it)
    }

    /// In order, shadowed ones too.
    pub fn members(&self) -> &[Binding] {
        &self.members
    }

    /// The members that no later one shadows, in order.
    pub fn visible(&self) -> impl Iterator<Item = &Binding> {
        self.members
            .iter()
            .filter(|member| self.get(member.namespace, &member.name).is_some_and(|last| std::ptr::eq(last, *member)))
    }

    /// It includes a module that is unknown.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.get(Namespace::Module, Binding::UNKNOWN_MEMBERS).is_some()
    }
}
