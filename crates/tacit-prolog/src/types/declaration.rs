//! Reads the clauses between `type.` and `end.` as the rules of a tree automaton.

use super::Universe;
use super::automaton::{Condition, FIRST_DECLARED, Grammar, LIST, Rule, States, shape_state};
use crate::clause::terms::TermId;
use crate::clause::{Clause, Role};
use crate::problem::{Code, Problem};
use crate::program::Placed;
use crate::term::{Cell, Shape};
use rustc_hash::FxHashMap;
use tacit_syntax::TextRange;

/// The universe that these clauses declare. What is wrong with them is left out of it.
pub(crate) fn declare(clauses: &[&Placed], problems: &mut Vec<Problem>) -> Universe {
    let clauses = || clauses.iter().filter(|placed| !placed.is_broken && placed.role == Role::Rule);
    let mut grammar = Grammar::default();
    for placed in clauses().filter(|placed| placed.head.functor.arity == 1) {
        if grammar.declared.len() < States::BITS as usize && !grammar.declared.contains(&placed.head.name) {
            grammar.declared.push(placed.head.name.clone());
        }
    }
    grammar.states = FIRST_DECLARED + grammar.declared.len() as u32;
    for placed in clauses() {
        let mut reader =
            Reader { grammar: &mut grammar, clause: placed, conditions: FxHashMap::default(), rules: Vec::new() };
        match reader.clause(placed.head_range + placed.start) {
            Ok(()) => {
                let rules = reader.rules;
                grammar.rules.extend(rules);
            }
            Err((range, message)) => {
                problems.push(Problem::new(Code::BadTypeDeclaration, range + placed.start, message.into()));
            }
        }
    }
    grammar.universe(problems).unwrap_or_else(|| {
        let range = clauses().next().map(|first| first.head_range + first.start).unwrap_or_default();
        let message = "These declarations tell too many kinds of term apart, so only the built-in types are used.";
        problems.push(Problem::new(Code::Limit, range, message.into()));
        declare(&[], problems)
    })
}

type Refusal = (TextRange, &'static str);

struct Reader<'a> {
    grammar: &'a mut Grammar,
    clause: &'a Clause,
    /// By variable. The head takes each as it meets the variable.
    conditions: FxHashMap<u32, Option<Condition>>,
    rules: Vec<Rule>,
}

impl Reader<'_> {
    fn clause(&mut self, source: TextRange) -> Result<(), Refusal> {
        let Clause { head, terms, .. } = self.clause;
        let &[term] = &head.arguments[..] else {
            return Err((self.clause.head_range, "A clause that declares a type has one argument, as in `nat(0)`."));
        };
        if matches!(&*head.name, "any" | "none" | "other") {
            return Err((head.name_range, "`any`, `none` and `other` name type sets, so a type needs another name."));
        }
        if terms.shape(term).is_none() {
            return Err((terms[term].range, "A type is declared by a constant or a constructor, not by a variable."));
        }
        for &goal in self.clause.conjuncts() {
            let call = self.clause.call(goal).filter(|call| call.functor.arity == 1);
            let tested = call.map(|call| (self.states_of(&call.name), terms[call.arguments[0]].cell));
            let Some((Some(states), Cell::Variable(variable))) = tested else {
                let message = "A condition in a type's declaration applies a type to a variable, as in `nat(X)`.";
                return Err((self.clause.goal_range(goal), message));
            };
            self.conditions.entry(variable).or_default().get_or_insert_default().push(states);
        }
        let state = self.states_of(&head.name).unwrap_or_default();
        self.rule(term, state, source)?;
        match self.conditions.iter().filter(|(_, condition)| condition.is_some()).map(|(&unused, _)| unused).min() {
            Some(unused) => {
                let range = terms.variables[unused as usize].occurrences.first().copied().unwrap_or(self.clause.range);
                Err((range, "A condition must be about a variable of the head."))
            }
            None => Ok(()),
        }
    }

    fn states_of(&self, name: &str) -> Option<States> {
        use Shape::*;
        if let Some(index) = self.grammar.declared.iter().position(|declared| declared == name) {
            return Some(States::checked_shl(1, FIRST_DECLARED + index as u32).unwrap_or_default());
        }
        let shapes: &[Shape] = match name {
            "list" | "is_list" => return Some(LIST),
            "integer" => &[Integer],
            "float" => &[Float],
            "atom" => &[Atom],
            "string" => &[String],
            "number" => &[Integer, Float, Rational],
            "atomic" => &[Integer, Float, Rational, Atom, String, Nil],
            _ => return None,
        };
        Some(shapes.iter().map(|&shape| shape_state(shape)).sum())
    }

    /// A term inside the head gets a state of its own.
    fn rule(&mut self, term: TermId, state: States, source: TextRange) -> Result<(), Refusal> {
        let terms = &self.clause.terms;
        let Cell::Functor(functor) = terms[term].cell else { return Ok(()) };
        let mut arguments = Vec::new();
        for &argument in terms.arguments(term) {
            arguments.push(match terms[argument].cell {
                Cell::Variable(variable) => match self.conditions.insert(variable, None) {
                    Some(None) => return Err((terms[argument].range, "A type cannot ask for two equal parts.")),
                    condition => condition.flatten().unwrap_or_default(),
                },
                Cell::Functor(_) => {
                    let inner = States::checked_shl(1, self.grammar.states).unwrap_or_default();
                    self.grammar.states += 1;
                    if inner != 0 {
                        self.rule(argument, inner, source)?;
                    }
                    vec![inner]
                }
            });
        }
        self.rules.push(Rule { functor, arguments, state, source });
        Ok(())
    }
}
