//! Pass 1 of section 6. Each use of a variable gets a type of its own, so that one use cannot commit the others.
//! Where the uses disagree, or agree on more than is given, the variable's type has `any`.

use super::graph::{Edge, Graph, Way, fresh_shape, have_same_head, is_any, parts};
use super::join::{Common, one_of_each};
use super::record::{MAX_USES, Role, Use};
use crate::ty::{Scheme, Store, Ty, builtin, deeper};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{ExprId, IdentId, Node};

/// What pass 2 starts from: where a variable's type has `any`, and why. The rest of the type is new variables.
#[derive(Clone, Debug)]
pub(super) struct Assumption {
    pub(super) outline: Scheme,
    pub(super) uses: Vec<Use>,
}

pub(super) type Assumptions = FxHashMap<IdentId, Assumption>;

/// One variable of a name's type, and what stands for it at one use.
#[derive(Clone, Copy)]
struct Occurrence {
    original: Ty,
    copy: Ty,
    expr: ExprId,
    /// The whole type of the use.
    ty: Ty,
    is_invariant: bool,
    /// The name is bound by `let`, so its value may be known to be of one kind.
    is_defined: bool,
}

#[derive(Default)]
pub(super) struct Demands {
    occurrences: Vec<Occurrence>,
    binders: Vec<(IdentId, Ty)>,
    /// Where each open `let` starts in those two.
    marks: Vec<(usize, usize)>,
    reasons: FxHashMap<Ty, Vec<Use>>,
    pub(super) assumptions: Assumptions,
}

impl Demands {
    pub(super) fn enter_let(&mut self) {
        self.marks.push((self.occurrences.len(), self.binders.len()));
    }

    pub(super) fn bind(&mut self, binder: IdentId, ty: Ty) {
        self.binders.push((binder, ty));
    }

    /// The type of one use.
    pub(super) fn occurrence(&mut self, store: &mut Store, expr: ExprId, ty: Ty, is_defined: bool) -> Ty {
        let first = self.occurrences.len();
        let template = Occurrence { original: ty, copy: ty, expr, ty, is_invariant: false, is_defined };
        let copy = self.copy(store, template, &mut FxHashMap::default());
        self.occurrences[first..].iter_mut().for_each(|occurrence| occurrence.ty = copy);
        copy
    }

    /// What is passed to a function makes no demand on it, so parameters are shared.
    fn copy(&mut self, store: &mut Store, at: Occurrence, done: &mut FxHashMap<Ty, Ty>) -> Ty {
        let original = store.expand(at.original);
        if let Some(&copy) = done.get(&original) {
            return copy;
        }
        let copy = match store.head(original).cloned() {
            None if store.is_var(original) => {
                let copy = store.var_at(store.level_of(original));
                self.occurrences.push(Occurrence { original, copy, ..at });
                copy
            }
            Some(head) if !store.args(original).is_empty() => {
                let parts = parts(store, original);
                let part = |(original, way): (Ty, Way)| {
                    let inner = Occurrence { original, is_invariant: at.is_invariant || way == Way::Both, ..at };
                    if way == Way::Against { original } else { deeper(|| self.copy(store, inner, done)) }
                };
                let args: Vec<Ty> = parts.into_iter().map(part).collect();
                store.app(head, &args)
            }
            _ => original,
        };
        done.insert(original, copy);
        copy
    }

    /// Settles the variables of the `let` that is left, innermost first, and joins each to its uses again.
    pub(super) fn leave_let(&mut self, graph: &mut Graph, store: &mut Store, depth: u32) {
        let (occurrences, binders) = self.marks.pop().unwrap_or_default();
        store.spend(self.occurrences.len() - occurrences + self.binders.len() - binders);
        let (outer, mut own) = (store.level, Vec::new());
        for occurrence in self.occurrences.split_off(occurrences) {
            let is_own = store.level_of(occurrence.original) > outer || depth == 1;
            if is_own { own.push(occurrence) } else { self.occurrences.push(occurrence) }
        }
        own.sort_by_key(|occurrence| std::cmp::Reverse(occurrence.original));
        for uses in own.chunk_by(|a, b| a.original == b.original) {
            self.settle(graph, store, uses, depth);
        }
        for (binder, ty) in self.binders.split_off(binders).into_iter().filter(|_| !self.reasons.is_empty()) {
            let (mut uses, mut done) = (Vec::new(), FxHashMap::default());
            let outline = store.at_level(outer + 1, |store| outline(store, ty, &self.reasons, &mut uses, &mut done));
            if let Some(outline) = outline {
                uses.truncate(MAX_USES);
                self.assumptions.insert(binder, Assumption { outline: store.generalise(outline, &[]), uses });
            }
        }
    }

