//! Characters that slides and word processors put in place of ASCII ones.

use super::{Flaw, Lexed, raw};
use crate::SyntaxKind::*;
use std::borrow::Cow;

/// The character's name, and the text that it stands for.
pub(crate) fn look_alike(c: char) -> Option<(&'static str, &'static str)> {
    Some(match c {
        '“' | '”' | '„' | '″' => ("a curly double quote", "\""),
        '‘' | '’' | '′' | '´' => ("a curly single quote", "'"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{205f}' | '\u{3000}' => ("a typographic space", " "),
        '\u{2028}' | '\u{2029}' | '\u{85}' | '\u{b}' => ("a word processor's line break", "\n"),
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ("an invisible character", ""),
        '−' => ("a typographic minus sign", "-"),
        '‐' | '‑' | '‒' | '–' | '—' => ("a dash", "-"),
        '→' | '⟶' | '⇒' | '➔' | '↦' => ("an arrow character", "->"),
        '←' | '⟵' => ("an arrow character", "<-"),
        '×' | '∗' | '·' | '⋅' => ("a multiplication sign", "*"),
        '÷' | '∕' => ("a division sign", "/"),
        '≤' | '⩽' => ("a less-than-or-equal sign", "<="),
        '≥' | '⩾' => ("a greater-than-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "<>"),
        '∧' => ("a logical and sign", "&&"),
        '∨' => ("a logical or sign", "||"),
        '∣' | '│' => ("a typographic bar", "|"),
        '∼' | '˜' => ("a typographic tilde", "~"),
        '∷' => ("a double colon character", "::"),
        '（' => ("a full-width bracket", "("),
        '）' => ("a full-width bracket", ")"),
        '，' => ("a full-width comma", ","),
        '；' | '\u{37e}' => ("a look-alike of the semicolon", ";"),
        '：' => ("a full-width colon", ":"),
        '＝' => ("a full-width equals sign", "="),
        _ => return None,
    })
}

/// A name or an operator as it was meant, with look-alikes replaced.
#[inline]
pub fn plain_spelling(token: &str) -> Cow<'_, str> {
    if token.bytes().all(|byte| byte.is_ascii()) { token.into() } else { replace_look_alikes(token).into() }
}

fn replace_look_alikes(token: &str) -> String {
    let mut plain = String::new();
    for c in token.chars() {
        match look_alike(c) {
            Some((_, ascii)) => plain.push_str(ascii),
            None => plain.push(c),
        }
    }
    plain
}

/// The token at a character that starts no pattern and no name.
pub(super) fn lex(text: &str, start: usize) -> Lexed {
    let rest = &text[start..];
    if start == 0 && rest.starts_with('\u{feff}') {
        return (Whitespace, '\u{feff}'.len_utf8(), None);
    }
    let meaning = |c: char| look_alike(c).map(|(_, ascii)| ascii);
    let is_blank = |c: char| meaning(c).is_some_and(|ascii| ascii.trim().is_empty());
    let run = |belongs: &dyn Fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    let first = rest.chars().next().unwrap_or_default();
    let width = first.len_utf8();
    let (kind, length) = match meaning(first) {
        None => {
            let length = run(&|c| c == first || !(c.is_ascii() || c.is_alphabetic() || meaning(c).is_some()));
            return (Unknown, start + length, Some(Flaw::Malformed));
        }
        Some(_) if is_blank(first) => (Whitespace, run(&|c| c == ' ' || is_blank(c))),
        Some("\"") => {
            let ends = |c: char| matches!(c, '"' | '\n' | '\r') || meaning(c) == Some("\"");
            match rest.char_indices().skip(1).find(|&(at, c)| ends(c) && !rest[..at].ends_with('\\')) {
                Some((at, '\n' | '\r')) => (Str, at),
                Some((at, quote)) => (Str, at + quote.len_utf8()),
                None => (Str, rest.len()),
            }
        }
        Some(_) => {
            // The longest few characters that spell one token, such as `−>` or `‘a’`.
            let ends = rest.char_indices().map(|(at, c)| at + c.len_utf8()).take(4);
            let whole = |end: usize| {
                let plain = plain_spelling(&rest[..end]);
                let (kind, length) = raw(&plain, 0);
                (length == plain.len() && kind != Comment).then_some((kind, end))
            };
            ends.filter_map(whole).last().unwrap_or((Unknown, width))
        }
    };
    (kind, start + length, Some(Flaw::Pasted))
}
