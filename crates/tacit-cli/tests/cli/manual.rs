//! The manual is true: its examples check, its links lead somewhere, and each diagnostic has a page.
//!
//! A fence `ocaml [LEVEL] [expect=CODE]` or `prolog [expect=CODE]` must check with no error, or give that code.
//! A fence `text types` after it holds the lines that `tacit check --types` prints for its definitions.

use crate::support::{Folder, Output, files_in, root};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

struct Fence {
    /// The page and the line.
    place: String,
    info: Vec<String>,
    body: String,
}

fn pages() -> Vec<PathBuf> {
    let readmes = ["README.md", "editors/vscode/README.md"].map(|path| root().join(path));
    [readmes.into(), files_in("docs", &["md"]), files_in("editors/vscode/walkthrough", &["md"])].concat()
}

fn fences(page: &Path) -> Vec<Fence> {
    let (text, mut fences) = (fs::read_to_string(page).unwrap(), Vec::new());
    let mut lines = text.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        let Some(info) = line.trim_start().strip_prefix("```") else { continue };
        let indent = &line[..line.len() - line.trim_start().len()];
        let body = lines.by_ref().map(|(line, _)| line).take_while(|line| line.trim() != "```");
        fences.push(Fence {
            place: format!("{}:{number}", page.strip_prefix(root()).unwrap().display()),
            info: info.split_whitespace().map(String::from).collect(),
            body: body.flat_map(|line| [line.strip_prefix(indent).unwrap_or(line), "\n"]).collect(),
        });
    }
    fences
}

impl Fence {
    fn is_program(&self) -> bool {
        self.info.first().is_some_and(|language| language == "ocaml" || language == "prolog")
    }

    fn expected_codes(&self) -> impl Iterator<Item = &str> {
        self.info.iter().filter_map(|word| word.strip_prefix("expect="))
    }

    fn give_to(&self, command: &str) -> Output {
        let level = self.info[1..].iter().find(|word| !word.starts_with("expect="));
        let flag = level.map(|level| format!("--level {level}")).unwrap_or_default();
        let name = if self.info[0] == "prolog" { "example.pl" } else { "example.ml" };
        Folder::with(&[(name, &self.body)]).run(&format!("{command} {flag} {name}"))
    }

    /// What is wrong with this example, given the fence after it.
    fn fault(&self, next: Option<&Fence>) -> Option<String> {
        let output = self.give_to("check --types");
        let is_right = match self.expected_codes().count() {
            0 => output.status == 0,
            _ => self.expected_codes().all(|code| output.stdout.contains(&format!("[{code}]: "))),
        };
        let types = output.stdout.rsplit("\n\n").next().unwrap_or_default();
        let has_its_types = next.is_none_or(|next| next.info != ["text", "types"] || next.body == types);
        (!is_right || !has_its_types).then(|| format!("{} gives:\n{}{}", self.place, output.stdout, output.stderr))
    }
}

#[test]
fn every_example_does_what_the_manual_says() {
    let fences: Vec<Fence> = pages().iter().flat_map(|page| fences(page)).collect();
    let examples: Vec<_> = fences.iter().zip(1..).filter(|(fence, _)| fence.is_program()).collect();
    assert!(!examples.is_empty());
    let faults: Vec<String> = examples.iter().filter_map(|(fence, next)| fence.fault(fences.get(*next))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_link_leads_to_a_file() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        let is_broken = |target: &&str| !target.contains(':') && !page.parent().unwrap().join(target).exists();
        broken.extend(targets.filter(is_broken).map(|target| format!("{}: {target}", page.display())));
    }
    assert_eq!(broken, [""; 0]);
}

/// The string literals in the checkers' source that stand where a code does, or are spelt as only codes are.
fn codes_in_the_source() -> BTreeSet<String> {
    let crates =
        ["syntax", "types", "prolog", "eval", "ide"].map(|name| files_in(&format!("crates/tacit-{name}/src"), &["rs"]));
    let mut codes = BTreeSet::new();
    for path in crates.concat().iter().filter(|path| !path.iter().any(|part| part == "trace_page")) {
        let text = fs::read_to_string(path).unwrap();
        for line in text.lines().take_while(|line| *line != "#[cfg(test)]") {
            for (before, literal) in line.split('"').zip(line.split('"').skip(1)).step_by(2) {
                let is_word = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_lowercase());
                let is_placed = ["error(", "Failure::new(", "code: "].iter().any(|mark| before.ends_with(mark))
                    || line.contains("Severity::");
                if literal.split('-').all(is_word) && (is_placed || literal.contains('-')) {
                    codes.insert(literal.to_owned());
                }
            }
        }
    }
    codes
}

#[test]
fn every_code_has_a_page_with_an_example_that_gives_it() {
    let listed = Folder::with(&[]).run("explain").stdout;
    let listed: BTreeSet<String> = listed.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect();
    assert_eq!(codes_in_the_source(), listed);
    // No program is meant to give the first, and those that give the second are long.
    for code in listed.iter().filter(|&code| code != "internal" && code != "limit") {
        let examples = fences(&root().join(format!("docs/diagnostics/{code}.md")));
        let when_run = |example: &Fence| example.is_program() && example.give_to("run").stderr.contains(code);
        let is_expected = examples.iter().flat_map(Fence::expected_codes).any(|expected| expected == code);
        assert!(is_expected || examples.iter().any(when_run), "{code}");
    }
}
