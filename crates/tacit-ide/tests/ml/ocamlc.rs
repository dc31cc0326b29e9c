//! `ocamlc -i` as the judge of a program's types.

use crate::support::errors;
use std::collections::BTreeMap;
use std::process::Command;
use tacit_ide::Snapshot;

/// The last type of each top-level name.
pub type Types = BTreeMap<String, String>;

/// The type on one line, with its variables numbered in order. Weak ones stay marked.
fn canonical(ty: &str) -> String {
    let ty = ty.split_whitespace().collect::<Vec<_>>().join(" ");
    let (mut seen, mut pieces) = (Vec::new(), ty.split('\''));
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |text, piece| {
        let (name, rest) =
            piece.split_at(piece.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(piece.len()));
        if !seen.contains(&name) {
            seen.push(name);
        }
        let number = seen.iter().position(|known| *known == name).unwrap();
        format!("{text}'{}{number}{rest}", if name.starts_with('_') { "_" } else { "" })
    })
}

pub fn inferred(snapshot: &Snapshot) -> Result<Types, String> {
    match errors(snapshot).first() {
        Some((code, text)) => Err(format!("{code} at `{text}`")),
        None => Ok(snapshot
            .definitions()
            .into_iter()
            .map(|definition| (definition.name, canonical(&definition.ty)))
            .collect()),
    }
}

pub fn compiled(text: &str) -> Result<Types, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("program.ml");
    std::fs::write(&path, text).unwrap();
    let output = Command::new("ocamlc")
        .args(["-w", "-a", "-alert", "-all", "-i"])
        .arg(&path)
        .output()
        .expect("ocamlc is installed");
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into_owned());
    }
    let items = String::from_utf8_lossy(&output.stdout).replace("\n ", " ");
    let value = |line: &str| {
        let (name, ty) = line.strip_prefix("val ").or(line.strip_prefix("external "))?.split_once(" : ")?;
        Some((name.trim_matches(['(', ')', ' ']).to_owned(), canonical(ty.split(" = \"").next()?)))
    };
    Ok(items.lines().filter_map(value).collect())
}

/// How the two judges differ on a program, if they do.
pub fn disagreement(ours: &Result<Types, String>, theirs: &Result<Types, String>) -> Option<String> {
    match (ours, theirs) {
        (Err(_), Err(_)) => None,
        (Ok(_), Err(error)) => Some(format!("only ocamlc refuses it: {error}")),
        (Err(error), Ok(_)) => Some(format!("only Tacit refuses it: {error}")),
        (Ok(ours), Ok(theirs)) => {
            // An included library module may have later additions, and elaboration may define aliases.
            let name =
                theirs.keys().find(|name| ours.get(*name) != theirs.get(*name) && !name.starts_with("coerce_"))?;
            Some(format!("{name} is {:?}, and for ocamlc {:?}", ours.get(name), theirs.get(name)))
        }
    }
}
