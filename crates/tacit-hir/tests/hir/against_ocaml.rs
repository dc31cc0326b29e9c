//! OCaml's own parser as the judge of which texts are valid, and of what they mean.

use crate::{generate, print, unsupported};
use fastrand::Rng;
use std::io::Write;
use std::process::{Command, Stdio};
use tacit_hir::File;

/// A digest of each program's syntax tree, or nothing for a syntax error.
fn ocaml_trees(programs: &[String]) -> Vec<String> {
    let oracle = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/hir/oracle.ml");
    let mut command = Command::new("ocaml");
    command.args(["-I", "+compiler-libs", "ocamlcommon.cma", oracle]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut ocaml = command.spawn().expect("`ocaml` is on PATH");
    let mut input = ocaml.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || programs.iter().try_for_each(|program| write!(input, "{program}\0")));
        ocaml.wait_with_output().unwrap()
    });
    let trees: Vec<String> = String::from_utf8_lossy(&output.stdout).split_terminator('\0').map(String::from).collect();
    assert_eq!(trees.len(), programs.len(), "the oracle needs OCaml's compiler-libs");
    trees
}

/// Fails on any disagreement. Returns how many programs were valid, and how many of those were compared as trees.
fn compare(programs: &[String]) -> (usize, usize) {
    let files: Vec<File> = programs.iter().map(|program| File::parse(program)).collect();
    let printed: Vec<String> = files.iter().map(print::file).collect();
    let (theirs, ours) = (ocaml_trees(programs), ocaml_trees(&printed));
    let (mut faults, mut valid, mut compared) = (Vec::new(), 0, 0);
    for (index, file) in files.iter().enumerate() {
        let (program, errors) = (&programs[index], file.errors());
        let is_inside_language = unsupported(file).is_empty();
        valid += usize::from(!theirs[index].is_empty());
        if theirs[index].is_empty() {
            // The hole is the one addition to OCaml, and foreign features are not parsed in full.
            if errors.is_empty() && is_inside_language && !has_hole(file.items()) {
                faults.push(format!("accepted: {program}"));
            }
        } else if let Some(error) = errors.first() {
            faults.push(format!("rejected: {program}\n  {}", error.message));
        } else if is_inside_language {
            compared += 1;
            if theirs[index] != ours[index] {
                faults.push(format!("misread: {program}\n  as {}", printed[index]));
            }
        }
    }
    faults.iter_mut().for_each(|fault| *fault = fault.split_whitespace().collect::<Vec<_>>().join(" "));
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} disagreements:\n{}", faults.len(), faults[..faults.len().min(30)].join("\n"));
    (valid, compared)
}

fn has_hole(items: &[tacit_hir::Placed]) -> bool {
    items.iter().any(|placed| {
        let mut children = placed.item.children();
        placed.item.exprs.values().any(|expr| matches!(expr, tacit_hir::Expr::Hole))
            || children.any(|child| has_hole(std::slice::from_ref(child)))
    })
}

#[test]
#[ignore = "needs ocaml"]
fn random_programs_and_their_mutations_are_read_as_ocaml_reads_them() {
    let program = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut words = generate::words(rng);
        if seed % 3 > 0 {
            generate::mutate(&mut words, rng);
        }
        generate::lay_out(&words, rng)
    };
    let programs: Vec<String> = generate::rounds(6_000).map(program).collect();
    let (valid, compared) = compare(&programs);
    println!("{} programs, {valid} valid, {compared} compared as trees", programs.len());
    assert!(compared > programs.len() / 4 && valid < programs.len() * 3 / 4);
}

#[test]
#[ignore = "needs ocaml"]
fn the_standard_library_is_read_as_ocaml_reads_it() {
    let folder = Command::new("ocamlc").arg("-where").output().expect("`ocamlc` is on PATH").stdout;
    let paths =
        std::fs::read_dir(String::from_utf8(folder).unwrap().trim()).unwrap().map(|entry| entry.unwrap().path());
    let sources = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ml"));
    let programs: Vec<String> =
        sources.map(|path| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into()).collect();
    let (valid, compared) = compare(&programs);
    println!("{} files, {compared} compared as trees", programs.len());
    assert!(valid == programs.len() && compared >= 40);
}
