//! The binary archive: the program, shell completions, lessons, the manual and editor configurations.

use crate::package;
use crate::workspace::{copy, output, root, run, tool};
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "tacit.bash"),
    ("zsh", "_tacit"),
    ("fish", "tacit.fish"),
    ("powershell", "_tacit.ps1"),
    ("elvish", "tacit.elv"),
];

const CONTENTS: [&str; 7] = [
    "README.md",
    "LICENSE",
    "docs",
    "examples",
    "editors/neovim/tacit.lua",
    "editors/helix/languages.toml",
    "editors/emacs/tacit.el",
];

/// Windows 10 and later have one too.
pub(crate) fn tar() -> Result<Command> {
    tool("tar", "for the archive")
}

/// Writes the archive into `destination` and returns its path.
pub(crate) fn build(tacit: &Path, destination: &Path) -> Result<PathBuf> {
    let stage = tempfile::tempdir()?;
    let top = stage.path().join(package::name());
    copy(tacit, &top.join(package::program_name()))?;
    for path in CONTENTS {
        copy(&root().join(path), &top.join(path))?;
    }
    fs::create_dir(top.join("completions"))?;
    for (shell, file) in COMPLETIONS {
        fs::write(top.join("completions").join(file), output(Command::new(tacit).args(["completions", shell]))?)?;
    }

    // Only the file's name is passed, since some tars take `C:` in a path for a host.
    let file = format!("{}.tar.gz", package::name());
    run(tar()?.current_dir(&stage).args(["-czf", &file, &package::name()]))?;
    copy(&stage.path().join(&file), &destination.join(&file))?;
    Ok(destination.join(file))
}