    fn settle(&mut self, graph: &mut Graph, store: &mut Store, uses: &[Occurrence], depth: u32) {
        let original = uses[0].original;
        let flow = |lower, to: &Occurrence| Edge { lower, upper: to.copy, node: Node::Expr(to.expr), depth };
        let written = uses.iter().filter(|at| at.is_invariant).map(|at| flow(at.copy, at));
        // A copy that its use has fixed is a demand, and says nothing of what is stored.
        let mut given: Vec<Edge> = written.filter(|edge| store.is_var(edge.lower)).collect();
        given.push(flow(original, &uses[0]));
        let demands: Vec<(Ty, &Occurrence)> = uses.iter().map(|at| (at.copy, at)).collect();
        let level = store.level_of(original);
        if let Some(ty) = store.at_level(level, |store| self.widest(graph, store, demands, given)) {
            let _ = graph.equate(store, original, ty);
        }
        for at in uses {
            let _ = graph.resolve(store, flow(original, at));
            if at.is_invariant {
                let _ = graph.equate(store, original, at.copy);
            }
        }
    }

    /// The type that takes in all the demands and all that is given. None if it has no `any`.
    fn widest(
        &mut self,
        graph: &Graph,
        store: &mut Store,
        mut demands: Vec<(Ty, &Occurrence)>,
        given: Vec<Edge>,
    ) -> Option<Ty> {
        store.spend(4 * demands.len());
        demands.iter_mut().for_each(|(ty, _)| *ty = store.expand(*ty));
        demands.retain(|&(ty, _)| store.head(ty).is_some());
        let (model, first) = *demands.first().filter(|_| !store.is_exhausted())?;
        let mut given = graph.sources(store, given);
        let differs = |&&(ty, _): &&(Ty, _)| !have_same_head(store, ty, model);
        let needs = |at: &Occurrence| (Node::Expr(at.expr), at.ty, Role::Needs);
        let gives = |edge: Edge| (edge.node, edge.lower, Role::Gives);
        let causes = match (given.common, demands.iter().find(differs)) {
            (Common::Head(_), Some(_)) if demands.iter().all(|(_, at)| at.is_defined) => return None,
            (_, Some(_)) => one_of_each(store, demands.iter().copied()).into_iter().map(needs).collect(),
            (Common::Mixed(a, b), _) => vec![gives(a), gives(b)],
            (Common::Absorbing(edge), _) if is_any(store, edge.lower) => match self.reasons.get(&edge.lower) {
                Some(_) => return Some(edge.lower),
                None => vec![gives(edge)],
            },
            _ if is_any(store, model) => vec![needs(first)],
            _ => {
                given.structures.retain(|edge| have_same_head(store, edge.lower, model));
                return self.widest_parts(graph, store, &demands, &given.structures);
            }
        };
        let any = store.builtin(&builtin::ANY, &[]);
        let uses = causes.into_iter().map(|(node, ty, role)| Use { node, ty: store.quantify(ty), role });
        self.reasons.insert(any, uses.collect());
        Some(any)
    }

    fn widest_parts(
        &mut self,
        graph: &Graph,
        store: &mut Store,
        demands: &[(Ty, &Occurrence)],
        given: &[Edge],
    ) -> Option<Ty> {
        let (model, mut shape) = (demands[0].0, None);
        for (index, _) in parts(store, model).iter().enumerate().filter(|(_, (_, way))| *way != Way::Against) {
            let inner = demands.iter().map(|&(ty, at)| (store.args(ty)[index], at)).collect();
            let given = given.iter().map(|&edge| Edge { lower: store.args(edge.lower)[index], ..edge }).collect();
            if let Some(part) = deeper(|| self.widest(graph, store, inner, given)) {
                shape = shape.or_else(|| fresh_shape(store, model, store.level));
                let _ = store.assign(store.args(shape?)[index], part);
            }
        }
        shape
    }
}

/// The type with new variables for all but the ways to an `any` that pass 1 made. None if it has none.
fn outline(
    store: &mut Store,
    ty: Ty,
    reasons: &FxHashMap<Ty, Vec<Use>>,
    uses: &mut Vec<Use>,
    done: &mut FxHashMap<Ty, bool>,
) -> Option<Ty> {
    store.spend(1);
    let ty = store.expand(ty);
    if let Some(causes) = reasons.get(&ty) {
        let known: FxHashSet<Node> = uses.iter().map(|known| known.node).collect();
        uses.extend(causes.iter().filter(|cause| !known.contains(&cause.node)).cloned());
        return Some(store.builtin(&builtin::ANY, &[]));
    }
    if done.get(&ty) == Some(&false) || store.is_exhausted() {
        return None;
    }
    let parts = parts(store, ty).into_iter();
    let parts: Vec<Option<Ty>> = parts.map(|(part, _)| deeper(|| outline(store, part, reasons, uses, done))).collect();
    let has_any = parts.iter().any(Option::is_some);
    done.insert(ty, has_any);
    let head = store.head(ty).filter(|_| has_any)?.clone();
    let args: Vec<Ty> = parts.into_iter().map(|part| part.unwrap_or_else(|| store.var())).collect();
    Some(store.app(head, &args))
}
