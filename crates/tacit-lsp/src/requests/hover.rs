//! Hover and signature help.

use super::Context;
use crate::markup;
use tacit_ide::{ColumnUnit, Level, TextRange, TextSize};
use tower_lsp::lsp_types::*;

pub fn hover(context: &Context, offset: TextSize) -> Option<Hover> {
    let hover = context.snapshot.hover(offset)?;
    let language = match context.snapshot.level() {
        Level::Prolog => "prolog",
        _ if context.supports.tacit => "tacit",
        _ => "ocaml",
    };
    let contents = HoverContents::Markup(markup::blocks(&hover.blocks, context.supports.markdown_hover, language));
    Some(Hover { contents, range: Some(context.positions.range(hover.range)) })
}

pub fn signature(context: &Context, offset: TextSize) -> Option<SignatureHelp> {
    let help = context.snapshot.signature_help(offset)?;
    let parameter = |range: &TextRange| {
        // These offsets are UTF-16 whatever the encoding of positions is.
        let units = |end: TextSize| ColumnUnit::Utf16.measure(&help.label[..end.into()]) as u32;
        let label = match context.supports.parameter_offsets {
            true => ParameterLabel::LabelOffsets([units(range.start()), units(range.end())]),
            false => ParameterLabel::Simple(help.label[*range].to_owned()),
        };
        ParameterInformation { label, documentation: None }
    };
    let signature = SignatureInformation {
        parameters: Some(help.parameters.iter().map(parameter).collect()),
        documentation: help.doc.map(|doc| markup::documentation(doc, context.supports.markdown_signature)),
        label: help.label,
        active_parameter: None,
    };
    // Clients take no index for the first parameter, and one past the end for none.
    let active = help.active.unwrap_or(help.parameters.len()) as u32;
    Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter: Some(active) })
}
