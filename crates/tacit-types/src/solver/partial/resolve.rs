//! `Resolve`, `Simplify` and `Eliminate` of section 5.2, incrementally, with the termination tests of section 5.3.

use super::graph::{Edge, Graph, Inconsistency, Way, fresh_shape, have_same_head, is_any, parts};
use super::record::PartialRule;
use crate::ty::{MismatchKind, Store, Ty, View};
use rustc_hash::FxHashSet;

/// From this many eliminations within one another on, the test for circles is the strict and complete one.
const PATIENCE: u32 = 4;
/// How many nodes the quick tests look at.
const GLANCE: usize = 32;

type Resolved = Result<(), Inconsistency>;

impl Graph {
    /// Adds one constraint, or nothing if it is inconsistent with the others.
    pub(super) fn resolve(&mut self, store: &mut Store, edge: Edge) -> Resolved {
        self.attempt(store, |graph, store| graph.simplify(store, edge))
    }

    /// Like `resolve`, for an equation.
    pub(super) fn equate(&mut self, store: &mut Store, a: Ty, b: Ty) -> Resolved {
        self.attempt(store, |graph, store| graph.unify(store, a, b))
    }

    /// Like `equate`, but `ty` stays the representative even if it is a variable.
    pub(super) fn assign(&mut self, store: &mut Store, var: Ty, ty: Ty) -> Resolved {
        self.attempt(store, |graph, store| {
            store.assign(var, ty).map_err(inconsistency)?;
            graph.follow_unification(store);
            Ok(())
        })
    }

    fn unify(&mut self, store: &mut Store, a: Ty, b: Ty) -> Resolved {
        store.unify(a, b).map_err(|mismatch| inconsistency(mismatch.kind))?;
        self.follow_unification(store);
        Ok(())
    }

    pub(super) fn resolve_goals(&mut self, store: &mut Store) -> Resolved {
        while let Some(goal) = self.goals.pop().filter(|_| !store.is_exhausted()) {
            self.simplify(store, goal)?;
        }
        Ok(())
    }

    fn simplify(&mut self, store: &mut Store, goal: Edge) -> Resolved {
        store.spend(4);
        let (lower, upper) = (store.expand(goal.lower), store.expand(goal.upper));
        match (store.view(lower), store.view(upper)) {
            _ if lower == upper => {}
            (_, View::Var) => self.insert(store, Edge { upper, ..goal }),
            (View::Error, _) | (_, View::Error) => {}
            (View::Var, _) if is_any(store, upper) => self.insert(store, Edge { upper, ..goal }),
            _ if is_any(store, upper) => {}
            (View::Var, _) => return self.eliminate(store, lower, goal),
            _ if !have_same_head(store, lower, upper) => return Err(Inconsistency::Different),
            _ if store.args(lower).is_empty() || !self.seen.insert((lower, upper)) => {}
            _ => return self.take_apart(store, Edge { lower, upper, ..goal }),
        }
        Ok(())
    }

    fn take_apart(&mut self, store: &mut Store, goal: Edge) -> Resolved {
        self.recorder.rule(store, PartialRule::Simplify, goal);
        for ((below, way), (above, _)) in parts(store, goal.lower).into_iter().zip(parts(store, goal.upper)).rev() {
            match way {
                Way::Along => self.goals.push(Edge { lower: below, upper: above, ..goal }),
                Way::Against => self.goals.push(Edge { lower: above, upper: below, ..goal }),
                Way::Both => self.unify(store, below, above)?,
            }
        }
        Ok(())
    }

    /// A variable below a structure must be such a structure.
    fn eliminate(&mut self, store: &mut Store, var: Ty, goal: Edge) -> Resolved {
        self.recorder.rule(store, PartialRule::Eliminate, goal);
        if has_no_subtype(store, goal.upper) {
            return self.unify(store, var, goal.upper);
        }
        let (upper, generation) = (store.expand(goal.upper), self.generations.get(&var).copied().unwrap_or(0));
        if self.is_circular(store, var, upper, generation >= PATIENCE) {
            return Err(Inconsistency::Circular);
        }
        let shape = fresh_shape(store, upper, store.level_of(var)).ok_or(Inconsistency::Different)?;
        self.generations.extend(store.args(shape).iter().map(|&arg| (arg, generation + 1)));
        self.unify(store, var, shape)?;
        self.goals.push(goal);
        Ok(())
    }

    /// Whether the variable, or one below it, has a monotonic occurrence in its upper bound, so that no finite type
    /// will do. The strict test refuses every occurrence, as section 5.3 suggests for self-application.
    fn is_circular(&self, store: &mut Store, var: Ty, upper: Ty, is_strict: bool) -> bool {
        let limit = if is_strict { usize::MAX } else { GLANCE };
        let (mut inside, mut pending) = (FxHashSet::default(), vec![upper]);
        while let Some(ty) = pending.pop().filter(|_| inside.len() < limit) {
            let ty = store.expand(ty);
            if inside.insert(ty) {
                let parts = parts(store, ty).into_iter().filter(|&(_, way)| is_strict || way != Way::Against);
                pending.extend(parts.map(|(part, _)| part));
            }
        }
        store.spend(inside.len());
        let (mut below, mut pending) = (FxHashSet::default(), vec![var]);
        while let Some(ty) = pending.pop().filter(|_| below.len() < limit) {
            store.spend(1);
            let ty = store.find(ty);
            if store.is_var(ty) && below.insert(ty) {
                if inside.contains(&ty) {
                    return true;
                }
                pending.extend(self.bounds(ty).take(limit).map(|(_, edge)| edge.lower));
            }
        }
        false
    }
}

fn inconsistency(kind: MismatchKind) -> Inconsistency {
    if kind == MismatchKind::Infinite { Inconsistency::Circular } else { Inconsistency::Different }
}

/// Whether a small type plainly has nothing below it. A variable then becomes that type, under its own name.
fn has_no_subtype(store: &mut Store, ty: Ty) -> bool {
    let mut pending: smallvec::SmallVec<[Ty; 8]> = smallvec::smallvec![ty];
    for _ in 0..GLANCE {
        let Some(ty) = pending.pop().map(|ty| store.expand(ty)) else { return true };
        if store.head(ty).is_none() || is_any(store, ty) {
            return false;
        }
        for (part, way) in parts(store, ty) {
            match way {
                Way::Along => pending.push(part),
                Way::Against => return false,
                Way::Both => {}
            }
        }
    }
    false
}
