//! The commands other than `check`, `run` and `repl`.

use crate::support::Folder;

fn folder() -> Folder {
    Folder::with(&[
        ("root.tacit", "let root (n : int) = (* kept *) sqrt n\n"),
        ("next.ml", "let next x = x + 1\n"),
        ("bad.ml", "let fine = 1\nlet bad = not fine\n"),
    ])
}

#[test]
fn elaborate_writes_coercions_out() {
    assert_eq!(folder().run("elaborate root.tacit").stdout, "let root (n : int) = (* kept *) sqrt (float_of_int n)\n");
}

#[test]
fn annotate_writes_types_out() {
    assert_eq!(folder().run("annotate next.ml").stdout, "let next (x : int) : int = x + 1\n");
}

#[test]
fn a_program_with_errors_is_not_rewritten() {
    for command in ["elaborate bad.ml", "annotate bad.ml"] {
        let output = folder().run(command);
        assert!(output.status == 1 && output.stdout.is_empty() && output.stderr.contains("type-clash"), "{output:?}");
    }
}

#[test]
fn a_trace_comes_in_three_formats() {
    let folder = folder();
    let trace = &folder.run("trace next.ml next --format json").json_lines()[0];
    assert!(trace["outcome"].as_str().unwrap().contains("int -> int"), "{trace}");
    let (human, html) =
        (folder.run("trace next.ml next").stdout, folder.run("trace next.ml next --format html").stdout);
    let steps = trace["steps"].as_array().unwrap();
    assert!(steps.len() > 2 && steps.iter().all(|step| human.contains(step["rule"].as_str().unwrap())), "{human}");
    assert!(html.contains("<title>Inference of next</title>"));
}

#[test]
fn the_status_of_a_trace_is_that_of_its_definition() {
    let folder = folder();
    assert_eq!(["fine", "bad", "absent"].map(|name| folder.run(&format!("trace bad.ml {name}")).status), [0, 1, 2]);
}

#[test]
fn explain_prints_lists_and_guesses() {
    let folder = folder();
    let page = folder.run("explain Type_Clash").stdout;
    assert!(page.contains("type-clash") && !page.contains("expect="), "{page}");
    assert!(folder.run("explain").stdout.lines().any(|line| line.starts_with("type-clash  ")));
    let misspelt = folder.run("explain type-clahs");
    assert!(misspelt.status == 2 && misspelt.stderr.contains("Did you mean `type-clash`?"), "{misspelt:?}");
}

#[test]
fn the_version_and_the_completions_print() {
    let folder = folder();
    assert_eq!(folder.run("--version").stdout, format!("tacit {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(folder.run(&format!("completions {shell}")).stdout.contains("elaborate"), "{shell}");
    }
}
