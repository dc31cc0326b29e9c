//! `tacit trace`: the inference of one definition, step by step.

mod human;
mod json;

use crate::source::FileArgs;
use crate::terminal::{self, Failure, Outcome, Paint, Status};
use tacit_ide::{Severity, TraceTarget};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: FileArgs,
    /// A value such as f or M.f, or a predicate such as app or app/3
    name: String,
    /// How to print the steps; html is one page that needs nothing else
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Html,
}

pub fn run(args: &Args) -> Outcome {
    let source = args.file.read()?;
    let snapshot = source.analyse();
    let trace = snapshot.trace(TraceTarget::Name(&args.name)).map_err(Failure::trouble)?;
    let paint = if args.format == Format::Human { Paint::for_stdout() } else { Paint(false) };
    let output = match args.format {
        Format::Human => human::render(&source, &trace, paint),
        Format::Json => json::render(&source, &trace),
        Format::Html => tacit_ide::trace_page(&trace, &source.text),
    };
    terminal::try_print(output.as_bytes(), paint)?;
    let mut errors = snapshot.diagnostics().into_iter().filter(|found| found.severity == Severity::Error);
    let has_error = errors.any(|error| trace.range.contains_inclusive(error.range.start()));
    Ok(if has_error { Status::ProgramErrors } else { Status::Success })
}
