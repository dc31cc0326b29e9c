use crate::support::{LISTS, at_cursor, open};
use expect_test::expect;
use tacit_ide::{Trace, TraceTarget};

fn outline(trace: &Trace) -> String {
    let steps = trace.steps.iter().map(|step| {
        format!("{} | {}{}: {}\n", step.phase, step.rule, if step.failed { " fails" } else { "" }, step.formula)
    });
    steps.chain([format!("{}\n", trace.outcome)]).collect()
}

#[test]
fn each_round_has_its_table() {
    let trace = open(LISTS).trace(TraceTarget::Name("app/3")).unwrap();
    expect![[""]].assert_eq(&outline(&trace));
    let rows = trace.steps[3]
        .table
        .as_ref()
        .unwrap()
        .rows
        .iter()
        .map(|row| format!("{} {}\n", row.changed, row.cells.join(" | ")));
    expect![[""]].assert_eq(&rows.collect::<String>());
}

#[test]
fn a_query_shows_the_closure_of_its_call() {
    let (snapshot, offset) = at_cursor("n([], A, A).\nn([_|L], A, N) :- n(L, s(A), N).\n?- $0n(L, z, N).");
    expect![[""]].assert_eq(&outline(&snapshot.trace(TraceTarget::Offset(offset)).unwrap()));
}

#[test]
fn the_goal_that_fails_is_marked() {
    let trace = open("p(X) :- atom(X), X = 1.").trace(TraceTarget::Name("p")).unwrap();
    expect![[""]].assert_eq(&outline(&trace));
}

#[test]
fn a_long_trace_is_cut_and_a_wrong_name_is_named() {
    let snapshot = open(&(0..1_000).map(|n| format!("p({n}).\n")).collect::<String>());
    assert_eq!(snapshot.trace(TraceTarget::Name("p")).unwrap().omitted, 600);
    assert_eq!(snapshot.trace(TraceTarget::Name("p/2")).unwrap_err(), "This file defines no predicate p/2.");
}
