//! Characters from slides and word processors that look like Prolog's own.

use super::Kind;
use super::roles::Word;
use crate::problem::{Code, Problem};
use tacit_syntax::{TextRange, TextSize};

fn lookalike(c: char) -> Option<(&'static str, &'static str)> {
    Some(match c {
        '‘' | '’' | '´' => ("a curly quote", "'"),
        '“' | '”' | '„' => ("a curly double quote", "\""),
        '−' => ("a typeset minus sign", "-"),
        '–' | '—' | '‐' | '‑' => ("a dash", "-"),
        '→' => ("an arrow", "->"),
        '←' => ("an arrow", ":-"),
        '≤' => ("a typeset comparison", "=<"),
        '≥' => ("a typeset comparison", ">="),
        '≠' => ("a typeset comparison", "\\="),
        '×' | '∗' => ("a multiplication sign", "*"),
        '¬' => ("a negation sign", "\\+"),
        '，' => ("a full-width comma", ","),
        '（' => ("a full-width bracket", "("),
        '）' => ("a full-width bracket", ")"),
        _ => return None,
    })
}

/// The first such character in a clause that does not read. The fix for a quote mends its partner too.
pub(super) fn find(text: &str, words: &[Word]) -> Option<Problem> {
    let is_bare =
        |word: &&Word| !text[word.token.range].starts_with(['\'', '"', '`', '0']) && word.token.kind != Kind::Unclosed;
    let (start, c, (name, meant)) = words.iter().filter(is_bare).find_map(|word| {
        let found = |(at, c)| Some((word.token.range.start() + TextSize::new(at as u32), c, lookalike(c)?));
        text[word.token.range].char_indices().find_map(found)
    })?;
    let range = TextRange::at(start, TextSize::of(c));
    let message = format!("`{c}` is {name} (U+{:04X}). Prolog writes `{meant}`.", u32::from(c));
    let line = text[range.end().into()..].lines().next().unwrap_or_default();
    let is_partner = |c| matches!(meant, "'" | "\"") && lookalike(c).is_some_and(|(_, other)| other == meant);
    let (replaced, replacement) = match line.match_indices(is_partner).next() {
        Some((at, partner)) => {
            let end = range.end() + TextSize::of(&line[..at]) + TextSize::of(partner);
            (TextRange::new(start, end), format!("{meant}{}{meant}", &line[..at]))
        }
        None => (range, meant.to_owned()),
    };
    Some(Problem::new(Code::Syntax, range, message).with_fix(&format!("Write `{meant}`"), replaced, &replacement))
}
