//! The library, whose source is built into the binary: reads it early, and lets editors open it.

use std::path::PathBuf;
use std::{fs, io};
use tacit_ide::{Level, LevelChoice, Snapshot};
use tower_lsp::lsp_types::Url;

/// For clients that know `tacit/librarySource`.
const PREFIX: &str = "tacit-library:/";

/// Reads the modules that most programs use, while the editor is still shaking hands.
pub fn preload() {
    Snapshot::new("let _ = (succ, List.length, String.length, Printf.printf)", LevelChoice::Default(Level::Plain));
}

pub fn virtual_uri(file: &str) -> String {
    format!("{PREFIX}{file}")
}

pub fn source(uri: &str) -> Option<&'static str> {
    tacit_ide::library_source(uri.strip_prefix(PREFIX)?.trim_start_matches('/'))
}

pub fn contains(uri: &str) -> bool {
    let path = || Url::parse(uri).ok()?.to_file_path().ok();
    uri.starts_with(PREFIX) || cache_folder().zip(path()).is_some_and(|(folder, path)| path.starts_with(folder))
}

/// The URI of a read-only copy, for other clients.
pub fn cached_uri(file: &str, text: &str) -> io::Result<String> {
    let folder = cache_folder().ok_or_else(|| io::Error::other("this user has no cache folder"))?;
    let path = folder.join(file);
    if !fs::read(&path).is_ok_and(|copy| copy == text.as_bytes()) {
        fs::create_dir_all(&folder)?;
        // Renaming a finished draft means that no editor opens half a file.
        let draft = folder.join(format!("{file}.{}.{:?}", std::process::id(), std::thread::current().id()));
        fs::write(&draft, text)?;
        let mut permissions = fs::metadata(&draft)?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&draft, permissions)?;
        fs::rename(&draft, &path)?;
    }
    Url::from_file_path(&path).map(String::from).map_err(|()| io::Error::other("the cache folder has no URI"))
}

fn cache_folder() -> Option<PathBuf> {
    Some(dirs::cache_dir()?.join("tacit").join(concat!("library-", env!("CARGO_PKG_VERSION"))))
}
