//! What `tacit check` says on standard error: progress, and the totals.

use crate::terminal::{self, Status, count};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};
use tacit_ide::{Diagnostic, Severity};

#[derive(Default)]
pub struct Totals {
    files: usize,
    files_with_errors: usize,
    errors: usize,
    warnings: usize,
    pub unchecked: usize,
}

impl Totals {
    pub fn of_file(diagnostics: &[Diagnostic]) -> Totals {
        let with = |severity| diagnostics.iter().filter(|found| found.severity == severity).count();
        let (errors, warnings) = (with(Severity::Error), with(Severity::Warning));
        Totals { files: 1, files_with_errors: errors.min(1), errors, warnings, unchecked: 0 }
    }

    pub fn add(&mut self, other: &Totals) {
        self.files += other.files;
        self.files_with_errors += other.files_with_errors;
        self.errors += other.errors;
        self.warnings += other.warnings;
    }

    pub fn status(&self) -> Status {
        match (self.unchecked, self.errors) {
            (0, 0) => Status::Success,
            (0, _) => Status::ProgramErrors,
            _ => Status::Trouble,
        }
    }

    pub fn report(&self) {
        if self.files == 0 {
            return;
        }
        let mut line = format!("Checked {}: ", count(self.files, "file"));
        line += &match (self.errors, self.files) {
            (0, _) => "no errors".to_owned(),
            (errors, 1) => count(errors, "error"),
            (errors, _) => format!("{} in {}", count(errors, "error"), count(self.files_with_errors, "file")),
        };
        if self.warnings > 0 {
            line += &format!(", {}", count(self.warnings, "warning"));
        }
        if self.unchecked > 0 {
            line += &format!("; {} more could not be checked", self.unchecked);
        }
        terminal::eprint(line + ".\n");
    }
}

/// A line on the terminal that counts the files, once a run has gone on long enough to wonder.
pub struct Progress {
    total: usize,
    /// None where there is no terminal.
    drawn_at: Option<Instant>,
    width: usize,
}

impl Progress {
    pub const INTERVAL: Duration = Duration::from_millis(100);

    pub fn new(total: usize) -> Progress {
        Progress { total, drawn_at: (total > 1 && io::stderr().is_terminal()).then(Instant::now), width: 0 }
    }

    pub fn show(&mut self, done: usize) {
        if self.drawn_at.is_some_and(|at| at.elapsed() >= Progress::INTERVAL) {
            let line = format!("Checking: {done} of {} files", self.total);
            terminal::eprint(format_args!("\r{line}"));
            (self.drawn_at, self.width) = (Some(Instant::now()), line.len());
        }
    }

    pub fn clear(&mut self) {
        if self.width > 0 {
            terminal::eprint(format_args!("\r{}\r", " ".repeat(std::mem::take(&mut self.width))));
        }
    }
}
