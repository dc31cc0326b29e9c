//! Runs the body of a clause on a set of substitutions: the covering substitutions of section 3.3.

use super::heap::{Heap, Row};
use super::pattern::Pattern;
use super::solver::{Solver, Table};
use super::widen::widen;
use super::{bound, conjunction};
use crate::builtin::Action;
use crate::clause::terms::TermId;
use crate::clause::{Call, Clause, GoalId, GoalKind};
use crate::program::{Callee, PredicateId, Program};
use std::sync::Arc;

/// Each pattern holds a value for each variable of the clause.
pub(crate) type States = Vec<Pattern>;

/// Why no substitution is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The program says so itself, with a goal such as `fail` or `throw`.
    Deliberate,
    At(GoalId),
}

/// Where the tables of calls come from.
pub(crate) trait Tables {
    /// Whether the table for a call depends on its arguments.
    fn heeds_arguments(&self, solver: &Solver<'_>, callee: PredicateId) -> bool;
    fn table(&mut self, solver: &mut Solver<'_>, callee: PredicateId, arguments: Option<Pattern>) -> Arc<Table>;
    fn excludes(&mut self, solver: &mut Solver<'_>, goals: conjunction::Conjunction) -> bool;
}

/// What happened around one goal.
pub(crate) struct Watch {
    pub goal: GoalId,
    /// The states before each goal that leads to it, and last before itself. Empty if it was not reached.
    pub path: Vec<(GoalId, States)>,
    pub after: States,
    /// The earlier goals that were found to exclude it.
    pub excluded_by: Vec<GoalId>,
}

pub(crate) struct Run<'r, 'a> {
    pub solver: &'r mut Solver<'a>,
    pub tables: &'r mut dyn Tables,
    pub heap: &'r mut Heap<'a>,
    pub clause: &'a Clause,
    pub watch: Option<Watch>,
    /// Some path through the body has ended on purpose.
    pub has_given_up: bool,
    /// The goals that have succeeded on the way here. Their states are kept only for a watch.
    path: Vec<(GoalId, States)>,
    last_step: u64,
}

impl<'r, 'a> Run<'r, 'a> {
    pub fn new(
        solver: &'r mut Solver<'a>,
        tables: &'r mut dyn Tables,
        heap: &'r mut Heap<'a>,
        clause: &'a Clause,
    ) -> Self {
        let last_step = heap.steps + bound::CLAUSE_STEPS / if solver.is_hurried() { 50 } else { 1 };
        Run { solver, tables, heap, clause, watch: None, has_given_up: false, path: Vec::new(), last_step }
    }

    pub(crate) fn watching(mut self, goal: GoalId) -> Self {
        self.watch = Some(Watch { goal, path: Vec::new(), after: Vec::new(), excluded_by: Vec::new() });
        self
    }

    pub fn program(&self) -> &'a Program {
        self.solver.program
    }

    pub fn is_exhausted(&self) -> bool {
        self.heap.steps > self.last_step
    }

    /// The whole body, with nothing known of the head's arguments.
    pub(crate) fn in_general(&mut self) -> Result<States, Stop> {
        self.goal(self.clause.body, &[Pattern::general(self.clause.variables().len() as u32)])
    }

    pub fn goal(&mut self, id: GoalId, states: &[Pattern]) -> Result<States, Stop> {
        let result = crate::with_stack(|| self.unwatched(id, states));
        self.has_given_up |= matches!(result, Err(Stop::Deliberate));
        if let Some(watch) = self.watch.as_mut().filter(|watch| watch.goal == id && watch.path.is_empty()) {
            watch.path = self.path.iter().cloned().chain([(id, states.to_vec())]).collect();
            watch.after = result.clone().unwrap_or_default();
        }
        result
    }

    fn unwatched(&mut self, id: GoalId, states: &[Pattern]) -> Result<States, Stop> {
        let clause = self.clause;
        let after = match &clause.goal(id).kind {
            GoalKind::And(goals) => return self.all(goals, states),
            _ if self.is_exhausted() => states.to_vec(),
            GoalKind::Or(branches) => return self.any(branches, states),
            GoalKind::Call(call) => return self.call(id, call, states),
            GoalKind::Unify(left, right) => self.unify(&[*left, *right], states),
            GoalKind::Anything => states.to_vec(),
            GoalKind::Aside(goal) => {
                let holds = |watch: &Watch| clause.goal_range(id).contains_range(clause.goal_range(watch.goal));
                if self.watch.as_ref().is_some_and(holds) {
                    _ = self.goal(*goal, states);
                }
                states.to_vec()
            }
        };
        if after.is_empty() { Err(Stop::At(id)) } else { Ok(after) }
    }

    fn all(&mut self, goals: &[GoalId], states: &[Pattern]) -> Result<States, Stop> {
        let (depth, mut current) = (self.path.len(), None::<States>);
        for (index, &goal) in goals.iter().enumerate() {
            if self.is_exhausted() {
                break;
            }
            let before = current.as_deref().unwrap_or(states);
            self.heap.steps += before.iter().map(|state| state.cells.len() as u64).sum::<u64>();
            match self.goal(goal, before) {
                Ok(after) => {
                    self.path.push((goal, if self.watch.is_some() { before.to_vec() } else { Vec::new() }));
                    current = Some(after);
                }
                Err(stop) => {
                    self.path.truncate(depth);
                    let is_meant = goals[index + 1..].iter().any(|&later| self.gives_up(later));
                    return Err(if is_meant { Stop::Deliberate } else { stop });
                }
            }
        }
        self.path.truncate(depth);
        Ok(current.unwrap_or_else(|| states.to_vec()))
    }

    fn any(&mut self, branches: &[GoalId], states: &[Pattern]) -> Result<States, Stop> {
        let (mut joined, mut stop) = (Vec::new(), Stop::Deliberate);
        for &branch in branches {
            if self.is_exhausted() {
                return Ok(states.to_vec());
            }
            match self.goal(branch, states) {
                Ok(after) => joined.extend(after),
                Err(found) if stop == Stop::Deliberate => stop = found,
                Err(_) => {}
            }
        }
        if joined.is_empty() { Err(stop) } else { Ok(self.widen(joined)) }
    }

    /// Whether the goal plainly says that it does not succeed.
    fn gives_up(&self, id: GoalId) -> bool {
        crate::with_stack(|| match &self.clause.goal(id).kind {
            GoalKind::And(goals) => goals.iter().any(|&goal| self.gives_up(goal)),
            GoalKind::Or(branches) => branches.iter().all(|&branch| self.gives_up(branch)),
            GoalKind::Call(call) => match self.program().trusted(call.functor) {
                Callee::Builtin(builtin) => {
                    builtin.action == Action::GiveUp || call.meaning.is_some_and(|meaning| self.gives_up(meaning))
                }
                _ => false,
            },
            _ => false,
        })
    }

    fn widen(&self, states: States) -> States {
        widen(states, if self.solver.is_hurried() { 1 } else { bound::STATES }, self.heap.universe)
    }

    /// The states that are left when each is tried in each of so many ways. A try gets the goal's arguments.
    pub fn step(
        &mut self,
        arguments: &[TermId],
        states: &[Pattern],
        ways: usize,
        mut attempt: impl FnMut(&mut Heap<'a>, Row, usize) -> bool,
    ) -> States {
        let mut after = Vec::new();
        for state in states {
            self.heap.clear();
            let (variables, _) = self.heap.load(state);
            let arguments = self.heap.build(&self.clause.terms, arguments, variables);
            let mark = self.heap.mark();
            for way in 0..ways {
                if attempt(self.heap, arguments, way) {
                    after.push(self.heap.pattern(&[variables]));
                }
                self.heap.undo(mark);
            }
        }
        self.widen(after)
    }

    /// The most specific pattern that these terms have in all the states.
    pub(crate) fn common_pattern(&mut self, terms: &[TermId], states: &[Pattern]) -> Option<Pattern> {
        let universe = self.heap.universe;
        let patterns = states.iter().map(|state| {
            self.heap.clear();
            let (variables, _) = self.heap.load(state);
            let row = self.heap.build(&self.clause.terms, terms, variables);
            self.heap.pattern(&[row])
        });
        patterns.reduce(|one, other| if one == other { one } else { one.generalise(&other, universe) })
    }

    fn call(&mut self, id: GoalId, call: &Call, states: &[Pattern]) -> Result<States, Stop> {
        let callee = match self.program().trusted(call.functor) {
            Callee::Defined(callee) => callee,
            Callee::Builtin(builtin) => return self.built_in(id, call, builtin, states),
            Callee::Unknown => return Ok(states.to_vec()),
        };
        let arguments = match self.tables.heeds_arguments(self.solver, callee) {
            true => self.common_pattern(&call.arguments, states),
            false => None,
        };
        let arguments = arguments.map(|arguments| arguments.with_whole_types(self.heap.universe));
        let table = self.tables.table(self.solver, callee, arguments);
        let mut matching = |heads: &[Pattern]| {
            self.step(&call.arguments, states, heads.len(), |heap, row, way| {
                heap.match_with(row, &heads[way]).is_some()
            })
        };
        let after = matching(&table.answers);
        if after.is_empty() && !matching(&table.giving_up).is_empty() {
            return Err(Stop::Deliberate);
        }
        if after.is_empty() || self.is_excluded(id) { Err(Stop::At(id)) } else { Ok(after) }
    }

    /// Whether this goal and earlier ones have no common solution, although their types agree.
    fn is_excluded(&mut self, id: GoalId) -> bool {
        if self.solver.is_hurried() || self.path.is_empty() {
            return false;
        }
        let earlier = self.path.iter().rev().map(|(goal, _)| *goal);
        for goals in conjunction::candidates(self.program(), self.clause, earlier, id) {
            let joined = conjunction::Conjunction::new(self.clause, &goals, self.heap);
            if self.tables.excludes(self.solver, joined) {
                if let Some(watch) = self.watch.as_mut().filter(|watch| watch.goal == id) {
                    watch.excluded_by = goals[..goals.len() - 1].to_vec();
                }
                return true;
            }
        }
        false
    }
}
