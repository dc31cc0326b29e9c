//! Dynamic checks.
