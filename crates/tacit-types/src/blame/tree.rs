//! An item's expressions and patterns as a tree that can be climbed, with the uses of each variable.

use crate::Typing;
use crate::env::{Entry, Origin};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tacit_hir::{Expr, ExprId, IdentId, Item, Node, Pat, PatId};

pub(super) struct Tree<'a> {
    pub(super) item: &'a Item,
    /// Plain inference's result.
    pub(super) typing: &'a Typing,
    pub(super) roots: Vec<Node>,
    /// Every node, each before its parts.
    order: Vec<Node>,
    places: FxHashMap<Node, Place>,
    uses: FxHashMap<IdentId, Vec<ExprId>>,
    global_uses: FxHashMap<Origin, Vec<ExprId>>,
    binders: FxHashMap<IdentId, PatId>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    parent: Option<Node>,
    index: usize,
    size: usize,
    depth: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(item: &'a Item, typing: &'a Typing) -> Tree<'a> {
        let (roots, order, places, uses, global_uses, binders) = Default::default();
        let mut tree = Tree { item, typing, roots, order, places, uses, global_uses, binders };
        let all = || item.exprs.iter().map(|(id, _)| Node::Expr(id)).chain(item.pats.iter().map(|(id, _)| id.into()));
        for node in all() {
            for part in tree.parts(node) {
                tree.places.insert(part, Place { parent: Some(node), ..Place::default() });
            }
        }
        tree.roots = all().filter(|node| !tree.places.contains_key(node)).collect();
        tree.number();
        for (id, _) in item.exprs.iter() {
            match tree.meaning(id) {
                Some(Entry::Local(local)) => tree.uses.entry(local.binder).or_default().push(id),
                Some(Entry::Value(value)) => tree.global_uses.entry(value.origin).or_default().push(id),
                _ => {}
            }
        }
        for (id, pat) in item.pats.iter() {
            if let Pat::Var(name) | Pat::As { name, .. } = pat {
                tree.binders.insert(*name, id);
            }
        }
        tree
    }

    fn number(&mut self) {
        let mut pending: Vec<(Node, usize)> = self.roots.iter().rev().map(|&root| (root, 0)).collect();
        while let Some((node, depth)) = pending.pop() {
            let place = self.places.entry(node).or_default();
            (place.index, place.depth, place.size) = (self.order.len(), depth, 1);
            self.order.push(node);
            pending.extend(self.parts(node).into_iter().rev().map(|part| (part, depth + 1)));
        }
        for node in self.order.iter().rev() {
            let Place { parent, size, .. } = self.places[node];
            if let Some(parent) = parent.and_then(|parent| self.places.get_mut(&parent)) {
                parent.size += size;
            }
        }
    }

    /// The direct subexpressions and patterns, in source order.
    pub(super) fn parts(&self, node: Node) -> SmallVec<[Node; 4]> {
        let mut parts = SmallVec::new();
        match node {
            Node::Expr(id) => self.item[id].for_each_part(|part| parts.push(part)),
            Node::Pat(id) => self.item[id].for_each_child(|part| parts.push(Node::Pat(part))),
            _ => {}
        }
        parts.retain(|part| matches!(part, Node::Expr(_) | Node::Pat(_)));
        parts
    }

    pub(super) fn children(&self, id: ExprId) -> SmallVec<[ExprId; 4]> {
        let mut children = SmallVec::new();
        self.item[id].for_each_child(|child| children.push(child));
        children
    }

    /// Names and written types have no place, and count as coming before everything.
    fn place(&self, node: impl Into<Node>) -> Place {
        self.places.get(&node.into()).copied().unwrap_or_default()
    }

    /// The nearest expression around a node.
    pub(super) fn parent(&self, node: impl Into<Node>) -> Option<ExprId> {
        let mut above = std::iter::successors(self.place(node).parent, |&node| self.place(node).parent);
        above.find_map(|node| if let Node::Expr(id) = node { Some(id) } else { None })
    }

    pub(super) fn ancestors(&self, node: impl Into<Node>) -> impl Iterator<Item = ExprId> {
        std::iter::successors(self.parent(node), |&id| self.parent(id))
    }

    /// The node's position in source order.
    pub(super) fn index(&self, node: impl Into<Node>) -> usize {
        self.place(node).index
    }

    pub(super) fn size(&self, node: impl Into<Node>) -> usize {
        self.place(node).size
    }

    pub(super) fn depth(&self, node: impl Into<Node>) -> usize {
        self.place(node).depth
    }

    /// A node holds itself.
    pub(super) fn holds(&self, outer: impl Into<Node>, inner: impl Into<Node>) -> bool {
        let (outer, inner) = (self.place(outer), self.place(inner));
        inner.size > 0 && (outer.index..outer.index + outer.size).contains(&inner.index)
    }

    /// The node and all inside it.
    pub(super) fn within(&self, node: impl Into<Node>) -> &[Node] {
        let Place { index, size, .. } = self.place(node);
        &self.order[index..index + size]
    }

    pub(super) fn meaning(&self, id: ExprId) -> Option<&'a Entry> {
        if let Expr::Var(path) = &self.item[id] { self.typing.meanings.get(path.name) } else { None }
    }

    /// The binder of the local variable that an expression is.
    pub(super) fn binder(&self, id: ExprId) -> Option<IdentId> {
        if let Some(Entry::Local(local)) = self.meaning(id) { Some(local.binder) } else { None }
    }

    pub(super) fn uses(&self, binder: IdentId) -> &[ExprId] {
        self.uses.get(&binder).map_or(&[], Vec::as_slice)
    }

    pub(super) fn uses_of_global(&self, origin: Origin) -> &[ExprId] {
        self.global_uses.get(&origin).map_or(&[], Vec::as_slice)
    }

    pub(super) fn pattern_of(&self, binder: IdentId) -> Option<PatId> {
        self.binders.get(&binder).copied()
    }

    /// The bindings of a `let`, or with none, of the item.
    pub(super) fn bindings(&self, owner: Option<ExprId>) -> &'a [tacit_hir::Binding] {
        match (owner.map(|id| &self.item[id]), &self.item.decl) {
            (Some(Expr::Let { group, .. }), _) | (None, tacit_hir::Decl::Let(group)) => &group.bindings,
            _ => &[],
        }
    }

    /// The expression that `let` gave this name to.
    pub(super) fn value_of(&self, binder: IdentId) -> Option<ExprId> {
        let pat = self.pattern_of(binder)?;
        self.bindings(self.parent(pat)).iter().find(|binding| binding.pat == pat).map(|binding| binding.value)
    }

    /// The name that `let` gives this expression.
    pub(super) fn name_of(&self, value: ExprId) -> Option<IdentId> {
        let binding = self.bindings(self.parent(value)).iter().find(|binding| binding.value == value)?;
        if let Pat::Var(name) = self.item[binding.pat] { Some(name) } else { None }
    }

    /// How many variables that are never used these nodes bind.
    pub(super) fn unused_in(&self, nodes: &[Node]) -> usize {
        let is_unused = |node: &&Node| match node {
            Node::Pat(id) => matches!(self.item[*id], Pat::Var(name) if self.uses(name).is_empty()),
            _ => false,
        };
        nodes.iter().filter(is_unused).count()
    }
}
