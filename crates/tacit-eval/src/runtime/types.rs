//! Static types at run time, for dynamic checks and for printing. They unfold only as far as a value leads.

use super::{Families, Family, Kind};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;
use tacit_types::env::{Facts, TypeDecl};
use tacit_types::ty::builtin::{self, ARRAY, LAZY};
use tacit_types::ty::{Head, Scheme, Shape, Stamp, TyCon, TypeRef, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub u32);

impl TypeId {
    /// `any`, and every type variable.
    pub const ANY: TypeId = TypeId(0);
}

/// What a type says about values of one kind.
#[derive(Clone)]
pub(crate) enum Fit {
    No,
    /// They fit, whatever they hold.
    Yes,
    /// The type is abstract.
    Unknown,
    Function {
        result: TypeId,
    },
    Fields {
        types: Rc<[TypeId]>,
        mutable: bool,
    },
    Elements(TypeId),
    Lazy(TypeId),
}

type Type = Option<(Head, Rc<[TypeId]>)>;

pub(crate) struct Types {
    table: Vec<Type>,
    ids: FxHashMap<Type, TypeId>,
    declarations: FxHashMap<Stamp, Option<Arc<TypeDecl>>>,
    fits: FxHashMap<(TypeId, Kind), Fit>,
}

impl Types {
    pub fn new() -> Types {
        Types { table: vec![None], ids: Default::default(), declarations: Default::default(), fits: Default::default() }
    }

    /// Also remembers every declaration that the type's values can lead to.
    pub fn add(&mut self, scheme: &Scheme, facts: &Facts) -> TypeId {
        let scheme = facts.settle(scheme);
        let mut pending = vec![scheme.clone()];
        while let Some(scheme) = pending.pop() {
            for con in scheme.heads().filter_map(Head::con) {
                self.declarations.entry(con.stamp).or_insert_with(|| {
                    let decl = facts.declaration(con);
                    pending.extend(con.manifest.clone());
                    pending.extend(decl.iter().flat_map(|decl| member_types(decl)));
                    decl
                });
            }
        }
        self.instance(&scheme, &[])
    }

    fn instance(&mut self, scheme: &Scheme, params: &[TypeId]) -> TypeId {
        self.part(scheme.root(), params, &mut FxHashMap::default())
    }

    fn part(&mut self, ty: TypeRef, params: &[TypeId], done: &mut FxHashMap<u32, TypeId>) -> TypeId {
        if let Some(&id) = done.get(&ty.id()) {
            return id;
        }
        let id = match ty.shape() {
            Shape::Var(VarId::Generic(index)) => params.get(index as usize).copied().unwrap_or(TypeId::ANY),
            Shape::App(head, args) if !head.is(&builtin::ANY) => {
                let args = args.into_iter().map(|arg| crate::deeper(|| self.part(arg, params, done))).collect();
                *self.ids.entry(Some((head.clone(), args))).or_insert_with_key(|ty| {
                    self.table.push(ty.clone());
                    TypeId(self.table.len() as u32 - 1)
                })
            }
            _ => TypeId::ANY,
        };
        done.insert(ty.id(), id);
        id
    }

    pub fn fit(&mut self, ty: TypeId, kind: Kind, families: &mut Families) -> Fit {
        if let Some(fit) = self.fits.get(&(ty, kind)) {
            return fit.clone();
        }
        let fit = match self.table[ty.0 as usize].clone() {
            None => Fit::Yes,
            Some((Head::Arrow(_), args)) if kind.family() == Family::FUNCTION => Fit::Function { result: args[1] },
            Some((Head::Tuple, types)) if kind == Kind::tuple(types.len()) => Fit::Fields { types, mutable: false },
            Some((Head::Con(con), args)) => crate::deeper(|| self.fit_named(&con, &args, kind, families)),
            Some(_) => Fit::No,
        };
        self.fits.insert((ty, kind), fit.clone());
        fit
    }

