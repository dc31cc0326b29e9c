//! Inlay hints, and what accepting one writes.

use crate::cursor::whole;
use crate::support::{errors, open, types};
use tacit_ide::{InlayHint, Level, TextEdit, TextRange, TextSize, apply_edits};

/// The text as an editor shows it. Accepting any hint must leave a program with the same types.
fn shown_at(level: Level, text: &str) -> String {
    let snapshot = open(level, text);
    let hints = snapshot.inlay_hints(whole(&snapshot));
    for hint in hints.iter().filter(|hint| !hint.edits.is_empty()) {
        let accepted = open(level, &apply_edits(text, &hint.edits));
        assert_eq!(errors(&accepted), errors(&snapshot), "{}", accepted.text());
        assert_eq!(types(&accepted), types(&snapshot), "{}", accepted.text());
    }
    let ghost = |hint: &InlayHint| {
        let [left, right] = [hint.pad_left, hint.pad_right].map(|pad| if pad { " " } else { "" });
        TextEdit { range: TextRange::empty(hint.offset), text: format!("{left}{}{right}", hint.label) }
    };
    apply_edits(text, &hints.iter().map(ghost).collect::<Vec<_>>())
}

fn shown(text: &str) -> String {
    shown_at(Level::Plain, text)
}

#[test]
fn parameters_results_and_lets() {
    assert_eq!(shown("let add x y = x + y"), "let add (x : int) (y : int) : int = x + y");
    assert_eq!(shown("let f () = let n = 1 in [n]"), "let f () : int list = let n : int = 1 in [n]");
    assert_eq!(
        shown("let r = List.map (fun s -> s ^ s) []"),
        "let r : string list = List.map (fun (s : string) -> s ^ s) []"
    );
    assert_eq!(shown("let swap (a, b) = (b, a)"), "let swap ((a, b) : 'a * 'b) : 'b * 'a = (b, a)");
    assert_eq!(shown("let a, b = 1, 2"), "let (a, b) : int * int = 1, 2");
    assert_eq!(shown("let f (x) = x + 1"), "let f (x : int) : int = x + 1");
}

#[test]
fn none_on_what_is_annotated() {
    for text in
        ["let f (x : int) : int = x", "let n : int = 1", "let f : int -> int = fun x -> x", "let () = ()", "let _ = 1"]
    {
        assert_eq!(shown(text), text);
    }
}

#[test]
fn labelled_and_optional_parameters() {
    assert_eq!(shown("let f ~a ~b:c = a + c"), "let f ~(a : int) ~b:(c : int) : int = a + c");
    assert_eq!(
        shown("let f ?(a = 1) ?b () = b = Some a"),
        "let f ?(a : int = 1) ?(b : int option) () : bool = b = Some a"
    );
    assert_eq!(shown("let f () ~(a) = a + 1"), "let f () ~(a : int) : int = a + 1");
    assert_eq!(shown("let f ?a:(b = 1) = b"), "let f ?a:(b : int = 1) : int = b");
}

#[test]
fn inner_polymorphism_survives_accepting_a_hint() {
    assert_eq!(
        shown("let r = let one x = [x] in (one 1, one true)"),
        "let r : int list * bool list = let one (x : 'a) : 'a list = [x] in (one 1, one true)"
    );
}

#[test]
fn a_coercion_stands_where_it_is_inserted() {
    assert_eq!(shown_at(Level::Coerce, "let _ = sin (succ 1)"), "let _ = sin (float_of_int (succ 1))");
    assert_eq!(
        shown_at(Level::Coerce, "let half (n : int) : float = n / 2.0"),
        "let half (n : int) : float = float_of_int n / 2.0"
    );
    assert_eq!(
        shown_at(Level::Coerce, "let float_of_int : unit = ()\nlet _ = sin 1").lines().last(),
        Some("let _ = sin (Stdlib.float_of_int 1)")
    );
}

#[test]
fn inside_modules() {
    assert_eq!(
        shown("module M = struct type t = A let a = A end\nlet b = M.a"),
        "module M = struct type t = A let a : t = A end\nlet b : M.t = M.a"
    );
}

#[test]
fn only_the_range_asked_about() {
    let snapshot = open(Level::Plain, "let a = 1\nlet b = 2.5\nlet c = 'c'");
    let hints = snapshot.inlay_hints(TextRange::new(10.into(), 21.into()));
    assert_eq!(
        hints.iter().map(|hint| (hint.offset, &*hint.label)).collect::<Vec<_>>(),
        [(TextSize::new(15), ": float")]
    );
}

#[test]
fn a_half_typed_line_leaves_the_others_alone() {
    assert_eq!(shown("let a = 1\nlet b = \nlet c = a"), "let a : int = 1\nlet b = \nlet c : int = a");
}
