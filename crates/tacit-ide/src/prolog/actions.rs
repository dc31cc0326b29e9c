//! Quick fixes, and the rewrites of the clause at the cursor.

use super::wording::indicator;
use super::{PrologSnapshot, annotate, split_cases, type_conditions};
use crate::{Action, ActionKind, TextEdit, TextRange};
use std::sync::atomic::AtomicBool;
use tacit_prolog::{Code, Fix, Problem};
use tacit_syntax::TextSize;

/// Fixes are offered for so many problems of a range.
const MOST_FIXED: usize = 10;

pub(super) fn actions(file: &PrologSnapshot, range: TextRange) -> Vec<Action> {
    let touched = file.problems().iter().filter(|problem| problem.range.intersect(range).is_some()).take(MOST_FIXED);
    let fixes = touched.flat_map(|problem| problem.fixes.iter().map(move |fix| (problem, fix)));
    let mut actions: Vec<Action> = fixes.filter(|(problem, fix)| mends(file, problem, fix)).map(quick_fix).collect();
    let Some((clause, id)) = file.clause_at(range.start()).and_then(|clause| Some((clause, clause.predicate?))) else {
        return actions;
    };
    let rewrite = |(title, edits)| Action { title, kind: ActionKind::Rewrite, edits };
    let predicate = file.program().predicate(id);
    let name = if predicate.is_query { "this query".into() } else { indicator(&predicate.name, predicate.functor) };
    if !clause.is_broken {
        actions.extend(type_conditions::rewrite(file, clause).map(rewrite));
        actions.extend(split_cases::rewrite(file, range.start()).map(rewrite));
        let comment = file.program().clauses_of(id).next().and_then(|first| annotate::edit(file, first));
        actions.extend(comment.map(|edit| rewrite((format!("Write the types of {name} in a comment"), vec![edit]))));
    }
    let title = format!("Show inference of {name}");
    actions.push(Action { title, kind: ActionKind::ShowInference { name, offset: range.start() }, edits: Vec::new() });
    actions
}

fn quick_fix((problem, fix): (&Problem, &Fix)) -> Action {
    let kind = ActionKind::QuickFix { code: problem.code.name(), range: problem.range };
    Action { title: fix.title.clone(), kind, edits: vec![TextEdit { range: fix.range, text: fix.text.clone() }] }
}

/// The fix for a syntax error is a guess, so it is offered only if one error fewer is left.
fn mends(file: &PrologSnapshot, problem: &Problem, fix: &Fix) -> bool {
    if problem.code != Code::Syntax {
        return true;
    }
    let text = crate::apply_edits(&file.text, &[TextEdit { range: fix.range, text: fix.text.clone() }]);
    let before = &file.analysis.document;
    let after = before.update(&text, fix.range, TextSize::of(&fix.text), &AtomicBool::new(false));
    after.is_some_and(|after| after.problem_count() < before.problem_count())
}
