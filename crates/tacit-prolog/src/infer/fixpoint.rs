//! Sequential approximation for a group of predicates that call each other (section 3.4).
//!
//! Each predicate is solved under a restriction by type. A recursive call outside the restriction generalises it, so
//! it ends as the closure of the first call (section 3.5 and the appendix).

use super::body::{Run, Tables};
use super::bound;
use super::conjunction::Conjunction;
use super::entry::Entry;
use super::heap::Heap;
use super::pattern::Pattern;
use super::solver::{Asked, Below, Solver, Table};
use super::trace::Recorder;
use super::widen::widen;
use crate::program::{PredicateId, Program};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Member {
    pub predicate: PredicateId,
    pub restriction: Pattern,
    /// By clause.
    pub entries: Vec<Entry>,
    pub table: Arc<Table>,
    /// The members whose clauses call this one.
    readers: BTreeSet<usize>,
    /// Its clauses have not all been run under this restriction.
    is_new: bool,
    generalisations: usize,
}

pub(super) struct Fixpoint {
    pub members: Vec<Member>,
    index: FxHashMap<PredicateId, usize>,
    /// Whether a predicate of the group becomes a member when it is first called.
    admits: bool,
    /// Every restriction is in general form.
    is_general: bool,
    below: Below,
    stale: BTreeSet<usize>,
    current: usize,
    has_read_member: bool,
}

impl Fixpoint {
    /// For the whole group in general form.
    pub fn general(program: &Program, group: usize) -> Fixpoint {
        let mut fixpoint = Fixpoint { is_general: true, ..Fixpoint::new(group, bound::CALL_DEPTH) };
        for &id in &program.groups[group].members {
            fixpoint.admit(program, id, Pattern::general(program.predicate(id).functor.arity));
        }
        fixpoint
    }

    /// For one call, which is the first member. Its own calls get tables down to this depth.
    pub(crate) fn for_call(program: &Program, id: PredicateId, arguments: Pattern, depth: u32) -> Fixpoint {
        let group = program.predicate(id).group;
        let admits = program.groups[group].members.len() <= bound::GROUP;
        let mut fixpoint = Fixpoint { admits, ..Fixpoint::new(group, depth) };
        fixpoint.admit(program, id, arguments);
        fixpoint
    }

    fn new(group: usize, depth: u32) -> Fixpoint {
        Fixpoint {
            members: Vec::new(),
            index: FxHashMap::default(),
            admits: false,
            is_general: false,
            below: Below::new(Some(group), depth),
            stale: BTreeSet::new(),
            current: 0,
            has_read_member: false,
        }
    }

    fn admit(&mut self, program: &Program, predicate: PredicateId, restriction: Pattern) -> usize {
        let index = self.members.len();
        self.members.push(Member {
            predicate,
            restriction,
            entries: vec![Entry::default(); program.predicate(predicate).clauses.len()],
            table: Arc::default(),
            readers: BTreeSet::new(),
            is_new: true,
            generalisations: 0,
        });
        self.index.insert(predicate, index);
        self.stale.insert(index);
        index
    }

    /// Runs rounds until one changes nothing, and returns what was asked of other groups.
    pub fn solve<'a>(&mut self, solver: &mut Solver<'a>, mut recorder: Option<&mut Recorder<'_>>) -> Vec<Asked> {
        let (mut heap, mut round, mut next) = (Heap::new(solver.program), 1, 0);
        while !self.stale.is_empty() && !solver.is_cancelled() {
            match self.stale.range(next..).next() {
                Some(&member) => {
                    self.stale.remove(&member);
                    (self.current, next) = (member, member + 1);
                    self.run_clauses(solver, &mut heap, round, &mut recorder);
                    solver.steps += std::mem::take(&mut heap.steps);
                }
                None => (round, next) = (round + 1, 0),
            }
        }
        std::mem::take(&mut self.below.asked)
    }

    fn run_clauses<'a>(
        &mut self,
        solver: &mut Solver<'a>,
        heap: &mut Heap<'a>,
        round: usize,
        recorder: &mut Option<&mut Recorder<'_>>,
    ) {
        let (program, current) = (solver.program, self.current);
        let member = &mut self.members[current];
        let (is_new, restriction) = (std::mem::take(&mut member.is_new), member.restriction.clone());
        let mut changed = false;
        for (index, clause) in program.clauses_of(member.predicate).enumerate() {
            if !is_new && !self.members[current].entries[index].is_recursive {
                continue;
            }
            let mut entry = std::mem::take(&mut self.members[current].entries[index]);
            self.has_read_member = false;
            let grew = entry.update(&mut Run::new(solver, self, heap, clause), &restriction);
            entry.is_recursive = self.has_read_member;
            changed |= grew;
            self.members[current].entries[index] = entry;
            if let Some(recorder) = recorder {
                recorder.clause(&self.members, current, index, round, grew);
            }
        }
        let member = &mut self.members[current];
        if changed {
            let answers =
                widen(member.entries.iter().flat_map(Entry::answers).collect(), bound::ANSWERS, heap.universe);
            let giving_up = member.entries.iter().filter_map(Entry::head_if_giving_up).collect();
            member.table = Arc::new(Table { answers, giving_up: widen(giving_up, bound::ANSWERS, heap.universe) });
            self.stale.extend(&member.readers);
        }
    }
}

impl Tables for Fixpoint {
    fn heeds_arguments(&self, solver: &Solver<'_>, callee: PredicateId) -> bool {
        match self.below.is_in_group(solver, callee) {
            true => !self.is_general,
            false => self.below.heeds_arguments(solver, callee),
        }
    }

    fn table(&mut self, solver: &mut Solver<'_>, callee: PredicateId, arguments: Option<Pattern>) -> Arc<Table> {
        let program = solver.program;
        let index = match (self.index.get(&callee), arguments) {
            (Some(&index), None) => index,
            (Some(&index), Some(arguments)) => {
                let member = &mut self.members[index];
                let closure =
                    member.restriction.generalise(&arguments, &program.universe).with_whole_types(&program.universe);
                if closure != member.restriction {
                    member.generalisations += 1;
                    let is_slow = member.generalisations > bound::CHANGES;
                    member.restriction = if is_slow { Pattern::general(closure.width) } else { closure };
                    member.is_new = true;
                    self.stale.insert(index);
                }
                index
            }
            (None, Some(arguments)) if self.admits && self.below.is_in_group(solver, callee) => {
                self.admit(program, callee, arguments)
            }
            (None, arguments) => return self.below.table(solver, callee, arguments),
        };
        self.has_read_member = true;
        self.members[index].readers.insert(self.current);
        self.members[index].table.clone()
    }

    fn excludes(&mut self, solver: &mut Solver<'_>, goals: Conjunction) -> bool {
        self.below.excludes(solver, goals)
    }
}
