//! Every request at every offset, of sound, broken and very deep programs.

use crate::cursor::whole;
use crate::support::{errors, open};
use tacit_ide::{Level, Location, Snapshot, TextEdit, TextRange, TextSize, TraceTarget, apply_edits};

fn syntax_errors(snapshot: &Snapshot) -> usize {
    errors(snapshot).iter().filter(|(code, _)| *code == "syntax").count()
}

fn ask_about_all(snapshot: &Snapshot) {
    let text = snapshot.text();
    assert!(snapshot.inlay_hints(whole(snapshot)).iter().all(|hint| text.is_char_boundary(hint.offset.into())));
    let tokens = snapshot.semantic_tokens(whole(snapshot));
    assert!(tokens.windows(2).all(|pair| pair[0].range.end() <= pair[1].range.start()), "{text}");
    assert!(
        snapshot.symbols().iter().all(|symbol| !symbol.name.is_empty() && whole(snapshot).contains_range(symbol.range))
    );
    snapshot.annotate().unwrap();
}

fn ask_at(snapshot: &Snapshot, offset: TextSize) {
    let (text, is_sound) = (snapshot.text(), errors(snapshot).is_empty());
    let after = |edits: &[TextEdit]| open(snapshot.level(), &apply_edits(text, edits));
    assert!(snapshot.hover(offset).is_none_or(
        |hover| hover.range.contains(offset) && text.get(std::ops::Range::<usize>::from(hover.range)).is_some()
    ));
    assert!(snapshot.completions(offset).iter().all(|found| found.edit.range.end() == offset));
    assert!(snapshot.signature_help(offset).is_none_or(|help| help.active < Some(help.parameters.len())));
    snapshot.inlay_hints(TextRange::empty(offset));
    let references = snapshot.references(offset);
    if let Some(Location::Document(range)) = snapshot.definition(offset) {
        assert!(references.iter().any(|found| found.range == range), "at {offset:?} of\n{text}");
    }
    if let Ok(trace) = snapshot.trace(TraceTarget::Offset(offset)) {
        assert!(!is_sound || trace.steps.iter().all(|step| !step.failed), "at {offset:?} of\n{text}");
    }
    let rewrites = snapshot
        .actions(TextRange::empty(offset))
        .into_iter()
        .filter(|action| action.kind == tacit_ide::ActionKind::Rewrite);
    let renames = ["fresh", "Fresh", "x", "A"].into_iter().filter_map(|name| snapshot.rename(offset, name).ok());
    for edits in rewrites.map(|action| action.edits).chain(renames) {
        let edited = after(&edits);
        assert!(!is_sound || errors(&edited).is_empty(), "{:?} after {edits:?} in\n{text}", errors(&edited));
        assert!(syntax_errors(snapshot) > 0 || syntax_errors(&edited) == 0, "after {edits:?} in\n{text}");
    }
}

pub fn sweep(level: Level, text: &str, stride: usize) {
    let snapshot = open(level, text);
    ask_about_all(&snapshot);
    (0..text.len() + 2).step_by(stride).for_each(|offset| ask_at(&snapshot, TextSize::new(offset as u32)));
}

const SAMPLE: &str = "(** é😀 *)\r\ntype 'a t = A | B of { mutable v : 'a }\nmodule M : sig val f : ?o:int -> l:'a -> unit -> int end = struct\n let f ?(o = -1) ~l () = o end\nlet rec g x = match x with B { v } -> M.(f ~l:v ()) | y -> g y\nlet s = \"é\", 'c'";

#[test]
fn every_offset_of_a_sample() {
    sweep(Level::Plain, SAMPLE, 1);
}

#[test]
fn the_end_of_every_prefix_of_a_sample() {
    for (end, _) in SAMPLE.char_indices() {
        let snapshot = open(Level::Coerce, &SAMPLE[..end]);
        ask_about_all(&snapshot);
        (end.saturating_sub(1)..=end).for_each(|offset| ask_at(&snapshot, TextSize::new(offset as u32)));
    }
}

#[test]
fn generated_programs_and_their_mutations() {
    for seed in 0..3 {
        sweep(Level::Plain, &program_generator::plain(seed), 151);
        sweep(Level::Coerce, &program_generator::mutate(&program_generator::coerce(seed), seed), 151);
    }
}

#[test]
fn the_deepest_programs() {
    let nest =
        |open: &str, middle: &str, close: &str, depth| format!("{}{middle}{}", open.repeat(depth), close.repeat(depth));
    let texts = [
        format!("let f x = {}", nest("x + ", "x", "", 3000)),
        format!("let f {} = x", nest("[", "x", "]", 400)),
        format!("let f = {}", nest("fun x -> ", "x", "", 400)),
        nest("module M = struct ", "let x = 1", " end", 200),
        format!("let d x = (x, x)\nlet r y = ignore ({})", nest("d (", "y", ")", 40)),
    ];
    for text in texts {
        sweep(Level::Plain, &text, text.len() / 2 + 1);
    }
}
