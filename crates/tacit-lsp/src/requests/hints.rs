//! Inlay hints.

use super::Context;
use tacit_ide::HintKind;
use tower_lsp::lsp_types::*;

pub fn hints(context: &Context, range: Range) -> Vec<InlayHint> {
    let settings = context.settings.hints;
    let convert = |hint: tacit_ide::InlayHint| {
        let (label, tooltip) = match shortened(&hint.label, settings.max_length) {
            Some(short) => (short, Some(hint.label.into())),
            None => (hint.label, None),
        };
        InlayHint {
            position: context.positions.position(hint.offset),
            label: label.into(),
            kind: (!matches!(hint.kind, HintKind::Coercion | HintKind::Check)).then_some(InlayHintKind::TYPE),
            text_edits: (!hint.edits.is_empty()).then(|| context.positions.edits(hint.edits)),
            tooltip,
            padding_left: hint.pad_left.then_some(true),
            padding_right: hint.pad_right.then_some(true),
            data: None,
        }
    };
    let found = context.snapshot.inlay_hints(context.positions.text_range(range));
    found.into_iter().filter(|hint| settings.shows(hint.kind)).map(convert).collect()
}

/// None if the label fits.
fn shortened(label: &str, max_length: usize) -> Option<String> {
    let kept = max_length.checked_sub(1)?;
    label.chars().nth(max_length).map(|_| label.chars().take(kept).chain(['…']).collect())
}
