//! The outline of a document. Editors ask for it after every edit, so each item's part is remembered.

mod item;

use super::MlSnapshot;
use crate::{Symbol, TextSize};
use item::Outline;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};
use tacit_types::env::Entry;
use tacit_types::ty::VarId;
use tacit_types::{Checked, Located};

/// Deeper modules and signatures are listed without their members.
const MAX_DEPTH: usize = 32;

/// The parts of the last outline, shared by all versions of a document.
#[derive(Clone, Default)]
pub(super) struct Memory(Arc<Mutex<Parts>>);

/// By the address of the item's result.
type Parts = FxHashMap<usize, Part>;

struct Part {
    /// Keeps the address from being used again.
    _result: Arc<Checked>,
    /// With ranges relative to the item.
    symbols: Vec<Symbol>,
}

pub(super) fn symbols(snapshot: &MlSnapshot) -> Vec<Symbol> {
    let mut parts = snapshot.outline.0.lock().unwrap_or_else(PoisonError::into_inner);
    let old = std::mem::take(&mut *parts);
    parts.reserve(old.len());
    Walk { snapshot, old, new: &mut parts }.items(snapshot.analysis.items(), 0)
}

struct Walk<'a> {
    snapshot: &'a MlSnapshot,
    old: Parts,
    new: &'a mut Parts,
}

impl<'a> Walk<'a> {
    fn items(&mut self, items: impl Iterator<Item = Located<'a>>, depth: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for item in items {
            let address = Arc::as_ptr(item.checked).addr();
            if let Some(part) = self.old.remove(&address).or_else(|| self.lasting_part(item)) {
                symbols.extend(part.symbols.iter().map(|symbol| moved(symbol, item.offset)));
                self.new.insert(address, part);
            } else {
                let members = if depth < MAX_DEPTH { self.items(item.children(), depth + 1) } else { Vec::new() };
                symbols.extend(Outline { snapshot: self.snapshot, item }.symbols(members));
            }
        }
        symbols
    }

    /// None for a module, whose members have their own parts, and for a weak variable, which a later item may fix.
    fn lasting_part(&self, item: Located<'a>) -> Option<Part> {
        let is_weak = |entry: &Entry| match entry {
            Entry::Value(value) => value.scheme.vars().any(|var| matches!(var, VarId::Weak(_))),
            _ => false,
        };
        let is_lasting = item.children().next().is_none() && !item.typing.meanings.values().any(is_weak);
        let outline = Outline { snapshot: self.snapshot, item: Located { offset: 0.into(), ..item } };
        is_lasting.then(|| Part { _result: item.checked.clone(), symbols: outline.symbols(Vec::new()) })
    }
}

fn moved(symbol: &Symbol, offset: TextSize) -> Symbol {
    Symbol {
        name: symbol.name.clone(),
        kind: symbol.kind,
        detail: symbol.detail.clone(),
        range: symbol.range + offset,
        name_range: symbol.name_range + offset,
        children: symbol.children.iter().map(|child| moved(child, offset)).collect(),
    }
}
