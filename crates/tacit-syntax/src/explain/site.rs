//! The place of a fault: the tokens around it, and the constructs that were open there.

use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::bridge::Nested;
use crate::grammar::Fault;
use crate::lexer::{Lexeme, indentation_at};
use crate::token_set::{CLOSERS, OPENERS};
use rowan::TextRange;

pub(super) struct Site<'a> {
    text: &'a str,
    /// The item's tokens, without trivia.
    pub(super) tokens: Vec<Lexeme>,
    /// The index of the token that does not fit, or the number of tokens.
    pub(super) at: usize,
    /// The nodes that ended before the fault, and the others.
    pub(super) before: &'a [Nested<SyntaxKind>],
    pub(super) after: &'a [Nested<SyntaxKind>],
}

impl<'a> Site<'a> {
    pub(super) fn new(text: &'a str, lexemes: &[Lexeme], events: &'a [Nested<SyntaxKind>], fault: Fault) -> Self {
        let tokens = lexemes.iter().copied().filter(|lexeme| !lexeme.kind.is_trivia()).collect();
        let (before, after) = events.split_at(fault.events_before.min(events.len()));
        Site { text, tokens, at: fault.at, before, after }
    }

    pub(super) fn found(&self) -> Option<Lexeme> {
        self.tokens.get(self.at).copied()
    }

    /// The kind of the token so far from the fault, or `Eof`.
    pub(super) fn kind(&self, distance: isize) -> SyntaxKind {
        self.at.checked_add_signed(distance).and_then(|index| self.tokens.get(index)).map_or(Eof, |token| token.kind)
    }

    pub(super) fn range(&self, index: usize) -> TextRange {
        self.tokens[index.min(self.tokens.len() - 1)].range()
    }

    /// The token that does not fit, or else the last.
    pub(super) fn here(&self) -> TextRange {
        self.range(self.at)
    }

    /// The place right after the token before this one.
    pub(super) fn gap(&self, index: usize) -> TextRange {
        TextRange::empty(index.checked_sub(1).map_or(self.range(0).start(), |previous| self.range(previous).end()))
    }

    pub(super) fn text(&self, range: TextRange) -> &'a str {
        &self.text[range]
    }

    /// A token as a message shows it.
    pub(super) fn show(&self, index: usize) -> String {
        let text = self.text(self.range(index));
        match self.tokens[index.min(self.tokens.len() - 1)].kind {
            Str | QuotedStr => "a string".to_owned(),
            Backquote => "a backquote".to_owned(),
            _ if text.len() > 40 || text.contains(['`', '\n', '\r']) => "this".to_owned(),
            _ => format!("`{text}`"),
        }
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        (1..self.tokens.len()).contains(&index)
            && self.text(self.gap(index).cover_offset(self.range(index).start())).contains(['\n', '\r'])
    }

    /// Of the token's line. The item's first line counts as not indented, since what comes before is not the item's.
    pub(super) fn indentation(&self, index: usize) -> u32 {
        let before = self.text(TextRange::new(self.range(0).start(), self.range(index).start()));
        indentation_at(before, before.len())
    }

    /// The innermost node of these kinds that had begun, and not ended.
    pub(super) fn open(&self, kinds: &[SyntaxKind]) -> Option<Nested<SyntaxKind>> {
        let is_open =
            |node: &&Nested<SyntaxKind>| node.first as usize <= self.before.len() && (node.start as usize) < self.at;
        self.after.iter().filter(is_open).find(|node| kinds.contains(&node.kind)).copied()
    }

    /// The innermost bracket that is open at the fault.
    pub(super) fn open_bracket(&self) -> Option<usize> {
        let mut closed = 0usize;
        (0..self.at).rev().find(|&index| match self.tokens[index].kind {
            kind if CLOSERS.has(kind) => {
                closed += 1;
                false
            }
            kind if is_opener(kind) => closed.checked_sub(1).map(|left| closed = left).is_none(),
            _ => false,
        })
    }

    /// How many more brackets the item opens than it closes.
    pub(super) fn unclosed_brackets(&self) -> isize {
        self.tokens.iter().map(|token| isize::from(is_opener(token.kind)) - isize::from(CLOSERS.has(token.kind))).sum()
    }

    /// Whether recovery found the token that it needed further on.
    pub(super) fn comes_later(&self, kind: SyntaxKind) -> bool {
        let skipped = self.after.first().filter(|node| node.kind == Skipped && node.start as usize == self.at);
        skipped.and_then(|node| self.tokens.get(node.end as usize)).is_some_and(|next| next.kind == kind)
    }

    /// The plain error: it marks the token that does not fit if that is on the same line, and else the one before.
    pub(super) fn expected(&self, what: &str) -> SyntaxError {
        if self.at > 0 && (self.found().is_none() || self.starts_line(self.at)) {
            SyntaxError::new(self.range(self.at - 1), format!("Expected {what} after {}.", self.show(self.at - 1)))
        } else {
            SyntaxError::new(self.here(), format!("Expected {what} here, but found {}.", self.show(self.at)))
        }
    }

    /// An error on the token that does not fit.
    pub(super) fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.here(), message)
    }

    pub(super) fn removal(&self, error: SyntaxError, index: usize) -> SyntaxError {
        error.fix(format!("Remove {}", self.show(index)), self.range(index), "")
    }

    pub(super) fn replacement(&self, error: SyntaxError, index: usize, text: &str) -> SyntaxError {
        let range = self.range(index);
        // A keyword must not run into its neighbours.
        let pad = |touches: bool| if touches && text.starts_with(char::is_alphabetic) { " " } else { "" };
        let touches_next = index + 1 < self.tokens.len() && self.range(index + 1).start() == range.end();
        let padded = format!("{}{text}{}", pad(self.gap(index).end() == range.start()), pad(touches_next));
        error.fix(format!("Change {} to `{text}`", self.show(index)), range, padded)
    }

    /// Adds the fix that puts `text` before the token with this index.
    pub(super) fn insertion(&self, error: SyntaxError, index: usize, text: &str) -> SyntaxError {
        let (gap, is_tight) = (self.gap(index), text.starts_with([')', ']', '}', ';']) || text == "|]");
        let touches_next = index < self.tokens.len() && self.range(index).start() == gap.end();
        let padded = if is_tight { text.to_owned() } else { format!(" {text}{}", if touches_next { " " } else { "" }) };
        error.fix(format!("Add `{text}` after {}", self.show(index.saturating_sub(1))), gap, padded)
    }
}

fn is_opener(kind: SyntaxKind) -> bool {
    OPENERS.has(kind) || matches!(kind, Struct | Sig | Object)
}
