//! An edit costs only what it changes, and gives what a fresh analysis gives.

use crate::support::open;
use fastrand::Rng;
use std::sync::atomic::AtomicBool;
use tacit_hir::File;
use tacit_ide::{Level, LevelChoice, Snapshot, TextRange, TextSize};
use tacit_types::Analysis;

/// How many items are inferred again when the first `old` becomes `new`.
fn inferred_again(level: tacit_types::Level, text: &str, old: &str, new: &str) -> usize {
    let file = File::parse(text);
    let range = TextRange::at(TextSize::new(text.find(old).unwrap() as u32), TextSize::of(old));
    let edited = file.edit(range, TextSize::of(new), &text.replacen(old, new, 1));
    Analysis::new(&file, level).update(&edited, level, &AtomicBool::new(false)).unwrap().inferred()
}

fn plain(text: &str, old: &str, new: &str) -> usize {
    inferred_again(tacit_types::Level::Plain, text, old, new)
}

const CHAIN: &str = "let a = 1\nlet b = [a]\nlet c = List.length b\nlet d = c + 1\nlet e = missing\n";

#[test]
fn an_unchanged_type_stops_the_spread() {
    assert_eq!(plain(CHAIN, "1", "2"), 1);
    assert_eq!(plain(CHAIN, "1", "2.0"), 3);
    assert_eq!(plain(CHAIN, "\nlet d", "\n\n(* note *)\nlet d"), 0);
}

#[test]
fn a_new_definition_reaches_those_that_use_its_name() {
    assert_eq!(plain(CHAIN, "let d", "let other = 0\nlet d"), 1);
    assert_eq!(plain(CHAIN, "let d", "let missing = 0\nlet d"), 2);
    assert_eq!(plain(CHAIN, "let d", "let ( + ) a _ = a\nlet d"), 2);
}

#[test]
fn inside_a_module_only_the_item_and_its_users_are_inferred() {
    let members: String = (0..50).map(|n| format!("  let m{n} = {n}\n")).collect();
    let text = format!("module M = struct\n{members}  let n = m7\nend\nlet p = M.m7\nlet q = M.m8\n");
    assert_eq!(plain(&text, "= 7", "= 77"), 2, "the member and the module");
    assert_eq!(plain(&text, "= 7", "= 'c'"), 4, "those, n and p");
}

#[test]
fn a_weak_variable_ties_together_the_items_that_mention_it() {
    let text = "let r = ref []\nlet () = r := [1]\nlet other = 0\nlet first () = List.hd !r\n";
    assert_eq!(plain(text, "[1]", "[2]"), 1);
    assert_eq!(plain(text, "[1]", "['c']"), 2);
}

#[test]
fn a_changed_coercion_reaches_only_the_items_that_need_coercions() {
    let text = "type t = T\nlet up T = 1 [@@coercion]\nlet plain = 1 + 1\nlet coerced = sqrt 2\n";
    assert_eq!(inferred_again(tacit_types::Level::Coerce, text, "= 1 [", "= 2 ["), 1);
    assert_eq!(inferred_again(tacit_types::Level::Coerce, text, "= 1 [", "= 1.0 ["), 2);
}

#[test]
fn at_partial_the_bounds_and_pairs_of_a_scheme_are_part_of_its_type() {
    let partial = |text, old, new| inferred_again(tacit_types::Level::Partial, text, old, new);
    let bounded = "let f x = 1 :: x\nlet other = 0\nlet user = f [2]\n";
    assert_eq!(partial(bounded, "1", "3"), 1);
    assert_eq!(partial(bounded, "1", "'c'"), 2);
    let checked = "let f x = succ (List.hd [x; true])\nlet other = 0\nlet user = f false\n";
    assert_eq!(partial(checked, "true", "false"), 1);
    assert_eq!(partial(checked, "true", "'c'"), 2);
}

#[test]
fn a_change_reaches_far_items_and_stops_at_a_shadow() {
    let gap = "let filler = ()\n".repeat(150);
    let text = format!("let a = 1\n{gap}let b = [a]\n{gap}let c = b\nlet a = 0\n{gap}let d = a\n");
    assert_eq!(plain(&text, "1", "2"), 1);
    assert_eq!(plain(&text, "1", "1.0"), 3);
    assert_eq!(plain(&text, "let a = 0\n", ""), 1);
}

