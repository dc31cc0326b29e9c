//! Packaging, benchmarks and comparisons with other tools.

mod test_external;
mod workspace;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Run the tests that need OCaml, SWI-Prolog or an editor
    TestExternal,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::TestExternal => test_external::run(),
    }
}
