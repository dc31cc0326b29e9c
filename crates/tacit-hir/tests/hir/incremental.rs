//! An edit does little work, and gives what a fresh parse gives.

use crate::{generate, print};
use fastrand::Rng;
use std::collections::HashSet;
use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;
use tacit_hir::*;

struct Document {
    text: String,
    file: File,
}

impl Document {
    fn new(text: String) -> Document {
        Document { file: File::parse(&text), text }
    }

    /// Returns the file as it was.
    fn splice(&mut self, range: Range<usize>, new: &str) -> File {
        self.text.replace_range(range.clone(), new);
        let range = TextRange::new((range.start as u32).into(), (range.end as u32).into());
        let file = self.file.edit(range, TextSize::of(new), &self.text);
        std::mem::replace(&mut self.file, file)
    }

    fn replace(&mut self, old: &str, new: &str) -> File {
        let start = self.text.find(old).unwrap();
        self.splice(start..start + old.len(), new)
    }
}

fn definitions(indentation: &str) -> String {
    (0..200).map(|n| format!("{indentation}let f{n} x =\n{indentation}  x + {n}\n")).collect()
}

fn shared(old: &[Placed], new: &[Placed]) -> usize {
    new.iter().filter(|new| old.iter().any(|old| Arc::ptr_eq(&old.item, &new.item))).count()
}

fn keys(items: &[Placed]) -> Vec<ItemKey> {
    items.iter().map(|placed| placed.item.key).collect()
}

#[test]
fn an_edit_shares_the_runs_of_items_that_it_leaves_alone_and_they_do_not_crumble() {
    let mut document = Document::new(definitions(""));
    let old = document.replace("x + 70", "x - 70");
    let runs = old.runs().iter().zip(document.file.runs());
    assert_eq!(runs.map(|(old, new)| Arc::ptr_eq(&old.1, &new.1)).collect::<Vec<_>>(), [true, false, true, true]);
    for n in (3..190).filter(|&n| n != 70) {
        document.replace(&format!("let f{n} x =\n  x + {n}\n"), "");
    }
    assert_eq!((document.file.items().len(), document.file.runs().len() <= 2), (14, true));
}

#[test]
fn an_edit_parses_and_lowers_one_item_which_keeps_its_key() {
    let mut document = Document::new(definitions(""));
    assert_eq!(document.file.work(), Work { parsed: 200, lowered: 200 });
    let old = document.replace("f100 x", "renamed x y");
    assert_eq!(document.file.work(), Work { parsed: 1, lowered: 1 });
    assert_eq!(shared(old.items(), document.file.items()), 199);
    assert_eq!(keys(old.items()), keys(document.file.items()));
}

#[test]
fn an_edit_between_items_parses_nothing() {
    let mut document = Document::new(definitions(""));
    let at = document.text.find("let f50").unwrap();
    document.splice(at..at, "(* a note *)\n\n");
    assert_eq!(document.file.work(), Work::default());
}

#[test]
fn typing_a_definition_never_disturbs_the_others() {
    let typed = "let probe xs = (* hi *) match xs with [] -> \"none\" | _ -> let y = f (fun x -> x) in y";
    for indentation in ["", "  "] {
        let mut document = Document::new(definitions(indentation));
        let start = document.text.find("let f100").unwrap() - indentation.len();
        document.splice(start..start, &format!("{indentation};;\n"));
        document.splice(start..start + indentation.len() + 2, &format!("{indentation}let"));
        let before = document.file.clone();
        for (offset, key) in typed.char_indices().skip(3) {
            let at = start + indentation.len() + offset;
            document.splice(at..at, &key.to_string());
            assert!(document.file.work().parsed <= 1, "{:?} after {:?}", document.file.work(), &typed[..=offset]);
            assert!(shared(before.items(), document.file.items()) >= 200, "after {:?}", &typed[..=offset]);
        }
        assert_eq!(document.file.errors(), []);
    }
}

#[test]
fn an_edit_in_a_module_parses_the_item_and_the_modules_around_it() {
    for end in ["end", ""] {
        let mut document = Document::new(format!(
            "module A = struct\n module B = struct\n{} end\n{end}\nlet z = 1",
            definitions("  ")
        ));
        let old = document.replace("x + 100", "x - 1");
        assert_eq!(document.file.work(), Work { parsed: 3, lowered: 3 });
        let inner = |file: &File| -> Vec<Placed> {
            file.items()[0].item.children().next().unwrap().item.children().cloned().collect()
        };
        assert_eq!(shared(&inner(&old), &inner(&document.file)), 199);
        assert_eq!(keys(&inner(&old)), keys(&inner(&document.file)));
    }
}

