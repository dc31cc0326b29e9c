//! At each level, an edited document looks like a fresh one, and every feature answers.
#![no_main]

use std::sync::atomic::AtomicBool;
use tacit_fuzz::Input;
use tacit_ide::{Level, LevelChoice, Snapshot, TextRange, TextSize, TraceTarget};

fn ask_everything(snapshot: &Snapshot, input: &mut Input) {
    let (offset, whole) = (input.offset(), TextRange::up_to(TextSize::of(&input.text)));
    match input.pick(&[0, 1, 2, 3]) {
        0 => {
            snapshot.hover(offset).into_iter().for_each(|hover| input.check_range(hover.range));
            snapshot.selection_ranges(offset).into_iter().for_each(|range| input.check_range(range));
            drop((snapshot.completions(offset), snapshot.signature_help(offset), snapshot.definition(offset)));
            drop((snapshot.references(offset), snapshot.prepare_rename(offset), snapshot.rename(offset, "x")));
        }
        1 => {
            let range = input.pick(&[whole, TextRange::empty(offset)]);
            let actions = snapshot.actions(range);
            actions.iter().flat_map(|action| &action.edits).for_each(|edit| input.check_range(edit.range));
        }
        2 => drop((snapshot.symbols(), snapshot.semantic_tokens(whole), snapshot.folds(), snapshot.inlay_hints(whole))),
        _ => drop((snapshot.elaborate(), snapshot.annotate(), snapshot.trace(TraceTarget::Offset(offset)))),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input::new(bytes);
    let level = match input.text.contains(":-") {
        true => Level::Prolog,
        false => input.pick(&[Level::Plain, Level::Coerce, Level::Partial]),
    };
    let choice = LevelChoice::Default(level);
    let fresh = Snapshot::new(input.text.as_str(), choice);
    let diagnostics = fresh.diagnostics();
    for diagnostic in &diagnostics {
        assert_ne!(diagnostic.code, "internal");
        input.check_range(diagnostic.range);
        diagnostic.related.iter().for_each(|related| input.check_range(related.range));
    }

    let (_, rest) = input.cut();
    let before = Snapshot::new(rest.as_str(), choice);
    before.diagnostics();
    let edited = before.update(fresh.text().clone(), choice, &AtomicBool::new(false)).expect("it is not cancelled");
    assert_eq!(edited.diagnostics(), diagnostics, "at {level:?}, after {rest:?}");
    assert_eq!(edited.definitions(), fresh.definitions(), "at {level:?}, after {rest:?}");
    ask_everything(&edited, &mut input);
});
