//! Tests of reading and inference. Those of the editor's features are in `tacit-ide`.

mod checks;
mod declarations;
mod incremental;
mod inference;
mod limits;
mod random;
mod reading;
mod support;
mod swipl;
