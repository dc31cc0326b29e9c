//! The ML levels, as an editor sees them.

mod against_ocaml;
mod annotate;
mod coerce;
mod completion;
mod cursor;
mod fixes;
mod fixtures;
mod hints;
mod hover;
mod incremental;
mod limits;
mod lints;
mod navigation;
mod ocamlc;
mod outline;
mod partial;
mod partial_limits;
mod partial_properties;
mod plain;
mod programs;
mod rename;
mod split;
mod support;
mod sweep;
mod trace;
