//! Finds out why the types become empty at a goal.

use super::body::{Run, States, Tables};
use super::heap::Heap;
use super::pattern::{Pattern, column_types};
use super::solver::Solver;
use crate::clause::{Clause, GoalId, GoalKind};

pub(crate) struct Failure {
    pub goal: GoalId,
    pub cause: Cause,
}

pub(crate) enum Cause {
    /// It would fail wherever it stood.
    Alone,
    /// It fails once this goal has succeeded.
    After { earlier: GoalId, clash: Option<Clash> },
    /// It has no solution in common with these goals, whatever the types.
    Excluded(Vec<GoalId>),
}

/// A variable that cannot be what a goal needs. The patterns have one term each.
pub(crate) struct Clash {
    pub variable: u32,
    pub has: Vec<Pattern>,
    pub needs: Vec<Pattern>,
    /// Whether already the types differ, and not only the values.
    pub by_type: bool,
}

pub(super) fn explain<'a>(
    solver: &mut Solver<'a>,
    tables: &mut dyn Tables,
    clause: &'a Clause,
    goal: GoalId,
) -> Failure {
    let mut heap = Heap::new(solver.program);
    let mut run = Run::new(solver, tables, &mut heap, clause).watching(goal);
    _ = run.in_general();
    let (path, excluded_by) = run.watch.take().map(|watch| (watch.path, watch.excluded_by)).unwrap_or_default();
    let mut run = Run::new(solver, tables, &mut heap, clause);
    let alone = run.goal(goal, &[Pattern::general(clause.variables().len() as u32)]);
    let cause = match (alone, &path[..]) {
        (Ok(_), _) if !excluded_by.is_empty() => Cause::Excluded(excluded_by),
        (Ok(needed), [before @ .., _, _]) => {
            // States only narrow along the path.
            let culprit = path[1..=before.len()].partition_point(|(_, states)| run.goal(goal, states).is_ok());
            Cause::After { earlier: path[culprit].0, clash: clash(&mut run, goal, &path[culprit + 1].1, &needed) }
        }
        _ => Cause::Alone,
    };
    solver.steps += heap.steps;
    Failure { goal, cause }
}

fn clash(run: &mut Run<'_, '_>, goal: GoalId, before: &States, needed: &States) -> Option<Clash> {
    const MOST_TRIED: usize = 32;
    let (clause, universe) = (run.clause, run.heap.universe);
    let GoalKind::Call(call) = &clause.goal(goal).kind else { return None };
    let named =
        clause.terms.variables_in(&call.arguments).filter(|&index| !clause.variables()[index as usize].name.is_empty());
    let clashes = named.take(MOST_TRIED).filter_map(|variable| {
        let (has, needs) = (values(run.heap, before, variable), values(run.heap, needed, variable));
        let mut can_be = |one: &Pattern, other: &Pattern| {
            run.heap.clear();
            let (value, _) = run.heap.load(one);
            run.heap.match_with(value, other).is_some()
        };
        if has.iter().any(|one| needs.iter().any(|other| can_be(one, other))) {
            return None;
        }
        let by_type =
            !universe.whole_types(column_types(&has, 1, universe)[0]).meets(column_types(&needs, 1, universe)[0]);
        Some(Clash { variable, has, needs, by_type })
    });
    clashes.min_by_key(|clash| !clash.by_type)
}

fn values(heap: &mut Heap<'_>, states: &States, variable: u32) -> Vec<Pattern> {
    let mut values = Vec::new();
    for state in states {
        heap.clear();
        let start = heap.load(state).0.start + variable;
        let value = heap.pattern(&[super::heap::Row { start, width: 1 }]);
        if !values.contains(&value) {
            values.push(value);
        }
    }
    values
}
