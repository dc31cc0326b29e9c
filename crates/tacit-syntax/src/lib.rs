//! Lexer, chumsky grammar and lossless rowan tree for the ML levels.

pub mod bridge;
mod error;

pub use error::{SyntaxError, SyntaxFix};
pub use rowan::{TextRange, TextSize};
