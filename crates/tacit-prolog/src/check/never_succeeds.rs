//! Words why a clause cannot succeed (section 4.1).

use crate::analysis::Analysis;
use crate::builtin::Action;
use crate::clause::{Call, GoalId};
use crate::infer::failure::{Cause, Clash, Failure};
use crate::infer::heap::Heap;
use crate::infer::pattern::{Pattern, column_types};
use crate::print::Printer;
use crate::problem::{Code, Problem, excerpt};
use crate::program::{Callee, Placed, PredicateId};
use crate::term::Cell;
use crate::types::Types;
use tacit_syntax::TextRange;

pub(super) fn check(analysis: &Analysis, text: &str, problems: &mut Vec<Problem>) {
    let program = &analysis.program;
    for (id, predicate) in program.predicates().filter(|(_, predicate)| !predicate.is_query) {
        for (index, failure) in &analysis.general[id.0].failures {
            let clause = &program.clauses()[predicate.clauses[*index]];
            if !is_test_of_failure(clause) {
                problems.push(Wording { analysis, text, clause }.problem(failure));
            }
        }
    }
}

/// A unit test says in its head that it must not succeed, as in `test(empty, [fail])`.
fn is_test_of_failure(clause: &Placed) -> bool {
    let says_so =
        |id| matches!(&*clause.terms[id].name, "fail" | "false" | "throws" | "error" | "all" | "set" | "blocked");
    clause.head.name == "test"
        && clause.head.functor.arity == 2
        && clause.terms.descendants(&clause.head.arguments[1..]).any(says_so)
}

struct Wording<'a> {
    analysis: &'a Analysis,
    text: &'a str,
    clause: &'a Placed,
}

