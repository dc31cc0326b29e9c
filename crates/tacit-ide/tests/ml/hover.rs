//! Hover.

use crate::cursor::at_cursor;
use expect_test::expect;
use tacit_ide::{Block, Level};

fn hover_at(level: Level, text: &str) -> String {
    let (snapshot, offset) = at_cursor(level, text);
    let Some(hover) = snapshot.hover(offset) else { return "nothing".into() };
    assert!(hover.range.contains(offset));
    let blocks = hover.blocks.into_iter().map(|(Block::Code(text) | Block::Text(text))| text);
    blocks.collect::<Vec<_>>().join("\n")
}

fn hover(text: &str) -> String {
    hover_at(Level::Plain, text)
}

#[test]
fn a_variable_has_one_letter_throughout_a_definition() {
    assert_eq!(hover("let $second p q = q"), "second : 'a -> 'b -> 'b");
    assert_eq!(hover("let second p $q = q"), "q : 'b");
    assert_eq!(hover("let second p q = $q"), "q : 'b");
    assert_eq!(hover("let f x = let $g y = (y, x) in g"), "g : 'c -> 'c * 'a");
    assert_eq!(hover("let f $x (y : 'a) = (x, y)"), "x : 'b");
}

#[test]
fn a_use_has_its_type_here_and_in_general() {
    assert_eq!(hover("let id x = x\nlet r = $id 1"), "id : int -> int\nIn general\nid : 'a -> 'a");
    assert_eq!(hover("let id x = x\nlet f a b = $id b"), "id : 'b -> 'b");
    assert_eq!(hover("let f a = let g y = (y, a) in $g 1"), "g : int -> int * 'a\nIn general\ng : 'b -> 'b * 'a");
    assert!(hover("let r = 1 $+ 2").starts_with("( + ) : int -> int -> int\n"));
}

#[test]
fn any_expression_or_pattern_has_a_type() {
    assert_eq!(hover("let r = $(1, \"a\")"), "int * string");
    assert_eq!(hover("let r = $if true then [1] else []"), "int list");
    assert_eq!(hover("let f = function $_ :: _ -> 1 | [2.0] -> 2"), "float");
    assert_eq!(hover("let f (a, b as $p) = a + b"), "p : int * int");
    assert_eq!(hover("let x = 1\nlet r = \"a $x b\""), "string");
    assert_eq!(hover("let f ~by x = x + by\nlet r = f ~$by:(succ 1) 2"), "~by : int");
}

#[test]
fn a_coercion_is_told_at_its_expression_and_at_the_function_of_that() {
    let converted = "converted by a coercion\nfloat_of_int : int -> float";
    assert_eq!(hover_at(Level::Coerce, "let n = 1\nlet r = sin $n"), format!("n : int\nIt is {converted}"));
    assert_eq!(
        hover_at(Level::Coerce, "let f () = 1\nlet r = sin ($f ())"),
        format!("f : unit -> int\nIts result is {converted}")
    );
}

#[test]
fn blanks_comments_and_unknown_names_give_nothing() {
    for text in ["let r = 1 + $  2", "let r = 1 (* $r *) + 2", "let r = 1\n$\nlet s = 2", "let r = $missing", "$"] {
        assert_eq!(hover(text), "nothing", "{text}");
    }
}

#[test]
fn doc_comments_follow_the_name() {
    assert_eq!(hover("(** Twice. *)\nlet rec double n = $double n"), "double : 'a -> 'b\nTwice.");
    assert_eq!(hover("let r =\n  (** One. *)\n  let one = 1 in $one"), "one : int\nOne.");
    expect![[r#"
        List.length : int list -> int
        In general
        List.length : 'a list -> int
        How many elements the list has."#]]
    .assert_eq(&hover("let r = List.$length [1]"));
}

#[test]
fn a_weak_variable_shows_what_it_was_fixed_to() {
    assert_eq!(hover("let $cell = ref []\nlet () = cell := [1]"), "cell : int list ref");
    assert_eq!(hover("let a = ref []\nlet $b = ref []"), "b : '_weak2 list ref");
}

#[test]
fn types_constructors_and_fields() {
    let tree = "type 'v tree = Leaf | Node of 'v tree * 'v";
    assert_eq!(hover("type 'v tree = Leaf | Node of 'v $tree * 'v"), tree);
    assert_eq!(hover(&format!("{tree}\nlet f (t : int $tree) = t")), tree);
    expect![[r#"
        Node : 'v tree * 'v -> 'v tree
        Here the value has type
        int tree"#]]
    .assert_eq(&hover(&format!("{tree}\nlet t = $Node (Leaf, 1)")));
    expect![[r#"
        mutable it : int
        A field of
        type 'a box = { mutable it : 'a; ... }"#]]
    .assert_eq(&hover("type 'a box = { mutable it : 'a }\nlet f b = b.$it + 1"));
    assert_eq!(hover("exception E of int * string\nlet f () = raise ($E (1, \"\"))"), "exception E of int * string");
    assert_eq!(hover("type t = $C of { x : int }"), "C : { x : int; } -> t");
}

#[test]
fn modules_show_their_signature() {
    let text = "module $M = struct\n type a = A of b and b = { a : a }\n exception E\n let ( +! ) (A b) = b\n module N = struct let f x = [x] end end";
    expect![[r#"
        module M : sig
          type a = A of b
          and b = { a : a; }
          exception E
          val ( +! ) : a -> b
          module N : sig
            val f : 'a -> 'a list
          end
        end"#]]
    .assert_eq(&hover(text));
    expect![[r#"
        module F : functor (X : sig
          type t
          val x : t
        end) -> sig
          val y : X.t list
        end"#]]
    .assert_eq(&hover("module $F (X : sig type t val x : t end) = struct let y = [X.x] end"));
    let list = hover("let r = $List.length []");
    assert!(
        list.starts_with("module List : sig\n") && list.contains(" more *)\nend") && list.lines().count() < 40,
        "{list}"
    );
}

#[test]
fn inside_a_module_its_types_have_their_short_names() {
    assert_eq!(hover("module M = struct type t = A let $f A = A end"), "f : t -> t");
    assert_eq!(hover("module M = struct type t = A let f A = A end\nlet g = M.$f"), "M.f : M.t -> M.t");
    assert_eq!(hover("module type S = sig val $f : 'x -> 'x end"), "f : 'x -> 'x");
}

#[test]
fn a_syntax_error_hides_no_other_definition() {
    assert_eq!(hover("let broken = (1 +\nlet $fine x = x + 1"), "fine : int -> int");
}

#[test]
fn a_type_that_doubles_is_cut_short() {
    let text = format!("let d x = (x, x)\nlet r = ignore $({}1{})", "d (".repeat(30), ")".repeat(30));
    assert!(hover(&text).contains("...") && hover(&text).len() < 2_000);
}
