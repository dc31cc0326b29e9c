//! Between the protocol's positions and byte offsets.

use tacit_ide::{LineColumn, Locator, TextRange, TextSize};
use tower_lsp::lsp_types::{Position, Range, TextEdit};

/// A location with its URI as the client spelt it, for JSON that is sent as it is.
#[derive(serde::Serialize)]
pub struct SpeltLocation<'a> {
    pub uri: &'a str,
    pub range: Range,
}

pub struct Positions<'a>(pub Locator<'a>);

impl Positions<'_> {
    pub fn offset(&self, position: Position) -> TextSize {
        self.0.offset(LineColumn { line: position.line, column: position.character })
    }

    /// The ends may come in either order.
    pub fn text_range(&self, range: Range) -> TextRange {
        TextRange::empty(self.offset(range.start)).cover_offset(self.offset(range.end))
    }

    pub fn position(&self, offset: TextSize) -> Position {
        let place = self.0.place(offset);
        Position::new(place.line, place.column)
    }

    pub fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    /// New lines get the line end that the document uses.
    pub fn edit(&self, edit: tacit_ide::TextEdit) -> TextEdit {
        let line_end = &self.0.text()[self.0.line(0).end..self.0.line(1).start];
        let is_foreign = line_end.starts_with('\r') && !edit.text.contains('\r');
        TextEdit::new(self.range(edit.range), if is_foreign { edit.text.replace('\n', line_end) } else { edit.text })
    }

    pub fn edits(&self, edits: Vec<tacit_ide::TextEdit>) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| self.edit(edit)).collect()
    }
}
