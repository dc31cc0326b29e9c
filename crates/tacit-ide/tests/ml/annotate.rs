//! Writing the inferred types into the source.

use crate::cursor::{at_cursor, whole};
use crate::programs::Generator;
use crate::support::{errors, open, types};
use tacit_ide::{Level, TextEdit, TextRange, apply_edits};

/// Checks that the result has no error, and that annotating it again changes nothing.
fn annotated_at(level: Level, text: &str) -> String {
    let annotated = open(level, text).annotate().unwrap();
    let again = open(level, &annotated);
    assert_eq!(errors(&again), [], "{annotated}");
    assert_eq!(again.annotate().unwrap(), annotated);
    annotated
}

fn last_line(text: &str) -> String {
    annotated_at(Level::Plain, text).lines().last().unwrap().to_owned()
}

#[test]
fn comments_and_layout_stay() {
    assert_eq!(annotated_at(Level::Plain, "let f x (* x *) =\r\n\t[x]"), "let f (x : 'a) : 'a list (* x *) =\r\n\t[x]");
}

#[test]
fn a_shadowed_type_is_left_to_inference() {
    assert_eq!(last_line("type t = A\nlet a = A\ntype t = B\nlet p = (a, B)"), "let p : _ * t = (a, B)");
    assert_eq!(last_line("type n = int\nlet a : n = 1\ntype n = B\nlet b = [a]"), "let b : int list = [a]");
    assert_eq!(last_line("type 'a ref = R\nlet r = ref 1"), "let r : int Stdlib.ref = ref 1");
    assert_eq!(
        last_line("type t = A\nlet a = A\nlet f (type t) (x : t) = let b = [a] in ignore b"),
        "let f (type t) (x : t) : unit = let b : _ list = [a] in ignore b"
    );
    assert_eq!(
        last_line("type t = A\nlet r = let open List in let a = [A] in length a"),
        "let r : int = let open List in let a : _ List.t = [A] in length a"
    );
}

#[test]
fn a_weak_variable_is_what_fixed_it_or_a_blank() {
    assert_eq!(last_line("let r = ref []"), "let r : _ list ref = ref []");
    assert!(annotated_at(Level::Plain, "let r = ref []\nlet () = r := [1]").starts_with("let r : int list ref"));
}

#[test]
fn a_variable_that_an_inner_let_generalises_gets_no_name() {
    assert_eq!(
        last_line("let f a = let pair b = (a, [b]) in (pair 1, pair true)"),
        "let f (a : 'a) : ('a * int list) * ('a * bool list) = let pair b : 'a * _ list = (a, [b]) in (pair 1, pair true)"
    );
}

#[test]
fn a_written_variable_keeps_its_name_and_no_other_takes_it() {
    assert_eq!(last_line("let f x (y : 'a) = (x, y)"), "let f (x : 'b) (y : 'a) : 'b * 'a = (x, y)");
    assert_eq!(last_line("let f x = x and g y = y"), "let f (x : 'a) : 'a = x and g (y : 'b) : 'b = y");
}

#[test]
fn coercions_stay_where_they_were() {
    assert_eq!(
        annotated_at(Level::Coerce, "let f x = (sin x, succ x)"),
        "let f (x : int) : float * int = (sin x, succ x)"
    );
}

#[test]
fn the_action_annotates_one_definition_once() {
    let offered = |text: &str| {
        let (snapshot, offset) = at_cursor(Level::Plain, text);
        let mut actions = snapshot.actions(TextRange::empty(offset)).into_iter();
        actions
            .find(|action| action.title.contains("inferred types"))
            .map(|action| apply_edits(snapshot.text(), &action.edits))
    };
    assert_eq!(offered("let a = 1\nlet $f x = x + a").unwrap(), "let a = 1\nlet f (x : int) : int = x + a");
    assert_eq!(offered("let a = 1\nlet $f (x : int) : int = x + a"), None);
    assert_eq!(offered("let $f x = x + true"), None);
}

#[test]
fn erasing_annotations_and_annotating_again_gives_a_program_that_checks() {
    let mut checked = 0;
    for seed in 0..300 {
        let [written, erased] = [true, false].map(|annotates| Generator::new(seed, annotates).program());
        assert_eq!(errors(&open(Level::Plain, &written)), [], "seed {seed}:\n{written}");
        let (snapshot, annotated) = (open(Level::Plain, &erased), annotated_at(Level::Plain, &erased));
        assert_eq!(types(&open(Level::Plain, &annotated)), types(&snapshot), "seed {seed}:\n{annotated}");
        // No definition was left alone for safety: the result is that of accepting every hint.
        let edits: Vec<TextEdit> =
            snapshot.inlay_hints(whole(&snapshot)).into_iter().flat_map(|hint| hint.edits).collect();
        assert_eq!(apply_edits(&erased, &edits), annotated, "seed {seed}");
        checked += edits.len();
    }
    assert!(checked > 3000, "{checked}");
}
