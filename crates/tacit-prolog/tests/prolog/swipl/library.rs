//! SWI-Prolog's own library, as a large body of working programs.

use super::swipl;
use std::path::{Path, PathBuf};
use tacit_prolog::{Analysis, Code};

fn prolog_files(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            prolog_files(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "pl") {
            found.push(path);
        }
    }
}

#[test]
#[ignore = "needs SWI-Prolog"]
fn nearly_all_of_it_reads_and_little_is_marked() {
    let (home, mut files) = (swipl(&["-g", "current_prolog_flag(home, Home), write(Home)"], ""), Vec::new());
    prolog_files(&Path::new(&home).join("library"), &mut files);
    let (mut unread, mut marked, mut clauses) = (Vec::new(), 0, 0);
    for path in &files {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let analysis = Analysis::new(&text);
        let problems = analysis.problems(&text);
        let skips = |code: Code| code.is_error() || code == Code::UnknownOperator;
        unread.extend(problems.iter().find(|problem| skips(problem.code)).map(|problem| (path, problem.code)));
        marked += problems.iter().filter(|problem| problem.code == Code::NeverSucceeds).count();
        clauses += analysis.program.clauses().len();
    }
    println!("{} files, {clauses} clauses, {marked} never succeed; not wholly read: {unread:?}", files.len());
    assert!(files.len() > 100 && unread.len() * 20 <= files.len(), "{unread:?}");
    assert!(marked * 500 < clauses, "{marked} of {clauses} clauses are marked");
}
