//! A parsed and lowered document.

use crate::Placed;
use crate::reuse::lower_body;
use std::sync::Arc;
use tacit_syntax::{Parse, SyntaxError, SyntaxNode, TextRange, TextSize};

/// Cheap to clone and to send between threads.
#[derive(Clone)]
pub struct File(Arc<Contents>);

struct Contents {
    parse: Parse,
    items: Vec<Placed>,
    lowered: usize,
}

/// How many items the last parse or edit had to work on, those inside modules included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub parsed: usize,
    pub lowered: usize,
}

impl File {
    pub fn parse(text: &str) -> File {
        File::lower(Parse::new(text), &[])
    }

    /// The file after `old_range` was replaced by `new_len` bytes, giving `new_text`.
    pub fn edit(&self, old_range: TextRange, new_len: TextSize, new_text: &str) -> File {
        File::lower(self.0.parse.edit(old_range, new_len, new_text), self.items())
    }

    fn lower(parse: Parse, old: &[Placed]) -> File {
        let mut lowered = 0;
        let items = lower_body(parse.body(), 0.into(), old, &mut lowered);
        File(Arc::new(Contents { parse, items, lowered }))
    }

    pub fn items(&self) -> &[Placed] {
        &self.0.items
    }

    /// In source order.
    pub fn errors(&self) -> Vec<SyntaxError> {
        self.0.parse.errors()
    }

    /// The lossless tree.
    pub fn syntax(&self) -> SyntaxNode {
        self.0.parse.syntax()
    }

    /// The `(** *)` comment of the definition whose name stands at `name_range`.
    pub fn doc_comment(&self, name_range: TextRange) -> Option<String> {
        tacit_syntax::doc_comment(&self.0.parse, name_range)
    }

    pub fn work(&self) -> Work {
        Work { parsed: self.0.parse.items_parsed(), lowered: self.0.lowered }
    }
}
