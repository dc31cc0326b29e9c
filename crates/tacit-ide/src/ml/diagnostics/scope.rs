//! The names in scope at a node, found without inferring anything again.

use super::Source;
use tacit_hir::{Arm, Decl, Expr, IdentId, LetGroup, Node, Param, Pat, PatId};
use tacit_types::Located;
use tacit_types::env::{Binding, Entry};

impl<'a> Source<'a> {
    /// The binders of the item's own variables in scope, innermost first, shadowed ones too.
    pub(in crate::ml) fn locals(&self, node: Node) -> Vec<IdentId> {
        let mut pats: Vec<PatId> = Vec::new();
        let bound = |group: &'a LetGroup| group.bindings.iter().map(|binding| binding.pat);
        for (inner, outer) in self.ancestors(node).zip(self.ancestors(node).skip(1)) {
            let has_it = |arm: &&Arm| inner == arm.body.into() || arm.guard.map(Node::from) == Some(inner);
            match self.expr(outer) {
                Some(Expr::Let { group, body }) if group.recursive || inner == (*body).into() => {
                    pats.extend(bound(group))
                }
                Some(Expr::Fun { params, body, .. }) if inner == (*body).into() => {
                    let pat = |param: &Param| if let Param::Value { pat, .. } = param { Some(*pat) } else { None };
                    pats.extend(params.iter().rev().filter_map(pat));
                }
                Some(Expr::Function(arms) | Expr::Match { arms, .. } | Expr::Try { arms, .. }) => {
                    pats.extend(arms.iter().find(has_it).map(|arm| arm.pat));
                }
                Some(Expr::For { var, body, .. }) if inner == (*body).into() => pats.push(*var),
                Some(Expr::LetOp { bindings, body }) if inner == (*body).into() => {
                    pats.extend(bindings.iter().map(|binding| binding.pat));
                }
                _ => {}
            }
        }
        if let Decl::Let(group @ LetGroup { recursive: true, .. }) = &self.item.decl {
            pats.extend(bound(group));
        }
        pats.reverse();
        let mut binders = Vec::new();
        while let Some(pat) = pats.pop() {
            if let Pat::Var(name) | Pat::As { name, .. } = self.item[pat] {
                binders.push(name);
            }
            self.item[pat].for_each_child(|child| pats.push(child));
        }
        binders
    }

    /// What the earlier items bring into scope, latest first, shadowed names too.
    pub(in crate::ml) fn earlier(&self) -> impl Iterator<Item = &'a Binding> + use<'a> {
        let start = self.located.offset;
        let around = self.snapshot.analysis.items_in(crate::TextRange::empty(start));
        let mut siblings: Vec<Located<'a>> = around
            .filter(|item| item.offset < start && item.range(Node::Item).end() > start)
            .flat_map(Located::children)
            .collect();
        siblings.reverse();
        let items = siblings.into_iter().chain(self.snapshot.analysis.items().rev());
        let is_before = move |item: &Located<'a>| item.offset < start && item.range(Node::Item).end() <= start;
        items.filter(is_before).flat_map(|item| item.checked.exports.iter().rev())
    }

    /// What the name just before this one's dot meant when the item was checked.
    pub(super) fn module_before(&self, name: Node) -> Option<&'a Entry> {
        let Node::Ident(name) = name else { return None };
        let start = self.range(name).start();
        let near = (1..=2)
            .filter_map(|back| name.into_raw().into_u32().checked_sub(back))
            .map(|raw| IdentId::from_raw(raw.into()));
        let mut before = near.filter(|&id| self.range(id).end() < start);
        before.find_map(|id| self.typing.meanings.get(id).filter(|entry| matches!(entry, Entry::Module(_))))
    }
}
