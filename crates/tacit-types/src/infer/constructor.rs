//! Constructors and lists, in expressions and in patterns.

use super::Checker;
use super::pattern::Variables;
use crate::env::{Constructor, Entry, TypeDecl};
use crate::ty::builtin::{EXN, LIST};
use crate::ty::{Head, Ty, TyCon};
use crate::{ProblemKind, Reason};
use tacit_hir::{Expr, ExprId, Item, Namespace, Node, Pat, PatId, Path};

/// The patterns for a constructor's arguments. One `_` stands for any number.
pub(super) fn pattern_arguments(item: &Item, arg: Option<PatId>, arity: usize) -> Vec<PatId> {
    match arg.map(|arg| (arg, &item[arg])) {
        None => Vec::new(),
        Some((_, Pat::Tuple(parts))) if arity > 1 => parts.to_vec(),
        Some((arg, Pat::Wildcard | Pat::Missing(_))) => vec![arg; arity],
        Some((arg, _)) => vec![arg],
    }
}

fn constructor_named(owner: &std::sync::Arc<TypeDecl>, name: &str) -> Option<Constructor> {
    let index = owner.constructors().iter().position(|constructor| constructor.name == name)?;
    Some(Constructor { owner: owner.clone(), index })
}

impl Checker<'_> {
    /// The expected type chooses among constructors of one name, even those out of scope.
    fn resolve_constructor(&mut self, path: &Path, expected: Ty) -> Option<Constructor> {
        let name = &self.item[path.name];
        let mut found = self.lookup(Namespace::Constructor, &path.modules, path.name);
        let owner = self.declaration_of(expected).filter(|owner| !owner.constructors().is_empty());
        if let Some(entry) = self.guided(path.name) {
            found = Ok(entry);
        } else if path.modules.is_empty() {
            let in_scope = if let Ok(Entry::Constructor(constructor)) = &found { Some(constructor) } else { None };
            let expanded = self.store.expand(expected);
            if let Some(owner) = &owner {
                if !in_scope.is_some_and(|constructor| constructor.owner.con.same_type(&owner.con))
                    && let Some(constructor) = constructor_named(owner, name)
                {
                    found = Ok(Entry::Constructor(constructor));
                }
            } else if self.store.head(expanded).is_some_and(|head| head.is(&EXN))
                && !in_scope.is_none_or(Constructor::is_exception)
            {
                let is_exception =
                    |entry: &Entry| matches!(entry, Entry::Constructor(constructor) if constructor.is_exception());
                found = self.overloads(Namespace::Constructor, name).into_iter().find(is_exception).map_or(found, Ok);
            }
        } else if let (Ok(Entry::Constructor(last)), Some(owner)) = (&found, &owner)
            && !last.owner.con.same_type(&owner.con)
        {
            let is_owned =
                |entry: &Entry| matches!(entry, Entry::Constructor(it) if it.owner.con.same_type(&owner.con));
            found = self
                .member_overloads(Namespace::Constructor, &path.modules, path.name)
                .into_iter()
                .find(is_owned)
                .map_or(found, Ok);
        }
        let owner = owner.map(|owner| owner.con.clone());
        if found.is_err() && self.is_error(expected) {
            return None;
        }
        match self.settle_lookup(Namespace::Constructor, &path.modules, path.name, found, owner) {
            Entry::Constructor(constructor) => {
                self.uses_unknown_constructor |= constructor.decl().is_unknown;
                Some(constructor).filter(|constructor| !constructor.decl().is_unknown)
            }
            _ => None,
        }
    }

    /// A declared type at fresh parameters, and those.
    pub(super) fn declared_type(&mut self, decl: &TypeDecl) -> (Ty, Vec<Ty>) {
        let params = self.store.vars(decl.con.arity());
        (self.store.app(Head::Con(decl.con.clone()), &params), params)
    }

    /// The type that a constructor builds, and those of its arguments.
    pub(super) fn constructor_instance(&mut self, constructor: &Constructor) -> (Ty, Vec<Ty>) {
        let (ty, mut params) = self.declared_type(&constructor.owner);
        (ty, constructor.decl().args.iter().map(|arg| self.store.instantiate(arg, &mut params)).collect())
    }

    pub(super) fn construct(
        &mut self,
        id: ExprId,
        path: &Path,
        arg: Option<ExprId>,
        expected: Ty,
        reason: Reason,
    ) -> Ty {
        let item = self.item;
        let Some(constructor) = self.resolve_constructor(path, expected) else {
            let error = self.store.error();
            arg.into_iter().for_each(|arg| _ = self.infer(arg));
            self.equate(id, error, expected, reason);
            return error;
        };
        if constructor.owner.private {
            self.report(id, ProblemKind::Private(constructor.owner.con.clone()));
        }
        let (ty, params) = self.constructor_instance(&constructor);
        let is_spread = |arg: ExprId| params.len() > 1 && !self.is_cut(arg);
        let args = match arg.as_ref().map(|arg| (arg, &item[*arg])) {
            Some((&arg, Expr::Tuple(parts))) if is_spread(arg) => parts,
            _ => arg.as_slice(),
        };
        self.shaped(id, ty, expected, reason, |this| {
            if args.len() != params.len() {
                let is_blank = |&arg: &ExprId| this.is_cut(arg) || matches!(item[arg], Expr::Missing | Expr::Hole);
                if params.is_empty() || !arg.as_ref().is_some_and(is_blank) {
                    let given =
                        if let Some(Expr::Tuple(parts)) = arg.map(|arg| &item[arg]) { parts.len() } else { args.len() };
                    this.report(id, ProblemKind::ConstructorArity { name: path.name, expected: params.len(), given });
                }
                return arg.into_iter().for_each(|arg| _ = this.infer(arg));
            }
            for (position, (&arg, &param)) in (0..).zip(args.iter().zip(&params)) {
                let reason = Reason::ConstructorArgument { constructor: path.name, position };
                match constructor.decl().inline {
                    Some(_) => this.inline_record(arg, param, reason),
                    None => this.check_argument(arg, param, reason),
                }
            }
            if let (Some(arg), 2..) = (arg, args.len()) {
                let tuple = this.store.app(Head::Tuple, &params);
                this.typing.exprs.insert(arg, tuple);
            }
        })
    }

    fn inline_record(&mut self, arg: ExprId, expected: Ty, reason: Reason) {
        if !matches!(self.item[arg], Expr::Record { .. } | Expr::Var(_) | Expr::Missing | Expr::Hole)
            && !self.is_cut(arg)
        {
            self.report(arg, ProblemKind::InlineRecordEscapes);
        }
        self.record_operand = Some(arg);
        self.check_exactly(arg, expected, reason);
    }

    /// The record of `C of {...}` may only be looked into, copied with `with`, or given back to a constructor.
    pub(super) fn leaks_inline_record(&self, id: ExprId, ty: Ty) -> bool {
        self.record_operand != Some(id) && self.store.head(ty).and_then(Head::con).is_some_and(TyCon::is_inline_record)
    }

    pub(super) fn constructor_pattern(
        &mut self,
        id: PatId,
        path: &Path,
        arg: Option<PatId>,
        expected: Ty,
        reason: Reason,
        variables: &mut Variables,
    ) -> Ty {
        let (ty, params) = match self.resolve_constructor(path, expected) {
            Some(constructor) => self.constructor_instance(&constructor),
            None => (self.store.error(), arg.iter().map(|_| self.store.error()).collect()),
        };
        let args = pattern_arguments(self.item, arg, params.len());
        let inner = |position| Reason::ConstructorArgument { constructor: path.name, position };
        self.shaped(id, ty, expected, reason, |this| match arg {
            _ if args.len() != params.len() => {
                let given =
                    if let Some(Pat::Tuple(parts)) = arg.map(|arg| &this.item[arg]) { parts.len() } else { args.len() };
                let error =
                    this.fail(id, ProblemKind::ConstructorArity { name: path.name, expected: params.len(), given });
                arg.into_iter().for_each(|arg| this.pattern(arg, error, inner(0), variables));
            }
            Some(arg) if params.len() > 1 => {
                let tuple = this.store.app(Head::Tuple, &params);
                if args[0] == arg {
                    return this.pattern(arg, tuple, inner(0), variables);
                }
                this.typing.pats.insert(arg, tuple);
                (0..)
                    .zip(args.iter().zip(&params))
                    .for_each(|(at, (&arg, &ty))| this.pattern(arg, ty, inner(at), variables));
            }
            _ => args.iter().zip(&params).for_each(|(&arg, &ty)| this.pattern(arg, ty, inner(0), variables)),
        })
    }

    /// The type of a list, of its head and of its tail. A program may declare `[]` and `::` itself, as `open List` does.
    fn list_instance(&mut self, is_empty: bool, expected: Ty) -> [Ty; 3] {
        let name = if is_empty { "[]" } else { "::" };
        let in_scope = match self.find(Namespace::Constructor, name).map(|binding| &binding.entry) {
            Some(Entry::Constructor(constructor)) if !constructor.owner.con.is(&LIST) => Some(constructor.clone()),
            _ => None,
        };
        let expanded = self.store.expand(expected);
        let is_ordinary = self.store.head(expanded).is_none_or(|head| head.is(&LIST));
        let known = if is_ordinary && in_scope.is_none() { None } else { self.declaration_of(expected) };
        let known = known.filter(|known| !in_scope.as_ref().is_some_and(|cons| cons.owner.con.same_type(&known.con)));
        let declared = known.and_then(|owner| constructor_named(&owner, name)).or(in_scope);
        match declared.map(|constructor| self.constructor_instance(&constructor)) {
            Some((ty, args)) if is_empty && args.is_empty() => return [ty; 3],
            Some((ty, args)) if !is_empty && args.len() == 2 => return [ty, args[0], args[1]],
            _ => {}
        }
        let element = self.store.var();
        [self.store.builtin(&LIST, &[element]), element, self.store.builtin(&LIST, &[element])]
    }

    pub(super) fn list(
        &mut self,
        id: ExprId,
        elements: &[ExprId],
        tail: Option<ExprId>,
        expected: Ty,
        reason: Reason,
    ) -> Ty {
        let ([list, head, rest], of) = (self.list_instance(elements.is_empty(), expected), Node::from(id));
        self.shaped(id, list, expected, reason, |this| {
            for (position, &element) in (0..).zip(elements) {
                this.check_argument(element, head, Reason::Element { of, position });
            }
            tail.into_iter().for_each(|tail| this.check(tail, rest, Reason::Tail { of }));
        })
    }

    pub(super) fn list_pattern(
        &mut self,
        id: PatId,
        elements: &[PatId],
        tail: Option<PatId>,
        expected: Ty,
        reason: Reason,
        variables: &mut Variables,
    ) -> Ty {
        let ([list, head, rest], of) = (self.list_instance(elements.is_empty(), expected), Node::from(id));
        self.shaped(id, list, expected, reason, |this| {
            for (position, &element) in (0..).zip(elements) {
                this.pattern(element, head, Reason::Element { of, position }, variables);
            }
            tail.into_iter().for_each(|tail| this.pattern(tail, rest, Reason::Tail { of }, variables));
        })
    }
}
