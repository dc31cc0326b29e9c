//! Completion.

use crate::cursor::at_cursor;
use tacit_ide::{Completion, Level, SymbolKind, apply_edits};

fn complete(text: &str) -> Vec<Completion> {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    snapshot.completions(offset)
}

fn labels(text: &str) -> Vec<String> {
    complete(text).into_iter().map(|found| found.label).collect()
}

fn first(text: &str, count: usize) -> Vec<String> {
    labels(text).into_iter().take(count).collect()
}

fn offers(text: &str, label: &str) -> bool {
    labels(text).iter().any(|found| found == label)
}

#[test]
fn only_names_in_scope_and_the_nearest_first() {
    assert_eq!(
        first("let val_top = 1\nlet f val_arg = let val_let = 2 in val_$\nlet val_later = 3", 3),
        ["val_let", "val_arg", "val_top"]
    );
    assert!(!offers("let f () = (let gone = 1 in gone) + go$", "gone"));
    assert!(!offers("let val_self = val_$\nlet val_later = 3", "val_self"));
    assert_eq!(first("let rec count n = cou$", 1), ["count"]);
    assert_eq!(first("let r = let open List in fold_l$", 1), ["fold_left"]);
    assert_eq!(first("module F (X : sig val zero : int end) = struct let zed = 1 let r = X.z$ end", 9), ["zero"]);
}

#[test]
fn a_member_has_its_type_and_doc_and_replaces_the_word() {
    let found = complete("let n = List.leng$").remove(0);
    assert_eq!(
        (&*found.label, found.kind, found.detail.as_deref()),
        ("length", SymbolKind::Function, Some("'a list -> int"))
    );
    assert_eq!(found.doc.as_deref(), Some("How many elements the list has."));
    assert_eq!(apply_edits("let n = List.leng", &[found.edit]), "let n = List.length");
    assert_eq!(complete("(** Mine. *)\nlet mine = 1\nlet r = mine$")[0].doc.as_deref(), Some("Mine."));
    assert_eq!(labels("module M = struct let a = 1 module N = struct end end\nlet r = M.$\nlet s = 2"), ["a", "N"]);
}

#[test]
fn what_fits_the_expected_type_comes_first() {
    let names = "let my_a = 1.5\nlet my_f () = 1\nlet my_n = 1\nlet my_s = \"\"\n";
    assert_eq!(first(&format!("{names}let r = 1 + my_$"), 2), ["my_n", "my_f"]);
    assert_eq!(first(&format!("{names}let r = sqrt $"), 1), ["my_a"]);
    assert_eq!(first("let f (a : int) (b : string) (c : bool) = print_string ($", 1), ["b"]);
    assert_eq!(first("let my_i x = x + 1\nlet my_s x = x ^ x\nlet r = List.map my_$ [1]", 1), ["my_i"]);
}

#[test]
fn constructors_of_the_type_that_is_matched() {
    assert_eq!(first("type t = A | B\ntype u = C\nlet f (x : t) = match x with\n  | $\nlet g = 1", 2), ["B", "A"]);
    assert_eq!(first("module M = struct type t = A end\nlet x : M.t = $", 1), ["M.A"]);
    assert_eq!(labels("module M = struct type t = A let a = A end\nlet f = function M.$"), ["A"]);
    assert!(!offers("let f x = match x with su$", "succ"));
}

#[test]
fn fields_of_the_record() {
    let types = "type p = { x : int; y : int }\ntype q = { z : int }\n";
    assert_eq!(labels(&format!("{types}let f (p : p) = p.$")), ["x", "y"]);
    assert_eq!(first(&format!("{types}let f r = r.$ + 1"), 3), ["z", "y", "x"]);
    assert_eq!(labels(&format!("{types}let p = {{ x = 1; $ }}")), ["y"]);
    assert_eq!(labels(&format!("{types}let f {{ y; $ }} = y")), ["x"]);
}

#[test]
fn labels_that_the_call_lacks() {
    let f = "let f ~by ?(step = 1) ~upto () = by + step + upto\n";
    assert_eq!(labels(&format!("{f}let r = f ~upto:1 ~$")), ["~by:", "~step:"]);
    assert_eq!(labels(&format!("{f}let r = f ?$")), ["?step:"]);
    let text = format!("{f}let r = f ~b");
    assert_eq!(apply_edits(&text, &[complete(&format!("{text}$")).remove(0).edit]), format!("{text}y:"));
}

#[test]
fn types_modules_and_keywords() {
    assert_eq!(first("type tree = L\nlet f (x : tr$", 1), ["tree"]);
    assert_eq!(first("let f (x : Buffer.$) = x", 1), ["t"]);
    assert_eq!(first("open Hash$", 1), ["Hashtbl"]);
    assert_eq!(first("module type ORDER = sig end\nmodule M : OR$ = struct end", 1), ["ORDER"]);
    assert!(offers("let f x = mat$", "match") && offers("let f x = if x th$", "then") && offers("ty$", "type"));
    // A word that is a keyword so far may become a name.
    assert!(offers("let f x = in$", "int_of_string"));
    assert_eq!(labels("let su$"), [""; 0]);
}

#[test]
fn none_in_comments_strings_or_numbers() {
    for text in [
        "(* su$ *)",
        "let s = \"su$\"",
        "let s = \"List.$",
        "(* List.$",
        "let x = 1.$",
        "let c = 'a$'",
        "let s = {|su$|}",
    ] {
        assert_eq!(labels(text), [""; 0], "{text}");
    }
}

#[test]
fn with_nothing_typed_the_everyday_names_of_the_library_come_first() {
    assert!(first("type t = A of $", 4).contains(&"int".to_owned()));
    assert!(!first("let n = 1 + $", 20).contains(&"__LINE__".to_owned()));
    assert_eq!(first("let n = 1 + __L$", 1), ["__LINE__"]);
}

#[test]
fn a_doc_comment_may_follow_its_definition() {
    assert_eq!(complete("let mine = 1 (** Mine. *)\nlet r = mine$")[0].doc.as_deref(), Some("Mine."));
}
