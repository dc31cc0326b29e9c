//! A first analysis as two jobs that overlap: one parses ever more of the text, and the other checks what is parsed.
//! Each stage is an edit that appends text, so the result is that of one pass.

use super::{MlSnapshot, diagnostics, level};
use crate::{LevelChoice, TextRange, TextSize};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};
use tacit_hir::File;

const MAX_STAGES: usize = 24;
const MIN_STAGE_BYTES: usize = 16 << 10;

/// None for a text that is too short to gain by it. The second job waits for the first.
pub(crate) fn jobs(text: Arc<str>, choice: LevelChoice) -> Option<(impl FnOnce() + Send, impl FnOnce() -> MlSnapshot)> {
    let ends = stage_ends(&text);
    let (stages, (sender, receiver), whole) = (ends.len(), mpsc::channel(), text.clone());
    let parse = move || {
        let (mut file, mut start) = (File::parse(""), 0);
        for end in ends {
            let (at, added) = (TextSize::of(&whole[..start]), TextSize::of(&whole[start..end]));
            (file, start) = (file.edit(TextRange::empty(at), added, &whole[..end]), end);
            let _ = sender.send(file.clone());
        }
    };
    let check = move || {
        let mut snapshot = MlSnapshot::new("".into(), choice);
        for _ in 0..stages {
            let file: File = receiver.recv().expect("the parsing job sends every stage");
            let analysis = snapshot.analysis.update(&file, level::choose(&file, choice), &AtomicBool::new(false));
            snapshot = MlSnapshot::of(text.clone(), file, analysis.expect("nothing cancels it"));
            // Wording and lints are kept with each item, so they too can overlap with parsing.
            diagnostics::word_all(&snapshot);
        }
        snapshot
    };
    (stages > 2).then_some((parse, check))
}

/// Where a top-level definition probably starts, and the text's end. A wrong guess only costs time.
fn stage_ends(text: &str) -> Vec<usize> {
    let step = MIN_STAGE_BYTES.max(text.len() / MAX_STAGES);
    let next =
        |&end: &usize| Some(end + step + 1 + memchr::memmem::find(text.as_bytes().get(end + step..)?, b"\nlet ")?);
    std::iter::successors(Some(0), next).skip(1).chain([text.len()]).collect()
}
