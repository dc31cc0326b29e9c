//! One version of a file, parsed and inferred.

use crate::check;
use crate::clause::GoalId;
use crate::clause::terms::TermId;
use crate::infer::body::{Run, Watch};
use crate::infer::heap::Heap;
use crate::infer::pattern::{Pattern, column_types};
use crate::infer::solver::{Below, Outcome, Solver, Store};
use crate::infer::trace::{Derivation, derive};
use crate::print::Names;
use crate::problem::Problem;
use crate::program::{Placed, PredicateId, Program};
use crate::syntax::Document;
use crate::types::Types;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use tacit_syntax::{TextRange, TextSize};

static NOT_CANCELLED: AtomicBool = AtomicBool::new(false);

pub struct Analysis {
    pub document: Document,
    pub program: Program,
    /// By predicate.
    pub(crate) general: Vec<Arc<Outcome>>,
    /// Empty if the file ran out of steps, since its tables then depend on the order in which they were made.
    store: Store,
    computed: Vec<PredicateId>,
    names: OnceLock<Names>,
}

/// What an analysis could not take from the version before it.
#[derive(Debug, PartialEq, Eq)]
pub struct Work {
    /// How many stretches up to a full stop were parsed.
    pub parsed: usize,
    /// The names of the predicates for which some table was computed, sorted.
    pub inferred: Vec<String>,
}

/// The types at one point of a clause.
pub struct Inspection {
    pub variables: Vec<Types>,
    /// Those of the goal that has just succeeded, or of the head at the end of the clause.
    pub arguments: Vec<Types>,
}

impl Analysis {
    pub fn new(text: &str) -> Analysis {
        let document = Document::default().update(text, TextRange::default(), TextSize::of(text), &NOT_CANCELLED);
        Analysis::infer(document.unwrap_or_default(), &Store::default(), &NOT_CANCELLED)
    }

    /// The analysis of `text`, in which `new_len` bytes stand where `old_range` stood. None once `cancel` is set.
    pub fn update(&self, text: &str, old_range: TextRange, new_len: TextSize, cancel: &AtomicBool) -> Option<Analysis> {
        let analysis = Analysis::infer(self.document.update(text, old_range, new_len, cancel)?, &self.store, cancel);
        (!cancel.load(std::sync::atomic::Ordering::Relaxed)).then_some(analysis)
    }

    fn infer(document: Document, previous: &Store, cancel: &AtomicBool) -> Analysis {
        let program = Program::new(&document);
        let mut solver = Solver::new(&program, &[], previous, cancel);
        solver.solve_all();
        let nothing = Store::default();
        // Reuse costs at least the steps of a fresh start, and only that runs out of them at a set place.
        if solver.is_hurried() && !previous.is_empty() {
            solver = Solver::new(&program, &[], &nothing, cancel);
            solver.solve_all();
        }
        if solver.is_hurried() {
            solver.store = Store::default();
        }
        let (general, store, computed) = (solver.general.into_owned(), solver.store, solver.computed);
        Analysis { document, program, general, store, computed, names: OnceLock::new() }
    }

    pub fn work(&self) -> Work {
        let mut inferred: Vec<String> =
            self.computed.iter().map(|&id| self.program.predicate(id).name.to_string()).collect();
        inferred.sort();
        inferred.dedup();
        Work { parsed: self.document.parsed, inferred }
    }

    /// In source order. `text` is the text that was analysed.
    pub fn problems(&self, text: &str) -> Vec<Problem> {
        check::all(self, text)
    }

    /// The types of a predicate's arguments, or of a query's variables, when it succeeds. None if it cannot.
    pub fn signature(&self, id: PredicateId) -> Option<Vec<Types>> {
        let (predicate, answers) = (self.program.predicate(id), &self.general[id.0].table.answers);
        let arity = predicate.functor.arity as usize;
        match predicate.is_open {
            true => Some(vec![Types::ANY; arity]),
            false => (!answers.is_empty()).then(|| column_types(answers, arity, &self.program.universe)),
        }
    }

    /// The types once `goal` has succeeded, or with None the whole clause. None if that cannot happen.
    pub fn inspect(&self, clause: &Placed, goal: Option<GoalId>) -> Option<Inspection> {
        let call = goal.and_then(|goal| clause.call(goal)).unwrap_or(&clause.head);
        self.inspect_terms(clause, goal, &call.arguments)
    }

    /// The term whose name or literal is at this offset of the file, and its types when the clause succeeds.
    pub fn term_at(&self, clause: &Placed, offset: TextSize) -> Option<(TextRange, Types)> {
        let term = clause.terms.named_at(offset.checked_sub(clause.start)?)?;
        let types = self.inspect_terms(clause, None, &[term]).map(|found| found.arguments[0]);
        Some((clause.terms[term].range + clause.start, types.unwrap_or(Types::NONE)))
    }

    fn inspect_terms(&self, clause: &Placed, goal: Option<GoalId>, terms: &[TermId]) -> Option<Inspection> {
        let (universe, width) = (&self.program.universe, clause.variables().len());
        let (mut solver, mut heap) = (self.solver(), Heap::new(&self.program));
        let mut below = Below::of(&self.program, clause.predicate);
        let mut run = Run::new(&mut solver, &mut below, &mut heap, clause).watching(goal.unwrap_or(clause.body));
        _ = run.in_general();
        let is_known = |watch: &Watch| !(clause.is_broken || watch.path.is_empty() && run.is_exhausted());
        let states = match &run.watch {
            Some(watch) if is_known(watch) => watch.after.clone(),
            _ => vec![Pattern::general(width as u32)],
        };
        let arguments: Vec<Pattern> = states.chunks(1).filter_map(|state| run.common_pattern(terms, state)).collect();
        (!states.is_empty()).then(|| Inspection {
            variables: column_types(&states, width, universe),
            arguments: column_types(&arguments, terms.len(), universe),
        })
    }

    /// How the types of a predicate are found: first for the calls in its clauses, and last for itself.
    pub fn derivations(&self, id: PredicateId) -> Vec<Derivation> {
        derive(&mut self.solver(), self.names(), id)
    }

    fn solver(&self) -> Solver<'_> {
        Solver::new(&self.program, &self.general, &self.store, &NOT_CANCELLED)
    }

    pub(crate) fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::new(&self.program))
    }
}
