//! Turns verdicts into the item's result: one problem for each, and types that later items can rely on.

use super::search::{Search, Verdict};
use super::tree::Tree;
use super::trial::{Conflict, Trials};
use crate::env::{Binding, Entry, Value};
use crate::infer::{Options, Outcome};
use crate::ty::{Scheme, VarId};
use crate::{Blame, Problem, Recording};
use std::sync::Arc;
use tacit_hir::Node;

impl Verdict {
    /// What to check last. Of a `match` or a `let` whose patterns are at fault, that is only the patterns.
    fn deferred(&self) -> Vec<Node> {
        match self.change.cut[..] {
            [Node::Pat(_), ..] => self.change.cut.clone(),
            _ => vec![self.expr.into()],
        }
    }

    fn problem(&self, outcome: &Outcome) -> Option<Problem> {
        let deferred = self.deferred();
        let mut resumed = outcome.resumed.iter().filter(|resumed| deferred.contains(&resumed.node));
        resumed.find_map(|resumed| {
            let fault =
                outcome.typing.problems[resumed.problems.clone()].iter().find(|it| Conflict::of(it).is_some())?;
            let blame = Blame { place: fault.node, noticed: self.noticed, needed: resumed.needed.clone() };
            let (kind, suspects) = (fault.kind.clone(), self.suspects.clone());
            Some(Problem { node: self.expr.into(), kind, suspects, blame: Some(Box::new(blame)) })
        })
    }
}

/// A run with the log that messages take their reasons from.
pub(super) fn recorded(trials: &mut Trials<'_, '_>, deferred: &[Node]) -> Outcome {
    let recording =
        if trials.options.recording == Recording::Steps { Recording::Steps } else { Recording::Constraints };
    (trials.infer)(trials.item, trials.context, Options { deferred, recording, ..trials.options })
}

/// None if no verdict can be shown as a problem.
pub(super) fn report(search: &Search, tree: &Tree<'_>, trials: &mut Trials<'_, '_>) -> Option<Outcome> {
    search.verdicts.first()?;
    let deferred: Vec<Node> = search.verdicts.iter().flat_map(Verdict::deferred).collect();
    let mut outcome = recorded(trials, &deferred);
    let blamed: Vec<Problem> = search.verdicts.iter().filter_map(|verdict| verdict.problem(&outcome)).collect();
    blamed.first()?;
    let stands = |problem: &Problem| {
        Conflict::of(problem).is_none() || search.conflicts.iter().any(|conflict| conflict.node == problem.node)
    };
    outcome.typing.problems.retain(stands);
    outcome.typing.problems.extend(blamed);
    let doubtful = search.verdicts.iter().flat_map(|verdict| {
        verdict.suspects.iter().copied().filter(|&suspect| !tree.holds(suspect, verdict.expr)).chain(verdict.deferred())
    });
    let cut: Vec<Node> = doubtful.collect();
    let cautious = (trials.infer)(trials.item, trials.context, Options { cut: &cut, ..trials.options });
    for (export, cautious) in outcome.exports.iter_mut().zip(&cautious.exports) {
        weaken(export, cautious, trials.item.key);
    }
    outcome.fixed = cautious.fixed;
    Some(outcome)
}

/// The guess may be wrong, so later items see only the type that holds whichever suspect is the mistake.
fn weaken(export: &mut Binding, cautious: &Binding, item: tacit_hir::ItemKey) {
    let (Entry::Value(value), Entry::Value(cautious)) = (&export.entry, &cautious.entry) else { return };
    let is_own = |var| matches!(var, VarId::Weak(weak) if weak.item == item);
    let scheme = cautious.scheme.substitute(|var| is_own(var).then(Scheme::error));
    let entry = Entry::Value(Arc::new(Value { scheme, origin: value.origin }));
    *export = Binding::new(export.namespace, export.name.clone(), entry);
}
