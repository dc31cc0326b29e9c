//! Solving the listed constraints, with the bindings that the real unifier made.

use super::board::{Board, MAX_ROWS, table};
use super::constraints::Listed;
use crate::{Row, Step, Table};
use rustc_hash::FxHashMap;
use tacit_types::ty::{Head, MismatchKind, Scheme, Shape, Ty, VarId};
use tacit_types::{Clash, ProblemKind};

const PHASE: &str = "Unification";

#[derive(Default)]
pub(super) struct Substitution {
    values: FxHashMap<VarId, Scheme>,
    /// The variables that a step has bound, in order. The others in `values` were never shown.
    shown: Vec<VarId>,
}

impl Substitution {
    pub(super) fn apply(&self, ty: &Scheme) -> Scheme {
        ty.apply(&|var| self.values.get(&var))
    }

    /// A type of the walk, with all applied that the reader knows by now.
    pub(super) fn made(&self, board: &Board<'_>, ty: Ty) -> Scheme {
        self.apply(&board.typing.store.as_made(ty, board.item.item.key))
    }

    /// The unifier may have kept a variable that is never shown in place of one that is.
    pub(super) fn shown_as(&self, var: VarId) -> VarId {
        self.values.get(&var).and_then(|ty| self.apply(ty).as_var()).unwrap_or(var)
    }

    pub(super) fn abbreviate(&mut self, var: VarId, ty: Scheme) {
        self.values.insert(var, ty);
    }

    /// False at the first constraint that fails.
    pub(super) fn solve(&mut self, board: &mut Board<'_>, constraints: Vec<Listed<'_>>) -> bool {
        constraints.iter().all(|listed| self.unify(board, listed))
    }

    fn unify(&mut self, board: &mut Board<'_>, listed: &Listed<'_>) -> bool {
        let (solved, range) = (listed.solved, board.range(listed.solved.constraint.node));
        let sides = listed.sides.each_ref().map(|side| self.apply(side));
        let equation = |board: &mut Board<'_>| sides.each_ref().map(|side| board.print(side)).join(" = ");
        let source = |board: &mut Board<'_>| {
            let (was, now) = (listed.sides.each_ref().map(|side| board.print(side)).join(" = "), equation(board));
            let number = listed.number;
            if was == now {
                format!("Constraint {number} is `{was}`.")
            } else {
                format!("Constraint {number}, `{was}`, is by now `{now}`.")
            }
        };
        if solved.failed {
            let (formula, note) = (equation(board), format!("{} {}", source(board), self.failure(board, listed)));
            let table = self.table(board, None);
            board.fail(Step {
                phase: PHASE.into(),
                rule: "Unify".into(),
                formula,
                note,
                range,
                table,
                ..Step::default()
            });
            return false;
        }
        let is_compound = sides.iter().all(|side| side.as_var().is_none());
        let values = solved.shown.iter().flat_map(|shown| &shown.values);
        let mut is_first = true;
        for (&var, value) in solved.bound.iter().zip(values) {
            let Some(var) = self.made(board, var).as_var() else { continue };
            let value = self.apply(value);
            if value.as_var() == Some(var) {
                continue;
            }
            if is_compound && is_first {
                board.step(PHASE, |board| {
                    let (formula, note) =
                        (equation(board), format!("{} {}", source(board), decomposition(board, &sides)));
                    Step {
                        rule: "Decompose".into(),
                        formula,
                        note,
                        range,
                        table: self.table(board, None),
                        ..Step::default()
                    }
                });
            }
            self.values.insert(var, value.clone());
            self.shown.push(var);
            board.step(PHASE, |board| {
                let (name, value) = (board.name_of(var), board.print(&value));
                let lead = if is_compound || !is_first { String::new() } else { source(board) + " " };
                let (formula, note) = (
                    format!("{name} := {value}"),
                    format!("{lead}From here on, `{value}` replaces `{name}` everywhere."),
                );
                Step {
                    rule: "Bind".into(),
                    formula,
                    note,
                    range,
                    table: self.table(board, Some(var)),
                    ..Step::default()
                }
            });
            is_first = false;
        }
        if is_first {
            board.step(PHASE, |board| {
                let (formula, note) = (equation(board), format!("{} The two sides agree.", source(board)));
                Step { rule: "Drop".into(), formula, note, range, table: self.table(board, None), ..Step::default() }
            });
        }
        true
    }

    fn failure(&self, board: &mut Board<'_>, listed: &Listed<'_>) -> String {
        let constraint = listed.solved.constraint;
        let is_it = |clash: &Clash| {
            (clash.constraint.found, clash.constraint.expected) == (constraint.found, constraint.expected)
        };
        let clash = board.typing.problems.iter().find_map(|problem| match &problem.kind {
            ProblemKind::Clash(clash) if is_it(clash) => Some(clash),
            _ => None,
        });
        let Some(clash) = clash else { return "The two sides cannot be made equal.".into() };
        let mut parts = clash.parts.each_ref().map(|(_, part)| self.apply(part));
        if clash.kind != MismatchKind::Different {
            parts.sort_by_key(|part| part.as_var().is_none());
        }
        let [a, b] = parts.map(|part| format!("`{}`", board.print(&part)));
        match clash.kind {
            MismatchKind::Different => {
                format!("{a} and {b} are different types, and no substitution makes them equal.")
            }
            MismatchKind::Infinite => {
                format!("{a} occurs in {b}, so it would have to be an infinite type: the occurs check fails.")
            }
            MismatchKind::Escape => format!("{a} comes from outside the scope of a type in {b}."),
        }
    }

    /// `bound` has just been bound: its row, and those that it was replaced in, are marked.
    pub(super) fn table(&self, board: &mut Board<'_>, bound: Option<VarId>) -> Option<Table> {
        let mentions = |ty: &Scheme| {
            let before = ty.apply(&|var| self.values.get(&var).filter(|_| Some(var) != bound));
            before.vars().any(|var| Some(var) == bound)
        };
        let rows = self.shown[self.shown.len().saturating_sub(MAX_ROWS)..].iter().map(|&var| Row {
            cells: vec![board.name_of(var), board.print(&self.apply(&self.values[&var]))],
            changed: bound.is_some() && (bound == Some(var) || mentions(&self.values[&var])),
        });
        let rows = rows.collect();
        table("Substitution", ["variable", "type"], rows, self.shown.len())
    }
}

fn decomposition(board: &mut Board<'_>, sides: &[Scheme; 2]) -> String {
    let sides = if sides[0].head() == sides[1].head() { sides.clone() } else { sides.each_ref().map(Scheme::expanded) };
    let (Shape::App(head, left), Shape::App(_, right)) = (sides[0].root().shape(), sides[1].root().shape()) else {
        return "The two sides are compared part by part.".into();
    };
    let pairs = left.into_iter().zip(right).take(MAX_ROWS);
    let equations: Vec<String> =
        pairs.map(|(a, b)| format!("`{} = {}`", board.print_part(a), board.print_part(b))).collect();
    let kind = match head {
        Head::Arrow(_) => "functions".into(),
        Head::Tuple => "tuples".into(),
        Head::Con(con) => format!("built with `{}`", con.path),
    };
    format!("Both sides are {kind}, so their parts must be equal: {}.", equations.join(" and "))
}
