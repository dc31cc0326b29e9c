//! Tests of parsing and lowering, through `File`.

mod against_ocaml;
mod doc_comments;
mod errors;
mod generate;
mod incremental;
mod limits;
mod lowering;
mod outside;
mod print;
mod recovery;

use tacit_hir::{File, Placed};

/// Each use of a feature outside the language: its range in the file, and its message.
fn unsupported(file: &File) -> Vec<(tacit_hir::TextRange, String)> {
    let mut waiting: Vec<_> = file.items().iter().map(|placed| (placed.offset, &placed.item)).collect();
    let mut found = Vec::new();
    while let Some((start, item)) = waiting.pop() {
        found.extend(item.unsupported.iter().map(|feature| (feature.range + start, feature.message.clone())));
        waiting.extend(item.children().map(|Placed { offset, item }| (start + offset, item)));
    }
    found.sort_by_key(|(range, _)| range.start());
    found
}
