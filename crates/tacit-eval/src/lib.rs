//! Runs checked programs.
