//! Incremental inference (section 3.5): a table is stored for each call, and used again wherever that call is met.
//!
//! A stored solution lists what it asked of other groups, and the replies. After an edit it still holds if its own
//! clauses are the same and each question gets the same reply, so a table that does not change stops the spread.

use super::body::{Stop, Tables};
use super::bound;
use super::conjunction::Conjunction;
use super::failure::{self, Failure};
use super::fixpoint::Fixpoint;
use super::heap::Heap;
use super::pattern::Pattern;
use crate::fingerprint;
use crate::program::{PredicateId, Program};
use crate::term::Functor;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Covers all the successes of a call.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub answers: Vec<Pattern>,
    /// The heads of the clauses that may fail, throw or halt on purpose.
    pub giving_up: Vec<Pattern>,
}

pub(crate) enum Asked {
    /// With no arguments, for the general table.
    Table {
        callee: Functor,
        arguments: Option<Pattern>,
        depth: u32,
        reply: Arc<Table>,
    },
    Exclusion {
        goals: Conjunction,
        reply: bool,
    },
}

/// What is known of one predicate under one restriction.
#[derive(Default)]
pub(crate) struct Outcome {
    pub table: Arc<Table>,
    /// By the clause's place in the predicate. Only for the general form.
    pub failures: Vec<(usize, Failure)>,
}

pub(crate) struct Solution {
    outcomes: Vec<Arc<Outcome>>,
    asked: Vec<Asked>,
    /// What it cost, apart from the replies. It is charged again when it is reused.
    steps: u64,
}

/// By the fingerprint of the group, and of the call if there is one.
pub(crate) type Store = FxHashMap<u64, Arc<Solution>>;

pub(crate) struct Solver<'a> {
    pub program: &'a Program,
    /// By predicate, for its general form. Valid for the groups that are solved.
    pub general: std::borrow::Cow<'a, [Arc<Outcome>]>,
    previous: &'a Store,
    pub store: Store,
    exclusions: FxHashMap<Conjunction, bool>,
    heap: Heap<'a>,
    cancel: &'a AtomicBool,
    pub steps: u64,
    /// Those of `steps` that belong to a finished solution or exclusion.
    settled_steps: u64,
    /// The predicate of each table that had to be computed.
    pub computed: Vec<PredicateId>,
}

