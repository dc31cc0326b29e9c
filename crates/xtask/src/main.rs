//! Packaging, benchmarks and comparisons with other tools.

fn main() {}
