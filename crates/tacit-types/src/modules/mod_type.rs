//! Signatures. Each use of one makes its own types, under the current prefix.

use super::subst::{Remake, Replacement, Sharing};
use crate::env::{Binding, Entry, Module, ModuleKind};
use crate::infer::Checker;
use crate::ty::{deeper, fingerprint, variance};
use crate::{ProblemKind, SignatureFault, SignatureMismatch};
use std::sync::Arc;
use tacit_hir::{IdentId, ModType, ModTypeId, Namespace, Path, Spec, TypeExprId, TypeParam, WithConstraint};

impl Checker<'_> {
    /// A module type with no definition is taken to be any.
    pub(crate) fn module_type_decl(&mut self, name: IdentId, ty: Option<ModTypeId>) {
        let origin = self.define(name);
        let kind = ty.map_or(ModuleKind::Unknown, |ty| self.inside(name, |this| this.mod_type(ty)));
        let module = Arc::new(Module { kind, origin, identity: fingerprint(origin) });
        self.bind(name, Binding::new(Namespace::ModuleType, self.item[name].clone(), Entry::ModuleType(module)));
    }

    pub(crate) fn mod_type(&mut self, id: ModTypeId) -> ModuleKind {
        let item = self.item;
        deeper(|| match &item[id] {
            ModType::Missing => ModuleKind::Unknown,
            ModType::Path(path) => match self.resolve(Namespace::ModuleType, path) {
                Entry::ModuleType(module) => self.copy_module(&module.kind, Sharing::Nothing),
                _ => ModuleKind::Unknown,
            },
            ModType::Signature(specs) => self.gather_members(specs, |spec| matches!(spec, Spec::Open(_)), Self::spec),
            ModType::Functor { param, result } => self.functor(param, |this| this.mod_type(*result)),
            ModType::With { base, constraints } => {
                let base = self.mod_type(*base);
                constraints.iter().fold(base, |base, constraint| {
                    let constrained = match constraint {
                        WithConstraint::Type { path, params, ty, destructive } => {
                            self.with_type(&base, path, params, *ty, *destructive)
                        }
                        WithConstraint::Module { path, module, destructive } => {
                            self.with_module(&base, path, module, *destructive)
                        }
                    };
                    constrained.unwrap_or(base)
                })
            }
            ModType::Of(module) => {
                let kind = self.kind_of(*module);
                self.copy_module(&kind, Sharing::Nothing)
            }
        })
    }

    fn spec(&mut self, spec: &Spec) {
        match spec {
            Spec::Missing(names) => self.bind_unknown(names),
            Spec::Value { name, ty } => {
                let scheme = self.written_scheme(*ty);
                self.bind_value(*name, &scheme);
            }
            Spec::Types(group) => self.type_group(group),
            Spec::Exception(constructor) => self.exception(constructor),
            Spec::Module { name, ty } => {
                let (origin, kind) = (self.define(*name), self.inside(*name, |this| this.mod_type(*ty)));
                self.bind_module(*name, origin, kind);
            }
            Spec::ModuleAlias { name, target } => {
                let (origin, original) = (self.define(*name), self.module_at(target));
                let copy = |original: Arc<Module>| {
                    self.inside(*name, |this| this.copy_module(&original.kind, Sharing::Original))
                };
                let kind = original.map_or(ModuleKind::Unknown, copy);
                self.bind_module(*name, origin, kind);
            }
            Spec::ModuleType { name, ty } => self.module_type_decl(*name, *ty),
            Spec::Open(path) => self.open_path(path),
            Spec::Include(ty) => {
                let kind = self.mod_type(*ty);
                self.bind_members(*ty, &kind);
            }
        }
    }

    fn with_type(
        &mut self,
        base: &ModuleKind,
        path: &Path,
        params: &[TypeParam],
        ty: TypeExprId,
        destructive: bool,
    ) -> Option<ModuleKind> {
        let definition = self.with_params(params, |this, vars| this.type_over(vars, ty));
        let Entry::Type(decl) = self.member_of(base, Namespace::Type, path)?.entry else { return None };
        let con = &decl.con;
        let variances = variance::occurrences(&definition, params.len(), &Default::default());
        let fault = match &con.manifest {
            _ if con.arity() != params.len() => {
                Some(SignatureFault::Arity { provided: params.len(), required: con.arity() })
            }
            Some(required) if !self.are_equal(&definition, required) => {
                Some(SignatureFault::Type { provided: definition.clone(), required: required.clone() })
            }
            None if decl.is_abstract()
                && !variances.iter().zip(con.variances.iter()).all(|(given, wanted)| given.satisfies(*wanted)) =>
            {
                Some(SignatureFault::Definition)
            }
            _ => None,
        };
        if let Some(fault) = fault {
            let (namespace, required, names) = (Namespace::Type, Some(decl.origin), vec![self.item[path.name].clone()]);
            let mismatch = SignatureMismatch { namespace, path: names, fault, required, provided: None };
            self.report(path.name, ProblemKind::Signature(Box::new(mismatch)));
            return None;
        }
        let mut subst = self.subst();
        if destructive {
            subst.replace([(con.clone(), Replacement::Expansion(definition))]);
            subst.edits.insert(con.stamp, None);
        } else {
            subst.remake(con, Remake { path: con.path.clone(), manifest: Some(definition), equal_to: None, variances });
        }
        let constrained = self.relocate(subst, base, Sharing::Nothing);
        if !destructive
            && !decl.is_abstract()
            && let Entry::Type(new) = self.member_of(&constrained, Namespace::Type, path)?.entry
            && !self.repeats_original(&new)
        {
            self.report(path.name, ProblemKind::WrongReexport);
        }
        Some(constrained)
    }

    fn with_module(&mut self, base: &ModuleKind, path: &Path, target: &Path, destructive: bool) -> Option<ModuleKind> {
        let actual = self.module_at(target)?;
        let Entry::Module(old) = self.member_of(base, Namespace::Module, path)?.entry else { return None };
        let prefix = format!("{}{}.", self.env.prefix, self.item.path_text(path));
        let kind = if destructive {
            actual.kind.clone()
        } else {
            self.under(prefix, |this| this.copy_module(&actual.kind, Sharing::Original))
        };
        let mut subst = self.subst();
        subst.replace(self.match_module(target.name, &kind, &old.kind)?);
        let new = Module { kind, origin: old.origin, identity: actual.identity };
        subst.edits.insert(old.identity, (!destructive).then(|| Binding::of_module(self.item[path.name].clone(), new)));
        Some(self.relocate(subst, base, Sharing::Nothing))
    }
}
