//! Text to tokens. A token is lexed from its start alone, so lexing can resume at any token.

mod delimited;
pub(crate) mod pasted;

use crate::SyntaxKind::{self, *};
use crate::bridge::Token;
use crate::literal;
use crate::token_set::set;
use logos::Logos;
use rowan::TextRange;
use rustc_hash::FxHashSet;

/// Each token that never closes costs a search to the end of the text. After this many, the next takes all the rest.
const MAX_UNCLOSED: usize = 32;

/// What is wrong with a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It has a look-alike of an ASCII character, and is read as if it had that.
    Pasted,
    Unclosed,
    /// A comment that an unpaired `"` keeps open.
    QuoteInComment,
    /// `*)` with no comment to close.
    StrayCommentEnd,
    /// A carriage return by itself, next to a line feed: the remains of a paste, in a file with other line ends.
    StrayReturn,
    Malformed,
}

impl Flaw {
    /// Whether the grammar may see something other than what was meant.
    pub(crate) fn misleads(self) -> bool {
        !matches!(self, Flaw::Pasted | Flaw::StrayReturn)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) kind: SyntaxKind,
    pub(crate) flaw: Option<Flaw>,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Lexeme {
    pub(crate) fn range(self) -> TextRange {
        TextRange::new(self.start.into(), self.end.into())
    }

    pub(crate) fn token(self) -> Token<SyntaxKind> {
        Token { kind: self.kind, range: self.range() }
    }
}

/// All the tokens of `text`, trivia included.
pub fn tokenize(text: &str) -> Vec<Token<SyntaxKind>> {
    let (mut lexer, mut tokens, mut at) = (Lexer::new(text), Vec::new(), 0);
    while (at as usize) < text.len() {
        let lexeme = lexer.lex(at);
        tokens.push(lexeme.token());
        at = lexeme.end;
    }
    tokens
}

pub(crate) struct Lexer<'a> {
    pub(crate) text: &'a str,
    /// Counts the decisions that depended on text at any distance.
    pub(crate) far_looks: u32,
    unclosed: FxHashSet<usize>,
    /// From here on, all strings are known to close.
    strings_close_from: usize,
}

/// A token's kind, end and flaw.
type Lexed = (SyntaxKind, usize, Option<Flaw>);

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Lexer { text, far_looks: 0, unclosed: FxHashSet::default(), strings_close_from: usize::MAX }
    }

    /// The token that starts at `start`, which is before the end of the text.
    #[inline]
    pub(crate) fn lex(&mut self, start: u32) -> Lexeme {
        let at = start as usize;
        let (kind, end) = raw(self.text, at);
        let opened = set!(Comment | Attribute | Unknown | Hash | HashOp | Tilde | Question);
        let (kind, end, flaw) = if opened.has(kind) || (Int..=ItemExtension).contains(&kind) {
            self.finish(kind, at, end)
        } else if !self.ascii_at(end) && (kind.is_word() || kind == Underscore) {
            self.name(at)
        } else {
            (kind, end, None)
        };
        Lexeme { kind, flaw, start, end: end as u32 }
    }

    /// Notes that what opens at `start` never closes. False once recovery has to give up.
    pub(crate) fn recovers_from_unclosed(&mut self, start: usize) -> bool {
        self.far_looks += 1;
        self.unclosed.contains(&start) || (self.unclosed.len() < MAX_UNCLOSED && self.unclosed.insert(start))
    }

    pub(crate) fn is_known_unclosed(&self, start: usize) -> bool {
        self.unclosed.contains(&start)
    }

    fn ascii_at(&self, at: usize) -> bool {
        self.text.as_bytes().get(at).is_none_or(u8::is_ascii)
    }

    fn finish(&mut self, kind: SyntaxKind, start: usize, end: usize) -> Lexed {
        let malformed = |bad: bool| bad.then_some(Flaw::Malformed);
        match kind {
            Int | Float => {
                let end = name_end(self.text, end);
                (kind, end, malformed(literal::number(kind, &self.text[start..end]).is_err()))
            }
            Char => (kind, end, malformed(literal::character(&self.text[start..end]).is_none())),
            Str => self.string(start),
            Comment => self.comment(start),
            Tilde | Question => match self.text[end..].starts_with(|c: char| c == '_' || c.is_lowercase()) {
                true if self.text[name_end(self.text, end)..].starts_with(':') => {
                    (if kind == Tilde { Label } else { OptionalLabel }, name_end(self.text, end) + 1, None)
                }
                _ => (kind, end, None),
            },
            Hash | HashOp if start == 0 && self.text.starts_with("#!") => (Comment, line_end(self.text, 0), None),
            Hash | HashOp => (kind, end, None),
            Unknown if self.text[start..].starts_with(char::is_alphabetic) => self.name(start),
            Unknown => pasted::lex(self.text, start),
            _ if self.text.as_bytes()[start] == b'{' => self.quoted(kind, start, end),
            _ => self.bracketed(kind, start, end),
        }
    }

    /// A name that may have letters outside ASCII.
    fn name(&self, start: usize) -> Lexed {
        let end = name_end(self.text, start);
        let name = &self.text[start..end];
        let kind = match name.is_ascii() {
            true => raw(name, 0).0,
            false if name.starts_with(char::is_uppercase) => UpperName,
            false => LowerName,
        };
        (kind, end, name.contains('’').then_some(Flaw::Pasted))
    }
}

/// The kind and end of the longest pattern that matches at `start`.
#[inline]
fn raw(text: &str, start: usize) -> (SyntaxKind, usize) {
    let mut lexer = SyntaxKind::lexer(&text[start..]);
    match lexer.next() {
        Some(Ok(kind)) => (kind, start + lexer.span().end),
        _ => (Unknown, text.ceil_char_boundary(start + 1)),
    }
}

fn name_end(text: &str, start: usize) -> usize {
    let is_accent = |c| ('\u{300}'..='\u{36f}').contains(&c);
    let continues = |c: char| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '\'' | '’') || is_accent(c);
    text[start..].find(|c| !continues(c)).map_or(text.len(), |length| start + length)
}

pub(crate) fn line_end(text: &str, at: usize) -> usize {
    text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length)
}

/// A carriage return that is no part of a line end, in a run of blanks that also has a line feed.
pub(crate) fn stray_return(blanks: &str) -> Option<usize> {
    let mut returns = blanks.match_indices('\r').map(|(at, _)| at);
    returns.find(|&at| !blanks[at + 1..].starts_with(['\r', '\n'])).filter(|_| blanks.contains('\n'))
}

/// The indentation of the line that holds `at`.
pub(crate) fn indentation_at(text: &str, at: usize) -> u32 {
    indentation(&text[text[..at].rfind(['\n', '\r']).map_or(0, |newline| newline + 1)..])
}

/// The width of the blanks that `line` starts with, no-break spaces included.
pub(crate) fn indentation(line: &str) -> u32 {
    let mut width = 0;
    let mut rest = line.as_bytes();
    loop {
        (width, rest) = match rest {
            [b' ', rest @ ..] | [0xc2, 0xa0, rest @ ..] => (width + 1, rest),
            [b'\t', rest @ ..] => (width / 8 * 8 + 8, rest),
            _ => return width,
        };
    }
}
