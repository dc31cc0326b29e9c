use crate::support::{ARITHMETIC, FIXTURES, assert_clean, marks};
use expect_test::expect;
use tacit_prolog::Analysis;

fn report(text: &str) -> String {
    let lines = Analysis::new(text).problems(text).into_iter().flat_map(|problem| {
        let related = problem.related.into_iter().map(|(range, note)| format!("  {}: {note}\n", &text[range]));
        let fixes = problem.fixes.into_iter().map(|fix| format!("  fix: {}\n", fix.title));
        [format!("{}: {}\n", &text[problem.range], problem.message)].into_iter().chain(related).chain(fixes)
    });
    lines.collect()
}

#[test]
fn each_kind_of_failure_is_explained() {
    expect![[r#"
        shape(X): This clause never succeeds: `shape(X)` needs `X` to be `round`, but after `colour(X)` it is `red` or `green`.
          colour(X): After this goal, `X` is `red` or `green`.
        colour(gren): This clause never succeeds: no clause of `colour/1` can succeed for `colour(gren)`.
          colour: `colour/1` is defined here.
        reverse(Count, Back): This clause never succeeds: `reverse(Count, Back)` needs `Count` to be of type `list`, but after `length(List, Count)` it is of type `integer`.
          length(List, Count): After this goal, `Count` is of type `integer`.
        endless(Rest): This clause never succeeds: `endless/1` has no clause that ends its recursion.
        larger(M, N): This clause never succeeds: `larger(M, N)` has no solution in common with `smaller(M, N)`.
          smaller(M, N): It contradicts this goal.
        smaller(C, A): This clause never succeeds: `smaller(C, A)` has no solution in common with `smaller(A, B)` and `smaller(B, C)`.
          smaller(A, B): It contradicts this goal.
          smaller(B, C): It contradicts this goal.
        length(List, Next): This clause never succeeds: `length(List, Next)` needs `Next` to be of type `integer`, but after `Next = N + 1` it is of type `other`.
          Next = N + 1: After this goal, `Next` is of type `other`.
        X is red + 1: This clause never succeeds: `X is red + 1` evaluates a term that is no number and no arithmetic function.
    "#]].assert_eq(&report(FIXTURES[3]));
}

#[test]
fn the_contradicted_goal_need_not_be_the_last() {
    expect![[r#"
        succ(L, _): This clause never succeeds: `succ(L, _)` needs `L` to be of type `integer`, but after `length(L, N)` it is of type `list`.
          length(L, N): After this goal, `L` is of type `list`.
        length(a, _): This clause never succeeds: `length/2` needs argument 1 to be of type `list`, but `a` is of type `atom`.
    "#]].assert_eq(&report("p(L, N) :- write(L), length(L, N), nl, N > 0, succ(L, _).\nq :- length(a, _)."));
}

#[test]
fn working_programs_are_clean() {
    for text in [FIXTURES[0], FIXTURES[1], FIXTURES[2], FIXTURES[4], FIXTURES[5]] {
        assert_eq!(report(text), "");
    }
}

#[test]
fn a_clause_may_say_itself_that_it_does_not_succeed() {
    assert_clean("p(L) :- member(X, L), write(X), fail.");
    assert_clean("p :- 1 = 2, ( throw(a) ; halt ).");
    assert_clean("oops(X) :- throw(X). p :- write(a), oops(b).");
    assert_clean("loop :- read(quit), halt. loop :- nl, loop.");
    assert_clean("act(go). act(stop) :- act(stop(0)). act(stop(Code)) :- halt(Code).");
    assert_clean("no(many(X)) :- no(X). no(one) :- say(one). say(T) :- ( T = many(X), no(X) ; throw(T) ). no(end).");
    assert_clean("q(a). test(no_b, [fail]) :- q(b).");
    assert_eq!(marks("p :- ( fail ; 1 = 2 )."), ["never-succeeds 1 = 2"]);
}

#[test]
fn only_a_whole_clause_is_marked() {
    assert_clean("p(X) :- ( 1 = 2 ; X = a ), \\+ a = b.");
    assert_clean(&format!("{ARITHMETIC} ?- mirror(0, X)."));
}

#[test]
fn unknown_predicates_come_with_near_names_and_arities() {
    let text = "parent(a, b).\np :- parent(a), parnet(a, b), lenght([], _), maplist(nowhere, []).";
    expect![[r#"
        parent: No predicate `parent/1` is defined. Did you mean `parent/2`?
          parent: `parent/2` is defined here.
        parnet: No predicate `parnet/2` is defined. Did you mean `parent/2`?
          parent: `parent/2` is defined here.
          fix: Write `parent`
        lenght: No predicate `lenght/2` is defined. Did you mean `length/2`?
          fix: Write `length`
        nowhere: No predicate `nowhere/1` is defined.
    "#]]
    .assert_eq(&report(text));
}

#[test]
fn a_predicate_that_may_exist_is_not_unknown() {
    assert_clean("p :- assertz(q(1)), q(_).");
    assert_clean(":- [other]. p :- q.");
    assert_clean(":- use_module(library(dcg/basics)). p --> blanks.");
    assert_clean(":- use_module(other, [q/0]). p :- q.");
    assert_clean("time(noon). p :- time(noon).");
    assert_eq!(marks(":- use_module(library(clpfd)). p(X) :- X #> 1, q."), ["unknown-predicate q"]);
    assert_eq!(marks("p(X) :- q(X).\nq(a, ."), ["syntax ,"]);
}

#[test]
fn singletons() {
    expect![[r#"
        Total: `Total` occurs only once in this clause. If its value does not matter, write `_Total`.
          fix: Write `_Total`
        Lone: `Lone` occurs only once in this clause. If its value does not matter, write `_Lone`.
          fix: Write `_Lone`
        Totl: `Totl` occurs only once in this clause. Did you mean `Total`?
          fix: Write `Total`
          fix: Write `_Totl`
    "#]]
    .assert_eq(&report("p(Total, _Free, _, Lone) :- Totl = 1.\n?- p(A, B, C, D)."));
}

#[test]
fn a_term_that_defines_nothing() {
    assert_eq!(marks("a, b.\n42."), ["not-a-clause a, b", "not-a-clause 42"]);
}
