use crate::support::{LISTS, at_cursor};
use tacit_ide::Block;

fn hover(source: &str) -> String {
    let (snapshot, offset) = at_cursor(&format!("{LISTS}{source}"));
    let Some(hover) = snapshot.hover(offset) else { return "nothing".into() };
    assert!(hover.range.contains_inclusive(offset));
    hover.blocks.into_iter().map(|(Block::Code(text) | Block::Text(text))| text).collect::<Vec<_>>().join(" / ")
}

#[test]
fn a_variable_has_its_type_when_the_clause_succeeds() {
    assert_eq!(hover("p($0B) :- app([a], B, C), is_list(C)."), "B : list / When this clause succeeds.");
    assert_eq!(hover("?- app(A$0, _, _)."), "A : list / When this query succeeds.");
}

#[test]
fn the_goal_at_hand_may_tell_more() {
    assert_eq!(
        hover("p(X) :- \\+ atom($0X)."),
        "X : any / When this clause succeeds. / X : atom / When atom(X) succeeds."
    );
    assert_eq!(
        hover("p(X) :- atom($0X), X = 1."),
        "X : none / This clause never succeeds. / X : atom / When atom(X) succeeds."
    );
}

#[test]
fn a_goal_has_its_types_in_general_and_at_this_call() {
    assert_eq!(
        hover("p(A, C) :- a$0pp(A, [x], C)."),
        "app(list, any, any) / Whenever it succeeds. / app(list, list, list) / At this call. / Joins two lists."
    );
    assert_eq!(
        hover("p :- a$0pp(1, _, _)."),
        "app(list, any, any) / Whenever it succeeds. / This call never succeeds. / Joins two lists."
    );
    assert_eq!(
        hover("p(X) :- $0succ(X, 2)."),
        "succ(integer, integer) / Built in. / succ(integer, integer) / At this call. / succ(Number, Next): Next is the natural number after Number."
    );
    assert_eq!(hover("p :- $0nowhere(1)."), "nowhere/1 / It is not defined in this file.");
}

#[test]
fn a_head_has_the_types_of_its_own_clause_too() {
    assert_eq!(hover("p(1).\n$0p(a)."), "p(integer | atom) / Whenever it succeeds. / p(atom) / By this clause.");
}

#[test]
fn data_has_a_type_and_blanks_and_comments_have_none() {
    assert_eq!(hover("p(\"a$0pp\")."), "\"app\" : string");
    assert_eq!(hover("p($0[a|T]) :- length(T, 2)."), "[a|T] : list");
    for source in ["p(X) :- $0 q(X).", "p(X$0 ).", "p. % a$0pp", "p $0:- q.", "p.\n$0"] {
        assert_eq!(hover(source), "nothing", "{source}");
    }
}

#[test]
fn a_syntax_error_hides_no_hover_elsewhere() {
    assert_eq!(hover("broken(X :- .\np(X) :- app($0X, _, _)."), "X : list / When this clause succeeds.");
}
