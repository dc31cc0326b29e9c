//! Definition, references, symbols, semantic tokens and signature help.

use crate::cursor::{at_cursor, whole};
use crate::support::open;
use expect_test::expect;
use tacit_ide::{Level, LevelChoice, Location, Symbol, TextEdit, TextRange, apply_edits};

fn marked(text: &str, marks: impl IntoIterator<Item = (TextRange, &'static str)>) -> String {
    let edits = marks.into_iter().map(|(range, mark)| TextEdit { range, text: format!("<{mark}{}>", &text[range]) });
    apply_edits(text, &edits.collect::<Vec<_>>())
}

fn definition(text: &str) -> String {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    match snapshot.definition(offset) {
        Some(Location::Document(range)) => marked(snapshot.text(), [(range, "")]),
        Some(Location::Library { file, text, range }) => format!("{file}: {}", &text[range]),
        None => "none".into(),
    }
}

/// A definition is marked with `!`.
fn references(text: &str) -> String {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    let found = snapshot.references(offset).into_iter();
    marked(snapshot.text(), found.map(|found| (found.range, if found.is_definition { "!" } else { "" })))
}

#[test]
fn a_definition_is_the_nearest_binder() {
    assert_eq!(
        definition("let x = 1\nlet x = 2\nlet f x = x\nlet r = x$ + 1"),
        "let x = 1\nlet <x> = 2\nlet f x = x\nlet r = x + 1"
    );
    assert_eq!(definition("let x = 1\nlet f x = $x"), "let x = 1\nlet f <x> = x");
    assert_eq!(definition("type t = { a : int }\nlet f r = r.$a"), "type t = { <a> : int }\nlet f r = r.a");
    assert_eq!(definition("let r = $missing"), "none");
}

#[test]
fn a_definition_may_be_in_the_library_or_behind_a_signature() {
    assert_eq!(definition("let r = List.$rev []"), "list.ml: rev");
    assert_eq!(definition("module S = Set.Make (Int)\nlet r = S.$empty"), "set.ml: empty");
    assert_eq!(
        definition("module M : sig val x : int end = struct let x = 1 end\nlet r = M.$x"),
        "module M : sig val x : int end = struct let <x> = 1 end\nlet r = M.x"
    );
}

#[test]
fn references_follow_scopes() {
    assert_eq!(
        references("let rec f n = $f n\nlet g f = f\nlet r = f"),
        "let rec <!f> n = <f> n\nlet g f = f\nlet r = <f>"
    );
    assert_eq!(
        references("let f = function [x] | [_; $x] -> x | x -> 0"),
        "let f = function [<!x>] | [_; <!x>] -> <x> | x -> 0"
    );
    assert_eq!(references("type $t = A of t\nlet t (x : t) = x"), "type <!t> = A of <t>\nlet t (x : <t>) = x");
    assert_eq!(references("let a = $Some 1\nlet b = [None; Some 2]"), "let a = <Some> 1\nlet b = [None; <Some> 2]");
}

#[test]
fn the_outline_nests() {
    fn write(symbols: &[Symbol], depth: usize, out: &mut String) {
        for Symbol { name, kind, detail, range, name_range, children } in symbols {
            assert!(
                range.contains_range(*name_range) && children.iter().all(|child| range.contains_range(child.range))
            );
            *out += format!("{}{kind:?} {name} {}", "  ".repeat(depth), detail.as_deref().unwrap_or("")).trim_end();
            out.push('\n');
            write(children, depth + 1, out);
        }
    }
    let text = "type t = A | B of int\nlet a, b = 1, A\nlet () = ()\nmodule type S = sig val x : t end\nmodule M = struct exception E let ( +! ) x = x end\nlet broken x = (";
    let mut out = String::new();
    write(&open(Level::Plain, text).symbols(), 0, &mut out);
    expect![[r#"
        Type t
          Constructor A t
          Constructor B int -> t
        Variable a int
        Variable b t
        ModuleType S
          Variable x t
        Module M
          Constructor E exn
          Function ( +! ) 'a -> 'a
        Function broken
    "#]]
    .assert_eq(&out);
}

#[test]
fn each_name_has_its_kind() {
    let snapshot = open(Level::Plain, "type 'a t = { v : 'a }\nlet f x = let v = List.hd x in Some { v }");
    let lines = snapshot.semantic_tokens(whole(&snapshot)).into_iter().map(|token| {
        let (new, library) =
            (if token.is_definition { " new" } else { "" }, if token.is_library { " library" } else { "" });
        format!("{} {:?}{new}{library}\n", &snapshot.text()[token.range], token.kind)
    });
    expect![[r#"
        'a TypeVariable
        t Type new
        v Field new
        'a TypeVariable
        f Function new
        x Parameter new
        v Variable new
        List Module library
        hd Function library
        x Parameter
        Some Constructor library
        v Variable
    "#]]
    .assert_eq(&lines.collect::<String>());
}

fn signature(text: &str) -> String {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    let Some(help) = snapshot.signature_help(offset) else { return "none".into() };
    marked(&help.label, help.active.map(|active| (help.parameters[active], "")))
}

#[test]
fn signature_help_marks_the_parameter_at_the_cursor() {
    assert_eq!(signature("let r = List.map $"), "List.map : <('a -> 'b)> -> 'a list -> 'b list");
    assert_eq!(signature("let r = List.map succ$"), "List.map : <('a -> 'b)> -> 'a list -> 'b list");
    assert_eq!(signature("let r = List.map succ $\nlet s = 1"), "List.map : ('a -> 'b) -> <'a list> -> 'b list");
    assert_eq!(signature("let r = List.map (max $) []"), "max : <'a> -> 'a -> 'a");
    assert_eq!(signature("let r = String.sub (String.trim \"\") ($"), "String.sub : string -> <int> -> int -> string");
    assert_eq!(signature("let f ?(a = 1) ~b c = a + b + c\nlet r = f 1 ~b:2$"), "f : ?a:int -> <b:int> -> int -> int");
    assert_eq!(signature("let r = succ 1 $"), "none");
    assert_eq!(signature("let r = 1 + $"), "none");
}

#[test]
fn signature_help_marks_a_constructors_argument() {
    let tree = |rest: &str| signature(&format!("type 'a t = Leaf | Node of 'a t * 'a * 'a t\nlet r = {rest}"));
    assert_eq!(tree("Node ($"), "Node : <'a t> * 'a * 'a t -> 'a t");
    assert_eq!(tree("Node ($)"), "Node : <'a t> * 'a * 'a t -> 'a t");
    assert_eq!(tree("Node (Leaf, $)"), "Node : 'a t * <'a> * 'a t -> 'a t");
    assert_eq!(tree("Node (Leaf, 1, Leaf$)"), "Node : 'a t * 'a * <'a t> -> 'a t");
    assert_eq!(tree("Node (Leaf, max 1 $, Leaf)"), "max : 'a -> <'a> -> 'a");
    assert_eq!(tree("Node (Leaf, 1, Leaf) $"), "none");
    assert_eq!(tree("Leaf $"), "none");
    assert_eq!(signature("let r = Some $"), "Some : <'a> -> 'a option");
    assert_eq!(signature("let r = max None $"), "max : 'a -> <'a> -> 'a");
}

#[test]
fn the_outline_after_an_edit_is_that_of_a_fresh_analysis() {
    let base = "type t = A\nlet r = ref []\nlet n = 1\nmodule M = struct let m = n let a = A end\n";
    let mut snapshot = open(Level::Plain, "");
    for text in [base, &format!("\n\n{base}let () = r := [A]"), &base.replace('1', "'c'"), &base.replace('M', "Other")]
    {
        snapshot = snapshot.update(text.into(), LevelChoice::Default(Level::Plain), &false.into()).unwrap();
        assert_eq!(snapshot.symbols(), open(Level::Plain, text).symbols(), "{text}");
    }
}
