//! What a student reads: each error's text and message, then its reasons.

use crate::support::open;
use expect_test::{Expect, expect};
use tacit_ide::{Level, Severity};

fn check_at(level: Level, programs: &[&str], expected: Expect) {
    let mut shown = String::new();
    for text in programs {
        let errors = open(level, text).diagnostics().into_iter().filter(|each| each.severity == Severity::Error);
        for error in errors {
            shown += &format!("«{}» {}\n", &text[error.range], error.message.replace('\n', "\n  "));
            shown.extend(error.related.iter().map(|note| format!("  - «{}» {}\n", &text[note.range], note.message)));
        }
    }
    expected.assert_eq(&shown);
}

fn check(programs: &[&str], expected: Expect) {
    check_at(Level::Plain, programs, expected);
}

#[test]
fn each_reason_is_a_related_location() {
    check(
        &[
            "let f xs = match xs with [] -> 0 | _ -> xs + 1",
            "let greet name = let hello = 0 in print_string hello; print_endline (hello ^ name)",
            "type t = Wrap of t\nlet f (Wrap inner) = sqrt inner",
            "let half (n : int) : float = n",
        ],
        expect![[""]],
    );
}

#[test]
fn the_part_that_differs_is_picked_out() {
    check(
        &[
            "let f (table : (string * int list) list) = ()\nlet g (rows : (string * bool list) list) = f rows",
            "let f (a, b) = a + b\nlet n = f (1, 2, 3)",
            "let rec flat xs = match xs with [] -> [] | x :: _ -> flat x",
        ],
        expect![[""]],
    );
}

#[test]
fn calls() {
    check(
        &[
            "let n = max (1, 2) + 1",
            "let n = abs -1",
            "let rec stars n = if n = 0 then [] else 1 :: stars n - 1",
            "let n = List.length List.rev [1]",
            "let n = Option.get Some 1 + 1",
            "let max = 3\nlet n = max 1 2",
            "let f x = List.map (x + 1) [1]",
            "let () = print_string read_line",
        ],
        expect![[""]],
    );
}

#[test]
fn operators_and_branches() {
    check(
        &[
            "let area r = 3.14 * r",
            "let f (s : string) = \"[\" :: s",
            "let f n = n / 10 :: n mod 10",
            "let f (xs : int list) = 1 + xs",
            "let f n = if n > 0 then n",
        ],
        expect![[""]],
    );
}

#[test]
fn a_float_is_never_coerced_to_an_int() {
    check_at(
        Level::Coerce,
        &[
            "let rule () = String.make 2.5 '-'",
            "let rule () = let width = 2.5 in String.make width '-' ^ String.make width '='",
            "let rule n = let width = 2.5 * n in String.make width '-'",
        ],
        expect![[""]],
    );
}

#[test]
fn a_hole_has_its_type_and_the_names_that_fit() {
    check(&["let limit = 9\nlet f (name : string) (age : int) = 1 + _"], expect![[""]]);
}

#[test]
fn a_syntax_error_points_at_its_opener() {
    check(
        &[
            "let f x =\n  let y = x + 1\n  y * 2",
            "let f x = if x > 0 1 else 2",
            "let f x = match x with 0 1 | _ -> 2",
            "let n = (1 + 2",
            "let xs = [1; 2",
        ],
        expect![[""]],
    );
}
