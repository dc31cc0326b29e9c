//! Copying declarations and modules, with their type constructors replaced or made anew.

use super::application::{Application, ModuleId, Renaming};
use crate::env::{Binding, ConstructorDecl, DeclShape, Entry, FieldDecl, Functor, Module, ModuleKind, TypeDecl, Value};
use crate::infer::Checker;
use crate::ty::{ConData, Head, Scheme, Stamp, TyCon, Variance, deeper, fingerprint};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use tacit_hir::Name;

/// Modules can double from line to line. Past this many parts copied, the item is over its budget.
const MAX_WORK: usize = 200_000;

/// A constructor to make in place of another.
pub(crate) struct Remake {
    pub(crate) path: Name,
    /// Over the old constructors.
    pub(crate) manifest: Option<Scheme>,
    /// What it abbreviates if it has no manifest.
    pub(crate) equal_to: Option<TyCon>,
    pub(crate) variances: Vec<Variance>,
}

#[derive(Clone, Hash)]
pub(super) enum Replacement {
    Con(TyCon),
    /// Over the constructor's parameters.
    Expansion(Scheme),
}

/// What the types of a copied module are equal to, where they abbreviate nothing.
#[derive(Clone, Copy)]
pub(super) enum Sharing<'a> {
    Nothing,
    /// Those of the original: `module N = M`.
    Original,
    /// Those of each application that is this module, which prints as `path`.
    Application {
        module: &'a ModuleId,
        path: &'a str,
    },
}

pub(crate) struct Subst {
    seed: u64,
    scope: u32,
    pending: FxHashMap<Stamp, Remake>,
    done: FxHashMap<Stamp, Option<Replacement>>,
    /// Types that have no name outside their module, so their abbreviations are expanded.
    hidden: FxHashSet<Stamp>,
    /// Members to leave out or to exchange: types by stamp, modules by identity.
    pub(super) edits: FxHashMap<u64, Option<Binding>>,
    pub(super) modules: Renaming,
    keeps_identities: bool,
    declared: Vec<Arc<TypeDecl>>,
    work: usize,
}

impl Subst {
    /// The seed must tell this substitution from every other.
    pub(crate) fn new(seed: u64, scope: u32) -> Subst {
        let (pending, done, hidden, edits, modules, declared) = Default::default();
        Subst { seed, scope, pending, done, hidden, edits, modules, keeps_identities: false, declared, work: 0 }
    }

    pub(crate) fn remake(&mut self, con: &TyCon, remake: Remake) {
        self.seed = fingerprint((self.seed, &remake.path, &remake.manifest));
        self.pending.insert(con.stamp, remake);
    }

    pub(super) fn replace(&mut self, pairs: impl IntoIterator<Item = (TyCon, Replacement)>) {
        for (con, replacement) in pairs {
            let replacement = match &replacement {
                Replacement::Con(given) if self.hidden.contains(&given.stamp) => self.con(given).unwrap_or(replacement),
                _ => replacement,
            };
            self.seed = fingerprint((self.seed, &replacement));
            self.done.insert(con.stamp, Some(replacement));
        }
    }

    pub(super) fn hide(&mut self, kind: &ModuleKind) {
        for member in kind.signature().iter().flat_map(|signature| signature.members()) {
            match &member.entry {
                Entry::Type(decl) => _ = self.hidden.insert(decl.con.stamp),
                Entry::Module(module) => deeper(|| self.hide(&module.kind)),
                _ => {}
            }
        }
    }

    /// A copy whose own types are new ones under `prefix`.
    pub(super) fn relocate(&mut self, kind: &ModuleKind, prefix: &str, sharing: Sharing<'_>) -> ModuleKind {
        self.keeps_identities = matches!(sharing, Sharing::Original);
        self.plan(kind, prefix, sharing);
        self.kind(kind)
    }

