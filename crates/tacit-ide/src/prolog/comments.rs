//! The comments that stand right above a clause.

use super::PrologSnapshot;
use crate::{TextRange, TextSize};
use tacit_prolog::syntax::Kind;
use tacit_prolog::{Placed, PredicateId};

/// Starts the comment in which a predicate's types are written out.
pub(super) const TYPES_COMMENT: &str = "% types: ";

fn line_ends(blank: &str) -> usize {
    blank.matches('\n').count().max(blank.matches('\r').count())
}

impl PrologSnapshot {
    /// Nearest first. A comment that ends the line of the clause before is not among them.
    pub(super) fn comments_above(&self, clause: &Placed) -> Vec<TextRange> {
        let Some((first, start)) = self.token_at(clause.range_in_file().start()) else { return Vec::new() };
        let before = std::iter::successors(first.prev_token(), |token| token.prev_token());
        let attached = before.take_while(|token| match token.kind() {
            Kind::Whitespace => line_ends(token.text()) < 2,
            kind => kind == Kind::Comment,
        });
        let comments = attached.filter(|token| token.kind() == Kind::Comment).map(|token| token.text_range() + start);
        comments.filter(|comment| self.indent_at(comment.start()).is_some()).collect()
    }

    /// What precedes the offset on its line, if that is all blank.
    pub(super) fn indent_at(&self, offset: TextSize) -> Option<&str> {
        let before = &self.text[..offset.into()];
        let earlier = before.trim_end_matches([' ', '\t']);
        (earlier.trim_start_matches('\u{feff}').is_empty() || earlier.ends_with(['\n', '\r']))
            .then(|| &before[earlier.len()..])
    }

    /// The file's own way to end a line.
    pub(super) fn line_end(&self) -> &'static str {
        match self.text.find(['\n', '\r']).map(|at| &self.text[at..]) {
            Some(end) if end.starts_with("\r\n") => "\r\n",
            Some(end) if end.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// The text of the comments above a predicate's first clause.
    pub(super) fn documentation(&self, id: PredicateId) -> Option<String> {
        let comments = self.comments_above(self.program().clauses_of(id).next()?);
        let comments =
            comments.iter().rev().map(|&range| self.source(range)).filter(|text| !text.starts_with(TYPES_COMMENT));
        let lines = comments.flat_map(|text| text.trim_end_matches("*/").split(['\n', '\r']));
        let lines = lines.map(|line| line.trim_start_matches([' ', '\t', '%', '!', '/', '*']).trim_end());
        let lines: Vec<&str> = lines.filter(|line| line.chars().any(char::is_alphanumeric)).take(40).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }
}
