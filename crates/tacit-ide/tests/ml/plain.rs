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
fn an_unknown_open_module_may_replace_parts_of_the_library() {
    let uses = "let a = List.map [1] ~f:succ\nlet b = List.fold [1] ~init:0 ~f:( + )\nlet c = List.length [1]";
    let snapshot = open(Level::Plain, &format!("open Core\n{uses}"));
    assert_eq!(errors(&snapshot), [("unbound", "Core".to_owned())]);
    assert_eq!(types(&snapshot), ["a : _", "b : _", "c : int"]);
    assert_eq!(codes(uses), ["type-clash", "unbound"]);
    let own = "open Core\nmodule M = struct let f x = x + 1 end\nlet a = M.g\nlet b = M.f ~x:1";
    assert_eq!(codes(own).len(), 3);
}

#[test]
fn nothing_follows_from_an_unsupported_feature() {
    assert_eq!(codes("let first (a : floatarray) = a"), ["unsupported"]);
    let gadt = "type _ t = Int : int t\nlet zero (type a) (t : a t) : a = match t with Int -> 0";
    assert_eq!(codes(gadt), ["unsupported"]);
    assert_eq!(codes("let time = (Unix.localtime 0.0).tm_year\nlet moved = Unix.lseek 0 SEEK_SET"), ["unsupported"]);
}

#[test]
fn an_error_inside_a_type_does_not_make_it_circular() {
    assert_eq!(codes("let r = let l = [missing] in ([l] = l, l = [l])"), ["unbound"]);
    assert_eq!(codes("let r = let l = ref missing in (l = ref l, l)"), ["unbound"]);
}
