//! Prolog text as SWI-Prolog reads it, parsed one full stop at a time into lossless trees.

mod chunk;
pub(crate) mod dialect;
mod document;
mod fault;
mod grammar;
mod kind;
mod lexer;
pub(crate) mod library_operators;
pub(crate) mod literal;
mod pasted;
mod priority;
mod roles;

pub use chunk::Chunk;
pub use document::{Document, Item};
pub use kind::{Kind, Prolog, SyntaxElement, SyntaxNode, SyntaxToken};
pub use literal::{is_variable_name, quoted, unquote};

type Token = tacit_syntax::bridge::Token<Kind>;
