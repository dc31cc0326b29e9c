//! Each request: asks a snapshot, and words the answer in the protocol, as far as the client supports it.

mod actions;
mod completion;
mod hints;
mod hover;
mod navigation;
mod outline;
mod symbols;
mod tokens;

pub use actions::{APPLY_EDIT, actions, edit_to_apply, trace};
pub use completion::completion;
pub use hints::hints;
pub use hover::{hover, signature};
pub use navigation::{definition, highlights, prepare_rename, references, rename};
pub use outline::{folds, selections};
pub use symbols::symbols;
pub use tokens::{token_legend, tokens};

use crate::analyser::Analysis;
use crate::capabilities::Supports;
use crate::positions::Positions;
use crate::settings::Settings;
use tacit_ide::{Snapshot, TextRange};
use tower_lsp::jsonrpc::{Error, ErrorCode};
use tower_lsp::lsp_types::*;

pub struct Context<'a> {
    pub positions: Positions<'a>,
    snapshot: &'a Snapshot,
    uri: Url,
    version: i32,
    supports: Supports,
    settings: Settings,
}

impl<'a> Context<'a> {
    pub fn new(Analysis { input, snapshot }: &'a Analysis, uri: Url, supports: Supports, settings: Settings) -> Self {
        let positions = Positions(input.lines.locator(&input.text, supports.unit));
        Context { positions, snapshot, uri, version: input.version, supports, settings }
    }

    fn location(&self, range: TextRange) -> Location {
        Location::new(self.uri.clone(), self.positions.range(range))
    }

    /// With the version where the client takes one, so that it can refuse an edit that has gone stale.
    fn workspace_edit(&self, edits: Vec<tacit_ide::TextEdit>) -> WorkspaceEdit {
        let (uri, edits) = (self.uri.clone(), self.positions.edits(edits));
        if !self.supports.versioned_edits {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let text_document = OptionalVersionedTextDocumentIdentifier::new(uri, self.version);
        let edit = TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() };
        WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..Default::default() }
    }
}

/// The protocol's `RequestFailed`: editors show the sentence.
pub fn refusal(sentence: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: sentence.into(), data: None }
}
