use crate::support::{FIXTURES, assert_clean, last, marks, signatures};
use tacit_prolog::Analysis;

/// Two spellings of one term unify, and a different term does not.
#[track_caller]
fn assert_reads_as(before: &str, written: &str, canonical: &str) {
    let text = format!("{before}\np :- X = ({written}), X = ({canonical}).");
    assert_clean(&text);
    assert_eq!(last(&format!("{before}\np :- X = ({written}), X = other.")), "p never", "{written}");
}

#[test]
fn operators() {
    for (written, canonical) in [
        ("1 + 2 * 3 - 4", "-(+(1, *(2, 3)), 4)"),
        ("2 ^ 3 ^ 4", "^(2, ^(3, 4))"),
        ("a :- b, c ; d -> e", ":-(a, ;(','(b, c), ->(d, e)))"),
        ("- 1", "-(1)"),
        ("2 -1", "-(2, 1)"),
        ("a - - - b", "-(a, -(-(b)))"),
        ("\\+ a = b", "\\+(=(a, b))"),
        ("\\+ (a, b)", "\\+(','(a, b))"),
        ("- = *", "=(-, *)"),
        ("'-' - 1", "-(-, 1)"),
        ("[-|-]", "'[|]'(-, -)"),
        ("dynamic a/1, b", "dynamic(','(/(a, 1), b))"),
        ("f(a :- b, table)", "f(:-(a, b), 'table')"),
        ("{a, b}", "{}(','(a, b))"),
    ] {
        assert_reads_as("", written, canonical);
    }
    assert_eq!(last("p :- -1 = -(1)."), "p never");
}

#[test]
fn literals() {
    for (written, canonical) in [
        ("0'a", "97"),
        ("0'''", "39"),
        ("0'\\n", "10"),
        ("0x1F + 0b11 + 8'17", "31 + 3 + 15"),
        ("1_000", "1000"),
        ("0b1 01", "5"),
        ("'लक्ष्मण' - 'พ่อ'", "लक्ष्मण - พ่อ"),
        ("'two\nlines' is a", "is('two\\nlines', a)"),
        ("1e2", "100.0"),
        ("'it''s\\x41\\'", "'it\\'sA'"),
        ("'été'", "été"),
        ("`ab`", "[97, 98]"),
        ("a /* b /* c */ d */", "a"),
    ] {
        assert_reads_as("", written, canonical);
    }
    assert_eq!(
        last("p(\"a\", '[]', [], 1.0Inf, f(), 123456789012345678901234567890123456789012345)."),
        "p(string, atom, list, float, other, integer)"
    );
}

#[test]
fn directives_change_how_later_text_reads() {
    assert_reads_as(":- op(700, xfx, [likes, hates]), op(200, xf, !).", "a ! likes b", "likes(!(a), b)");
    assert_reads_as(":- op(500, fy, ~), op(500, xfy, &).", "~ a + (b & c - d)", "+(~(a), -(&(b, c), d))");
    assert_reads_as(":- module(m, [op(200, xfy, **)]).", "a ** b ** c", "**(a, **(b, c))");
    assert_reads_as(":- op(700, xfx, 'is not').", "a 'is not' b", "'is not'(a, b)");
    assert_reads_as(":- use_module(library(clpfd)).", "A in 1..2", "in(A, '..'(1, 2))");
    assert_reads_as(":- set_prolog_flag(double_quotes, chars).", "\"ab\"", "[a, b]");
    assert_eq!(marks("p(a likes b).\n:- op(700, xfx, likes).\nq(a likes b)."), ["syntax likes"]);
    assert_eq!(marks(":- ensure_loaded(other).\np(a likes b)."), ["unknown-operator likes"]);
}

#[test]
fn extensions_of_swi_prolog() {
    assert_clean("#!/usr/bin/env swipl\np(D, X) :- D = _{a: 1, b: t{}}, X = D.a, _ = #{k: D.put(c, 2).c}.");
    assert_clean("p(X) :- X = {|html(X)||<p>. '|}.\nq(X), X > 0 => true.\nend_of_file.\nnot ( Prolog");
    assert_clean("p :- _ = \"two\nlines\".\n/* a path/*.pl */\nq.");
}

#[test]
fn a_mistake_costs_one_clause() {
    for (broken, mark) in [
        ("b(X) :- c(X", "("),
        ("b(1)", ")"),
        ("b(X) :- X <= 1.", "<="),
        ("b(X) :- write (X).", "("),
        ("b(X) :- X = 'open.", "'open"),
        ("b(X) :- nl X.", "X"),
        ("b([1, 2).", ")"),
        ("b(X) :- X = 1 = 2.", "="),
        ("b(X) :- X is 2 − 1.", "−"),
        ("b(‘two words’).", "‘"),
    ] {
        let text = format!("a(1).\n{broken}\nc(x).\nd(X) :- b(X).\n");
        assert_eq!(marks(&text), [format!("syntax {mark}")], "{broken}");
        assert_eq!(signatures(&Analysis::new(&text)), ["a(integer)", "b(any)", "c(atom)", "d(any)"], "{broken}");
    }
}

#[test]
fn every_prefix_reads_losslessly() {
    for text in [FIXTURES[2], "p('é😀', \"a\\\n\", 0'\\x41\\, {|q||r|}) :- X.y = /* c */ - 1.0e+3.\r\n"] {
        for prefix in text.char_indices().map(|(end, _)| &text[..end]) {
            let analysis = Analysis::new(prefix);
            let read: String = analysis.document.items().iter().map(|item| item.chunk.syntax().to_string()).collect();
            assert_eq!(read, prefix);
            assert!(
                analysis
                    .problems(prefix)
                    .iter()
                    .all(|problem| prefix.get(std::ops::Range::from(problem.range)).is_some())
            );
        }
    }
}

#[test]
fn line_ends_and_blanks_make_no_difference() {
    let text = format!("{}broken(1)\nnext(2). % note\nlast(3).", FIXTURES[3]);
    for variant in [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        format!("\u{feff}{text}"),
        text.replace(":- ", ":-\u{a0}"),
    ] {
        assert_eq!(signatures(&Analysis::new(&variant)), signatures(&Analysis::new(&text)));
        assert_eq!(marks(&variant), marks(&text));
    }
}
