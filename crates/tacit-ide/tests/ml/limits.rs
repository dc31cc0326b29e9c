//! What is within the limits checks, and what is past one costs only its own definition.

use crate::support::{errors, open, types};
use tacit_ide::Level;

const LEVELS: [Level; 3] = [Level::Plain, Level::Coerce, Level::Partial];

/// The type of the last definition in `text`.
pub fn accepted(level: Level, text: &str) -> String {
    let snapshot = open(level, text);
    assert_eq!(errors(&snapshot).first().map(|(code, _)| *code), None, "{level:?}");
    snapshot.definitions().pop().unwrap().ty
}

pub fn assert_limit(level: Level, text: &str) {
    let snapshot = open(level, &format!("let before = 1\n{text}\nlet after = before + 1"));
    let codes: Vec<&str> = errors(&snapshot).into_iter().map(|(code, _)| code).collect();
    assert!(!codes.is_empty() && codes.iter().all(|code| *code == "limit"), "{level:?}: {codes:?}");
    assert_eq!(types(&snapshot).last().unwrap(), "after : int");
}

#[test]
fn long_lists_and_sequences_check() {
    let list = format!("let r = [{}0.5]", "1; ".repeat(50_000));
    assert_eq!(accepted(Level::Coerce, &list), "float list");
    assert_eq!(accepted(Level::Plain, &list.replace("0.5", "2")), "int list");
    assert_eq!(accepted(Level::Coerce, &format!("let r = {}1", "print_float 1; ".repeat(10_000))), "int");
}

#[test]
fn a_thousand_levels_of_nesting_check() {
    for (open, close, level) in
        [("succ (", ")", Level::Plain), ("let x = ", " in x", Level::Plain), ("(0.5 + ", ")", Level::Coerce)]
    {
        let ty = accepted(level, &format!("let r = {}1{}", open.repeat(1000), close.repeat(1000)));
        assert_eq!(ty, if level == Level::Plain { "int" } else { "float" });
    }
    assert_eq!(
        accepted(Level::Plain, &format!("let r = {}1{}", "[".repeat(1000), "]".repeat(1000))),
        format!("int{}", " list".repeat(1000))
    );
    let modules = format!(
        "{}let x = 1{}\nlet r = {}x",
        "module M = struct ".repeat(1000),
        " end".repeat(1000),
        "M.".repeat(1000)
    );
    assert_eq!(accepted(Level::Plain, &modules), "int");
}

#[test]
fn types_that_double_thirty_times_are_a_limit() {
    for level in LEVELS {
        let functions: String = (1..=30).map(|n| format!("let f{n} x = f{0} (f{0} x)\n", n - 1)).collect();
        assert_limit(level, &format!("let f0 x = (x, x)\n{functions}"));
        assert_limit(level, &format!("let r x = {}x", "let x = (x, x) in ".repeat(30)));
        assert_limit(level, &format!("let twin x = (x, x)\nlet r = {}1{}", "twin (".repeat(30), ")".repeat(30)));
    }
}

#[test]
fn exponential_expansion_in_the_coercion_solver_is_a_limit() {
    assert_limit(
        Level::Coerce,
        &format!("let twin x = (x, x)\nlet r = ignore ({}sqrt 2{})", "twin (".repeat(30), ")".repeat(30)),
    );
}

#[test]
fn modules_that_double_are_a_limit() {
    let modules: String =
        (1..=30).map(|n| format!("module M{n} = struct module A = M{0} module B = M{0} end\n", n - 1)).collect();
    assert_limit(Level::Plain, &format!("module M0 = struct type t let x = 1 end\n{modules}"));
}

#[test]
fn abbreviations_that_double_are_compared_without_being_written_out() {
    let family =
        |stem: &str| (1..=30).map(|n| format!("type {stem}{n} = {stem}{0} * {stem}{0}\n", n - 1)).collect::<String>();
    let snapshot = open(
        Level::Plain,
        &format!("type a0 = int type b0 = int\n{}{}let r (x : a30) : b30 = x", family("a"), family("b")),
    );
    assert!(errors(&snapshot).iter().all(|(code, _)| *code == "limit"));
    assert_eq!(snapshot.definitions().len(), 1);
}
