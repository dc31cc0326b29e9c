//! The names in scope, and what else flows from one item to the next.

mod dependency;
mod entry;
mod module;
mod predefined;
mod stack;

pub(crate) use dependency::{Dependencies, Dependency, Subject};
pub use entry::{
    Binding, Constructor, ConstructorDecl, DeclShape, Entry, Field, FieldDecl, Local, Origin, TypeDecl, Value,
};
pub(crate) use entry::{NameKey, name_key};
pub use module::{Functor, Module, ModuleKind, Signature};
pub use predefined::predefined;
pub(crate) use stack::Bundle;

use crate::solver::coerce::Coercions;
use crate::ty::{Scheme, Stamp, TyCon, VarId, WeakId, deeper};
use crate::{Level, library};
use rustc_hash::{FxHashMap, FxHashSet};
use stack::{Stack, WithKey};
use std::sync::Arc;
use tacit_hir::{Name, Namespace};

/// A stack of the program's bindings, above the library's.
#[derive(Clone, Debug)]
pub struct Env {
    stack: Stack,
    /// Each lies in the stack at the height beside it. No scope that is ever closed has one inside.
    bundles: Vec<(usize, Bundle)>,
    pub(crate) facts: Facts,
    pub(crate) coercions: Arc<Coercions>,
    /// The path of the module being checked, such as `M.N.`.
    pub(crate) prefix: Name,
    pub(crate) level: Level,
    /// False only while `Stdlib` itself is read.
    pub(crate) has_stdlib: bool,
}

/// What earlier items established, whatever is in scope.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub(crate) weak: FxHashMap<WeakId, Scheme>,
    pub(crate) declarations: FxHashMap<Stamp, Arc<TypeDecl>>,
}

impl Facts {
    /// The constructors or fields of a type, even one whose name is shadowed.
    pub fn declaration(&self, con: &TyCon) -> Option<Arc<TypeDecl>> {
        self.declarations.get(&con.stamp).cloned().or_else(|| library::declaration(con))
    }

    /// The type, with what its weak variables have been fixed to.
    pub fn settle(&self, scheme: &Scheme) -> Scheme {
        self.settle_shared(scheme, &mut 10_000)
    }

    fn settle_shared(&self, scheme: &Scheme, budget: &mut u32) -> Scheme {
        let fixed = |id| if let VarId::Weak(id) = id { self.weak.get(&id) } else { None };
        if !scheme.vars().any(|id| fixed(id).is_some()) {
            return scheme.clone();
        }
        scheme.substitute(|id| {
            let ty = fixed(id)?;
            // Weak variables can double a type from item to item; what is past the budget stays a variable.
            *budget = budget.checked_sub(1)?;
            Some(deeper(|| self.settle_shared(ty, budget)))
        })
    }
}

impl Env {
    pub(crate) fn new(level: Level) -> Env {
        Env {
            stack: Stack::default(),
            bundles: Vec::new(),
            facts: Facts::default(),
            coercions: Coercions::built_in(),
            prefix: Name::default(),
            level,
            has_stdlib: true,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn push(&mut self, binding: Binding) {
        self.stack.push(binding);
    }

    pub(crate) fn push_bundle(&mut self, bundle: Bundle) {
        self.bundles.push((self.len(), bundle));
    }

    pub(crate) fn extend(&mut self, bindings: &[Binding]) {
        bindings.iter().for_each(|binding| self.push(binding.clone()));
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.stack.truncate(len);
    }

    pub(crate) fn split_off(&mut self, len: usize) -> Vec<Binding> {
        let removed = self.since(len).cloned().collect();
        self.truncate(len);
        removed
    }

    pub(crate) fn since(&self, len: usize) -> impl Iterator<Item = &Binding> {
        self.stack.between(len, self.len())
    }

    /// The program's bindings with this key, innermost first. Each comes with the `len` just after it came into scope.
    pub(crate) fn with_key(&self, key: NameKey) -> impl Iterator<Item = (usize, &Binding)> {
        let (mut own, mut bundles, mut bundled) =
            (self.stack.with_key(key), &self.bundles[..], (0, WithKey::default()));
        std::iter::from_fn(move || {
            loop {
                if let Some(binding) = bundled.1.next() {
                    return Some((bundled.0, binding));
                }
                let floor = own.height();
                let next = bundles.iter().rposition(|(height, bundle)| *height < floor || bundle.may_hold(key));
                let Some(next) = next.filter(|&next| bundles[next].0 >= floor) else {
                    return own.next().map(|binding| (floor, binding));
                };
                (bundled, bundles) = ((bundles[next].0, bundles[next].1.stack.with_key(key)), &bundles[..next]);
            }
        })
    }

    /// The library's meaning of an unqualified name.
    pub(crate) fn built_in(&self, namespace: Namespace, name: &str) -> Option<&'static Binding> {
        if namespace == Namespace::Module {
            return library::module(name).filter(|_| self.has_stdlib);
        }
        if self.level == Level::Partial && namespace == Namespace::Type && name == "any" {
            return Some(predefined::any());
        }
        let stdlib = if self.has_stdlib { library::stdlib().get(namespace, name) } else { None };
        stdlib.or_else(|| predefined().get(namespace, name))
    }

    pub fn get(&self, namespace: Namespace, name: &str) -> Option<&Binding> {
        let own =
            self.with_key(name_key(namespace, name)).map(|(_, binding)| binding).find(|binding| binding.name == name);
        own.or_else(|| self.built_in(namespace, name))
    }

    /// Looks up `A.B.name`, given as its parts.
    pub fn get_path(&self, namespace: Namespace, path: &[Name]) -> Option<&Binding> {
        let namespace_at = |index| if index + 1 == path.len() { namespace } else { Namespace::Module };
        let first = self.get(namespace_at(0), path.first()?)?;
        (1..path.len()).try_fold(first, |module, index| member(module, namespace_at(index), &path[index]))
    }

    /// Every unqualified name in scope, innermost first, but for the library's modules: see `library::sources`.
    pub fn visible(&self) -> impl Iterator<Item = &Binding> {
        let mut seen = FxHashSet::default();
        let (mut parts, mut start) = (Vec::new(), 0);
        for (height, Bundle { stack, .. }) in &self.bundles {
            parts.extend([self.stack.between(start, *height), stack.between(0, stack.len())]);
            start = *height;
        }
        let own = parts.into_iter().chain([self.stack.between(start, self.len())]).flatten().rev();
        let all = own.chain(library::stdlib().visible()).chain(predefined().visible());
        all.filter(move |binding| binding.name != Binding::UNKNOWN_MEMBERS && seen.insert(binding.key))
    }

    /// The path of the module being checked, such as `M.N.`.
    pub fn prefix(&self) -> &Name {
        &self.prefix
    }

    pub fn facts(&self) -> &Facts {
        &self.facts
    }
}

/// A member of a module. `Stdlib` also holds the other library modules.
pub(crate) fn member<'a>(module: &'a Binding, namespace: Namespace, name: &str) -> Option<&'a Binding> {
    let Entry::Module(module) = &module.entry else { return None };
    let own = module.kind.signature()?.get(namespace, name);
    own.or_else(|| {
        (namespace == Namespace::Module && module.identity == library::STDLIB_IDENTITY)
            .then(|| library::module(name))?
    })
}
