//! Folding and selection ranges.

use crate::support::open;
use tacit_ide::{Level, TextSize};

/// The first and last line of each fold, counted from 1, and whether it is a comment.
fn folds(text: &str) -> Vec<(usize, usize, bool)> {
    let line = |offset: TextSize| text[..offset.into()].matches('\n').count() + 1;
    let folds = open(Level::Plain, text).folds();
    folds.iter().map(|fold| (line(fold.range.start()), line(fold.range.end()), fold.is_comment)).collect()
}

/// The selections at the `$`.
fn selections(marked: &str) -> Vec<String> {
    let (offset, text) = (marked.find('$').unwrap() as u32, marked.replace('$', ""));
    let ranges = open(Level::Plain, &text).selection_ranges(offset.into());
    ranges.into_iter().map(|range| text[range].to_owned()).collect()
}

#[test]
fn definitions_cases_and_modules_fold() {
    let text = "module M = struct
  let f x =
    let y = 1 in
    match x with
    | [] -> y
    | _ ->
      2
  let g = 1
end
type t =
  | A
";
    let expected = [(1, 9, false), (2, 7, false), (4, 7, false), (6, 7, false), (10, 11, false)];
    assert_eq!(folds(text), expected);
    assert_eq!(folds(&text.replace('\n', "\r\n")), expected);
}

#[test]
fn comments_fold_alone_and_in_runs() {
    let text = "(* a\n   b *)\n\n(* c *)\n(* d *)\n(* e *)\nlet x = 1 (* f *)\n(* g *)\n";
    assert_eq!(folds(text), [(1, 2, true), (4, 6, true)]);
}

#[test]
fn half_written_code_folds_up_to_the_next_definition() {
    assert_eq!(folds("let f x =\n  (x +\n   1\nlet g =\n  2"), [(1, 3, false), (2, 3, false), (4, 5, false)]);
}

#[test]
fn a_selection_grows_by_precedence() {
    let expected = ["b", "b * c", "a + b * c", "(a + b * c)", "f (a + b * c)", "x = f (a + b * c)"];
    assert_eq!(selections("let x = f (a + $b * c) let y = 1")[..6], expected);
    assert_eq!(selections("let x = f (a + b$ * c) let y = 1")[..6], expected);
}

#[test]
fn a_selection_stops_inside_quotes_and_brackets() {
    assert_eq!(selections("[\"a$b\"; c]"), ["ab", "\"ab\"", "\"ab\"; c", "[\"ab\"; c]"]);
    assert_eq!(selections("f (a$)"), ["a", "(a)", "f (a)"]);
}

#[test]
fn every_place_has_nested_selections_around_it() {
    let text = "(* é *) let f x = [ (x, ) ; { a = \"\" } \nmodule M = struct let g = if  end ";
    let snapshot = open(Level::Plain, text);
    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
        let ranges = snapshot.selection_ranges((offset as u32).into());
        assert!(ranges[0].contains_inclusive((offset as u32).into()));
        assert!(ranges.windows(2).all(|pair| pair[1].contains_range(pair[0]) && pair[1] != pair[0]));
    }
    assert_eq!(open(Level::Plain, "").selection_ranges(7.into()).len(), 1);
}
