//! The places that name one thing: what definition, references and rename share.

use super::MlSnapshot;
use crate::{Location, Reference, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Decl, IdentId, Item, Name, Pat, TypeExpr};
use tacit_types::env::{Entry, Origin, TypeDecl};
use tacit_types::{Located, library};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    /// A variable of the item, by its first binder.
    Local(IdentId),
    Defined(Origin),
    /// It means the same throughout its item.
    TypeVariable,
}

pub(super) struct Occurrences<'a> {
    /// In the order of the items.
    pub(super) places: Vec<(Located<'a>, IdentId)>,
    /// A signature or a type of the library fixes the name.
    pub(super) is_tied_to_library: bool,
}

pub(super) fn definition(snapshot: &MlSnapshot, offset: TextSize) -> Option<Location> {
    let (item, ident) = snapshot.name_at(offset)?;
    let origin = match target(snapshot, item, ident)? {
        Target::Local(binder) => return Some(Location::Document(item.range(binder))),
        Target::TypeVariable => {
            let ranges = occurrences(snapshot, item, ident)?.places.into_iter().map(|(item, ident)| item.range(ident));
            return ranges.min_by_key(|range| range.start()).map(Location::Document);
        }
        Target::Defined(origin) => origin,
    };
    if let Some((source, range)) = library::locate(origin) {
        return Some(Location::Library { file: source.file, text: source.text, range });
    }
    // From a line of a signature, the way leads on to the one definition that provides it.
    let pairs = snapshot.analysis.all_items().flat_map(|item| &item.checked.typing.implements);
    let providers: FxHashSet<Origin> = pairs.filter(|(line, _)| *line == origin).map(|&(_, given)| given).collect();
    let only = providers.iter().next().filter(|_| providers.len() == 1);
    let found = only.and_then(|&given| snapshot.analysis.locate(given)).or_else(|| snapshot.analysis.locate(origin));
    Some(Location::Document(found?.1))
}

pub(super) fn references(snapshot: &MlSnapshot, offset: TextSize) -> Vec<Reference> {
    let found = snapshot.name_at(offset).and_then(|(item, ident)| occurrences(snapshot, item, ident));
    let mut references = Vec::new();
    for places in found.iter().flat_map(|found| found.places.chunk_by(|a, b| a.0.offset == b.0.offset)) {
        let binders = binders(places[0].0);
        references.extend(
            places
                .iter()
                .map(|(item, ident)| Reference { range: item.range(*ident), is_definition: binders.contains(ident) }),
        );
    }
    references.sort_by_key(|reference| reference.range.start());
    references.dedup_by_key(|reference| reference.range);
    references
}

/// The names that an item defines, at any depth.
pub(super) fn binders(item: Located<'_>) -> FxHashSet<IdentId> {
    let variables = item.item.pats.values().flat_map(|pat| match pat {
        Pat::Var(name) | Pat::As { name, .. } => std::slice::from_ref(name),
        Pat::Missing(names) => names,
        _ => &[],
    });
    variables.chain(&item.typing.definitions).copied().collect()
}

pub(super) fn target(snapshot: &MlSnapshot, item: Located<'_>, mut ident: IdentId) -> Option<Target> {
    // A use leads to its binder, and that, in an or-pattern, to the first alternative's.
    loop {
        match item.typing.meanings.get(ident) {
            Some(Entry::Local(local)) if local.binder == ident => return Some(Target::Local(ident)),
            Some(Entry::Local(local)) => ident = local.binder,
            Some(entry) => return entry.origin().map(Target::Defined),
            None => {
                return snapshot.text[..item.range(ident).start().into()]
                    .ends_with('\'')
                    .then_some(Target::TypeVariable);
            }
        }
    }
}

pub(super) fn occurrences<'a>(snapshot: &'a MlSnapshot, item: Located<'a>, ident: IdentId) -> Option<Occurrences<'a>> {
    let (wanted, name) = (target(snapshot, item, ident)?, &item.checked.item[ident]);
    let named = |item: Located<'a>| named(&item.checked.item, name).map(move |ident| (item, ident));
    let Target::Defined(origin) = wanted else {
        let places = named(item).filter(|&(item, ident)| target(snapshot, item, ident) == Some(wanted)).collect();
        return Some(Occurrences { places, is_tied_to_library: false });
    };
    let (origins, is_tied_to_library) = tied_to(snapshot, origin);
    let is_it = |&(item, ident): &(Located<'_>, IdentId)| matches!(target(snapshot, item, ident), Some(Target::Defined(origin)) if origins.contains(&origin));
    Some(Occurrences {
        places: snapshot.analysis.all_items().flat_map(named).filter(is_it).collect(),
        is_tied_to_library,
    })
}

pub(super) fn named<'a>(item: &'a Item, name: &'a Name) -> impl Iterator<Item = IdentId> + 'a {
    item.idents.iter().filter(move |(_, found)| *found == name).map(|(ident, _)| ident)
}

pub(super) fn is_built_in(origin: Origin) -> bool {
    origin == Origin::PREDEFINED || library::locate(origin).is_some()
}

/// The definitions that must have the same name as this one, and whether one of the library is among them.
fn tied_to(snapshot: &MlSnapshot, origin: Origin) -> (FxHashSet<Origin>, bool) {
    let mut ties: FxHashMap<Origin, Vec<Origin>> = FxHashMap::default();
    for item in snapshot.analysis.all_items() {
        for (a, b) in item.typing.implements.iter().copied().chain(reexports(item)) {
            ties.entry(a).or_default().push(b);
            ties.entry(b).or_default().push(a);
        }
    }
    let (mut found, mut pending, mut reaches_library) = (FxHashSet::from_iter([origin]), vec![origin], false);
    while let Some(next) = pending.pop() {
        // Two modules that each suit a signature of the library have nothing to do with each other.
        if is_built_in(next) {
            reaches_library = true;
        } else {
            pending.extend(ties.remove(&next).into_iter().flatten().filter(|&other| found.insert(other)));
        }
    }
    (found, reaches_library)
}

/// The constructors or fields of `type t = M.t = ...`, each with the one that it repeats.
fn reexports(item: Located<'_>) -> Vec<(Origin, Origin)> {
    let Decl::Types(group) = &item.item.decl else { return Vec::new() };
    let parts = |name: IdentId| {
        let decl: &TypeDecl = item.typing.meanings.get(name)?.as_type()?;
        let constructors = decl.constructors().iter().map(|constructor| constructor.origin);
        Some(constructors.chain(decl.fields().iter().map(|field| field.origin)).collect::<Vec<_>>())
    };
    let pairs = group.decls.iter().filter_map(|decl| match &item.item[decl.manifest?] {
        TypeExpr::Named { path, .. } => Some(parts(decl.name)?.into_iter().zip(parts(path.name)?)),
        _ => None,
    });
    pairs.flatten().collect()
}
