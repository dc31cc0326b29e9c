//! `tacit elaborate` and `tacit annotate`: commands that print a program.

use crate::source::FileArgs;
use crate::terminal::{self, Failure, Outcome, Status};
use tacit_ide::Snapshot;

pub fn run(file: &FileArgs, rewrite: impl FnOnce(&Snapshot) -> Result<String, String>) -> Outcome {
    let source = file.read()?;
    let snapshot = source.analyse();
    source.require_no_errors(snapshot.diagnostics())?;
    let program = rewrite(&snapshot).map_err(Failure::trouble)?;
    terminal::print(source.with_line_ends(program).as_bytes())?;
    Ok(Status::Success)
}
