//! The ML levels, as an editor sees them.

mod against_ocaml;
mod annotate;
mod coerce;
mod cursor;
mod fixes;
mod fixtures;
mod hints;
mod hover;
mod incremental;
mod limits;
mod lints;
mod ocamlc;
mod outline;
mod plain;
mod programs;
mod split;
mod support;
mod trace;
