//! Warnings about programs that are well typed.

use crate::support::open;
use tacit_ide::Level;

/// The text under each diagnostic with this code, and the first line of its message.
fn found(code: &str, text: &str) -> Vec<(String, String)> {
    let all = open(Level::Plain, text).diagnostics().into_iter().filter(|diagnostic| diagnostic.code == code);
    all.map(|each| (text[each.range].to_owned(), each.message.lines().next().unwrap_or_default().to_owned())).collect()
}

fn marked(code: &str, text: &str) -> Vec<String> {
    found(code, text).into_iter().map(|(text, _)| text).collect()
}

const TYPES: &str = "type t = A | B of int | C of t * t  type r = { flag : bool; size : int }\n";

#[test]
fn a_missing_case_comes_with_an_example() {
    for (arms, example) in [
        ("[] -> 0", "`_ :: _`"),
        ("[] -> 0 | _ :: _ :: _ -> 0", "`[_]`"),
        ("A -> 0", "`B _` or `C (_, _)`"),
        ("A | B _ | C (A, _) | C (C _, _) -> 0", "`C (B _, _)`"),
        ("true, _ | _, true -> 0", "`(false, false)`"),
        ("0 | 1 | 3 -> 0", "`2`"),
        ("\"\" -> 0", "`\"a\"`"),
        ("'a' .. 'y' -> 0", "`'z'`"),
        ("[||] | [|_|] -> 0", "`[|_; _|]`"),
        ("None | Some None -> 0", "`Some (Some _)`"),
        ("{ flag = true; _ } -> 0", "`{ flag = false; _ }`"),
        ("Not_found -> 0", "`_`"),
        ("Some n when n > 0 -> 0 | None -> 0", "`Some _`"),
    ] {
        let message = format!("This `function` has no arm for {example}.");
        assert_eq!(found("non-exhaustive", &format!("{TYPES}let f = function {arms}")), [("function".into(), message)]);
    }
}

#[test]
fn complete_matches_get_no_warning() {
    for arms in [
        "[] -> 0 | [_] -> 1 | _ :: _ :: _ -> 2",
        "A | B _ | C _ -> 0",
        "true, true -> 0 | false, _ -> 1 | _, false -> 2",
        "'\\000' .. 'm' -> 0 | 'n' .. '\\255' -> 1",
        "{ flag = true; _ } -> 0 | { flag = false; size } -> size",
        "lazy () -> 0",
        "n when n > 0 -> 0 | _ -> 1",
    ] {
        assert_eq!(open(Level::Plain, &format!("{TYPES}let f = function {arms}")).diagnostics(), [], "{arms}");
    }
}

#[test]
fn lone_patterns_and_exception_arms() {
    assert_eq!(marked("non-exhaustive", "let f (Some x) = let h :: _ = x in h"), ["Some x", "h :: _"]);
    assert_eq!(marked("non-exhaustive", "let f g = match g () with None -> 0 | exception _ -> 1"), ["match g ()"]);
    assert_eq!(marked("non-exhaustive", "let f g = try g () with Not_found -> 0"), [""; 0]);
}

#[test]
fn unreachable_arms_and_alternatives() {
    assert_eq!(marked("unreachable", "let f = function _ -> 0 | [] -> 1"), ["[] -> 1"]);
    assert_eq!(marked("unreachable", "let f = function true -> 0 | false -> 1 | _ -> 2"), ["_ -> 2"]);
    assert_eq!(marked("unreachable", "let f = function 'a'..'z' -> 0 | 'A' | 'q' -> 1 | _ -> 2"), ["'q'"]);
    assert_eq!(marked("unreachable", "let f g = try g () with _ -> 0 | Not_found -> 1"), ["Not_found -> 1"]);
    assert_eq!(marked("unreachable", "let f = function n when n > 0 -> 0 | 1 -> 1 | _ -> 2"), [""; 0]);
}

#[test]
fn an_ill_typed_match_gets_no_warning() {
    assert_eq!(marked("non-exhaustive", "let f = function [] -> 0 | (a, b) -> 1"), [""; 0]);
    assert_eq!(marked("non-exhaustive", "let f = function Nothing -> 0"), [""; 0]);
}

#[test]
fn a_match_that_is_too_hard_to_cover_is_left_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut arm = || {
        let mut columns = ["_"; 60];
        (0..3).for_each(|_| columns[random.usize(..60)] = if random.bool() { "true" } else { "false" });
        format!("| {} -> 0\n", columns.join(", "))
    };
    let arms: String = (0..300).map(|_| arm()).collect();
    assert_eq!(crate::support::errors(&open(Level::Plain, &format!("let f = function\n{arms}"))), []);
}

#[test]
fn unused_variables_are_faded() {
    let text = "let f p = let a, b = p in let _c = 1 in let rec d n = d n in let e = 1 in let e = 2 in a + e";
    assert_eq!(marked("unused-variable", text), ["b", "d", "e"]);
    assert!(open(Level::Plain, text).diagnostics().iter().all(|diagnostic| diagnostic.unnecessary));
    assert_eq!(marked("unused-variable", "let f x = let y = 1 in (x +"), [""; 0]);
}

#[test]
fn discarded_values() {
    let text = "let f x = x = 1; Printf.printf \"%d\"; print_int x; failwith \"\"; for _ = 1 to 2 do x done";
    assert_eq!(marked("discarded-value", text), ["x = 1", "Printf.printf \"%d\"", "x"]);
}
