//! The tacit command.

mod check;
mod decode;
mod excerpt;
mod explain;
mod json;
mod rewrite;
mod source;
mod terminal;
mod trace;

use clap::{CommandFactory, Parser, Subcommand};
use source::FileArgs;
use std::process::ExitCode;
use terminal::Status;

/// Type inference for a teaching language: OCaml's core at three levels, and Prolog
#[derive(Parser)]
#[command(name = "tacit", version, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// For the threads that analyse: what a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

const EXIT_STATUS: &str = "Exit status: 0 no errors, 1 errors in the program, 2 wrong usage or an unreadable file.";

#[derive(Subcommand)]
enum Command {
    /// Check files, folders or standard input
    Check(check::Args),
    /// Print a program with its coercions or checks written out
    Elaborate(FileArgs),
    /// Print a program with its inferred annotations written out
    Annotate(FileArgs),
    /// Show the inference of one definition or predicate, step by step
    Trace(trace::Args),
    /// Print a diagnostic's page, or list the codes
    Explain {
        /// Such as type-clash
        code: Option<String>,
    },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Check(args) => check::run(args),
        Command::Elaborate(file) => rewrite::run(&file, |snapshot| snapshot.elaborate()),
        Command::Annotate(file) => rewrite::run(&file, |snapshot| snapshot.annotate()),
        Command::Trace(args) => trace::run(&args),
        Command::Explain { code } => explain::run(code.as_deref()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "tacit", &mut script);
            terminal::print(&script).map(|()| Status::Success)
        }
    };
    outcome.unwrap_or_else(|failure| failure.report()).into()
}
