//! The expression's form and surroundings.

use super::syntax::Form;
use super::{Case, Row};
use crate::blame::evidence::Evidence;
use tacit_hir::{ExprId, Node};

/// How many nodes of a large expression are looked at.
const SAMPLE: usize = 200;

impl Case<'_> {
    pub(super) fn structure(&self, this: &Evidence, row: &mut Row) {
        let (tree, id) = (self.tree, this.expr);
        let (parent, children) = (tree.parent(id), tree.children(id));
        let grandparent = parent.and_then(|parent| tree.parent(parent));
        let siblings = parent.map(|parent| tree.children(parent)).unwrap_or_default();
        let sibling = siblings.iter().rev().copied().find(|&other| other != id);
        let definition = tree.binder(id).and_then(|binder| tree.value_of(binder));
        let (first, last) = (children.first().copied(), children.last().copied());
        for relative in [Some(id), parent, grandparent, first, last, sibling, definition] {
            row.class(relative.map(|id| tree.form(id)).unwrap_or_default() as u8);
        }
        let function = tree.function_around(id);
        for relative in [Some(id), parent, Some(tree.destination(id)), function] {
            row.class(relative.map(|id| tree.role(id)).unwrap_or_default() as u8);
        }
        for relative in [Some(id), parent, sibling, definition] {
            row.count(relative.map_or(0, |id| tree.size(id)));
        }
        row.count(children.len());
        row.count(tree.depth(id) - function.map_or(0, |function| tree.depth(function)));
        self.contents(Some(id), row);
        self.contents(parent, row);
        self.contents(function, row);
        let first_use = tree.name_of(tree.destination(id)).and_then(|name| tree.uses(name).first().copied());
        row.class(first_use.map(|id| tree.role(id)).unwrap_or_default() as u8);
        let is_argument = |name| tree.uses(name).iter().any(|&id| tree.role(id) != super::syntax::Role::Callee);
        row.flag(function.and_then(|function| tree.name_of(function)).is_some_and(is_argument));
    }

    /// Stubs are constant and leave variables unused.
    fn contents(&self, id: Option<ExprId>, row: &mut Row) {
        let tree = self.tree;
        let nodes = id.map_or(&[][..], |id| tree.within(id));
        let nodes = &nodes[..nodes.len().min(SAMPLE)];
        let variables = || nodes.iter().filter_map(|node| if let Node::Expr(id) = node { Some(*id) } else { None });
        let locals = || variables().filter(|&id| tree.binder(id).is_some());
        row.count(locals().count());
        row.flag(locals().any(|id| tree.form(id) == Form::Recursive));
        row.count(tree.unused_in(nodes));
    }
}
