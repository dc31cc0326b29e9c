//! What the tests share.

use tacit_ide::{Level, LevelChoice, Severity, Snapshot};

pub fn open(level: Level, text: &str) -> Snapshot {
    Snapshot::new(text, LevelChoice::Default(level))
}

/// Each error's code and the text under it.
pub fn errors(snapshot: &Snapshot) -> Vec<(&'static str, String)> {
    let errors = snapshot.diagnostics().into_iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    errors.map(|error| (error.code, snapshot.text()[error.range].to_owned())).collect()
}

/// Each definition as `name : type`.
pub fn types(snapshot: &Snapshot) -> Vec<String> {
    snapshot.definitions().iter().map(|definition| format!("{} : {}", definition.name, definition.ty)).collect()
}
