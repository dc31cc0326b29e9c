//! What one clause says, whatever else is in its file. Ranges count from the start of its chunk.

mod body;
mod directive;
mod grammar_rule;
mod read;
pub(crate) mod terms;

use crate::syntax::SyntaxNode;
use crate::syntax::dialect::{Effect, Quotes};
use crate::term::{Cell, Functor, Shape};
use body::Builder;
use smol_str::SmolStr;
use tacit_syntax::TextRange;
use terms::{TermId, Terms};

#[derive(Debug, PartialEq)]
pub struct Clause {
    pub range: TextRange,
    pub role: Role,
    /// A query's head holds its variables, and has no name.
    pub head: Call,
    pub head_range: TextRange,
    /// It has a syntax error, so only its names can be trusted.
    pub is_broken: bool,
    pub mentions: Vec<Mention>,
    pub(crate) body: GoalId,
    pub(crate) goals: Vec<Goal>,
    pub(crate) terms: Terms,
    pub(crate) effects: Vec<Effect>,
    pub(crate) hazards: Vec<Hazard>,
    /// Its variables may also occur in text that we do not read.
    pub(crate) has_quasi_quotation: bool,
    pub(crate) fingerprint: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A fact, a rule or a grammar rule.
    Rule,
    Query,
    Directive,
    /// A term that can define nothing, such as a number or a conjunction.
    Nothing,
}

#[derive(Debug, Default, PartialEq)]
pub struct Variable {
    /// Empty if the source does not show the variable.
    pub name: SmolStr,
    pub occurrences: Vec<TextRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GoalId(u32);

#[derive(Debug, PartialEq)]
pub(crate) struct Goal {
    pub kind: GoalKind,
    pub range: TextRange,
}

#[derive(Debug, PartialEq)]
pub(crate) enum GoalKind {
    /// A goal that may succeed and tells nothing, such as a variable.
    Anything,
    Unify(TermId, TermId),
    Call(Call),
    And(Vec<GoalId>),
    Or(Vec<GoalId>),
    /// A goal that may be run but need not succeed, as under negation.
    Aside(GoalId),
}

#[derive(Debug, PartialEq)]
pub struct Call {
    pub functor: Functor,
    pub name: SmolStr,
    pub name_range: TextRange,
    /// With those that a grammar rule or a meta-call adds.
    pub(crate) arguments: Vec<TermId>,
    /// What the built-in predicate of this name does with the goals that it is given.
    pub(crate) meaning: Option<GoalId>,
    /// The meta-call that this is an argument of. If the file defines that predicate itself, this may be mere data.
    pub(crate) within: Option<Functor>,
}

/// A predicate that is named but not called, as in `dynamic seen/1` or `assertz(seen(X))`.
#[derive(Debug, PartialEq)]
pub struct Mention {
    pub functor: Functor,
    pub name: SmolStr,
    pub name_range: TextRange,
    /// Its clauses in this file do not tell all that it does.
    pub(crate) opens: bool,
    pub(crate) is_dynamic: bool,
}

/// A reason to trust less of what the file shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hazard {
    LoadsFile,
    LoadsUnknownLibrary,
    /// Clauses are rewritten as they are loaded.
    Expansion,
    /// The arguments of terms are overwritten.
    Mutation,
    If,
    EndIf,
}

impl Clause {
    pub fn variables(&self) -> &[Variable] {
        &self.terms.variables
    }

    pub fn calls(&self) -> impl Iterator<Item = (GoalId, &Call)> {
        self.goals.iter().zip(0..).filter_map(|(goal, index)| match &goal.kind {
            GoalKind::Call(call) => Some((GoalId(index), call)),
            _ => None,
        })
    }

    pub fn body_range(&self) -> TextRange {
        self.goal(self.body).range
    }

    pub fn goal_range(&self, id: GoalId) -> TextRange {
        self.goal(id).range
    }

    /// Where each argument of a call or of the head is written. Those that are only implied have empty ranges.
    pub fn argument_ranges(&self, call: &Call) -> Vec<TextRange> {
        call.arguments.iter().map(|&argument| self.terms[argument].range).collect()
    }

    /// The variable that is this argument, if one is.
    pub fn variable_at(&self, call: &Call, index: usize) -> Option<&Variable> {
        match self.terms[*call.arguments.get(index)?].cell {
            Cell::Variable(variable) => self.variables().get(variable as usize),
            Cell::Functor(_) => None,
        }
    }

    /// The atoms and constructors that occur in it, predicates too, with the ranges of their names.
    pub fn functors(&self) -> impl Iterator<Item = (Functor, &str, TextRange)> {
        self.terms.all().iter().filter_map(|term| match term.cell {
            Cell::Functor(functor) if matches!(functor.shape, Shape::Atom | Shape::Compound) => {
                Some((functor, &*term.name, term.name_range))
            }
            _ => None,
        })
    }

    pub(crate) fn goal(&self, id: GoalId) -> &Goal {
        &self.goals[id.0 as usize]
    }

    pub fn call(&self, id: GoalId) -> Option<&Call> {
        match &self.goal(id).kind {
            GoalKind::Call(call) => Some(call),
            _ => None,
        }
    }

    pub fn is_disjunction(&self) -> bool {
        matches!(self.goal(self.body).kind, GoalKind::Or(_))
    }

    /// The goals of the body that all must succeed.
    pub fn conjuncts(&self) -> &[GoalId] {
        match &self.goal(self.body).kind {
            GoalKind::And(goals) => goals,
            _ => std::slice::from_ref(&self.body),
        }
    }
}

pub(crate) fn lower(node: &SyntaxNode, is_broken: bool, quotes: Quotes) -> Clause {
    let read::Read { terms, root, has_quasi_quotation } = read::read(node, quotes);
    let fingerprint = terms.fingerprint();
    let mut builder = Builder::new(terms);
    let Parts { role, head, added, body } = builder.parts(root);
    let Builder { mut terms, mut goals, .. } = builder;
    let name = terms.unqualified(head);
    let is_head = terms.callable(name).is_some() && terms.binary(name, &[",", ";", "->"]).is_none();
    let role = if role == Role::Rule && !is_head { Role::Nothing } else { role };
    let (arguments, term) = match role {
        Role::Rule => ([terms.arguments(name), &added].concat(), Some(&terms[name])),
        _ => (added, None),
    };
    let (text, name_range) = term.map(|term| (term.name.clone(), term.name_range)).unwrap_or_default();
    let functor = Functor::new(&text, arguments.len() as u32);
    let head_range = terms[head].range;
    terms.shrink();
    goals.shrink_to_fit();
    let mut clause = Clause {
        range: node.text_range(),
        role,
        head: Call { functor, name: text, name_range, arguments, meaning: None, within: None },
        head_range,
        is_broken,
        mentions: Vec::new(),
        body,
        goals,
        terms,
        effects: Vec::new(),
        hazards: Vec::new(),
        has_quasi_quotation,
        fingerprint,
    };
    directive::note(&mut clause, name != head);
    clause
}

struct Parts {
    role: Role,
    head: TermId,
    /// The arguments of the head that it does not show.
    added: Vec<TermId>,
    body: GoalId,
}
