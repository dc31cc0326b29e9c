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

/// A pattern for values of type `t` (0), `bool` (1), `int` (2), `t list` (3) or `t option * bool` (4).
fn random_pattern(random: &mut fastrand::Rng, ty: usize, depth: usize) -> String {
    let choice = if depth == 0 { random.usize(..3) } else { random.usize(..7) };
    let mut part = |ty| random_pattern(random, ty, depth.saturating_sub(1));
    match (ty, choice) {
        (_, 0) => "_".into(),
        (0, 1 | 2) => "A".into(),
        (0, 3 | 4) => format!("(B {})", part(2)),
        (0, _) => format!("(C ({}, {}))", part(0), part(0)),
        (1, _) => (choice % 2 == 0).to_string(),
        (2, _) => (choice % 3).to_string(),
        (3, 1 | 2) => "[]".into(),
        (3, 3) => format!("[{}]", part(0)),
        (3, _) => format!("({} :: {})", part(0), part(3)),
        (_, 1 | 2) => format!("(None, {})", part(1)),
        (_, 3) => format!("((None | Some {}), {})", part(0), part(1)),
        _ => format!("(Some {}, {})", part(0), part(1)),
    }
}

#[test]
#[ignore = "needs ocamlc"]
fn ocamlc_warns_about_the_same_matches_and_arms() {
    let (mut random, mut text) = (fastrand::Rng::with_seed(5), TYPES.to_owned());
    for _ in 0..1000 {
        let ty = [0, 3, 4][random.usize(..3)];
        text += "let _ = function\n";
        for _ in 0..random.usize(1..7) {
            let guard = if random.u8(..8) == 0 { " when true" } else { "" };
            text += &format!("| {}{guard} -> 0\n", random_pattern(&mut random, ty, 3));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("matches.ml"), &text).unwrap();
    let mut ocamlc = std::process::Command::new("ocamlc");
    ocamlc.current_dir(&folder).args(["-i", "-error-style", "short", "-w", "-a+8+11", "matches.ml"]);
    let warnings = String::from_utf8(ocamlc.output().expect("ocamlc is installed").stderr).unwrap();
    let theirs = warnings.split("File \"matches.ml\", ").skip(1).map(|warning| {
        let line = warning.split([' ', ',', '-']).nth(1).unwrap().parse::<usize>().unwrap();
        (line, if warning.contains("Warning 8 ") { "non-exhaustive" } else { "unreachable" })
    });
    let mut theirs: Vec<_> = theirs.collect();
    theirs.sort();
    let ours = open(Level::Plain, &text).diagnostics().into_iter();
    let ours: Vec<_> =
        ours.map(|each| (text[..each.range.start().into()].matches('\n').count() + 1, each.code)).collect();
    assert!(ours.len() > 1000);
    assert_eq!(ours, theirs);
}
