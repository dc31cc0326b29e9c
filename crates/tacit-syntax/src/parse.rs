//! A whole text: its phrases, its errors and its tree.

mod body;
mod item;
mod phrase;
mod reuse;
mod scan;
mod split;

use crate::bridge::MAX_TREE_HEIGHT;
use crate::{SyntaxError, SyntaxKind, SyntaxNode, View};
pub use body::{Body, Run};
pub use item::ParsedItem;
use phrase::{Parser, Phrase};
use reuse::Reuse;
use rowan::{GreenNode, TextRange, TextSize};
use std::sync::OnceLock;

/// No item's tree is higher than this, the modules in it included.
pub const MAX_HEIGHT: u32 = MAX_TREE_HEIGHT;

/// A longer text is not read.
pub const MAX_FILE_BYTES: usize = 32 << 20;

/// The result of parsing any text.
pub struct Parse {
    body: Body,
    /// Put together from the phrases when it is first asked for.
    root: OnceLock<GreenNode>,
    is_too_long: bool,
    items_parsed: usize,
}

impl Parse {
    pub fn new(text: &str) -> Parse {
        Parse::with(text, None)
    }

    /// The parse after `old_range` was replaced by `new_len` bytes, giving `new_text`.
    pub fn edit(&self, old_range: TextRange, new_len: TextSize, new_text: &str) -> Parse {
        Parse::with(new_text, Reuse::new(&self.body, old_range, new_len, new_text))
    }

    fn with(text: &str, reuse: Option<Reuse<'_>>) -> Parse {
        let is_too_long = text.len() > MAX_FILE_BYTES;
        let kinds = typed_arena::Arena::new();
        let mut parser = Parser::new(if is_too_long { "" } else { text }, &kinds, reuse.filter(|_| !is_too_long));
        let body = parser.file();
        Parse { body, root: OnceLock::new(), is_too_long, items_parsed: parser.items.parsed }
    }

    pub fn body(&self) -> &Body {
        &self.body
    }

    /// How many items went through the grammar.
    pub fn items_parsed(&self) -> usize {
        self.items_parsed
    }

    pub fn syntax(&self) -> SyntaxNode {
        let root = self
            .root
            .get_or_init(|| GreenNode::new(SyntaxKind::SourceFile.into(), self.body.elements().collect::<Vec<_>>()));
        SyntaxNode::new_root(root.clone())
    }

    /// The phrases of the file, from the one that holds `offset` on.
    pub(crate) fn phrases_from(&self, offset: TextSize) -> impl Iterator<Item = View<'_>> {
        self.body.phrases_from(offset).map(|(start, phrase)| View::root(&phrase.green, start))
    }

    /// In source order.
    pub fn errors(&self) -> Vec<SyntaxError> {
        if self.is_too_long {
            let message = format!("This file is longer than {} MiB, the most that Tacit reads.", MAX_FILE_BYTES >> 20);
            return vec![SyntaxError::limit(TextRange::default(), message)];
        }
        let (mut errors, mut bodies) = (Vec::new(), vec![(TextSize::from(0), &self.body)]);
        while let Some((base, body)) = bodies.pop() {
            let runs = body.runs.iter().filter(|(_, run)| run.has_errors);
            let phrases =
                runs.flat_map(|(start, run)| run.phrases.iter().map(move |(at, phrase)| (start + at, phrase)));
            for (start, phrase) in phrases.filter(|(_, phrase)| phrase.has_errors) {
                let mut add = |found: &[SyntaxError], start: TextSize| {
                    errors.extend(found.iter().map(|error| error.clone().moved(|range| range + start)));
                };
                add(&phrase.errors, base + start);
                for (at, item) in &phrase.items {
                    add(&item.errors, base + start + at);
                    bodies.extend(item.bodies.iter().map(|(inner, body)| (base + start + at + inner, &**body)));
                }
            }
        }
        errors.sort_by_key(|error| (error.range.start(), error.range.end()));
        errors
    }
}

impl Drop for Parse {
    fn drop(&mut self) {
        // The root goes first, so that the phrases are the last owners of their trees.
        self.root.take();
    }
}
