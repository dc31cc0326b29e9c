//! The definition's text, cut wherever a step's range starts or ends, so that each range is a run of pieces.

use super::escape;
use crate::{TextRange, TextSize, Trace, one_line};
use std::ops::Range;

const EXCERPT_LENGTH: usize = 36;

pub(super) struct Source<'a> {
    text: &'a str,
    /// Sorted, from the start to the end of what is shown.
    cuts: Vec<usize>,
}

impl<'a> Source<'a> {
    pub(super) fn new(trace: &Trace, text: &'a str) -> Self {
        let shown = trace.range;
        let ranges = trace.steps.iter().filter_map(|step| step.range?.intersect(shown)).chain([shown]);
        let mut cuts: Vec<usize> =
            ranges.flat_map(|range| [range.start(), range.end()]).map(|offset| boundary(text, offset)).collect();
        cuts.sort_unstable();
        cuts.dedup();
        // With the first line's indentation, the lines of a nested definition stay aligned.
        let before = text[..cuts[0]].trim_end_matches([' ', '\t']);
        if before.len() < cuts[0] && (before.is_empty() || before.ends_with('\n')) {
            cuts.insert(0, before.len());
        }
        Source { text, cuts }
    }

    pub(super) fn html(&self) -> String {
        let piece = |cut: &[usize]| escape(&self.text[cut[0]..cut[1]].replace('\r', ""));
        self.cuts.windows(2).map(|cut| format!("<span>{}</span>", piece(cut))).collect()
    }

    pub(super) fn pieces(&self, range: TextRange) -> Range<usize> {
        let piece = |offset| self.cuts.partition_point(|&cut| cut < boundary(self.text, offset));
        let count = self.cuts.len() - 1;
        piece(range.start()).min(count)..piece(range.end()).min(count)
    }

    /// The start of the range's text, on one line.
    pub(super) fn excerpt(&self, range: TextRange) -> String {
        let text = &self.text[boundary(self.text, range.start())..boundary(self.text, range.end())];
        one_line(text, EXCERPT_LENGTH)
    }
}

fn boundary(text: &str, offset: TextSize) -> usize {
    text.floor_char_boundary(offset.into())
}
