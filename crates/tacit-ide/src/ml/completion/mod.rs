//! Completion. The word at the cursor is swapped for a placeholder, and the parser and the checker then say what may
//! stand there, which names are in scope, and what type is expected.

mod candidates;
mod place;

use super::MlSnapshot;
use super::declaration::{constructor_type, field_types};
use super::occurrences::is_built_in;
use super::semantic_tokens::kind_of;
use crate::{Completion, SymbolKind, TextEdit, TextRange, TextSize};
use candidates::{Candidate, Meaning};
use place::Place;
use rustc_hash::FxHashMap;
use tacit_hir::{ItemKey, Node};
use tacit_syntax::SyntaxKind;
use tacit_types::env::{Entry, Origin};
use tacit_types::{Located, library};

/// The rest appear as the word grows.
const MAX_COMPLETIONS: usize = 128;

pub(super) fn completions(snapshot: &MlSnapshot, offset: TextSize) -> Vec<Completion> {
    let Some(word) = word_before(snapshot, offset) else { return Vec::new() };
    let typed = &snapshot.text[word];
    let place = Place::find(snapshot, word);
    let mut found = candidates::candidates(&place, &|label| matches(label, typed));
    found.sort_by_cached_key(|Candidate { label, meaning, fit }| {
        let is_library = matches!(meaning, Meaning::Name(entry) if entry.origin().is_some_and(is_built_in));
        // The program's own names stay in the order of nearness, and a whole module in its own order.
        // Of the library's other names, the shortest is likeliest.
        let length = (is_library && (!typed.is_empty() || place.modules.is_empty())).then_some(label.len());
        let is_obscure = is_library && label.starts_with('_');
        (!label.trim_start_matches(['~', '?']).starts_with(typed), is_obscure, *fit, length)
    });
    found.truncate(MAX_COMPLETIONS);
    let docs = Docs::new(snapshot, &found);
    let complete = |Candidate { label, meaning, .. }: Candidate| {
        let (kind, detail, doc) = match meaning {
            Meaning::Keyword => (SymbolKind::Keyword, None, None),
            Meaning::LibraryModule => (SymbolKind::Module, None, None),
            Meaning::Label(ty) => (SymbolKind::Label, Some(snapshot.print_general(&ty, &place.prefix)), None),
            Meaning::Name(entry) => (
                kind_of(&entry, &place.typing.store),
                detail(snapshot, &place, &entry),
                entry.origin().and_then(|origin| docs.of(origin)),
            ),
        };
        let has_sign = kind == SymbolKind::Label && place.label_sign.is_some();
        let range = TextRange::new(word.start() - TextSize::new(has_sign.into()), word.end());
        Completion { edit: TextEdit { range, text: label.to_string() }, label: label.into(), kind, detail, doc }
    };
    found.into_iter().map(complete).collect()
}

fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

/// The part of a name before the cursor, which may be empty. None where no name can stand.
fn word_before(snapshot: &MlSnapshot, offset: TextSize) -> Option<TextRange> {
    let before = snapshot.text.get(..offset.into())?;
    if let Some(token) = snapshot.token_before(offset) {
        let (text, is_inside) = (&snapshot.text[token.range], offset < token.range.end());
        let is_open = |closer: &str| is_inside || text.len() < 2 * closer.len() || !text.ends_with(closer);
        let is_no_code = match token.kind {
            SyntaxKind::Comment => is_open("*)"),
            SyntaxKind::Str | SyntaxKind::QuotedStr | SyntaxKind::Char | SyntaxKind::Int | SyntaxKind::Float => true,
            SyntaxKind::Attribute | SyntaxKind::ItemAttribute | SyntaxKind::FloatingAttribute => is_open("]"),
            _ => false,
        };
        if is_no_code {
            return None;
        }
    }
    let start = before.len() - before.bytes().rev().take_while(is_word_byte).count();
    (!before[start..].starts_with('\'')).then(|| TextRange::new(TextSize::new(start as u32), offset))
}

/// Whether the label has the typed letters in order, in either case.
fn matches(label: &str, typed: &str) -> bool {
    let mut letters = label.bytes();
    typed.bytes().all(|wanted| letters.any(|letter| letter.eq_ignore_ascii_case(&wanted)))
}

fn detail(snapshot: &MlSnapshot, place: &Place, entry: &Entry) -> Option<String> {
    match entry {
        Entry::Constructor(constructor) => Some(constructor_type(constructor, &place.prefix)),
        Entry::Field(field) => field_types(field, &place.prefix).into_iter().next(),
        Entry::Type(decl) => {
            decl.con.manifest.as_ref().map(|ty| format!("= {}", snapshot.print_general(ty, &place.prefix)))
        }
        _ => place.type_of(entry).filter(|ty| !ty.is_error()).map(|ty| snapshot.print_general(&ty, &place.prefix)),
    }
}

/// The items that define the names offered, found in one pass.
struct Docs<'a> {
    snapshot: &'a MlSnapshot,
    items: FxHashMap<ItemKey, Option<Located<'a>>>,
}

impl<'a> Docs<'a> {
    fn new(snapshot: &'a MlSnapshot, found: &[Candidate]) -> Docs<'a> {
        let origins = found
            .iter()
            .filter_map(|found| if let Meaning::Name(entry) = &found.meaning { entry.origin() } else { None });
        let mut items: FxHashMap<_, _> = origins.map(|origin| (origin.item, None)).collect();
        for item in snapshot.analysis.all_items() {
            items.entry(item.item.key).and_modify(|slot| *slot = Some(item));
        }
        Docs { snapshot, items }
    }

    /// Far cheaper than the search of the syntax tree that it spares.
    fn has_comment_nearby(&self, item: TextRange) -> bool {
        let text = &*self.snapshot.text;
        let is_gap = |c: char| c.is_whitespace() || c == ';';
        text[..item.start().into()].trim_end_matches(is_gap).ends_with("*)")
            || text[item.end().into()..].trim_start_matches(is_gap).starts_with("(**")
            || text[item].contains("(**")
    }

    fn of(&self, origin: Origin) -> Option<String> {
        match self.items.get(&origin.item)? {
            Some(item) if !self.has_comment_nearby(item.range(Node::Item)) => None,
            Some(item) => {
                self.snapshot.file.doc_comment(item.range(*item.typing.definitions.get(origin.slot as usize)?))
            }
            None => library::doc(origin),
        }
    }
}
