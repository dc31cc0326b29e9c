//! The three ML levels, and the attribute that picks one.

use tacit_hir::{Decl, Expr, File, Literal, Node, Placed, TextRange};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Plain,
    Coerce,
    Partial,
}

/// `[@@@level "..."]`
#[derive(Clone, Copy, PartialEq)]
pub struct LevelAttribute {
    pub range: TextRange,
    pub level: Option<Level>,
}

impl LevelAttribute {
    pub fn all(file: &File) -> impl Iterator<Item = LevelAttribute> {
        file.attributes().filter_map(LevelAttribute::read)
    }

    /// The one that counts: no definition and no other such attribute stands before it.
    pub fn first(file: &File) -> Option<LevelAttribute> {
        file.leading_attributes().find_map(LevelAttribute::read)
    }

    fn read(Placed { offset, item }: Placed) -> Option<LevelAttribute> {
        let Decl::Attribute { name, argument } = item.decl else { return None };
        let level = match argument.map(|argument| &item[argument]) {
            _ if item[name] != "level" => return None,
            Some(Expr::Literal(Literal::String(text))) => match &**text {
                b"plain" => Some(Level::Plain),
                b"coerce" => Some(Level::Coerce),
                b"partial" => Some(Level::Partial),
                _ => None,
            },
            _ => None,
        };
        Some(LevelAttribute { range: item.range(Node::Item) + offset, level })
    }
}
