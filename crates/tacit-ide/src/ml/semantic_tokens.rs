//! What kind of thing each name is.

use super::MlSnapshot;
use super::declaration::is_word;
use super::occurrences::{Target, binders, is_built_in, target};
use crate::{SemanticToken, SymbolKind, TextRange, TextSize};
use rustc_hash::FxHashSet;
use tacit_hir::{Expr, IdentId, Item, Param, Pat};
use tacit_types::env::Entry;
use tacit_types::ty::Store;

pub(super) fn semantic_tokens(snapshot: &MlSnapshot, range: TextRange) -> Vec<SemanticToken> {
    let mut tokens = Vec::new();
    for item in snapshot.analysis.items_in(range) {
        let (binders, parameters) = (binders(item), parameters(&item.item));
        // Of the two names of a pun, the later is the variable, and wins.
        for (ident, name) in item.item.idents.iter().rev() {
            let place = item.range(ident);
            if !is_word(name) || name == "true" || name == "false" || place.intersect(range).is_none() {
                continue;
            }
            let entry = item.typing.meanings.get(ident);
            let kind = match (target(snapshot, item, ident), entry) {
                (Some(Target::TypeVariable), _) => SymbolKind::TypeVariable,
                (Some(Target::Local(binder)), _) if parameters.contains(&binder) => SymbolKind::Parameter,
                (Some(_), Some(entry)) => kind_of(entry, &item.typing.store),
                _ => continue,
            };
            let start = place.start() - TextSize::new((kind == SymbolKind::TypeVariable).into());
            let is_library =
                entry.and_then(Entry::origin).is_some_and(|origin| origin.item != item.item.key && is_built_in(origin));
            tokens.push(SemanticToken {
                range: TextRange::new(start, place.end()),
                kind,
                is_definition: binders.contains(&ident),
                is_library,
            });
        }
    }
    tokens.sort_by_key(|token| token.range.start());
    tokens.dedup_by_key(|token| token.range);
    tokens
}

/// `store` is that of the item that a local variable is in.
pub(super) fn kind_of(entry: &Entry, store: &Store) -> SymbolKind {
    match entry {
        Entry::Local(local) if store.is_function(local.ty) => SymbolKind::Function,
        Entry::Value(value) if value.scheme.head().is_some_and(|head| head.label().is_some()) => SymbolKind::Function,
        Entry::Local(_) | Entry::Value(_) | Entry::Unknown => SymbolKind::Variable,
        Entry::Constructor(_) => SymbolKind::Constructor,
        Entry::Field(_) => SymbolKind::Field,
        Entry::Type(_) => SymbolKind::Type,
        Entry::Module(_) => SymbolKind::Module,
        Entry::ModuleType(_) => SymbolKind::ModuleType,
    }
}

fn parameters(item: &Item) -> FxHashSet<IdentId> {
    let params =
        item.exprs.values().flat_map(|expr| if let Expr::Fun { params, .. } = expr { &params[..] } else { &[] });
    let mut pending: Vec<_> =
        params.filter_map(|param| if let Param::Value { pat, .. } = param { Some(*pat) } else { None }).collect();
    let mut found = FxHashSet::default();
    while let Some(pat) = pending.pop() {
        if let Pat::Var(name) | Pat::As { name, .. } = item[pat] {
            found.insert(name);
        }
        item[pat].for_each_child(|child| pending.push(child));
    }
    found
}
