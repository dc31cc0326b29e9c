//! The one place where programs are read.

use crate::decode::{decode, normalise_line_ends};
use crate::excerpt::Excerpts;
use crate::terminal::{self, Failure, Paint, Status, printable};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tacit_ide::{ColumnUnit, Diagnostic, Level, LevelChoice, LineIndex, Locator, Severity, Snapshot, TextRange};

const MAX_MEBIBYTES: usize = 32;

#[derive(clap::Args, Clone, Copy)]
pub struct LevelArg {
    /// Use this level, whatever the file's extension or its [@@@level] says
    #[arg(long, value_parser = PossibleValuesParser::new(Level::ALL.map(Level::name))
        .try_map(|name| Level::from_name(&name).ok_or("no such level")))]
    pub level: Option<Level>,
}

#[derive(clap::Args)]
pub struct FileArgs {
    /// The program, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    level: LevelArg,
}

impl FileArgs {
    pub fn read(&self) -> Result<Source, Failure> {
        let source = Source::read(&self.file, self.level)?;
        match source.size_error() {
            Some(error) => Err(source.reject(&[error])),
            None => Ok(source),
        }
    }
}

pub struct Source {
    /// The path as the user gave it.
    pub name: String,
    /// Empty for a file past the size limit.
    pub text: Arc<str>,
    pub level: LevelChoice,
    lines: LineIndex,
    line_end: &'static str,
    too_large: bool,
}

pub fn level_of(path: &Path) -> Option<Level> {
    Level::from_extension(path.extension()?.to_str()?)
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn unreadable(path: &Path, why: impl ToString) -> Failure {
    let why = why.to_string();
    Failure::trouble(format!("cannot read {}: {}", path.display(), why.split(" (os error").next().unwrap_or(&why)))
}

impl Source {
    pub fn read(path: &Path, forced: LevelArg) -> Result<Source, Failure> {
        let bytes = read_bounded(path).map_err(|error| unreadable(path, error))?;
        let too_large = bytes.len() > MAX_MEBIBYTES << 20;
        let text = if too_large { Some(String::new()) } else { decode(&bytes) };
        let text = text.ok_or_else(|| unreadable(path, "it is not a text file"))?;
        let level = match forced.level {
            Some(level) => LevelChoice::Forced(level),
            None => LevelChoice::Default(level_of(path).unwrap_or(Level::Plain)),
        };
        Ok(Source { too_large, ..Source::new(path.display().to_string(), text, level) })
    }

    pub fn new(name: String, text: String, level: LevelChoice) -> Source {
        let (text, line_end) = normalise_line_ends(text);
        Source { name, lines: LineIndex::new(&text), text: text.into(), level, line_end, too_large: false }
    }

    pub fn analyse(&self) -> Snapshot {
        Snapshot::new(self.text.clone(), self.level)
    }

    /// Like `analyse`, but parses a long text on a thread of its own while this one checks it.
    pub fn analyse_on_two_threads(&self) -> Snapshot {
        let staged = Snapshot::in_two_jobs(self.text.clone(), self.level).and_then(|(parse, check)| {
            std::thread::Builder::new().stack_size(crate::STACK_BYTES).spawn(parse).ok().map(|_| check())
        });
        staged.unwrap_or_else(|| self.analyse())
    }

    pub fn locator(&self) -> Locator<'_> {
        self.lines.locator(&self.text, ColumnUnit::Char)
    }

    /// A program made from this one, with the line ends of the file.
    pub fn with_line_ends(&self, program: String) -> String {
        if self.line_end == "\n" { program } else { program.replace('\n', self.line_end) }
    }

    pub fn size_error(&self) -> Option<Diagnostic> {
        self.too_large.then(|| Diagnostic {
            severity: Severity::Error,
            code: "limit",
            message: format!("This file is larger than {MAX_MEBIBYTES} MiB, the most that Tacit reads."),
            range: TextRange::default(),
            related: Vec::new(),
            suspects: Vec::new(),
            unnecessary: false,
        })
    }

    /// Shows diagnostics on standard error, with their excerpts.
    pub fn report<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
        let mut text = String::new();
        let excerpts = Excerpts::new(printable(&self.name), self.locator(), Paint(true));
        diagnostics.into_iter().for_each(|diagnostic| excerpts.diagnostic(&mut text, diagnostic));
        terminal::eprint(text);
    }

    /// For commands that need a sound program: shows the errors, if there are any, and fails.
    pub fn require_no_errors(&self, diagnostics: Vec<Diagnostic>) -> Result<(), Failure> {
        let errors: Vec<_> = diagnostics.into_iter().filter(|found| found.severity == Severity::Error).collect();
        if errors.is_empty() { Ok(()) } else { Err(self.reject(&errors)) }
    }

    fn reject(&self, errors: &[Diagnostic]) -> Failure {
        self.report(errors);
        let message = format!("{} has {}", self.name, terminal::count(errors.len(), "error"));
        Failure { status: Status::ProgramErrors, message }
    }
}

/// Stops one byte past the limit, so that an endless stream ends too.
fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    if !is_stdin(path) && path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    let input: Box<dyn Read> = if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take((MAX_MEBIBYTES << 20) as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
