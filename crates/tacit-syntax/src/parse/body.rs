//! The phrases of a file or a block, in runs. An edit shares the runs that it leaves alone, without a look inside.

use super::ParsedItem;
use super::phrase::{Context, Phrase};
use crate::bridge::GreenElement;
use rowan::TextSize;
use std::sync::Arc;

const MAX_RUN: usize = 64;
/// Fewer new phrases than this join the next run, so that runs do not crumble over many edits.
const MIN_RUN: usize = MAX_RUN / 4;

/// Each with its offset.
pub(super) type Phrases = [(TextSize, Arc<Phrase>)];

/// The inside of a file, a `struct` or a `sig`.
#[derive(Default)]
pub struct Body {
    pub(super) runs: Vec<(TextSize, Arc<Run>)>,
    has_errors: bool,
}

/// Neighbouring phrases, at least one. Offsets count from its start, and each other field sums up its phrases' own.
pub struct Run {
    pub(super) phrases: Box<Phrases>,
    pub(super) len: TextSize,
    pub(super) reach: TextSize,
    pub(super) has_errors: bool,
    pub(super) is_reusable: bool,
    pub(super) before: Context,
    pub(super) after: Context,
}

impl Run {
    fn new(phrases: &Phrases) -> Run {
        let ((start, first), (last_start, last)) = (&phrases[0], &phrases[phrases.len() - 1]);
        Run {
            len: last_start + last.len - start,
            reach: phrases.iter().map(|(at, phrase)| at + phrase.reach - start).max().unwrap_or_default(),
            has_errors: phrases.iter().any(|(_, phrase)| phrase.has_errors),
            is_reusable: phrases.iter().all(|(_, phrase)| phrase.is_reusable),
            before: first.before,
            after: last.after,
            phrases: phrases.iter().map(|(at, phrase)| (at - start, phrase.clone())).collect(),
        }
    }

    /// Each item, with its offset in the run.
    pub fn items(&self) -> impl Iterator<Item = (TextSize, &ParsedItem)> {
        self.phrases.iter().flat_map(|(start, phrase)| phrase.items.iter().map(move |(at, item)| (start + at, item)))
    }
}

impl Body {
    /// Each run, with its offset in the body.
    pub fn runs(&self) -> &[(TextSize, Arc<Run>)] {
        &self.runs
    }

    /// Each item, with its offset in the body.
    pub fn items(&self) -> impl Iterator<Item = (TextSize, &ParsedItem)> {
        self.runs.iter().flat_map(|(start, run)| run.items().map(move |(at, item)| (start + at, item)))
    }

    /// At any depth.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    pub(super) fn len(&self) -> TextSize {
        self.runs.last().map_or(0.into(), |(start, run)| start + run.len)
    }

    /// The runs from the one that holds the offset on, or else the last.
    pub(super) fn runs_from(&self, offset: TextSize) -> &[(TextSize, Arc<Run>)] {
        from(&self.runs, offset)
    }

    /// The start of the run that holds the offset, and its phrases from the one that holds it on.
    pub(super) fn rest_of_run(&self, offset: TextSize) -> Option<(TextSize, &Phrases)> {
        let (start, run) = self.runs_from(offset).first()?;
        Some((*start, from(&run.phrases, offset - start)))
    }

    /// The phrases from the one that holds the offset on, each with its offset in the body.
    pub(super) fn phrases_from(&self, offset: TextSize) -> impl Iterator<Item = (TextSize, &Phrase)> {
        self.runs_from(offset).iter().flat_map(move |(start, run)| {
            let phrases = from(&run.phrases, offset.checked_sub(*start).unwrap_or_default());
            phrases.iter().map(move |(at, phrase)| (start + at, &**phrase))
        })
    }

    pub(super) fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.phrases_from(0.into()).map(|(_, phrase)| phrase)
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = GreenElement> {
        self.phrases().map(|phrase| phrase.green.clone().into())
    }
}

fn from<T>(parts: &[(TextSize, T)], offset: TextSize) -> &[(TextSize, T)] {
    &parts[parts.partition_point(|(start, _)| *start <= offset).saturating_sub(1)..]
}

#[derive(Default)]
pub(super) struct BodyBuilder {
    runs: Vec<(TextSize, Arc<Run>)>,
    /// Not yet in a run. Offsets count from the body's start.
    pub(super) loose: Vec<(TextSize, Arc<Phrase>)>,
}

impl BodyBuilder {
    pub(super) fn takes_a_run(&self) -> bool {
        self.loose.is_empty() || self.loose.len() >= MIN_RUN
    }

    pub(super) fn push_run(&mut self, offset: TextSize, run: Arc<Run>) {
        self.close_run();
        self.runs.push((offset, run));
    }

    pub(super) fn close_run(&mut self) {
        if !self.loose.is_empty() {
            let size = self.loose.len().div_ceil(self.loose.len().div_ceil(MAX_RUN));
            self.runs.extend(self.loose.chunks(size).map(|phrases| (phrases[0].0, Arc::new(Run::new(phrases)))));
            self.loose.clear();
        }
    }

    pub(super) fn finish(mut self) -> Body {
        self.close_run();
        Body { has_errors: self.runs.iter().any(|(_, run)| run.has_errors), runs: self.runs }
    }
}
