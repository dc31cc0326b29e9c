//! From terms to goals. Control is approximated here: a cut is ignored, `C -> T ; E` is `C, T ; E`, and a negated
//! goal is set aside.

use super::terms::{TermId, Terms};
use super::{Call, Goal, GoalId, GoalKind, Parts, Role};
use crate::builtin::{Builtin, Meta};
use crate::term::{Cell, Functor};
use rustc_hash::FxHashSet;
use tacit_syntax::TextRange;
use tacit_syntax::bridge::MAX_TREE_HEIGHT;

pub(super) const AND: &[&str] = &[",", "->", "*->"];
pub(super) const OR: &[&str] = &[";", "|"];

pub(super) struct Builder {
    pub terms: Terms,
    pub goals: Vec<Goal>,
    within: Option<Functor>,
    depth: u32,
}

impl Builder {
    pub fn new(terms: Terms) -> Builder {
        Builder { terms, goals: Vec::new(), within: None, depth: 0 }
    }

    pub fn parts(&mut self, root: TermId) -> Parts {
        let rule = |head, body| Parts { role: Role::Rule, head, added: Vec::new(), body };
        match self.terms.callable(root) {
            Some((":-", &[body])) => Parts { role: Role::Directive, ..rule(root, self.goal(body)) },
            Some(("?-" | "??-", &[body])) => {
                Parts { role: Role::Query, added: self.shown_variables(root), ..rule(root, self.goal(body)) }
            }
            Some((":-", &[head, body])) => rule(head, self.goal(body)),
            Some(("=>", &[head, body])) => match self.terms.binary(head, &[","]) {
                Some((head, guard)) => {
                    let goals = vec![self.goal(guard), self.goal(body)];
                    rule(head, self.add(GoalKind::And(goals), root))
                }
                None => rule(head, self.goal(body)),
            },
            Some(("-->", &[head, body])) => self.grammar_rule(head, body),
            _ => rule(root, self.add(GoalKind::And(Vec::new()), root)),
        }
    }

    /// The variables that a query's answer shows, in the order of the source.
    fn shown_variables(&self, query: TermId) -> Vec<TermId> {
        let mut seen = FxHashSet::default();
        let is_new = |&id: &TermId| {
            let term = &self.terms[id];
            matches!(term.cell, Cell::Variable(_)) && !matches!(&*term.name, "" | "_") && seen.insert(term.cell)
        };
        self.terms.descendants(&[query]).filter(is_new).collect()
    }

    pub fn add(&mut self, kind: GoalKind, source: TermId) -> GoalId {
        self.goals.push(Goal { kind, range: self.terms[source].range });
        GoalId(self.goals.len() as u32 - 1)
    }

    /// An argument that the source only implies.
    pub(crate) fn implied(&mut self, by: TermId) -> TermId {
        self.terms.add_unknown(TextRange::empty(self.terms[by].range.end()))
    }

    /// Goes one level into a goal, unless that is deeper than any tree can be written.
    pub fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.depth += 1;
        let result = (self.depth <= MAX_TREE_HEIGHT).then(|| crate::with_stack(|| level(self)));
        self.depth -= 1;
        result
    }

    pub fn goal(&mut self, term: TermId) -> GoalId {
        self.applied(term, &[])
    }

    /// The goal that `call/N` makes of a term and further arguments.
    pub fn applied(&mut self, term: TermId, added: &[TermId]) -> GoalId {
        let kind = self.nested(|builder| builder.kind(term, added));
        self.add(kind.unwrap_or(GoalKind::Anything), term)
    }

    fn kind(&mut self, term: TermId, added: &[TermId]) -> GoalKind {
        let Some((name, written)) = self.terms.callable(term) else { return GoalKind::Anything };
        match (name, written, added) {
            (_, [_, _], []) if AND.contains(&name) => GoalKind::And(self.each(term, AND)),
            (_, [_, _], []) if OR.contains(&name) => GoalKind::Or(self.each(term, OR)),
            // Another module has its own predicates.
            (":", [_, _], _) => GoalKind::Anything,
            // A lambda is copied before it is called.
            (">>", &[parameters, body], _) => {
                let list = self.terms.binary(parameters, &["/"]).map_or(parameters, |(_, list)| list);
                match self.terms.list(list) {
                    Some(taken) => GoalKind::Aside(self.applied(body, added.get(taken.len()..).unwrap_or_default())),
                    None => GoalKind::Anything,
                }
            }
            _ => {
                let arguments = [written, added].concat();
                let functor = Functor::new(name, arguments.len() as u32);
                let within = self.within.replace(functor);
                let meaning = Builtin::find(functor).and_then(|builtin| self.meaning(builtin, term, &arguments));
                self.within = within;
                let (name, name_range) = (self.terms[term].name.clone(), self.terms[term].name_range);
                GoalKind::Call(Call { functor, name, name_range, arguments, meaning, within })
            }
        }
    }

    fn each(&mut self, term: TermId, names: &[&str]) -> Vec<GoalId> {
        self.terms.chain(term, names).into_iter().map(|operand| self.goal(operand)).collect()
    }

    fn meaning(&mut self, builtin: &Builtin, call: TermId, arguments: &[TermId]) -> Option<GoalId> {
        let kind = match (builtin.name, arguments) {
            ("call", [goal, added @ ..]) => return Some(self.applied(*goal, added)),
            ("catch", &[goal, _, recovery]) => GoalKind::Or(vec![self.goal(goal), self.goal(recovery)]),
            ("phrase", &[body, input, ref rest @ ..]) => {
                let (goal, left_over) = self.grammar(body, input);
                let rest = rest.first().copied().unwrap_or_else(|| self.terms.add_nil(TextRange::default()));
                GoalKind::And(vec![self.add(GoalKind::Unify(left_over, rest), call), goal])
            }
            _ if builtin.goals.is_empty() => return None,
            _ => GoalKind::And(builtin.goals.iter().map(|&(at, meta)| self.argument(arguments[at], meta)).collect()),
        };
        Some(self.add(kind, call))
    }

    fn argument(&mut self, mut term: TermId, meta: Meta) -> GoalId {
        while let Some((_, inner)) = self.terms.binary(term, &["^"]) {
            term = inner;
        }
        let Meta::Aside { added } = meta else { return self.goal(term) };
        let added: Vec<TermId> = (0..added).map(|_| self.implied(term)).collect();
        let goal = self.applied(term, &added);
        self.add(GoalKind::Aside(goal), term)
    }
}
