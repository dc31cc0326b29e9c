//! Name resolution. Every look-up that leaves the item is noted as a dependency.

use super::Checker;
use crate::env::{Binding, Entry, ModuleKind, Subject, TypeDecl, member, name_key};
use crate::ty::{Ty, TyCon, View};
use crate::{ProblemKind, library};
use std::sync::Arc;
use tacit_hir::{Expr, ExprId, IdentId, Name, Namespace, Path};

/// How many of a path's names were found before the one that was not.
pub(super) struct Missing(usize);

impl Checker<'_> {
    /// The meaning of an unqualified name.
    pub(super) fn find(&mut self, namespace: Namespace, name: &str) -> Option<&Binding> {
        let key = name_key(namespace, name);
        let own = self.env.with_key(key).find(|(_, binding)| binding.name == name);
        if own.is_none_or(|(height, _)| height <= self.base) {
            self.dependencies.insert(Subject::Name(key), own.map_or(0, |(_, binding)| binding.fingerprint));
        }
        own.map(|(_, binding)| binding).or_else(|| self.env.built_in(namespace, name))
    }

    /// Every meaning of an unqualified name, innermost first.
    pub(super) fn overloads(&mut self, namespace: Namespace, name: &str) -> Vec<Entry> {
        let key = name_key(namespace, name);
        self.dependencies.note(Subject::Overloads(key), self.env, self.base);
        let own = self.env.with_key(key).map(|(_, binding)| binding).filter(|binding| binding.name == name);
        own.chain(self.env.built_in(namespace, name)).map(|binding| binding.entry.clone()).collect()
    }

    /// Every meaning that a qualified name has had in its module, last first. The path must have been looked up.
    pub(super) fn member_overloads(&mut self, namespace: Namespace, modules: &[IdentId], name: IdentId) -> Vec<Entry> {
        let item = self.item;
        let (Some(&first), Some(&last)) = (modules.first(), modules.last()) else { return Vec::new() };
        // The shadowed members are no part of the path's own dependency.
        self.find(Namespace::Module, &item[first]);
        let Some(Entry::Module(module)) = self.typing.meanings.get(last) else { return Vec::new() };
        let members = module.kind.signature().into_iter().flat_map(|signature| signature.members().iter().rev());
        let named = members.filter(|member| member.namespace == namespace && member.name == item[name]);
        named.map(|member| member.entry.clone()).collect()
    }

    pub(super) fn lookup(
        &mut self,
        namespace: Namespace,
        modules: &[IdentId],
        name: IdentId,
    ) -> Result<Entry, Missing> {
        let item = self.item;
        let Some(&first) = modules.first() else {
            let found = self.find(namespace, &item[name]).map(|binding| binding.entry.clone());
            return found.or_else(|| self.maybe_opened()).ok_or(Missing(0));
        };
        let key = name_key(Namespace::Module, &item[first]);
        let height = self.env.with_key(key).next().map(|(height, _)| height);
        match height {
            None => self.dependencies.insert(Subject::Name(key), 0),
            Some(height) if height <= self.base => {
                let path = modules.iter().chain([&name]).map(|&id| item[id].clone()).collect();
                self.dependencies.note(Subject::Member(Box::new((namespace, path))), self.env, self.base);
            }
            Some(_) => {}
        }
        let Some(mut current) = self.env.get(Namespace::Module, &item[first]) else {
            return self.maybe_opened().ok_or(Missing(0));
        };
        for (index, &module) in modules.iter().enumerate() {
            self.typing.meanings.insert(module, current.entry.clone());
            let (namespace, next) = modules.get(index + 1).map_or((namespace, name), |&next| (Namespace::Module, next));
            current = match (member(current, namespace, &item[next]), current.module_kind()) {
                (Some(found), _) => found,
                (None, Some(ModuleKind::Structure(signature))) if signature.is_incomplete() => {
                    return Ok(Entry::Unknown);
                }
                (None, None | Some(ModuleKind::Unknown)) => return Ok(Entry::Unknown),
                (None, _) if height.is_none() => return self.maybe_opened().ok_or(Missing(index + 1)),
                (None, _) => return Err(Missing(index + 1)),
            };
        }
        Ok(current.entry.clone())
    }

    /// The name is the library's, and an unknown module is open that may have one like it, as `Core` has a `List.map`.
    pub(super) fn may_be_shadowed(&mut self, expr: ExprId) -> bool {
        let Expr::Var(path) = &self.item[expr] else { return false };
        let origin = self.typing.meanings.get(path.name).and_then(Entry::origin);
        origin.is_some_and(|origin| library::locate(origin).is_some()) && self.maybe_opened().is_some()
    }

    /// An unknown module is open, so any name might be one of its members.
    fn maybe_opened(&mut self) -> Option<Entry> {
        self.find(Namespace::Module, Binding::UNKNOWN_MEMBERS).map(|_| Entry::Unknown)
    }

    /// The meaning of a path. It is `Unknown`, and reported, if there is none.
    pub(crate) fn resolve(&mut self, namespace: Namespace, path: &Path) -> Entry {
        let found = self.lookup(namespace, &path.modules, path.name);
        self.settle_lookup(namespace, &path.modules, path.name, found, None)
    }

    pub(super) fn settle_lookup(
        &mut self,
        namespace: Namespace,
        modules: &[IdentId],
        name: IdentId,
        found: Result<Entry, Missing>,
        owner: Option<TyCon>,
    ) -> Entry {
        match found {
            Ok(entry) => {
                self.typing.meanings.insert(name, entry.clone());
                entry
            }
            // A name that is missing from the text has its syntax error.
            Err(_) if self.item[name].is_empty() => Entry::Unknown,
            Err(Missing(known)) => {
                let (namespace, missing) = modules.get(known).map_or((namespace, name), |&id| (Namespace::Module, id));
                let path: Vec<Name> =
                    modules[..known].iter().chain([&missing]).map(|&id| self.item[id].clone()).collect();
                self.report(missing, ProblemKind::Unbound { namespace, path, owner });
                Entry::Unknown
            }
        }
    }

    /// The name of the `Stdlib` value that an expression is, if it is one of `names`.
    pub(super) fn stdlib_value(&mut self, expr: ExprId, names: &[&'static str]) -> Option<&'static str> {
        let Expr::Var(path) = &self.item[expr] else { return None };
        let name = *names.iter().find(|&&name| self.item[path.name] == name)?;
        let origin = self.lookup(Namespace::Value, &path.modules, path.name).ok()?.origin()?;
        let is_stdlib =
            self.env.has_stdlib && library::stdlib().get(Namespace::Value, name)?.entry.origin() == Some(origin);
        is_stdlib.then_some(name)
    }

    /// The constructors or fields of a type, as far as it is known yet.
    pub(crate) fn declaration_of(&mut self, mut ty: Ty) -> Option<Arc<TypeDecl>> {
        loop {
            ty = self.store.find(ty);
            let declaration = self.env.facts.declaration(self.store.head(ty)?.con()?);
            match declaration {
                Some(declaration) if !declaration.is_abstract() => return Some(declaration),
                _ => ty = self.store.expand_once(ty)?,
            }
        }
    }

    /// An error hides the type, which may have constructors or fields that are not in scope.
    pub(super) fn is_error(&mut self, ty: Ty) -> bool {
        let ty = self.store.expand(ty);
        matches!(self.store.view(ty), View::Error)
    }

    /// What the guiding run took a name to mean.
    pub(super) fn guided(&self, name: IdentId) -> Option<Entry> {
        self.options.guide?.meanings.get(name).cloned()
    }
}