#[test]
fn items_inside_a_wide_edit_are_kept_by_their_text_and_matched_by_their_name() {
    let mut document = Document::new("let a = 1\nlet b = 2\nlet c = 3\nlet d = 4".to_owned());
    let old = document.splice(0..document.text.len(), "let fresh = 0\nlet a = 10\nlet c = 3\nlet b = 2\nlet d = 40");
    assert_eq!((document.file.work().lowered, shared(old.items(), document.file.items())), (3, 2));
    let (old, new) = (keys(old.items()), keys(document.file.items()));
    assert_eq!(new[1..], [old[0], old[2], old[1], old[3]]);
    assert!(!old.contains(&new[0]));
}

#[test]
fn an_edit_that_does_not_fit_the_text_parses_it_afresh() {
    let file = File::parse("let a = 1").edit(TextRange::new(50.into(), 60.into()), 3.into(), "let b = 2");
    assert_eq!(print::file(&file), "let b = 2;;");
}

/// All that can be seen of a file, but for its keys, which must differ from each other.
fn describe(file: &File) -> String {
    let mut text = format!("{:?}\n", file.errors());
    for element in file.syntax().descendants_with_tokens() {
        write!(text, "{:?}@{:?} ", element.kind(), element.text_range()).unwrap();
    }
    let (mut waiting, mut keys) = (file.items().iter().collect::<Vec<_>>(), HashSet::new());
    while let Some(Placed { offset, item }) = waiting.pop() {
        assert!(keys.insert(item.key));
        writeln!(text, "{offset:?} {} {:?} {:?}", item.has_syntax_error, item.source.len, item.unsupported).unwrap();
        waiting.extend(item.children());
    }
    text + &print::file(file)
}

const TROUBLE: &[&str] = &[
    "(*",
    "*)",
    "\"",
    "'",
    "{|",
    "|}",
    "{id",
    "[@",
    "[@@",
    "]",
    "\\",
    "\n",
    "\r",
    "\r\n",
    " ",
    "  ",
    ";;",
    ";",
    "(",
    ")",
    "\nlet ",
    " in ",
    " end ",
    " struct ",
    " sig ",
    " object ",
    " begin ",
    "“",
    "”",
    "→",
    "\u{a0}",
    "é",
    "\u{feff}",
    "#",
    "%",
    "x",
    "1",
    ".",
    "~",
    ":",
    "*",
    "\n#use",
    " effect ",
    "\nmodule M = struct\n  let a = 1\n",
    "[@check]",
];

#[test]
fn random_edits_give_what_a_fresh_parse_gives_and_the_tree_gives_back_the_text() {
    for seed in generate::rounds(120) {
        let rng = &mut Rng::with_seed(seed);
        // Each `;;` is a phrase, so these spread a few items over several runs.
        let gap = ";;".repeat(if seed % 3 == 0 { 50 } else { 0 });
        let mut document =
            Document::new((0..3).map(|_| generate::lay_out(&generate::words(rng), rng) + &gap).collect());
        for _ in 0..15 {
            let start = document.text.floor_char_boundary(rng.usize(..=document.text.len()));
            let end = document.text.floor_char_boundary(start + [0, 0, 0, 1, 3, 25][rng.usize(..6)]);
            let new = [TROUBLE[rng.usize(..TROUBLE.len())], TROUBLE[rng.usize(..20)], generate::word(rng), ""]
                [rng.usize(..4)];
            let before = document.text.clone();
            document.splice(start..end, new);
            assert_eq!(document.file.syntax().to_string(), document.text);
            let is_same = describe(&document.file) == describe(&File::parse(&document.text));
            assert!(is_same, "seed {seed}: {start}..{end} became {new:?} in {before:?}");
            for error in document.file.errors() {
                let mut ranges = error.fixes.iter().map(|fix| fix.range).chain([error.range]);
                assert!(ranges.all(|range| document.text.get(Range::<usize>::from(range)).is_some()));
            }
        }
    }
}
