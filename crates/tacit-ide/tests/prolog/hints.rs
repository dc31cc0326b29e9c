use crate::support::{LESSON, LISTS, open, whole};
use expect_test::expect;
use tacit_ide::{TextEdit, TextRange, apply_edits};

fn with_hints(text: &str) -> String {
    let snapshot = open(text);
    let shown = |hint: tacit_ide::InlayHint| TextEdit {
        range: TextRange::empty(hint.offset),
        text: format!(" «{}»", hint.label),
    };
    apply_edits(text, &snapshot.inlay_hints(whole(&snapshot)).into_iter().map(shown).collect::<Vec<_>>())
}

#[test]
fn predicates_and_queries() {
    let text =
        format!("{LISTS}last_of(L, X) :-\n    app(_, [X], L).\ngo.\n?- app(A, [_], C).\n?- go.\n?- app(1, _, _).\n");
    expect![[r#"
        % Joins two lists.
        app([], K, K). «% app(list, any, any)»
        app([X|L], M, [X|N]) :- app(L, M, N).
        last_of(L, X) :- «% last_of(list, any)»
            app(_, [X], L).
        go.
        ?- app(A, [_], C). «% A: list, C: list»
        ?- go. «% may succeed»
        ?- app(1, _, _). «% never succeeds»
    "#]]
    .assert_eq(&with_hints(&text));
}

#[test]
fn only_for_the_range_asked() {
    let snapshot = open("a(1).\nb(2).\nc(3).\n");
    let labels: Vec<String> =
        snapshot.inlay_hints(TextRange::new(6.into(), 12.into())).into_iter().map(|hint| hint.label).collect();
    assert_eq!(labels, ["% b(integer)"]);
}

#[test]
fn an_accepted_hint_is_gone_until_it_is_out_of_date() {
    let snapshot = open("a(1).\r\n  b(x).");
    let edits: Vec<TextEdit> = snapshot.inlay_hints(whole(&snapshot)).into_iter().flat_map(|hint| hint.edits).collect();
    let written = apply_edits(snapshot.text(), &edits);
    assert_eq!(written, "% types: a(integer)\r\na(1).\r\n  % types: b(atom)\r\n  b(x).");
    assert_eq!(with_hints(&written), written);
    let changed = open(&written.replace("a(1)", "a([])")).annotate().unwrap();
    assert!(changed.starts_with("% types: a(list)\r\na([])."), "{changed}");
}

#[test]
fn annotating_keeps_the_types_and_twice_changes_nothing() {
    for text in [LESSON, "a(1). b(2). /* c */ c(3).\n'two\\nlines'(a)."] {
        let types = |text: &str| open(text).definitions().into_iter().map(|found| found.ty).collect::<Vec<_>>();
        let once = open(text).annotate().unwrap();
        assert_ne!(once, text);
        assert_eq!(types(&once), types(text));
        assert_eq!(open(&once).annotate().unwrap(), once);
    }
}
