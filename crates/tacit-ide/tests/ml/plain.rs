//! Errors at the plain level: each is reported, and nothing follows from one.

use crate::support::{errors, open, types};
use tacit_ide::Level;

fn codes(text: &str) -> Vec<&'static str> {
    errors(&open(Level::Plain, text)).into_iter().map(|(code, _)| code).collect()
}

#[test]
fn independent_errors_in_one_definition_are_all_reported() {
    assert_eq!(codes("let r = (1 + true, \"a\" ^ 2, missing)"), ["type-clash", "type-clash", "unbound"]);
}

#[test]
fn nothing_follows_from_an_unbound_name() {
    assert_eq!(codes("let a = missing 1\nlet b = a + 1\nlet c = a ^ \"x\""), ["unbound"]);
}

#[test]
fn an_unknown_module_is_one_error() {
    let snapshot = open(Level::Plain, "let a = Foo.x\nlet b = Foo.y + 1\nopen Foo\nlet c = z\nlet d = 1.5");
    assert_eq!(errors(&snapshot), [("unbound", "Foo".to_owned())]);
    assert_eq!(types(&snapshot), ["a : _", "b : int", "c : _", "d : float"]);
}

#[test]
fn nothing_follows_from_an_unsupported_feature() {
    let gadt = "type _ t = Int : int t\nlet zero (type a) (t : a t) : a = match t with Int -> 0";
    assert_eq!(codes(gadt), ["unsupported"]);
    assert_eq!(codes("let time = (Unix.localtime 0.0).tm_year\nlet moved = Unix.lseek 0 SEEK_SET"), ["unsupported"]);
}

#[test]
fn an_error_inside_a_type_does_not_make_it_circular() {
    assert_eq!(codes("let r = let l = [missing] in ([l] = l, l = [l])"), ["unbound"]);
    assert_eq!(codes("let r = let l = ref missing in (l = ref l, l)"), ["unbound"]);
}
