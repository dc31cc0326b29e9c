//! The programs in `test-fixtures/`, whose README explains their comments.

use crate::ocamlc::{compiled, disagreement, inferred};
use crate::support::open;
use std::path::Path;
use tacit_ide::{Level, Severity, Snapshot, TextRange};

fn fixtures(level: Level) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-fixtures").join(level.name());
    let read = |path: std::path::PathBuf| (path.display().to_string(), std::fs::read_to_string(path).unwrap());
    let fixtures: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect();
    assert!(!fixtures.is_empty());
    fixtures
}

/// Each comment that states a result, with its line.
fn stated(text: &str) -> Vec<(usize, String)> {
    let on_line = |(line, text): (usize, &str)| {
        let comments = text.split("(*").skip(1).filter(|comment| comment.starts_with([':', '!', '>']));
        comments.map(|comment| (line, comment.trim_end().trim_end_matches("*)").trim().to_owned())).collect::<Vec<_>>()
    };
    (1..).zip(text.lines()).flat_map(on_line).collect()
}

fn faults(snapshot: &Snapshot) -> Vec<String> {
    let text = snapshot.text();
    let line = |range: TextRange| text[..range.start().into()].matches('\n').count() + 1;
    let mut found = Vec::new();
    for diagnostic in snapshot.diagnostics() {
        match diagnostic.code {
            "coercion" => found.push((line(diagnostic.range), format!("> {}", &text[diagnostic.range]))),
            code if code == "not-a-lattice" || diagnostic.severity == Severity::Error => {
                found.push((line(diagnostic.range), format!("! {code}")))
            }
            _ => {}
        }
    }
    let mut stated = stated(text);
    for definition in snapshot.definitions() {
        let (line, start) = (line(definition.range), format!(": {} :", definition.name));
        if stated.iter().any(|(at, comment)| *at == line && comment.starts_with(&start)) {
            found.push((line, format!("{start} {}", definition.ty)));
        }
    }
    found.retain(|result| stated.iter().position(|comment| comment == result).map(|at| stated.remove(at)).is_none());
    let unmet = stated.iter().map(|(line, comment)| format!("{line}: stated {comment}"));
    unmet.chain(found.iter().map(|(line, result)| format!("{line}: found {result}"))).collect()
}

#[test]
fn each_fixture_has_the_results_that_it_states() {
    let mut report = String::new();
    for level in [Level::Plain, Level::Coerce] {
        for (path, text) in fixtures(level) {
            report.extend(faults(&open(level, &text)).iter().map(|fault| format!("{path}:{fault}\n")));
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_known_differences_from_ocamlc_stay_as_they_are() {
    assert_eq!(faults(&open(Level::Plain, include_str!("../../../../test-fixtures/differences.ml"))), [""; 0]);
}

fn has_error(line: &str) -> bool {
    line.contains("(*!") && !line.contains("not-a-lattice")
}

fn sound_part<'a>(lines: impl IntoIterator<Item = &'a str>) -> String {
    lines.into_iter().filter(|line| !has_error(line)).flat_map(|line| [line, "\n"]).collect()
}

#[test]
#[ignore = "needs OCaml"]
fn ocamlc_agrees_with_the_plain_fixtures() {
    for (path, text) in fixtures(Level::Plain) {
        let lines: Vec<&str> = text.lines().collect();
        let sound = sound_part(text.lines());
        let ours = inferred(&open(Level::Plain, &sound));
        assert!(ours.is_ok(), "{path}: {ours:?}");
        assert_eq!(disagreement(&ours, &compiled(&sound)), None, "{path}");
        for (at, line) in lines.iter().enumerate().filter(|(_, line)| has_error(line)) {
            assert!(
                compiled(&(sound_part(lines[..at].iter().copied()) + line)).is_err(),
                "{path}: ocamlc accepts {line}"
            );
        }
    }
}

#[test]
#[ignore = "needs OCaml"]
fn ocamlc_accepts_the_elaborated_fixtures_with_the_same_types() {
    for (path, text) in fixtures(Level::Coerce) {
        let snapshot = open(Level::Coerce, &sound_part(text.lines()));
        let ours = inferred(&snapshot);
        assert!(ours.is_ok(), "{path}: {ours:?}");
        assert_eq!(disagreement(&ours, &compiled(&snapshot.elaborate().unwrap())), None, "{path}");
    }
}
