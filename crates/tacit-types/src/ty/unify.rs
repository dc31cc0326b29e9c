//! Unification, with the occurs check and level adjustment. A failed unification changes nothing.

use super::{Store, Ty, View, deeper};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MismatchKind {
    Different,
    /// One part is a variable inside the other.
    Infinite,
    /// One part is a local type, and the other a variable from outside its scope.
    Escape,
}

/// The innermost parts that do not unify.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mismatch {
    pub(crate) kind: MismatchKind,
    pub(crate) found: Ty,
    pub(crate) expected: Ty,
}

/// A node, with the link and the level that it had.
pub(crate) type Change = (Ty, Ty, u32);

impl Store {
    pub(crate) fn unify(&mut self, found: Ty, expected: Ty) -> Result<(), Mismatch> {
        self.trail.clear();
        let result = self.unify_parts(found, expected);
        if result.is_err() {
            self.undo();
        }
        result
    }

    /// Like `unify` for a variable, but `ty` stays the representative even if it is a variable too.
    pub(crate) fn assign(&mut self, var: Ty, ty: Ty) -> Result<(), MismatchKind> {
        self.trail.clear();
        let (var, ty) = (self.find(var), self.find(ty));
        if var == ty || !self.is_var(var) {
            return self.unify(var, ty).map_err(|mismatch| mismatch.kind);
        }
        if let (true, Some(name)) = (self.is_var(ty), self.names.get(&var).cloned()) {
            self.names.entry(ty).or_insert(name);
        }
        self.bind(var, ty).inspect_err(|_| self.undo())
    }

    /// What the last unification changed.
    pub(crate) fn changes(&self) -> &[Change] {
        &self.trail
    }

    /// Undoes the changes of several unifications, given in the order in which they were made.
    pub(crate) fn take_back(&mut self, changes: &[Change]) {
        self.trail.clear();
        self.trail.extend_from_slice(changes);
        self.undo();
    }

    fn undo(&mut self) {
        while let Some((ty, link, level)) = self.trail.pop() {
            let cell = &mut self.cells[ty.0 as usize];
            (cell.link, cell.level) = (link, level);
        }
    }

    /// The variables that the last unification bound.
    pub(crate) fn just_bound(&self) -> impl Iterator<Item = Ty> {
        let was_bound = |&&(ty, link, _): &&(Ty, Ty, u32)| {
            link == ty && self.cell(ty).link != ty && matches!(self.cell(ty).kind, super::store::Kind::Var)
        };
        self.trail.iter().filter(was_bound).map(|entry| entry.0)
    }

    fn set(&mut self, ty: Ty, link: Ty, level: u32) {
        let cell = &mut self.cells[ty.0 as usize];
        self.trail.push((ty, cell.link, cell.level));
        (cell.link, cell.level) = (link, level);
    }

    fn link(&mut self, ty: Ty, target: Ty) {
        self.set(ty, target, self.cell(ty).level);
    }

    fn find_compressing(&mut self, mut ty: Ty) -> Ty {
        let root = self.find(ty);
        while self.cell(ty).link != root {
            let next = self.cell(ty).link;
            self.link(ty, root);
            ty = next;
        }
        root
    }

    fn unify_parts(&mut self, found: Ty, expected: Ty) -> Result<(), Mismatch> {
        let (found, expected) = (self.find_compressing(found), self.find_compressing(expected));
        self.spend(1);
        if found == expected || self.is_exhausted() {
            return Ok(());
        }
        let fail = |kind| Mismatch { kind, found, expected };
        match (self.view(found), self.view(expected)) {
            (View::Var, View::Var) => {
                self.merge(found, expected);
                Ok(())
            }
            (View::Var, _) => self.bind(found, expected).map_err(fail),
            (_, View::Var) => self.bind(expected, found).map_err(fail),
            (View::Error, _) | (_, View::Error) => Ok(()),
            (View::App(a, []), View::App(b, [])) if a == b => {
                self.merge(found, expected);
                Ok(())
            }
            _ => deeper(|| self.unify_structures(found, expected)),
        }
    }

    fn unify_structures(&mut self, found: Ty, expected: Ty) -> Result<(), Mismatch> {
        let (left, right) = (self.expand(found), self.expand(expected));
        if left == right {
            return Ok(());
        }
        let (View::App(a, a_args), View::App(b, b_args)) = (self.view(left), self.view(right)) else {
            return self.unify_parts(left, right);
        };
        if a != b || a_args.len() != b_args.len() {
            let class = |head: &super::Head| self.base_classes.get(&head.con()?.stamp);
            let related = class(a).is_some() && class(a) == class(b);
            return if related { Ok(()) } else { Err(Mismatch { kind: MismatchKind::Different, found, expected }) };
        }
        for index in 0..a_args.len() {
            let (Some(&a), Some(&b)) = (self.args(left).get(index), self.args(right).get(index)) else { break };
            self.unify_parts(a, b)?;
        }
        // Joining the nodes keeps shared types linear. As in OCaml, a structure takes the other side's abbreviation.
        let (left_now, right_now) = (self.expand(left), self.expand(right));
        if left_now == right_now || self.holds_the_other(left_now, right_now) {
            return Ok(());
        }
        match (left != found, right != expected) {
            (false, false) if (left, right) == (left_now, right_now) => self.merge(left, right),
            (true, false) => self.rename(right_now, found),
            _ => self.rename(left_now, expected),
        }
        Ok(())
    }

