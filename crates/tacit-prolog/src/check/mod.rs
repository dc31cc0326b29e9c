//! Everything that is reported about a file.

mod never_succeeds;
mod singleton;
mod unknown;

use crate::analysis::Analysis;
use crate::clause::{Hazard, Role};
use crate::problem::{Code, Problem};
use crate::program::Placed;

pub(crate) fn all(analysis: &Analysis, text: &str) -> Vec<Problem> {
    let program = &analysis.program;
    let mut problems: Vec<Problem> = analysis.document.problems().chain(program.problems.iter().cloned()).collect();
    let mut unknown = unknown::Finder::new(program);
    for clause in program.clauses().iter().filter(|clause| !clause.is_broken) {
        if clause.role == Role::Nothing && !program.has(Hazard::Expansion) {
            problems.push(not_a_clause(clause));
        }
        singleton::check(clause, &mut problems);
        unknown.check(clause, &mut problems);
    }
    never_succeeds::check(analysis, text, &mut problems);
    problems.sort_by_key(|problem| (problem.range.start(), problem.range.end()));
    problems
}

fn not_a_clause(clause: &Placed) -> Problem {
    let message = "This defines nothing: a clause starts with one atom or compound term. \
        If these are goals, the clause before them may end in a full stop where it needs a comma.";
    Problem::new(Code::NotAClause, clause.head_range + clause.start, message.into())
}
