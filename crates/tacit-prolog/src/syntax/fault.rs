//! What can be wrong with a clause's syntax, and how it is worded.

use super::library_operators::exporter_of;
use super::roles::Word;
use super::{Kind, Token};
use crate::problem::{Code, Problem, excerpt};
use tacit_syntax::TextRange;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    pub kind: FaultKind,
    /// The index of the word at which it showed, or the number of words at the end.
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FaultKind {
    NoTerm,
    NoOperator,
    PriorityClash,
    NotClosed { opener: usize },
    NothingToClose,
    NoFullStop,
    NoSpaceAfterStop,
    BadToken,
}

impl Fault {
    /// The name that would mend this fault if it were an operator of another kind or priority.
    pub(crate) fn possible_operator(self, words: &[Word]) -> Option<TextRange> {
        let candidates: &[Kind] = match self.kind {
            FaultKind::NoOperator => &[Kind::Name, Kind::Prefix, Kind::Functor, Kind::Tag],
            FaultKind::NoTerm | FaultKind::PriorityClash => &[Kind::Infix],
            _ => return None,
        };
        let here = words.get(self.at).filter(|word| candidates.contains(&word.token.kind));
        let before = words[..self.at].last().filter(|word| word.token.kind.is_name());
        here.or(before).map(|word| word.token.range)
    }

    pub fn describe(self, text: &str, words: &[Word]) -> Problem {
        let before = words[self.at.saturating_sub(1)].token;
        let here = words.get(self.at).map_or(before, |word| word.token);
        let (found, after) = (excerpt(&text[here.range]), TextRange::empty(before.range.end()));
        let error = |range, message: String| Problem::new(Code::Syntax, range, message);
        match self.kind {
            FaultKind::NoTerm if self.at == 0 => error(here.range, format!("A clause cannot start with `{found}`.")),
            FaultKind::NoTerm if matches!(&*found, "=" | "<" | ">") && before.kind == Kind::Infix => {
                error(here.range, format!("A term is missing before `{found}`. An operator has no space in it."))
            }
            FaultKind::NoTerm => {
                let problem =
                    error(before.range, format!("A term is missing after `{}`.", excerpt(&text[before.range])));
                if before.kind == Kind::Comma {
                    problem.with_fix("Remove the comma", before.range, "")
                } else {
                    problem
                }
            }
            FaultKind::NoOperator => missing_operator(text, before, here),
            FaultKind::PriorityClash if found == ":-" || found == "-->" => {
                error(here.range, format!("A clause has only one `{found}`. Is a full stop missing before this rule?"))
            }
            FaultKind::PriorityClash => {
                error(here.range, format!("`{found}` cannot follow the operator before it without brackets."))
            }
            FaultKind::NotClosed { opener } => {
                let opener = words[opener].token;
                let (open, close) = match opener.kind {
                    Kind::OpenParen => ('(', ")"),
                    Kind::OpenBracket => ('[', "]"),
                    _ => ('{', "}"),
                };
                match words.get(self.at).map(|word| word.token.kind) {
                    Some(Kind::Comma | Kind::Bar) => {
                        error(here.range, "After `|` a list has one term, its tail, and then `]`.".into())
                    }
                    Some(kind) if kind.closes() => error(here.range, format!("Expected `{close}`, found `{found}`."))
                        .with_related(opener.range, format!("This `{open}` is still open.")),
                    _ => error(opener.range, format!("This `{open}` is never closed.")).with_fix(
                        &format!("Insert `{close}`"),
                        after,
                        close,
                    ),
                }
            }
            FaultKind::NothingToClose => error(here.range, format!("This `{found}` closes nothing.")).with_fix(
                &format!("Remove `{found}`"),
                here.range,
                "",
            ),
            FaultKind::NoFullStop => error(before.range, "This clause needs a full stop at its end.".into()).with_fix(
                "Insert a full stop",
                after,
                ".",
            ),
            FaultKind::NoSpaceAfterStop => error(
                here.range,
                "A full stop needs a space or a new line after it.".into(),
            )
            .with_fix("Insert a space", TextRange::empty(here.range.end()), " "),
            FaultKind::BadToken => bad_token(text, here),
        }
    }
}

fn missing_operator(text: &str, before: Token, here: Token) -> Problem {
    let (previous, found) = (excerpt(&text[before.range]), excerpt(&text[here.range]));
    let gap = TextRange::new(before.range.end(), here.range.start());
    let error = |message: String| Problem::new(Code::Syntax, here.range, message);
    let meant = match &*found {
        "<=" => Some("=<"),
        "/=" | "<>" => Some("\\="),
        "&" | "&&" => Some(","),
        _ => None,
    };
    if let Some(meant) = meant {
        let message = format!("`{found}` is not an operator. Prolog writes `{meant}`.");
        return error(message).with_fix(&format!("Write `{meant}`"), here.range, meant);
    }
    if let Some(library) = exporter_of(&found) {
        return error(format!("`{found}` is an operator only after `:- use_module(library({library})).`"));
    }
    match (before.kind, here.kind) {
        (Kind::Name, Kind::OpenParen) => {
            error(format!("No space may stand between `{previous}` and its `(`.")).with_fix("Remove the space", gap, "")
        }
        (Kind::Variable, Kind::OpenParen) if gap.is_empty() => {
            let message = format!("`{previous}` is a variable, so it takes no arguments. A name starts in lower case.");
            Problem::new(Code::Syntax, before.range, message)
        }
        _ => error(format!("A comma, an operator or a full stop is missing before `{found}`.")).with_fix(
            "Insert a comma",
            TextRange::empty(gap.start()),
            ",",
        ),
    }
}

fn bad_token(text: &str, token: Token) -> Problem {
    let first = text[token.range].chars().next().unwrap_or(' ');
    let opener = TextRange::at(token.range.start(), 2.into());
    let (range, message) = match (token.kind, first) {
        (Kind::Unclosed, '/') => (opener, "This comment is never closed with `*/`.".into()),
        (Kind::Unclosed, '{') => (opener, "This quasi-quotation is never closed with `|}`.".into()),
        (Kind::Unclosed, quote) => (token.range, format!("This text is never closed with a second {quote}.")),
        _ => (token.range, format!("The character U+{:04X} cannot stand here.", u32::from(first))),
    };
    Problem::new(Code::Syntax, range, message)
}
