//! The program with its coercions or checks written out.

use super::MlSnapshot;
use crate::{TextEdit, apply_edits};
use tacit_types::Edit;

pub(super) fn elaborate(snapshot: &MlSnapshot) -> String {
    apply_edits(&snapshot.text, &text_edits(snapshot.analysis.elaboration()))
}

pub(super) fn text_edits(edits: Vec<Edit>) -> Vec<TextEdit> {
    edits.into_iter().map(|(range, text)| TextEdit { range, text }).collect()
}
