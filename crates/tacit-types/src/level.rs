//! The three ML levels, and the attribute that picks one.

use tacit_hir::{Decl, Expr, File, Literal, Placed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Plain,
    Coerce,
    Partial,
}

impl Level {
    /// What `[@@@level "..."]` before the first definition says.
    pub fn declared_in(file: &File) -> Option<Level> {
        LevelAttribute::among(file.items().iter().take_while(|placed| is_attribute(placed))).next()?.level
    }
}

pub struct LevelAttribute<'a> {
    pub placed: &'a Placed,
    pub level: Option<Level>,
    /// No definition and no other such attribute stands before it.
    pub is_first: bool,
}

fn is_attribute(placed: &Placed) -> bool {
    matches!(placed.item.decl, Decl::Attribute { .. })
}

impl<'a> LevelAttribute<'a> {
    pub fn all(file: &'a File) -> impl Iterator<Item = LevelAttribute<'a>> {
        LevelAttribute::among(file.items().iter())
    }

    fn among(items: impl Iterator<Item = &'a Placed>) -> impl Iterator<Item = LevelAttribute<'a>> {
        let mut is_first = true;
        items.filter_map(move |placed| {
            let item = &placed.item;
            is_first &= is_attribute(placed);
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
            Some(LevelAttribute { placed, level, is_first: std::mem::take(&mut is_first) })
        })
    }
}
