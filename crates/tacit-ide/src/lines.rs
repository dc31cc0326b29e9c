//! Lines and columns. A line ends with LF, CRLF or a lone CR.

use std::cell::Cell;
use std::ops::Range;
use tacit_syntax::TextSize;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
    Byte,
    Utf16,
    Char,
}

impl ColumnUnit {
    pub fn measure(self, text: &str) -> usize {
        match self {
            ColumnUnit::Byte => text.len(),
            _ if text.is_ascii() => text.len(),
            ColumnUnit::Utf16 => text.encode_utf16().count(),
            ColumnUnit::Char => text.chars().count(),
        }
    }

    /// The bytes in the first `columns` of `line`. A column inside a character means that character's start.
    fn prefix_len(self, line: &str, columns: usize) -> usize {
        let head = &line[..line.floor_char_boundary(columns)];
        if self == ColumnUnit::Byte || head.is_ascii() && (head.len() == columns || head.len() == line.len()) {
            return head.len();
        }
        let mut passed = 0;
        let reaches = |&(_, c): &(usize, char)| {
            passed += if self == ColumnUnit::Utf16 { c.len_utf16() } else { 1 };
            passed > columns
        };
        line.char_indices().find(reaches).map_or(line.len(), |(at, _)| at)
    }
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

/// Where each line of a text starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex(Vec<u32>);

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        LineIndex(std::iter::once(0).chain(starts_after_breaks(text, 0..text.len())).collect())
    }

    /// Follows an edit that put `inserted` bytes in place of `replaced`, and so made `text`.
    pub fn edit(&mut self, text: &str, replaced: Range<usize>, inserted: usize) {
        // The byte before the edit is read again, since the edit may split or join a CRLF.
        let from = replaced.start.saturating_sub(1);
        let first = self.0.partition_point(|&start| start as usize <= from);
        let kept = self.0.partition_point(|&start| start as usize <= replaced.end);
        let shift = (inserted as u32).wrapping_sub(replaced.len() as u32);
        self.0[kept..].iter_mut().for_each(|start| *start = start.wrapping_add(shift));
        self.0.splice(first..kept, starts_after_breaks(text, from..replaced.start + inserted));
    }

    pub fn locator<'a>(&'a self, text: &'a str, unit: ColumnUnit) -> Locator<'a> {
        Locator { text, starts: &self.0, unit, last: Cell::default() }
    }
}

fn starts_after_breaks(text: &str, within: Range<usize>) -> impl Iterator<Item = u32> {
    let (bytes, from) = (text.as_bytes(), within.start);
    memchr::memchr2_iter(b'\n', b'\r', &bytes[within])
        .map(move |at| from + at)
        .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
        .map(|at| at as u32 + 1)
}

/// Converts between offsets and places. What lies outside the text or the line is clamped.
pub struct Locator<'a> {
    text: &'a str,
    starts: &'a [u32],
    unit: ColumnUnit,
    /// Counting on from the last answer keeps many places on one very long line linear.
    last: Cell<(usize, LineColumn)>,
}

impl<'a> Locator<'a> {
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The bytes of a line, without its line end.
    pub fn line(&self, line: u32) -> Range<usize> {
        let start_of = |line: usize| self.starts.get(line).map_or(self.text.len(), |&start| start as usize);
        let (start, end) = (start_of(line as usize), start_of((line as usize).saturating_add(1)));
        start..start + self.text[start..end].trim_end_matches(['\n', '\r']).len()
    }

    pub fn offset(&self, place: LineColumn) -> TextSize {
        let line = self.line(place.line);
        TextSize::new((line.start + self.unit.prefix_len(&self.text[line], place.column as usize)) as u32)
    }

    pub fn place(&self, offset: TextSize) -> LineColumn {
        let mut offset = self.text.floor_char_boundary(offset.into());
        if self.text[offset..].starts_with('\n') && self.text[..offset].ends_with('\r') {
            offset -= 1;
        }
        let (known, LineColumn { line, column }) = self.last.get();
        let width = |from: usize, to: usize| self.unit.measure(&self.text[from..to]) as u32;
        let reached = |start: &u32| *start as usize <= offset;
        let on_known_line =
            reached(&self.starts[line as usize]) && !self.starts.get(line as usize + 1).is_some_and(reached);
        let place = if !on_known_line {
            let line = self.starts.partition_point(reached) - 1;
            LineColumn { line: line as u32, column: width(self.starts[line] as usize, offset) }
        } else if known <= offset {
            LineColumn { line, column: column + width(known, offset) }
        } else {
            LineColumn { line, column: column - width(offset, known) }
        };
        self.last.set((offset, place));
        place
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(line: u32, column: u32) -> LineColumn {
        LineColumn { line, column }
    }

    #[test]
    fn columns_count_in_each_unit() {
        let text = "a\r\n\"é😀\" x\rb\n";
        let (index, x) = (LineIndex::new(text), TextSize::new(text.find('x').unwrap() as u32));
        for (unit, column) in [(ColumnUnit::Byte, 9), (ColumnUnit::Utf16, 6), (ColumnUnit::Char, 5)] {
            let locator = index.locator(text, unit);
            assert_eq!(locator.place(x), at(1, column));
            assert_eq!(locator.place(TextSize::new(4)), at(1, 1));
            assert_eq!(locator.offset(at(1, column)), x);
            assert_eq!(locator.place(x + TextSize::new(2)), at(2, 0));
        }
    }

    #[test]
    fn what_is_out_of_bounds_is_clamped() {
        let text = "😀\r\nb";
        let index = LineIndex::new(text);
        let locator = index.locator(text, ColumnUnit::Utf16);
        let offsets = [at(0, 1), at(0, 99), at(1, u32::MAX), at(u32::MAX, 0)].map(|at| u32::from(locator.offset(at)));
        assert_eq!(offsets, [0, 4, 7, 7]);
        assert_eq!([2, 5, 99].map(|offset| locator.place(offset.into())), [at(0, 0), at(0, 2), at(1, 1)]);
    }

    #[test]
    fn an_edited_index_equals_a_fresh_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut text, mut index) = (String::new(), LineIndex::new(""));
        for _ in 0..5000 {
            let start = random.usize(..=text.len());
            let replaced = start..text.len().min(start + random.usize(..5));
            let inserted: String = (0..random.usize(..4)).map(|_| ['a', '\r', '\n'][random.usize(..3)]).collect();
            text.replace_range(replaced.clone(), &inserted);
            index.edit(&text, replaced, inserted.len());
            assert_eq!(index, LineIndex::new(&text), "{text:?}");
        }
    }
}
