//! Reading phrases: from a terminal with line editing and history, or from a pipe without prompts.

use super::phrase;
use crate::terminal::Failure;
use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

pub struct Input {
    editor: Option<DefaultEditor>,
    history: Option<PathBuf>,
    /// Read, and not yet part of a phrase.
    pending: String,
}

enum Line {
    Text(String),
    Cancelled,
    End,
}

fn unreadable(error: impl std::fmt::Display) -> Failure {
    Failure::trouble(format!("cannot read the input: {error}"))
}

impl Input {
    pub fn new() -> Result<Input, Failure> {
        let mut input = Input { editor: None, history: None, pending: String::new() };
        if io::stdin().is_terminal() {
            let config = Config::builder().max_history_size(1000).map_err(unreadable)?.build();
            let editor = input.editor.insert(DefaultEditor::with_config(config).map_err(unreadable)?);
            let folder = dirs::state_dir().or_else(dirs::data_local_dir).map(|folder| folder.join("tacit"));
            input.history =
                folder.filter(|folder| std::fs::create_dir_all(folder).is_ok()).map(|folder| folder.join("history"));
            // There is none at first, and the REPL is of use without one.
            let _ = input.history.as_ref().map(|path| editor.load_history(path));
        }
        Ok(input)
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// The text up to the next `;;`, or up to the end of the input.
    pub fn phrase(&mut self) -> Result<Option<String>, Failure> {
        let mut end = phrase::end(&self.pending);
        while end.is_none() {
            match self.line()? {
                Line::Text(line) => {
                    self.pending.extend([line.trim_end_matches(['\r', '\n']), "\n"]);
                    end = line.contains(";;").then(|| phrase::end(&self.pending)).flatten();
                }
                Line::Cancelled => self.pending.clear(),
                Line::End if self.pending.trim().is_empty() => return Ok(None),
                Line::End => end = Some(self.pending.len()),
            }
        }
        let phrase = self.pending.drain(..end.unwrap_or_default()).as_str().trim().to_owned();
        if let Some(editor) = &mut self.editor {
            let _ = editor.add_history_entry(&phrase);
            let _ = self.history.as_ref().map(|path| editor.append_history(path));
        }
        Ok(Some(phrase))
    }

    fn line(&mut self) -> Result<Line, Failure> {
        let Some(editor) = &mut self.editor else {
            let mut bytes = Vec::new();
            io::stdin().lock().read_until(b'\n', &mut bytes).map_err(unreadable)?;
            let text = String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned();
            return Ok(if bytes.is_empty() { Line::End } else { Line::Text(text) });
        };
        match editor.readline(if self.pending.trim().is_empty() { "# " } else { "  " }) {
            Ok(line) => Ok(Line::Text(line)),
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => Ok(Line::Cancelled),
            Err(error) => Err(unreadable(error)),
        }
    }
}
