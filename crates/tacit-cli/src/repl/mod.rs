//! `tacit repl`.

mod input;
mod phrase;
mod transcript;

use crate::run::{self, StandardStreams};
use crate::source::{LevelArg, Source};
use crate::terminal::{self, Failure, Outcome, Status};
use input::Input;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tacit_eval::{Ending, Script, Session};
use tacit_ide::{Level, LevelChoice, Severity, Snapshot};
use transcript::Transcript;

const NAME: &str = "//toplevel//";

const HELP: &str = "End each phrase with ;; and Enter. Ctrl-C stops what is running.
  #use \"file.ml\";;   runs a file's definitions
  #quit;;            leaves, as does Ctrl-D
";

struct Repl {
    level: LevelChoice,
    transcript: Transcript,
    snapshot: Snapshot,
    session: Session,
    interrupt: Arc<AtomicBool>,
}

pub fn run(level: LevelArg) -> Outcome {
    let shown = level.level.unwrap_or(Level::Plain);
    run::runnable(shown)?;
    let level = level.level.map_or(LevelChoice::Default(Level::Plain), LevelChoice::Forced);
    let (mut input, interrupt) = (Input::new()?, Arc::new(AtomicBool::new(false)));
    signal_hook::flag::register(signal_hook::consts::SIGINT, interrupt.clone())
        .map_err(|error| Failure::trouble(format!("cannot listen for Ctrl-C: {error}")))?;
    if input.is_interactive() {
        terminal::print(format!("Tacit {}, level {}. {HELP}", env!("CARGO_PKG_VERSION"), shown.name()).as_bytes())?;
    }
    let session = Session::new(Box::new(StandardStreams::new(vec!["tacit".into()])), interrupt.clone());
    let mut repl =
        Repl { level, transcript: Transcript::default(), snapshot: Snapshot::new("", level), session, interrupt };
    while let Some(phrase) = input.phrase()? {
        if repl.obey(&phrase).is_break() {
            break;
        }
    }
    let _ = repl.session.finish().map_err(|ending| repl.react(ending));
    Ok(Status::Success)
}

impl Repl {
    fn obey(&mut self, phrase: &str) -> ControlFlow<()> {
        let Some(directive) = phrase.strip_prefix('#') else { return self.enter(NAME, phrase) };
        let directive = directive.trim_end_matches(';').trim();
        let file = directive.strip_prefix("use").and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
        let done = match (directive, file) {
            ("quit", _) => return ControlFlow::Break(()),
            ("help", _) => terminal::print(HELP.as_bytes()),
            (_, Some(file)) => match Source::read(Path::new(file), LevelArg { level: None }) {
                Ok(source) if source.size_error().is_none() => return self.enter(file, &source.text),
                Ok(source) => source.require_no_errors(source.size_error().into_iter().collect()),
                Err(failure) => Err(failure),
            },
            _ => Err(Failure::trouble("the directives are #use \"file.ml\";;, #help;; and #quit;;")),
        };
        let _ = done.map_err(|failure| failure.report());
        ControlFlow::Continue(())
    }

    fn enter(&mut self, name: &str, phrase: &str) -> ControlFlow<()> {
        self.interrupt.store(false, Ordering::Relaxed);
        self.transcript.push(name, phrase);
        let level = match self.check() {
            Ok(Some(level)) => level,
            refused => {
                self.transcript.remove_last();
                return refused.err().map_or(ControlFlow::Continue(()), |ending| self.react(ending));
            }
        };
        let script = Script { name, text: &self.transcript.text, level };
        let Err(ending) = self.session.enter(script, self.transcript.last_start()) else {
            return ControlFlow::Continue(());
        };
        let next = self.react(ending);
        self.transcript.hide_last();
        // Not every phrase is good inside a module, and an error left in the transcript would stop all later ones.
        let hidden = self.snapshot.update(self.transcript.text.as_str().into(), self.level, &AtomicBool::new(false));
        if hidden.is_none_or(|hidden| hidden.diagnostics().iter().any(|found| found.severity == Severity::Error)) {
            self.transcript.blank_last();
        }
        next
    }

    /// Shows the last phrase's errors, or else its warnings. Gives the level if it can be run.
    fn check(&mut self) -> Result<Option<tacit_eval::Level>, Ending> {
        let text = self.transcript.text.as_str().into();
        self.snapshot = self.snapshot.update(text, self.level, &self.interrupt).ok_or(Ending::Interrupted)?;
        let level = run::runnable(self.snapshot.level()).map_err(|failure| failure.report()).ok();
        let mut diagnostics = self.snapshot.diagnostics();
        let has_errors = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        diagnostics.retain(|diagnostic| match diagnostic.severity {
            Severity::Error => true,
            Severity::Warning => !has_errors && diagnostic.range.start() >= self.transcript.last_start(),
            Severity::Info | Severity::Hint => false,
        });
        diagnostics.into_iter().for_each(|diagnostic| self.transcript.report(diagnostic));
        Ok(level.filter(|_| !has_errors))
    }

    fn react(&self, ending: Ending) -> ControlFlow<()> {
        match ending {
            Ending::Exit(status) => std::process::exit(status),
            Ending::OutputClosed => return ControlFlow::Break(()),
            Ending::Interrupted => terminal::eprint("Interrupted.\n"),
            Ending::Failed(failure) => run::report(&failure, |diagnostic| self.transcript.report(diagnostic)),
        }
        ControlFlow::Continue(())
    }
}
