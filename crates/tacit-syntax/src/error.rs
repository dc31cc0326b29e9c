//! Syntax errors as the user sees them.

use rowan::TextRange;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: TextRange,
    /// `syntax` or `limit`
    pub code: &'static str,
    pub message: String,
    /// A related place, such as the bracket that was never closed.
    pub opener: Option<(TextRange, String)>,
    /// Guesses, best first. Confirm one by parsing its result.
    pub fixes: Vec<SyntaxFix>,
}

/// Replaces `range` with `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxFix {
    pub title: String,
    pub range: TextRange,
    pub text: String,
}

impl SyntaxError {
    pub(crate) fn new(range: TextRange, message: impl Into<String>) -> SyntaxError {
        SyntaxError { range, code: "syntax", message: message.into(), opener: None, fixes: Vec::new() }
    }

    pub(crate) fn limit(range: TextRange, message: impl Into<String>) -> SyntaxError {
        SyntaxError { code: "limit", ..SyntaxError::new(range, message) }
    }

    pub(crate) fn opened(self, range: TextRange, note: impl Into<String>) -> SyntaxError {
        SyntaxError { opener: Some((range, note.into())), ..self }
    }

    pub(crate) fn fix(mut self, title: impl Into<String>, range: TextRange, text: impl Into<String>) -> SyntaxError {
        self.fixes.push(SyntaxFix { title: title.into(), range, text: text.into() });
        self
    }

    /// The same error, with all its ranges moved.
    pub(crate) fn moved(mut self, shift: impl Fn(TextRange) -> TextRange) -> SyntaxError {
        let others = self.opener.iter_mut().map(|(range, _)| range).chain(self.fixes.iter_mut().map(|f| &mut f.range));
        others.chain([&mut self.range]).for_each(|range| *range = shift(*range));
        self
    }
}
