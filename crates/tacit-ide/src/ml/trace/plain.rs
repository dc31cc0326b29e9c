//! Hindley-Milner as it is taught: gather constraints, unify them, and generalise at each `let`.
//!
//! The checker unifies each constraint as it meets it. Its log is shown in the same order, but with the constraints
//! of a `let` listed before they are solved, which comes to the same.

use super::board::Board;
use super::constraints::Constraints;
use super::unification::Substitution;
use crate::Step;
use crate::ml::declaration::bracketed;
use tacit_hir::IdentId;
use tacit_types::ty::{Scheme, VarId};
use tacit_types::{Event, Solved};

pub(super) fn replay(board: &mut Board<'_>) {
    let Some(log) = board.typing.log.as_deref() else { return };
    let (mut constraints, mut substitution) = (Constraints::default(), Substitution::default());
    let mut assumptions = log.assumptions.chunk_by(|a, b| a.scope.start == b.scope.start).peekable();
    for (index, event) in log.events.iter().enumerate() {
        constraints.leave_scopes(index);
        if let Some(group) = assumptions.next_if(|group| group[0].scope.start == index) {
            constraints.assume(board, &substitution, group);
        }
        match event {
            Event::Equation(solved) if is_past_error(board, solved) => break,
            Event::Equation(solved) => constraints.add(board, &mut substitution, solved),
            Event::Flow(_) => {}
            Event::Instantiate { expr, scheme, .. } => constraints.instantiate(board, &substitution, *expr, scheme),
            Event::Generalise { binder, before, scheme, restricted } => {
                if !substitution.solve(board, constraints.take()) {
                    return;
                }
                constraints.mention(&substitution.apply(before));
                board.step("Generalisation", |board| {
                    generalise(board, &substitution, *binder, [before, scheme], *restricted)
                });
            }
        }
    }
    substitution.solve(board, constraints.take());
}

/// What follows from an unbound name or the like teaches nothing.
fn is_past_error(board: &Board<'_>, solved: &Solved) -> bool {
    let has_error = solved.shown.as_ref().is_some_and(|shown| shown.found.has_error() || shown.expected.has_error());
    has_error && !board.typing.problems.is_empty()
}

fn generalise(
    board: &mut Board<'_>,
    substitution: &Substitution,
    binder: IdentId,
    [before, scheme]: [&Scheme; 2],
    restricted: bool,
) -> Step {
    let name = bracketed(&board.item.item[binder]);
    let ty = substitution.apply(before);
    let printed = board.print(&ty);
    let general: Vec<VarId> = scheme.counterparts(before).into_values().map(|var| substitution.shown_as(var)).collect();
    let (quantified, kept): (Vec<VarId>, Vec<VarId>) = ty.vars().partition(|var| general.contains(var));
    let [quantified, kept] =
        [quantified, kept].map(|vars| vars.into_iter().take(12).map(|var| board.name_of(var)).collect::<Vec<_>>());
    let mut note = match quantified.is_empty() {
        true if kept.is_empty() => "Its type has no variables, so there is nothing to generalise.".into(),
        true => String::new(),
        false => format!("Nothing constrains `{}`, so each use of `{name}` may choose anew. ", quantified.join(", ")),
    };
    if !kept.is_empty() {
        let kept = kept.join(", ");
        note += &match restricted {
            true => format!("The value is computed, so by the value restriction all uses share `{kept}`."),
            false => format!("The surroundings also mention `{kept}`, so all uses share that."),
        };
    }
    let prefix = if quantified.is_empty() { String::new() } else { format!("∀{}. ", quantified.join(" ")) };
    let (formula, note) = (format!("{name} : {prefix}{printed}"), note.trim_end().into());
    Step {
        rule: "Generalise".into(),
        formula,
        note,
        range: board.range(binder),
        table: substitution.table(board, None),
        ..Step::default()
    }
}
