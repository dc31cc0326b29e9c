//! Which uses made a type `any`, for hover at the `partial` level.

use super::MlSnapshot;
use crate::Block;
use tacit_hir::{Expr, ExprId, IdentId, Item, Node, Pat};
use tacit_types::Located;
use tacit_types::env::Entry;
use tacit_types::partial::{Role, Use, Widening};
use tacit_types::ty::{Scheme, Ty, builtin};

/// An `any` is followed back through this many definitions.
const MAX_HOPS: u32 = 4;
const MAX_NAMES: usize = 8;
const MAX_WIDENINGS: usize = 2;
const MAX_QUOTED: usize = 40;

pub(super) fn why_any(snapshot: &MlSnapshot, item: Located<'_>, node: Node) -> Vec<Block> {
    let Some((item, widenings)) = find(snapshot, item, node, MAX_HOPS) else { return Vec::new() };
    widenings.into_iter().take(MAX_WIDENINGS).flat_map(|widening| word(snapshot, item, widening)).flatten().collect()
}

fn has_any(ty: &Scheme) -> bool {
    ty.heads().any(|head| head.is(&builtin::ANY))
}

fn type_of(item: Located<'_>, node: Node) -> Option<Ty> {
    match node {
        Node::Expr(expr) => item.typing.exprs.get(expr).copied(),
        Node::Pat(pat) => item.typing.pats.get(pat).copied(),
        _ => None,
    }
}

/// The reasons for the `any`s in a node's type, which may lie in the definition of a name that it uses.
fn find<'a>(
    snapshot: &'a MlSnapshot,
    item: Located<'a>,
    node: Node,
    hops: u32,
) -> Option<(Located<'a>, Vec<&'a Widening>)> {
    let typing = &item.checked.typing;
    let ty = type_of(item, node).filter(|&ty| has_any(&typing.store.snapshot(ty)))?;
    let own = typing.widenings_in(ty);
    if !own.is_empty() {
        return Some((item, own));
    }
    // What a pattern matches is somewhere in its definition.
    let within = item.item.range(if let Node::Expr(_) = node { node } else { Node::Item });
    let definition = |(id, expr): (ExprId, &Expr)| {
        let (Expr::Var(path), true) = (expr, within.contains_range(item.item.range(id.into()))) else { return None };
        match typing.meanings.get(path.name)? {
            Entry::Local(local) if local.scheme.as_ref().is_some_and(has_any) => Some((item, local.binder)),
            Entry::Value(value) if has_any(&snapshot.analysis.facts().settle(&value.scheme)) => {
                let (home, _) = snapshot.analysis.locate(value.origin)?;
                Some((home, *home.typing.definitions.get(value.origin.slot as usize)?))
            }
            _ => None,
        }
    };
    let hops = hops.checked_sub(1)?;
    let mut definitions =
        item.checked.item.exprs.iter().filter_map(definition).take(MAX_NAMES >> (MAX_HOPS - 1 - hops));
    definitions.find_map(|(home, name)| find(snapshot, home, pattern_of(&home.item, name)?, hops))
}

fn pattern_of(item: &Item, name: IdentId) -> Option<Node> {
    item.pats.iter().find(|(_, pat)| matches!(pat, Pat::Var(bound) if *bound == name)).map(|(id, _)| id.into())
}

fn word(snapshot: &MlSnapshot, item: Located<'_>, widening: &Widening) -> Option<[Block; 2]> {
    let heading = match (widening.uses.first()?.role, widening.uses.len()) {
        (Role::Gives, 1) => "The any comes from",
        (Role::Gives, _) => "The any covers values of these types",
        (Role::Needs, 1) => "The any is needed by",
        (Role::Needs, _) => "The any covers uses at these types",
        (Role::IsChecked, _) => "The any is a part that this check does not look at",
    };
    let line = |Use { node, ty, role }: &Use| {
        let shown = if *role == Role::Needs { around(&item.item, *node) } else { *node };
        let range = item.range(shown);
        let line = 1 + snapshot.text[..range.start().into()].bytes().filter(|&byte| byte == b'\n').count();
        let text = &snapshot.text[range];
        let is_short = text.len() <= MAX_QUOTED && !text.contains(['\n', '\r']) && !text.contains("*)");
        let place = if is_short { format!("{text}, line {line}") } else { format!("line {line}") };
        format!("{}  (* {place} *)", snapshot.print_general(ty, &item.prefix))
    };
    let lines: Vec<String> = widening.uses.iter().map(line).collect();
    Some([Block::Text(heading.into()), Block::Code(lines.join("\n"))])
}

/// The call that a variable is part of, which says more than its name.
fn around(item: &Item, node: Node) -> Node {
    let holds_it = |(_, expr): &(ExprId, &Expr)| match expr {
        Expr::Apply { func, args, .. } => node == (*func).into() || args.iter().any(|arg| node == arg.value.into()),
        _ => false,
    };
    item.exprs.iter().find(holds_it).map_or(node, |(call, _)| call.into())
}
