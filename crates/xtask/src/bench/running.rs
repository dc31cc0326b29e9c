//! `cargo xtask bench-run`: the programs in `crates/xtask/programs`, under `tacit run` and under the `ocaml` toplevel.

use super::{Times, heading, row};
use crate::workspace::{build_tacit, output, root, tool};
use anyhow::{Result, ensure};
use std::path::PathBuf;
use std::process::Command;

const PROGRAMS: [&str; 5] = ["recursion", "lists", "loops", "library", "start-up"];
const RUNS: usize = 5;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Measure this binary instead of a fresh release build
    #[arg(long, value_name = "PATH")]
    tacit: Option<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let tacit = options.tacit.clone().map_or_else(|| build_tacit("release"), Ok)?;
    heading(&["program", "`tacit run`, median ms", "`ocaml`, median ms", "ratio"]);
    for name in PROGRAMS {
        let path = root().join(format!("crates/xtask/programs/{name}.ml"));
        let (mut ours, mut theirs) = (Command::new(&tacit), tool("ocaml", "to compare with")?);
        let (ours, theirs) = (ours.arg("run").arg(&path), theirs.arg(&path));
        ensure!(output(ours)? == output(theirs)?, "{name}.ml prints something else under ocaml");
        let (ours, theirs) = (Times::of(RUNS, || output(ours))?.median(), Times::of(RUNS, || output(theirs))?.median());
        row(name, &[ours, theirs, ours / theirs]);
    }
    Ok(())
}
