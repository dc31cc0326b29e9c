use crate::random;
use crate::support::{FIXTURES, signatures};
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use tacit_prolog::Analysis;
use tacit_syntax::{TextRange, TextSize};

fn edit(analysis: &Analysis, text: &mut String, range: Range<usize>, new: &str, cancel: bool) -> Option<Analysis> {
    let old = TextRange::new((range.start as u32).into(), (range.end as u32).into());
    text.replace_range(range, new);
    analysis.update(text, old, TextSize::of(new), &AtomicBool::new(cancel))
}

/// How many clauses were parsed again, and which predicates were inferred again.
fn work(text: &str, old: &str, new: &str) -> (usize, String) {
    let start = text.find(old).unwrap();
    let work = edit(&Analysis::new(text), &mut text.into(), start..start + old.len(), new, false).unwrap().work();
    (work.parsed, work.inferred.join(" "))
}

const LAYERS: &str = "base(1).
middle(X) :- base(Y), X is Y + 1.
top(X) :- middle(X).
aside(a). % note
likes(a, b).
pair(a - b).
";

#[test]
fn layout_comments_and_names_of_variables_infer_nothing() {
    assert_eq!(work(LAYERS, "note", "remark"), (1, String::new()));
    assert_eq!(work(LAYERS, "X) :- middle(X", "Z):-\n middle(Z"), (1, String::new()));
}

#[test]
fn a_change_spreads_only_as_far_as_tables_change() {
    assert_eq!(work(LAYERS, "1", "2"), (1, "base middle".into()));
    assert_eq!(work(LAYERS, "1", "1.5"), (1, "base middle top".into()));
    assert_eq!(work(LAYERS, "middle(X).", "aside(X)."), (1, "top".into()));
}

#[test]
fn a_call_that_was_solved_before_is_not_solved_again() {
    let text = format!("{}more(A, B, C) :- nl.\n", FIXTURES[0]);
    assert_eq!(work(&text, "nl", "mirror(A, D), join(D, [B], C)"), (1, "more".into()));
}

#[test]
fn an_operator_parses_again_only_the_clauses_that_use_its_name() {
    let text = format!(":- op(700, xfx, other).\n{LAYERS}");
    assert_eq!(work(&text, "other", "likes"), (2, String::new()));
    assert_eq!(work(&text, "other", "unused"), (1, String::new()));
}

#[test]
fn an_operator_decides_where_a_quotation_ends() {
    let mut text = String::from(":- op(700, xfx, other).\np('two\nlines' likes a).");
    let (before, start) = (Analysis::new(&text), text.find("other").unwrap());
    assert_ne!(before.problems(&text), []);
    assert_eq!(edit(&before, &mut text, start..start + 5, "likes", false).unwrap().problems(&text), []);
}

#[test]
fn a_file_that_runs_out_of_steps_does_so_at_the_same_place_after_an_edit() {
    let variables = (0..400).map(|n| format!("_X{n}")).collect::<Vec<_>>().join(", ");
    let costly = (0..40).map(|n| format!("w{n} :- _ = f({variables}){}.\n", ", true".repeat(800)));
    let mut text = costly.collect::<String>()
        + "same(X, X). last(Y) :- same(1, X), wrap(X, Y). wrap(X, Y) :- same([X], Z), Z = [Y].";
    let before = Analysis::new(&text);
    let edited = edit(&before, &mut text, 0..0, " ", false).unwrap();
    assert!(signatures(&before).contains(&"last(any)".into()));
    assert_eq!(signatures(&edited), signatures(&before));
    let costly = 0..text.find("same").unwrap();
    assert!(signatures(&edit(&edited, &mut text, costly, "", false).unwrap()).contains(&"last(integer)".into()));
}

#[test]
fn a_cancelled_update_gives_nothing() {
    assert!(edit(&Analysis::new(LAYERS), &mut LAYERS.into(), 0..0, " ", true).is_none());
}

#[test]
fn any_edits_give_what_a_fresh_analysis_gives() {
    const PIECES: [&str; 30] = [
        "",
        "",
        " ",
        "\n",
        ".",
        ". ",
        ",",
        "(",
        ")",
        "[",
        "'",
        "\"",
        "%",
        "/*",
        "*/",
        "0'",
        "X",
        "_",
        "0",
        "a",
        "é",
        "[]",
        ", fail",
        "p1(X, Y)",
        "type.\n",
        "end.\n",
        ":- op(700, xfx, a).\n",
        ":- dynamic p0/1.\n",
        ":- set_prolog_flag(double_quotes, codes).\n",
        "p0(s(X)) :- p1(X).\n",
    ];
    for seed in 0..40 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let mut text = FIXTURES.get(seed as usize).map_or_else(|| random::program(random), |text| text.to_string());
        let (mut analysis, mut undo) = (Analysis::new(&text), None);
        for step in 0..25 {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let line = text[..start].rfind('\n').map_or(0, |end| end + 1);
            let (range, new): (Range<usize>, String) = match (undo.take(), random.usize(..6)) {
                (Some(undo), 0..3) => undo,
                (_, 3) => (line..text[line..].find('\n').map_or(line, |end| line + end), String::new()),
                (_, 4) => (line..line, format!("{}\n", random::program(random).lines().nth(2).unwrap_or_default())),
                _ => (
                    start..text.floor_char_boundary(start + random.usize(..3)),
                    PIECES[random.usize(..PIECES.len())].into(),
                ),
            };
            undo = Some((range.start..range.start + new.len(), text[range.clone()].to_owned()));
            analysis = edit(&analysis, &mut text, range, &new, false).unwrap();
            let fresh = Analysis::new(&text);
            let chunks = |analysis: &Analysis| {
                analysis.document.items().iter().map(|item| (item.start, item.chunk.clone())).collect::<Vec<_>>()
            };
            assert!(chunks(&analysis) == chunks(&fresh), "seed {seed}, step {step}:\n{text}");
            assert_eq!(signatures(&analysis), signatures(&fresh), "seed {seed}, step {step}:\n{text}");
            assert_eq!(analysis.problems(&text), fresh.problems(&text), "seed {seed}, step {step}:\n{text}");
        }
    }
}