    /// An error unifies with anything, so `_ list` unifies with `_ list list`. To join those would make a cycle.
    fn holds_the_other(&mut self, a: Ty, b: Ty) -> bool {
        let differ = self.args(a).iter().zip(self.args(b)).any(|(&a, &b)| self.find(a) != self.find(b));
        differ && (self.occurs(a, b) || self.occurs(b, a))
    }

    /// Makes a structure print as an abbreviation of it, unless that would make a cycle or leave a scope.
    fn rename(&mut self, structure: Ty, abbreviation: Ty) {
        if !self.occurs(structure, abbreviation) && self.lower_parts(abbreviation, self.cell(structure).level).is_ok() {
            self.link(structure, abbreviation);
        }
    }

    /// Joins two variables, or two nodes whose arguments are unified. Weak, named and older nodes stay representative.
    fn merge(&mut self, a: Ty, b: Ty) {
        let rank = |ty| (!self.weak_ids.contains_key(&ty), !self.names.contains_key(&ty), ty);
        let (kept, joined) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        let level = self.cell(joined).level;
        if level < self.cell(kept).level {
            // Both sides have the same parts, so none of them can leave its scope.
            let _ = self.lower_parts(kept, level);
        }
        if let Some(guessed) = self.guessed.as_mut().filter(|guessed| !guessed.contains(&joined)) {
            guessed.remove(&kept);
        }
        self.link(joined, kept);
    }

    fn bind(&mut self, var: Ty, ty: Ty) -> Result<(), MismatchKind> {
        if !self.args(ty).is_empty() && self.occurs(var, ty) {
            // An abbreviation may drop its argument, or be just that argument.
            let expansion = self.expand(ty);
            return match expansion {
                _ if expansion == var => Ok(()),
                _ if expansion == ty => Err(MismatchKind::Infinite),
                _ => self.bind(var, expansion),
            };
        }
        self.lower_parts(ty, self.cell(var).level)?;
        self.link(var, ty);
        Ok(())
    }

    fn occurs(&mut self, needle: Ty, ty: Ty) -> bool {
        self.begin_pass();
        self.occurs_in(needle, ty)
    }

    fn occurs_in(&mut self, needle: Ty, ty: Ty) -> bool {
        let ty = self.find(ty);
        let count = self.args(ty).len();
        // A node's level is at least that of every part, so the needle cannot be in an outer type.
        ty == needle
            || (count > 0
                && self.cell(ty).level >= self.cell(needle).level
                && self.visit(ty)
                && deeper(|| (0..count).any(|index| self.occurs_in(needle, self.args(ty)[index]))))
    }

    /// Keeps a type's variables from being generalised deeper than `level`.
    pub(crate) fn lower(&mut self, ty: Ty, level: u32) {
        // A local type that would escape keeps its level, and is reported where it is unified.
        let _ = self.lower_parts(ty, level);
        self.trail.clear();
    }

    fn lower_parts(&mut self, ty: Ty, level: u32) -> Result<(), MismatchKind> {
        let ty = self.find(ty);
        if self.cell(ty).level <= level {
            return Ok(());
        }
        self.spend(1);
        if self.head(ty).and_then(|head| head.con()).is_some_and(|con| con.scope > level) {
            let expansion = self.expand_once(ty).ok_or(MismatchKind::Escape)?;
            self.link(ty, expansion);
            return deeper(|| self.lower_parts(expansion, level));
        }
        self.set(ty, ty, level);
        let count = self.args(ty).len();
        if count > 0 {
            deeper(|| (0..count).try_for_each(|index| self.lower_parts(self.args(ty)[index], level)))?;
        }
        match self.expansions.get(&ty) {
            Some(&expansion) => deeper(|| self.lower_parts(expansion, level)),
            None => Ok(()),
        }
    }

    /// The relaxed value restriction: of a computed value's variables, only the covariant ones may be generalised.
    pub(crate) fn lower_non_covariant(&mut self, ty: Ty) {
        self.begin_pass();
        let (mut pending, mut weak) = (vec![ty], Vec::new());
        while let Some(ty) = pending.pop() {
            let ty = self.expand(ty);
            if self.level_of(ty) > self.level
                && self.visit(ty)
                && let View::App(head, args) = self.view(ty)
            {
                for (index, &arg) in args.iter().enumerate() {
                    if head.variance(index).weak { weak.push(arg) } else { pending.push(arg) }
                }
            }
        }
        for var in self.free_vars(&weak) {
            self.lower(var, self.level);
        }
    }
}