    fn fit_named(&mut self, con: &TyCon, args: &[TypeId], kind: Kind, families: &mut Families) -> Fit {
        if let Some(manifest) = &con.manifest {
            let meant = self.instance(manifest, args);
            return self.fit(meant, kind, families);
        }
        let decl = self.declarations.get(&con.stamp).cloned().flatten();
        match (built_in_family(con).or_else(|| families.of(decl.as_ref()?)), decl) {
            (None, _) => Fit::Unknown,
            (Some(family), _) if family != kind.family() => Fit::No,
            _ if con.is(&ARRAY) => Fit::Elements(args[0]),
            _ if con.is(&LAZY) => Fit::Lazy(args[0]),
            (_, Some(decl)) if built_in_family(con).is_none() => self.fit_declared(&decl, args, kind),
            _ => Fit::Yes,
        }
    }

    fn fit_declared(&mut self, decl: &TypeDecl, args: &[TypeId], kind: Kind) -> Fit {
        let Some(case) = decl.constructors().get(kind.case()) else {
            let types = decl.fields().iter().map(|field| self.instance(&field.ty, args)).collect();
            return Fit::Fields { types, mutable: decl.fields().iter().any(|field| field.mutable) };
        };
        if let Some(record) = &case.inline {
            self.declarations.insert(record.con.stamp, Some(record.clone()));
        }
        Fit::Fields { types: case.args.iter().map(|arg| self.instance(arg, args)).collect(), mutable: false }
    }

    /// For messages: one line, cut short where it is deep.
    pub fn show(&self, ty: TypeId) -> String {
        self.show_at(ty, 0, 6)
    }

    /// `tightness` is 1 left of an arrow and 2 in a tuple or as an argument.
    fn show_at(&self, ty: TypeId, tightness: u8, depth: u32) -> String {
        let Some((head, args)) = &self.table[ty.0 as usize] else { return "any".into() };
        let Some(depth) = depth.checked_sub(1) else { return "...".into() };
        let all = |tightness| args.iter().map(|&arg| self.show_at(arg, tightness, depth)).collect::<Vec<_>>();
        let (text, own) = match head {
            Head::Arrow(_) => {
                (format!("{} -> {}", self.show_at(args[0], 1, depth), self.show_at(args[1], 0, depth)), 0)
            }
            Head::Tuple => (all(2).join(" * "), 1),
            Head::Con(con) if args.is_empty() => (con.path.to_string(), 2),
            Head::Con(con) if args.len() == 1 => (format!("{} {}", all(2)[0], con.path), 2),
            Head::Con(con) => (format!("({}) {}", all(0).join(", "), con.path), 2),
        };
        if own < tightness { format!("({text})") } else { text }
    }
}

fn built_in_family(con: &TyCon) -> Option<Family> {
    let families = [
        (&builtin::INT, Family::INT),
        (&builtin::CHAR, Family::CHAR),
        (&builtin::FLOAT, Family::FLOAT),
        (&builtin::STRING, Family::STRING),
        (&builtin::FORMAT, Family::STRING),
        (&builtin::BYTES, Family::BYTES),
        (&builtin::INT32, Family::INT32),
        (&builtin::INT64, Family::INT64),
        (&builtin::NATIVEINT, Family::NATIVEINT),
        (&builtin::EXN, Family::EXN),
        (&ARRAY, Family::ARRAY),
        (&LAZY, Family::LAZY),
    ];
    families.into_iter().find(|(built_in, _)| con.is(built_in)).map(|(_, family)| family)
}

fn member_types(decl: &TypeDecl) -> Vec<Scheme> {
    let records = decl.constructors().iter().filter_map(|case| case.inline.as_deref()).chain([decl]);
    let fields = records.flat_map(TypeDecl::fields).map(|field| &field.ty);
    decl.constructors().iter().flat_map(|case| &case.args).chain(fields).cloned().collect()
}
