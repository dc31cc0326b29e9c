//! What an editor asks of types once inference is over.

use super::scheme::Part;
use super::store::Kind;
use super::{ConData, Head, Scheme, SchemeBuilder, Slot, Store, Ty, TyCon, VarId, View, deeper};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tacit_hir::{ItemKey, Name};

/// How a constructor is to be written.
pub enum Spelling {
    As(Name),
    /// As what it abbreviates, or as `_` if it abbreviates nothing.
    Unnameable,
}

impl Store {
    /// The variables of these types, each once, from left to right.
    pub fn variables(&self, types: impl IntoIterator<Item = Ty>) -> Vec<VarId> {
        let (mut seen, mut found, mut pending) = (vec![false; self.len()], Vec::new(), Vec::new());
        for root in types {
            pending.push(root);
            while let Some(ty) = pending.pop() {
                let ty = self.find(ty);
                match (std::mem::replace(&mut seen[ty.0 as usize], true), self.view(ty)) {
                    (false, View::Var) => {
                        found.push(self.weak_ids.get(&ty).map_or(VarId::Local(ty), |&id| VarId::Weak(id)))
                    }
                    (false, View::App(_, args)) => pending.extend(args.iter().rev()),
                    _ => {}
                }
            }
        }
        found
    }

    /// The variables that annotations name, oldest first, whatever they were bound to later.
    pub fn written_variables(&self) -> Vec<(Ty, &Name)> {
        let mut named: Vec<_> = self.names.iter().map(|(&ty, name)| (ty, name)).collect();
        named.sort_by_key(|&(ty, _)| ty);
        named
    }

    /// Whether no `let` inside the definition generalises the variable.
    pub fn is_outermost(&self, var: Ty) -> bool {
        self.level_of(var) <= 1
    }

    pub fn is_function(&self, ty: Ty) -> bool {
        self.head(ty).is_some_and(|head| head.label().is_some())
    }

    /// What a function gives after `count` arguments.
    pub fn result_after(&self, function: Ty, count: usize) -> Option<Ty> {
        (0..count).try_fold(function, |ty, _| self.is_function(ty).then(|| self.args(ty)[1]))
    }

    /// The type as the walk made it, before any unification. The weak variables of `own` are not weak yet.
    pub fn as_made(&self, ty: Ty, own: ItemKey) -> Scheme {
        let mut builder = SchemeBuilder::default();
        let root = self.copy_as_made(ty, own, &mut builder, &mut FxHashMap::default());
        builder.finish(root)
    }

    fn copy_as_made(&self, ty: Ty, own: ItemKey, builder: &mut SchemeBuilder, done: &mut FxHashMap<Ty, Slot>) -> Slot {
        if let Some(&slot) = done.get(&ty) {
            return slot;
        }
        let slot = match &self.cell(ty).kind {
            Kind::Error => builder.push(Part::Error),
            Kind::Var => {
                let weak = self.weak_ids.get(&ty).filter(|id| id.item != own);
                builder.var(weak.map_or(VarId::Local(ty), |&id| VarId::Weak(id)))
            }
            Kind::App { head, start, len } => {
                let args = self.args[*start as usize..(start + len) as usize].iter();
                let args: Vec<Slot> = deeper(|| args.map(|&arg| self.copy_as_made(arg, own, builder, done)).collect());
                builder.app(head.clone(), &args)
            }
        };
        done.insert(ty, slot);
        slot
    }
}

impl Scheme {
    /// The variable that is the whole type.
    pub fn as_var(&self) -> Option<VarId> {
        if let Part::Var(id) = self.0.parts[self.0.root as usize] { Some(id) } else { None }
    }

    pub fn is_error(&self) -> bool {
        self.0.parts[self.0.root as usize] == Part::Error
    }

