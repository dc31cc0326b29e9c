//! Declarations: the items of a file or a structure.

use super::Checker;
use crate::ProblemKind;
use crate::env::{Binding, Entry};
use tacit_hir::{Decl, IdentId, Namespace, Path};

impl Checker<'_> {
    /// Brings what it declares into scope.
    pub(crate) fn decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Missing(names) => self.bind_unknown(names),
            Decl::Let(group) => self.with_open_type_vars(|this| this.let_group(group, true)),
            Decl::Expr(expr) => self.with_open_type_vars(|this| this.statement(*expr)),
            Decl::Types(group) => self.type_group(group),
            Decl::Exception(constructor) => self.exception(constructor),
            Decl::ExceptionAlias { name, target } => self.exception_alias(*name, target),
            Decl::External { name, ty, .. } => {
                let scheme = self.written_scheme(*ty);
                self.bind_value(*name, &scheme);
            }
            Decl::Module { name, module } => self.module_decl(*name, *module),
            Decl::ModuleType { name, ty } => self.module_type_decl(*name, *ty),
            Decl::Open(module) => self.open(*module),
            Decl::Include(module) => self.include(*module),
            Decl::Attribute { .. } => {}
        }
    }

    pub(crate) fn bind_unknown(&mut self, names: &[(Namespace, IdentId)]) {
        for &(namespace, name) in names {
            self.define(name);
            self.bind(name, Binding::new(namespace, self.item[name].clone(), Entry::Unknown));
        }
    }

    fn exception_alias(&mut self, name: IdentId, target: &Path) {
        match self.resolve(Namespace::Constructor, target) {
            Entry::Constructor(constructor) if constructor.is_exception() => {
                let mut decl = constructor.decl().clone();
                (decl.name, decl.origin) = (self.item[name].clone(), self.define(name));
                return self.bind(name, Binding::of_exception(decl));
            }
            Entry::Unknown => {}
            _ => self.report(target.name, ProblemKind::NotAnException),
        }
        self.bind_unknown(&[(Namespace::Constructor, name)]);
    }
}
