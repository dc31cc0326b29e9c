//! Each way to get the program must give one that works outside the checkout, in an empty home, with no PATH.

use crate::workspace::{self, cargo, output, root};
use crate::{archive, package};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::Path;
use std::process::Command;

pub(crate) fn run(tacit: &Path, scratch: &Path) -> Result<()> {
    let file = archive::build(tacit, scratch)?;
    let file = file.file_name().context("the archive has no name")?;
    workspace::run(archive::tar()?.current_dir(scratch).arg("-xzf").arg(file))?;
    let unpacked = scratch.join(package::name());
    let completions = fs::read_to_string(unpacked.join("completions/tacit.bash"))?;
    ensure!(completions.contains("elaborate"), "the completions lack a command:\n{completions}");
    do_the_main_job(&unpacked.join(package::program_name()))?;

    let url = format!("file:///{}", root().to_string_lossy().trim_start_matches('/'));
    let mut install = cargo();
    install.args(["install", "--quiet", "--debug", "--locked", "--git", &url, "tacit-cli", "--root"]).arg(scratch);
    // In the checkout's own target folder, cargo would take each build for the other.
    workspace::run(install.arg("--target-dir").arg(root().join("target").join("install-test")))?;
    do_the_main_job(&scratch.join("bin").join(package::program_name()))
}

fn do_the_main_job(tacit: &Path) -> Result<()> {
    let home = tempfile::tempdir()?;
    let program = "let half x = x /. 2.0\nlet size = List.length [1; 2; 3]\nlet () = print_float (half size)\n";
    fs::write(home.path().join("half.tacit"), program)?;
    let uses: [(&[&str], &str); 5] = [
        (&["check", "--types", "half.tacit"], "half : float -> float"),
        (&["elaborate", "half.tacit"], "float_of_int size"),
        (&["run", "half.tacit"], "1.5"),
        (&["trace", "half.tacit", "half", "--format", "html"], "<title>Inference of half</title>"),
        (&["explain", "type-clash"], "type-clash"),
    ];
    for (arguments, expected) in uses {
        let mut command = Command::new(tacit);
        command.args(arguments).current_dir(&home).env("HOME", home.path()).env("USERPROFILE", home.path());
        let printed = output(command.env("PATH", ""))?;
        ensure!(printed.contains(expected), "`tacit {}` did not print `{expected}`:\n{printed}", arguments.join(" "));
    }
    println!("{} works", tacit.display());
    Ok(())
}
