//! The VS Code extension, with the server and the lessons inside.

use crate::package;
use crate::workspace::{copy, root, run, tool};
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LESSONS: [&str; 5] = ["tour.tacit", "plain.ml", "coerce.tacit", "partial.tacit", "prolog.pl"];

fn folder() -> PathBuf {
    root().join("editors").join("vscode")
}

/// npm, in the extension's folder.
pub(crate) fn npm() -> Result<Command> {
    let mut npm = tool("npm", "to build the extension: install Node.js 20 or later")?;
    npm.current_dir(folder());
    Ok(npm)
}

pub(crate) fn install_dependencies() -> Result<()> {
    let modified = |path: &str| fs::metadata(folder().join(path)).and_then(|file| file.modified()).ok();
    let mut npm = npm()?;
    if modified("node_modules/.package-lock.json") >= modified("package-lock.json") {
        return Ok(());
    }
    run(npm.args(["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]))
}

/// Writes the `.vsix` into `destination` and returns its path.
pub(crate) fn build(tacit: &Path, destination: &Path) -> Result<PathBuf> {
    copy(tacit, &folder().join("bin").join(package::program_name()))?;
    copy(&root().join("LICENSE"), &folder().join("LICENSE"))?;
    for lesson in LESSONS {
        copy(&root().join("examples").join(lesson), &folder().join("lessons").join(lesson))?;
    }
    fs::create_dir_all(destination)?;
    let vsix = destination.join(format!("{}.vsix", package::name()));
    run(npm()?.args(["run", "--silent", "package", "--", "--target", &package::platform(), "--out"]).arg(&vsix))?;
    Ok(vsix)
}

#[test]
fn the_extension_has_the_version_of_the_server() {
    let manifest: serde_json::Value =
        serde_json::from_slice(&fs::read(folder().join("package.json")).unwrap()).unwrap();
    assert_eq!(manifest["version"], env!("CARGO_PKG_VERSION"));
}
