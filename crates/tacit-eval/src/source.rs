//! The text that is run, and the way back from it to the text that the user wrote.

use crate::Place;
use tacit_hir::{TextRange, TextSize};

pub(crate) struct Source {
    name: String,
    /// Of the written text, from where lines are counted.
    line_starts: Vec<TextSize>,
    /// Each replacement's range in the elaborated text and in the written one, in order.
    replaced: Vec<(TextRange, TextRange)>,
}

/// As OCaml counts: lines from 1, and bytes in the line from 0.
pub(crate) struct Position<'a> {
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
}

impl Source {
    /// Also gives the text with the edits made. They are in order, and do not overlap.
    pub fn new(name: &str, written: &str, start: TextSize, edits: &[(TextRange, String)]) -> (Source, String) {
        let (mut text, mut replaced, mut copied) = (String::new(), Vec::new(), 0);
        for (range, replacement) in edits {
            text.push_str(&written[copied..range.start().into()]);
            replaced.push((TextRange::at(TextSize::of(&text), TextSize::of(replacement)), *range));
            text.push_str(replacement);
            copied = range.end().into();
        }
        text.push_str(&written[copied..]);
        let after_breaks =
            written[start.into()..].match_indices('\n').map(|(at, _)| start + TextSize::new(at as u32 + 1));
        let line_starts = std::iter::once(start).chain(after_breaks).collect();
        (Source { name: name.into(), line_starts, replaced }, text)
    }

    pub fn place(&self, range: TextRange) -> Place {
        TextRange::new(self.offset(range.start()), self.offset(range.end()))
    }

    fn offset(&self, offset: TextSize) -> TextSize {
        match self.replaced[..self.replaced.partition_point(|(new, _)| new.start() < offset)].last() {
            Some((new, old)) => old.end() + offset.checked_sub(new.end()).unwrap_or_default(),
            None => offset,
        }
    }

    pub fn position(&self, place: Place) -> Position<'_> {
        let line = self.line_starts.partition_point(|&start| start <= place.start());
        Position { file: &self.name, line, column: (place.start() - self.line_starts[line - 1]).into() }
    }
}
