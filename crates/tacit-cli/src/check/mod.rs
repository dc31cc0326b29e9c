//! `tacit check`: many files at once, reported in the order given.

mod human;
mod inputs;
mod json;
mod summary;

use crate::source::{LevelArg, Source};
use crate::terminal::{self, Failure, Outcome, Paint, printable};
use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use summary::{Progress, Totals};

#[derive(clap::Args)]
pub struct Args {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH", value_hint = clap::ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Also print the type of each top-level definition
    #[arg(long)]
    types: bool,
    #[command(flatten)]
    level: LevelArg,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

#[derive(Clone, Copy)]
struct Options {
    types: bool,
    level: LevelArg,
    format: Format,
    paint: Paint,
    many_files: bool,
    /// There are two cores for each file.
    has_spare_cores: bool,
}

struct Report {
    output: String,
    totals: Totals,
}

type Checked = Result<Report, Failure>;

pub fn run(Args { paths, types, level, format }: Args) -> Outcome {
    let inputs = inputs::gather(paths);
    let paint = if format == Format::Human { Paint::for_stdout() } else { Paint(false) };
    let options = Options {
        types,
        level,
        format,
        paint,
        many_files: inputs.len() > 1,
        has_spare_cores: cores() >= 2 * inputs.len(),
    };
    let (mut totals, mut progress) = (Totals::default(), Progress::new(inputs.len()));
    let shares_terminal = io::stdout().is_terminal();
    for (done, pending) in start(inputs, options)?.into_iter().enumerate() {
        let checked = loop {
            progress.show(done);
            match pending.recv_timeout(Progress::INTERVAL) {
                Ok(checked) => break checked,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => unreachable!("every job answers"),
            }
        };
        match checked {
            Ok(report) => {
                totals.add(&report.totals);
                if shares_terminal && !report.output.is_empty() {
                    progress.clear();
                }
                if !terminal::try_print(report.output.as_bytes(), paint)? {
                    progress.clear();
                    return Ok(totals.status());
                }
            }
            Err(failure) => {
                progress.clear();
                failure.report();
                totals.unchecked += 1;
            }
        }
    }
    progress.clear();
    if format == Format::Human {
        totals.report();
    }
    Ok(totals.status())
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

fn start(inputs: Vec<Result<PathBuf, Failure>>, options: Options) -> Result<Vec<Receiver<Checked>>, Failure> {
    let threads = cores().min(inputs.len());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(crate::STACK_BYTES).build();
    let pool = pool.map_err(|error| Failure::trouble(format!("cannot start threads: {error}")))?;
    let spawn = |input: Result<PathBuf, Failure>| {
        let (sender, receiver) = mpsc::channel();
        pool.spawn_fifo(move || {
            if let Err(failure) = input.and_then(|path| isolated(&path, || check(&path, options, &sender))) {
                let _ = sender.send(Err(failure));
            }
        });
        receiver
    };
    Ok(inputs.into_iter().map(spawn).collect())
}

/// A fault of ours in one file must not cost the others.
fn isolated(path: &Path, work: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let crashed = |_| Err(Failure::trouble(format!("cannot check {}: this is a bug in Tacit", path.display())));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(crashed)
}

/// Sends the report before the analysis is freed, so that nobody waits for that.
fn check(path: &Path, options: Options, sender: &Sender<Checked>) -> Result<(), Failure> {
    let source = Source::read(path, options.level)?;
    let snapshot = if options.has_spare_cores { source.analyse_on_two_threads() } else { source.analyse() };
    let diagnostics = source.size_error().map_or_else(|| snapshot.diagnostics(), |error| vec![error]);
    let mut output = String::new();
    match options.format {
        Format::Json => output = json::report(&source, &snapshot, &diagnostics),
        Format::Human => {
            if options.types && options.many_files {
                output.extend(["==> ", &printable(&source.name), " <==\n"]);
            }
            human::diagnostics(&mut output, &source, &diagnostics, options.paint);
            if options.types {
                human::types(&mut output, &source, &snapshot, options.paint);
            }
        }
    }
    let _ = sender.send(Ok(Report { output, totals: Totals::of_file(&diagnostics) }));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure_that_names_the_file() {
        let failure = isolated(Path::new("odd.ml"), || panic!("a fault")).unwrap_err();
        assert_eq!(failure.message, "cannot check odd.ml: this is a bug in Tacit");
    }
}
