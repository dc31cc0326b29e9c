//! One item's types while it is inferred: a union-find graph with a `let` level on every node.

use super::{ConData, Head, Scheme, Stamp, TyCon, VarId, WeakId, deeper};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Label, Name};

/// The most parts that the type of a name may have when it is written out.
pub(crate) const MAX_TYPE_SIZE: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(pub(crate) u32);

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Var,
    Error,
    App { head: Head, start: u32, len: u32 },
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) kind: Kind,
    /// The next node towards the representative; itself for a representative.
    pub(super) link: Ty,
    pub(super) level: u32,
}

/// What a type is at its root, with links followed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum View<'a> {
    Var,
    Error,
    App(&'a Head, &'a [Ty]),
}

#[derive(Clone, Debug, Default)]
pub struct Store {
    pub(super) cells: Vec<Cell>,
    pub(super) args: Vec<Ty>,
    /// Each abbreviation node expands once, so that what unification does to its expansion lasts.
    pub(super) expansions: FxHashMap<Ty, Ty>,
    pub(super) names: FxHashMap<Ty, Name>,
    pub(super) weak_ids: FxHashMap<Ty, WeakId>,
    /// The old link and level of each node that the last unification changed.
    pub(super) trail: Vec<(Ty, Ty, u32)>,
    /// The pass that last visited each node.
    pub(super) visits: Vec<u32>,
    pub(super) pass: u32,
    /// Base types in one class unify with each other. Empty but for weak unification.
    pub(crate) base_classes: FxHashMap<Stamp, usize>,
    /// Arrows known only from a call, whose labels may not be reordered. Kept only for items that use labels.
    pub(crate) guessed: Option<FxHashSet<Ty>>,
    /// The `let` depth of new nodes. Weak variables are at 0.
    pub(crate) level: u32,
    fuel: i64,
}

/// A node costs as much fuel as this many steps, which bounds memory as well as time.
const NODE_COST: usize = 32;

impl Store {
    pub(crate) fn new(fuel: u64, capacity: usize) -> Store {
        let (cells, args) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        Store { fuel: fuel as i64, cells, args, ..Store::default() }
    }

    /// Counts work. Once the fuel is gone, unification succeeds at once and instances are errors.
    pub(crate) fn spend(&mut self, steps: usize) {
        self.fuel -= steps as i64;
    }

    pub(crate) fn exhaust(&mut self) {
        self.fuel = -1;
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.fuel < 0
    }

    pub(crate) fn fuel(&self) -> u64 {
        self.fuel.max(0) as u64
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// Frees what only inference needs.
    pub(crate) fn freeze(&mut self) {
        (self.trail, self.visits) = Default::default();
        self.cells.shrink_to_fit();
        self.args.shrink_to_fit();
    }

    fn push(&mut self, kind: Kind, level: u32) -> Ty {
        self.spend(NODE_COST);
        let ty = Ty(self.cells.len() as u32);
        self.cells.push(Cell { kind, link: ty, level });
        ty
    }

    pub(crate) fn var(&mut self) -> Ty {
        self.push(Kind::Var, self.level)
    }

    pub(crate) fn var_at(&mut self, level: u32) -> Ty {
        self.push(Kind::Var, level)
    }

    pub(crate) fn named_var(&mut self, name: Name, level: u32) -> Ty {
        let ty = self.var_at(level);
        self.names.insert(ty, name);
        ty
    }

    pub(crate) fn weak_var(&mut self, id: WeakId) -> Ty {
        let ty = self.var_at(0);
        self.weak_ids.insert(ty, id);
        ty
    }

    pub(crate) fn error(&mut self) -> Ty {
        self.push(Kind::Error, 0)
    }

    pub(crate) fn app(&mut self, head: Head, args: &[Ty]) -> Ty {
        let start = self.args.len() as u32;
        self.args.extend_from_slice(args);
        self.push(Kind::App { head, start, len: args.len() as u32 }, self.level)
    }

    pub(crate) fn builtin(&mut self, con: &'static ConData, args: &[Ty]) -> Ty {
        self.app(Head::Con(TyCon::Builtin(con)), args)
    }

    pub(crate) fn arrow(&mut self, label: &Label, param: Ty, result: Ty) -> Ty {
        self.app(Head::arrow(label), &[param, result])
    }

    pub(crate) fn function(&mut self, params: &[Ty], result: Ty) -> Ty {
        params.iter().rev().fold(result, |result, &param| self.arrow(&Label::None, param, result))
    }

    pub(crate) fn mark_guessed(&mut self, arrow: Ty) {
        self.guessed.iter_mut().for_each(|guessed| _ = guessed.insert(arrow));
    }

    pub(crate) fn is_guessed(&self, arrow: Ty) -> bool {
        self.guessed.as_ref().is_some_and(|guessed| guessed.contains(&self.find(arrow)))
    }

    pub(crate) fn vars(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.var()).collect()
    }

