//! One checked item with its text, and the questions that messages and fixes ask about its shape.

use crate::TextRange;
use crate::ml::MlSnapshot;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use tacit_hir::{Arg, Binding, Decl, Expr, ExprId, IdentId, Item, LetGroup, Node, Notation, Pat};
use tacit_types::env::{Entry, Local};
use tacit_types::ty::Scheme;
use tacit_types::{Causes, Level, Located, Typing, library};

/// Longer code is described in a message, and not quoted.
const MAX_QUOTED: usize = 28;

/// Its ranges are relative to the item.
pub(in crate::ml) struct Source<'a> {
    pub(in crate::ml) snapshot: &'a MlSnapshot,
    pub(in crate::ml) located: Located<'a>,
    pub(in crate::ml) item: &'a Item,
    pub(in crate::ml) typing: &'a Typing,
    pub(in crate::ml) text: &'a str,
    parents: OnceCell<FxHashMap<Node, Node>>,
    causes: OnceCell<Option<Causes<'a>>>,
}

impl<'a> Source<'a> {
    pub(in crate::ml) fn new(snapshot: &'a MlSnapshot, located: Located<'a>) -> Source<'a> {
        let (item, typing) = (&*located.checked.item, &located.checked.typing);
        let text = &snapshot.text[located.range(Node::Item)];
        Source { snapshot, located, item, typing, text, parents: OnceCell::new(), causes: OnceCell::new() }
    }

    pub(in crate::ml) fn range(&self, node: impl Into<Node>) -> TextRange {
        self.item.range(node.into())
    }

    /// With the node's grouping brackets.
    pub(in crate::ml) fn outer(&self, node: impl Into<Node>) -> TextRange {
        match node.into() {
            Node::Expr(id) => self.item.source.exprs[id].outer,
            Node::Pat(id) => self.item.source.pats[id].outer,
            other => self.range(other),
        }
    }

    pub(in crate::ml) fn text_of(&self, node: impl Into<Node>) -> &'a str {
        &self.text[self.range(node)]
    }

    /// The node's text in backquotes, if it is short.
    pub(in crate::ml) fn quoted(&self, node: impl Into<Node>) -> Option<String> {
        let node = node.into();
        let is_tuple = matches!(node, Node::Expr(id) if matches!(self.item[id], Expr::Tuple(_)))
            || matches!(node, Node::Pat(id) if matches!(self.item[id], Pat::Tuple(_)));
        let text = &self.text[if is_tuple { self.outer(node) } else { self.range(node) }];
        let is_short = (1..=MAX_QUOTED).contains(&text.len()) && !text.contains(['\n', '\r', '`']);
        // The range of `let f x = e`'s function starts at `x`, which reads as nothing.
        let is_headless =
            matches!(node, Node::Expr(id) if matches!(self.item[id], Expr::Fun { .. })) && !text.starts_with("fun");
        (is_short && !is_headless).then(|| format!("`{text}`"))
    }

    /// What to call a node in a sentence.
    pub(in crate::ml) fn subject(&self, node: impl Into<Node>) -> String {
        let node = node.into();
        self.quoted(node).unwrap_or_else(|| match node {
            Node::Expr(id) => match &self.item[id] {
                Expr::Apply { func, notation, .. } => match (self.quoted(*func), notation) {
                    (Some(name), Notation::Call) => format!("this call of {name}"),
                    (Some(name), _) => format!("the result of this {name}"),
                    (None, _) => "this call".into(),
                },
                Expr::Match { .. } => "this `match`".into(),
                Expr::If { .. } => "this `if`".into(),
                _ => "this expression".into(),
            },
            Node::Pat(_) => "this pattern".into(),
            _ => "this".into(),
        })
    }

    pub(in crate::ml) fn type_of(&self, node: impl Into<Node>) -> Option<Scheme> {
        let ty = match node.into() {
            Node::Expr(id) => self.typing.exprs.get(id),
            Node::Pat(id) => self.typing.pats.get(id),
            _ => None,
        };
        Some(self.typing.store.snapshot(*ty?))
    }

    /// For a name, the type that its definition gives it, which a wrong use does not bend.
    pub(in crate::ml) fn declared_type(&self, node: Node) -> Option<Scheme> {
        match self.meaning(node) {
            Some(Entry::Value(value)) => Some(self.typing.store.resolve(&value.scheme)),
            Some(Entry::Local(Local { scheme: Some(scheme), .. })) => Some(self.typing.store.resolve(scheme)),
            Some(Entry::Local(local)) => Some(self.typing.store.snapshot(local.ty)),
            _ => self.type_of(node),
        }
    }

    pub(in crate::ml) fn expr(&self, node: Node) -> Option<&'a Expr> {
        if let Node::Expr(id) = node { Some(&self.item[id]) } else { None }
    }

    /// The last part of a variable's or an operator's name.
    pub(in crate::ml) fn name(&self, expr: ExprId) -> Option<&'a str> {
        if let Expr::Var(path) = &self.item[expr] { Some(&self.item[path.name]) } else { None }
    }

    pub(in crate::ml) fn meaning(&self, node: Node) -> Option<&'a Entry> {
        if let Expr::Var(path) = self.expr(node)? { self.typing.meanings.get(path.name) } else { None }
    }

    /// The function and the arguments of `f a b`.
    pub(in crate::ml) fn call(&self, node: Node) -> Option<(ExprId, &'a [Arg])> {
        if let Expr::Apply { func, args, notation: Notation::Call } = self.expr(node)? {
            Some((*func, args))
        } else {
            None
        }
    }

    /// The operands and the operator of `a + b`.
    pub(in crate::ml) fn infix(&self, node: Node) -> Option<(ExprId, ExprId, ExprId)> {
        match self.expr(node)? {
            Expr::Apply { func, args, notation: Notation::Infix } => {
                Some((args.first()?.value, *func, args.get(1)?.value))
            }
            _ => None,
        }
    }

    /// The expression or pattern directly around a node. A variable's or a constructor's name is inside it.
    pub(in crate::ml) fn parent(&self, node: impl Into<Node>) -> Option<Node> {
        let parents = self.parents.get_or_init(|| {
            let mut parents = FxHashMap::default();
            for (id, expr) in self.item.exprs.iter() {
                expr.for_each_part(|part| _ = parents.insert(part, id.into()));
                if let Expr::Var(path) | Expr::Constructor { path, .. } = expr {
                    parents.insert(path.name.into(), id.into());
                }
            }
            for (id, pat) in self.item.pats.iter() {
                pat.for_each_child(|child| _ = parents.insert(child.into(), id.into()));
                if let Pat::Var(name) = *pat {
                    parents.insert(name.into(), id.into());
                }
            }
            parents
        });
        parents.get(&node.into()).copied()
    }

    /// The node, then each one around it.
    pub(in crate::ml) fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// The `let` that has this node as a pattern or a value.
    pub(in crate::ml) fn binding_of(&self, node: Node) -> Option<(&'a LetGroup, &'a Binding)> {
        let group = match (self.parent(node), &self.item.decl) {
            (Some(parent), _) => match self.expr(parent)? {
                Expr::Let { group, .. } => group,
                _ => return None,
            },
            (None, Decl::Let(group)) => group,
            (None, _) => return None,
        };
        let is_it = |binding: &&Binding| node == binding.value.into() || node == binding.pat.into();
        Some((group, group.bindings.iter().find(is_it)?))
    }

    /// The name that a `let` gives to this value.
    pub(in crate::ml) fn name_given_to(&self, value: ExprId) -> Option<IdentId> {
        if let Pat::Var(name) = self.item[self.binding_of(value.into())?.1.pat] { Some(name) } else { None }
    }

    pub(in crate::ml) fn level(&self) -> Level {
        self.snapshot.analysis.settings().level
    }

    /// Whether this is an operator that works on both `int` and `float`.
    pub(super) fn is_numeric_operator(&self, expr: ExprId) -> bool {
        let is_library = |entry: &Entry| entry.origin().and_then(library::locate).is_some();
        self.level() == Level::Coerce
            && matches!(self.name(expr), Some("+" | "-" | "*" | "/" | "~-"))
            && self.meaning(expr.into()).is_some_and(is_library)
    }

    pub(super) fn causes(&self) -> Option<&Causes<'a>> {
        self.causes.get_or_init(|| Causes::of(self.typing)).as_ref()
    }
}
