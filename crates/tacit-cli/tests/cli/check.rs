//! `tacit check`.

use crate::support::{Folder, Output};
use serde_json::{Value, json};
use std::process::Stdio;

const GOOD: &str = "let twice f x = f (f x)\n";
const BAD: &str = "let s = \"é😀\" ^ nothing\n";

fn files_of(output: &Output) -> Vec<String> {
    output.json_lines().iter().map(|report| report["file"].as_str().unwrap().replace('\\', "/")).collect()
}

#[test]
fn types_go_to_the_output_and_the_summary_does_not() {
    let output = Folder::with(&[("a.ml", GOOD)]).run("check --types a.ml");
    assert_eq!((output.status, &*output.stdout), (0, "twice : ('a -> 'a) -> 'a -> 'a\n"));
    assert_eq!(output.stderr, "Checked 1 file: no errors.\n");
}

#[test]
fn an_error_shows_its_source() {
    let output = Folder::with(&[("a.ml", BAD)]).run("check a.ml");
    assert_eq!(output.status, 1);
    assert!(output.stdout.starts_with("error[unbound]: "), "{output:?}");
    let excerpt = " --> a.ml:1:16\n1 | let s = \"é😀\" ^ nothing\n  |                 ^^^^^^^\n";
    assert!(output.stdout.contains(excerpt), "{output:?}");
}

#[test]
fn json_has_the_promised_fields() {
    let mut reports = Folder::with(&[("a.ml", BAD)]).run("check --format json a.ml").json_lines();
    assert!(reports[0]["diagnostics"][0]["message"].take().as_str().unwrap().contains("nothing"));
    let range = json!({"start": {"line": 1, "column": 16}, "end": {"line": 1, "column": 23}});
    let diagnostic =
        json!({"severity": "error", "code": "unbound", "message": null, "range": range, "related": [], "suspects": []});
    let definitions = json!([{"name": "s", "type": "string"}]);
    assert_eq!(
        reports,
        [json!({"file": "a.ml", "level": "plain", "diagnostics": [diagnostic], "definitions": definitions})]
    );
}

#[test]
fn prolog_has_predicates_and_queries() {
    let folder = Folder::with(&[("a.pl", "empty([]).\n?- empty(L).\n")]);
    let report = &folder.run("check --format json a.pl").json_lines()[0];
    assert_eq!(report["definitions"], json!([{"name": "empty/1", "type": "empty(list)"}]));
    assert_eq!(report["queries"][0]["variables"], json!({"L": "list"}));
    assert!(folder.run("check --types a.pl").stdout.contains("% L : list\n"));
}

#[test]
fn the_flag_beats_the_attribute_which_beats_the_extension() {
    let folder = Folder::with(&[("a.ml", ""), ("b.tacit", ""), ("c.ML", "[@@@level \"partial\"]"), ("d.txt", "")]);
    let levels = |flag: &str| -> Value {
        let reports = folder.run(&format!("check --format json {flag} a.ml b.tacit c.ML d.txt")).json_lines();
        reports.iter().map(|report| report["level"].clone()).collect()
    };
    assert_eq!(levels(""), json!(["plain", "coerce", "partial", "plain"]));
    assert_eq!(levels("--level coerce"), json!(["coerce", "coerce", "coerce", "coerce"]));
}

#[test]
fn a_dash_is_standard_input() {
    let output = Output::of(&mut Folder::with(&[]).command("check --types -"), b"let n = 1");
    assert_eq!((output.status, &*output.stdout), (0, "n : int\n"));
}

#[test]
fn output_follows_the_arguments_however_long_each_takes() {
    let folder = Folder::with(&[("z.ml", &GOOD.repeat(500)), ("a.ml", GOOD), ("d/b.ml", GOOD), ("d/a/c.tacit", GOOD)]);
    assert_eq!(files_of(&folder.run("check --format json z.ml d a.ml")), ["z.ml", "d/a/c.tacit", "d/b.ml", "a.ml"]);
}

#[test]
fn a_folder_of_submissions_is_not_stopped_by_bad_files() {
    let folder = Folder::with(&[("all/notes.txt", "("), ("all/.git/a.ml", "("), ("all/__MACOSX/a.ml", "(")]);
    (0..200).for_each(|n| folder.write(&format!("all/élève {n:03}/hw.ml"), if n % 50 == 0 { BAD } else { GOOD }));
    folder.write("all/élève 007/picture.ml", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    folder.write("all/élève 008/deep.ml", format!("let x = {}", "(".repeat(20_000)));
    let output = folder.run("check all missing.ml");
    assert_eq!(output.status, 2);
    let lines: Vec<&str> = output.stderr.lines().collect();
    assert!(lines[0].ends_with("picture.ml: it is not a text file"), "{lines:?}");
    assert!(lines[1].starts_with("error: cannot read missing.ml: "), "{lines:?}");
    assert!(lines[2].starts_with("Checked 201 files: ") && lines[2].contains(" errors in 5 files"), "{lines:?}");
    assert!(lines[2].ends_with("; 2 more could not be checked."), "{lines:?}");
}

#[test]
fn wrong_usage_is_status_2() {
    let folder = Folder::with(&[("a.ml", GOOD), ("empty/notes.txt", "")]);
    for arguments in
        ["", "check", "check --level hard a.ml", "check --format xml a.ml", "check empty", "elaborate empty"]
    {
        let output = folder.run(arguments);
        assert!(output.status == 2 && output.stdout.is_empty() && !output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_forced_and_no_color_wins() {
    let folder = Folder::with(&[("a.ml", BAD)]);
    let is_coloured = |variables: &[&str]| {
        let output = Output::of(folder.command("check a.ml").envs(variables.iter().map(|name| (name, "1"))), b"");
        output.stdout.contains('\x1b')
    };
    let settings: [&[&str]; 3] = [&[], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]];
    assert_eq!(settings.map(is_coloured), [false, true, false]);
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::with(&[("a.ml", GOOD)]);
    for arguments in
        ["check --types a.ml", "elaborate a.ml", "trace a.ml twice", "explain", "completions bash", "--help"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdin(Stdio::null()).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(0), "{arguments}: {output:?}");
    }
}

#[test]
fn notes_are_grouped_by_line_and_a_suspect_is_quoted() {
    let source = "let add x l = l :: [x]\nlet a = []\nlet b = 3\nlet c = add b a\n";
    let printed = Folder::with(&[("a.ml", source)]).run("check a.ml").stdout;
    let numbers: Vec<u32> = printed.lines().filter_map(|line| line.split_once(" | ")?.0.parse().ok()).collect();
    assert!(numbers.len() > 2 && numbers[1..].is_sorted() && !numbers[1..].contains(&numbers[0]), "{printed}");
    assert!(printed.contains("The mistake may be `"), "{printed}");
}
