//! What holds of every generated program. `TACIT_PROGRAMS` says how many to try.

use crate::generate::program;
use crate::support::{ocaml, run_with_input};
use tacit_eval::Level;
use tacit_hir::File;
use tacit_types::{Analysis, Settings};

/// Each accepted program, as written and as elaborated.
fn accepted(level: Level, default_count: u64) -> Vec<(String, String)> {
    let count = std::env::var("TACIT_PROGRAMS").map_or(default_count, |count| count.parse().unwrap());
    let elaborate = |written: String| {
        let file = File::parse(&written);
        assert_eq!(file.errors(), [], "{written}");
        let analysis = Analysis::new(&file, Settings { blame: false, ..level.into() });
        let mut elaborated = written.clone();
        for (range, text) in analysis.elaboration().into_iter().rev() {
            elaborated.replace_range(std::ops::Range::<usize>::from(range), &text);
        }
        analysis.all_items().all(|item| item.typing.problems.is_empty()).then_some((written, elaborated))
    };
    let programs: Vec<_> = (0..count).map(|seed| program(level, seed)).filter_map(elaborate).collect();
    let changed = programs.iter().filter(|(written, elaborated)| written != elaborated).count();
    println!("{level:?}: {} of {count} programs are accepted, {changed} of them with insertions", programs.len());
    assert!(programs.len() as u64 > count / 3 && (level == Level::Plain || changed > programs.len() / 4));
    programs
}

#[test]
fn plain_and_coerce_programs_never_meet_the_wrong_kind() {
    for level in [Level::Plain, Level::Coerce] {
        for (written, _) in accepted(level, 40) {
            assert_eq!(run_with_input(level, &written, "").1, Ok(()), "{written}");
        }
    }
}

#[test]
#[ignore = "needs OCaml"]
fn programs_print_what_ocaml_prints_for_their_elaboration() {
    for level in [Level::Plain, Level::Coerce] {
        for batch in accepted(level, 150).chunks(150) {
            let script: String =
                batch.iter().map(|(_, elaborated)| format!("{elaborated};; print_char '#';;\n")).collect();
            let (output, ended) = ocaml(&script);
            assert_eq!(ended, Ok(()), "{}", batch[output.matches('#').count().min(batch.len() - 1)].1);
            for ((written, elaborated), expected) in batch.iter().zip(output.split('#')) {
                assert_eq!(run_with_input(level, written, ""), (expected.into(), Ok(())), "{written}\n{elaborated}");
            }
        }
    }
}
