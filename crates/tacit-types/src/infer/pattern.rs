//! Patterns. They give equations at every level.

use super::Checker;
use super::expr::literal_type;
use crate::env::{Binding, Entry, Local};
use crate::ty::builtin::{ARRAY, CHAR, EXN, LAZY};
use crate::ty::{Head, Ty};
use crate::{Assumed, ProblemKind, Reason};
use smallvec::SmallVec;
use tacit_hir::{IdentId, Namespace, Pat, PatId};

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) name: IdentId,
    pub(super) ty: Ty,
    /// Bound by `as`, so its type may have variables of its own.
    is_alias: bool,
}

pub(super) type Variables = SmallVec<[Variable; 4]>;

impl Checker<'_> {
    /// Checks a pattern, and gives its variables without bringing them into scope.
    pub(super) fn whole_pattern(&mut self, id: PatId, expected: Ty, reason: Reason) -> Variables {
        let mut variables = Variables::new();
        self.pattern(id, expected, reason, &mut variables);
        self.report_duplicates(Namespace::Value, variables.iter().map(|variable| variable.name));
        variables
    }

    /// The pattern of a `match` arm, which may catch exceptions.
    pub(super) fn arm_pattern(&mut self, id: PatId, expected: Ty, reason: Reason) -> Variables {
        let item = self.item;
        let variables = match &item[id] {
            Pat::Exception(inner) => {
                let exn = self.store.builtin(&EXN, &[]);
                self.whole_pattern(*inner, exn, Reason::Handler)
            }
            Pat::Or(alternatives) if alternatives.iter().any(|&pat| matches!(item[pat], Pat::Exception(_))) => {
                self.alternatives(alternatives, |this, pat| this.arm_pattern(pat, expected, reason))
            }
            _ => return self.whole_pattern(id, expected, reason),
        };
        self.typing.pats.insert(id, expected);
        variables
    }

    pub(super) fn bind_pattern(&mut self, id: PatId, expected: Ty, reason: Reason) {
        let variables = self.whole_pattern(id, expected, reason);
        self.bind_variables(&variables, false);
    }

    pub(super) fn bind_variables(&mut self, variables: &[Variable], generalise: bool) {
        for &Variable { name, ty, is_alias } in variables {
            let is_general = (generalise || is_alias) && self.store.level_of(ty) > self.store.level;
            let scheme = is_general.then(|| self.store.generalise(ty, &[]));
            self.bind_local(Local { binder: name, ty, scheme });
        }
    }

    pub(super) fn bind_local(&mut self, local: Local) {
        let name = local.binder;
        self.solver.iter_mut().for_each(|solver| solver.local_bound(&mut self.store, &local));
        if self.shows_steps()
            && let Some(log) = self.typing.log.as_mut().filter(|_| local.scheme.is_none())
        {
            log.assumptions.push(Assumed { name, ty: local.ty, scope: log.events.len()..usize::MAX });
        }
        // An unsupported pattern may bind a module.
        let is_module = self.item[name].starts_with(|first: char| first.is_ascii_uppercase());
        let (namespace, entry) =
            if is_module { (Namespace::Module, Entry::Unknown) } else { (Namespace::Value, Entry::Local(local)) };
        self.bind(name, Binding::new(namespace, self.item[name].clone(), entry));
    }

    pub(super) fn pattern(&mut self, id: PatId, expected: Ty, reason: Reason, variables: &mut Variables) {
        // A pattern that is cut still binds its variables.
        let own = if self.is_cut(id) { self.store.var() } else { expected };
        let ty = self.at(id, |this| this.pattern_parts(id, own, reason, variables));
        self.defer(id.into(), ty, expected, reason);
        self.typing.pats.insert(id, ty);
    }

    fn pattern_parts(&mut self, id: PatId, expected: Ty, reason: Reason, variables: &mut Variables) -> Ty {
        let item = self.item;
        let found = match &item[id] {
            Pat::Missing(names) => {
                let ty = self.store.error();
                variables.extend(names.iter().map(|&name| Variable { name, ty, is_alias: false }));
                ty
            }
            Pat::Wildcard => return expected,
            Pat::Var(name) => {
                variables.push(Variable { name: *name, ty: expected, is_alias: false });
                return expected;
            }
            Pat::Literal(literal) => self.store.builtin(literal_type(literal), &[]),
            Pat::Range(..) => self.store.builtin(&CHAR, &[]),
            Pat::Constructor { path, arg } => {
                return self.constructor_pattern(id, path, *arg, expected, reason, variables);
            }
            Pat::Tuple(parts) => {
                let types = self.store.vars(parts.len());
                let tuple = self.store.app(Head::Tuple, &types);
                return self.shaped(id, tuple, expected, reason, |this| {
                    for (position, (&part, &ty)) in (0..).zip(parts.iter().zip(&types)) {
                        this.pattern(part, ty, Reason::Component { of: id.into(), position }, variables);
                    }
                });
            }
            Pat::List(elements) => return self.list_pattern(id, elements, None, expected, reason, variables),
            Pat::Cons { head, tail } => {
                return self.list_pattern(id, &[*head], Some(*tail), expected, reason, variables);
            }
            Pat::Array(elements) => {
                let ty = self.store.var();
                let array = self.store.builtin(&ARRAY, &[ty]);
                return self.shaped(id, array, expected, reason, |this| {
                    for (position, &element) in (0..).zip(elements) {
                        this.pattern(element, ty, Reason::Element { of: id.into(), position }, variables);
                    }
                });
            }
            Pat::Record(fields) => return self.record_pattern(id, fields, expected, reason, variables),
            Pat::Or(alternatives) => {
                variables
                    .extend(self.alternatives(alternatives, |this, pat| this.whole_pattern(pat, expected, reason)));
                return expected;
            }
            Pat::As { pat, name } => {
                self.pattern(*pat, expected, reason, variables);
                let ty = self.nested(|this| this.alias_type(*pat));
                variables.push(Variable { name: *name, ty, is_alias: true });
                return expected;
            }
            Pat::Annotated { pat, ty: written } => {
                let ty = self.type_expr(*written);
                // The variables get a copy, so that their uses do not rename what was written.
                let copy = self.at(*written, |this| this.store.copy(ty, &|_| None));
                self.equate(id, ty, expected, reason);
                self.pattern(*pat, copy, Reason::Annotation { ty: *written }, variables);
                return ty;
            }
            Pat::Lazy(inner) => {
                let ty = self.store.var();
                let lazy = self.store.builtin(&LAZY, &[ty]);
                let reason_inside = Reason::Component { of: id.into(), position: 0 };
                return self
                    .shaped(id, lazy, expected, reason, |this| this.pattern(*inner, ty, reason_inside, variables));
            }
            Pat::Exception(inner) => {
                let error = self.fail(id, ProblemKind::MisplacedExceptionPattern);
                self.pattern(*inner, error, Reason::Handler, variables);
                return error;
            }
            Pat::Open { module, pat } => {
                self.scoped(|this| {
                    this.open_path(module);
                    this.pattern(*pat, expected, reason, variables);
                });
                return expected;
            }
        };
        self.equate(id, found, expected, reason);
        found
    }

    /// Each alternative binds the same names at the same types. The first to bind a name is its binder.
    fn alternatives(
        &mut self,
        alternatives: &[PatId],
        mut check: impl FnMut(&mut Self, PatId) -> Variables,
    ) -> Variables {
        let item = self.item;
        let each: Vec<Variables> = alternatives.iter().map(|&pat| check(self, pat)).collect();
        let mut all = Variables::new();
        for variable in each.iter().flatten() {
            self.store.spend(all.len());
            match all.iter().find(|first| item[first.name] == item[variable.name]) {
                Some(&Variable { name: first, ty, .. }) => {
                    self.equate(variable.name, variable.ty, ty, Reason::Alternative { first });
                    self.typing.meanings.insert(variable.name, Entry::Local(Local { binder: first, ty, scheme: None }));
                }
                None if self.store.is_exhausted() => break,
                None => all.push(*variable),
            }
        }
        let is_short =
            |&(&pat, own): &(&PatId, &Variables)| own.len() < all.len() && !matches!(item[pat], Pat::Missing(_));
        if let Some((&pat, own)) = alternatives.iter().zip(&each).find(is_short)
            && let Some(absent) = all.iter().find(|wanted| own.iter().all(|have| item[have.name] != item[wanted.name]))
        {
            self.report(pat, ProblemKind::UnevenAlternatives(absent.name));
        }
        all
    }
}
