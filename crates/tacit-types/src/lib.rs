//! Type inference for the ML levels.
