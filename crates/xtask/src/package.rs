//! `install` and `dist`.

use crate::workspace::{build_tacit, root, run};
use crate::{archive, extension};
use anyhow::Result;
use std::process::Command;

pub(crate) fn install() -> Result<()> {
    // A missing Node.js should show before the long build, not after it.
    extension::install_dependencies()?;
    let vsix = extension::build(&build_tacit("release")?, &root().join("dist"))?;
    if let Ok(code) = which::which("code") {
        run(Command::new(code).arg("--install-extension").arg(&vsix).arg("--force"))?;
        println!("\nTacit is installed. Try it with: code {}", root().join("examples").join("tour.tacit").display());
    } else {
        println!("\nThe extension is ready: {}", vsix.display());
        println!("`code` is not on PATH, so install it from VS Code: run \"Extensions: Install from VSIX...\".");
    }
    Ok(())
}

pub(crate) fn dist() -> Result<()> {
    extension::install_dependencies()?;
    let (tacit, folder) = (build_tacit("release")?, root().join("dist"));
    let (archive, vsix) = (archive::build(&tacit, &folder)?, extension::build(&tacit, &folder)?);
    println!("\n{}\n{}", archive.display(), vsix.display());
    Ok(())
}

/// This platform, as VS Code names it.
pub(crate) fn platform() -> String {
    let system = match std::env::consts::OS {
        "windows" => "win32",
        "macos" => "darwin",
        "linux" if cfg!(target_env = "musl") => "alpine",
        other => other,
    };
    let processor = match std::env::consts::ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        "arm" => "armhf",
        other => other,
    };
    format!("{system}-{processor}")
}

/// Such as `tacit-0.1.0-linux-x64`.
pub(crate) fn name() -> String {
    format!("tacit-{}-{}", env!("CARGO_PKG_VERSION"), platform())
}

pub(crate) fn program_name() -> String {
    format!("tacit{}", std::env::consts::EXE_SUFFIX)
}
