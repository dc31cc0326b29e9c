//! Programs with a `$` where the cursor is.

use crate::support::open;
use tacit_ide::{Level, Snapshot, TextRange, TextSize};

pub fn at_cursor(level: Level, text: &str) -> (Snapshot, TextSize) {
    let offset = text.find('$').expect("the text has a cursor");
    (open(level, &text.replacen('$', "", 1)), TextSize::new(offset as u32))
}

pub fn whole(snapshot: &Snapshot) -> TextRange {
    TextRange::up_to(TextSize::of(&**snapshot.text()))
}
