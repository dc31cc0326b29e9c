use crate::support::{assert_clean, last, marks};

#[test]
fn a_declared_type_takes_its_terms_out_of_the_built_in_one() {
    let types = "type. colour(red). nums([]). nums([X|L]) :- integer(X), nums(L). end.";
    assert_eq!(last(&format!("{types} p(red, blue, [1], [a], [a|b]).")), "p(colour, atom, nums, list, other)");
    assert_eq!(last(&format!("{types} p(X, L) :- atom(X), length(L, 1).")), "p(colour | atom, nums | list)");
}

#[test]
fn list_may_be_declared_as_in_the_paper() {
    let text = "type. list([]). list([_|L]) :- list(L). number(0). number(s(X)) :- number(X). end. p([a], s(0), 1).";
    assert_clean(text);
    assert_eq!(last(text), "p(list, number, integer)");
}

#[test]
fn types_may_share_a_constructor_and_nest_their_heads() {
    let mutual = "type. even(0). even(s(X)) :- odd(X). odd(s(X)) :- even(X). end. p(s(0), s(s(0)), s(a)).";
    assert_clean(mutual);
    assert_eq!(last(mutual), "p(odd, even, other)");
    assert_eq!(last("type. even(0). even(s(s(X))) :- even(X). end. p(s(0), s(s(0)))."), "p(other, even)");
}

#[test]
fn an_overlap_is_one_error() {
    assert_eq!(marks("type. a(x). a(y). end. type. b(x). b(y). end."), ["overlapping-types b(x)"]);
    assert_eq!(marks("type. a(f(_)). b(f(X)) :- atom(X). end."), ["overlapping-types b(f(X))"]);
}

#[test]
fn a_bad_declaration_is_left_out() {
    for (clause, mark) in [
        ("t(a, b).", "t(a, b)"),
        ("t(X) :- atom(X).", "X"),
        ("t(f(X)) :- X > 0.", "X > 0"),
        ("t(f(X, X)).", "X"),
        ("t(f(_)) :- atom(Y).", "Y"),
        ("any(a).", "any"),
    ] {
        let text = format!("type. {clause} ok(b). end. p(b).");
        assert_eq!(marks(&text), [format!("bad-type-declaration {mark}")]);
        assert_eq!(last(&text), "p(ok)");
    }
    assert_eq!(marks("type. t(a)."), ["bad-type-declaration type."]);
    assert_clean("p(a). end.");
}