    pub(super) fn cell(&self, ty: Ty) -> &Cell {
        &self.cells[ty.0 as usize]
    }

    pub(crate) fn find(&self, mut ty: Ty) -> Ty {
        while self.cell(ty).link != ty {
            ty = self.cell(ty).link;
        }
        ty
    }

    pub(crate) fn level_of(&self, ty: Ty) -> u32 {
        self.cell(self.find(ty)).level
    }

    /// Abbreviations are not expanded: see `expand`.
    pub(crate) fn view(&self, ty: Ty) -> View<'_> {
        self.view_as_made(self.find(ty))
    }

    /// What the node was before any unification.
    pub(crate) fn view_as_made(&self, ty: Ty) -> View<'_> {
        match &self.cell(ty).kind {
            Kind::Var => View::Var,
            Kind::Error => View::Error,
            Kind::App { head, start, len } => View::App(head, &self.args[*start as usize..(start + len) as usize]),
        }
    }

    pub(crate) fn is_var(&self, ty: Ty) -> bool {
        matches!(self.view(ty), View::Var)
    }

    /// Whether the node was made as a variable, whatever it is bound to now.
    pub(crate) fn was_var(&self, ty: Ty) -> bool {
        matches!(self.cell(ty).kind, Kind::Var)
    }

    pub(crate) fn head(&self, ty: Ty) -> Option<&Head> {
        if let View::App(head, _) = self.view(ty) { Some(head) } else { None }
    }

    pub(crate) fn args(&self, ty: Ty) -> &[Ty] {
        if let View::App(_, args) = self.view(ty) { args } else { &[] }
    }

    /// The representative, with the abbreviations at its root expanded.
    pub(crate) fn expand(&mut self, ty: Ty) -> Ty {
        let mut ty = self.find(ty);
        while let Some(next) = self.expand_once(ty) {
            ty = self.find(next);
        }
        ty
    }

    pub(crate) fn expand_once(&mut self, ty: Ty) -> Option<Ty> {
        let manifest = self.head(ty)?.con()?.manifest.as_ref()?;
        if let Some(&known) = self.expansions.get(&ty) {
            return Some(known);
        }
        let (manifest, mut args) = (manifest.clone(), self.args(ty).to_vec());
        let expansion = self.at_level(self.level_of(ty), |store| store.instantiate(&manifest, &mut args));
        self.expansions.insert(ty, expansion);
        Some(expansion)
    }

    pub(crate) fn at_level<T>(&mut self, level: u32, build: impl FnOnce(&mut Store) -> T) -> T {
        let outer = std::mem::replace(&mut self.level, level);
        let built = build(self);
        self.level = outer;
        built
    }

    /// The label, parameter and result, if the type is a function's.
    pub(crate) fn as_arrow(&mut self, ty: Ty) -> Option<(Label, Ty, Ty)> {
        let ty = self.expand(ty);
        let View::App(head, args) = self.view(ty) else { return None };
        Some((head.label()?.clone(), args[0], args[1]))
    }

    /// A copy of a declaration's type. `params` stand for its generic variables, and grow with fresh ones as needed.
    pub(crate) fn instantiate(&mut self, scheme: &Scheme, params: &mut Vec<Ty>) -> Ty {
        self.instantiate_with(scheme, params, Store::weak_var).0
    }

    /// Also copies the bounds, and asks `weak` for each weak variable.
    pub(crate) fn instantiate_with(
        &mut self,
        scheme: &Scheme,
        params: &mut Vec<Ty>,
        mut weak: impl FnMut(&mut Store, WeakId) -> Ty,
    ) -> (Ty, Vec<super::Bound<Ty>>) {
        if self.is_exhausted() {
            return (self.error(), Vec::new());
        }
        let leaf = |store: &mut Store, id| match id {
            Some(VarId::Generic(index)) => {
                while params.len() <= index as usize {
                    params.push(store.var());
                }
                params[index as usize]
            }
            Some(VarId::Local(ty)) => ty,
            Some(VarId::Weak(id)) => weak(store, id),
            None => store.error(),
        };
        let tys = scheme.fold_parts(self, leaf, |store, head, args| store.app(head.clone(), args));
        let bounds = scheme.0.bounds.iter().map(|bound| bound.map(|slot| tys[slot as usize])).collect();
        (tys[scheme.0.root as usize], bounds)
    }

    /// A copy with the same variables, in which `replace` may swap a constructor's node for another type.
    pub(crate) fn copy(&mut self, ty: Ty, replace: &dyn Fn(&Head) -> Option<Ty>) -> Ty {
        self.copy_shared(ty, &|store, ty| replace(store.head(ty)?), &mut FxHashMap::default())
    }

    /// A copy with the same variables, which shares the parts from outer levels.
    pub(crate) fn copy_inner(&mut self, ty: Ty) -> Ty {
        self.copy_shared(ty, &|store, ty| (store.level_of(ty) < store.level).then_some(ty), &mut FxHashMap::default())
    }

    fn copy_shared(&mut self, ty: Ty, replace: &dyn Fn(&Store, Ty) -> Option<Ty>, done: &mut FxHashMap<Ty, Ty>) -> Ty {
        let ty = self.find(ty);
        let View::App(head, args) = self.view(ty) else { return ty };
        if let Some(known) = replace(self, ty).or_else(|| done.get(&ty).copied()) {
            return known;
        }
        let (head, mut args) = (head.clone(), args.to_vec());
        args.iter_mut().for_each(|arg| *arg = deeper(|| self.copy_shared(*arg, replace, done)));
        let copy = self.app(head, &args);
        done.insert(ty, copy);
        copy
    }

    /// Starts a walk that visits each node once.
    pub(super) fn begin_pass(&mut self) {
        self.pass += 1;
    }

    /// Whether this is the current walk's first visit.
    pub(super) fn visit(&mut self, ty: Ty) -> bool {
        if self.visits.len() <= ty.0 as usize {
            self.visits.resize(self.cells.capacity(), 0);
        }
        self.fuel -= 1;
        std::mem::replace(&mut self.visits[ty.0 as usize], self.pass) != self.pass
    }

    /// The unbound variables in these types, each once.
    pub(crate) fn free_vars(&mut self, types: &[Ty]) -> Vec<Ty> {
        self.begin_pass();
        let (mut found, mut pending) = (Vec::new(), types.iter().rev().copied().collect::<Vec<_>>());
        while let Some(ty) = pending.pop() {
            let ty = self.find(ty);
            match (self.visit(ty), self.view(ty)) {
                (true, View::Var) => found.push(ty),
                (true, View::App(_, args)) => pending.extend(args.iter().rev()),
                _ => {}
            }
        }
        found
    }
}
