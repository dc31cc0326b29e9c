//! Rename. It is refused unless every name means afterwards what it meant before.

mod puns;

use super::MlSnapshot;
use super::occurrences::{Occurrences, Target, is_built_in, named, occurrences, target};
use crate::{TextEdit, TextRange, TextSize};
use puns::{puns, respell};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{IdentId, ItemKey, Name, Namespace, Node};
use tacit_syntax::{SyntaxKind, tokenize};
use tacit_types::Located;
use tacit_types::env::{Entry, ModuleKind};

struct Subject<'a> {
    item: Located<'a>,
    ident: IdentId,
    target: Target,
    found: Occurrences<'a>,
}

pub(super) fn prepare_rename(snapshot: &MlSnapshot, offset: TextSize) -> Result<TextRange, String> {
    subject(snapshot, offset).map(|subject| subject.item.range(subject.ident))
}

pub(super) fn rename(snapshot: &MlSnapshot, offset: TextSize, new: &str) -> Result<Vec<TextEdit>, String> {
    let subject = subject(snapshot, offset)?;
    let old = &subject.item.item[subject.ident];
    let new = Name::new(if subject.target == Target::TypeVariable {
        new.trim().trim_start_matches('\'')
    } else {
        new.trim()
    });
    if new == *old {
        return Ok(Vec::new());
    }
    check_spelling(old, &new)?;
    let mut edits = Vec::new();
    for places in subject.found.places.chunk_by(|a, b| a.0.offset == b.0.offset) {
        let puns = puns(places[0].0);
        edits.extend(
            places.iter().flat_map(|&(item, ident)| respell(snapshot, item, ident, puns.get(&item.range(ident)), &new)),
        );
    }
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    if could_clash(snapshot, &subject, &new) {
        check_meanings(snapshot, &subject, &edits, &new)?;
    }
    Ok(edits)
}

fn subject(snapshot: &MlSnapshot, offset: TextSize) -> Result<Subject<'_>, String> {
    let is_label = snapshot
        .token_at(offset)
        .is_some_and(|token| matches!(token.kind, SyntaxKind::Label | SyntaxKind::OptionalLabel));
    let (item, ident) = snapshot.name_at(offset).filter(|_| !is_label).ok_or(match is_label {
        true => "A label is part of a function's type and has no one definition, so it cannot be renamed.",
        false => "There is no name here.",
    })?;
    let name = &item.checked.item[ident];
    let unknown = || format!("`{name}` has no definition to rename.");
    let target = target(snapshot, item, ident).ok_or_else(unknown)?;
    if matches!(target, Target::Defined(origin) if is_built_in(origin)) {
        return Err(format!("`{name}` belongs to the library, so it cannot be renamed."));
    }
    let found = occurrences(snapshot, item, ident).ok_or_else(unknown)?;
    if found.is_tied_to_library {
        return Err(format!("`{name}` cannot be renamed: a signature or a type of the library asks for that name."));
    }
    if found.places.iter().any(|(item, ident)| snapshot.text[item.range(*ident)] != **name) {
        return Err(format!("`{name}` is not always written that way, so it cannot be renamed."));
    }
    let subject = Subject { item, ident, target, found };
    if reach(snapshot, &subject).into_iter().any(|item| hides(snapshot, item, name)) {
        return Err(format!("`{name}` also stands in code that Tacit cannot read. Mend that first."));
    }
    Ok(subject)
}

/// The items that could mention the subject.
fn reach<'a>(snapshot: &'a MlSnapshot, subject: &Subject<'a>) -> Vec<Located<'a>> {
    if let Target::Defined(_) = subject.target { snapshot.analysis.all_items().collect() } else { vec![subject.item] }
}

/// Whether the name stands in a part of the item that a syntax error or an unsupported feature hides.
fn hides(snapshot: &MlSnapshot, item: Located<'_>, name: &Name) -> bool {
    if (!item.item.has_syntax_error && item.item.unsupported.is_empty()) || item.children().next().is_some() {
        return false;
    }
    let text = &snapshot.text[item.range(Node::Item)];
    let known: FxHashSet<TextRange> = named(&item.item, name).map(|ident| item.item.range(ident.into())).collect();
    tokenize(text).iter().any(|token| text[token.range] == **name && !known.contains(&token.range))
}

