//! What holds of every generated program. `TACIT_PROGRAMS` says how many to try from each source.

use crate::generate::program;
use crate::support::{ocaml, run_briefly, run_with_input};
use program_generator::{coerce, mixed, mutate, plain};
use tacit_eval::{Ending, Level};
use tacit_hir::File;
use tacit_types::{Analysis, Settings};

/// Each accepted program, as written and as elaborated.
fn accepted(level: Level, default_count: u64, generate: impl Fn(u64) -> String) -> Vec<(String, String)> {
    let count = std::env::var("TACIT_PROGRAMS").map_or(default_count, |count| count.parse().unwrap());
    let elaborate = |written: String| {
        let file = File::parse(&written);
        let analysis = Analysis::new(&file, Settings { blame: false, ..level.into() });
        let mut elaborated = written.clone();
        for (range, text) in analysis.elaboration().into_iter().rev() {
            elaborated.replace_range(std::ops::Range::<usize>::from(range), &text);
        }
        let is_sound = |item: tacit_types::Located| item.typing.problems.is_empty() && item.item.unsupported.is_empty();
        (file.errors().is_empty() && analysis.all_items().all(is_sound)).then_some((written, elaborated))
    };
    let programs: Vec<_> = (0..count).map(generate).filter_map(elaborate).collect();
    let changed = programs.iter().filter(|(written, elaborated)| written != elaborated).count();
    println!("{level:?}: {} of {count} programs are accepted, {changed} of them with insertions", programs.len());
    assert!(programs.len() as u64 > count / 20);
    programs
}

/// From the generator that prints much, and from the one that covers the whole language.
fn well_typed(level: Level, count: u64) -> Vec<(String, String)> {
    let broad = if level == Level::Coerce { coerce } else { plain };
    let programs = [accepted(level, count, |seed| program(level, seed)), accepted(level, count, broad)].concat();
    assert!(level == Level::Plain || programs.iter().any(|(written, elaborated)| written != elaborated));
    programs
}

/// Gives how many of the programs fail a check.
fn only_checks_meet_the_wrong_kind(level: Level, count: u64) -> usize {
    let mut mistaken = accepted(level, 2 * count, |seed| mutate(&plain(seed), seed));
    if level == Level::Partial {
        mistaken.extend(accepted(level, count, mixed));
    }
    let fails_a_check = |(written, elaborated): &&(String, String)| match run_briefly(level, written) {
        Err(Ending::Failed(failure)) if failure.code != "uncaught-exception" => {
            assert!(failure.code == "failed-check" && written != elaborated, "{elaborated}\n{failure:?}");
            // Only a function's parameter is out of a check's sight in these programs.
            let checked_type = failure.message.split(", but").next().unwrap();
            assert!(failure.related.is_none() || checked_type.contains("->"), "{elaborated}\n{failure:?}");
            true
        }
        _ => false,
    };
    well_typed(level, count).iter().chain(&mistaken).filter(fails_a_check).count()
}

#[test]
fn plain_and_coerce_programs_never_meet_the_wrong_kind() {
    assert_eq!(only_checks_meet_the_wrong_kind(Level::Plain, 30), 0);
    assert_eq!(only_checks_meet_the_wrong_kind(Level::Coerce, 30), 0);
}

#[test]
fn partial_programs_meet_the_wrong_kind_only_at_a_check() {
    let failed = only_checks_meet_the_wrong_kind(Level::Partial, 60);
    println!("{failed} fail a check");
    assert!(failed > 0);
}

#[test]
#[ignore = "needs OCaml"]
fn programs_print_what_ocaml_prints_for_their_elaboration() {
    const END: &str = "<end>";
    const RAISED: &str = "<raised>";
    let guarded = |(_, elaborated): &(String, String)| {
        format!(
            "(try let module _ = struct {elaborated} end in () with _ -> print_string {RAISED:?}); print_string {END:?};;\n"
        )
    };
    for level in [Level::Plain, Level::Coerce] {
        for batch in well_typed(level, 100).chunks(200) {
            let (output, ended) = ocaml(&batch.iter().map(guarded).collect::<String>());
            assert_eq!(ended, Ok(()), "{}", batch[output.matches(END).count().min(batch.len() - 1)].1);
            for ((written, elaborated), expected) in batch.iter().zip(output.split(END)) {
                let (found, ended) = run_with_input(level, written, "");
                assert_eq!(
                    found + if ended.is_ok() { "" } else { RAISED },
                    expected,
                    "{written}\n{elaborated}\n{ended:?}"
                );
            }
        }
    }
}
