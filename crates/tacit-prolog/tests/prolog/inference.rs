use crate::support::{ARITHMETIC, FIXTURES, last, signatures};
use expect_test::expect;
use tacit_prolog::Analysis;

fn after_arithmetic(source: &str) -> String {
    last(&format!("{ARITHMETIC}{source}"))
}

#[test]
fn a_closed_atom_is_sharper_than_the_general_form() {
    assert_eq!(after_arithmetic("??- join(A, B, C)."), "?(list, any, any)");
    assert_eq!(after_arithmetic("??- join(A, [B], C)."), "?(list, any, list)");
    assert_eq!(after_arithmetic("??- mirror(A, [B|C])."), "?(list, any, list)");
}

#[test]
fn a_slip_shows_as_a_wider_type() {
    assert_eq!(after_arithmetic("bad([], []). bad([X|L], M) :- bad(L, N), join(N, X, M)."), "bad(list, any)");
}

#[test]
fn a_set_of_substitutions_carries_a_type_backwards() {
    assert_eq!(after_arithmetic("??- quotient(M, By, Q, R)."), "?(nat, nat | other, nat, nat)");
    assert_eq!(after_arithmetic("??- quotient(M, By, s(Q), R)."), "?(nat, nat, nat, nat)");
    assert_eq!(after_arithmetic("??- join(A, B, C), is_list(C)."), "?(list, list, list)");
}

#[test]
fn goals_are_solved_as_one_conjunction() {
    for goals in
        ["below(X, Y), above(X, Y)", "below(X, Y), at_least(X, Y)", "even(X), odd(X)", "below(X, Y), nl, below(Y, X)"]
    {
        assert_eq!(after_arithmetic(&format!("?- {goals}.")), "? never", "{goals}");
    }
    assert_eq!(after_arithmetic("?- below(X, Y), above(Y, X)."), "?(nat, nat | other)");
    assert_eq!(after_arithmetic("?- at_least(X, Y), at_least(Y, X)."), "?(nat, nat)");
}

#[test]
fn mutual_recursion_gets_tables_for_its_calls() {
    assert_eq!(after_arithmetic("?- odd(X)."), "?(nat)");
    let text = "a([], R, R). a([X|L], S, R) :- b(L, [X|S], R). b([_|L], S, R) :- a(L, S, R).";
    assert_eq!(last(&format!("{text} ?- a(L, S, R).")), "?(list, any, any)");
    assert_eq!(last(&format!("{text} ?- a(L, [], R).")), "?(list, list)");
}

#[test]
fn control_is_approximated_safely() {
    assert_eq!(last("p(X) :- ( foo -> X = 1 ; X = a )."), "p(integer | atom)");
    assert_eq!(last("p(X) :- \\+ X = 1."), "p(any)");
    assert_eq!(last("p(1) :- !. p(a)."), "p(integer | atom)");
    assert_eq!(last("q(1). p(X, L) :- findall(X, q(X), L)."), "p(any, list)");
    assert_eq!(last("q(1). p(X, Y, G) :- call(q, X), once(q(Y)), G."), "p(integer, integer, any)");
    assert_eq!(last("p(X) :- catch(X = 1, _, X = a)."), "p(integer | atom)");
    assert_eq!(last("p(X) :- other:atom(X)."), "p(any)");
}

#[test]
fn a_predicate_that_can_gain_clauses_can_be_anything() {
    let openers = [
        ":- dynamic q/1.",
        ":- dynamic([r/0, m:q/1]).",
        ":- multifile q/1.",
        ":- meta_predicate q(0).",
        ":- table q(max).",
        "r :- assertz((q(a) :- r)).",
        "term_expansion(a, b).",
        "q(oops.",
    ];
    for opener in openers {
        assert_eq!(last(&format!("{opener}\nq(1).\np(X) :- q(X).")), "p(any)", "{opener}");
    }
    assert_eq!(last(":- table q/1.\nq(1).\np(X) :- q(X)."), "p(integer)");
}

#[test]
fn the_files_own_predicates_come_before_built_in_ones() {
    assert_eq!(last("append(a, b, c). p(X) :- append(X, _, _)."), "p(atom)");
    assert_eq!(last("time(noon). p(X) :- time(X)."), "p(atom)");
    assert_eq!(last("0 < s(_). s(X) < s(Y) :- X < Y. ?- X < s(0)."), "?(integer)");
    assert_eq!(last(":- consult(mine). p(X, Y) :- subtract(X, _, _), atom(Y)."), "p(any, atom)");
}

#[test]
fn arithmetic_keeps_integers_and_floats_apart() {
    assert_eq!(
        last("p(A, B, C, D) :- A is 1 + 2, B is A * 2.0, C is A / 2, D is round(C)."),
        "p(integer, float, integer | float, integer)"
    );
    assert_eq!(last("p(X, Y) :- Y is X + 1."), "p(any, integer | float)");
    assert_eq!(after_arithmetic("p(X) :- X is 1 - 1."), "p(nat | integer)");
    assert_eq!(after_arithmetic("n([], 0). n([_|L], N) :- n(L, M), N is M + 1."), "n(list, nat | integer)");
}

#[test]
fn an_accumulator_gets_its_type_from_the_call() {
    assert_eq!(last("r([], A, A). r([X|L], A, R) :- r(L, [X|A], R). rev(L, R) :- r(L, [], R)."), "rev(list, list)");
    assert_eq!(
        last("n([], A, A). n([_|L], A, R) :- B is A + 1, n(L, B, R). len(L, N) :- n(L, 0, N)."),
        "len(list, integer)"
    );
}

#[test]
fn whole_programs() {
    let listing = |text: &str| signatures(&Analysis::new(text)).join("\n") + "\n";
    expect![[r#"
        tree(tree)
        size(list, integer)
        size(list, any, any)
        within(any, list | other)
        split(list, any, list, list)
        sorted(list, list)
        insert(any, tree | other, tree | other)
        grow(list, tree)
        walk(tree, any, any)
        mean(list, integer | float)
        remember(any, any)
        distinct_items(any, list)
        safely(any, integer | float | atom)
        bump(any, any)
        ?(tree, list)
        ?(integer, list)
        cached(any, any)
    "#]]
    .assert_eq(&listing(&FIXTURES[1].replace("nb_setarg", "foo")));
    expect![[r#"
        sentence(other, list | other, any)
        noun_phrase(atom, list | other, any)
        noun(atom, list | other, any)
        verb(atom, list | other, any)
        digits(list, any, any)
        digit(integer, list | other, any)
        signed(list, list | other, any)
        peek(any, list | other, list | other)
        twice(any, any, any)
        parse(list, other)
        ?(list, list)
        ?(any, any)
    "#]]
    .assert_eq(&listing(FIXTURES[2]));
}

#[test]
fn overwritten_arguments_are_forgotten() {
    assert_eq!(last("p(X) :- S = c(0), nb_setarg(1, S, a), S = c(X)."), "p(any)");
    assert_eq!(last("p(X) :- S = c(0), S = c(X)."), "p(integer)");
}

#[test]
fn a_cyclic_unification_may_succeed() {
    assert_eq!(last("p(X) :- X = f(X)."), "p(other)");
}
