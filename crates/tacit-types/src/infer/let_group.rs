//! `let`, `let rec`, and generalisation.

use super::Checker;
use super::annotation::Universal;
use super::function::label_of;
use super::pattern::Variables;
use crate::env::{self, Entry, Local, Value};
use crate::ty::{Bound, Head, MAX_TYPE_SIZE, Scheme, Ty, deeper};
use crate::{Event, ProblemKind, Reason};
use smallvec::SmallVec;
use std::sync::Arc;
use tacit_hir::{Binding, Expr, ExprId, IdentId, Label, LetGroup, Namespace, Param, Pat, PatId, TypeExpr, TypeExprId};

/// A binding whose pattern is checked and whose value is not yet.
struct Started {
    ty: Ty,
    variables: Variables,
    universal: Option<Universal>,
    is_value_checked: bool,
}

impl Checker<'_> {
    /// Brings the group's names into scope: as local variables, or as the members of a structure.
    pub(super) fn let_group(&mut self, group: &LetGroup, is_member: bool) {
        self.solver.iter_mut().for_each(|solver| solver.enter_let());
        let started = self.scoped(|this| this.nested(|this| this.check_bindings(group, is_member)));
        let variables = || started.iter().flat_map(|started| &started.variables);
        if started.len() > 1 {
            self.report_duplicates(Namespace::Value, variables().map(|variable| variable.name));
        }
        let types: SmallVec<[Ty; 4]> = variables().map(|variable| variable.ty).collect();
        self.solver.iter_mut().for_each(|solver| solver.leave_let(&mut self.store, &types));
        let mut restricted = SmallVec::<[bool; 4]>::new();
        for (binding, started) in group.bindings.iter().zip(&started) {
            let is_computed = !self.is_value(binding.value);
            restricted.extend(started.variables.iter().map(|_| is_computed));
            if is_computed {
                self.store.lower_non_covariant(started.ty);
                self.solver.iter_mut().for_each(|solver| solver.restrict(&mut self.store, started.ty));
            }
            if let (Some(annotation), Some(universal)) = (&binding.annotation, &started.universal) {
                let general = self.store.generalise(started.ty, &[]);
                let instance =
                    self.store.at_level(self.store.level + 2, |store| store.instantiate(&general, &mut Vec::new()));
                self.equate(binding.value, instance, universal.rigid, Reason::Annotation { ty: annotation.ty });
            }
        }
        let bounds = self.solver.as_mut().map_or(Vec::new(), |solver| solver.bounds(&mut self.store, &types));
        for (index, variable) in variables().enumerate() {
            let bounds = bounds.get(index).map_or(&[][..], Vec::as_slice);
            let scheme = self.generalise(variable.name, variable.ty, bounds, restricted[index]);
            if is_member {
                self.bind_value(variable.name, &scheme);
            } else {
                self.bind_local(Local { binder: variable.name, ty: variable.ty, scheme: Some(scheme) });
            }
        }
    }

    /// A top-level expression is `let _ = e`.
    pub(super) fn statement(&mut self, expr: ExprId) {
        self.solver.iter_mut().for_each(|solver| solver.enter_let());
        let ty = self.nested(|this| this.infer(expr));
        self.solver.iter_mut().for_each(|solver| solver.leave_let(&mut self.store, &[ty]));
        if !self.is_value(expr) {
            self.store.lower_non_covariant(ty);
        }
        self.solver.iter_mut().for_each(|solver| _ = solver.bounds(&mut self.store, &[ty]));
        if self.store.snapshot(ty).written_size() > MAX_TYPE_SIZE {
            self.report(expr, ProblemKind::TypeTooLarge);
        }
    }

    pub(crate) fn bind_value(&mut self, name: IdentId, scheme: &Scheme) {
        let scheme = if self.store.level == 0 { self.close(scheme) } else { scheme.clone() };
        let value = Value { scheme, origin: self.define(name) };
        self.bind(name, env::Binding::new(Namespace::Value, self.item[name].clone(), Entry::Value(Arc::new(value))));
    }

    fn generalise(&mut self, binder: IdentId, ty: Ty, bounds: &[Bound<Ty>], restricted: bool) -> Scheme {
        let mut scheme = self.store.generalise(ty, bounds);
        if self.store.level == 0 {
            scheme = self.close(&scheme);
        }
        if scheme.written_size() > MAX_TYPE_SIZE {
            self.report(binder, ProblemKind::TypeTooLarge);
            return Scheme::error();
        }
        if self.shows_steps() {
            self.record(|store| Event::Generalise {
                binder,
                before: store.snapshot(ty),
                scheme: store.resolve(&scheme),
                restricted,
            });
        }
        scheme
    }

    fn check_bindings(&mut self, group: &LetGroup, is_member: bool) -> SmallVec<[Started; 1]> {
        // OCaml reads a local `let` with a constructor in its pattern as a `match`.
        let value_first = !is_member && !group.recursive && group.bindings.len() == 1;
        let started: SmallVec<[Started; 1]> =
            group.bindings.iter().map(|binding| self.start(binding, value_first)).collect();
        if group.recursive {
            for (binding, started) in group.bindings.iter().zip(&started) {
                if binding.annotation.is_none() {
                    let outline = self.outline(binding.value);
                    self.equate(binding.pat, outline, started.ty, Reason::Binding { pat: binding.pat });
                }
                let scheme = started.universal.as_ref().map(|universal| &universal.scheme);
                for variable in &started.variables {
                    self.bind_local(Local { binder: variable.name, ty: variable.ty, scheme: scheme.cloned() });
                }
            }
        }
        for (binding, started) in group.bindings.iter().zip(&started).filter(|(_, started)| !started.is_value_checked) {
            match (&binding.annotation, &started.universal) {
                (Some(annotation), Some(universal)) if annotation.locally_abstract => self.scoped(|this| {
                    this.env.extend(&universal.types);
                    this.nested(|this| {
                        this.check(binding.value, universal.rigid, Reason::Annotation { ty: annotation.ty })
                    });
                }),
                (Some(annotation), _) => {
                    let copy = self.at(annotation.ty, |this| this.store.copy(started.ty, &|_| None));
                    self.check_argument(binding.value, copy, Reason::Annotation { ty: annotation.ty });
                }
                (None, _) => self.check(binding.value, started.ty, Reason::Binding { pat: binding.pat }),
            }
        }
        if group.recursive {
            let names: Vec<IdentId> =
                started.iter().flat_map(|started| &started.variables).map(|variable| variable.name).collect();
            self.check_recursion(group, &names);
        }
        started
    }

    fn start(&mut self, binding: &Binding, may_check_value: bool) -> Started {
        let mut reason = Reason::Binding { pat: binding.pat };
        let (ty, universal) = match &binding.annotation {
            None => (self.at(binding.pat, |this| this.store.var()), None),
            Some(annotation) => {
                reason = Reason::Annotation { ty: annotation.ty };
                if annotation.universals.is_empty() {
                    (self.type_expr(annotation.ty), None)
                } else {
                    let universal = self.universal(annotation);
                    (self.instantiate(&universal.scheme, &mut Vec::new()).0, Some(universal))
                }
            }
        };
        let is_value_checked = may_check_value && binding.annotation.is_none() && self.has_constructor(binding.pat);
        if is_value_checked {
            self.check(binding.value, ty, reason);
        }
        Started { ty, variables: self.whole_pattern(binding.pat, ty, reason), universal, is_value_checked }
    }

    fn has_constructor(&self, id: PatId) -> bool {
        let pat = &self.item[id];
        let mut found = matches!(pat, Pat::Constructor { path, .. } if self.item[path.name] != "()");
        pat.for_each_child(|child| found = found || deeper(|| self.has_constructor(child)));
        found
    }

    /// What the text alone says of a recursive value's type, so that its uses know its labels. With a solver, a branch
    /// says nothing of the whole.
    fn outline(&mut self, id: ExprId) -> Ty {
        if self.is_cut(id) || self.options.detached.contains(&id) {
            return self.store.var();
        }
        let is_exact = self.solver.is_none();
        self.at(id, |this| match &this.item[id] {
            Expr::Fun { params, result, body } if params.iter().all(|param| matches!(param, Param::Value { .. })) => {
                let result =
                    if let Some(written) = result { this.written_outline(*written) } else { this.outline(*body) };
                params.iter().rev().fold(result, |result, param| this.outline_arrow(label_of(param), result))
            }
            Expr::Function(arms) if is_exact && !arms.is_empty() => {
                let result = this.outline(arms[0].body);
                this.outline_arrow(&Label::None, result)
            }
            Expr::Let { body, .. } => this.outline(*body),
            Expr::Match { arms, .. } if is_exact && !arms.is_empty() => this.outline(arms[0].body),
            Expr::Try { body: first, .. } | Expr::If { then: first, .. } if is_exact => this.outline(*first),
            Expr::Sequence(steps) if !steps.is_empty() => this.outline(steps[steps.len() - 1]),
            Expr::Tuple(parts) => {
                let parts: Vec<Ty> = parts.iter().map(|&part| this.outline(part)).collect();
                this.store.app(Head::Tuple, &parts)
            }
            Expr::Annotated { ty, .. } => this.written_outline(*ty),
            _ => this.store.var(),
        })
    }

    fn outline_arrow(&mut self, label: &Label, result: Ty) -> Ty {
        let param = self.parameter_type(label);
        self.store.arrow(label, param, result)
    }

    fn written_outline(&mut self, id: TypeExprId) -> Ty {
        let (head, parts) = match &self.item[id] {
            TypeExpr::Arrow { label, result, .. } => {
                let result = self.at(id, |this| this.written_outline(*result));
                return self.outline_arrow(label, result);
            }
            TypeExpr::Tuple(parts) => (Head::Tuple, parts),
            TypeExpr::Named { path, args } => match self.lookup(Namespace::Type, &path.modules, path.name) {
                Ok(Entry::Type(decl)) if decl.con.arity() == args.len() => (Head::Con(decl.con.clone()), args),
                _ => return self.store.var(),
            },
            _ => return self.store.var(),
        };
        self.at(id, |this| {
            let parts: Vec<Ty> = parts.iter().map(|&part| this.written_outline(part)).collect();
            this.store.app(head, &parts)
        })
    }
}
