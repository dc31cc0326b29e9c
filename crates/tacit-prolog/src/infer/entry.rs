//! One clause's part of an interpretation by type (section 3.1): its head, and a set of type substitutions.

use super::body::{Run, Stop};
use super::bound;
use super::heap::{Address, Heap, Row};
use super::pattern::Pattern;
use super::widen::add_row;
use crate::types::Types;

#[derive(Clone, Default)]
pub(super) struct Entry {
    /// The head in the instantiated program (section 3.5), with variables of any type. None if it does not match.
    pub head: Option<Pattern>,
    /// Each has a type set for each variable of the head.
    pub rows: Vec<Vec<Types>>,
    /// What ended its last run.
    pub stop: Option<Stop>,
    /// Its body reads a table that may still grow.
    pub is_recursive: bool,
    /// Some run of it reached a goal that gives up.
    has_given_up: bool,
    changes: usize,
}

impl Entry {
    pub fn answers(&self) -> impl Iterator<Item = Pattern> {
        let answer = |head: &Pattern, types: &Vec<Types>| Pattern {
            width: head.width,
            cells: head.cells.clone(),
            types: types.clone(),
        };
        self.head.iter().flat_map(move |head| self.rows.iter().map(move |row| answer(head, row)))
    }

    pub(crate) fn head_if_giving_up(&self) -> Option<Pattern> {
        self.head.clone().filter(|_| self.has_given_up)
    }

    /// Applies the transformation `T'` (section 3.3) to this clause, and tells whether the entry changed.
    pub fn update(&mut self, run: &mut Run<'_, '_>, restriction: &Pattern) -> bool {
        let clause = run.clause;
        run.heap.clear();
        let variables = run.heap.fresh(clause.variables().len() as u32);
        let arguments = run.heap.build(&clause.terms, &clause.head.arguments, variables);
        if run.heap.match_with(arguments, restriction).is_none() {
            return false;
        }
        let mut head = run.heap.pattern(&[arguments]);
        let free = vec![Types::ANY; head.types.len()];
        let restricted = std::mem::replace(&mut head.types, free);
        let mut changed = false;
        if self.head.as_ref() != Some(&head) {
            changed = !self.rows.is_empty();
            self.rows.clear();
        }
        let head = &*self.head.insert(head);
        let universe = run.heap.universe;
        let most = if self.changes < bound::CHANGES / 2 { bound::ROWS } else { 1 };
        let mut add = |mut row: Vec<Types>| {
            for types in row.iter_mut().filter(|types| **types != Types::ANY) {
                *types = if self.changes < bound::CHANGES { universe.whole_types(*types) } else { Types::ANY };
            }
            changed |= add_row(&mut self.rows, row, most);
        };
        if clause.conjuncts().is_empty() || clause.is_broken {
            add(restricted);
        } else {
            let start = run.heap.pattern(&[variables]);
            let outcome = run.goal(clause.body, &[start]);
            self.stop = outcome.as_ref().err().copied();
            for state in outcome.unwrap_or_default() {
                run.heap.clear();
                let (variables, _) = run.heap.load(&state);
                let arguments = run.heap.build(&clause.terms, &clause.head.arguments, variables);
                if let Some(shown) = run.heap.match_with(arguments, head) {
                    let linking = run.heap.linking_variables(arguments);
                    rows(run.heap, shown, &linking[..linking.len().min(2)], &mut add);
                }
            }
        }
        changed |= run.has_given_up && !std::mem::replace(&mut self.has_given_up, true);
        self.changes += usize::from(changed);
        changed
    }
}

/// The types of the head's variables. One substitution cannot say that `X` is a `nat` just if `Z` is, so a variable
/// that links two of them is taken type by type, which gives a set (example 4.1.3).
fn rows(heap: &mut Heap<'_>, shown: Row, linking: &[(Address, Types)], add: &mut impl FnMut(Vec<Types>)) {
    let Some((&(variable, around), others)) = linking.split_first() else { return add(heap.types(shown)) };
    let universe = heap.universe;
    for part in universe.parts(around).chain([!universe.parts(around).collect::<Types>()]) {
        let mark = heap.mark();
        if heap.restrict(variable, part) {
            rows(heap, shown, others, add);
        }
        heap.undo(mark);
    }
}