fn check_spelling(old: &str, new: &str) -> Result<(), String> {
    let kind = |name: &str| if let [only] = &tokenize(name)[..] { Some(only.kind) } else { None };
    match (kind(old), kind(new)) {
        (old, found) if old == found && new.is_ascii() => Ok(()),
        (_, Some(found)) if found.is_keyword() => Err(format!("`{new}` is a keyword.")),
        (Some(SyntaxKind::LowerName), _) => {
            Err(format!("`{new}` will not do: this needs one word that starts with a small letter or `_`."))
        }
        (Some(SyntaxKind::UpperName), _) => {
            Err(format!("`{new}` will not do: this needs one word that starts with a capital letter."))
        }
        _ => Err(format!("`{new}` will not do: this needs an operator with the precedence of `{old}`.")),
    }
}

/// False if the new name is a word that nothing within reach has, which spares checking the file again.
fn could_clash(snapshot: &MlSnapshot, subject: &Subject<'_>, new: &Name) -> bool {
    const ALL: [Namespace; 6] = [
        Namespace::Value,
        Namespace::Constructor,
        Namespace::Field,
        Namespace::Type,
        Namespace::Module,
        Namespace::ModuleType,
    ];
    let has_it = |kind: &ModuleKind| {
        kind.signature().is_some_and(|members| ALL.iter().any(|&namespace| members.get(namespace, new).is_some()))
    };
    let mentions = |item: Located<'_>| {
        let is_module_with_it =
            |entry: &Entry| matches!(entry, Entry::Module(module) | Entry::ModuleType(module) if has_it(&module.kind));
        named(&item.item, new).next().is_some()
            || item.typing.modules.values().any(has_it)
            || item.typing.meanings.values().any(is_module_with_it)
    };
    let is_word = new.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    !is_word || subject.target == Target::TypeVariable || reach(snapshot, subject).into_iter().any(mentions)
}

/// The edits change no item's shape, so each name keeps its item's position and its own id.
fn check_meanings(snapshot: &MlSnapshot, subject: &Subject<'_>, edits: &[TextEdit], new: &str) -> Result<(), String> {
    let (old, renamed) = (&subject.item.item[subject.ident], snapshot.edited(edits));
    let pairs: Vec<(Located<'_>, Located<'_>)> =
        snapshot.analysis.all_items().zip(renamed.analysis.all_items()).collect();
    let faults = |item: &Located<'_>| item.typing.problems.len() + usize::from(item.item.has_syntax_error);
    let old_items: FxHashMap<ItemKey, Located<'_>> =
        pairs.iter().map(|(before, after)| (after.item.key, *before)).collect();
    let clash =
        || format!("Renaming `{old}` to `{new}` would clash with another `{new}`, or break the code around it.");
    if pairs.iter().any(|(before, after)| before.item.idents.len() != after.item.idents.len()) {
        return Err(clash());
    }
    // The first place is a definition, or comes before any, so it still means the renamed thing.
    let (first, ident) =
        *subject.found.places.iter().min_by_key(|(item, ident)| item.range(*ident).start()).ok_or_else(clash)?;
    let (_, item) = pairs.iter().find(|(before, _)| before.item.key == first.item.key).ok_or_else(clash)?;
    let places = occurrences(&renamed, *item, ident).ok_or_else(clash)?.places;
    let after: Vec<(Located<'_>, IdentId)> =
        places.iter().filter_map(|(item, ident)| Some((*old_items.get(&item.item.key)?, *ident))).collect();
    let first_missing = |all: &[(Located<'_>, IdentId)], others: &[(Located<'_>, IdentId)]| {
        let others: FxHashSet<_> = others.iter().map(|(item, ident)| (item.item.key, *ident)).collect();
        let (item, ident) = all.iter().find(|(item, ident)| !others.contains(&(item.item.key, *ident)))?;
        Some(snapshot.text[..item.range(*ident).start().into()].matches('\n').count() + 1)
    };
    if let Some(line) = first_missing(&subject.found.places, &after) {
        return Err(format!("Another `{new}` is in scope on line {line}, and would capture the `{old}` there."));
    }
    if let Some(line) = first_missing(&after, &subject.found.places) {
        return Err(format!(
            "The `{new}` on line {line} would be captured: it would come to mean what `{old}` means now."
        ));
    }
    if pairs.iter().any(|(before, after)| faults(after) > faults(before)) { Err(clash()) } else { Ok(()) }
}
