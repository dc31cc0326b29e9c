//! Variables of a local `let` that nothing uses. A name that starts with `_` says that this is meant.

use super::Lint;
use crate::Typing;
use crate::env::Entry;
use tacit_hir::{Expr, IdentId, Item, Pat, TextRange};

pub(super) fn check(item: &Item, typing: &Typing, lints: &mut Vec<Lint>) {
    let binder = |name: IdentId| match typing.meanings.get(name) {
        Some(Entry::Local(local)) => Some(local.binder),
        _ => None,
    };
    // Each variable that is not yet seen to be used, and its own value, in which a use does not count.
    let mut unused: Vec<Option<(IdentId, TextRange)>> = Vec::new();
    let mut pending = Vec::new();
    for expr in item.exprs.values() {
        let Expr::Let { group, .. } = expr else { continue };
        unused.resize(item.idents.len(), None);
        for binding in group.bindings.iter().filter(|binding| binding.attribute.is_none()) {
            pending.push(binding.pat);
            while let Some(pat) = pending.pop() {
                if let Pat::Var(name) | Pat::As { name, .. } = item[pat]
                    && binder(name) == Some(name)
                    && !item[name].starts_with('_')
                {
                    unused[index(name)] = Some((name, item.range(binding.value.into())));
                }
                item[pat].for_each_child(|child| pending.push(child));
            }
        }
    }
    if unused.is_empty() {
        return;
    }
    for (id, expr) in item.exprs.iter() {
        if let Expr::Var(path) = expr
            && let Some(binder) = binder(path.name)
        {
            unused[index(binder)].take_if(|(_, value)| !value.contains_range(item.range(id.into())));
        }
    }
    lints.extend(unused.into_iter().flatten().map(|(name, _)| Lint::UnusedVariable(name)));
}

fn index(name: IdentId) -> usize {
    name.into_raw().into_u32() as usize
}
