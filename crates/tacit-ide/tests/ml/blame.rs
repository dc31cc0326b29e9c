//! Where the squiggle of a clash goes. In a case, `«` and `»` mark the mistake.

use crate::support::{errors, open};
use tacit_ide::{Diagnostic, Level, Severity};

fn unmarked(case: &str) -> String {
    case.replace(['«', '»'], "")
}

fn clashes(level: Level, text: &str) -> Vec<Diagnostic> {
    open(level, text).diagnostics().into_iter().filter(|each| each.severity == Severity::Error).collect()
}

#[track_caller]
fn check(level: Level, cases: &[&str]) {
    let squiggled = |case: &&str| {
        let mut text = unmarked(case);
        for error in clashes(level, &text).iter().rev() {
            text.insert(error.range.end().into(), '»');
            text.insert(error.range.start().into(), '«');
        }
        (text != *case).then_some(text)
    };
    let wrong: Vec<String> = cases.iter().filter_map(squiggled).collect();
    assert!(wrong.is_empty(), "the squiggles are at\n{}", wrong.join("\n"));
}

/// Inference meets each of these conflicts somewhere else.
const MISTAKES: &[&str] = &[
    "let rec sum xs = match xs with [] -> «\"0\"» | [x] -> x + 0 | x :: rest -> x + sum rest",
    "let rec count xs = match xs with [] -> «\"none\"» | [_] -> 1 | _ :: rest -> 1 + count rest",
    "let greet name = let hello = «0» in print_string hello; print_endline (hello ^ name)",
    "module M = struct let f name = let hello = «0» in print_string hello; print_endline (hello ^ name) end",
];

#[test]
fn the_squiggle_is_on_the_mistake() {
    check(Level::Plain, MISTAKES);
}

#[test]
fn coerce_blames_what_no_coercion_can_mend() {
    check(Level::Coerce, MISTAKES);
    check(Level::Coerce, &["let f name = let hello = «0» in print_float (sqrt 2); print_string hello; hello ^ name"]);
}

#[test]
fn coerce_blames_what_only_its_solver_finds() {
    check(
        Level::Coerce,
        &[
            "let rule () = let width = «2.5» in String.make width '-' ^ String.make width '='",
            "let rule () = let width = «2.5» in (sqrt 2, String.make width '-', String.make width '=')",
        ],
    );
    let [error] = &clashes(Level::Coerce, "let rule n = let width = 2.5 * n in String.make width '-'")[..] else {
        panic!("one error");
    };
    assert_eq!(error.suspects.len(), 2);
}

#[test]
fn the_next_two_guesses_are_suspects_and_notes() {
    for case in MISTAKES {
        let text = unmarked(case);
        let error = &clashes(Level::Plain, &text)[0];
        let [second, third] = error.suspects[..] else { panic!("{case}: {:?}", error.suspects) };
        assert!(second != third && !error.suspects.contains(&error.range), "{case}");
        assert!([second, third].iter().all(|&suspect| error.notes(&text).any(|(at, _)| at == suspect)), "{case}");
    }
}

#[test]
fn names_make_no_difference() {
    let guesses = |text: &str| {
        let errors = clashes(Level::Plain, text).into_iter();
        errors.map(|error| (error.range, error.suspects)).collect::<Vec<_>>()
    };
    let text = "let pipe fs = let step a x = x (a 1) :: a in let base = 0 in List.fold_left step base fs";
    let renamed = "let zzzz qq = let base k j = j (k 1) :: k in let step = 0 in List.fold_left base step qq";
    assert!(!guesses(text).is_empty());
    assert_eq!(guesses(text), guesses(renamed));
}

#[test]
fn separate_mistakes_are_blamed_separately() {
    check(Level::Plain, &["let f () = let a = «0» in let b = «\"b\"» in (a ^ a ^ a, b * b * b)"]);
}

#[test]
fn a_wrong_guess_causes_no_error_in_later_definitions() {
    let text = "let pick b = if b then 1 else \"one\"\nlet n = pick true + 1\nlet s = pick false ^ \"!\"";
    assert_eq!(errors(&open(Level::Plain, text)).len(), 1);
}

#[test]
fn past_the_budget_the_error_stays_where_inference_met_it() {
    let definition = |steps: usize| {
        let chain: String = (0..steps).map(|at| format!("let x{} = x{at} in\n", at + 1)).collect();
        format!("let f () = let x0 = 0 in\n{chain}print_string x{steps}")
    };
    assert_eq!(clashes(Level::Plain, &definition(3))[0].suspects.len(), 2);
    let text = definition(600);
    let [error] = &clashes(Level::Plain, &text)[..] else { panic!("one error") };
    assert_eq!((&text[error.range], error.suspects.len()), ("x600", 0));
}
