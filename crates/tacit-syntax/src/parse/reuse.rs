//! What an edit leaves of the last parse.

use super::{Body, ParsedItem, Phrase};
use rowan::{TextRange, TextSize};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) struct Reuse<'a> {
    old: &'a Body,
    /// Tokens that end before this were lexed with no look at the edited text.
    safe_before: TextSize,
    old_range: TextRange,
    new_end: TextSize,
}

impl<'a> Reuse<'a> {
    /// None if the edit does not lead from the old text to `text`.
    pub(super) fn new(old: &'a Body, old_range: TextRange, new_len: TextSize, text: &str) -> Option<Reuse<'a>> {
        let new_end = old_range.start().checked_add(new_len)?;
        if usize::from(new_end) + usize::from(old.len().checked_sub(old_range.end())?) != text.len() {
            return None;
        }
        // To find where a token ends, the lexer may look past one run of blanks, as in `' '`, but not two.
        let is_blank = |c: char| c.is_ascii_whitespace();
        let before = text.get(..old_range.start().into())?.trim_end_matches(|c| !is_blank(c));
        let before = before.trim_end_matches(is_blank).trim_end_matches(|c| !is_blank(c));
        Some(Reuse { old, safe_before: TextSize::of(before), old_range, new_end })
    }

    fn old_offset(&self, offset: TextSize) -> Option<TextSize> {
        match offset.checked_sub(self.new_end) {
            Some(past) => Some(self.old_range.end() + past),
            None => (offset <= self.old_range.start()).then_some(offset),
        }
    }

    /// The old phrases that the edit left alone, from the one that now starts at `offset` on.
    pub(super) fn phrases_at(self, offset: TextSize) -> impl Iterator<Item = &'a Arc<Phrase>> {
        // A byte-order mark and `#!` mean something only at the very start.
        let old = self.old_offset(offset).filter(|&old| (old == 0.into()) == (offset == 0.into()));
        let found = old.and_then(|old| self.path(old).find(|(base, phrases)| base + phrases[0].0 == old));
        let (base, phrases) = found.unwrap_or_default();
        let is_intact = move |(start, phrase): &&(TextSize, Arc<Phrase>)| {
            offset >= self.new_end || base + start + phrase.reach < self.safe_before
        };
        phrases.iter().take_while(is_intact).map(|(_, phrase)| phrase)
    }

    /// The old item that started where `offset` now is.
    pub(super) fn item_at(self, offset: TextSize) -> Option<&'a ParsedItem> {
        let old = self.old_offset(offset)?;
        self.path(old).find_map(|(base, phrases)| {
            let (start, item) = item_around(base, &phrases[0], old)?;
            (start == old).then_some(item)
        })
    }

    /// Each body around an old offset, outermost first: its start, and its phrases from the one around the offset on.
    fn path(self, old: TextSize) -> impl Iterator<Item = (TextSize, &'a [(TextSize, Arc<Phrase>)])> {
        let enter = move |base: TextSize, body: &'a Body| Some((base, &body.phrases[body.index_at(old - base)?..]));
        std::iter::successors(enter(0.into(), self.old), move |&(base, phrases)| {
            let (start, item) = item_around(base, &phrases[0], old)?;
            let (at, body) = item.body_before(old - start)?;
            enter(start + at, body)
        })
    }
}

/// The last item of the phrase that starts at or before `offset`, and its start.
fn item_around(base: TextSize, phrase: &(TextSize, Arc<Phrase>), offset: TextSize) -> Option<(TextSize, &ParsedItem)> {
    let (start, items) = (base + phrase.0, &phrase.1.items);
    let (at, item) = items[..items.partition_point(|(at, _)| start + at <= offset)].last()?;
    Some((start + at, item))
}
