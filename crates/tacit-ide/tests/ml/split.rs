//! Splitting a variable into its cases.

use crate::cursor::at_cursor;
use crate::support::{errors, open, types};
use tacit_ide::{Level, Snapshot, TextEdit, TextRange, TextSize, apply_edits};

fn offer(snapshot: &Snapshot, offset: TextSize) -> Option<Vec<TextEdit>> {
    let mut actions = snapshot.actions(TextRange::empty(offset)).into_iter();
    actions.find(|action| action.title.starts_with("Split")).map(|action| action.edits)
}

/// The last definition afterwards.
fn split(text: &str) -> String {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    let Some(edits) = offer(&snapshot, offset) else { return "not offered".into() };
    let after = open(Level::Plain, &apply_edits(snapshot.text(), &edits));
    assert_eq!((errors(&after), types(&after)), (Vec::new(), types(&snapshot)), "{}", after.text());
    assert_eq!(offer(&after, offset), None, "{}", after.text());
    after.text()[after.text().rfind("let f").unwrap()..].to_owned()
}

#[test]
fn a_parameter_gets_a_match() {
    assert_eq!(
        split("let f ($l : int list) = 0"),
        "let f (l : int list) = match l with\n  | [] -> 0\n  | head :: tail -> 0"
    );
    assert_eq!(
        split("let f $b =\r\n  not b"),
        "let f b =\r\n  match b with\r\n  | false -> not b\r\n  | true -> not b"
    );
}

#[test]
fn an_arm_is_copied_for_the_cases_that_are_left() {
    assert_eq!(
        split("type t = A | B of int * t | C of { k : int }\nlet f n = function\n  | A -> 0\n  | $_ -> n"),
        "let f n = function\n  | A -> 0\n  | B (n1, t) -> n\n  | C { k } -> n"
    );
}

#[test]
fn a_variable_that_is_used_keeps_its_name() {
    assert_eq!(
        split("let f = function\n| Some $o -> o\n| None -> Some 1"),
        "let f = function\n| Some (None as o) -> o\n| Some (Some x as o) -> o\n| None -> Some 1"
    );
}

#[test]
fn a_match_in_the_body_takes_no_new_arm() {
    assert_eq!(
        split("let f (b : bool) = match b with\n| $_ -> match 1 with _ -> 2"),
        "let f (b : bool) = match b with\n| false -> (match 1 with _ -> 2)\n| true -> match 1 with _ -> 2"
    );
}

#[test]
fn constructors_and_fields_of_a_module_are_qualified() {
    let module = "module M = struct type t = A | B type r = { x : int; y : t } end\n";
    assert_eq!(
        split(&format!("{module}let f (v : M.t) = $v")),
        "let f (v : M.t) = match v with\n  | M.A -> v\n  | M.B -> v"
    );
    assert_eq!(
        split(&format!("{module}let f ($x : M.r) = 1")),
        "let f (x : M.r) = match x with\n  | { M.x = x1; y } -> 1"
    );
}

#[test]
fn a_type_with_no_cases_is_not_split() {
    for text in ["let f $n = n + 1", "let f $x = x", "let f $g = g 1", "let f (e : exn) = $e"] {
        assert_eq!(split(text), "not offered", "{text}");
    }
}

#[test]
fn a_definition_that_stops_short_gets_its_cases_with_holes() {
    let finished = "let f (l : int list) =\n  match l with\n  | [] -> _\n  | head :: tail -> _\nlet g = 1";
    for text in [
        "let f ($l : int list) =\nlet g = 1",
        "let f (l : int list) =\n  match $l with\nlet g = 1",
        "let f (l : int list) =\n  match l with$\nlet g = 1",
        "let f (l : int list) =\n  match l$ with\n  |\nlet g = 1",
    ] {
        let (snapshot, offset) = at_cursor(Level::Plain, text);
        assert_eq!(apply_edits(snapshot.text(), &offer(&snapshot, offset).expect(text)), finished);
    }
    for text in ["let f (l : int list) = match $l with [] ->", "let f ($l : int list) = 1 +", "let f l = match $l with"]
    {
        assert_eq!(split(text), "not offered", "{text}");
    }
}
