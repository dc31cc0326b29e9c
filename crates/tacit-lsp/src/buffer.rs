//! The text of an open document, kept in step with the editor's.

use crate::positions::Positions;
use std::ops::Range;
use std::sync::Arc;
use tacit_ide::{ColumnUnit, LineIndex};
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

pub struct Buffer {
    pub text: String,
    pub lines: Arc<LineIndex>,
}

impl Buffer {
    pub fn new(text: String) -> Buffer {
        Buffer { lines: Arc::new(LineIndex::new(&text)), text }
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent, unit: ColumnUnit) {
        let Some(range) = change.range else { return *self = Buffer::new(change.text) };
        let replaced: Range<usize> = Positions(self.lines.locator(&self.text, unit)).text_range(range).into();
        self.text.replace_range(replaced.clone(), &change.text);
        Arc::make_mut(&mut self.lines).edit(&self.text, replaced, change.text.len());
    }
}
