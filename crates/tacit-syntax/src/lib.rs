//! Lexer, chumsky grammar and lossless rowan tree for the ML levels.
//!
//! The text is cut into phrases by its tokens alone, chumsky parses each item of a phrase by itself, and the tree is
//! put together from the phrases. After an edit, the phrases that it left alone are used again.

#![deny(clippy::disallowed_methods, clippy::disallowed_types)]

pub mod bridge;
mod doc_comment;
mod error;
mod explain;
mod grammar;
mod kind;
mod lexer;
pub mod literal;
mod parse;
mod token_set;
mod view;

pub use doc_comment::doc_comment;
pub use error::{SyntaxError, SyntaxFix};
pub use kind::{KEYWORDS, Ml, SyntaxKind, SyntaxNode, SyntaxToken};
pub use lexer::pasted::plain_spelling;
pub use lexer::tokenize;
pub use parse::{Body, MAX_FILE_BYTES, MAX_HEIGHT, Parse, ParsedItem, Run};
pub use rowan::{TextRange, TextSize};
pub use view::View;
