use crate::support::at_cursor;
use tacit_ide::{Location, TextRange, apply_edits};

fn rename(source: &str, name: &str) -> Result<String, String> {
    let (snapshot, offset) = at_cursor(source);
    Ok(apply_edits(snapshot.text(), &snapshot.rename(offset, name)?))
}

#[test]
fn a_definition_is_the_first_clause_of_that_arity() {
    let (snapshot, offset) = at_cursor("p :- $0q(1).\nq.\nq(1).\nq(2).");
    assert_eq!(snapshot.definition(offset), Some(Location::Document(TextRange::at(14.into(), 1.into()))));
    let found: Vec<(u32, bool)> =
        snapshot.references(offset).iter().map(|found| (found.range.start().into(), found.is_definition)).collect();
    assert_eq!(found, [(5, false), (14, true), (20, true)]);
}

#[test]
fn a_predicate_is_renamed_wherever_it_is_one() {
    assert_eq!(
        rename(":- dynamic q/1, q/2.\n$0q(q).\np(L) :- maplist(q, L), \\+ 'q'(1), assertz(q(2)), q(_, _).", "r")
            .unwrap(),
        ":- dynamic r/1, q/2.\nr(q).\np(L) :- maplist(r, L), \\+ r(1), assertz(r(2)), q(_, _)."
    );
    assert_eq!(
        rename("$0a --> [x], a.\np :- phrase(a, _), a(_, _).", "b").unwrap(),
        "b --> [x], b.\np :- phrase(b, _), b(_, _)."
    );
}

#[test]
fn a_variable_is_renamed_in_its_clause_even_a_broken_one() {
    assert_eq!(rename("p(X) :- q(X$0), r(X, .\nq(X).", "Y").unwrap(), "p(Y) :- q(Y), r(Y, .\nq(X).");
}

#[test]
fn a_capture_is_refused() {
    for (source, name, refusal) in [
        ("p($0X, Y).", "Y", "This clause already has a variable Y."),
        ("p($0X, X).", "_", "Each _ is a variable of its own"),
        ("p($0X).", "x", "A variable's name starts"),
        ("$0p(1). q(2).", "q", "q/1 is already defined."),
        ("$0p(1).", "write", "write/1 is built in."),
        ("$0p(1) :- q(1).", "q", "q/1 is already called in this file."),
        ("$0p(1).", "Big", "A predicate's name starts"),
        ("p :- $0nl.", "line", "nl/0 is not defined in this file."),
        (":- op(700, xfx, to). a $0to b.", "onto", "With the name onto, a clause would no longer read"),
    ] {
        assert!(rename(source, name).is_err_and(|message| message.starts_with(refusal)), "{source}");
    }
}
