//! Names, paths and literals.

use super::Lowering;
use crate::{IdentId, Label, Literal, Name, Path, TextRange};
use tacit_syntax::literal::{self, Number};
use tacit_syntax::{SyntaxKind as K, View, plain_spelling};

pub(super) fn spelling(token: View<'_>) -> Name {
    Name::new(plain_spelling(token.text()))
}

/// The label of a `~name:` or `?name:` token, or of a `~` or `?` before `name`.
pub(super) fn label(token: View<'_>, name: impl FnOnce() -> Name) -> Label {
    let written = || Name::new(&token.text()[1..token.text().len() - 1]);
    match token.kind() {
        K::Label => Label::Named(written()),
        K::OptionalLabel => Label::Optional(written()),
        K::Question => Label::Optional(name()),
        _ => Label::Named(name()),
    }
}

impl Lowering<'_> {
    pub(super) fn add_ident(&mut self, name: Name, range: TextRange) -> IdentId {
        self.arenas.idents.add(name, range)
    }

    pub(super) fn ident(&mut self, token: View<'_>) -> IdentId {
        self.add_ident(spelling(token), token.range())
    }

    /// A second occurrence of a name, in the same place.
    pub(super) fn pun(&mut self, ident: IdentId) -> (IdentId, TextRange) {
        let (name, &mut range) = self.arenas.idents.get(ident);
        let name = name.clone();
        (self.add_ident(name, range), range)
    }

    pub(super) fn name(&mut self, node: View<'_>) -> IdentId {
        self.path(node).name
    }

    #[inline]
    pub(super) fn path(&mut self, node: View<'_>) -> Path {
        match node.only_child() {
            Some(token) => Path { modules: [].into(), name: self.ident(token) },
            None => self.path_of(node.children(), node.range()),
        }
    }

    /// None if a syntax error left out the last name.
    pub(super) fn whole_path(&mut self, node: View<'_>) -> Option<Path> {
        node.children().last().filter(|last| last.kind() != K::Dot).map(|_| self.path(node))
    }

    /// From `A . B . name`, where the name may be in brackets.
    pub(super) fn path_of<'v>(&mut self, mut tokens: impl Iterator<Item = View<'v>>, range: TextRange) -> Path {
        let mut modules = Vec::new();
        let name = loop {
            let Some(token) = tokens.next() else {
                break self.add_ident(Name::default(), TextRange::empty(range.end()));
            };
            match (token.kind(), tokens.next()) {
                (K::LParen | K::LBracket, Some(inner)) => {
                    break match inner.kind() {
                        K::RParen => self.add_ident(Name::new_static("()"), token.range().cover(inner.range())),
                        K::RBracket => self.add_ident(Name::new_static("[]"), token.range().cover(inner.range())),
                        _ => self.ident(inner),
                    };
                }
                (_, Some(_)) => {
                    modules.reserve_exact(modules.len().max(1));
                    modules.push(self.ident(token));
                }
                (_, None) => break self.ident(token),
            }
        };
        Path { modules: modules.into(), name }
    }

    /// None if the token is in error.
    pub(super) fn literal(&mut self, token: View<'_>) -> Option<Literal> {
        Some(match token.kind() {
            K::Char => Literal::Char(literal::character(token.text())?),
            K::Str | K::QuotedStr => Literal::String(literal::string(token.text()).into()),
            K::Int | K::Float => match literal::number(token.kind(), token.text()).ok()? {
                Number::Int(value) => Literal::Int(value),
                Number::Int32(value) => Literal::Int32(value),
                Number::Int64(value) => Literal::Int64(value),
                Number::NativeInt(value) => Literal::NativeInt(value),
                Number::Float(value) => Literal::Float(value),
                Number::Suffixed => {
                    self.report(token);
                    return None;
                }
            },
            _ => return None,
        })
    }
}

/// The number with a sign before it. None if the sign is an operator for it, as in `-. 1`.
pub(super) fn signed(sign: &str, literal: &Literal) -> Option<Literal> {
    let factor = if sign.starts_with('-') { -1 } else { 1 };
    Some(match *literal {
        Literal::Float(value) => Literal::Float(value * f64::from(factor)),
        _ if sign.ends_with('.') => return None,
        // An `int` has 63 bits.
        Literal::Int(value) => Literal::Int((value * i64::from(factor)) << 1 >> 1),
        Literal::Int32(value) => Literal::Int32(value.wrapping_mul(factor)),
        Literal::Int64(value) => Literal::Int64(value.wrapping_mul(factor.into())),
        Literal::NativeInt(value) => Literal::NativeInt(value.wrapping_mul(factor.into())),
        Literal::Char(_) | Literal::String(_) => return None,
    })
}
