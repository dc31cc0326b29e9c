//! Which of a `let`'s variables its users can give values to, and which they can take values from.

use super::graph::{EdgeId, Graph, Way, parts};
use crate::ty::{Store, Ty};
use rustc_hash::FxHashMap;

const OUTPUT: u8 = 1;
const INPUT: u8 = 2;
const FEEDS: u8 = 4;

/// A variable of an outer `let`, or one made since, is taken to be everything.
pub(super) struct Polarity {
    marks: FxHashMap<Ty, u8>,
    outer: u32,
    known: u32,
}

impl Polarity {
    /// `outputs` are the types that the `let` gives, and `edges` its bounds.
    pub(super) fn new(graph: &Graph, store: &mut Store, outer: u32, outputs: &[Ty], edges: &[EdgeId]) -> Polarity {
        let mut pending: Vec<(Ty, u8)> = outputs.iter().map(|&ty| (ty, OUTPUT)).collect();
        let leaving = edges.iter().map(|&id| graph.edge(id));
        let leaving = leaving.filter(|edge| store.is_var(edge.upper) && store.level_of(edge.upper) <= outer);
        pending.extend(leaving.map(|edge| (edge.lower, FEEDS)));
        let mut marks = FxHashMap::with_capacity_and_hasher(2 * edges.len(), Default::default());
        while let Some((ty, mark)) = pending.pop() {
            store.spend(1);
            let ty = store.expand(ty);
            let mark = if mark == FEEDS && !store.is_var(ty) { OUTPUT } else { mark };
            if store.level_of(ty) <= outer || (!store.is_var(ty) && store.args(ty).is_empty()) {
                continue;
            }
            let marks: &mut u8 = marks.entry(ty).or_default();
            if std::mem::replace(marks, *marks | mark) & mark != 0 {
                continue;
            }
            match mark {
                OUTPUT if store.is_var(ty) => pending.push((ty, FEEDS)),
                FEEDS => pending.extend(graph.bounds(ty).map(|(_, edge)| (edge.lower, FEEDS))),
                _ => {
                    for (part, way) in parts(store, ty) {
                        pending.extend((way != Way::Against).then_some((part, mark)));
                        pending.extend((way != Way::Along).then_some((part, mark ^ (OUTPUT | INPUT))));
                    }
                }
            }
        }
        Polarity { marks, outer, known: store.len() as u32 }
    }

    fn has(&self, store: &Store, var: Ty, mark: u8) -> bool {
        let var = store.find(var);
        store.level_of(var) <= self.outer || self.marks.get(&var).map_or(var.0 >= self.known, |marks| marks & mark != 0)
    }

    /// More may come to be below it.
    pub(super) fn is_input(&self, store: &Store, var: Ty) -> bool {
        self.has(store, var, INPUT)
    }

    /// More may come to be above it.
    pub(super) fn is_output(&self, store: &Store, var: Ty) -> bool {
        self.has(store, var, OUTPUT)
    }

    /// It is an output or below one, so that its lower bounds matter.
    pub(super) fn feeds_output(&self, store: &Store, var: Ty) -> bool {
        store.is_var(var) && self.has(store, var, FEEDS)
    }

    /// Notes a new variable that only its present lower bounds can give values to.
    pub(super) fn add_join(&mut self, var: Ty, is_output: bool) {
        self.marks.insert(var, if is_output { OUTPUT | FEEDS } else { 0 });
    }
}