    /// For each generic variable, the variable that stands in its place in a type of the same shape.
    pub fn counterparts(&self, other: &Scheme) -> FxHashMap<VarId, VarId> {
        let (mut opposite, mut pairs) = (vec![None; self.size()], FxHashMap::default());
        opposite[self.0.root as usize] = Some(other.0.root);
        for (slot, part) in self.0.parts.iter().enumerate().rev() {
            match (part, opposite[slot].map(|theirs| &other.0.parts[theirs as usize])) {
                (Part::Var(own @ VarId::Generic(_)), Some(Part::Var(theirs))) => _ = pairs.insert(*own, *theirs),
                (Part::App(head, args), Some(Part::App(their_head, theirs))) if head == their_head => {
                    for (&arg, &theirs) in self.0.args_of(args).iter().zip(other.0.args_of(theirs)) {
                        opposite[arg as usize] = Some(theirs);
                    }
                }
                _ => {}
            }
        }
        pairs
    }

    pub fn rename_vars(&self, names: &FxHashMap<VarId, VarId>) -> Scheme {
        self.substitute(|id| names.get(&id).copied().map(Scheme::of_var))
    }

    /// Replaces variables, then those of what replaces them, and so on. Drops the bounds.
    pub fn apply<'a>(&self, lookup: &impl Fn(VarId) -> Option<&'a Scheme>) -> Scheme {
        let mut builder = SchemeBuilder::default();
        let root = self.apply_into(lookup, &mut builder, &mut FxHashMap::default());
        builder.finish(root).root().to_scheme()
    }

    fn apply_into<'a>(
        &self,
        lookup: &impl Fn(VarId) -> Option<&'a Scheme>,
        builder: &mut SchemeBuilder,
        done: &mut FxHashMap<VarId, Slot>,
    ) -> Slot {
        let leaf = |builder: &mut SchemeBuilder, id: Option<VarId>| {
            let Some(id) = id else { return builder.push(Part::Error) };
            if let Some(&slot) = done.get(&id) {
                return slot;
            }
            // The variable stands for itself meanwhile, so even a cycle ends.
            let itself = builder.var(id);
            done.insert(id, itself);
            let slot = lookup(id).map_or(itself, |value| deeper(|| value.apply_into(lookup, builder, done)));
            done.insert(id, slot);
            slot
        };
        self.fold_parts(builder, leaf, |builder, head, args| builder.app(head.clone(), args))[self.0.root as usize]
    }

    /// A copy to print as an annotation, in which all that cannot be written is `_`.
    pub fn respell(&self, can_name: impl Fn(VarId) -> bool, spell: impl Fn(&TyCon) -> Spelling) -> Scheme {
        let mut builder = SchemeBuilder::default();
        let root = self.respell_into(&[], &can_name, &spell, &mut builder);
        builder.finish(root).root().to_scheme()
    }

    fn respell_into(
        &self,
        params: &[Slot],
        can_name: &impl Fn(VarId) -> bool,
        spell: &impl Fn(&TyCon) -> Spelling,
        builder: &mut SchemeBuilder,
    ) -> Slot {
        /// Abbreviations can double from line to line.
        const MAX_PARTS: usize = 2_000;
        let leaf = |builder: &mut SchemeBuilder, id| match id {
            Some(VarId::Generic(index)) if (index as usize) < params.len() => params[index as usize],
            Some(id) if can_name(id) => builder.var(id),
            _ => builder.push(Part::Error),
        };
        let app = |builder: &mut SchemeBuilder, head: &Head, args: &[Slot]| {
            let Head::Con(con) = head else { return builder.app(head.clone(), args) };
            match (spell(con), &con.manifest) {
                (Spelling::As(path), _) if path == con.path => builder.app(head.clone(), args),
                (Spelling::As(path), _) => {
                    let data = ConData {
                        stamp: con.stamp,
                        path,
                        variances: con.variances.clone(),
                        manifest: None,
                        scope: 0,
                        application: None,
                    };
                    builder.app(Head::Con(TyCon::Declared(Arc::new(data))), args)
                }
                (Spelling::Unnameable, Some(manifest)) if builder.parts.len() < MAX_PARTS => {
                    deeper(|| manifest.respell_into(args, can_name, spell, builder))
                }
                (Spelling::Unnameable, _) => builder.push(Part::Error),
            }
        };
        self.fold_parts(builder, leaf, app)[self.0.root as usize]
    }
}
