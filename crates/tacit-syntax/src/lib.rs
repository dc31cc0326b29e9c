//! Lexer, chumsky grammar and lossless rowan tree for the ML levels.

pub use rowan::{TextRange, TextSize};
