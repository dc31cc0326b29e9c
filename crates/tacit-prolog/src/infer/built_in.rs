//! Runs a call of a built-in predicate by its summary.

use super::body::{Run, States, Stop};
use super::heap::Row;
use super::pattern::Pattern;
use crate::builtin::{Action, Builtin};
use crate::clause::terms::TermId;
use crate::clause::{Call, GoalId, Hazard};

impl Run<'_, '_> {
    pub(super) fn unify(&mut self, sides: &[TermId], states: &[Pattern]) -> States {
        self.step(sides, states, 1, |heap, Row { start, .. }, _| {
            heap.unify(Row { start, width: 1 }, Row { start: start + 1, width: 1 })
        })
    }

    pub(super) fn built_in(
        &mut self,
        id: GoalId,
        call: &Call,
        builtin: &Builtin,
        states: &[Pattern],
    ) -> Result<States, Stop> {
        let (universe, arguments) = (self.heap.universe, &call.arguments);
        let after = match &builtin.action {
            Action::GiveUp => return Err(Stop::Deliberate),
            Action::Nothing => states.to_vec(),
            Action::Unify => self.unify(arguments, states),
            // Expansion can add arithmetic functions.
            Action::Evaluate | Action::Compare if self.program().has(Hazard::Expansion) => states.to_vec(),
            Action::Evaluate => self.step(arguments, states, 1, |heap, row, _| {
                heap.evaluate(row.start + 1).is_some_and(|numbers| heap.restrict(row.start, numbers.types(universe)))
            }),
            Action::Compare => self
                .step(arguments, states, 1, |heap, row, _| row.addresses().all(|side| heap.evaluate(side).is_some())),
            Action::Restrict(ways) => self.step(arguments, states, ways.len(), |heap, row, way| {
                row.addresses().zip(&ways[way]).all(|(argument, sort)| heap.restrict(argument, sort.types(universe)))
            }),
        };
        match call.meaning {
            _ if after.is_empty() => Err(Stop::At(id)),
            Some(meaning) => self.goal(meaning, &after),
            None => Ok(after),
        }
    }
}
