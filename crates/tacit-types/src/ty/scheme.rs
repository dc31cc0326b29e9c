//! Immutable types. A scheme is a graph stored children first, so every pass over it is one loop.

use super::{Head, Ty, TyCon};
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;
use tacit_hir::{ItemKey, Name};

/// A variable that its definition could not generalise. A later item may fix it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WeakId {
    pub item: ItemKey,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VarId {
    /// Quantified, or a declaration's parameter.
    Generic(u32),
    Weak(WeakId),
    /// A type in the store of the item being checked. What an item exports has none.
    Local(Ty),
}

/// The index of a part of a scheme.
pub(crate) type Slot = u32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Var(VarId),
    Error,
    App(Head, Range<u32>),
}

/// A constraint that a scheme carries to each use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bound<T> {
    pub kind: BoundKind,
    pub lower: T,
    pub upper: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoundKind {
    Subtype,
    /// A dynamic check for `upper` must be able to pass. `lower` is a tuple of the types that may reach it.
    Plausible,
}

impl<T> Bound<T> {
    pub(crate) fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Bound<U> {
        Bound { kind: self.kind, lower: convert(self.lower), upper: convert(self.upper) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scheme(pub(super) Arc<SchemeBuilder>);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SchemeBuilder {
    pub(super) parts: Vec<Part>,
    pub(super) args: Vec<Slot>,
    pub(super) root: Slot,
    pub(super) bounds: Vec<Bound<Slot>>,
    /// The names that annotations gave to variables.
    pub(super) names: Vec<(VarId, Name)>,
}

impl Hash for Scheme {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

/// A part of a scheme.
#[derive(Clone, Copy, Debug)]
pub struct TypeRef<'a> {
    pub(super) scheme: &'a Scheme,
    pub(crate) slot: Slot,
}

#[derive(Clone, Debug)]
pub enum Shape<'a> {
    Var(VarId),
    /// Stands for a type that an error hides.
    Error,
    App(&'a Head, Vec<TypeRef<'a>>),
}

impl<'a> TypeRef<'a> {
    /// Equal for two parts of a scheme only if they are one, so that a walk can visit each once.
    pub fn id(self) -> u32 {
        self.slot
    }

    pub fn shape(self) -> Shape<'a> {
        match &self.scheme.0.parts[self.slot as usize] {
            Part::Var(id) => Shape::Var(*id),
            Part::Error => Shape::Error,
            Part::App(head, args) => {
                Shape::App(head, self.scheme.0.args_of(args).iter().map(|&slot| self.scheme.at(slot)).collect())
            }
        }
    }

    /// This part as a type of its own, with the same variables.
    pub fn to_scheme(self) -> Scheme {
        let mut builder = SchemeBuilder { names: self.scheme.0.names.clone(), ..Default::default() };
        let root = builder.copy_reachable(self);
        builder.finish(root)
    }
}

impl Scheme {
    pub fn error() -> Scheme {
        let mut builder = SchemeBuilder::default();
        let root = builder.push(Part::Error);
        builder.finish(root)
    }

    pub(crate) fn of_var(id: VarId) -> Scheme {
        let mut builder = SchemeBuilder::default();
        let root = builder.var(id);
        builder.finish(root)
    }

    /// `('a, 'b) con`
    pub fn of_con(con: &TyCon) -> Scheme {
        let mut builder = SchemeBuilder::default();
        let params: Vec<Slot> = (0..con.arity() as u32).map(|index| builder.var(VarId::Generic(index))).collect();
        let root = builder.app(Head::Con(con.clone()), &params);
        builder.finish(root)
    }

    pub fn root(&self) -> TypeRef<'_> {
        self.at(self.0.root)
    }

