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
