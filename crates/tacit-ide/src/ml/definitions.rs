//! The top-level values and their types.

use super::MlSnapshot;
use crate::Definition;
use rustc_hash::FxHashMap;
use tacit_hir::{Namespace, Node};
use tacit_types::env::{Binding, Entry};
use tacit_types::library;
use tacit_types::ty::{Head, Printer, Scheme, TyCon};

/// The file's latest type or module of each name.
type Declared<'a> = FxHashMap<&'a str, &'a Binding>;

pub(super) fn definitions(snapshot: &MlSnapshot) -> Vec<Definition> {
    let mut printer = Printer::with_limit(usize::MAX);
    let mut definitions = Vec::new();
    let mut declared = Declared::default();
    for item in snapshot.analysis.items() {
        let is_named_in_types = |member: &&Binding| matches!(member.namespace, Namespace::Type | Namespace::Module);
        declared.extend(
            item.checked.members().iter().filter(is_named_in_types).map(|member| (member.name.as_str(), member)),
        );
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
            mark_shadowed(&mut printer, &scheme, &declared);
            let range = item.range(name.map_or(Node::Item, |&name| Node::Ident(name)));
            definitions.push(Definition { name: member.name.to_string(), ty: printer.print(&scheme), range });
        }
    }
    definitions
}

/// Names a type whose name now means another as OCaml does: `Stdlib.result`, or `t/2` beside `t/1`.
fn mark_shadowed(printer: &mut Printer, scheme: &Scheme, declared: &Declared<'_>) {
    let mut marked: Vec<&TyCon> = Vec::new();
    for con in scheme.heads().filter_map(Head::con) {
        let Some(latest) = declared.get(con.path.split('.').next().unwrap_or_default()) else { continue };
        if library::declares(con) {
            printer.rename(con, format!("Stdlib.{}", con.path));
        } else if let Some(latest) =
            latest.entry.as_type().filter(|latest| latest.con != *con && latest.con.path == con.path)
            && !marked.contains(&con)
        {
            marked.push(con);
            let number = 1 + marked.iter().filter(|other| other.path == con.path).count();
            printer.rename(con, format!("{}/{number}", con.path));
            printer.rename(&latest.con, format!("{}/1", con.path));
        }
    }
}
