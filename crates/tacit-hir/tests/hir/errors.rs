//! Syntax errors: where they are, what they say, and what their first fix gives.

use std::ops::Range;
use tacit_hir::File;

/// `marked` has its one error between `«` and `»`, and the related place between `‹` and `›`.
#[track_caller]
fn check(marked: &str, words: &str, fixed: Option<&str>) {
    let text = marked.replace(['«', '»', '‹', '›'], "");
    let errors = File::parse(&text).errors();
    let [error] = &errors[..] else { panic!("not one error: {errors:#?}") };
    let mut marks = vec![(error.range.start(), '«'), (error.range.end(), '»')];
    if let Some((opener, _)) = error.opener.as_ref().filter(|_| marked.contains('‹')) {
        marks.extend([(opener.start(), '‹'), (opener.end(), '›')]);
    }
    marks.sort_by_key(|&(at, mark)| (at, matches!(mark, '«' | '‹')));
    let mut drawn = text.clone();
    marks.into_iter().rev().for_each(|(at, mark)| drawn.insert(at.into(), mark));
    assert_eq!(drawn, marked, "{}", error.message);
    assert!(error.message.contains(words), "{}", error.message);
    let result = error.fixes.first().map(|fix| {
        let mut result = text.clone();
        result.replace_range(Range::<usize>::from(fix.range), &fix.text);
        assert_eq!(File::parse(&result).errors(), [], "{result}");
        result
    });
    assert_eq!(result.as_deref(), fixed);
}

#[test]
fn a_missing_in_is_placed_by_the_layout() {
    let fixed = Some("let f x =\n  let y = g x in\n  y + 1");
    check("let f x =\n  ‹let› y = g «x»\n  y + 1", "missing its `in`", fixed);
    check("let f x =\n  ‹let› y = g x«;»\n  y + 1", "missing its `in`", fixed);
    check("let f x =\n  ‹let› y = «x»\n  let z = 2 in z", "`in`", Some("let f x =\n  let y = x in\n  let z = 2 in z"));
    check("let f x =\n  ‹let› y = «x»\nlet z = 2 in z", "`in`", Some("let f x =\n  let y = x in\nlet z = 2 in z"));
    check("let f = ‹let› y = «1» y + 1", "`in`", Some("let f = let y = 1 in y + 1"));
}

#[test]
fn a_missing_keyword_points_at_its_construct() {
    check("‹if› x > «0» f x else 2", "missing its `then`", Some("if x > 0 then f x else 2"));
    check("‹match› «x» | [] -> 1", "missing its `with`", Some("match x with | [] -> 1"));
    check("match x with ‹h› :: «t» f t | _ -> 1", "missing its `->`", Some("match x with h :: t -> f t | _ -> 1"));
    check("‹fun› x «x» * 2", "missing its `->`", Some("fun x -> x * 2"));
    check("‹for› i = 1 to 3 do «x»\nlet y = 1", "missing its `done`", Some("for i = 1 to 3 do x done\nlet y = 1"));
    check("type t = A «int»", "Expected `of`", Some("type t = A of int"));
}

#[test]
fn a_missing_closing_bracket_points_at_the_opener() {
    check("let x = ‹(›1 + «2»\nlet y = 3", "`)` is missing", Some("let x = (1 + 2)\nlet y = 3"));
    check("if ‹(›(a«)» then b", "`)` is missing", Some("if ((a)) then b"));
    check("‹[›1; 2«)»", "does not match", Some("[1; 2]"));
    check("‹begin› «x»", "`end` is missing", Some("begin x end"));
    check(
        "module M = «struct»\n  let x = 1\nlet y = 2",
        "`end`",
        Some("module M = struct\n  let x = 1\nend\nlet y = 2"),
    );
    check("f (x)«)»", "none is open", Some("f (x)"));
}

#[test]
fn an_expression_after_a_definition_needs_a_separator() {
    check("let x = 1\n«let» y = 2 in y", "needs `;;`", Some("let x = 1;;\nlet y = 2 in y"));
    check("let x = 1\n«if» a then b", "needs `;;`", Some("let x = 1;;\nif a then b"));
    check("type t = A\n«print» 3", "needs `;;`", Some("type t = A;;\nprint 3"));
    check("let x = 1«;»\n‹let› y = 2", "A definition ends with `;;`", Some("let x = 1;;\nlet y = 2"));
    check("let x = 1 «in»\nlet y = 2", "has no `in`", Some("let x = 1 \nlet y = 2"));
    check("let f x = g x\n  «let» y = 2 in y", "`;` between two steps", Some("let f x = g x;\n  let y = 2 in y"));
}

#[test]
fn habits_from_other_languages_are_named() {
    check("match x with A «=» 1", "Expected `->`", Some("match x with A -> 1"));
    check("let x «==» 1", "Expected `=`", Some("let x = 1"));
    check("let c = a «and» b", "`&&`", Some("let c = a && b"));
    check("let l = x «:» xs", "`::`", Some("let l = x :: xs"));
    check("{ a : «1» }", "with `=`", Some("{ a = 1 }"));
    check("type t = { a : int«,» b : int }", "`;`", Some("type t = { a : int; b : int }"));
    check("«'abc'»", "double quotes", Some("\"abc\""));
    check("Pair 1 «(»f 2)", "one pair of brackets", Some("Pair (1, (f 2))"));
    check("let f (Pair a «b») = 1", "one pair of brackets", None);
    check("match n with n «<» 1 -> 0", "when", None);
    check("if a then b‹;› c «else» d", "`;` ends an `if`", Some("if a then begin b; c end else d"));
    check("List.map «fun» x -> x", "needs brackets", Some("List.map (fun x -> x)"));
}

#[test]
fn wrong_names_are_explained() {
    check("let «val» = 3", "is a keyword", None);
    check("let f x «to» = 3", "is a keyword", None);
    check("let «Add» x y = 1", "small letter", None);
    check("type «Tree» = A", "small letter", Some("type tree = A"));
    check("module «m» = N", "capital letter", Some("module M = N"));
}

#[test]
fn pasted_characters_are_named_and_replaced() {
    check("f «“»hi”", "curly double quote (U+201C)", Some("f \"hi\""));
    check("f \"hi«”»", "curly double quote (U+201D)", Some("f \"hi\""));
    check("f «‘»a’", "curly single quote", Some("f 'a'"));
    check("let x«\u{a0}»= 1", "no-break space (U+00A0)", Some("let x = 1"));
    check("a «−» 1", "minus sign (U+2212)", Some("a - 1"));
    check("fun x «→» x", "arrow", Some("fun x -> x"));
    check("let x = 1\n«\r» \nlet y = 2", "carriage return", Some("let x = 1\n \nlet y = 2"));
}

#[test]
fn bad_tokens_get_one_error_each() {
    check("let s = f («\"»hi);;\nlet y = 2", "never closed", Some("let s = f (\"hi\");;\nlet y = 2"));
    check("let x = 1 «(*» later\nlet y = 2", "never closed", Some("let x = 1 (* later *)\nlet y = 2"));
    check("let x = 1\n«*)»", "no comment is open", Some("let x = 1\n"));
    check("(* 6«\"» *) let x = 1", "even inside a comment", Some("(* 6 *) let x = 1"));
    check("fold «(*)» 1", "`( * )`", Some("fold ( * ) 1"));
    check("«2nd»", "cannot start with a digit", None);
    check("«99999999999999999999»", "too large", None);
    check("«'é'»", "one byte", Some("\"é\""));
    check("\"a«\\999»\"", "out of range", None);
}
