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
    expect![[r#"
        Start | General form: app(A, B, C)
        Round 1 | Cover: app([], K, K) with K: any
        Round 1 | Goal: app(L, M, N)
        Round 2 | Cover: app([X|L], M, [X|N]) with X: any, L: list, M: list, N: list; X: any, L: list, M: not list, N: not list
        Round 3 | No change: app([X|L], M, [X|N]) with X: any, L: list, M: list, N: list; X: any, L: list, M: not list, N: not list
        Fixpoint | Fixpoint: app(A, B, C)
        app(list, any, any)
    "#]].assert_eq(&outline(&trace));
    let rows = trace.steps[3]
        .table
        .as_ref()
        .unwrap()
        .rows
        .iter()
        .map(|row| format!("{} {}\n", row.changed, row.cells.join(" | ")));
    expect![[r#"
        false app([], K, K) | K: any
        true app([X|L], M, [X|N]) | X: any, L: list, M: list, N: list
        true  | X: any, L: list, M: not list, N: not list
    "#]]
    .assert_eq(&rows.collect::<String>());
}

#[test]
fn a_query_shows_the_closure_of_its_call() {
    let (snapshot, offset) = at_cursor("n([], A, A).\nn([_|L], A, N) :- n(L, s(A), N).\n?- $0n(L, z, N).");
    expect![[r#"
        Start for n(A, z, B) | Call: n(A, z, B)
        Round 1 for n(A, z, B) | Cover: n([], z, z)
        Round 1 for n(A, z, B) | Goal: n(L, s(A), N)
        Round 1 for n(A, z, B) | Closure: n(A, B, C) with B: atom | other
        Round 2 for n(A, z, B) | Cover: n([], A, A) with A: atom | other
        Round 2 for n(A, z, B) | Goal: n(L, s(A), N)
        Round 3 for n(A, z, B) | Cover: n([B|L], A, N) with B: any, L: list, A: atom | other, N: other
        Round 4 for n(A, z, B) | No change: n([B|L], A, N) with B: any, L: list, A: atom | other, N: other
        Fixpoint for n(A, z, B) | Fixpoint: n(A, z, B)
        Start for the query | General form: the query
        Round 1 for the query | Cover: the query with L: list, N: atom | other
        Fixpoint for the query | Fixpoint: the query
        L: list, N: atom | other
    "#]]
    .assert_eq(&outline(&snapshot.trace(TraceTarget::Offset(offset)).unwrap()));
}

#[test]
fn the_goal_that_fails_is_marked() {
    let trace = open("p(X) :- atom(X), X = 1.").trace(TraceTarget::Name("p")).unwrap();
    expect![[r#"
        Start | General form: p(A)
        Round 1 | Goal fails: X = 1
        Fixpoint | Fixpoint: p(A)
        p(none)
    "#]]
    .assert_eq(&outline(&trace));
}

#[test]
fn a_long_trace_is_cut_and_a_wrong_name_is_named() {
    let snapshot = open(&(0..1_000).map(|n| format!("p({n}).\n")).collect::<String>());
    assert_eq!(snapshot.trace(TraceTarget::Name("p")).unwrap().omitted, 600);
    assert_eq!(snapshot.trace(TraceTarget::Name("p/2")).unwrap_err(), "This file defines no predicate p/2.");
}
