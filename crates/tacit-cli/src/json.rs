//! What the JSON formats share.

use serde::Serialize;
use tacit_ide::{Locator, TextRange};

#[derive(Serialize)]
pub struct Range {
    start: Place,
    end: Place,
}

/// Both count from 1.
#[derive(Serialize)]
struct Place {
    line: u32,
    column: u32,
}

pub fn range(locator: &Locator, range: TextRange) -> Range {
    let [start, end] = [range.start(), range.end()].map(|offset| {
        let place = locator.place(offset);
        Place { line: place.line + 1, column: place.column + 1 }
    });
    Range { start, end }
}

pub fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string") + "\n"
}
