//! The tests that need more than Rust.

use crate::workspace::{self, build_tacit, cargo};
use anyhow::Result;

pub(crate) fn run() -> Result<()> {
    build_tacit("dev")?;
    workspace::run(cargo().args(["test", "--workspace", "--", "--ignored"]))
}
