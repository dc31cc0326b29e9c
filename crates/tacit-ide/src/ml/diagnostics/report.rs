//! A diagnostic that holds no position in the file.

use crate::{Diagnostic, Related, Severity, TextRange, TextSize};
use tacit_types::env::Origin;
use tacit_types::lint::Lint;

pub(in crate::ml) struct Report {
    /// Its ranges are relative to the item, and `notes` stand for its related locations.
    pub(in crate::ml) diagnostic: Diagnostic,
    pub(in crate::ml) about: About,
    pub(super) notes: Vec<(Place, String)>,
}

/// What a quick fix starts from. An index is into the item's `Typing`.
pub(in crate::ml) enum About {
    Syntax,
    Problem(usize),
    Insertion(usize),
    Lint(Lint),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Relative to the item.
    Here(TextRange),
    /// The name of a definition. The note is left out if that is not in this file.
    Defined(Origin),
}

impl From<TextRange> for Place {
    fn from(range: TextRange) -> Place {
        Place::Here(range)
    }
}

impl From<Origin> for Place {
    fn from(origin: Origin) -> Place {
        Place::Defined(origin)
    }
}

impl Report {
    pub(super) fn new(severity: Severity, code: &'static str, range: TextRange, message: impl Into<String>) -> Report {
        let (message, related, suspects) = (message.into(), Vec::new(), Vec::new());
        let diagnostic = Diagnostic { severity, code, message, range, related, suspects, unnecessary: false };
        Report { diagnostic, about: About::Syntax, notes: Vec::new() }
    }

    pub(super) fn error(code: &'static str, range: TextRange, message: impl Into<String>) -> Report {
        Report::new(Severity::Error, code, range, message)
    }

    /// Adds a related location, unless it has one there.
    pub(super) fn note(mut self, place: impl Into<Place>, message: impl Into<String>) -> Report {
        let place = place.into();
        if self.notes.iter().all(|(other, _)| *other != place) {
            self.notes.push((place, message.into()));
        }
        self
    }

    /// Adds a line to the message.
    pub(super) fn line(mut self, line: Option<String>) -> Report {
        self.diagnostic.message.extend(line.iter().flat_map(|line| ["\n", line]));
        self
    }

    pub(super) fn faded(mut self) -> Report {
        self.diagnostic.unnecessary = true;
        self
    }

    pub(super) fn at(&self, offset: TextSize, locate: impl Fn(&Place) -> Option<TextRange>) -> Diagnostic {
        let mut diagnostic = self.diagnostic.clone();
        diagnostic.suspects.iter_mut().chain([&mut diagnostic.range]).for_each(|range| *range += offset);
        let related =
            |(place, message): &(Place, String)| Some(Related { range: locate(place)?, message: message.clone() });
        diagnostic.related.extend(self.notes.iter().filter_map(related));
        diagnostic
    }
}
