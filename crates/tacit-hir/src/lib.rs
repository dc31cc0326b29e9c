//! Position-free program representation, with a map back to the source.
