//! The type of `x` in `p as x`. It is rebuilt from the pattern, so `None as x` fits any option.

use super::Checker;
use super::constructor::pattern_arguments;
use crate::env::{Entry, TypeDecl};
use crate::ty::builtin::LIST;
use crate::ty::{Head, Ty, deeper};
use tacit_hir::{FieldPat, Pat, PatId};

impl Checker<'_> {
    pub(super) fn alias_type(&mut self, id: PatId) -> Ty {
        let own = self.typing.pats[id];
        deeper(|| self.rebuilt_type(id, own)).unwrap_or(own)
    }

    /// None where the pattern's own type is kept, as it is after a clash.
    fn rebuilt_type(&mut self, id: PatId, own: Ty) -> Option<Ty> {
        let item = self.item;
        match &item[id] {
            Pat::As { pat, .. } | Pat::Open { pat, .. } => Some(self.alias_type(*pat)),
            Pat::Tuple(parts) => {
                let types: Vec<Ty> = parts.iter().map(|&part| self.alias_type(part)).collect();
                Some(self.store.app(Head::Tuple, &types))
            }
            Pat::Or(alternatives) => {
                let ty = self.store.var();
                alternatives.iter().try_for_each(|&pat| self.fit(pat, ty)).map(|()| ty)
            }
            Pat::List(elements) => self.rebuilt_list(own, elements, None),
            Pat::Cons { head, tail } => self.rebuilt_list(own, &[*head], Some(*tail)),
            Pat::Constructor { path, arg } => {
                let Entry::Constructor(constructor) = self.typing.meanings.get(path.name)?.clone() else { return None };
                let mut parts = pattern_arguments(item, *arg, constructor.decl().args.len());
                let (ty, mut args) = self.constructor_instance(&constructor);
                if args.len() > 1 && parts.first() == arg.as_ref() {
                    // One `_` stands for all the arguments, and has their tuple's type.
                    (parts, args) = (Vec::from_iter(*arg), vec![self.store.app(Head::Tuple, &args)]);
                }
                let fits = !constructor.owner.private && parts.len() == args.len();
                fits.then(|| parts.iter().zip(args).try_for_each(|(&part, arg)| self.fit(part, arg)))?.map(|()| ty)
            }
            Pat::Record(fields) => {
                let Entry::Field(first) = self.typing.meanings.get(fields.first()?.field.name)?.clone() else {
                    return None;
                };
                (!first.owner.private).then(|| self.rebuilt_record(own, &first.owner, fields))?
            }
            _ => None,
        }
    }

    fn fit(&mut self, pat: PatId, ty: Ty) -> Option<()> {
        let found = self.alias_type(pat);
        self.store.unify(found, ty).ok()
    }

    fn rebuilt_list(&mut self, own: Ty, elements: &[PatId], tail: Option<PatId>) -> Option<Ty> {
        let own = self.store.expand(own);
        self.store.head(own).filter(|head| head.is(&LIST))?;
        let element = self.store.var();
        elements.iter().try_for_each(|&pat| self.fit(pat, element))?;
        let rest = self.store.builtin(&LIST, &[element]);
        tail.into_iter().try_for_each(|pat| self.fit(pat, rest))?;
        Some(self.store.builtin(&LIST, &[element]))
    }

    fn rebuilt_record(&mut self, own: Ty, owner: &TypeDecl, written: &[FieldPat]) -> Option<Ty> {
        let ((ty, mut params), (old, mut old_params)) = (self.declared_type(owner), self.declared_type(owner));
        self.store.unify(own, old).ok()?;
        for field in owner.fields() {
            let field_type = self.store.instantiate(&field.ty, &mut params);
            match written.iter().find(|written| !field.mutable && self.item[written.field.name] == field.name) {
                Some(written) => self.fit(written.pat, field_type)?,
                None => {
                    let kept = self.store.instantiate(&field.ty, &mut old_params);
                    self.store.unify(field_type, kept).ok()?;
                }
            }
        }
        Some(ty)
    }
}
