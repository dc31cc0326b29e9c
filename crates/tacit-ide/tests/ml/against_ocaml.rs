//! Generated programs, and their one-token mutations, get `ocamlc`'s verdict and types.
//!
//! `TACIT_PROGRAMS` sets how many are tried. Those that disagree are left in the system's temporary folder.

use crate::ocamlc::{compiled, disagreement, inferred};
use crate::support::open;
use tacit_ide::Level;

/// Where Tacit means to differ: see "Where Tacit differs" in docs/language.md.
fn is_intended(difference: &str) -> bool {
    ["Multiple definition of the", "refuses it: unsupported", "The constructor [] expects"]
        .iter()
        .any(|sign| difference.contains(sign))
}

fn compare(name: &str, default_count: u64, judge: impl Fn(u64) -> (String, bool, Option<String>)) {
    let count = std::env::var("TACIT_PROGRAMS").map_or(default_count, |count| count.parse().unwrap());
    let (mut accepted, mut faults) = (0, Vec::new());
    for seed in 0..count {
        let (text, is_accepted, difference) = judge(seed);
        accepted += u64::from(is_accepted);
        if let Some(difference) = difference.filter(|difference| !is_intended(difference)) {
            let path = std::env::temp_dir().join(format!("tacit-{name}-{seed}.ml"));
            std::fs::write(&path, text).unwrap();
            faults.push(format!("{}: {difference}", path.display()));
        }
    }
    println!("{count} programs, {accepted} accepted, {} disagreements", faults.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(accepted > count / 3, "too few programs are well typed for their types to be compared");
}

#[test]
#[ignore = "needs OCaml"]
fn plain_programs_and_their_mutations() {
    compare("plain", 2_000, |seed| {
        let program = program_generator::plain(seed / 2);
        let text = if seed % 2 == 0 { program } else { program_generator::mutate(&program, seed) };
        let ours = inferred(&open(Level::Plain, &text));
        let difference = disagreement(&ours, &compiled(&text));
        (text, ours.is_ok(), difference)
    });
}

#[test]
#[ignore = "needs OCaml"]
fn elaborated_programs() {
    compare("coerce", 300, |seed| {
        let text = program_generator::coerce(seed);
        let snapshot = open(Level::Coerce, &text);
        let ours = inferred(&snapshot);
        let difference = ours.is_ok().then(|| disagreement(&ours, &compiled(&snapshot.elaborate().unwrap()))).flatten();
        (text, ours.is_ok(), difference)
    });
}
