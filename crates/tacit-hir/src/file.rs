//! A parsed and lowered document.

use crate::Placed;
use std::sync::Arc;
use tacit_syntax::{SyntaxError, TextRange, TextSize};

/// Cheap to clone and to send between threads.
#[derive(Clone)]
pub struct File {
    items: Arc<[Placed]>,
}

/// How many items the last parse or edit had to work on, those inside modules included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub parsed: usize,
    pub lowered: usize,
}

impl File {
    pub fn parse(_text: &str) -> File {
        File { items: Arc::new([]) }
    }

    /// The file after `old_range` was replaced by `new_len` bytes, giving `new_text`.
    pub fn edit(&self, _old_range: TextRange, _new_len: TextSize, new_text: &str) -> File {
        File::parse(new_text)
    }

    pub fn items(&self) -> &[Placed] {
        &self.items
    }

    /// In source order.
    pub fn errors(&self) -> Vec<SyntaxError> {
        Vec::new()
    }

    /// The `(** *)` comment of the definition whose name stands at `name_range`.
    pub fn doc_comment(&self, _name_range: TextRange) -> Option<String> {
        None
    }

    pub fn work(&self) -> Work {
        Work::default()
    }
}
