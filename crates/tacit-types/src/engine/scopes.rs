//! Which types can be named where.

use super::{Analysis, Located, Slot};
use crate::env::Env;
use crate::ty::deeper;
use tacit_hir::{Namespace, TextRange, TextSize};

impl Analysis {
    /// Visits each item that touches a range, with the types and modules that are in scope before it.
    pub fn for_each_scope<'a>(&'a self, range: TextRange, mut visit: impl FnMut(Located<'a>, &Env)) {
        let mut env = self.settings.env();
        for (start, run) in self.runs.iter().take_while(|(start, _)| *start <= range.end()) {
            walk(&run.slots, *start, range, &mut env, &mut visit);
        }
    }
}

fn walk<'a>(
    slots: &'a [Slot],
    base: TextSize,
    range: TextRange,
    env: &mut Env,
    visit: &mut dyn FnMut(Located<'a>, &Env),
) {
    for item in slots.iter().map(|slot| Located::of(slot, base)).take_while(|item| item.offset <= range.end()) {
        if range.start() <= item.offset + item.item.source.len {
            visit(item, env);
            for body in &item.checked.bodies {
                let outer = env.len();
                env.extend(&body.outer);
                deeper(|| walk(&body.items, item.offset, range, env, visit));
                env.truncate(outer);
            }
        }
        let names_types =
            |binding: &&crate::env::Binding| matches!(binding.namespace, Namespace::Type | Namespace::Module);
        item.exports.iter().filter(names_types).for_each(|binding| env.push(binding.clone()));
    }
}
