//! Module expressions. The types that one makes are named under the current prefix.

use super::application::ModuleId;
use super::subst::Sharing;
use crate::ProblemKind;
use crate::env::{Binding, Entry, Functor, Module, ModuleKind, Origin, member};
use crate::infer::Checker;
use crate::ty::{deeper, fingerprint};
use std::sync::Arc;
use tacit_hir::{Decl, FunctorParam, IdentId, ModExpr, ModExprId, Name, Namespace, Node, Path};

/// A module as an operand.
struct Operand {
    kind: ModuleKind,
    /// Its identity and text, if it is a path or an application of paths.
    name: Option<(ModuleId, String)>,
}

impl Checker<'_> {
    pub(crate) fn module_decl(&mut self, name: IdentId, module: ModExprId) {
        let origin = self.define(name);
        let kind = self.inside(name, |this| this.mod_expr(module));
        let aliased =
            if let ModExpr::Path(path) = &self.item[module] { self.typing.meanings.get(path.name) } else { None };
        let identity =
            if let Some(Entry::Module(original)) = aliased { original.identity } else { fingerprint(origin) };
        self.bind(name, Binding::of_module(self.item[name].clone(), Module { kind, origin, identity }));
    }

    pub(super) fn inside<T>(&mut self, module: IdentId, check: impl FnOnce(&mut Self) -> T) -> T {
        self.under(format!("{}{}.", self.env.prefix, self.item[module]), check)
    }

    pub(crate) fn open(&mut self, module: ModExprId) {
        let kind = self.operand(module).kind;
        self.bind_members(module, &kind);
    }

    pub(crate) fn open_path(&mut self, path: &Path) {
        let kind = self.named_module(path).kind;
        self.bind_members(path.name, &kind);
    }

    pub(crate) fn include(&mut self, module: ModExprId) {
        let kind = self.mod_expr(module);
        self.bind_members(module, &kind);
    }

    pub(super) fn bind_members(&mut self, node: impl Into<Node>, kind: &ModuleKind) {
        match kind {
            ModuleKind::Structure(_) if self.store.is_exhausted() => {}
            ModuleKind::Structure(signature) => {
                self.store.spend(signature.members().len() * 16);
                return self.env.extend(signature.members());
            }
            ModuleKind::Functor(_) => self.report(node, ProblemKind::NotAStructure),
            ModuleKind::Unknown => {}
        }
        self.env.push(Binding::unknown_members());
    }

    pub(super) fn module_at(&mut self, path: &Path) -> Option<Arc<Module>> {
        if let Entry::Module(module) = self.resolve(Namespace::Module, path) { Some(module) } else { None }
    }

    fn named_module(&mut self, path: &Path) -> Operand {
        match self.module_at(path) {
            Some(module) => Operand {
                kind: module.kind.clone(),
                name: Some((ModuleId::Named(module.identity), self.item.path_text(path))),
            },
            None => Operand { kind: ModuleKind::Unknown, name: None },
        }
    }

    /// A module whose types keep the names that they have.
    fn operand(&mut self, id: ModExprId) -> Operand {
        let operand = deeper(|| match &self.item[id] {
            ModExpr::Path(path) => self.named_module(path),
            ModExpr::Apply { functor, arg } => {
                let (function, argument) = (self.operand(*functor), arg.map(|arg| self.operand(arg)));
                self.apply_functor(function, argument, (*functor).into(), arg.unwrap_or(id).into())
            }
            _ => Operand { kind: self.mod_expr(id), name: None },
        });
        self.typing.modules.insert(id, operand.kind.clone());
        operand
    }

    pub(super) fn mod_expr(&mut self, id: ModExprId) -> ModuleKind {
        let item = self.item;
        let kind = deeper(|| match &item[id] {
            ModExpr::Missing => ModuleKind::Unknown,
            ModExpr::Path(path) => {
                let original = self.named_module(path).kind;
                self.copy_module(&original, Sharing::Original)
            }
            ModExpr::Items(items) => {
                self.share_weak_vars();
                ModuleKind::structure(self.bodies.check(items, self.env, self.base, self.dependencies))
            }
            ModExpr::Inline(decls) => self.gather_members(decls, |decl| matches!(decl, Decl::Open(_)), Self::decl),
            ModExpr::Functor { param, body } => self.functor(param, |this| this.mod_expr(*body)),
            ModExpr::Apply { .. } => self.operand(id).kind,
            ModExpr::Ascribed { module, ty } => {
                let provided = self.operand(*module).kind;
                let required = self.mod_type(*ty);
                self.match_module(*module, &provided, &required);
                required
            }
        });
        self.typing.modules.insert(id, kind.clone());
        kind
    }

    pub(super) fn kind_of(&mut self, module: ModExprId) -> ModuleKind {
        self.operand(module).kind
    }

    /// The structure of what `lines` declare, but for those that only open a module.
    pub(super) fn gather_members<T>(
        &mut self,
        lines: &[T],
        is_open: fn(&T) -> bool,
        check: fn(&mut Self, &T),
    ) -> ModuleKind {
        self.scoped(|this| {
            let mut members = Vec::new();
            for line in lines {
                let start = this.env.len();
                check(this, line);
                members.extend(this.env.since(start).filter(|_| !is_open(line)).cloned());
            }
            ModuleKind::structure(members)
        })
    }

    pub(super) fn functor(&mut self, param: &FunctorParam, result: impl FnOnce(&mut Self) -> ModuleKind) -> ModuleKind {
        self.scoped(|this| {
            let mut param_identity = 0;
            let param = param.map(|(binder, ty)| {
                let name: Name = this.item[binder].clone();
                let (origin, kind) = (this.define(binder), this.under(format!("{name}."), |this| this.mod_type(ty)));
                this.bind_module(binder, origin, kind.clone());
                param_identity = fingerprint(origin);
                (name, kind)
            });
            ModuleKind::Functor(Arc::new(Functor { param, result: result(this), param_identity }))
        })
    }

    pub(super) fn bind_module(&mut self, name: IdentId, origin: Origin, kind: ModuleKind) {
        self.bind(
            name,
            Binding::of_module(self.item[name].clone(), Module { kind, origin, identity: fingerprint(origin) }),
        );
    }

    fn apply_functor(
        &mut self,
        function: Operand,
        argument: Option<Operand>,
        function_node: Node,
        argument_node: Node,
    ) -> Operand {
        let unknown = Operand { kind: ModuleKind::Unknown, name: None };
        let ModuleKind::Functor(functor) = &function.kind else {
            if function.kind.signature().is_some() {
                self.report(function_node, ProblemKind::NotAFunctor);
            }
            return unknown;
        };
        let (mut subst, seed) = (self.subst(), self.seed());
        let empty = Operand { kind: ModuleKind::structure(Vec::new()), name: None };
        match (&functor.param, &argument) {
            (None, None) => {}
            (None, Some(_)) => self.report(argument_node, ProblemKind::WrongFunctorArgument),
            (Some((_, param)), argument) => {
                let argument = argument.as_ref().unwrap_or(&empty);
                let Some(pairs) = self.match_module(argument_node, &argument.kind, param) else { return unknown };
                if argument.name.is_none() {
                    subst.hide(&argument.kind);
                }
                subst.replace(pairs);
                let actual = argument.name.as_ref().map_or(ModuleId::Named(seed), |(module, _)| module.clone());
                subst.modules.insert(functor.param_identity, actual);
                subst.modules.insert_members(param, &argument.kind, seed);
            }
        }
        let names = function.name.zip(argument.and_then(|argument| argument.name));
        let name = names.map(|(function, argument)| {
            (ModuleId::Applied(Arc::new([function.0, argument.0])), format!("{}({})", function.1, argument.1))
        });
        subst.modules.insert_members(
            &functor.result,
            &ModuleKind::Unknown,
            name.as_ref().map_or(seed, |(module, _)| fingerprint(module)),
        );
        let sharing = name.as_ref().map_or(Sharing::Nothing, |(module, path)| Sharing::Application { module, path });
        Operand { kind: self.relocate(subst, &functor.result, sharing), name }
    }

    /// `F(A)(B).path`, in a written type.
    pub(crate) fn type_in_application(&mut self, functor: &Path, modules: &[Path], path: &Path) -> Entry {
        let item = self.item;
        let text: String = modules.iter().map(|module| format!("({})", item.path_text(module))).collect();
        let result = self.under(format!("{}{text}.", item.path_text(functor)), |this| {
            let function = this.named_module(functor);
            modules.iter().fold(function, |function, module| {
                let argument = this.named_module(module);
                this.apply_functor(function, Some(argument), functor.name.into(), module.name.into())
            })
        });
        self.member_of(&result.kind, Namespace::Type, path).map_or(Entry::Unknown, |found| found.entry)
    }

    /// The member at a path. It is reported if it is known to be missing.
    pub(super) fn member_of(&mut self, kind: &ModuleKind, namespace: Namespace, path: &Path) -> Option<Binding> {
        let mut current =
            Binding::of_module(Name::default(), Module { kind: kind.clone(), origin: Origin::PREDEFINED, identity: 0 });
        for (namespace, name) in path.modules.iter().map(|&id| (Namespace::Module, id)).chain([(namespace, path.name)])
        {
            let Some(found) = member(&current, namespace, &self.item[name]) else {
                current.module_kind()?.signature().filter(|signature| !signature.is_incomplete())?;
                self.report(name, ProblemKind::Unbound { namespace, path: vec![self.item[name].clone()], owner: None });
                return None;
            };
            self.typing.meanings.insert(name, found.entry.clone());
            current = found.clone();
        }
        Some(current)
    }
}