    fn plan(&mut self, kind: &ModuleKind, prefix: &str, sharing: Sharing<'_>) {
        if let ModuleKind::Functor(functor) = kind {
            if let Some((name, param)) = &functor.param {
                deeper(|| self.plan(param, &format!("{name}."), Sharing::Nothing));
            }
            deeper(|| self.plan(&functor.result, prefix, Sharing::Nothing));
        }
        for member in kind.signature().iter().flat_map(|signature| signature.members()) {
            let name = &member.name;
            match &member.entry {
                _ if !self.afford(1) => return,
                Entry::Type(decl) => {
                    self.plan_type(&decl.con, prefix, name, sharing);
                    for constructor in decl.constructors() {
                        let name = || format!("{name}.{}", constructor.name);
                        constructor
                            .inline
                            .iter()
                            .for_each(|inline| self.plan_type(&inline.con, prefix, &name(), sharing));
                    }
                }
                Entry::Constructor(constructor) if constructor.is_exception() => {
                    constructor
                        .decl()
                        .inline
                        .iter()
                        .for_each(|inline| self.plan_type(&inline.con, prefix, name, sharing));
                }
                Entry::Module(module) => deeper(|| self.plan(&module.kind, &format!("{prefix}{name}."), sharing)),
                Entry::ModuleType(module) => {
                    deeper(|| self.plan(&module.kind, &format!("{prefix}{name}."), Sharing::Nothing))
                }
                _ => {}
            }
        }
    }

    fn plan_type(&mut self, con: &TyCon, prefix: &str, name: &str, sharing: Sharing<'_>) {
        if self.pending.contains_key(&con.stamp) || matches!(self.done.get(&con.stamp), Some(Some(_))) {
            return;
        }
        let equal_to = match sharing {
            Sharing::Nothing => None,
            Sharing::Original => Some(con.clone()),
            Sharing::Application { module, path } => Some(
                Application { module: module.clone(), position: self.pending.len() }
                    .con(format!("{path}.{name}").into(), con),
            ),
        };
        let (path, manifest) = (format!("{prefix}{name}").into(), con.manifest.clone());
        self.pending.insert(con.stamp, Remake { path, manifest, equal_to, variances: con.variances.to_vec() });
    }

    fn afford(&mut self, work: usize) -> bool {
        self.work += work;
        self.work <= MAX_WORK
    }

    fn con(&mut self, con: &TyCon) -> Option<Replacement> {
        let replacement = if let Some(Remake { path, manifest, equal_to, variances }) = self.pending.remove(&con.stamp)
        {
            let manifest =
                manifest.map(|manifest| deeper(|| self.scheme(&manifest))).or(equal_to.as_ref().map(Scheme::of_con));
            let stamp = fingerprint((self.seed, con.stamp, &path, &manifest));
            Some(Replacement::Con(TyCon::new(ConData {
                stamp,
                path,
                variances: variances.into(),
                manifest,
                scope: self.scope,
                application: None,
            })))
        } else if let Some(known) = self.done.get(&con.stamp) {
            return known.clone();
        } else if con.application.is_some() {
            self.modules.con(con).map(Replacement::Con)
        } else {
            // An abbreviation from outside keeps its name, unless what it stands for changes.
            let manifest = con.manifest.as_ref()?;
            let new = deeper(|| self.scheme(manifest));
            (new != *manifest || self.hidden.contains(&con.stamp)).then_some(Replacement::Expansion(new))
        };
        self.done.insert(con.stamp, replacement.clone());
        replacement
    }

    pub(super) fn scheme(&mut self, scheme: &Scheme) -> Scheme {
        if scheme.heads().filter_map(Head::con).all(|con| self.con(con).is_none()) {
            return scheme.clone();
        }
        let copy = scheme.rebuild(
            |builder, id| builder.var(id),
            |builder, head, args| match head.con().and_then(|con| self.con(con)) {
                Some(Replacement::Con(con)) => builder.app(Head::Con(con), args),
                Some(Replacement::Expansion(expansion)) if self.afford(expansion.size()) => {
                    builder.graft(&expansion, args)
                }
                _ => builder.app(head.clone(), args),
            },
        );
        if self.afford(scheme.size()) { copy } else { Scheme::error() }
    }

