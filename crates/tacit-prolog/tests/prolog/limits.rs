//! Tests run on threads of 2 MiB, so a deep recursion shows here. A blow-up shows as a test that does not end.

use crate::support::{signature, signatures};
use tacit_prolog::{Analysis, Code};

/// The codes of the errors, and the last signature. A predicate before the text must keep its types.
fn outcome(text: &str) -> (Vec<Code>, String) {
    let text = format!("before(1).\n{text}\n");
    let analysis = Analysis::new(&text);
    assert_eq!(signatures(&analysis)[0], "before(integer)");
    let errors = analysis.problems(&text).into_iter().map(|problem| problem.code).filter(|code| code.is_error());
    let last = analysis.program.predicates().last().unwrap().0;
    (errors.collect(), signature(&analysis, last))
}

#[track_caller]
fn assert_checks(text: &str, last: &str) {
    assert_eq!(outcome(text), (Vec::new(), last.into()));
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

fn each(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn deep_nesting() {
    assert_checks(&format!("type. nat(0). nat(s(X)) :- nat(X). end. p({}).", nested("s(", "0", ")", 2_900)), "p(nat)");
    assert_checks(&format!("p({}).", nested("[", "", "]", 1_000)), "p(list)");
    assert_checks(&format!("p(X) :- {}.", nested("(fail ; ", "X = a", ")", 1_000)), "p(atom)");
    assert_checks(&format!("p(X) :- {}.", nested("once(", "X = a", ")", 1_000)), "p(atom)");
    assert_checks(&format!("p(X) :- X is {}.", nested("(", "1", " + 1)", 1_000)), "p(integer | float)");
}

#[test]
fn long_lists_bodies_and_chains() {
    assert_checks(&format!("p(L) :- L = [{}].", each(50_000, ",", |n| n.to_string())), "p(list)");
    assert_checks(&format!("p(X) :- {}, atom(X).", each(10_000, ", ", |_| "write(X)".into())), "p(atom)");
    assert_checks(&format!("p(X0) :- atom(X0), {}.", each(10_000, ", ", |n| format!("X{n} = X{}", n + 1))), "p(atom)");
    assert_checks(&format!("p(X) :- {}.", each(3_000, " ; ", |n| format!("X = {n}"))), "p(integer)");
    assert_checks(&format!("p({}).", "1 + ".repeat(30_000) + "1"), "p(other)");
    assert_checks(&format!("p :- findall(_, {}true, _).", "a ^ ".repeat(30_000)), "p()");
}

#[test]
fn past_a_limit_the_other_clauses_keep_their_types() {
    for clause in [
        format!("p({}.", "(".repeat(200_000)),
        format!("p({}).", nested("[", "", "]", 5_000)),
        format!("p({}a).", "- ".repeat(10_000)),
    ] {
        assert_eq!(outcome(&format!("{clause}\nq(a).")), (vec![Code::Limit], "q(atom)".into()));
    }
    let types = each(100, " ", |n| format!("t{n}(c{n})."));
    assert_eq!(outcome(&format!("type. {types} end. q(c1).")), (vec![Code::Limit], "q(atom)".into()));
    let huge = " ".repeat(33 << 20);
    assert_eq!(Analysis::new(&huge).problems(&huge)[0].code, Code::Limit);
}

#[test]
fn terms_that_double() {
    let goals = each(60, ", ", |n| format!("X{} = [X{n}|X{n}]", n + 1));
    assert_checks(&format!("p(X60) :- X0 = [], {goals}."), "p(list)");
    let (left, right) = (each(60, ", ", |n| format!("X{}", n + 1)), each(60, ", ", |n| format!("f(X{n}, X{n})")));
    assert_checks(&format!("p :- g({left}) = g({right}), _ is X60 + X60 ; true."), "p()");
}

#[test]
fn calls_that_multiply() {
    let layers = each(40, "\n", |n| {
        format!("p{}(X, Y) :- p{n}(f(X), A), p{n}(g(X), B), p{n}([X], C), p{n}(h(A, B, C), Y).", n + 1)
    });
    assert_checks(&format!("p0(_, 1). p0(X, [X]).\n{layers}"), "p40(any, list | integer)");
    let variables = each(40, ", ", |n| format!("X{n}"));
    let goals = each(40, ", ", |n| format!("v(X{n})"));
    assert_checks(
        &format!("v(1). v(a). v([]). wide({variables}) :- {goals}. p(X0) :- wide({variables})."),
        "p(list | integer | atom)",
    );
}

#[test]
fn long_chains_and_cycles_of_predicates() {
    let chain = each(3_000, "\n", |n| format!("p{}(X) :- p{n}(X).", n + 1));
    assert_checks(&format!("p0(a).\n{chain}"), "p3000(atom)");
    assert_checks(&format!("p0(a). p0([X]) :- p3000(X).\n{chain}"), "p3000(list | atom)");
}
