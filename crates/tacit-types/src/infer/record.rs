//! Records, and which record a field's name means.

use super::Checker;
use super::pattern::Variables;
use crate::env::{Entry, Field, TypeDecl};
use crate::ty::Ty;
use crate::ty::builtin::UNIT;
use crate::{ProblemKind, Reason};
use std::sync::Arc;
use tacit_hir::{ExprId, FieldInit, FieldPat, IdentId, Namespace, PatId, Path};

fn field_named(owner: &Arc<TypeDecl>, name: &str) -> Option<Field> {
    let index = owner.fields().iter().position(|field| field.name == name)?;
    Some(Field { owner: owner.clone(), index })
}

impl Checker<'_> {
    fn record_of(&mut self, ty: Ty) -> Option<Arc<TypeDecl>> {
        self.declaration_of(ty).filter(|decl| !decl.fields().is_empty())
    }

    /// The record that these fields, written together, belong to, and each one's position in it. A known type decides.
    /// Otherwise it is the latest record that has them all, and no others if the list `is_complete`.
    fn resolve_fields(
        &mut self,
        paths: &[&Path],
        known: Option<Arc<TypeDecl>>,
        is_complete: bool,
    ) -> Option<(Arc<TypeDecl>, Vec<Option<usize>>)> {
        let item = self.item;
        let qualifier = paths.iter().map(|path| &path.modules[..]).find(|modules| !modules.is_empty()).unwrap_or(&[]);
        let mut owner = known.clone();
        let mut fields = Vec::new();
        for path in paths {
            let (name, modules) = (&item[path.name], if path.modules.is_empty() { qualifier } else { &path.modules });
            let mut found = self.lookup(Namespace::Field, modules, path.name);
            let own = owner.as_ref().and_then(|owner| field_named(owner, name));
            match (self.guided(path.name), own) {
                (Some(entry), _) => found = Ok(entry),
                (None, Some(own)) => {
                    let is_own = |entry: &Entry| matches!(entry, Entry::Field(field) if field.owner.con.same_type(&own.owner.con));
                    let is_chosen = match modules {
                        _ if found.as_ref().is_ok_and(is_own) => false,
                        [] => known.is_some() || found.is_ok(),
                        _ => self.member_overloads(Namespace::Field, modules, path.name).iter().any(is_own),
                    };
                    if is_chosen {
                        found = Ok(Entry::Field(own));
                    }
                }
                (None, None) if owner.is_none() && modules.is_empty() && (is_complete || paths.len() > 1) => {
                    found = self.best_overload(name, paths, is_complete).map_or(found, |field| Ok(Entry::Field(field)));
                }
                (None, None) => {}
            }
            let expected = known.as_ref().map(|known| known.con.clone());
            let Entry::Field(field) = self.settle_lookup(Namespace::Field, modules, path.name, found, expected) else {
                fields.push(None);
                continue;
            };
            if fields.iter().all(Option::is_none) {
                owner = Some(field.owner.clone());
            }
            let expected = owner.as_ref().map(|owner| owner.con.clone()).filter(|con| !con.same_type(&field.owner.con));
            fields.push(expected.is_none().then_some(field.index));
            if let Some(expected) = expected {
                self.report(path.name, ProblemKind::ForeignField { found: field.owner.con.clone(), expected });
            }
        }
        self.report_duplicates(Namespace::Field, paths.iter().map(|path| path.name));
        owner.filter(|_| fields.iter().any(Option::is_some)).map(|owner| (owner, fields))
    }

    fn best_overload(&mut self, name: &str, paths: &[&Path], is_complete: bool) -> Option<Field> {
        let field = |entry| if let Entry::Field(field) = entry { Some(field) } else { None };
        let mut candidates: Vec<Field> = self.overloads(Namespace::Field, name).into_iter().map_while(field).collect();
        candidates.retain(|field| paths.iter().all(|path| field_named(&field.owner, &self.item[path.name]).is_some()));
        let exact = candidates.iter().find(|field| is_complete && field.owner.fields().len() == paths.len());
        exact.or(candidates.first()).cloned()
    }

    fn field_type(&mut self, owner: &TypeDecl, index: Option<usize>, params: &mut Vec<Ty>) -> Ty {
        match index {
            Some(index) => self.store.instantiate(&owner.fields()[index].ty, params),
            None => self.store.error(),
        }
    }

    pub(super) fn record_expr(
        &mut self,
        id: ExprId,
        base: Option<ExprId>,
        inits: &[FieldInit],
        expected: Ty,
        reason: Reason,
    ) -> Ty {
        self.record_operand = base;
        let base = base.map(|base| (base, self.infer(base)));
        let known = self.record_of(expected).or_else(|| self.record_of(base?.1));
        let paths: Vec<&Path> = inits.iter().map(|init| &init.field).collect();
        let Some((owner, indices)) = self.resolve_fields(&paths, known, base.is_none()) else {
            inits.iter().for_each(|init| _ = self.infer(init.value));
            let error = self.store.error();
            self.equate(id, error, expected, reason);
            return error;
        };
        if owner.private {
            self.report(id, ProblemKind::Private(owner.con.clone()));
        }
        let (ty, mut params) = self.declared_type(&owner);
        self.shaped(id, ty, expected, reason, |this| {
            let mut in_order: Vec<_> = indices.iter().copied().zip(inits).collect();
            in_order.sort_by_key(|(index, _)| *index);
            for &(index, init) in &in_order {
                let field = this.field_type(&owner, index, &mut params);
                this.check_argument(init.value, field, Reason::Field { field: init.field.name });
            }
            let is_unwritten =
                |index: &usize| in_order.binary_search_by_key(&Some(*index), |(index, _)| *index).is_err();
            let others: Vec<usize> = (0..owner.fields().len()).filter(is_unwritten).collect();
            match base {
                Some(base) => this.keep_fields(base, inits[0].field.name, &owner, &others, &mut params),
                None if others.is_empty() || indices.contains(&None) => {}
                None => {
                    let names = others.iter().map(|&index| owner.fields()[index].name.clone()).collect();
                    this.report(id, ProblemKind::MissingFields(names));
                }
            }
        })
    }

    /// `{ base with ... }` may change the record's parameters, as far as the kept fields allow.
    fn keep_fields(
        &mut self,
        (base, found): (ExprId, Ty),
        field: IdentId,
        owner: &TypeDecl,
        kept: &[usize],
        params: &mut Vec<Ty>,
    ) {
        let (old, mut old_params) = self.declared_type(owner);
        for &index in kept {
            let new = self.field_type(owner, Some(index), params);
            let old = self.field_type(owner, Some(index), &mut old_params);
            self.equate(base, old, new, Reason::Owner { field });
        }
        self.relate(base, found, old, Reason::Owner { field });
    }

    fn access(&mut self, record: ExprId, path: &Path) -> (Option<Field>, Ty) {
        self.record_operand = Some(record);
        let found = self.infer(record);
        if self.is_error(found) && self.lookup(Namespace::Field, &path.modules, path.name).is_err() {
            return (None, found);
        }
        let known = self.record_of(found);
        let Some((owner, indices)) = self.resolve_fields(&[path], known, false) else {
            return (None, self.store.error());
        };
        let (ty, mut params) = self.declared_type(&owner);
        self.relate(record, found, ty, Reason::Owner { field: path.name });
        let field = self.field_type(&owner, indices[0], &mut params);
        (indices[0].map(|index| Field { owner, index }), field)
    }

    pub(super) fn get_field(&mut self, record: ExprId, path: &Path) -> Ty {
        self.access(record, path).1
    }

    pub(super) fn set_field(&mut self, record: ExprId, path: &Path, value: ExprId) -> Ty {
        let (field, ty) = self.access(record, path);
        match field {
            Some(field) if !field.decl().mutable => {
                self.report(path.name, ProblemKind::ImmutableField(field.decl().origin))
            }
            Some(field) if field.owner.private => self.report(path.name, ProblemKind::Private(field.owner.con.clone())),
            _ => {}
        }
        self.check_argument(value, ty, Reason::Field { field: path.name });
        self.store.builtin(&UNIT, &[])
    }

    pub(super) fn record_pattern(
        &mut self,
        id: PatId,
        fields: &[FieldPat],
        expected: Ty,
        reason: Reason,
        variables: &mut Variables,
    ) -> Ty {
        let known = self.record_of(expected);
        let paths: Vec<&Path> = fields.iter().map(|field| &field.field).collect();
        let Some((owner, indices)) = self.resolve_fields(&paths, known, false) else {
            let error = self.store.error();
            fields.iter().for_each(|field| self.pattern(field.pat, error, reason, variables));
            self.equate(id, error, expected, reason);
            return error;
        };
        let (ty, mut params) = self.declared_type(&owner);
        self.shaped(id, ty, expected, reason, |this| {
            for (field, index) in fields.iter().zip(indices) {
                let ty = this.field_type(&owner, index, &mut params);
                this.pattern(field.pat, ty, Reason::Field { field: field.field.name }, variables);
            }
        })
    }
}
