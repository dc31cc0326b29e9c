//! Records the real fixpoint, round by round, for display.

use super::body::{Run, Stop};
use super::fixpoint::{Fixpoint, Member};
use super::heap::Heap;
use super::pattern::Pattern;
use super::solver::{Asked, Below, Solver};
use crate::print::{Names, Printer};
use crate::program::{PredicateId, Program};
use tacit_syntax::TextRange;

const MOST_EVENTS: usize = 400;
const MOST_ROWS: usize = 40;
const MOST_CALLS: usize = 4;

/// The fixpoint for one atom.
pub struct Derivation {
    /// Such as `app(A, [B], C) with A: list`.
    pub atom: String,
    /// The goal that asks for it, or None for the predicate that was asked about.
    pub goal: Option<TextRange>,
    pub events: Vec<Event>,
    pub omitted: usize,
}

pub struct Event {
    pub round: usize,
    pub kind: EventKind,
    /// The clause that was run.
    pub clause: TextRange,
    /// Its place in `table`.
    pub row: usize,
    pub table: Vec<TableRow>,
}

#[derive(PartialEq)]
pub enum EventKind {
    Grew,
    Unchanged,
    HeadDoesNotMatch,
    GivesUp,
    StopsAt(TextRange),
    /// A recursive call lay outside the restriction, which became this.
    Closure(String),
}

pub struct TableRow {
    pub head: String,
    /// Such as `X: any, L: list`. There is none while the clause has no answer.
    pub substitutions: Vec<String>,
}

pub(crate) struct Recorder<'a> {
    program: &'a Program,
    names: &'a Names,
    /// Each member's, when it was last seen.
    restrictions: Vec<Pattern>,
    events: Vec<Event>,
    omitted: usize,
}

/// The fixpoints for the calls in a predicate's clauses, and then its own.
pub(crate) fn derive(solver: &mut Solver<'_>, names: &Names, id: PredicateId) -> Vec<Derivation> {
    let program = solver.program;
    let mut fixpoints = Vec::new();
    let mut below = Below::of(program, Some(id));
    for clause in program.clauses_of(id).filter(|clause| !clause.is_broken).take(MOST_ROWS) {
        _ = Run::new(solver, &mut below, &mut Heap::new(program), clause).in_general();
        for asked in std::mem::take(&mut below.asked) {
            if let Asked::Table { callee, arguments: Some(arguments), depth, .. } = asked
                && let Some(predicate) = program.find(callee).filter(|_| fixpoints.len() < MOST_CALLS)
            {
                let goal = clause.calls().find(|(_, call)| call.functor == callee).map(|(goal, _)| goal);
                let fixpoint = match solver.specialises(predicate, &arguments) {
                    true => Fixpoint::for_call(program, predicate, arguments.clone(), depth),
                    false => Fixpoint::general(program, program.predicate(predicate).group),
                };
                let goal = goal.map(|goal| clause.goal_range(goal) + clause.start);
                fixpoints.push((fixpoint, predicate, arguments, goal));
            }
        }
    }
    let general = Pattern::general(program.predicate(id).functor.arity);
    fixpoints.push((Fixpoint::general(program, program.predicate(id).group), id, general, None));
    let derivations = fixpoints.into_iter().map(|(mut fixpoint, predicate, arguments, goal)| {
        let restrictions = fixpoint.members.iter().map(|member| member.restriction.clone()).collect();
        let mut recorder = Recorder { program, names, restrictions, events: Vec::new(), omitted: 0 };
        fixpoint.solve(solver, Some(&mut recorder));
        Derivation {
            atom: recorder.atom(predicate, &arguments),
            goal,
            events: recorder.events,
            omitted: recorder.omitted,
        }
    });
    derivations.collect()
}

impl Recorder<'_> {
    pub(super) fn clause(&mut self, members: &[Member], member: usize, index: usize, round: usize, grew: bool) {
        if self.events.len() >= MOST_EVENTS {
            self.omitted += 1;
            return;
        }
        let (program, entry) = (self.program, &members[member].entries[index]);
        let clause = &program.clauses()[program.predicate(members[member].predicate).clauses[index]];
        let mut kinds = vec![match entry.stop {
            _ if entry.head.is_none() => EventKind::HeadDoesNotMatch,
            Some(Stop::Deliberate) => EventKind::GivesUp,
            Some(Stop::At(goal)) => EventKind::StopsAt(clause.goal_range(goal) + clause.start),
            None if grew => EventKind::Grew,
            None => EventKind::Unchanged,
        }];
        for (index, member) in members.iter().enumerate() {
            if self.restrictions.get(index) != Some(&member.restriction) {
                self.restrictions.resize(self.restrictions.len().max(index + 1), Pattern::default());
                self.restrictions[index] = member.restriction.clone();
                kinds.push(EventKind::Closure(self.atom(member.predicate, &member.restriction)));
            }
        }
        let place = members[..member].iter().map(|earlier| earlier.entries.len()).sum::<usize>() + index;
        let first = place - place % MOST_ROWS;
        for kind in kinds {
            let entries = members.iter().flat_map(|member| (0..member.entries.len()).map(move |index| (member, index)));
            let table = entries.skip(first).take(MOST_ROWS).map(|(member, index)| self.row(member, index)).collect();
            self.events.push(Event { round, kind, clause: clause.range_in_file(), row: place - first, table });
        }
    }

    fn atom(&self, id: PredicateId, arguments: &Pattern) -> String {
        let printer = Printer::new(self.names, arguments, Vec::new());
        let atom = printer.atom(&self.program.predicate(id).name);
        match printer.substitution(&arguments.types, &self.program.universe, false) {
            types if types.is_empty() => atom,
            types => format!("{atom} with {types}"),
        }
    }

    /// The head's variables go by their names in the clause.
    fn row(&self, member: &Member, index: usize) -> TableRow {
        let (predicate, entry) = (self.program.predicate(member.predicate), &member.entries[index]);
        let (clause, mut heap) = (&self.program.clauses()[predicate.clauses[index]], Heap::new(self.program));
        let variables = heap.fresh(clause.variables().len() as u32);
        let arguments = heap.build(&clause.terms, &clause.head.arguments, variables);
        let mark = heap.mark();
        if entry.head.is_some() || heap.match_with(arguments, &member.restriction).is_none() {
            heap.undo(mark);
        }
        let head = entry.head.clone().unwrap_or_else(|| heap.pattern(&[arguments]));
        let shown = heap.match_with(arguments, &head).into_iter().flat_map(|shown| shown.addresses());
        let named = || {
            clause
                .variables()
                .iter()
                .zip(variables.addresses())
                .filter(|(variable, _)| !matches!(&*variable.name, "" | "_"))
        };
        let name = |address| {
            let same =
                named().find(|&(_, own)| heap.variable(own).is_some() && heap.variable(own) == heap.variable(address));
            same.map(|(variable, _)| variable.name.to_string())
        };
        let printer = Printer::new(self.names, &head, shown.map(name).collect());
        let substitutions =
            entry.rows.iter().map(|row| printer.substitution(row, &self.program.universe, true)).collect();
        TableRow { head: printer.atom(&predicate.name), substitutions }
    }
}
