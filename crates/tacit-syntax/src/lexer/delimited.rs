//! Tokens that run to a closing delimiter, and where they stop when there is none.

use super::{Flaw, Lexed, Lexer, indentation, indentation_at, line_end, name_end, raw};
use crate::SyntaxKind::{self, *};
use crate::literal;
use crate::token_set::set;

impl Lexer<'_> {
    pub(super) fn comment(&mut self, start: usize) -> Lexed {
        if let Some(end) = comment_end(self.text, start, true) {
            return (Comment, end, None);
        }
        if !self.recovers_from_unclosed(start) {
            return (Comment, self.text.len(), Some(Flaw::Unclosed));
        }
        if self.text[start..].starts_with("(*)") {
            return (Comment, start + 3, Some(Flaw::Unclosed));
        }
        match comment_end(self.text, start, false) {
            Some(end) => (Comment, end, Some(Flaw::QuoteInComment)),
            None => (Comment, before_next_definition(self.text, start), Some(Flaw::Unclosed)),
        }
    }

    pub(super) fn string(&mut self, start: usize) -> Lexed {
        let text = self.text;
        if let Some(end) = string_end(text, start)
            && !(looks_unclosed(text, start, end) && self.later_string_is_unclosed(end))
        {
            return (Str, end, literal::bad_escape(&text[start..end]).map(|_| Flaw::Malformed));
        }
        let end = if self.recovers_from_unclosed(start) { line_end(text, start) } else { text.len() };
        match text[start..end].find(['”', '“']) {
            Some(quote) if end < text.len() || !text[start..].contains(['\n', '\r']) => {
                (Str, start + quote + '”'.len_utf8(), Some(Flaw::Pasted))
            }
            _ => (Str, end, Some(Flaw::Unclosed)),
        }
    }

    /// Whether the text is invalid if a string ends at `from`. If not, that string must stand, however odd it looks.
    fn later_string_is_unclosed(&mut self, from: usize) -> bool {
        self.far_looks += 1;
        let mut at = from;
        while at < self.text.len() && from < self.strings_close_from {
            match skip(self.text, at) {
                Some((Unknown, end)) if &self.text[at..end] == "\\" => return true,
                Some((_, end)) => at = end,
                None => return true,
            }
        }
        self.strings_close_from = self.strings_close_from.min(from);
        false
    }

    /// `{id|...|id}`
    pub(super) fn quoted(&mut self, kind: SyntaxKind, start: usize, opener_end: usize) -> Lexed {
        match quoted_end(self.text, start, opener_end) {
            Some(end) => (kind, end, None),
            None if self.recovers_from_unclosed(start) => {
                (kind, before_next_definition(self.text, start), Some(Flaw::Unclosed))
            }
            None => (kind, self.text.len(), Some(Flaw::Unclosed)),
        }
    }

    /// An attribute or an extension node, with all that it holds.
    pub(super) fn bracketed(&mut self, kind: SyntaxKind, start: usize, opener_end: usize) -> Lexed {
        let (mut at, mut depth) = (opener_end, 1);
        while at < self.text.len()
            && let Some((inner, end)) = skip(self.text, at)
        {
            depth += i32::from(self.text.as_bytes()[at] == b'[') - i32::from(matches!(inner, RBracket | RArray));
            at = end;
            if depth == 0 {
                let named = self.text[opener_end..].trim_start().starts_with(|c: char| c.is_alphabetic() || c == '_');
                return (kind, end, (!named).then_some(Flaw::Malformed));
            }
        }
        let end = if self.recovers_from_unclosed(start) { line_end(self.text, start) } else { self.text.len() };
        (kind, end, Some(Flaw::Unclosed))
    }
}

/// Passes one token with no recovery: none if it is not closed.
fn skip(text: &str, start: usize) -> Option<(SyntaxKind, usize)> {
    let (kind, end) = raw(text, start);
    let end = match kind {
        Comment => comment_end(text, start, true)?,
        Str => string_end(text, start)?,
        QuotedStr | Extension | ItemExtension if text.as_bytes()[start] == b'{' => quoted_end(text, start, end)?,
        _ => end,
    };
    Some((kind, end))
}

fn string_end(text: &str, start: usize) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), start + 1);
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn quoted_end(text: &str, start: usize, opener_end: usize) -> Option<usize> {
    let id = &text[start + 1..opener_end - 1];
    let id = if id.starts_with('%') { id.split_once(' ').map_or("", |(_, id)| id) } else { id };
    let closer = format!("|{id}}}");
    Some(opener_end + text[opener_end..].find(&closer)? + closer.len())
}

/// As in OCaml, a string inside a comment hides what it holds, if `with_strings`.
fn comment_end(text: &str, start: usize, with_strings: bool) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), start + 2, 1);
    while depth > 0 {
        at += bytes[at..].iter().position(|byte| matches!(byte, b'(' | b'*' | b'"' | b'\'' | b'{'))?;
        (at, depth) = match bytes[at..] {
            [b'(', b'*', ..] => (at + 2, depth + 1),
            [b'*', b')', ..] => (at + 2, depth - 1),
            [b'\'', ..] if ends_name(&bytes[start..at]) => (at + 1, depth),
            [b'\'', b'\'', ..] => (at + 2, depth),
            [b'"' | b'\'' | b'{', ..] if with_strings => match raw(text, at).0 {
                LOverride => (at + 1, depth),
                _ => (skip(text, at)?.1, depth),
            },
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// Whether a `'` after these bytes is a prime, and so opens no character.
fn ends_name(bytes: &[u8]) -> bool {
    bytes.iter().rev().find(|byte| !byte.is_ascii_digit()).is_some_and(|&b| b.is_ascii_alphabetic() || b == b'_')
}

/// A string that runs over lines, and takes in a definition or stops at what looks like an opening quote.
fn looks_unclosed(text: &str, start: usize, end: usize) -> bool {
    text[start..end].contains(['\n', '\r'])
        && (text[end..].starts_with(|c: char| c.is_alphanumeric() || matches!(c, '%' | '\\' | '"'))
            || next_definition(&text[..end], start, u32::MAX).is_some())
}

fn before_next_definition(text: &str, start: usize) -> usize {
    let line = next_definition(text, start, indentation_at(text, start));
    text[..line.unwrap_or(text.len())].trim_end().len()
}

/// The first line after `from` that starts with the keyword of a definition, and is indented at most so far.
fn next_definition(text: &str, from: usize, max_indentation: u32) -> Option<usize> {
    let keywords = set!(Let | Type | Exception | Module | Open | Include | External | Val | End);
    text[from..].match_indices(['\n', '\r']).map(|(newline, _)| from + newline + 1).find(|&line| {
        let word = text[line..].trim_start_matches([' ', '\t']);
        let word = &word[..name_end(word, 0)];
        !word.is_empty() && keywords.has(raw(word, 0).0) && indentation(&text[line..]) <= max_indentation
    })
}
