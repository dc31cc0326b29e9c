//! A whole file as a row of chunks, of which an edit parses only those that it can have changed.

use super::Chunk;
use super::dialect::Dialect;
use crate::problem::{Code, Problem};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tacit_syntax::{TextRange, TextSize};

const LARGEST_FILE: usize = 32 << 20;
const MOST_CLAUSES: usize = 500_000;

#[derive(Clone)]
pub struct Item {
    pub start: TextSize,
    pub chunk: Arc<Chunk>,
    /// The history of the dialect at its start.
    history: u64,
    /// What it asks of that dialect.
    reading: u64,
}

impl Item {
    pub fn range(&self) -> TextRange {
        TextRange::at(self.start, self.chunk.len())
    }
}

#[derive(Default)]
pub struct Document {
    items: Vec<Item>,
    /// Why the text after the last item was not read.
    limit: Option<Problem>,
    /// How many chunks were parsed for this version.
    pub(crate) parsed: usize,
}

impl Document {
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items that overlap or touch the range.
    pub fn items_in(&self, range: TextRange) -> &[Item] {
        let first = self.items.partition_point(|item| item.range().end() < range.start());
        &self.items[first..self.items.partition_point(|item| item.start <= range.end())]
    }

    /// The document of `text`, in which `new_len` bytes stand where `old_range` stood in this one.
    pub fn update(&self, text: &str, old_range: TextRange, new_len: TextSize, cancel: &AtomicBool) -> Option<Self> {
        if text.len() > LARGEST_FILE {
            let message = format!("This file is larger than {} MiB, so it is not checked.", LARGEST_FILE >> 20);
            let limit = Some(Problem::new(Code::Limit, TextRange::default(), message));
            return Some(Document { limit, ..Document::default() });
        }
        let mut untouched = self.items.iter().filter_map(|item| {
            if item.range().end() < old_range.start() && !item.chunk.looks_ahead {
                return Some((item.start, item));
            }
            (item.start >= old_range.end()).then(|| (item.start - old_range.len() + new_len, item))
        });
        let mut candidate = untouched.next();
        let mut document = Document { items: Vec::with_capacity(self.items.len() + 1), ..Document::default() };
        let (mut dialect, mut start, mut clauses) = (Dialect::default(), TextSize::from(0), 0);
        while usize::from(start) < text.len() {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            if clauses >= MOST_CLAUSES {
                let message = format!("This file has more than {MOST_CLAUSES} clauses. The rest is not checked.");
                document.limit = Some(Problem::new(Code::Limit, TextRange::empty(start), message));
                break;
            }
            while candidate.is_some_and(|(moved_to, _)| moved_to < start) {
                candidate = untouched.next();
            }
            let rest = &text[start.into()..];
            let reading = |chunk: &Chunk| chunk.reading(&rest[..chunk.len().into()], &dialect);
            let reusable = candidate.filter(|&(moved_to, old)| {
                moved_to == start && (old.history == dialect.history || old.reading == reading(&old.chunk))
            });
            let item = match reusable {
                Some((_, old)) => Item { start, history: dialect.history, ..old.clone() },
                None => {
                    document.parsed += 1;
                    let chunk = Chunk::parse(rest, &dialect);
                    Item { start, history: dialect.history, reading: reading(&chunk), chunk: Arc::new(chunk) }
                }
            };
            for effect in item.chunk.clauses.iter().flat_map(|clause| &clause.effects) {
                dialect.apply(effect);
            }
            start = item.range().end();
            clauses += item.chunk.clauses.len();
            document.items.push(item);
        }
        Some(document)
    }

    /// How many clauses do not read.
    pub fn problem_count(&self) -> usize {
        self.items.iter().map(|item| item.chunk.problems.len()).sum()
    }

    pub(crate) fn problems(&self) -> impl Iterator<Item = Problem> {
        let in_items = self.items.iter().flat_map(|item| item.chunk.problems.iter().map(|p| p.shifted(item.start)));
        in_items.chain(self.limit.clone())
    }
}
