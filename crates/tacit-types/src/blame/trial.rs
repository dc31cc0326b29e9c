//! Runs inference again with parts of the item changed, within a budget.

use crate::infer::{Context, Options, Outcome};
use crate::ty::fingerprint;
use crate::{Problem, ProblemKind, Recording};
use tacit_hir::{ExprId, Item, Node};

/// What a run costs besides its unifications, in the units of inference's fuel.
const RUN_COST: u64 = 300;
const NODE_COST: u64 = 4;

/// A problem whose cause may lie elsewhere than where it is met.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Conflict {
    pub(super) node: Node,
    /// Tells two conflicts at one node apart.
    heads: u64,
}

impl Conflict {
    pub(super) fn of(problem: &Problem) -> Option<Conflict> {
        let heads = match (&problem.kind, problem.node) {
            (ProblemKind::Clash(clash), _) => fingerprint(clash.parts.each_ref().map(|(_, part)| part.head())),
            (ProblemKind::ConstructorArity { .. } | ProblemKind::WrongLabel { .. }, Node::Expr(_)) => 0,
            _ => return None,
        };
        Some(Conflict { node: problem.node, heads })
    }

    pub(super) fn all(problems: &[Problem]) -> Vec<Conflict> {
        problems.iter().filter_map(Conflict::of).collect()
    }
}

/// Constraints to leave out. See `Options`.
#[derive(Clone, Default)]
pub(super) struct Change {
    pub(super) cut: Vec<Node>,
    pub(super) detached: Vec<ExprId>,
}

impl Change {
    pub(super) fn cutting(nodes: impl IntoIterator<Item = Node>) -> Change {
        Change { cut: nodes.into_iter().collect(), detached: Vec::new() }
    }

    pub(super) fn and(&self, other: &Change) -> Change {
        Change { cut: [&self.cut[..], &other.cut].concat(), detached: [&self.detached[..], &other.detached].concat() }
    }
}

/// The inference that found the conflicts. It must honour `cut`, `detached` and `deferred`.
pub(crate) type Infer = fn(&Item, &mut Context<'_>, Options<'_>) -> Outcome;

pub(super) struct Trials<'a, 'b> {
    pub(super) item: &'a Item,
    pub(super) context: &'a mut Context<'b>,
    pub(super) options: Options<'a>,
    pub(super) infer: Infer,
    /// The work left.
    pub(super) budget: u64,
}

impl Trials<'_, '_> {
    /// None once the budget is spent.
    pub(super) fn run(&mut self, change: &Change, deferred: &[Node]) -> Option<Outcome> {
        let nodes = (self.item.exprs.len() + self.item.pats.len()) as u64;
        let changed = (change.cut.len() + change.detached.len()) as u64;
        self.spend(RUN_COST + nodes * (NODE_COST + changed / 4))?;
        let (cut, detached, recording) = (&change.cut[..], &change.detached[..], Recording::Off);
        let options = Options { cut, detached, deferred, recording, probe: None, ..self.options };
        let fuel = std::mem::replace(&mut self.context.fuel, self.budget);
        let outcome = (self.infer)(self.item, self.context, options);
        self.context.fuel = fuel;
        self.budget = outcome.typing.store.fuel();
        (!outcome.typing.store.is_exhausted()).then_some(outcome)
    }

    pub(super) fn conflicts(&mut self, change: &Change) -> Option<Vec<Conflict>> {
        Some(Conflict::all(&self.run(change, &[])?.typing.problems))
    }

    pub(super) fn spend(&mut self, work: u64) -> Option<()> {
        let left = self.budget.checked_sub(work);
        self.budget = left.unwrap_or(0);
        left.map(drop)
    }
}