    fn at(&self, slot: Slot) -> TypeRef<'_> {
        TypeRef { scheme: self, slot }
    }

    pub fn bounds(&self) -> impl Iterator<Item = Bound<TypeRef<'_>>> {
        self.0.bounds.iter().map(|bound| bound.map(|slot| self.at(slot)))
    }

    pub fn vars(&self) -> impl Iterator<Item = VarId> {
        self.0.parts.iter().filter_map(|part| if let Part::Var(id) = part { Some(*id) } else { None })
    }

    pub fn heads(&self) -> impl Iterator<Item = &Head> {
        self.0.parts.iter().filter_map(|part| if let Part::App(head, _) = part { Some(head) } else { None })
    }

    /// The constructor at the root.
    pub fn head(&self) -> Option<&Head> {
        if let Part::App(head, _) = &self.0.parts[self.0.root as usize] { Some(head) } else { None }
    }

    pub fn is_polymorphic(&self) -> bool {
        self.vars().any(|id| matches!(id, VarId::Generic(_)))
    }

    /// How many parts it holds.
    pub(crate) fn size(&self) -> usize {
        self.0.parts.len()
    }

    pub fn has_error(&self) -> bool {
        self.0.parts.contains(&Part::Error)
    }

    /// The type with the abbreviations at its root expanded.
    pub fn expanded(&self) -> Scheme {
        let mut current = self.clone();
        loop {
            let Part::App(Head::Con(con), args) = &current.0.parts[current.0.root as usize] else { return current };
            let Some(manifest) = &con.manifest else { return current };
            let mut builder = SchemeBuilder::clone(&current.0);
            let root = builder.graft(manifest, current.0.args_of(args));
            let expansion = builder.finish(root).root().to_scheme();
            current = expansion;
        }
    }

    /// Computes a value for each part from those of its arguments, visiting shared parts once.
    pub(crate) fn fold<T: Clone>(
        &self,
        mut leaf: impl FnMut(Option<VarId>) -> T,
        mut app: impl FnMut(&Head, &[T]) -> T,
    ) -> T {
        let mut values = self.fold_parts(&mut (), |(), id| leaf(id), |(), head, args| app(head, args));
        values.swap_remove(self.0.root as usize)
    }

    /// Like `fold`, with a shared state, and giving the value of every part. An error is a leaf with no variable.
    pub(super) fn fold_parts<S, T: Clone>(
        &self,
        state: &mut S,
        mut leaf: impl FnMut(&mut S, Option<VarId>) -> T,
        mut app: impl FnMut(&mut S, &Head, &[T]) -> T,
    ) -> Vec<T> {
        let mut values: Vec<T> = Vec::with_capacity(self.0.parts.len() + 4);
        for part in &self.0.parts {
            let value = match part {
                Part::Var(id) => leaf(state, Some(*id)),
                Part::Error => leaf(state, None),
                Part::App(head, args) => {
                    // The arguments sit briefly past the end, which saves a second buffer.
                    let done = values.len();
                    for &slot in self.0.args_of(args) {
                        values.push(values[slot as usize].clone());
                    }
                    let value = app(state, head, &values[done..]);
                    values.truncate(done);
                    value
                }
            };
            values.push(value);
        }
        values
    }

    /// How many parts the type has when it is written out.
    pub(crate) fn written_size(&self) -> u32 {
        self.fold(|_| 1, |_, args| args.iter().fold(1u32, |sum, &size| sum.saturating_add(size)))
    }

    /// A copy in which `var` and `app` choose what each part becomes.
    pub(crate) fn rebuild(
        &self,
        mut var: impl FnMut(&mut SchemeBuilder, VarId) -> Slot,
        app: impl FnMut(&mut SchemeBuilder, &Head, &[Slot]) -> Slot,
    ) -> Scheme {
        let mut builder = SchemeBuilder { names: self.0.names.clone(), ..Default::default() };
        let leaf = |builder: &mut SchemeBuilder, id| match id {
            Some(id) => var(builder, id),
            None => builder.push(Part::Error),
        };
        let slots = self.fold_parts(&mut builder, leaf, app);
        builder.bounds = self.0.bounds.iter().map(|bound| bound.map(|slot| slots[slot as usize])).collect();
        builder.finish(slots[self.0.root as usize])
    }

    /// Replaces the variables for which `lookup` has a type.
    pub(crate) fn substitute(&self, mut lookup: impl FnMut(VarId) -> Option<Scheme>) -> Scheme {
        let var = |builder: &mut SchemeBuilder, id| match lookup(id) {
            Some(scheme) => builder.graft(&scheme, &[]),
            None => builder.var(id),
        };
        self.rebuild(var, |builder, head, args| builder.app(head.clone(), args))
    }
}

impl SchemeBuilder {
    pub(super) fn args_of(&self, range: &Range<u32>) -> &[Slot] {
        &self.args[range.start as usize..range.end as usize]
    }

    pub(super) fn push(&mut self, part: Part) -> Slot {
        self.parts.push(part);
        self.parts.len() as Slot - 1
    }

    pub(crate) fn var(&mut self, id: VarId) -> Slot {
        self.push(Part::Var(id))
    }

    pub(crate) fn app(&mut self, head: Head, args: &[Slot]) -> Slot {
        let start = self.args.len() as u32;
        self.args.extend_from_slice(args);
        self.push(Part::App(head, start..self.args.len() as u32))
    }

    /// Copies a scheme in, with `params` for its first generic variables.
    pub(crate) fn graft(&mut self, scheme: &Scheme, params: &[Slot]) -> Slot {
        let leaf = |builder: &mut SchemeBuilder, id| match id {
            Some(VarId::Generic(index)) if (index as usize) < params.len() => params[index as usize],
            Some(id) => builder.var(id),
            None => builder.push(Part::Error),
        };
        scheme.fold_parts(self, leaf, |builder, head, args| builder.app(head.clone(), args))[scheme.0.root as usize]
    }

    fn copy_reachable(&mut self, ty: TypeRef<'_>) -> Slot {
        let source = &ty.scheme.0;
        let parts = &source.parts[..=ty.slot as usize];
        let mut reachable = vec![false; parts.len()];
        reachable[ty.slot as usize] = true;
        for (slot, part) in parts.iter().enumerate().rev() {
            if let (true, Part::App(_, args)) = (reachable[slot], part) {
                source.args_of(args).iter().for_each(|&arg| reachable[arg as usize] = true);
            }
        }
        let mut slots = vec![0; parts.len()];
        for (slot, part) in parts.iter().enumerate().filter(|(slot, _)| reachable[*slot]) {
            slots[slot] = match part {
                Part::App(head, args) => {
                    let args: Vec<Slot> = source.args_of(args).iter().map(|&arg| slots[arg as usize]).collect();
                    self.app(head.clone(), &args)
                }
                leaf => self.push(leaf.clone()),
            };
        }
        slots[ty.slot as usize]
    }

    pub(crate) fn finish(mut self, root: Slot) -> Scheme {
        self.root = root;
        Scheme(Arc::new(self))
    }
}
