//! Declarations and modules.

use super::binding::Within;
use super::operator::Operator;
use super::scope::{Functor, Key, Members, Scope};
use super::{Compiler, Goal, Meaning, Operand, Unit};
use crate::machine::Op;
use std::mem::replace;
use std::rc::Rc;
use tacit_hir::{Decl, IdentId, ModExpr, ModExprId, Namespace, Path};

/// Functors that apply functors can double the code at each step.
const MAX_APPLICATIONS: usize = 20_000;

impl Compiler<'_> {
    /// Binds what the declaration defines or opens, and gives what it defines.
    pub(super) fn decl(&mut self, unit: &Unit, decl: &Decl, within: Within) -> Vec<(Key, Meaning)> {
        let defined = match within {
            Within::TopLevel => self.with_temporaries(|this| this.definitions(unit, decl, within)),
            _ => self.definitions(unit, decl, within),
        };
        self.bind_all(defined.iter().cloned());
        if matches!(decl, Decl::Open(_)) { Vec::new() } else { defined }
    }

    fn definitions(&mut self, unit: &Unit, decl: &Decl, within: Within) -> Vec<(Key, Meaning)> {
        let one = |namespace, name: &IdentId, meaning| vec![((namespace, unit.item[*name].clone()), meaning)];
        match decl {
            Decl::Missing(_) | Decl::Types(_) | Decl::ModuleType { .. } | Decl::Attribute { .. } => Vec::new(),
            Decl::Let(group) => self.let_group(unit, group, within),
            Decl::Expr(expr) if within != Within::TopLevel => {
                self.expr(unit, *expr, Goal::Discard);
                Vec::new()
            }
            Decl::Expr(expr) => {
                let from = self.operand(unit, Operand::Expr(*expr));
                self.emit(Op::SetGlobal { from, index: self.program.last_value });
                Vec::new()
            }
            Decl::Exception(constructor) => {
                let name =
                    self.runtime.heap.string(format!("{}{}", self.prefix, unit.item[constructor.name]).as_bytes());
                let name = self.operand(unit, Operand::Constant(name));
                self.emit(Op::NewException { to: name, name });
                one(Namespace::Constructor, &constructor.name, Meaning::Value(self.keep(name, within)))
            }
            Decl::ExceptionAlias { name, target } => {
                one(Namespace::Constructor, name, self.resolve(unit, Namespace::Constructor, target))
            }
            Decl::External { name, primitive, .. } => match Operator::named(primitive) {
                Some(operator) if unit.is_library() => one(Namespace::Value, name, Meaning::Operator(operator)),
                _ => {
                    let message = format!("`external` cannot be run: Tacit has no code for \"{primitive}\".");
                    self.at(unit.place(*name), |this| this.refuse("unsupported", message));
                    Vec::new()
                }
            },
            Decl::Module { name, module } => {
                let prefix = format!("{}{}.", self.prefix, unit.item[*name]);
                let outer = replace(&mut self.prefix, prefix);
                let meaning = self.module(unit, *module, within);
                self.prefix = outer;
                one(Namespace::Module, name, meaning)
            }
            Decl::Open(module) | Decl::Include(module) => {
                // Signatures hide nothing until here, where a hidden name would shadow another.
                let Meaning::Structure(members) = self.module(unit, *module, within) else { return Vec::new() };
                let visible = members.iter().filter(|(key, _)| unit.exposes(*module, key));
                visible.map(|(key, meaning)| (key.clone(), meaning.clone())).collect()
            }
        }
    }

    /// For `M.(pattern)`, in which only constructors are looked up.
    pub(super) fn open_exceptions(&mut self, unit: &Unit, module: &Path) {
        if let Meaning::Structure(members) = self.resolve(unit, Namespace::Module, module) {
            let visible = members.iter().filter(|(key, _)| unit.path_exposes(module, key));
            self.bind_all(visible.map(|(key, meaning)| (key.clone(), meaning.clone())));
        }
    }

    pub(super) fn module(&mut self, unit: &Unit, id: ModExprId, within: Within) -> Meaning {
        crate::deeper(|| match &unit.item[id] {
            ModExpr::Missing => self.lacking("a module"),
            ModExpr::Path(path) => self.resolve(unit, Namespace::Module, path),
            ModExpr::Ascribed { module, .. } => self.module(unit, *module, within),
            ModExpr::Inline(decls) => self.structure(decls.iter().map(|decl| (unit, decl)), within),
            ModExpr::Items(_) => {
                let children = unit.children(id);
                self.structure(children.iter().map(|child| (child, &child.item.decl)), within)
            }
            ModExpr::Functor { param, body } => {
                let param = param.map(|(name, _)| unit.item[name].clone());
                let prefix =
                    format!("{}({}).", self.prefix.trim_end_matches('.'), param.as_deref().unwrap_or_default());
                let scope = self.program.scope.names.clone();
                Meaning::Functor(Rc::new(Functor { unit: unit.clone(), param, body: *body, scope, prefix }))
            }
            ModExpr::Apply { functor, arg } => {
                let arg = arg.map(|arg| self.module(unit, arg, within));
                match self.module(unit, *functor, within) {
                    Meaning::Functor(functor) => {
                        self.at(unit.place(id), |this| this.instantiate(&functor, arg, within))
                    }
                    _ => self.lacking("a functor"),
                }
            }
        })
    }

    fn structure<'a>(&mut self, decls: impl Iterator<Item = (&'a Unit, &'a Decl)>, within: Within) -> Meaning {
        let mark = self.program.scope.mark();
        let members: Members = decls.flat_map(|(unit, decl)| self.decl(unit, decl, within)).collect();
        self.program.scope.rewind(mark);
        Meaning::Structure(Rc::new(members))
    }

    fn instantiate(&mut self, functor: &Functor, arg: Option<Meaning>, within: Within) -> Meaning {
        self.applications += 1;
        if self.applications > MAX_APPLICATIONS {
            self.refuse(
                "limit",
                format!("This applies functors more than {MAX_APPLICATIONS} times, too often to run."),
            );
        }
        if self.refusal.is_some() {
            return Meaning::Structure(Rc::default());
        }
        let scope = replace(&mut self.program.scope, Scope::of(functor.scope.clone()));
        let prefix = replace(&mut self.prefix, functor.prefix.clone());
        self.bind_all(functor.param.clone().map(|name| (Namespace::Module, name)).zip(arg));
        let result = self.at(None, |this| this.module(&functor.unit, functor.body, within));
        (self.program.scope, self.prefix) = (scope, prefix);
        result
    }
}
