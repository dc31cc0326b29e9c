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
        expect![[r#"
            «xs» `+` needs an `int` on its left, but `xs` is a list of type `'a list`.
              - «[]» `xs` is a list of type `'a list` because it is matched against `[]` here.
            «0» `hello` is used as a `string`, but `0` is an `int`.
              - «hello» `hello` must be a `string` because it is passed to `print_string` here.
            «inner» `sqrt` needs a `float`, but `inner` is a value of type `t`.
              - «inner» `inner` comes from here.
            «n» The annotation asks for a `float`, but `n` is an `int`.
              `float_of_int` turns an `int` into a `float`.
              - «float» The annotation is here.
              - «int» The type is given here.
        "#]],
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
        expect![[r#"
            «rows» `f` needs a list of type `(string * int list) list`, but `rows` is a list of type `(string * bool list) list`.
              The difference is in the elements of the second part of the elements: `bool` where `int` is needed.
              - «f» `f` is defined here, with type `(string * int list) list -> unit`.
              - «(string * bool list) list» The type is given here.
            «1, 2, 3» `f` needs a tuple of type `int * int`, but `(1, 2, 3)` is a tuple of type `int * int * int`.
              This tuple has 3 parts, where 2 are needed.
              - «f» `f` is defined here, with type `int * int -> int`.
            «x» `flat` needs a list of type `'a list`, but `x` is a value of type `'a`.
              No type is both `'a` and `'a list`: something is used as a list, and as one of its elements.
              - «x» `x` comes from here.
        "#]],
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
        expect![[r#"
            «max (1, 2)» `+` needs an `int` on its left, but `max (1, 2)` is a function of type `int * int -> int * int`.
              `max` takes 2 arguments with spaces between them. A tuple counts as one.
            «abs» `-` needs an `int` on its left, but `abs` is a function of type `int -> int`.
              This reads as a subtraction. A negative argument needs brackets: `(-1)`.
            «stars n - 1» `-` needs an `int` on its left, but `stars n` is an `int list`.
              A call binds tighter than `-`. To pass `n - 1`, put it in brackets.
              - «[]» This branch gives an `int list`.
            «List.length» `List.length` needs a list of type `'a list` as its first argument, but `List.rev` is a function of type `'b list -> 'b list`.
              To pass the result of a call, put the whole call in brackets.
            «Some» `Some` takes 1 argument, but here it is given none.
              To pass `Some` with its argument, put both in brackets: `(Some ...)`.
            «max 1 2» `max` is an `int`, not a function, so it cannot be given arguments.
              This `max` hides the library's `max`. To use both, rename this one.
              - «max» `max` is defined here, with type `int`.
            «x + 1» `x + 1` is an `int`, but a function of type `int -> 'a` is needed here.
              This could be the function's result. To make a function of it, write `fun x -> ...`.
            «read_line» `print_string` needs a `string`, but `read_line` is a function of type `unit -> string`.
              To call it, write `read_line ()`.
        "#]],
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
        expect![[r#"
            «3.14» `*` needs an `int` on its left, but `3.14` is a `float`.
              `*` is for `int`s. For `float`s, use `*.`.
            «s» The right of this `::` must be a `string list`, but `s` is a `string`.
              `::` puts one element in front of a list. To join strings, use `^`.
              - «string» The type is given here.
            «n mod 10» The right of this `::` must be an `int list`, but `n mod 10` is an `int`.
              `::` puts one element in front of a list. For a list of one element, write `[x]`.
            «xs» `+` needs an `int` on its right, but `xs` is an `int list`.
              - «int list» The type is given here.
            «if n > 0 then n» An `if` without `else` must give `unit`, but `n` is an `int`.
              Add an `else` that says what to give when the condition is false.
              - «n» `n` is an `int` because it is used with `>` here.
              - «0» `0` is an `int`.
        "#]],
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
        expect![[r#"
            «2.5» `String.make` needs an `int` as its first argument, but `2.5` is a `float`.
              No coercion goes from `float` to `int`, since that loses the fraction. Write `int_of_float` to do so.
              - «String.make» `String.make` has type `int -> char -> string`.
            «2.5» `width` is used as an `int`, but `2.5` is a `float`.
              No coercion goes from `float` to `int`, since that loses the fraction. Write `int_of_float` to do so.
              - «width» `width` must be an `int` because it is the first argument of `String.make` here.
            «2.5» `*` needs an `int` on its left, but `2.5` is a `float`.
              No coercion goes from `float` to `int`, since that loses the fraction. Write `int_of_float` to do so.
        "#]],
    );
}

#[test]
fn a_hole_has_its_type_and_the_names_that_fit() {
    check(
        &["let limit = 9\nlet f (name : string) (age : int) = 1 + _"],
        expect![[r#"
        «_» This hole needs an `int`.
          Names in scope that fit: `age` and `limit`.
    "#]],
    );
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
        expect![[r#"
            «1» This `let` is missing its `in`. A `let` inside an expression is written `let name = value in result`.
              - «let» the `let` starts here
            «0» This `if` is missing its `then`. It is written `if condition then ... else ...`.
              - «if» the `if` starts here
            «0» This case is missing its `->`. It comes before the result.
              - «0» the case starts here
            «2» A `)` is missing: the `(` is never closed.
              - «(» the `(` is here
            «2» A `]` is missing: the `[` is never closed.
              - «[» the `[` is here
        "#]],
    );
}
