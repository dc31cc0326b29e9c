//! The top-level values and their types.

use super::MlSnapshot;
use crate::Definition;
use tacit_hir::{Namespace, Node};
use tacit_types::env::Entry;
use tacit_types::ty::{Printer, Scheme};

pub(super) fn definitions(snapshot: &MlSnapshot) -> Vec<Definition> {
    let mut printer = Printer::with_limit(usize::MAX);
    let mut definitions = Vec::new();
    for item in snapshot.analysis.items() {
        for member in item.members().iter().filter(|member| member.namespace == Namespace::Value) {
            let scheme = match &member.entry {
                Entry::Value(value) => snapshot.analysis.facts().settle(&value.scheme),
                _ => Scheme::error(),
            };
            let is_it = |&&name: &&_| item.item[name] == member.name;
            let name = match member.entry.origin() {
                Some(origin) => {
                    item.typing.definitions.get(origin.slot as usize).filter(|_| origin.item == item.item.key)
                }
                None => item.typing.definitions.iter().find(is_it),
            };
            printer.forget_letters();
            let range = item.range(name.map_or(Node::Item, |&name| Node::Ident(name)));
            definitions.push(Definition { name: member.name.to_string(), ty: printer.print(&scheme), range });
        }
    }
    definitions
}
