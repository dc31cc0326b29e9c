//! Shows that goals which share variables have no common solution (example 4.1.2), by solving them as one recursive
//! conjunction.
//!
//! All the goals are unfolded at once, with each choice of clauses. A choice is ruled out if its heads do not unify, or
//! if it leads back to an instance of a conjunction that is being solved: a solution would then need a shorter one.

use super::heap::{Heap, Row};
use super::pattern::Pattern;
use crate::builtin::Action;
use crate::clause::{Call, Clause, GoalId};
use crate::program::{Callee, PredicateId, Program};
use crate::term::Functor;

/// How many earlier goals are tried as partners.
const PARTNERS: usize = 4;
/// A predicate with more clauses is not unfolded.
const CLAUSES: usize = 8;
const DEEPEST: usize = 6;
/// How many heads one attempt may try.
const HEADS: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Conjunction {
    predicates: Vec<Functor>,
    /// Those of all the goals, in one row.
    arguments: Pattern,
}

fn unfoldable(program: &Program, call: &Call) -> Option<PredicateId> {
    match program.trusted(call.functor) {
        Callee::Defined(id) if program.predicate(id).clauses.len() <= CLAUSES => Some(id),
        _ => None,
    }
}

/// The twos and threes of goals that end in `last` and are worth a try. `earlier` has the nearest goal first.
pub(super) fn candidates(
    program: &Program,
    clause: &Clause,
    earlier: impl Iterator<Item = GoalId>,
    last: GoalId,
) -> Vec<Vec<GoalId>> {
    struct Partner {
        goal: GoalId,
        /// One bit for each variable, near enough.
        variables: u64,
        is_recursive: bool,
    }
    let partner = |goal| {
        let call = clause.call(goal)?;
        let is_recursive = program.groups[program.predicate(unfoldable(program, call)?).group].is_recursive;
        let variables =
            clause.terms.variables_in(&call.arguments).fold(0, |bits, variable| bits | 1 << (variable % 64));
        Some(Partner { goal, variables, is_recursive })
    };
    let Some(last) = partner(last) else { return Vec::new() };
    let earlier: Vec<Partner> = earlier.take(4 * PARTNERS).filter_map(partner).take(PARTNERS).collect();
    let share = |one: &Partner, other: &Partner| one.variables & other.variables != 0;
    let linked =
        || earlier.iter().enumerate().filter(|(_, one)| share(one, &last) && (one.is_recursive || last.is_recursive));
    let twos = linked().map(|(_, one)| vec![one.goal, last.goal]);
    let threes = linked().flat_map(|(index, one)| {
        let closing = earlier[index + 1..].iter().filter(|first| share(first, one) && share(first, &last));
        closing.map(|first| vec![first.goal, one.goal, last.goal])
    });
    twos.chain(threes).collect()
}

impl Conjunction {
    pub(super) fn new(clause: &Clause, goals: &[GoalId], heap: &mut Heap<'_>) -> Conjunction {
        heap.clear();
        let variables = heap.fresh(clause.variables().len() as u32);
        let calls = || goals.iter().filter_map(|&goal| clause.call(goal));
        let rows: Vec<Row> = calls().map(|call| heap.build(&clause.terms, &call.arguments, variables)).collect();
        Conjunction { predicates: calls().map(|call| call.functor).collect(), arguments: heap.pattern(&rows) }
    }

    pub(super) fn is_impossible<'a>(&self, program: &'a Program, heap: &mut Heap<'a>) -> bool {
        heap.clear();
        Search { program, heap, solving: Vec::new(), heads_left: HEADS }.refutes(self.clone())
    }
}

struct Search<'h, 'a> {
    program: &'a Program,
    heap: &'h mut Heap<'a>,
    solving: Vec<Conjunction>,
    heads_left: usize,
}

impl Search<'_, '_> {
    fn refutes(&mut self, goals: Conjunction) -> bool {
        let covers = |earlier: &Conjunction| {
            earlier.predicates == goals.predicates
                && earlier.arguments.generalise(&goals.arguments, self.heap.universe) == earlier.arguments
        };
        if self.solving.iter().any(covers) {
            return true;
        }
        if goals.predicates.is_empty() || self.solving.len() == DEEPEST {
            return false;
        }
        let (mark, predicates) = (self.heap.mark(), goals.predicates.clone());
        let (arguments, _) = self.heap.load(&goals.arguments);
        self.solving.push(goals);
        let is_refuted = self.unfold(&predicates, arguments.start, &mut Vec::new());
        self.solving.pop();
        self.heap.undo(mark);
        is_refuted
    }

    /// Whether every choice of clauses for the goals that remain is ruled out. `next` has a goal from the body of each
    /// clause chosen so far, so that a conjunction never grows.
    fn unfold(&mut self, predicates: &[Functor], start: u32, next: &mut Vec<(Functor, Row)>) -> bool {
        let Some((&functor, others)) = predicates.split_first() else {
            let (predicates, rows): (Vec<Functor>, Vec<Row>) = next.iter().copied().unzip();
            let arguments = self.heap.pattern(&rows);
            return self.refutes(Conjunction { predicates, arguments });
        };
        let program = self.program;
        let Callee::Defined(id) = program.trusted(functor) else { return false };
        program.clauses_of(id).all(|clause| {
            let Some(heads_left) = self.heads_left.checked_sub(1) else { return false };
            self.heads_left = heads_left;
            let (mark, chosen) = (self.heap.mark(), next.len());
            let variables = self.heap.fresh(clause.variables().len() as u32);
            let head = self.heap.build(&clause.terms, &clause.head.arguments, variables);
            let is_refuted =
                !self.heap.unify(Row { start, width: functor.arity }, head) || !self.equate(clause, variables) || {
                    let call = self.successor(id, clause);
                    next.extend(
                        call.map(|call| (call.functor, self.heap.build(&clause.terms, &call.arguments, variables))),
                    );
                    self.unfold(others, start + functor.arity, next)
                };
            next.truncate(chosen);
            self.heap.undo(mark);
            is_refuted
        })
    }

    /// Applies the unifications in the clause's body.
    fn equate(&mut self, clause: &Clause, variables: Row) -> bool {
        let program = self.program;
        let unifies = |call: &&Call| matches!(program.trusted(call.functor), Callee::Builtin(found) if found.action == Action::Unify);
        calls(clause).filter(unifies).all(|call| {
            let start = self.heap.build(&clause.terms, &call.arguments, variables).start;
            self.heap.unify(Row { start, width: 1 }, Row { start: start + 1, width: 1 })
        })
    }

    /// The clause's recursive call, or else its last call.
    fn successor<'c>(&self, owner: PredicateId, clause: &'c Clause) -> Option<&'c Call> {
        let group = |id| self.program.predicate(id).group;
        let calls = calls(clause).filter_map(|call| Some((call, unfoldable(self.program, call)?)));
        calls.max_by_key(|&(_, callee)| group(callee) == group(owner)).map(|(call, _)| call)
    }
}

fn calls(clause: &Clause) -> impl Iterator<Item = &Call> {
    clause.conjuncts().iter().take(32).filter_map(|&goal| clause.call(goal))
}
