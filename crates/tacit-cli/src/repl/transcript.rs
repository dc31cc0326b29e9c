//! The phrases entered so far, as one program that only grows, so that a place in it stays good.

use crate::source::Source;
use tacit_ide::{Diagnostic, Level, LevelChoice, TextRange, TextSize};

/// Every phrase has room on both sides for these, which hide its names if it fails while running. It cannot just be
/// removed, because it may already have fixed the type of an earlier reference, or stored a function in one.
const HIDE: [&str; 2] = ["module _ = struct\n", "\nend"];

#[derive(Default)]
pub struct Transcript {
    pub text: String,
    /// Each one's name and range.
    phrases: Vec<(String, TextRange)>,
}

impl Transcript {
    pub fn push(&mut self, name: &str, phrase: &str) {
        let from = TextSize::of(&self.text);
        let [before, after] = HIDE.map(|words| words.replace(|c| c != '\n', " "));
        self.phrases.push((name.into(), TextRange::at(from + TextSize::of(&before), TextSize::of(phrase))));
        self.text.extend([&before, phrase, &after, ";;\n"]);
    }

    pub fn remove_last(&mut self) {
        if let Some((_, range)) = self.phrases.pop() {
            self.text.truncate(usize::from(range.start()) - HIDE[0].len());
        }
    }

    pub fn hide_last(&mut self) {
        if let Some(&(_, range)) = self.phrases.last() {
            let (start, end) = (usize::from(range.start()), usize::from(range.end()));
            self.text.replace_range(start - HIDE[0].len()..start, HIDE[0]);
            self.text.replace_range(end..end + HIDE[1].len(), HIDE[1]);
        }
    }

    pub fn blank_last(&mut self) {
        let len = self.text.len();
        self.remove_last();
        self.text.extend(std::iter::repeat_n(' ', len - self.text.len()));
    }

    pub fn last_start(&self) -> TextSize {
        self.phrases.last().map(|(_, range)| range.start()).unwrap_or_default()
    }

    /// Draws the diagnostic within its own phrase.
    pub fn report(&self, mut diagnostic: Diagnostic) {
        let found = self.phrases.iter().rfind(|(_, range)| range.start() <= diagnostic.range.start());
        let Some((name, phrase)) = found.or(self.phrases.first()) else { return };
        let within = |offset: TextSize| offset.clamp(phrase.start(), phrase.end()) - phrase.start();
        diagnostic.related.retain(|related| phrase.contains_range(related.range));
        diagnostic.suspects.retain(|&suspect| phrase.contains_range(suspect));
        let related = diagnostic.related.iter_mut().map(|related| &mut related.range);
        for range in related.chain(&mut diagnostic.suspects).chain([&mut diagnostic.range]) {
            *range = TextRange::new(within(range.start()), within(range.end()));
        }
        Source::new(name.clone(), self.text[*phrase].into(), LevelChoice::Default(Level::Plain)).report([&diagnostic]);
    }
}
