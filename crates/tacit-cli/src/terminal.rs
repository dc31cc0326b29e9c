//! The standard streams, colour, and how a command ends.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    ProgramErrors = 1,
    /// Wrong usage, or an unreadable file.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(status as u8)
    }
}

/// Why a command could not do its work.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

pub type Outcome = Result<Status, Failure>;

impl Failure {
    pub fn trouble(message: impl Into<String>) -> Failure {
        Failure { status: Status::Trouble, message: message.into() }
    }

    pub fn report(&self) -> Status {
        eprint(format_args!("{RED}error{RED:#}: {}\n", printable(&self.message)));
        self.status
    }
}

pub const BOLD: Style = Style::new().bold();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub const CYAN: Style = AnsiColor::Cyan.on_default().bold();
pub const BLUE: Style = AnsiColor::BrightBlue.on_default().bold();

/// Whether to colour. Not writing escapes is much faster than stripping them afterwards.
#[derive(Clone, Copy)]
pub struct Paint(pub bool);

impl Paint {
    pub fn for_stdout() -> Paint {
        Paint(AutoStream::choice(&io::stdout()) != ColorChoice::Never)
    }

    pub fn push(self, out: &mut String, style: Style, parts: &[&str]) {
        if self.0 {
            out.push_str(&format!("{style}{}{style:#}", parts.concat()));
        } else {
            out.extend(parts.iter().copied());
        }
    }
}

/// Writes to standard output. False once the reader has gone, which is no failure.
pub fn try_print(bytes: &[u8], paint: Paint) -> Result<bool, Failure> {
    let choice = if paint.0 { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
    let mut stdout = AutoStream::new(io::stdout().lock(), choice);
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::trouble(format!("cannot write the output: {error}"))),
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    try_print(bytes, Paint(false)).map(drop)
}

/// Unlike `eprint!`, drops colour where it is not wanted, and survives a closed stream.
pub fn eprint(text: impl Display) {
    let _ = anstream::stderr().write_all(text.to_string().as_bytes());
}

/// Stands in for a character that a terminal would obey rather than show.
pub fn visible(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// Text that may quote a user's program, made safe to show. Line feeds stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~' | b'\n')) {
        return text.into();
    }
    text.chars().map(|c| if c == '\n' { c } else { visible(c) }).collect()
}

/// Such as "1 error" and "2 errors".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
