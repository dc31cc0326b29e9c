//! Whether a module has what a signature asks for.

use super::subst::{Replacement, Sharing, Subst};
use crate::env::{Binding, ConstructorDecl, DeclShape, Entry, FieldDecl, Functor, ModuleKind, TypeDecl};
use crate::infer::Checker;
use crate::ty::{Head, Scheme, Shape, Ty, TyCon, VarId, deeper};
use crate::{ProblemKind, SignatureFault, SignatureMismatch};
use tacit_hir::{Namespace, Node};

/// The module's type for each of the signature's.
pub(super) type Pairs = Vec<(TyCon, Replacement)>;

type Checked<T = ()> = Result<T, Box<SignatureMismatch>>;

fn whole(fault: SignatureFault) -> Box<SignatureMismatch> {
    Box::new(SignatureMismatch {
        namespace: Namespace::Module,
        path: Vec::new(),
        fault,
        required: None,
        provided: None,
    })
}

/// Says that a mismatch lies in this member.
fn within(
    required: &Binding,
    provided: Option<&Binding>,
) -> impl FnOnce(Box<SignatureMismatch>) -> Box<SignatureMismatch> {
    move |mut mismatch| {
        if mismatch.path.is_empty() {
            mismatch.namespace = required.namespace;
            mismatch.required = required.entry.origin();
            mismatch.provided = provided.and_then(|provided| provided.entry.origin());
        }
        mismatch.path.insert(0, required.name.clone());
        mismatch
    }
}

/// Each member asked for, and the one given. That is none only if the module is too broken to tell.
fn members<'a>(
    provided: &'a ModuleKind,
    required: &'a ModuleKind,
) -> impl Iterator<Item = Checked<(Option<&'a Binding>, &'a Binding)>> {
    let wanted = required.signature().into_iter().flat_map(|signature| signature.visible());
    wanted.filter(|member| !member.is_part_of_type() && !matches!(member.entry, Entry::Unknown)).map(|wanted| {
        let Some(signature) = provided.signature() else { return Ok((None, wanted)) };
        match signature.get(wanted.namespace, &wanted.name) {
            None if !signature.is_incomplete() => Err(within(wanted, None)(whole(SignatureFault::Missing))),
            given => Ok((given, wanted)),
        }
    })
}

fn pair_types(provided: &ModuleKind, required: &ModuleKind, pairs: &mut Pairs) -> Checked {
    for member in members(provided, required) {
        let (given, wanted) = member?;
        let paired = match (given.map(|given| &given.entry), &wanted.entry) {
            (Some(Entry::Type(given)), Entry::Type(wanted)) if given.con.arity() != wanted.con.arity() => {
                Err(whole(SignatureFault::Arity { provided: given.con.arity(), required: wanted.con.arity() }))
            }
            (given, Entry::Type(wanted)) => {
                let con = if let Some(Entry::Type(given)) = given { Some(given.con.clone()) } else { None };
                pairs.push((
                    wanted.con.clone(),
                    con.map_or_else(|| Replacement::Expansion(Scheme::error()), Replacement::Con),
                ));
                Ok(())
            }
            (_, Entry::Module(module)) => deeper(|| {
                pair_types(given.and_then(Binding::module_kind).unwrap_or(&ModuleKind::Unknown), &module.kind, pairs)
            }),
            _ => Ok(()),
        };
        paired.map_err(within(wanted, given))?;
    }
    Ok(())
}

