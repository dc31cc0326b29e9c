//! Grammar rules, as clauses with two more arguments: the input, and what is left of it.

use super::body::{AND, Builder, OR};
use super::terms::TermId;
use super::{GoalId, GoalKind, Parts, Role};
use crate::term::Shape;

impl Builder {
    pub(super) fn grammar_rule(&mut self, head: TermId, body: TermId) -> Parts {
        let input = self.implied(head);
        let (body, rest) = self.grammar(body, input);
        let (head, rest) = match self.terms.binary(head, &[","]) {
            Some((head, pushed_back)) => (head, self.before(pushed_back, rest).unwrap_or_else(|| self.implied(head))),
            None => (head, rest),
        };
        Parts { role: Role::Rule, head, added: vec![input, rest], body }
    }

    /// The goal that reads `body` from `input`, and what it leaves.
    pub(super) fn grammar(&mut self, body: TermId, input: TermId) -> (GoalId, TermId) {
        let translated = self.nested(|builder| builder.translate(body, input));
        translated.unwrap_or_else(|| (self.add(GoalKind::Anything, body), self.implied(body)))
    }

    fn translate(&mut self, body: TermId, input: TermId) -> (GoalId, TermId) {
        let (kind, rest) = match self.terms.callable(body) {
            Some((name, [_, _])) if AND.contains(&name) => {
                let (mut goals, mut rest) = (Vec::new(), input);
                for part in self.terms.chain(body, AND) {
                    let (goal, left) = self.grammar(part, rest);
                    goals.push(goal);
                    rest = left;
                }
                (GoalKind::And(goals), rest)
            }
            Some((name, [_, _])) if OR.contains(&name) => {
                let rest = self.implied(body);
                let branches = self.terms.chain(body, OR).into_iter().map(|branch| {
                    let (goal, left) = self.grammar(branch, input);
                    let joined = self.add(GoalKind::Unify(left, rest), branch);
                    self.add(GoalKind::And(vec![goal, joined]), branch)
                });
                (GoalKind::Or(branches.collect()), rest)
            }
            Some(("{}", &[goal])) => return (self.goal(goal), input),
            Some(("{}" | "!", [])) => (GoalKind::Anything, input),
            Some(("\\+", &[negated])) => (GoalKind::Aside(self.grammar(negated, input).0), input),
            _ => {
                let rest = self.implied(body);
                match self.before(body, rest) {
                    Some(whole) => (GoalKind::Unify(input, whole), rest),
                    None => return (self.applied(body, &[input, rest]), rest),
                }
            }
        };
        (self.add(kind, body), rest)
    }

    /// The terminals of a list or a string, followed by `rest`.
    fn before(&mut self, terminals: TermId, rest: TermId) -> Option<TermId> {
        let (text, range) = (self.terms[terminals].name.clone(), self.terms[terminals].range);
        let elements = match self.terms.shape(terminals)? {
            Shape::String if text.len() < 1_000 => self.terms.add_codes(&text, range),
            _ => self.terms.list(terminals)?,
        };
        Some(self.terms.add_list(&elements, rest, range))
    }
}
