//! Exceptions, exits, interruption, limits and the standard streams.

use crate::support::{INTERRUPT, run_with_input, transcript};
use tacit_eval::Level;

#[track_caller]
fn ends(text: &str, expected: &str) {
    let found = transcript(Level::Plain, text);
    assert!(found.starts_with(expected), "{text}\n   found {found}\nexpected {expected}");
}

#[test]
fn an_uncaught_exception_names_its_place() {
    ends(
        "print_string \"a\";; let f x = 1 + 10 / x;; f 0",
        "auncaught-exception at `10 / x`: Exception: Division_by_zero.",
    );
    ends(
        "exception E of int option * string;; raise (E (Some (-1), \"é\"))",
        "uncaught-exception at `raise (E (Some (-1), \"é\"))`: Exception: E (Some (-1), \"é\").",
    );
    ends(
        "let f = function 1 -> 2\n;; f 3",
        "uncaught-exception at `function 1 -> 2`: Exception: Match_failure (\"test.ml\", 1, 8).",
    );
    ends(
        "let () =\n  assert (1 = 2)",
        "uncaught-exception at `assert (1 = 2)`: Exception: Assert_failure (\"test.ml\", 2, 2).",
    );
    ends("let f () = try failwith \"x\" with Exit -> 1;; f ()", "uncaught-exception at `failwith \"x\"`");
    ends("let rec f n = 1 + f (n + 1);; f 0", "uncaught-exception at `f (n + 1)`: Exception: Stack_overflow.");
}

#[test]
fn an_exception_from_the_library_is_placed_at_the_call() {
    ends("let f l = 1 + List.nth l 3;; f []", "uncaught-exception at `List.nth l 3`: Exception: Failure \"nth\".");
    ends("let f l = List.hd l;; 1 + f []", "uncaught-exception at `List.hd l`");
    ends("let f l = List.hd l;; f [1];; List.map List.tl [[]]", "uncaught-exception at `List.map List.tl [[]]`");
    ends(
        "module M = Map.Make (Int);; M.find 1 M.empty",
        "uncaught-exception at `M.find 1 M.empty`: Exception: Not_found.",
    );
}

#[test]
fn exit_runs_the_farewells_once_and_cannot_be_caught() {
    ends("at_exit (fun () -> print_string \"bye \");; try exit 3 with _ -> print_string \"caught\"", "bye Exit(3)");
}

#[test]
fn every_endless_computation_can_be_interrupted() {
    let cycles = "let rec a = 1 :: a and b = 1 :: b";
    for endless in [
        "while true do () done",
        "for _ = 0 to max_int do () done",
        "let rec f () = f () in f ()",
        "ignore (a = b)",
        "ignore (List.length a)",
    ] {
        let text = format!("{cycles};; print_string {INTERRUPT:?}; flush stdout; try {endless} with _ -> ()");
        ends(&text, "interrupt\nInterrupted");
    }
}

#[test]
fn asking_for_too_much_memory_raises() {
    for greedy in
        ["Array.make 1_000_000_000_000 0", "String.make 1_000_000_000_000 'a'", "Printf.sprintf \"%*d\" max_int 1"]
    {
        ends(&format!("try ignore ({greedy}) with Out_of_memory -> print_string \"refused\""), "refused");
    }
}

#[test]
fn programs_read_and_write_the_standard_streams() {
    let text = "let n = read_int () let c = input_char stdin let rest = read_line () let last = read_line ();;
        Printf.eprintf \"%d %c %s %s%!\" n c rest last;; try read_line () with End_of_file -> print_string \"!\"; \"\"";
    assert_eq!(run_with_input(Level::Plain, text, "12345\nabc\r\nend"), ("(error) 12345 a bc\r end!".into(), Ok(())));
}

#[test]
fn programs_reach_nothing_else() {
    let refusal = "a Tacit program can use only the standard streams";
    ends(
        "open_out \"notes.txt\"",
        &format!("uncaught-exception at `open_out \"notes.txt\"`: Exception: Sys_error \"notes.txt: {refusal}\"."),
    );
    ends("try ignore (Sys.command \"true\") with Sys_error why -> print_string why", &format!("true: {refusal}"));
    ends(
        "print_string \"not run\";; external f : int -> int = \"exit\"",
        "unsupported at `f`: `external` cannot be run",
    );
}

#[test]
fn large_and_deep_programs_run() {
    let items = vec!["1"; 40_000].join("; ");
    ends(&format!("print_int (List.length [{items}] + Array.length [|{items}|])"), "80000");
    ends(&format!("print_int ({})", vec!["1"; 3_000].join(" + ")), "3000");
}

#[test]
fn functors_that_multiply_meet_a_limit() {
    let doubling = (1..20).map(|n| {
        format!("module F{n} (X : sig end) : sig end = struct module _ = F{m} (X) module _ = F{m} (X) end\n", m = n - 1)
    });
    ends(
        &format!("module F0 (X : sig end) = struct end\n{} module M = F19 (struct end)", doubling.collect::<String>()),
        "limit at",
    );
}
