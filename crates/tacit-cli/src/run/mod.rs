//! `tacit run`.

mod streams;

pub use streams::StandardStreams;

use crate::source::FileArgs;
use crate::terminal::{self, Failure, Outcome, Status};
use tacit_eval::{Ending, Script, Session};
use tacit_ide::{Diagnostic, Level, Related, Severity};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: FileArgs,
    /// Given to the program, in Sys.argv
    arguments: Vec<String>,
}

pub fn run(args: Args) -> Outcome {
    let source = args.file.read()?;
    let snapshot = source.analyse();
    let level = runnable(snapshot.level())?;
    source.require_no_errors(snapshot.diagnostics())?;
    drop(snapshot);
    let streams = StandardStreams::new([source.name.clone()].into_iter().chain(args.arguments).collect());
    let mut session = Session::new(Box::new(streams), Default::default());
    let ran = session.run(Script { name: &source.name, text: &source.text, level });
    match ran.and(session.finish()) {
        Ok(()) | Err(Ending::OutputClosed) => Ok(Status::Success),
        Err(Ending::Exit(status)) => std::process::exit(status),
        Err(Ending::Interrupted) => Ok(Status::ProgramErrors),
        Err(Ending::Failed(failure)) => {
            report(&failure, |diagnostic| source.report([&diagnostic]));
            Ok(Status::ProgramErrors)
        }
    }
}

pub fn runnable(level: Level) -> Result<tacit_eval::Level, Failure> {
    match level {
        Level::Plain => Ok(tacit_eval::Level::Plain),
        Level::Coerce => Ok(tacit_eval::Level::Coerce),
        Level::Partial => Ok(tacit_eval::Level::Partial),
        Level::Prolog => Err(Failure::trouble("Tacit checks Prolog but does not run it; use SWI-Prolog for that")),
    }
}

/// A failure that has a place is given to `show`, to be drawn with its source.
pub fn report(failure: &tacit_eval::Failure, show: impl FnOnce(Diagnostic)) {
    let Some(range) = failure.place else {
        return terminal::eprint(format_args!("error[{}]: {}\n", failure.code, terminal::printable(&failure.message)));
    };
    show(Diagnostic {
        severity: Severity::Error,
        code: failure.code,
        message: failure.message.clone(),
        range,
        related: failure.related.iter().cloned().map(|(range, message)| Related { range, message }).collect(),
        suspects: Vec::new(),
        unnecessary: false,
    });
}