impl Wording<'_> {
    fn range(&self, goal: GoalId) -> TextRange {
        self.clause.goal_range(goal) + self.clause.start
    }

    fn quote(&self, range: TextRange) -> String {
        format!("`{}`", excerpt(&self.text[range]))
    }

    fn problem(&self, Failure { goal, cause }: &Failure) -> Problem {
        let (range, this) = (self.range(*goal), self.quote(self.range(*goal)));
        let (reason, related) = match cause {
            Cause::Alone => self.alone(*goal),
            Cause::After { earlier, clash: Some(clash) } => {
                let (name, earlier) =
                    (excerpt(&self.clause.variables()[clash.variable as usize].name), self.range(*earlier));
                let (has, needs) = (self.values(clash, &clash.has), self.values(clash, &clash.needs));
                let reason =
                    format!("{this} needs `{name}` to be {needs}, but after {} it is {has}", self.quote(earlier));
                (reason, vec![(earlier, format!("After this goal, `{name}` is {has}."))])
            }
            Cause::After { earlier, clash: None } => {
                let earlier = self.range(*earlier);
                let reason = format!("{this} cannot succeed once {} has", self.quote(earlier));
                (reason, vec![(earlier, "It contradicts this goal.".into())])
            }
            Cause::Excluded(goals) => {
                let others: Vec<String> = goals.iter().map(|&goal| self.quote(self.range(goal))).collect();
                let related = goals.iter().map(|&goal| (self.range(goal), "It contradicts this goal.".into()));
                (format!("{this} has no solution in common with {}", others.join(" and ")), related.collect())
            }
        };
        Problem {
            related,
            ..Problem::new(Code::NeverSucceeds, range, format!("This clause never succeeds: {reason}."))
        }
    }

    fn types(&self, types: Types) -> String {
        format!("of type `{}`", self.analysis.program.universe.show(types))
    }

    fn values(&self, clash: &Clash, values: &[Pattern]) -> String {
        const MOST_SHOWN: usize = 4;
        if clash.by_type {
            return self.types(column_types(values, 1, &self.analysis.program.universe)[0]);
        }
        let shown = values.iter().take(MOST_SHOWN).map(|value| match value.cells[0] {
            Cell::Variable(_) => self.types(value.types[0]),
            Cell::Functor(_) => {
                let blanks = vec![Some("_".into()); value.types.len()];
                format!("`{}`", Printer::new(self.analysis.names(), value, blanks).arguments(&value.cells))
            }
        });
        shown.chain((values.len() > MOST_SHOWN).then(|| "the like".into())).collect::<Vec<_>>().join(" or ")
    }

    fn alone(&self, goal: GoalId) -> (String, Vec<(TextRange, String)>) {
        let (program, this) = (&self.analysis.program, self.quote(self.range(goal)));
        let Some(call) = self.clause.call(goal) else { return (format!("{this} cannot match the input"), Vec::new()) };
        let name = format!("`{}/{}`", excerpt(&call.name), call.functor.arity);
        match program.resolve(call.functor) {
            Callee::Defined(callee) => {
                let reason = match self.analysis.signature(callee) {
                    None if self.lacks_base_case(callee) => format!("{name} has no clause that ends its recursion"),
                    None => format!("no clause of {name} can succeed"),
                    Some(wanted) => self
                        .wrong_argument(call, &name, &wanted)
                        .unwrap_or_else(|| format!("no clause of {name} can succeed for {this}")),
                };
                let definition = program.predicate(callee).name_range;
                let is_elsewhere = !self.clause.range_in_file().contains_range(definition);
                (reason, is_elsewhere.then(|| (definition, format!("{name} is defined here."))).into_iter().collect())
            }
            Callee::Builtin(builtin) => {
                let wrong =
                    builtin.signature(&program.universe).and_then(|wanted| self.wrong_argument(call, &name, &wanted));
                let reason = wrong.unwrap_or_else(|| match builtin.action {
                    Action::Unify => format!("the two sides of {this} can never be the same term"),
                    Action::Evaluate | Action::Compare
                        if self.has_bad_expression(call, builtin.action == Action::Evaluate) =>
                    {
                        format!("{this} evaluates a term that is no number and no arithmetic function")
                    }
                    _ => format!("{this} cannot succeed with such arguments"),
                });
                (reason, Vec::new())
            }
            Callee::Unknown => (format!("{this} cannot succeed"), Vec::new()),
        }
    }

    /// Whether every clause of the predicate fails at a recursive call.
    fn lacks_base_case(&self, id: PredicateId) -> bool {
        let program = &self.analysis.program;
        let (predicate, failures) = (program.predicate(id), &self.analysis.general[id.0].failures);
        failures.len() == predicate.clauses.len()
            && failures.iter().all(|(index, failure)| {
                let call = program.clauses()[predicate.clauses[*index]].call(failure.goal);
                call.and_then(|call| program.find(call.functor))
                    .is_some_and(|id| program.predicate(id).group == predicate.group)
            })
    }

    fn has_bad_expression(&self, call: &Call, only_right: bool) -> bool {
        let mut heap = Heap::new(&self.analysis.program);
        let variables = heap.fresh(self.clause.variables().len() as u32);
        let sides = heap.build(&self.clause.terms, &call.arguments[usize::from(only_right)..], variables);
        sides.addresses().any(|side| heap.evaluate(side).is_none())
    }

    fn wrong_argument(&self, call: &Call, name: &str, wanted: &[Types]) -> Option<String> {
        let mut heap = Heap::new(&self.analysis.program);
        let variables = heap.fresh(self.clause.variables().len() as u32);
        let arguments = heap.build(&self.clause.terms, &call.arguments, variables);
        let given = heap.types(arguments);
        let index = (0..given.len()).find(|&index| !heap.universe.whole_types(given[index]).meets(wanted[index]))?;
        let argument = self.quote(self.clause.terms[call.arguments[index]].range + self.clause.start);
        let (wanted, given) = (self.types(wanted[index]), self.types(given[index]));
        Some(format!("{name} needs argument {} to be {wanted}, but {argument} is {given}", index + 1))
    }
}
