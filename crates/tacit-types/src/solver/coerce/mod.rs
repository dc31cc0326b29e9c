//! The `coerce` level.

use std::sync::Arc;

#[derive(Debug, Default)]
pub(crate) struct Coercions;

impl Coercions {
    pub(crate) fn built_in() -> Arc<Coercions> {
        Arc::default()
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        0
    }
}
