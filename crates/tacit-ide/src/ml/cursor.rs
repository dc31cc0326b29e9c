//! What stands at an offset.

use super::MlSnapshot;
use crate::{TextRange, TextSize};
use tacit_hir::{IdentId, Item, Node};
use tacit_syntax::SyntaxKind;
use tacit_types::Located;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: SyntaxKind,
    pub(super) range: TextRange,
}

impl MlSnapshot {
    /// The token that holds the byte at `offset`.
    pub(super) fn token_at(&self, offset: TextSize) -> Option<Token> {
        let root = self.file.syntax();
        root.text_range().contains(offset).then_some(())?;
        let token = root.covering_element(TextRange::at(offset, 1.into())).into_token()?;
        Some(Token { kind: token.kind(), range: token.text_range() })
    }

    /// The token that holds the byte before `offset`.
    pub(super) fn token_before(&self, offset: TextSize) -> Option<Token> {
        self.token_at(offset.checked_sub(1.into())?)
    }

    /// Like `token_before`, but past blanks and comments.
    pub(super) fn code_before(&self, offset: TextSize) -> Option<Token> {
        std::iter::successors(self.token_before(offset), |token| self.token_before(token.range.start()))
            .find(|token| !token.kind.is_trivia())
    }

    /// Like `token_at`, but past blanks and comments.
    pub(super) fn code_after(&self, offset: TextSize) -> Option<Token> {
        std::iter::successors(self.token_at(offset), |token| self.token_at(token.range.end()))
            .find(|token| !token.kind.is_trivia())
    }

    /// The innermost item that holds all of a range.
    pub(super) fn item_around(&self, range: TextRange) -> Option<Located<'_>> {
        self.analysis.items_in(range).filter(|item| item.range(Node::Item).contains_range(range)).last()
    }

    /// The name under the cursor, or else the one that ends there.
    pub(super) fn name_at(&self, offset: TextSize) -> Option<(Located<'_>, IdentId)> {
        let named = |token: Option<Token>| {
            let range = token?.range;
            let item = self.item_around(range)?;
            Some((item, ident_around(&item.item, range - item.offset)?))
        };
        let is_word = |token: &Token| matches!(token.kind, SyntaxKind::LowerName | SyntaxKind::UpperName);
        let (at, before) = (self.token_at(offset), self.token_before(offset));
        named(at.filter(is_word))
            .or_else(|| named(before.filter(is_word)))
            .or_else(|| named(at))
            .or_else(|| named(before))
    }
}

/// Of the two names of a pun, this is the variable.
pub(super) fn ident_around(item: &Item, range: TextRange) -> Option<IdentId> {
    item.source.idents.iter().rev().find(|(_, found)| found.contains_range(range)).map(|(id, _)| id)
}

/// The smallest expression, pattern or module around a range of the item, its grouping brackets counted.
pub(super) fn node_around(item: &Item, range: TextRange) -> Option<(Node, TextRange)> {
    let source = &item.source;
    let exprs = source.exprs.iter().map(|(id, span)| (Node::Expr(id), *span));
    let spans = source.pats.iter().map(|(id, span)| (Node::Pat(id), *span)).chain(exprs);
    let spans =
        spans.map(|(node, span)| (node, if span.inner.contains_range(range) { span.inner } else { span.outer }));
    let types = source.types.iter().map(|(id, range)| (Node::Type(id), *range));
    let modules = source.mod_exprs.iter().map(|(id, range)| (Node::ModExpr(id), *range));
    let signatures = source.mod_types.iter().map(|(id, range)| (Node::ModType(id), *range));
    let all = spans.chain(types).chain(modules).chain(signatures);
    all.filter(|(_, found)| found.contains_range(range)).min_by_key(|(_, found)| found.len())
}
