//! From the arguments of `tacit check` to the files that they mean.

use crate::source::{is_stdin, level_of, unreadable};
use crate::terminal::Failure;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// In argument order, and within a folder by name.
pub fn gather(paths: Vec<PathBuf>) -> Vec<Result<PathBuf, Failure>> {
    let (mut inputs, mut stdin_is_taken) = (Vec::new(), false);
    for path in paths {
        if !is_stdin(&path) && path.is_dir() {
            inputs.extend(programs_in(&path));
        } else if is_stdin(&path) && std::mem::replace(&mut stdin_is_taken, true) {
            inputs.push(Err(Failure::trouble("standard input can be checked only once")));
        } else {
            inputs.push(Ok(path));
        }
    }
    inputs
}

fn programs_in(folder: &Path) -> Vec<Result<PathBuf, Failure>> {
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    let mut programs = Vec::new();
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_skipped(entry)) {
        match entry {
            Ok(entry) if is_program(entry.path()) => programs.push(Ok(entry.into_path())),
            Ok(_) => {}
            Err(error) => {
                let why = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                programs.push(Err(unreadable(error.path().unwrap_or(folder), why)));
            }
        }
    }
    if programs.is_empty() {
        programs.push(Err(Failure::trouble(format!("{} has no .ml, .tacit, .pl or .pro file", folder.display()))));
    }
    programs
}

/// A pipe or a device could block for ever. A broken link counts, so that it is reported.
fn is_program(path: &Path) -> bool {
    level_of(path).is_some() && path.metadata().map_or(true, |metadata| metadata.is_file())
}

fn is_skipped(entry: &DirEntry) -> bool {
    let name = entry.file_name().as_encoded_bytes();
    name.starts_with(b".") || matches!(name, b"_build" | b"_opam" | b"__MACOSX")
}
