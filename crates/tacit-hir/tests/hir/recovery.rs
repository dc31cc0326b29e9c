//! A half-written definition leaves the others alone, and valid code is never split.

use crate::print;
use tacit_hir::*;

const SAMPLES: &[&str] = &[
    "let rec f (a, b) ~c : int list =\n  let g = fun x -> (x, [1; 2]) in\n  match g a with\n  | Some { x; _ } when x > 0 -> \"s\"\n  | _ -> if a then begin b.(0) <- 'c' end else (* no *) List.hd c\nand g = function () -> for i = 1 to 2 do () done",
    "type ('a, 'b) t = A of 'a * int | B of { mutable x : 'b -> unit } and u = int",
    "exception Stop of string",
    "module M : sig\n  type t\n  val x : t\nend = struct\n  type t = int\n  let x = 1\nend",
    "let l = ([| (1, 2) |], { r with a = try f () with E -> 0 })",
];

#[test]
fn no_prefix_of_a_definition_swallows_the_next() {
    let followers =
        ["let next x = x + 1", "type next = A", "exception Next", "module Next = struct let a = 1 end", "open Next"];
    for (sample, follower) in SAMPLES.iter().flat_map(|sample| followers.map(|follower| (sample, follower))) {
        let expected = print::file(&File::parse(&format!("{follower}\nlet last = \"z\"")));
        for (end, separator) in (1..=sample.len()).flat_map(|end| [(end, "\n"), (end, ";;\n")]) {
            let text = format!("let first = 1\n{}{separator}{follower}\nlet last = \"z\"", &sample[..end]);
            // These pairs of keywords are valid across a line break.
            let pair = (sample[..end].split_whitespace().last().unwrap(), follower.split(' ').next().unwrap());
            let may_continue = matches!(pair, ("let", "module") | ("module", "type"));
            let printed = print::file(&File::parse(&text));
            assert!(printed.starts_with("let first = 1;;\n") || end < 9, "{text}\n\n{printed}");
            assert!(printed.ends_with(&expected) || (may_continue && separator == "\n"), "{text}\n\n{printed}");
        }
    }
}

#[test]
fn valid_code_is_never_split_however_it_is_indented() {
    for sample in SAMPLES {
        let flat = File::parse(&sample.replace(' ', "\n").replace("\n\n", "\n"));
        assert_eq!((flat.errors(), flat.items().len()), (vec![], 1), "{sample}");
        assert_eq!(print::file(&flat), print::file(&File::parse(sample)));
    }
    assert_eq!(File::parse("let ( let* ) = bind let a = 1\n  let b = 2\n    let c = 3 type t").items().len(), 5);
}

#[test]
fn what_surrounds_a_mistake_is_still_lowered() {
    let reads = |text| print::file(&File::parse(text));
    assert_eq!(reads("let f x = if x then else g x"), "let f x = (if x then ?? else (g x));;");
    assert_eq!(reads("let f x = (g x ] and h = 2"), "let f x = (g x) and h = 2;;");
    assert_eq!(reads("let f = function A -> | B -> 2"), "let f = (function A -> ?? | B -> 2);;");
    assert_eq!(reads("let a = 1;; and b = 2"), "let a = 1;;\n??/Value b;;");
    assert_eq!(reads("let f = fun x → x − 1"), "let f = (fun x -> (x - 1));;");
}

#[test]
fn only_the_item_with_the_mistake_is_a_guess() {
    let file = File::parse("module M = struct\n  let a =\n  let b = 2\nend\nlet c = 3");
    let flags =
        |items: &mut dyn Iterator<Item = &Placed>| items.map(|placed| placed.item.has_syntax_error).collect::<Vec<_>>();
    assert_eq!(flags(&mut file.items().iter()), [false, false]);
    assert_eq!(flags(&mut file.items()[0].item.children()), [true, false]);
}
