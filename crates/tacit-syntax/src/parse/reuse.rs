//! What an edit leaves of the last parse.

use super::body::Phrases;
use super::{Body, ParsedItem, Phrase, Run};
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

    /// Where a phrase that now starts at `offset` would have started.
    fn old_start(&self, offset: TextSize) -> Option<TextSize> {
        // A byte-order mark and `#!` mean something only at the very start.
        self.old_offset(offset).filter(|&old| (old == 0.into()) == (offset == 0.into()))
    }

    /// For old text that now lies from `offset` on, and was read up to the old offset `reach`.
    fn is_intact(&self, offset: TextSize, reach: TextSize) -> bool {
        offset >= self.new_end || reach < self.safe_before
    }

    /// The file's old runs that the edit left alone, from the one that now starts at `offset` on.
    pub(super) fn runs_at(self, offset: TextSize) -> impl Iterator<Item = &'a Arc<Run>> {
        let starting_at =
            |old| Some(self.old.runs_from(old)).filter(|runs| runs.first().is_some_and(|run| run.0 == old));
        let runs = self.old_start(offset).and_then(starting_at).unwrap_or_default();
        runs.iter().take_while(move |(start, run)| self.is_intact(offset, start + run.reach)).map(|(_, run)| run)
    }

    /// The old phrases that the edit left alone, from the one that now starts at `offset` to the end of its run.
    pub(super) fn phrases_at(self, offset: TextSize) -> impl Iterator<Item = &'a Arc<Phrase>> {
        let starting_at = |old| self.path(old).find(|(base, phrases)| base + phrases[0].0 == old);
        let (base, phrases) = self.old_start(offset).and_then(starting_at).unwrap_or_default();
        let intact =
            phrases.iter().take_while(move |(start, phrase)| self.is_intact(offset, base + start + phrase.reach));
        intact.map(|(_, phrase)| phrase)
    }

    /// The old item that started where `offset` now is.
    pub(super) fn item_at(self, offset: TextSize) -> Option<&'a ParsedItem> {
        let old = self.old_offset(offset)?;
        self.path(old).find_map(|(base, phrases)| {
            let (start, item) = item_around(base, &phrases[0], old)?;
            (start == old).then_some(item)
        })
    }

    /// Each run around an old offset, outermost first: its start, and its phrases from the one around the offset on.
    fn path(self, old: TextSize) -> impl Iterator<Item = (TextSize, &'a Phrases)> {
        let enter = move |base: TextSize, body: &'a Body| {
            body.rest_of_run(old - base).map(|(start, phrases)| (base + start, phrases))
        };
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
