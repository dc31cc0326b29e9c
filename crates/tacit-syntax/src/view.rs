//! A cursor over the green tree that allocates nothing, for passes that only go down.

use crate::SyntaxKind;
use rowan::{GreenNodeData, GreenTokenData, NodeOrToken, TextRange, TextSize};

/// A node or a token, and where it starts.
#[derive(Clone, Copy)]
pub struct View<'a> {
    green: NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>,
    range: TextRange,
    kind: SyntaxKind,
}

impl<'a> View<'a> {
    pub fn root(green: &'a GreenNodeData, start: TextSize) -> View<'a> {
        View::new(NodeOrToken::Node(green), start)
    }

    #[inline]
    fn new(green: NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>, start: TextSize) -> View<'a> {
        let (kind, len) = match green {
            NodeOrToken::Node(node) => (node.kind(), node.text_len()),
            NodeOrToken::Token(token) => (token.kind(), token.text_len()),
        };
        View { green, range: TextRange::at(start, len), kind: kind.into() }
    }

    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.kind
    }

    #[inline]
    pub fn range(self) -> TextRange {
        self.range
    }

    #[inline]
    pub fn is_node(self) -> bool {
        matches!(self.green, NodeOrToken::Node(_))
    }

    /// A token's text. It is empty for a node.
    #[inline]
    pub fn text(self) -> &'a str {
        self.green.into_token().map_or("", GreenTokenData::text)
    }

    /// The children, trivia and skipped text included.
    #[inline]
    pub fn all_children(self) -> impl Iterator<Item = View<'a>> + Clone {
        let (mut children, mut start) = (self.green.into_node().map(GreenNodeData::children), self.range.start());
        std::iter::from_fn(move || {
            let child = View::new(children.as_mut()?.next()?, start);
            start = child.range.end();
            Some(child)
        })
    }

    #[inline]
    pub fn only_child(self) -> Option<View<'a>> {
        let mut children = self.green.into_node()?.children();
        children.next().filter(|_| children.len() == 0).map(|child| View::new(child, self.range.start()))
    }

    /// The nodes and tokens that the grammar read.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = View<'a>> + Clone {
        self.all_children().filter(|child| !child.kind.is_trivia() && child.kind != SyntaxKind::Skipped)
    }

    #[inline]
    pub fn nodes(self) -> impl Iterator<Item = View<'a>> + Clone {
        self.children().filter(|child| child.is_node())
    }

    #[inline]
    pub fn child(self, kind: SyntaxKind) -> Option<View<'a>> {
        self.children().find(|child| child.kind == kind)
    }

    /// The node right after the token of this kind.
    pub fn node_after(self, token: SyntaxKind) -> Option<View<'a>> {
        self.children().skip_while(|child| child.kind != token).nth(1).filter(|child| child.is_node())
    }

    /// Itself and all that it holds, in source order.
    pub fn descendants(self) -> impl Iterator<Item = View<'a>> {
        let mut open = vec![self.all_children()];
        let below = std::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    Some(view) => {
                        open.push(view.all_children());
                        return Some(view);
                    }
                    None => drop(open.pop()),
                }
            }
        });
        std::iter::once(self).chain(below)
    }
}
