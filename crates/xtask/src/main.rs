//! Packaging, benchmarks and comparisons with other tools.

mod archive;
mod bench;
mod extension;
mod fixes;
mod package;
mod test_external;
mod test_install;
mod train_blame;
mod workspace;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Build the VS Code extension with the server inside, and install it if `code` is on PATH
    Install,
    /// Build this platform's binary archive and VS Code extension into dist/
    Dist,
    /// Measure checking and the language server on generated programs, beside ocamlc
    Bench(bench::Options),
    /// Time `tacit run` beside the ocaml toplevel
    BenchRun(bench::running::Options),
    /// Measure how many ill-typed programs of a corpus get a quick fix
    Fixes(fixes::Options),
    /// Run the tests that need OCaml, SWI-Prolog or an editor
    TestExternal(test_external::Options),
    /// Train the model that ranks the places of a type error, and measure it
    TrainBlame(train_blame::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Install => package::install(),
        Task::Dist => package::dist(),
        Task::Bench(options) => bench::run(&options),
        Task::BenchRun(options) => bench::running::run(&options),
        Task::Fixes(options) => fixes::run(&options),
        Task::TestExternal(options) => test_external::run(&options),
        Task::TrainBlame(options) => train_blame::run(&options),
    }
}
