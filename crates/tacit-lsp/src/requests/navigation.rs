//! Definition, references, highlights and rename.

use super::{Context, refusal};
use crate::library;
use crate::positions::Positions;
use crate::wire::uri;
use tacit_ide::{LineIndex, Reference, TextSize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

pub fn definition(context: &Context, offset: TextSize) -> Result<Option<GotoDefinitionResponse>> {
    let location = match context.snapshot.definition(offset) {
        None => return Ok(None),
        Some(tacit_ide::Location::Document(range)) => context.location(range),
        Some(tacit_ide::Location::Library { file, text, range }) => {
            let spelling =
                if context.supports.tacit { Ok(library::virtual_uri(file)) } else { library::cached_uri(file, text) };
            let spelling =
                spelling.map_err(|error| refusal(format!("Cannot save a copy of {file} to show: {error}.")))?;
            let lines = LineIndex::new(text);
            Location::new(uri::wrap(&spelling), Positions(lines.locator(text, context.supports.unit)).range(range))
        }
    };
    Ok(Some(location.into()))
}

pub fn references(context: &Context, offset: TextSize, with_definition: bool) -> Vec<Location> {
    let found = context.snapshot.references(offset).into_iter();
    found.filter(|found| with_definition || !found.is_definition).map(|found| context.location(found.range)).collect()
}

pub fn highlights(context: &Context, offset: TextSize) -> Vec<DocumentHighlight> {
    let convert = |found: Reference| DocumentHighlight {
        range: context.positions.range(found.range),
        kind: Some(if found.is_definition { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    context.snapshot.references(offset).into_iter().map(convert).collect()
}

pub fn prepare_rename(context: &Context, offset: TextSize) -> Result<PrepareRenameResponse> {
    let range = context.snapshot.prepare_rename(offset).map_err(refusal)?;
    Ok(PrepareRenameResponse::Range(context.positions.range(range)))
}

pub fn rename(context: &Context, offset: TextSize, name: &str) -> Result<WorkspaceEdit> {
    Ok(context.workspace_edit(context.snapshot.rename(offset, name).map_err(refusal)?))
}
