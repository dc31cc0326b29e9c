//! What valid programs are lowered to.

use crate::print;
use tacit_hir::*;

#[track_caller]
fn reads(text: &str, expected: &str) {
    let file = File::parse(text);
    assert_eq!(file.errors(), []);
    assert_eq!(print::file(&file).trim_end_matches(';'), expected);
}

#[test]
fn operators_have_ocamls_precedences() {
    reads("a + b * c ** d ** e - f", "((a + (b * (c ** (d ** e)))) - f)");
    reads("a :: b @ c ^ d = e && f || g", "(((((a :: b) @ (c ^ d)) = e) && f) || g)");
    reads("- f x ** 2", "((( ~- ) (f x)) ** 2)");
    reads("f !r.a -1", "((f (((( ! ) r)).a)) - 1)");
    reads("a, b := c, d; e", "(((a, b) := (c, d)); e)");
    reads("x |> f |> g @@ h @@ y", "((x |> f) |> (g @@ (h @@ y)))");
}

#[test]
fn keywords_reach_as_far_as_in_ocaml() {
    reads("if a then b := 1; c", "((if a then (b := 1)); c)");
    reads("if a then if b then c else d", "(if a then (if b then c else d))");
    reads("1 + let x = 2 in x; 3", "(1 + (let x = 2 in (x; 3)))");
    reads("function A -> function B -> 1 | C -> 2", "(function A -> (function B -> 1 | C -> 2))");
}

#[test]
fn patterns_and_types_have_ocamls_precedences() {
    reads("let A x :: y, z | w as v = 1", "let (((((A x) :: y), z) | w) as v) = 1");
    reads("type t = a * b list -> l:c -> d", "type t = ((a * (b) list) -> (l:c -> d))");
    reads("type t = A of a * b | B of (a * b)", "type t = | A of a * b | B of (a * b)");
}

#[test]
fn literals_have_their_values() {
    reads("0xff, 0o17, 0b101, 1_000, 3l, 1e2, 0x1.8p1", "(255, 15, 5, 1000, 3l, 100.0, 3.0)");
    reads("-1, -(2.5), -. 1., -. 1", "((-1), (-2.5), (-1.0), (( ~-. ) 1))");
    reads("-4611686018427387904", "(-4611686018427387904)");
    reads(r#"'\n', '\065', "a\tb\x41\u{e9}", {x|\n|}|x}"#, r#"('\n', 'A', "a\tbA\xc3\xa9", "\\n|}")"#);
    reads("\"a\\\n   b\"", "\"ab\"");
}

#[test]
fn puns_and_labels_are_written_out() {
    reads(
        "let f ~a ?(b = 1) ~c:(x, y) = g ~a ?b { a; M.b }",
        "let f ~a:a ?b:(b = 1) ~c:(x, y) = (g ~a:a ?b:b {a = a; M.b = b})",
    );
    reads("let* x in x", "(let* x = x in x)");
}

#[test]
fn attributes_that_mean_something_are_kept() {
    reads("[@@@level \"partial\"] let f x = x [@@coercion]", "[@@@level \"partial\"];;\nlet f x = x [@@Base]");
    reads("let f x = x [@foo] [@@inline] [@@coercion_map]", "let f x = x [@@Map]");
    reads("f (x : int) [@check]", "(f ((x : int) [@check]))");
}

#[test]
fn comments_nest_and_hide_strings() {
    reads("(* a (* b *) \"*)\" '\"' it's *) 1", "1");
    reads("#!/usr/bin/env tacit\n# 1 \"a.ml\"\n( * ) ( *)", "(( * ) ( * ))");
}

#[test]
fn ranges_count_from_the_item_and_brackets_only_widen_them() {
    let text = "let a = 1\n(* c *) let f x = ((x + 1))";
    let file = File::parse(text);
    let Placed { offset, item } = &file.items()[1];
    let show = |range: TextRange| &text[range + offset];
    let spans: Vec<_> = item.source.exprs.values().map(|span| (show(span.inner), show(span.outer))).collect();
    assert_eq!(spans, [("x", "x"), ("+", "+"), ("1", "1"), ("x + 1", "((x + 1))"), ("x = ((x + 1))", "x = ((x + 1))")]);
}

#[test]
fn only_a_structure_outside_expressions_has_items_of_its_own() {
    let text = "module M = F (struct let a = 1 let b = 2 end) let x = let module N = struct let c = 3 end in 1";
    let file = File::parse(text);
    let children = |placed: &Placed| -> Vec<&str> {
        placed.item.children().map(|child| &text[child.item.range(Node::Item) + child.offset + placed.offset]).collect()
    };
    assert_eq!(children(&file.items()[0]), ["let a = 1", "let b = 2"]);
    assert_eq!(children(&file.items()[1]), [""; 0]);
}

#[test]
fn files_as_people_save_them_read_as_the_clean_one() {
    let clean = "let café x =\n  (* é *)\n  \"a\nb\" ^ x\ntype t = Été\n";
    let saved =
        [clean.replace('\n', "\r\n"), clean.replace('\n', "\r"), clean.replace("  ", "\t"), format!("\u{feff}{clean}")];
    for text in saved.iter().map(String::as_str).chain([clean, clean.trim_end()]) {
        reads(text, "let café x = (\"a\\nb\" ^ x);;\ntype t = | Été");
    }
}
