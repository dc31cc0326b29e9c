//! The tree gives back the text, every range lies in it, and an edit gives what a fresh parse gives.
#![no_main]

use tacit_fuzz::Input;
use tacit_hir::{File, Placed, TextRange, TextSize};
use tacit_syntax::View;

/// Each item, with its start in the file.
fn items(file: &File) -> Vec<Placed> {
    let mut all = file.items().to_vec();
    for index in 0.. {
        let Some(Placed { offset, item }) = all.get(index).cloned() else { break };
        all.extend(item.children().map(|child| Placed { offset: offset + child.offset, item: child.item.clone() }));
    }
    all
}

fn assert_same(edited: &File, fresh: &File) {
    assert_eq!(edited.errors(), fresh.errors());
    let tree = |file: &File| -> Vec<_> {
        View::root(file.syntax().green(), 0.into()).descendants().map(|view| (view.kind(), view.range())).collect()
    };
    assert!(tree(edited) == tree(fresh));
    let outline = |file: &File| -> Vec<_> {
        let summary = |Placed { offset, item }| (offset, item.has_syntax_error, item.exprs.len(), item.idents.clone());
        items(file).into_iter().map(summary).collect()
    };
    assert!(outline(edited) == outline(fresh));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input::new(bytes);
    let file = File::parse(&input.text);
    let text: String = View::root(file.syntax().green(), 0.into()).descendants().map(View::text).collect();
    assert_eq!(text, input.text);
    for error in file.errors() {
        let others = error.fixes.iter().map(|fix| fix.range).chain(error.opener.map(|(range, _)| range));
        others.chain([error.range]).for_each(|range| input.check_range(range));
    }
    for Placed { offset, item } in items(&file) {
        let spans = item.source.exprs.values().chain(item.source.pats.values());
        spans.for_each(|span| assert!(span.outer.contains_range(span.inner) && span.outer.end() <= item.source.len));
        for name in item.source.idents.values().take(8) {
            input.check_range(name + offset);
            file.doc_comment(name + offset);
        }
    }

    let (piece, rest) = input.cut();
    let shorter = File::parse(&rest);
    assert_same(&file.edit(piece, TextSize::from(0), &rest), &shorter);
    assert_same(&shorter.edit(TextRange::empty(piece.start()), piece.len(), &input.text), &file);
});