#[test]
fn an_analysis_in_two_jobs_equals_one_in_a_single_pass() {
    let level = LevelChoice::Default(Level::Plain);
    // Long enough for a stage to end inside the comment, the module and the definition.
    let gap = format!("(* {} *)", "padding ".repeat(2500));
    let text = format!(
        "let r = ref []\n(* {gap}\nlet hidden = 1 *)\nmodule M = struct\n{gap}\nlet a = 1\nend\nlet b =\n{gap}\n\
         let c = M.a in c + true\n{gap}\nlet () = r := [M.a]\nlet d = (b, later)\n{gap}\nlet later = 0"
    );
    let (parse, check) = Snapshot::in_two_jobs(text.as_str().into(), level).unwrap();
    parse();
    let (staged, single) = (check(), open(Level::Plain, &text));
    assert_eq!((staged.diagnostics(), staged.definitions()), (single.diagnostics(), single.definitions()));
    assert_eq!(staged.diagnostics().len(), 2);
    assert!(Snapshot::in_two_jobs(CHAIN.into(), level).is_none());
}

#[test]
fn a_cancelled_update_gives_nothing() {
    let update = open(Level::Plain, CHAIN).update(
        "let a = 2".into(),
        LevelChoice::Default(Level::Plain),
        &AtomicBool::new(true),
    );
    assert!(update.is_none());
}

const PIECES: [&str; 22] = [
    "(*",
    "*)",
    "\"",
    "(",
    "end",
    "in",
    ";;",
    "1.5",
    "\nlet cell = ref []\n",
    "\nlet () = cell := [ 1 ]\n",
    "\nlet () = cell := [ true ]\nlet seen = ! cell\n",
    "\nlet other = ref ( ! cell )\n",
    "\nlet of_bool b = if b then 1 else 0 [@@coercion]\n",
    "\nlet used = sqrt true\n",
    "\nlet float_of_int = ()\n",
    "\nlet with_one list = true :: list\n",
    "\nlet head_plus x = succ ( List.hd [ x ; 'c' ] )\nlet never = head_plus 'd'\n",
    "\nopen Nowhere\n",
    "\nopen List\n",
    "\nmodule M1 = struct\n",
    "\ntype t1 = { r_0 : int } and u = C_0\n",
    "\n[@@@level \"partial\"]\n",
];

fn edited(rng: &mut Rng, text: &str, earlier: &str) -> String {
    let places = |separator| text.match_indices(separator).map(|(at, _)| at).chain([0]).collect::<Vec<_>>();
    let piece = PIECES[rng.usize(..PIECES.len())];
    let at = rng.choice(places(if piece.starts_with('\n') { '\n' } else { ' ' })).unwrap();
    match rng.u32(..10) {
        0..2 => earlier.to_owned(),
        2..4 => program_generator::mutate(text, rng.u64(..)),
        4 => {
            let start = rng.choice(places('\n')).unwrap();
            let end = text[start..].match_indices('\n').nth(1).map_or(text.len(), |(length, _)| start + length);
            [&text[..start], &text[end..]].concat()
        }
        _ => [&text[..at], " ", piece, &text[at..]].concat(),
    }
}

#[test]
fn incremental_equals_fresh_under_random_edits() {
    let view = |snapshot: &Snapshot| {
        let hints = snapshot.inlay_hints(TextRange::up_to(TextSize::of(&**snapshot.text())));
        (snapshot.diagnostics(), snapshot.definitions(), hints, snapshot.elaborate())
    };
    let seeds = std::env::var("TACIT_PROGRAMS").map_or(24, |count| count.parse().unwrap());
    let sources = [
        (Level::Plain, program_generator::plain as fn(u64) -> String),
        (Level::Coerce, program_generator::coerce),
        (Level::Partial, program_generator::plain),
        (Level::Partial, program_generator::mixed),
    ];
    for (seed, (level, generate)) in (0..seeds).zip(sources.into_iter().cycle()) {
        let (mut rng, program) = (Rng::with_seed(seed), generate(seed));
        // Spaced as `mutate` spaces it, so that a mutation is a small edit.
        let mut history = vec![program_generator::mutate(&format!("let cell = ref []\n{program}"), seed)];
        // Each `;;` is a phrase, so this spreads the items over many runs.
        let gap = format!("\n{}", ";;".repeat(if seed % 3 == 0 { 30 } else { 0 }));
        let mut snapshot = open(level, &history[0].replace('\n', &gap));
        for step in 0..12 {
            let text = edited(&mut rng, &history[step], &history[step.saturating_sub(1)]);
            let spread = text.replace('\n', &gap);
            snapshot =
                snapshot.update(spread.as_str().into(), LevelChoice::Default(level), &AtomicBool::new(false)).unwrap();
            assert_eq!(
                view(&snapshot),
                view(&open(level, &spread)),
                "seed {seed}, from\n{}\nto\n{text}",
                history[step]
            );
            history.push(text);
        }
    }
}