impl Checker<'_> {
    /// None, and reported at `node`, if the module does not suit the signature.
    pub(super) fn match_module(
        &mut self,
        node: impl Into<Node>,
        provided: &ModuleKind,
        required: &ModuleKind,
    ) -> Option<Pairs> {
        self.includes(provided, required).map_err(|mismatch| self.report(node, ProblemKind::Signature(mismatch))).ok()
    }

    fn includes(&mut self, provided: &ModuleKind, required: &ModuleKind) -> Checked<Pairs> {
        let mut pairs = Pairs::new();
        if !self.store.is_exhausted() {
            pair_types(provided, required, &mut pairs)?;
            self.compare(provided, required, &pairs)?;
        }
        Ok(pairs)
    }

    fn paired(&mut self, pairs: &Pairs) -> Subst {
        let mut subst = self.subst();
        self.store.spend(pairs.len() * 8);
        subst.replace(pairs.iter().cloned());
        subst
    }

    fn compare(&mut self, provided: &ModuleKind, required: &ModuleKind, pairs: &Pairs) -> Checked {
        match (provided, required) {
            (ModuleKind::Unknown, _) | (_, ModuleKind::Unknown) => Ok(()),
            (ModuleKind::Functor(provided), ModuleKind::Functor(_)) => {
                let subst = self.paired(pairs);
                let ModuleKind::Functor(required) = self.relocate(subst, required, Sharing::Nothing) else {
                    return Ok(());
                };
                self.compare_functors(provided, &required)
            }
            (ModuleKind::Structure(_), ModuleKind::Structure(_)) => {
                let mut subst = self.paired(pairs);
                for member in members(provided, required) {
                    let (Some(given), wanted) = member? else { continue };
                    deeper(|| self.compare_members(&given.entry, &wanted.entry, &mut subst, pairs))
                        .map_err(within(wanted, Some(given)))?;
                    self.typing.implements.extend(wanted.entry.origin().zip(given.entry.origin()));
                }
                Ok(())
            }
            _ => Err(whole(SignatureFault::Kind)),
        }
    }

    fn compare_functors(&mut self, provided: &Functor, required: &Functor) -> Checked {
        let pairs = match (&provided.param, &required.param) {
            (None, None) => Pairs::new(),
            (Some((_, needed)), Some((_, offered))) => deeper(|| self.includes(offered, needed))?,
            _ => return Err(whole(SignatureFault::Kind)),
        };
        let subst = self.paired(&pairs);
        let result = self.relocate(subst, &provided.result, Sharing::Nothing);
        deeper(|| self.includes(&result, &required.result)).map(|_| ())
    }

    fn compare_members(&mut self, given: &Entry, wanted: &Entry, subst: &mut Subst, pairs: &Pairs) -> Checked {
        let agree = |agree: bool| if agree { Ok(()) } else { Err(whole(SignatureFault::Definition)) };
        match (given, wanted) {
            (Entry::Value(given), Entry::Value(wanted)) => {
                if self.is_instance(&subst.scheme(&wanted.scheme), &given.scheme) {
                    return Ok(());
                }
                let provided = self.env.facts.settle(&self.store.resolve(&given.scheme));
                Err(whole(SignatureFault::Type { provided, required: subst.scheme(&wanted.scheme) }))
            }
            (Entry::Type(given), Entry::Type(wanted)) => {
                if let Some(required) = &wanted.con.manifest
                    && !self.are_equal(&Scheme::of_con(&given.con), &subst.scheme(required))
                {
                    let provided = given.con.manifest.clone().unwrap_or_else(|| Scheme::of_con(&given.con));
                    return Err(whole(SignatureFault::Type { provided, required: required.clone() }));
                }
                let mut variances = given.con.variances.iter().zip(wanted.con.variances.iter());
                self.pair_parts(given, wanted);
                agree(match wanted.is_abstract() {
                    true => wanted.con.manifest.is_some() || variances.all(|(given, wanted)| given.satisfies(*wanted)),
                    false => {
                        (wanted.private || !given.private) && self.same_shape(&given.shape, &subst.decl(wanted).shape)
                    }
                })
            }
            (Entry::Constructor(given), Entry::Constructor(wanted)) => {
                agree(given.is_exception() && self.same_constructor(given.decl(), &subst.constructor(wanted.decl())))
            }
            (Entry::Module(given), Entry::Module(wanted)) => self.compare(&given.kind, &wanted.kind, pairs),
            (Entry::ModuleType(given), Entry::ModuleType(wanted)) => {
                let subst = self.paired(pairs);
                let wanted = self.relocate(subst, &wanted.kind, Sharing::Nothing);
                agree(self.includes(&given.kind, &wanted).is_ok() && self.includes(&wanted, &given.kind).is_ok())
            }
            _ => Ok(()),
        }
    }

    fn pair_parts(&mut self, given: &TypeDecl, wanted: &TypeDecl) {
        let origins = |decl: &TypeDecl| -> Vec<_> {
            decl.constructors()
                .iter()
                .map(|part| part.origin)
                .chain(decl.fields().iter().map(|part| part.origin))
                .collect()
        };
        self.typing.implements.extend(origins(wanted).into_iter().zip(origins(given)));
    }

    /// A rigid type for each variable that the schemes quantify.
    fn rigid_params(&mut self, schemes: &[&Scheme]) -> Vec<Ty> {
        let index = |id| if let VarId::Generic(index) = id { Some(index + 1) } else { None };
        let count = schemes.iter().flat_map(|scheme| scheme.vars()).filter_map(index).max().unwrap_or(0);
        let rigid = |_| {
            let con = self.rigid("'a");
            self.store.app(Head::Con(con), &[])
        };
        (0..count).map(rigid).collect()
    }

    fn is_instance(&mut self, specific: &Scheme, general: &Scheme) -> bool {
        self.nested(|this| {
            let mut rigid = this.rigid_params(&[specific]);
            let specific = this.instantiate(specific, &mut rigid).0;
            let (general, bounds) = this.instantiate(general, &mut Vec::new());
            (bounds.is_empty() && this.store.unify(general, specific).is_ok())
                || (this.env.level == crate::Level::Partial
                    && crate::solver::partial::is_subtype(&mut this.store, general, &bounds, specific))
        })
    }

    /// Both are over the same parameters.
    pub(super) fn are_equal(&mut self, a: &Scheme, b: &Scheme) -> bool {
        self.nested(|this| {
            let mut rigid = this.rigid_params(&[a, b]);
            let [a, b] = [a, b].map(|scheme| this.store.instantiate(scheme, &mut rigid));
            this.store.unify(a, b).is_ok()
        })
    }

    fn same_shape(&mut self, a: &DeclShape, b: &DeclShape) -> bool {
        match (a, b) {
            (DeclShape::Variant(a), DeclShape::Variant(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.same_constructor(a, b))
            }
            (DeclShape::Record(a), DeclShape::Record(b)) => {
                let mut same = |(a, b): (&FieldDecl, &FieldDecl)| {
                    a.name == b.name && a.mutable == b.mutable && self.are_equal(&a.ty, &b.ty)
                };
                a.len() == b.len() && a.iter().zip(b).all(&mut same)
            }
            _ => false,
        }
    }

    fn same_constructor(&mut self, a: &ConstructorDecl, b: &ConstructorDecl) -> bool {
        a.name == b.name
            && match (&a.inline, &b.inline) {
                _ if a.is_unknown || b.is_unknown => true,
                (Some(a), Some(b)) => self.same_shape(&a.shape, &b.shape),
                (None, None) => {
                    a.args.len() == b.args.len() && a.args.iter().zip(&b.args).all(|(a, b)| self.are_equal(a, b))
                }
                _ => false,
            }
    }

    /// Whether `type t = u = ...` gives the very definition that `u` has.
    pub(crate) fn repeats_original(&mut self, decl: &TypeDecl) -> bool {
        let Some(manifest) = &decl.con.manifest else { return true };
        match manifest.root().shape() {
            Shape::Error => true,
            Shape::App(Head::Con(con), _)
                if con.arity() == decl.con.arity() && self.are_equal(manifest, &Scheme::of_con(con)) =>
            {
                self.env.facts.declaration(con).is_some_and(|original| self.same_shape(&original.shape, &decl.shape))
            }
            _ => false,
        }
    }
}
