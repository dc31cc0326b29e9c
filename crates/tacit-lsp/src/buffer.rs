//! The text of an open document, kept in step with the editor's.

use crate::positions::Positions;
use std::ops::Range;
use std::sync::{Arc, Weak};
use tacit_ide::{ColumnUnit, LineIndex, Untouched};
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

pub struct Buffer {
    text: String,
    /// Since the text was last taken.
    untouched: Untouched,
    taken: Option<Weak<str>>,
    pub lines: Arc<LineIndex>,
}

impl Buffer {
    pub fn new(text: String) -> Buffer {
        Buffer { lines: Arc::new(LineIndex::new(&text)), text, untouched: Untouched::default(), taken: None }
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent, unit: ColumnUnit) {
        let Some(range) = change.range else { return *self = Buffer::new(change.text) };
        let replaced: Range<usize> = Positions(self.lines.locator(&self.text, unit)).text_range(range).into();
        let Untouched { start, end } = self.untouched;
        self.untouched = Untouched { start: start.min(replaced.start), end: end.min(self.text.len() - replaced.end) };
        self.text.replace_range(replaced.clone(), &change.text);
        Arc::make_mut(&mut self.lines).edit(&self.text, replaced, change.text.len());
    }

    /// A copy of the text, and how it differs from the last copy.
    pub fn take(&mut self) -> (Arc<str>, Option<Lineage>) {
        let text: Arc<str> = self.text.as_str().into();
        let Untouched { start, end } =
            std::mem::replace(&mut self.untouched, Untouched { start: text.len(), end: text.len() });
        let untouched = Untouched { start, end: end.min(text.len() - start) };
        let last = self.taken.replace(Arc::downgrade(&text));
        (text, last.map(|last| Lineage { last, untouched }))
    }
}

/// Spares the analysis from comparing two long texts.
pub struct Lineage {
    last: Weak<str>,
    untouched: Untouched,
}

impl Lineage {
    /// None if `old` is not the last copy, as when a version was skipped.
    pub fn untouched_since(&self, old: &Arc<str>) -> Option<Untouched> {
        std::ptr::addr_eq(self.last.as_ptr(), Arc::as_ptr(old)).then_some(self.untouched)
    }
}
