use crate::support::{PROLOG, open, whole};
use std::sync::atomic::AtomicBool;
use tacit_ide::{Level, LevelChoice, Snapshot, TextRange, TextSize, TraceTarget, apply_edits};

const TEXT: &str = "type. n(0). n(s(X)) :- n(X). end.\r\n% é😀\n:- dynamic d/1.\n\
    p([É|T], \"😀\") :- \\+ d(É), maplist([Y]>>n(Y), T) ; q(_{a: -1}.a).\ng, [x] --> 'a b', {p(_, _)}.\nm:h(Z) => Z = `c`.\n?- p(A, B).";

/// Asks everything at one offset, and checks that each range is a piece of the text.
fn ask_everything(snapshot: &Snapshot, offset: TextSize) {
    let (text, here) = (snapshot.text(), TextRange::empty(offset));
    let mut ranges = snapshot.selection_ranges(offset);
    ranges.extend(
        snapshot.hover(offset).map(|hover| hover.range).inspect(|range| assert!(range.contains_inclusive(offset))),
    );
    ranges.extend(snapshot.references(offset).iter().map(|found| found.range));
    ranges.extend(snapshot.completions(offset).first().map(|found| found.edit.range));
    ranges.extend(snapshot.prepare_rename(offset));
    ranges.extend(snapshot.trace(TraceTarget::Offset(offset)).map(|trace| trace.range));
    _ = (snapshot.definition(offset), snapshot.signature_help(offset));
    let renames = ["New", "new"].map(|name| snapshot.rename(offset, name).unwrap_or_default());
    for edits in snapshot.actions(here).into_iter().map(|action| action.edits).chain(renames) {
        apply_edits(text, &edits);
    }
    assert!(ranges.iter().all(|&range| text.get(std::ops::Range::from(range)).is_some()), "{text}");
}

fn ask_of_the_file(snapshot: &Snapshot) {
    let mut ranges: Vec<TextRange> =
        snapshot.semantic_tokens(whole(snapshot)).iter().map(|token| token.range).collect();
    assert!(ranges.windows(2).all(|pair| pair[0].end() <= pair[1].start()), "{}", snapshot.text());
    assert!(
        snapshot.symbols().iter().all(|symbol| symbol.range.contains_range(symbol.name_range)),
        "{}",
        snapshot.text()
    );
    ranges.extend(snapshot.diagnostics().iter().map(|found| found.range));
    ranges.extend(snapshot.folds().iter().map(|fold| fold.range));
    ranges.extend(snapshot.inlay_hints(whole(snapshot)).iter().map(|hint| TextRange::empty(hint.offset)));
    assert!(ranges.iter().all(|&range| snapshot.text().get(std::ops::Range::from(range)).is_some()));
    _ = (snapshot.definitions(), snapshot.queries(), snapshot.annotate());
}

#[test]
fn every_offset_of_a_file_and_past_its_end() {
    let snapshot = open(TEXT);
    assert_eq!(snapshot.diagnostics().iter().map(|found| found.code).collect::<Vec<_>>(), ["unknown-predicate"; 2]);
    (0..TEXT.len() as u32 + 3).for_each(|offset| ask_everything(&snapshot, offset.into()));
}

#[test]
fn every_prefix_as_it_is_typed() {
    let mut snapshot = open("");
    for (end, _) in TEXT.char_indices() {
        snapshot = snapshot.update(TEXT[..end].into(), PROLOG, &AtomicBool::new(false)).unwrap();
        assert_eq!(snapshot.diagnostics(), open(&TEXT[..end]).diagnostics());
        ask_of_the_file(&snapshot);
        ask_everything(&snapshot, (end as u32).into());
    }
}

#[test]
fn random_rows_of_tokens() {
    let tokens: Vec<&str> =
        "p q( X _ ( ) [ ] { } , | ; . .\n :- ?- --> => - \\+ = 1 'é' \" % : type end / dynamic a{ \n"
            .split(' ')
            .collect();
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text: String = (0..random.usize(..14))
            .flat_map(|_| [tokens[random.usize(..tokens.len())], if random.bool() { " " } else { "" }])
            .collect();
        let snapshot = open(&text);
        ask_of_the_file(&snapshot);
        ask_everything(&snapshot, random.u32(..=text.len() as u32).into());
    }
}

#[test]
fn a_document_may_change_its_language() {
    let (cancel, plain) = (AtomicBool::new(false), LevelChoice::Default(Level::Plain));
    let ml = open("p(1).").update("let x = 1".into(), plain, &cancel).unwrap();
    assert_eq!(ml.definitions()[0].ty, "int");
    assert_eq!(ml.update("p(1).".into(), PROLOG, &cancel).unwrap().definitions()[0].ty, "p(integer)");
}
