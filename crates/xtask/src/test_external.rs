//! The tests that need more than Rust. `.ci/install-tools` installs what they need.

use crate::workspace::{self, build_tacit, cargo, root, tool};
use crate::{extension, test_install};
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

#[derive(Args)]
pub(crate) struct Options {
    /// What to run [default: all of them]
    suites: Vec<Suite>,
    /// Test this binary instead of a fresh debug build
    #[arg(long, value_name = "PATH")]
    tacit: Option<PathBuf>,
    /// Let the vscode suite write docs/screenshot.png
    #[arg(long)]
    screenshot: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Suite {
    /// The ignored cargo tests, which need OCaml and SWI-Prolog
    Cargo,
    /// The configuration for Neovim, in Neovim
    Neovim,
    /// The configuration for Emacs, in Emacs with eglot
    Emacs,
    /// The grammars, the trace page in Chromium, and the packaged extension in a real workbench
    Vscode,
    /// The archive and `cargo install --git` of the last commit, outside the checkout
    Install,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let suites = if options.suites.is_empty() { Suite::value_variants() } else { &options.suites };
    let tacit = options.tacit.as_ref().map_or_else(|| build_tacit("dev"), |path| Ok(std::path::absolute(path)?))?;
    let mut failed = Vec::new();
    for &suite in suites {
        println!("\n-- {suite:?}");
        let (scratch, started) = (tempfile::tempdir()?, Instant::now());
        let result = match suite {
            Suite::Cargo => workspace::run(cargo().args(["test", "--workspace", "--", "--ignored"])),
            Suite::Neovim => neovim(&tacit, scratch.path()),
            Suite::Emacs => emacs(&tacit, scratch.path()),
            Suite::Vscode => vscode(&tacit, scratch.path(), options.screenshot),
            Suite::Install => test_install::run(&tacit, scratch.path()),
        };
        println!("-- {suite:?} took {} s", started.elapsed().as_secs());
        if let Err(error) = result {
            eprintln!("error: {error:#}");
            failed.push(suite);
        }
    }
    ensure!(failed.is_empty(), "these suites failed: {failed:?}");
    Ok(())
}

fn neovim(tacit: &Path, home: &Path) -> Result<()> {
    let mut nvim = tool("nvim", "at version 0.11 or later, to test its configuration")?;
    nvim.args(["--clean", "-n", "--headless", "-l"]).arg(root().join("editors/neovim/test.lua"));
    run_editor(nvim, tacit, home)
}

fn emacs(tacit: &Path, home: &Path) -> Result<()> {
    let mut emacs = tool("emacs", "with eglot, to test its configuration")?;
    emacs.args(["--batch", "--funcall", "package-initialize", "--directory"]).arg(root().join("editors/emacs"));
    emacs.args(["--load", "tacit-test", "--funcall", "ert-run-tests-batch-and-exit"]);
    run_editor(emacs, tacit, home)
}

/// Runs an editor in an empty home folder, with `tacit` first on its PATH.
fn run_editor(mut editor: Command, tacit: &Path, home: &Path) -> Result<()> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = tacit.parent().map(Path::to_path_buf).into_iter().chain(std::env::split_paths(&path));
    workspace::run(editor.current_dir(home).env("HOME", home).env("PATH", std::env::join_paths(folders)?))
}

fn vscode(tacit: &Path, scratch: &Path, screenshot: bool) -> Result<()> {
    extension::install_dependencies()?;
    let mut npm = extension::npm()?;
    npm.env("TACIT", tacit).env("TACIT_VSIX", extension::build(tacit, scratch)?);
    if screenshot {
        npm.env("TACIT_SCREENSHOT", root().join("docs/screenshot.png"));
    }
    workspace::run(npm.args(["test", "--silent"]))
}
