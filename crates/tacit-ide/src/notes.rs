//! The further places that a diagnostic points at.

use crate::{Diagnostic, TextRange};

impl Diagnostic {
    /// The related locations, then each suspect that is not one of them.
    pub fn notes(&self) -> impl Iterator<Item = (TextRange, &str)> {
        let unmentioned =
            self.suspects.iter().filter(|&&suspect| self.related.iter().all(|note| note.range != suspect));
        let related = self.related.iter().map(|note| (note.range, note.message.as_str()));
        related.chain(unmentioned.map(|&suspect| (suspect, "The mistake may be here instead.")))
    }
}
