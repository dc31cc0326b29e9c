//! Quick fixes. Each is a guess that the checker has confirmed: with it, the diagnostic is gone.

mod brackets;
mod calls;
mod clash;
mod confirm;
mod conversions;
mod declarations;
mod guesses;
mod lists;
mod operators;
mod values;
mod warnings;

use super::MlSnapshot;
use super::diagnostics::{About, Report, Source, reports};
use super::elaborate::text_edits;
use crate::{Action, ActionKind, TextEdit, TextRange};
use confirm::{Judge, Target};
use guesses::{Guess, Guesses, Likelihood};
use tacit_types::{InsertionKind, ProblemKind};

/// A selection may hold a whole file, and each fix costs a check.
const MAX_DIAGNOSTICS: usize = 12;

pub(super) fn quick_fixes(snapshot: &MlSnapshot, range: TextRange) -> Vec<Action> {
    let judge = Judge::new(snapshot);
    let mut actions = Vec::new();
    let mut offer = |target: Target, fixes: Vec<Guess>| {
        let kind = ActionKind::QuickFix { code: target.code, range: target.range };
        actions.extend(fixes.into_iter().map(|Guess { title, edits, .. }| Action { title, kind: kind.clone(), edits }));
    };
    let syntax = snapshot.file.errors().into_iter().filter(|error| error.range.intersect(range).is_some());
    for error in syntax.take(MAX_DIAGNOSTICS) {
        let guesses = error.fixes.into_iter().map(|fix| Guess {
            title: fix.title,
            edits: vec![TextEdit { range: fix.range, text: fix.text }],
            likelihood: Likelihood::Slip,
        });
        let target = Target { code: error.code, range: error.range };
        offer(target, judge.best(target, guesses.collect()));
    }
    let all = snapshot
        .analysis
        .items_in(range)
        .flat_map(|item| reports(snapshot, item).iter().map(move |report| (item, report)));
    let touched = all.filter(|(item, report)| (report.diagnostic.range + item.offset).intersect(range).is_some());
    for (item, report) in touched.take(MAX_DIAGNOSTICS) {
        let target = Target { code: report.diagnostic.code, range: report.diagnostic.range + item.offset };
        offer(target, fixes(&Source::new(snapshot, item), report, &judge, target));
    }
    actions
}

fn fixes<'a>(source: &'a Source<'a>, report: &Report, judge: &Judge<'_>, target: Target) -> Vec<Guess> {
    let mut guesses = Guesses::new(source);
    match &report.about {
        About::Syntax => {}
        About::Lint(lint) => warnings::guess(&mut guesses, lint),
        &About::Insertion(index) => {
            let insertion = &source.typing.insertions[index];
            let title = match insertion.kind {
                InsertionKind::Coercion => format!("Write out `{}`", insertion.label),
                InsertionKind::Check => "Write out the check".into(),
            };
            guesses.add_in_file(title, text_edits(source.snapshot.analysis.write_out(source.located, insertion)));
        }
        &About::Problem(index) => {
            let problem = &source.typing.problems[index];
            if let ProblemKind::Clash(_)
            | ProblemKind::FixedAtLet { .. }
            | ProblemKind::ConstructorArity { .. }
            | ProblemKind::WrongLabel { .. } = problem.kind
            {
                declarations::guess(&mut guesses, problem);
                clash::guess(&mut guesses, problem);
                return judge.likeliest(source, target, guesses.finish());
            }
            declarations::guess(&mut guesses, problem);
        }
    }
    judge.best(target, guesses.finish())
}
