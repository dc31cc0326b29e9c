//! The tacit command.

mod check;
mod decode;
mod excerpt;
mod explain;
mod json;
mod repl;
mod rewrite;
mod run;
mod source;
mod terminal;
mod trace;

use clap::{CommandFactory, Parser, Subcommand};
use source::FileArgs;
use std::process::ExitCode;
use tacit_lsp::Ending;
use terminal::{Failure, Status};

/// Type inference for a teaching language: OCaml's core at three levels, and Prolog
#[derive(Parser)]
#[command(name = "tacit", version, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Checking makes many small allocations, and with the system's allocator they take a quarter of its time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
    /// Run a program
    Run(run::Args),
    /// Type phrases, and see their types and values
    Repl(source::LevelArg),
    /// Print a diagnostic's page, or list the codes
    Explain {
        /// Such as type-clash
        code: Option<String>,
    },
    /// Run the language server, on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long)]
        stdio: bool,
        /// Changes nothing: the server ends when its input does
        #[arg(long = "clientProcessId", value_name = "PID", hide = true)]
        client: Option<String>,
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
        Command::Run(args) => run::run(args),
        Command::Repl(level) => repl::run(level),
        Command::Explain { code } => explain::run(code.as_deref()),
        Command::Lsp { .. } => match tacit_lsp::serve() {
            Ok(Ending::AfterShutdown) => Ok(Status::Success),
            Ok(Ending::WithoutShutdown) => return ExitCode::FAILURE,
            Err(error) => Err(Failure::trouble(format!("the language server cannot go on: {error}"))),
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "tacit", &mut script);
            terminal::print(&script).map(|()| Status::Success)
        }
    };
    outcome.unwrap_or_else(|failure| failure.report()).into()
}
