use crate::support::{LISTS, at_cursor, open};
use tacit_ide::{Severity, TextRange, apply_edits};

/// The text after the action whose title starts so. It must read, and not offer the same action again.
fn apply(source: &str, title: &str) -> Option<String> {
    let (snapshot, offset) = at_cursor(source);
    let action =
        snapshot.actions(TextRange::empty(offset)).into_iter().find(|action| action.title.starts_with(title))?;
    let after = open(&apply_edits(snapshot.text(), &action.edits));
    assert!(after.diagnostics().iter().all(|found| found.severity != Severity::Error), "{}", after.text());
    assert!(
        after.actions(TextRange::empty(offset)).iter().all(|again| !again.title.starts_with(title)),
        "{}",
        after.text()
    );
    Some(after.text().replace(LISTS, ""))
}

#[test]
fn type_conditions_become_goals() {
    let conditions = |query: &str| apply(&format!("{LISTS}$0{query}"), "Add the type conditions");
    assert_eq!(conditions("??- app(A, [U], [V|B]).").unwrap(), "??- app(A, [U], [V|B]), list(A), list(B).");
    assert_eq!(conditions("?- X = a ; X = 1.").unwrap(), "?- (X = a ; X = 1), (integer(X) ; atom(X)).");
    assert_eq!(conditions("?- X is Y + 1.").unwrap(), "?- X is Y + 1, number(X).");
    assert_eq!(conditions("?- X = [].\nlist(shopping).").unwrap(), "?- X = [], is_list(X).\nlist(shopping).");
    assert_eq!(conditions("?- X = f(Y)."), None);
}

#[test]
fn a_variable_splits_into_its_cases() {
    assert_eq!(
        apply("p($0L, Head) :- length(L, Head).", "Split").unwrap(),
        "p([], Head) :- length([], Head).\np([Head1|Tail], Head) :- length([Head1|Tail], Head)."
    );
    let trees = "type. t(leaf). t(L - _) :- t(L). end.\n";
    assert_eq!(
        apply(&format!("{trees}p($0L) :- t(L)."), "Split").unwrap().replace(trees, ""),
        "p(leaf) :- t(leaf).\np((L1 - Part2)) :- t((L1 - Part2))."
    );
    assert_eq!(apply("p($0X) :- write(X).", "Split"), None);
}

#[test]
fn quick_fixes() {
    for (source, title, mended) in [
        ("p(1$0)\nq(2).", "Insert a full stop", "p(1).\nq(2)."),
        ("p(X) :- X $0<= 1.", "Write `=<`", "p(X) :- X =< 1."),
        ("p :- write($0“a b”).", "Write `\"`", "p :- write(\"a b\")."),
        ("p(L) :- $0lenght(L, 1).", "Write `length`", "p(L) :- length(L, 1)."),
        ("p($0X).", "Write `_X`", "p(_X)."),
        ("p(Total) :- Total = 1, write($0Totl).", "Write `Total`", "p(Total) :- Total = 1, write(Total)."),
    ] {
        assert_eq!(apply(source, title).as_deref(), Some(mended), "{source}");
    }
}

#[test]
fn a_guess_that_does_not_mend_is_not_offered() {
    assert_eq!(apply("p :- a $0b c.", "Insert a comma"), None);
}
