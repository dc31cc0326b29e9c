//! Tests of the built program: its commands, its language server, and the examples in its manual.

mod check;
mod commands;
mod files;
mod lsp;
mod manual;
mod running;
mod support;
