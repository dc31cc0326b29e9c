//! A text with its analysis. In the REPL the text grows, and only the new part is checked.

use std::sync::atomic::AtomicBool;
use tacit_hir::{File, TextRange, TextSize};
use tacit_types::{Analysis, Level, Settings};

pub(crate) struct Document {
    text: String,
    file: File,
    pub analysis: Analysis,
}

impl Document {
    pub fn new(previous: Option<Document>, text: &str, level: Level) -> Document {
        let settings = Settings { blame: false, ..level.into() };
        let file = previous.as_ref().map_or_else(
            || File::parse(text),
            |previous| {
                let same = previous.text.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
                let same = TextSize::new(text.floor_char_boundary(same) as u32);
                previous.file.edit(TextRange::new(same, TextSize::of(&previous.text)), TextSize::of(text) - same, text)
            },
        );
        let updated = previous.and_then(|previous| previous.analysis.update(&file, settings, &AtomicBool::new(false)));
        Document { text: text.into(), analysis: updated.unwrap_or_else(|| Analysis::new(&file, settings)), file }
    }

    pub fn first_error(&self) -> Option<TextRange> {
        let in_items = self.analysis.all_items().find_map(|item| {
            let unsupported = item.item.unsupported.first().map(|found| found.range + item.offset);
            unsupported.or(item.typing.problems.first().map(|problem| item.range(problem.node)))
        });
        self.file.errors().first().map(|error| error.range).or(in_items)
    }
}
