//! What the `partial` level has to tell: its problems, why a type is `any`, and the steps that it took.

use super::graph::{Edge, Inconsistency};
use super::plausible::Verdict;
use crate::ty::{Scheme, Store, Ty};
use crate::{Constraint, Reason, Typing};
use tacit_hir::{ExprId, IdentId, Node, TextRange};

/// How many uses are kept to explain an `any`.
pub(super) const MAX_USES: usize = 4;
/// More steps than this are only counted.
const MAX_STEPS: usize = 2_000;
const MAX_SHOWN_BOUNDS: usize = 40;

#[derive(Clone, Debug)]
pub struct ImpossibleCheck {
    /// Relative to the item. It may be the first part of a call, which is no node.
    pub range: TextRange,
    pub known: Scheme,
    pub needed: Scheme,
    pub fault: CheckFault,
    /// What needs the type: none for a check that is written out, `Instance` for one inside the name that is used.
    pub reason: Option<Reason>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckFault {
    /// No value of the known type has the needed one.
    Implausible,
    /// The two differ inside something mutable.
    Invariant,
    /// A value does not show what may be stored in it.
    Mutable,
    /// A value does not show that it is of an abstract type.
    Abstract,
}

/// Two checks on one variable. Wherever one of them runs, so does the other.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Each use and the type that it needs, in the order of the text.
    pub checks: [(ExprId, Scheme); 2],
}

/// Why one `any` was inferred.
#[derive(Clone, Debug)]
pub struct Widening {
    any: Ty,
    pub uses: Vec<Use>,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub node: Node,
    pub ty: Scheme,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A value of this type comes from here.
    Gives,
    /// A variable is used here at this type.
    Needs,
    /// The `any` is a part that this check does not look at.
    IsChecked,
}

#[derive(Clone, Debug, Default)]
pub struct PartialRecord {
    pub widenings: Vec<Widening>,
    pub conflicts: Vec<Conflict>,
    /// Only with `Recording::Steps`.
    pub steps: Vec<PartialStep>,
    pub omitted: usize,
}

#[derive(Clone, Debug)]
pub enum PartialStep {
    /// A run starts, with variables of its own.
    Pass(Pass),
    /// A constraint is handed to `Resolve`.
    Flow {
        constraint: Constraint,
        lower: Scheme,
        upper: Scheme,
    },
    /// In pass 1, a use of a variable gets a type of its own.
    Occurrence {
        expr: ExprId,
        ty: Scheme,
    },
    /// Here stands the next `Event::Generalise` of the log.
    Generalise,
    Rule {
        rule: PartialRule,
        node: Node,
        lower: Scheme,
        upper: Scheme,
    },
    /// The bounds in force after the step before, as lower and upper.
    Bounds(Vec<[Scheme; 2]>),
    /// `Resolve` failed on the last constraint, and was undone.
    Inconsistent {
        node: Node,
        why: Inconsistency,
    },
    /// Pass 2 takes a variable's type from pass 1.
    Assume {
        binder: IdentId,
        ty: Scheme,
        uses: Vec<Use>,
    },
    Plausibility {
        node: Node,
        known: Scheme,
        needed: Scheme,
        verdict: Verdict,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// The constraints are consistent, so there is no need for two passes.
    Only,
    First,
    Second,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartialRule {
    Simplify,
    Eliminate,
    /// The variable `upper` becomes its only lower bound.
    Best,
    /// The variable `upper` becomes `any`.
    Join,
    /// The variable `lower` becomes the variable `upper`.
    Merge,
}

impl Typing {
    /// Why this item inferred the `any`s in a type.
    pub fn widenings_in(&self, ty: Ty) -> Vec<&Widening> {
        let Some(record) = &self.partial else { return Vec::new() };
        let (mut seen, mut pending) = (rustc_hash::FxHashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop().map(|ty| self.store.find(ty)) {
            pending.extend(seen.insert(ty).then(|| self.store.args(ty)).into_iter().flatten());
        }
        record.widenings.iter().filter(|widening| seen.contains(&self.store.find(widening.any))).collect()
    }
}

/// A use whose type is still being solved.
type OpenUse = (Node, Ty, Role);

#[derive(Default)]
pub(super) struct Recorder {
    shows_steps: bool,
    pub(super) record: PartialRecord,
    causes: Vec<(Ty, Vec<OpenUse>)>,
}

impl Recorder {
    pub(super) fn new(shows_steps: bool) -> Recorder {
        Recorder { shows_steps, ..Recorder::default() }
    }

    #[inline]
    pub(super) fn step(&mut self, step: impl FnOnce() -> PartialStep) {
        match self.record.steps.len() {
            _ if !self.shows_steps => {}
            MAX_STEPS.. => self.record.omitted += 1,
            _ => self.record.steps.push(step()),
        }
    }

    #[inline]
    pub(super) fn rule(&mut self, store: &Store, rule: PartialRule, Edge { lower, upper, node, .. }: Edge) {
        self.step(|| PartialStep::Rule { rule, node, lower: store.snapshot(lower), upper: store.snapshot(upper) });
    }

    pub(super) fn is_recording(&self) -> bool {
        self.shows_steps && self.record.steps.len() < MAX_STEPS
    }

    /// The bounds on variables, or the first of very many.
    pub(super) fn bounds(store: &Store, edges: impl Iterator<Item = Edge>) -> PartialStep {
        let bounds = edges.filter(|edge| store.is_var(edge.upper)).take(MAX_SHOWN_BOUNDS);
        PartialStep::Bounds(bounds.map(|edge| [store.snapshot(edge.lower), store.snapshot(edge.upper)]).collect())
    }

    pub(super) fn widened(&mut self, any: Ty, causes: impl IntoIterator<Item = OpenUse>) {
        self.causes.push((any, causes.into_iter().collect()));
    }

    pub(super) fn assumed(&mut self, any: Ty, uses: &[Use]) {
        self.record.widenings.push(Widening { any, uses: uses.to_vec() });
    }

    pub(super) fn finish(mut self, store: &mut Store) -> PartialRecord {
        for (any, causes) in self.causes {
            let uses: Vec<Use> =
                causes.into_iter().map(|(node, ty, role)| Use { node, ty: store.snapshot(ty), role }).collect();
            // Explanations are not worth failing for, so they stop where the fuel would.
            let cost = 8 * uses.iter().map(|each| each.ty.size()).sum::<usize>();
            if cost as u64 >= store.fuel() {
                break;
            }
            store.spend(cost);
            self.record.widenings.push(Widening { any, uses });
        }
        self.record
    }
}
