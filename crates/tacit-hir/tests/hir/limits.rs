//! Large and deep programs, on the smallest stack that a thread is likely to have.

use crate::print;
use tacit_hir::*;

/// Parses the text between two other definitions, edits it, and drops it all. Returns the codes of the errors.
fn codes(text: String) -> Vec<&'static str> {
    let parse = move || {
        let text = format!("let before = 1\n{text}\nlet after = 2\n");
        let file = File::parse(&text).edit(TextRange::at(13.into(), 1.into()), 1.into(), &text);
        let last = &file.items()[file.items().len() - 1].item;
        assert_eq!(last.idents.values().next().map(Name::as_str), Some("after"));
        assert!(!last.has_syntax_error);
        let tree = file.syntax();
        let codes = file.errors().iter().map(|error| error.code).collect();
        drop(file);
        assert_eq!(usize::from(tree.text_range().len()), text.len());
        codes
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(parse).unwrap().join().unwrap()
}

/// A frame with `@` where the nest goes, what opens a level, the innermost part, and what closes a level.
const NESTINGS: &[[&str; 4]] = &[
    ["let x = @", "(", "1", ")"],
    ["let x = @", "[", "1", "]"],
    ["let x = @", "f (1 + ", "1", ")"],
    ["let x = @", "{ a = ", "1", " }"],
    ["let x = @", "(match y with _ -> ", "1", ")"],
    ["let x = @", "fun y -> ", "1", ""],
    ["let x = @", "let y = 1 in ", "1", ""],
    ["let x = @", "let y = ", "1", " in y"],
    ["let x = @", "if a then 1 else ", "1", ""],
    ["let x = @", "", "1", " + 1"],
    ["let x = @", "1 :: ", "[]", ""],
    ["let x = @", "- ", "y", ""],
    ["let x = @", "! ", "y", ""],
    ["let x = @", "", "r", ".a"],
    ["let f @ = 1", "(Some ", "x", ")"],
    ["let f = fun @ -> 1", "[", "x", "]"],
    ["type t = @", "int -> ", "int", ""],
    ["type t = @", "(", "int", " list)"],
    ["module M = @", "F (", "X", ")"],
    ["@", "module M = struct ", "let x = 1", " end"],
    ["module type S = @", "sig module M : ", "S", " end"],
];

fn nested([frame, open, middle, close]: [&str; 4], depth: usize) -> String {
    frame.replace('@', &format!("{}{middle}{}", open.repeat(depth), close.repeat(depth)))
}

#[test]
fn a_thousand_levels_of_any_nesting_are_read() {
    for &nesting in NESTINGS {
        assert_eq!(codes(nested(nesting, 1_000)), [""; 0], "{nesting:?}");
    }
}

#[test]
fn the_highest_tree_is_read_and_dropped() {
    assert_eq!(codes(nested(["let x = @", "", "1", " + 1"], tacit_syntax::MAX_HEIGHT as usize - 3)), [""; 0]);
}

#[test]
fn deeper_nesting_gets_one_limit_error() {
    for &nesting in NESTINGS {
        assert_eq!(codes(nested(nesting, 8_000)), ["limit"], "{nesting:?}");
    }
}

#[test]
fn endless_brackets_and_chains_get_one_limit_error() {
    assert_eq!(codes(format!("let x = {}", "(".repeat(200_000))), ["limit"]);
    assert_eq!(codes(format!("let x = 1{}", "+1".repeat(200_000))), ["limit"]);
}

#[test]
fn a_definition_past_the_limit_keeps_its_names() {
    let file = File::parse(&format!("let rec f x = {} and g y = 1", nested(["@", "(", "1", ")"], 5_000)));
    assert_eq!(print::file(&file), "??/Value f/Value g;;");
}

#[test]
fn long_lists_sequences_and_matches_are_flat() {
    assert_eq!(codes(format!("let x = [{}]", "1;".repeat(50_000))), [""; 0]);
    assert_eq!(codes(format!("let x = {}()", "f 1;\n ".repeat(10_000))), [""; 0]);
    assert_eq!(codes(format!("let x = function {}", "| 1 | 2 -> 1".repeat(5_000))), [""; 0]);
}

#[test]
fn many_things_that_never_close_take_linear_time() {
    for opener in ["(* a\n", "let x = {|\n", "let x = 1 [@a\n", "module M = struct\n", "let x = object\n", "let x =\n"]
    {
        let errors = File::parse(&opener.repeat(3_000)).errors();
        assert!(!errors.is_empty(), "{opener}");
    }
}

#[test]
fn a_file_past_the_size_limit_gets_a_limit_error() {
    let errors = File::parse(&" ".repeat(tacit_syntax::MAX_FILE_BYTES + 1)).errors();
    assert_eq!(errors.iter().map(|error| error.code).collect::<Vec<_>>(), ["limit"]);
}
