//! How predicates, their types and the answers to queries are written.

use super::PrologSnapshot;
use std::borrow::Borrow;
use tacit_prolog::syntax::quoted;
use tacit_prolog::{Functor, Predicate, PredicateId, Types};

/// Such as `app/3`.
pub(super) fn indicator(name: &str, functor: Functor) -> String {
    format!("{}/{}", quoted(name), functor.arity)
}

/// The name alone if there are no arguments.
pub(super) fn applied(name: &str, arguments: &[impl Borrow<str>]) -> String {
    if arguments.is_empty() { quoted(name) } else { format!("{}({})", quoted(name), arguments.join(", ")) }
}

impl PrologSnapshot {
    /// Those that the file defines or declares dynamic.
    pub(super) fn shown_predicates(&self) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        let is_shown =
            |predicate: &Predicate| !predicate.is_query && (predicate.is_dynamic || !predicate.clauses.is_empty());
        self.program().predicates().filter(move |(_, predicate)| is_shown(predicate))
    }

    /// `none` for each argument if there is no success.
    pub(super) fn shown(&self, functor: Functor, types: Option<Vec<Types>>) -> Vec<String> {
        let types = types.unwrap_or_else(|| vec![Types::NONE; functor.arity as usize]);
        types.into_iter().map(|types| self.program().universe.show(types)).collect()
    }

    pub(super) fn argument_types(&self, id: PredicateId) -> Vec<String> {
        self.shown(self.program().predicate(id).functor, self.analysis.signature(id))
    }

    /// Such as `app(list, any, any)`.
    pub(super) fn predicate_type(&self, id: PredicateId) -> String {
        applied(&self.program().predicate(id).name, &self.argument_types(id))
    }

    /// The type of each of a query's variables.
    pub(super) fn answer(&self, query: PredicateId) -> Vec<(String, String)> {
        let Some(clause) = self.program().clauses_of(query).next() else { return Vec::new() };
        let names = (0..).map_while(|index| clause.variable_at(&clause.head, index));
        names.map(|variable| variable.name.to_string()).zip(self.argument_types(query)).collect()
    }

    /// The answer on one line.
    pub(super) fn answer_line(&self, query: PredicateId) -> String {
        let variables: Vec<String> =
            self.answer(query).iter().map(|(name, types)| format!("{name}: {types}")).collect();
        match self.analysis.signature(query) {
            None => "never succeeds".into(),
            Some(_) if variables.is_empty() => "may succeed".into(),
            Some(_) => variables.join(", "),
        }
    }
}
