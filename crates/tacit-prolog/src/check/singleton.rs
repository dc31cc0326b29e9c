//! A named variable that occurs once, which is often a misspelling.

use crate::clause::{Role, Variable};
use crate::problem::{Code, Problem, excerpt};
use crate::program::Placed;

/// In a clause with more variables, no near name is sought.
const MOST_COMPARED: usize = 100;

pub(super) fn check(clause: &Placed, problems: &mut Vec<Problem>) {
    if clause.role != Role::Rule || clause.has_quasi_quotation {
        return;
    }
    let named =
        || clause.variables().iter().filter(|variable| !variable.name.is_empty() && !variable.name.starts_with('_'));
    for Variable { name, occurrences } in named() {
        let &[range] = &occurrences[..] else { continue };
        let (range, shown) = (range + clause.start, excerpt(name));
        // Of two singletons, the later is taken for the slip.
        let is_settled =
            |other: &Variable| other.occurrences.len() > 1 || other.occurrences[0].start() < occurrences[0].start();
        let is_near =
            |other: &&Variable| is_settled(other) && name.len() > 2 && super::unknown::is_near(name, &other.name);
        let near = (clause.variables().len() <= MOST_COMPARED).then(|| named().find(is_near)).flatten();
        let advice = match near {
            Some(near) => format!("Did you mean `{}`?", near.name),
            None => format!("If its value does not matter, write `_{shown}`."),
        };
        let mut problem = Problem::new(
            Code::SingletonVariable,
            range,
            format!("`{shown}` occurs only once in this clause. {advice}"),
        );
        if let Some(near) = near {
            problem = problem.with_fix(&format!("Write `{}`", near.name), range, &near.name);
        }
        problems.push(problem.with_fix(&format!("Write `_{shown}`"), range, &format!("_{name}")));
    }
}
