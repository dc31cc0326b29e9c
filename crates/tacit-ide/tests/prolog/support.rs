//! What the tests share.

use tacit_ide::{Level, LevelChoice, Snapshot, TextRange, TextSize};

pub const PROLOG: LevelChoice = LevelChoice::Default(Level::Prolog);
pub const LESSON: &str = include_str!("../../../../examples/prolog.pl");

pub const LISTS: &str = "% Joins two lists.
app([], K, K).
app([X|L], M, [X|N]) :- app(L, M, N).
";

pub fn open(text: &str) -> Snapshot {
    Snapshot::new(text, PROLOG)
}

pub fn at_cursor(source: &str) -> (Snapshot, TextSize) {
    let (before, after) = source.split_once("$0").expect("a cursor");
    (open(&format!("{before}{after}")), TextSize::of(before))
}

pub fn whole(snapshot: &Snapshot) -> TextRange {
    TextRange::up_to(TextSize::of(&**snapshot.text()))
}
