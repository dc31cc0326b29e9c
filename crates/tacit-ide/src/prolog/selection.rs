//! Grows a selection from a token through the terms around it, to its clause and its predicate.

use super::{PrologSnapshot, symbols};
use crate::{TextRange, TextSize};
use tacit_prolog::syntax::Kind;

pub(super) fn selection_ranges(file: &PrologSnapshot, offset: TextSize) -> Vec<TextRange> {
    let word_before = offset.checked_sub(1.into()).and_then(|before| file.token_at(before));
    let tokens = file.token_at(offset).into_iter().chain(word_before);
    let is_word = |kind: Kind| kind.is_name() || matches!(kind, Kind::Variable | Kind::Number | Kind::String);
    let Some((token, start)) = tokens.min_by_key(|(token, _)| (!is_word(token.kind()), token.kind().is_trivia()))
    else {
        return Vec::new();
    };
    let own = (token.kind() != Kind::Whitespace).then(|| token.text_range());
    let around = token.parent_ancestors().filter(|node| node.kind() != Kind::Root).map(|node| node.text_range());
    let mut ranges: Vec<TextRange> = own.into_iter().chain(around).map(|range| range + start).collect();
    let inner = ranges.last().copied().unwrap_or(TextRange::empty(offset));
    ranges.extend(symbols::runs(file).map(|(_, _, range)| range).find(|run| run.contains_range(inner)));
    ranges.dedup();
    ranges
}
