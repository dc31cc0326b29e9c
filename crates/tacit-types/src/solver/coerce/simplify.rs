//! Constraint simplification (the paper's Figure 6), down to edges between variables and base types.

use super::flows::{Edge, Flows};
use super::record::CoerceRule;
use crate::ty::{Head, MismatchKind, Store, Ty, View};
use rustc_hash::FxHashMap;

/// What looking at an edge costs, with the memory that it takes.
const EDGE_COST: usize = 24;

/// Atomic edges sleep until one of their variables is bound.
#[derive(Default)]
struct Worklist {
    pending: Vec<Edge>,
    asleep: Vec<Option<Edge>>,
    watchers: FxHashMap<Ty, Vec<usize>>,
}

impl Worklist {
    fn put_to_sleep(&mut self, store: &Store, edge: Edge) {
        for var in [edge.lower, edge.upper].into_iter().filter(|&end| store.is_var(end)) {
            self.watchers.entry(var).or_default().push(self.asleep.len());
        }
        self.asleep.push(Some(edge));
    }

    fn unify(&mut self, store: &mut Store, a: Ty, b: Ty) -> Result<(), MismatchKind> {
        store.unify(a, b).map_err(|mismatch| mismatch.kind)?;
        for sleeper in store.just_bound().filter_map(|var| self.watchers.remove(&var)).flatten() {
            self.pending.extend(self.asleep[sleeper].take());
        }
        Ok(())
    }
}

impl Flows<'_> {
    /// The ends of the edges that it gives are representatives, with no abbreviation at the root.
    pub(super) fn simplify(&mut self, store: &mut Store, mut edges: Vec<Edge>) -> Vec<Edge> {
        edges.reverse();
        let mut work = Worklist { pending: edges, ..Worklist::default() };
        while let Some(written) = work.pending.pop().filter(|_| !store.is_exhausted()) {
            store.spend(EDGE_COST);
            let edge = Edge { lower: store.expand(written.lower), upper: store.expand(written.upper), ..written };
            let Some(rule) = self.rule_for(store, edge) else {
                if edge.lower != edge.upper {
                    work.put_to_sleep(store, edge);
                }
                continue;
            };
            let (step, before) = (self.begin(store, rule, edge), work.pending.len());
            let result = self.apply(store, rule, written, edge, &mut work);
            if let Some(step) = step {
                let new = if rule == CoerceRule::Decompose { &work.pending[before..] } else { &[] };
                self.record(step.ends(store, edge, result.is_err()).gives(store, new.iter().rev()));
            }
            if let Err(kind) = result {
                self.fail(store, edge, kind);
            }
        }
        work.asleep.into_iter().flatten().collect()
    }

    /// None for an atomic edge.
    fn rule_for(&self, store: &Store, edge: Edge) -> Option<CoerceRule> {
        match (store.view(edge.lower), store.view(edge.upper)) {
            _ if edge.lower == edge.upper => None,
            (View::Var, View::Var) => None,
            (View::App(_, []), View::App(_, [])) => Some(CoerceRule::Eliminate),
            (View::App(head, _), _) | (_, View::App(head, _)) if !self.has_subtypes(head) => Some(CoerceRule::Unify),
            (View::App(_, []), View::Var) | (View::Var, View::App(_, [])) => None,
            (View::Var, View::App(..)) => Some(CoerceRule::ExpandLeft),
            (View::App(..), View::Var) => Some(CoerceRule::ExpandRight),
            (View::App(..), View::App(..)) => Some(CoerceRule::Decompose),
            (View::Error, _) | (_, View::Error) => Some(CoerceRule::Unify),
        }
    }

    /// Whether a type with this head can be related to any but itself.
    fn has_subtypes(&self, head: &Head) -> bool {
        head.con().is_none_or(|con| self.order.classes().contains_key(&con.stamp) || self.order.map(con).is_some())
    }

    fn apply(
        &self,
        store: &mut Store,
        rule: CoerceRule,
        written: Edge,
        edge: Edge,
        work: &mut Worklist,
    ) -> Result<(), MismatchKind> {
        match (rule, store.view(edge.lower), store.view(edge.upper)) {
            (CoerceRule::Eliminate, View::App(Head::Con(lower), _), View::App(Head::Con(upper), _)) => {
                self.order.is_below(lower, upper).then_some(()).ok_or(MismatchKind::Different)
            }
            (CoerceRule::Decompose, View::App(head, lowers), View::App(other, uppers)) => {
                if head != other || lowers.len() != uppers.len() {
                    return Err(MismatchKind::Different);
                }
                for (index, (&lower, &upper)) in lowers.iter().zip(uppers).enumerate().rev() {
                    let flipped = Edge { lower: upper, upper: lower, is_flipped: !edge.is_flipped, ..edge };
                    work.pending.push(if self.order.is_covariant(head, index) {
                        Edge { lower, upper, ..edge }
                    } else {
                        flipped
                    });
                }
                Ok(())
            }
            (CoerceRule::ExpandLeft, _, View::App(head, args))
            | (CoerceRule::ExpandRight, View::App(head, args), _) => {
                let (head, arity) = (head.clone(), args.len());
                let var = if rule == CoerceRule::ExpandLeft { edge.lower } else { edge.upper };
                let shape = store.at_level(store.level_of(var), |store| {
                    let args = store.vars(arity);
                    store.app(head, &args)
                });
                work.unify(store, var, shape).map(|()| work.pending.push(edge))
            }
            _ => work.unify(store, written.lower, written.upper),
        }
    }
}
