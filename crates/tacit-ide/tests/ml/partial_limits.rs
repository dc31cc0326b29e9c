//! Large and deep programs at the `partial` level.

use crate::limits::{accepted, assert_limit};
use tacit_ide::Level::Partial;

fn nested(before: &str, inside: &str, after: &str, depth: usize) -> String {
    [&before.repeat(depth), inside, &after.repeat(depth)].concat()
}

#[test]
fn long_lists_and_sequences_check() {
    assert_eq!(accepted(Partial, &format!("let r = [{}]", "1; 'a'; ".repeat(25_000))), "any list");
    assert_eq!(accepted(Partial, &format!("let r = [{}]", "1, 2; 3, 'a'; ".repeat(2_000))), "(int * any) list");
    assert_eq!(accepted(Partial, &format!("let r x = {}1", "print_int x; print_char x; ".repeat(5_000))), "any -> int");
}

#[test]
fn a_thousand_levels_of_nesting_check() {
    let last = |body: String| accepted(Partial, &format!("let r x = {body}"));
    assert_eq!(last(nested("succ (", "List.hd [1; true]", ")", 1000)), "'a -> int");
    assert_eq!(last(nested("let x = 1 :: x in ", "x", "", 1000)), "'a list -> 'a list where int <: 'a");
    assert_eq!(last(nested("[1; ", "x", "]", 1000)), "'a -> any list");
    let [numbers, truths] = ["1", "true"].map(|leaf| nested("[", leaf, "]", 300));
    assert_eq!(last(format!("[{numbers}; {truths}]")), format!("'a -> any{}", " list".repeat(301)));
}

#[test]
fn constraints_do_not_pile_up_in_a_chain_of_definitions() {
    let bounds = format!("let f x = 1 :: x\n{}", "let f x = f (f x)\n".repeat(100));
    assert_eq!(accepted(Partial, &bounds), "'a list -> 'a list where int <: 'a");
    let pairs = format!("let f x = succ (List.hd [x; true])\n{}", "let f x = f x + f x\n".repeat(100));
    assert_eq!(accepted(Partial, &pairs), "'a -> int");
}

#[test]
fn a_join_that_doubles_thirty_times_is_a_limit() {
    let [numbers, truths] = ["1", "true"].map(|leaf| nested("twin (", leaf, ")", 30));
    assert_limit(Partial, &format!("let twin x = (x, x)\nlet r = [{numbers}; {truths}]"));
}
