//! Dynamic checks, written out and inferred.

use crate::support::transcript;
use tacit_eval::Level;

/// Runs `usage` with `x` bound to the value, seen as `any` and then checked.
fn check(value: &str, ty: &str, usage: &str) -> String {
    let types = "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree type other = Leaves
        type 'a box = { item : 'a } type cell = { mutable held : int array } type 'a job = Job of { run : int -> 'a } type name = string";
    transcript(Level::Partial, &format!("{types}\nlet v : any = {value}\nlet x = (v : {ty}) [@check]\n;; {usage}"))
}

#[track_caller]
fn fails(value: &str, ty: &str, usage: &str, message: &str) {
    assert_eq!(check(value, ty, usage), format!("failed-check at `v`: This should have type {ty}, but {message}"));
}

#[test]
fn a_value_of_the_type_passes() {
    let fitting = [
        ("1", "int"),
        ("(\"a\", 'c', 1.5, ())", "name * char * float * unit"),
        ("[Some 1; None]", "int option list"),
        ("[1; true]", "any list"),
        ("[]", "string list"),
        ("Node (Leaf, 1L, Leaf)", "int64 tree"),
        ("{ held = [|1|] }", "cell"),
        ("{ item = Not_found }", "exn box"),
        ("let rec l = 1 :: l in l", "int list"),
        ("List.init 100_000 succ", "int list"),
    ];
    for (value, ty) in fitting {
        assert_eq!(check(value, ty, "print_string \"passed\""), "passed", "{value}");
    }
}

#[test]
fn a_failure_names_the_place_the_type_and_the_value() {
    fails("\"one\"", "int", "()", "it is \"one\".");
    fails("'a'", "int", "()", "it is 'a'.");
    fails("None", "int list", "()", "it is None.");
    fails("Leaves", "int tree", "()", "it is Leaves.");
    fails("(1, 2, 3)", "int * int", "()", "it is (1, 2, 3).");
    fails("1", "int -> int", "()", "it is 1.");
    fails("[1; true]", "int list", "()", "it is [1; true].\nIts part true should have type int.");
    fails("{ item = 2. }", "int box", "()", "it is {item = 2.}.\nIts part 2. should have type int.");
}

#[test]
fn a_failed_check_is_no_exception() {
    let text = "let v : any = true;; try print_int ((v : int) [@check]) with _ -> print_string \"caught\"";
    assert!(transcript(Level::Partial, text).starts_with("failed-check"));
}

#[test]
fn a_function_is_wrapped() {
    assert_eq!(
        check("fun a b -> a - b", "int -> int -> int", "print_int (x 5 3); print_int (List.fold_left x 9 [1])"),
        "28"
    );
    assert_eq!(check("fun () -> true", "unit -> int", "print_string \"never called\""), "never called");
    fails("fun () -> true", "unit -> int", "x ()", "it returned true.");
    fails("succ", "int -> int -> int", "x 1 2", "it returned 2.");
    fails("[succ; string_of_int]", "(int -> int) list", "List.map (fun f -> f 1) x", "it returned \"1\".");
    fails("Job { run = float }", "int job", "match x with Job j -> j.run 1", "it returned 1..");
}

#[test]
fn what_a_check_cannot_see_is_still_laid_at_its_door() {
    fails(
        "fun n -> n + 1",
        "string -> int",
        "x \"a\"",
        "using it so has put \"a\" where an int is needed. (at `n + 1`)",
    );
    fails(
        "lazy 1",
        "float Lazy.t",
        "Lazy.force x +. 1.",
        "using it so has put 1 where a float is needed. (at `Lazy.force x +. 1.`)",
    );
}

#[test]
fn an_inferred_check_is_placed_in_the_text_as_written() {
    let text = "let l = [1; \"two\"]\nlet () = print_int (List.hd l + 1); print_int (List.nth l 1 + 1)";
    assert_eq!(
        transcript(Level::Partial, text),
        "2failed-check at `List.nth l 1`: This should have type int, but it is \"two\"."
    );
}

#[test]
fn values_of_different_kinds_can_be_compared() {
    assert_eq!(
        transcript(Level::Partial, "print_int (List.length (List.sort_uniq compare [1; \"a\"; 1; [2]; 'c'; \"a\"]))"),
        "4"
    );
}
