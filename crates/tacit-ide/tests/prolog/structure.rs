use crate::support::{at_cursor, open, whole};
use expect_test::expect;

const TEXT: &str = "% One,
% two.
type.
  bit(off).
end.
flip(B, [B]) :-
    bit(B), write(on).
flip(_, \"no\").
?- flip(X, _).
";

#[test]
fn symbols() {
    let lines = open(TEXT).symbols().into_iter().map(|found| {
        format!("{:?} {} = {} over {:?}\n", found.kind, found.name, found.detail.unwrap(), &TEXT[found.range])
    });
    expect![[r#"
        Type bit/1 = bit(bit) over "bit(off)."
        Function flip/2 = flip(any, list | string) over "flip(B, [B]) :-\n    bit(B), write(on).\nflip(_, \"no\")."
        Variable ?- flip(X, _). = X: any over "?- flip(X, _)."
    "#]]
    .assert_eq(&lines.collect::<String>());
}

#[test]
fn semantic_tokens_tell_predicates_from_data() {
    let snapshot = open(TEXT);
    let words = snapshot.semantic_tokens(whole(&snapshot)).into_iter().map(|token| {
        let flags =
            [(token.is_definition, "!"), (token.is_library, "*")].map(|(is_set, flag)| if is_set { flag } else { "" });
        format!("{}:{:?}{}\n", &TEXT[token.range], token.kind, flags.concat())
    });
    expect![[r#"
        type:Keyword
        bit:Type!
        off:Constructor
        end:Keyword
        flip:Function!
        B:Parameter!
        B:Parameter
        bit:Type
        B:Parameter
        write:Function*
        on:Constructor
        flip:Function!
        _:Parameter!
        flip:Function
        X:Variable!
        _:Variable!
    "#]]
    .assert_eq(&words.collect::<String>());
}

#[test]
fn folds() {
    let lines = open(TEXT).folds().into_iter().map(|fold| format!("{} {:?}\n", fold.is_comment, &TEXT[fold.range]));
    expect![[r#"
        true "% One,\n% two."
        false "type.\n  bit(off).\nend."
        false "flip(B, [B]) :-\n    bit(B), write(on).\nflip(_, \"no\")."
        false "flip(B, [B]) :-\n    bit(B), write(on)."
    "#]]
    .assert_eq(&lines.collect::<String>());
}

#[test]
fn a_selection_grows_to_the_predicate() {
    let (snapshot, offset) = at_cursor("p(0).\np(X) :- q(X$0 + 1), r.");
    let texts: Vec<&str> = snapshot.selection_ranges(offset).into_iter().map(|range| &snapshot.text()[range]).collect();
    let clause = "p(X) :- q(X + 1), r";
    assert_eq!(texts, ["X", "X + 1", "q(X + 1)", "q(X + 1), r", clause, &format!("{clause}."), snapshot.text()]);
}
