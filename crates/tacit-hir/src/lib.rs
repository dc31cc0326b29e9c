//! Position-free program representation, with a map back to the source.
//!
//! A [`File`] is a list of [`Item`]s. Each item owns its arenas and knows only ranges relative to its own start, so
//! it is shared, unchanged, between versions of a document.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

mod decl;
mod expr;
mod file;
mod item;
mod lower;
mod pat;
mod reuse;
mod type_expr;
mod walk;

pub use decl::*;
pub use expr::*;
pub use file::{File, Run, Work};
pub use item::*;
pub use la_arena::{Arena, ArenaMap, Idx};
pub use pat::*;
pub use reuse::{Parts, shared_ends};
pub use tacit_syntax::{SyntaxError, SyntaxFix, TextRange, TextSize};
pub use type_expr::*;
