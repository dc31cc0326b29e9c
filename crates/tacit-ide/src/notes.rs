//! The further places that a diagnostic points at.

use crate::{Diagnostic, TextRange, one_line};
use std::borrow::Cow;

const MAX_QUOTED_CHARS: usize = 32;

impl Diagnostic {
    /// The related locations, then each suspect that is not one of them. `text` is the document's.
    pub fn notes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (TextRange, Cow<'a, str>)> {
        let unmentioned =
            self.suspects.iter().filter(|&&suspect| self.related.iter().all(|note| note.range != suspect));
        let doubt =
            |range: TextRange| format!("The mistake may be `{}` instead.", one_line(&text[range], MAX_QUOTED_CHARS));
        let related = self.related.iter().map(|note| (note.range, note.message.as_str().into()));
        related.chain(unmentioned.map(move |&suspect| (suspect, doubt(suspect).into())))
    }
}