impl<'a> Solver<'a> {
    pub fn new(program: &'a Program, general: &'a [Arc<Outcome>], previous: &'a Store, cancel: &'a AtomicBool) -> Self {
        let (store, exclusions, heap) = (Store::default(), FxHashMap::default(), Heap::new(program));
        Solver {
            program,
            general: general.into(),
            previous,
            store,
            exclusions,
            heap,
            cancel,
            steps: 0,
            settled_steps: 0,
            computed: Vec::new(),
        }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    pub(crate) fn is_hurried(&self) -> bool {
        self.steps > bound::file_steps(self.program.clauses().len())
    }

    /// Solves every predicate in general form, callees first.
    pub(crate) fn solve_all(&mut self) {
        let program = self.program;
        self.store.reserve(self.previous.len());
        self.general = vec![Arc::default(); program.predicates().count()].into();
        for (index, group) in program.groups.iter().enumerate() {
            if self.is_cancelled() {
                return;
            }
            let solution = self.stored(group.fingerprint, |solver| solver.solve_group(index));
            for (member, outcome) in group.members.iter().zip(&solution.outcomes) {
                self.general.to_mut()[member.0] = outcome.clone();
            }
        }
    }

    fn solve_group(&mut self, group: usize) -> Solution {
        let mut fixpoint = Fixpoint::general(self.program, group);
        let mut asked = fixpoint.solve(self, None);
        for member in &fixpoint.members {
            self.general.to_mut()[member.predicate.0] =
                Arc::new(Outcome { table: member.table.clone(), failures: Vec::new() });
        }
        let mut below = Below::new(Some(group), bound::CALL_DEPTH);
        let outcomes = fixpoint.members.iter().map(|member| {
            self.computed.push(member.predicate);
            let clauses = self.program.clauses_of(member.predicate).zip(&member.entries).enumerate();
            let failures = clauses.filter_map(|(index, (clause, entry))| match entry.stop {
                Some(Stop::At(goal)) if entry.rows.is_empty() => {
                    Some((index, failure::explain(self, &mut below, clause, goal)))
                }
                _ => None,
            });
            Arc::new(Outcome { failures: failures.collect(), table: member.table.clone() })
        });
        let outcomes = outcomes.collect();
        // The group's own tables are no input to it.
        let is_outside = |asked: &Asked| match asked {
            Asked::Table { callee, .. } => {
                self.program.find(*callee).is_some_and(|id| self.program.predicate(id).group != group)
            }
            Asked::Exclusion { .. } => true,
        };
        asked.extend(below.asked.into_iter().filter(is_outside));
        Solution { outcomes, asked, steps: 0 }
    }

    fn stored(&mut self, key: u64, solve: impl FnOnce(&mut Self) -> Solution) -> Arc<Solution> {
        if let Some(solution) = self.store.get(&key) {
            return solution.clone();
        }
        let previous =
            self.previous.get(&key).filter(|solution| solution.asked.iter().all(|asked| self.still_holds(asked)));
        let solution = previous.cloned().unwrap_or_else(|| {
            let before = self.steps - self.settled_steps;
            let solution = solve(self);
            let steps = self.steps - self.settled_steps - before;
            self.steps -= steps;
            Arc::new(Solution { steps, ..solution })
        });
        self.settle(solution.steps);
        if !self.is_hurried() {
            self.store.insert(key, solution.clone());
        }
        solution
    }

    fn settle(&mut self, steps: u64) {
        self.steps += steps;
        self.settled_steps += steps;
    }

    fn still_holds(&mut self, asked: &Asked) -> bool {
        match asked {
            Asked::Exclusion { goals, reply } => self.excludes(goals) == *reply,
            Asked::Table { callee, arguments, depth, reply } => self.program.find(*callee).is_some_and(|callee| {
                let table = self.table(callee, arguments.as_ref(), *depth);
                Arc::ptr_eq(&table, reply) || table == *reply
            }),
        }
    }

    /// Whether this call gets a table of its own.
    pub(crate) fn specialises(&self, callee: PredicateId, arguments: &Pattern) -> bool {
        !arguments.is_general() && self.program.predicate(callee).clauses.len() <= bound::CLAUSES && !self.is_hurried()
    }

    /// The table for a call, whose own calls get tables down to this depth.
    fn table(&mut self, callee: PredicateId, arguments: Option<&Pattern>, depth: u32) -> Arc<Table> {
        let Some(arguments) = arguments.filter(|arguments| self.specialises(callee, arguments)) else {
            return self.general[callee.0].table.clone();
        };
        let predicate = self.program.predicate(callee);
        let group = &self.program.groups[predicate.group];
        // Any depth that reaches all the callees gives the same table.
        let depth = if depth >= group.height { u32::MAX } else { depth };
        let solution = self.stored(fingerprint(&(group.fingerprint, predicate.functor, arguments, depth)), |solver| {
            let mut fixpoint = Fixpoint::for_call(solver.program, callee, arguments.clone(), depth);
            let asked = fixpoint.solve(solver, None);
            solver.computed.push(callee);
            let table = fixpoint.members[0].table.clone();
            Solution { outcomes: vec![Arc::new(Outcome { table, failures: Vec::new() })], asked, steps: 0 }
        });
        solution.outcomes[0].table.clone()
    }

    fn excludes(&mut self, goals: &Conjunction) -> bool {
        self.exclusions.get(goals).copied().unwrap_or_else(|| {
            let reply = goals.is_impossible(self.program, &mut self.heap);
            let steps = std::mem::take(&mut self.heap.steps);
            self.settle(steps);
            self.exclusions.insert(goals.clone(), reply);
            reply
        })
    }
}

/// The solver's tables as one group sees them, with a record of what it asked.
pub(crate) struct Below {
    /// Its predicates have only their general tables.
    group: Option<usize>,
    /// How many levels of calls get tables of their own.
    depth: u32,
    pub asked: Vec<Asked>,
    seen: FxHashSet<u64>,
}

impl Below {
    pub fn new(group: Option<usize>, depth: u32) -> Below {
        Below { group, depth, asked: Vec::new(), seen: FxHashSet::default() }
    }

    /// As the last round of a predicate's general fixpoint saw them.
    pub fn of(program: &Program, predicate: Option<PredicateId>) -> Below {
        Below::new(predicate.map(|id| program.predicate(id).group), bound::CALL_DEPTH)
    }

    pub(crate) fn is_in_group(&self, solver: &Solver<'_>, callee: PredicateId) -> bool {
        self.group == Some(solver.program.predicate(callee).group)
    }
}

impl Tables for Below {
    fn heeds_arguments(&self, solver: &Solver<'_>, callee: PredicateId) -> bool {
        self.depth > 0 && !self.is_in_group(solver, callee)
    }

    fn table(&mut self, solver: &mut Solver<'_>, callee: PredicateId, arguments: Option<Pattern>) -> Arc<Table> {
        let arguments = arguments.filter(|_| self.heeds_arguments(solver, callee));
        let depth = self.depth.saturating_sub(1);
        let reply = solver.table(callee, arguments.as_ref(), depth);
        let callee = solver.program.predicate(callee).functor;
        if self.seen.insert(fingerprint(&(callee, &arguments))) {
            self.asked.push(Asked::Table { callee, arguments, depth, reply: reply.clone() });
        }
        reply
    }

    fn excludes(&mut self, solver: &mut Solver<'_>, goals: Conjunction) -> bool {
        let reply = solver.excludes(&goals);
        if self.seen.insert(fingerprint(&goals)) {
            self.asked.push(Asked::Exclusion { goals, reply });
        }
        reply
    }
}
