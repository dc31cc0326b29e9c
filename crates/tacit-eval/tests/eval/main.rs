//! Runs programs, and looks at what they print and how they end.

mod checks;
mod endings;
mod generate;
mod library;
mod library_calls;
mod programs;
mod properties;
mod support;
