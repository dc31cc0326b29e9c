//! Lists the pages of `docs/diagnostics` for `tacit explain` to embed.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = |variable| PathBuf::from(env::var_os(variable).expect("cargo sets this variable"));
    let pages = folder("CARGO_MANIFEST_DIR").join("../../docs/diagnostics");
    println!("cargo::rerun-if-changed={}", pages.display());
    let mut entries = Vec::new();
    for entry in fs::read_dir(pages)? {
        let path = entry?.path();
        let code = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".md"));
        if let Some(code) = code.filter(|&code| code != "README") {
            entries.push(format!("({code:?}, include_str!({path:?}))"));
        }
    }
    entries.sort();
    fs::write(folder("OUT_DIR").join("pages.rs"), format!("&[{}]", entries.join(",\n")))
}