    pub(crate) fn decl(&mut self, decl: &TypeDecl) -> Arc<TypeDecl> {
        let shape = match &decl.shape {
            DeclShape::Abstract => DeclShape::Abstract,
            DeclShape::Variant(cases) => DeclShape::Variant(cases.iter().map(|case| self.constructor(case)).collect()),
            DeclShape::Record(fields) => DeclShape::Record(
                fields.iter().map(|field| FieldDecl { ty: self.scheme(&field.ty), ..field.clone() }).collect(),
            ),
        };
        let con = if let Some(Replacement::Con(con)) = self.con(&decl.con) { con } else { decl.con.clone() };
        let copy = Arc::new(TypeDecl { con, shape, ..*decl });
        self.declared.push(copy.clone());
        copy
    }

    pub(super) fn constructor(&mut self, decl: &ConstructorDecl) -> ConstructorDecl {
        let args = decl.args.iter().map(|arg| self.scheme(arg)).collect();
        ConstructorDecl {
            args,
            inline: decl.inline.as_ref().map(|inline| self.decl(inline)),
            name: decl.name.clone(),
            ..*decl
        }
    }

    fn kind(&mut self, kind: &ModuleKind) -> ModuleKind {
        deeper(|| match kind {
            ModuleKind::Functor(functor) => {
                let param = functor.param.as_ref().map(|(name, param)| (name.clone(), self.kind(param)));
                ModuleKind::Functor(Arc::new(Functor { param, result: self.kind(&functor.result), ..**functor }))
            }
            ModuleKind::Structure(signature) if self.afford(signature.members().len()) => {
                let mut members = Vec::with_capacity(signature.members().len());
                for member in signature.members().iter().filter(|member| !member.is_part_of_type()) {
                    self.member(member, &mut members);
                }
                ModuleKind::structure(members)
            }
            _ => ModuleKind::Unknown,
        })
    }

    fn member(&mut self, member: &Binding, members: &mut Vec<Binding>) {
        let name = member.name.clone();
        let edit = match &member.entry {
            Entry::Type(decl) => self.edits.get(&decl.con.stamp),
            Entry::Module(module) => self.edits.get(&module.identity),
            _ => None,
        };
        let entry = match (&member.entry, edit) {
            (_, Some(edit)) => return members.extend(edit.clone()),
            (Entry::Type(decl), _) => return members.extend(Binding::of_type(name, self.decl(decl))),
            (Entry::Constructor(constructor), _) => {
                return members.push(Binding::of_exception(self.constructor(constructor.decl())));
            }
            (Entry::Value(value), _) => {
                Entry::Value(Arc::new(Value { scheme: self.scheme(&value.scheme), origin: value.origin }))
            }
            (Entry::Module(module), _) => Entry::Module(self.module(module)),
            (Entry::ModuleType(module), _) => Entry::ModuleType(self.module(module)),
            (other, _) => other.clone(),
        };
        members.push(Binding::new(member.namespace, name, entry));
    }

    fn module(&mut self, module: &Module) -> Arc<Module> {
        let identity = if self.keeps_identities { module.identity } else { fingerprint((self.seed, module.identity)) };
        Arc::new(Module {
            kind: self.kind(&module.kind),
            origin: module.origin,
            identity: self.modules.get(module.identity).unwrap_or(identity),
        })
    }
}

impl Checker<'_> {
    pub(super) fn subst(&mut self) -> Subst {
        Subst::new(self.seed(), self.scope)
    }

    /// Takes on the types that a substitution made, and pays for its work.
    pub(crate) fn adopt(&mut self, subst: Subst) {
        self.store.spend(subst.work * 64);
        if subst.work > MAX_WORK {
            self.store.exhaust();
        }
        self.declare(subst.declared);
    }

    /// A copy at the current prefix.
    pub(super) fn relocate(&mut self, mut subst: Subst, kind: &ModuleKind, sharing: Sharing<'_>) -> ModuleKind {
        if self.store.is_exhausted() {
            return ModuleKind::Unknown;
        }
        let copy = subst.relocate(kind, &self.env.prefix, sharing);
        self.adopt(subst);
        copy
    }

    pub(super) fn copy_module(&mut self, kind: &ModuleKind, sharing: Sharing<'_>) -> ModuleKind {
        let subst = self.subst();
        self.relocate(subst, kind, sharing)
    }
}
