//! Written types, and the type variables that they name.

use super::Checker;
use crate::env::{Binding, DeclShape, Entry, TypeDecl};
use crate::ty::builtin::OPTION;
use crate::ty::{ConData, Head, Scheme, Ty, TyCon};
use crate::{ProblemKind, Reason};
use std::sync::Arc;
use tacit_hir::{Annotation, IdentId, Label, Name, Namespace, TypeExpr, TypeExprId};

/// A name such as `'a` means one type throughout a definition, so only that definition generalises it.
#[derive(Clone, Default)]
pub(crate) struct TypeVars {
    named: Vec<(Name, Ty)>,
    /// The level of new variables; none in a type's declaration, which may use only its parameters.
    level: Option<u32>,
}

/// `'a. t` or `type a. t`
pub(super) struct Universal {
    pub(super) scheme: Scheme,
    /// The type with each quantified variable abstract, one level deeper than its definition.
    pub(super) rigid: Ty,
    /// What `type a.` brings into scope for the value.
    pub(super) types: Vec<Binding>,
}

impl Checker<'_> {
    /// Runs `check` with a new scope for type variables, one level deeper than the current one.
    pub(crate) fn with_open_type_vars<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.with_type_vars(TypeVars { named: Vec::new(), level: Some(self.store.level + 1) }, check)
    }

    /// Runs `check` with only these type variables.
    pub(super) fn with_parameters<T>(&mut self, named: Vec<(Name, Ty)>, check: impl FnOnce(&mut Self) -> T) -> T {
        self.with_type_vars(TypeVars { named, level: None }, check)
    }

    fn with_type_vars<T>(&mut self, type_vars: TypeVars, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.type_vars, type_vars);
        let result = check(self);
        self.type_vars = outer;
        result
    }

    /// The type of a `val` or an `external`, with all its variables quantified.
    pub(crate) fn written_scheme(&mut self, written: TypeExprId) -> Scheme {
        let ty = self.with_open_type_vars(|this| this.nested(|this| this.type_expr(written)));
        self.store.generalise(ty, &[])
    }

    pub(super) fn type_expr(&mut self, id: TypeExprId) -> Ty {
        self.at(id, |this| this.type_expr_parts(id))
    }

    fn type_expr_parts(&mut self, id: TypeExprId) -> Ty {
        let item = self.item;
        match &item[id] {
            TypeExpr::Missing => self.store.error(),
            TypeExpr::Wildcard if self.type_vars.level.is_some() => self.store.var(),
            TypeExpr::Wildcard => self.fail(id, ProblemKind::UnboundTypeVariable("_".into())),
            TypeExpr::Var(name) => self.type_variable(*name),
            TypeExpr::Arrow { label, param, result } => {
                let mut param = self.type_expr(*param);
                if let Label::Optional(_) = label {
                    param = self.store.builtin(&OPTION, &[param]);
                }
                let result = self.type_expr(*result);
                self.store.arrow(label, param, result)
            }
            TypeExpr::Tuple(parts) => {
                let parts: Vec<Ty> = parts.iter().map(|&part| self.type_expr(part)).collect();
                self.store.app(Head::Tuple, &parts)
            }
            TypeExpr::Named { path, args } => {
                let entry = self.resolve(Namespace::Type, path);
                self.named_type(id, path.name, &entry, args)
            }
            TypeExpr::Applied { functor, modules, path, args } => {
                let entry = self.type_in_application(functor, modules, path);
                self.named_type(id, path.name, &entry, args)
            }
            TypeExpr::Alias { ty, var } => {
                let found = self.type_expr(*ty);
                if self.type_vars.level.is_none() && self.type_vars.named.iter().all(|(name, _)| *name != item[*var]) {
                    self.type_vars.named.push((item[*var].clone(), found));
                }
                let var = self.type_variable(*var);
                self.equate(id, found, var, Reason::Annotation { ty: id });
                found
            }
        }
    }

    fn type_variable(&mut self, id: IdentId) -> Ty {
        let name = &self.item[id];
        self.store.spend(self.type_vars.named.len());
        if let Some((_, ty)) = self.type_vars.named.iter().rfind(|(known, _)| known == name) {
            return *ty;
        }
        let Some(level) = self.type_vars.level else {
            return self.fail(id, ProblemKind::UnboundTypeVariable(name.clone()));
        };
        let ty = self.store.named_var(name.clone(), level);
        if !self.store.is_exhausted() {
            self.type_vars.named.insert(0, (name.clone(), ty));
        }
        ty
    }

    fn named_type(&mut self, id: TypeExprId, name: IdentId, entry: &Entry, written: &[TypeExprId]) -> Ty {
        let mut args: Vec<Ty> = written.iter().map(|&arg| self.type_expr(arg)).collect();
        let Entry::Type(decl) = entry else { return self.store.error() };
        let expected = decl.con.arity();
        if expected > 1 && matches!(written, &[only] if matches!(self.item[only], TypeExpr::Wildcard)) {
            args.extend(self.store.vars(expected - 1));
        }
        if args.len() != expected {
            return self.fail(id, ProblemKind::TypeArity { name, expected, given: args.len() });
        }
        self.store.app(Head::Con(decl.con.clone()), &args)
    }

    /// A type equal only to itself, which may not leave the current level.
    pub(crate) fn rigid(&mut self, path: impl Into<Name>) -> TyCon {
        let (stamp, scope) = (self.seed(), self.store.level);
        TyCon::new(ConData {
            stamp,
            path: path.into(),
            variances: Vec::new().into(),
            manifest: None,
            scope,
            application: None,
        })
    }

    fn declare_rigid(&mut self, name: IdentId) -> TyCon {
        let con = self.rigid(self.item[name].clone());
        let decl = TypeDecl { con: con.clone(), shape: DeclShape::Abstract, private: false, origin: self.define(name) };
        self.bind(name, Binding::new(Namespace::Type, self.item[name].clone(), Entry::Type(Arc::new(decl))));
        con
    }

    /// A copy of `ty` with a new variable for each rigid type.
    fn loosen(&mut self, ty: Ty, rigids: &[TyCon]) -> Ty {
        let level = self.store.level;
        let vars: Vec<Ty> =
            rigids.iter().map(|con| self.store.named_var(con.path.trim_start_matches('\'').into(), level)).collect();
        self.store.copy(ty, &|head| rigids.iter().position(|con| head.is(con)).map(|index| vars[index]))
    }

    /// `fun (type a) -> ...`: `check` finds a type in which `a` is abstract, and outside it is a variable.
    pub(super) fn with_abstract_type(&mut self, name: IdentId, check: impl FnOnce(&mut Self, Ty)) -> Ty {
        self.solver.iter_mut().for_each(|solver| solver.enter_let());
        let (ty, con) = self.scoped(|this| {
            this.nested(|this| {
                let (ty, con) = (this.store.var(), this.declare_rigid(name));
                check(this, ty);
                (ty, con)
            })
        });
        self.solver.iter_mut().for_each(|solver| solver.leave_abstract_type(&mut self.store, ty));
        let loose = self.nested(|this| this.loosen(ty, &[con]));
        self.store.lower(loose, self.store.level);
        loose
    }

    pub(super) fn universal(&mut self, annotation: &Annotation) -> Universal {
        let (outer, base) = (self.store.level, self.env.len());
        let (rigid, loose) = self.nested(|this| {
            let mut rigids = Vec::new();
            for &name in &annotation.universals {
                if annotation.locally_abstract {
                    rigids.push(this.declare_rigid(name));
                } else {
                    let con = this.rigid(format!("'{}", this.item[name]));
                    this.type_vars.named.push((this.item[name].clone(), this.store.app(Head::Con(con.clone()), &[])));
                    rigids.push(con);
                }
            }
            let rigid = this.type_expr(annotation.ty);
            if !annotation.locally_abstract {
                this.type_vars.named.truncate(this.type_vars.named.len() - rigids.len());
            }
            this.store.free_vars(&[rigid]).into_iter().for_each(|var| this.store.lower(var, outer));
            (rigid, this.loosen(rigid, &rigids))
        });
        Universal { scheme: self.store.generalise(loose, &[]), rigid, types: self.env.split_off(base) }
    }
}
