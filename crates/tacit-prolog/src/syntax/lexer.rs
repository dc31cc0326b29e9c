//! Cuts text into tokens, up to the next full stop.

use super::dialect::Dialect;
use super::literal::{escape, is_name_char, is_symbol_char, number, starts_variable};
use super::{Kind, Token};
use tacit_syntax::TextRange;

/// How many tokens a clause may have. What follows them, up to the full stop, becomes one more.
pub(super) const MOST_TOKENS: usize = 1_000_000;

/// A quotation that passes this many line ends and this many escaped quotes is not followed further, since each of
/// those quotes could start the same long search again.
const LONGEST_SEARCH: usize = 100;

/// A comment that nests deeper is taken not to nest, for the same reason.
const DEEPEST_COMMENT: usize = 8;

/// Whether text after the token's chunk can have decided where the token ends.
pub(super) fn looks_ahead(token: Token, text: &str) -> bool {
    let text = &text[token.range];
    token.kind == Kind::Unclosed || token.kind == Kind::Comment && text.starts_with("/*") && text[2..].contains("/*")
}

/// The tokens up to and including the first full stop, or to the end.
pub(super) fn lex_chunk(text: &str, dialect: &Dialect) -> Vec<Token> {
    let (mut tokens, mut start, mut significant) = (Vec::<Token>::with_capacity(32), 0, 0);
    let range = |start: usize, end: usize| TextRange::new((start as u32).into(), (end as u32).into());
    let mut ends_file = false;
    while start < text.len() {
        let rest = &text[start..];
        let (kind, len) = if start == 0 && rest.starts_with("#!") { line_comment(rest) } else { token(rest, dialect) };
        match tokens.last_mut().filter(|_| significant > MOST_TOKENS && kind != Kind::FullStop) {
            Some(last) => *last = Token { kind: Kind::Unclosed, range: range(last.range.start().into(), start + len) },
            None => tokens.push(Token { kind, range: range(start, start + len) }),
        }
        start += len;
        if kind == Kind::FullStop {
            if ends_file && start < text.len() {
                tokens.push(Token { kind: Kind::Comment, range: range(start, text.len()) });
            }
            break;
        }
        if !kind.is_trivia() {
            ends_file = significant == 0 && &rest[..len] == "end_of_file";
            significant += 1;
        }
    }
    tokens
}

fn token(text: &str, dialect: &Dialect) -> (Kind, usize) {
    let mut chars = text.chars();
    let first = chars.next().unwrap_or(' ');
    let run = |accepts: fn(char) -> bool| text.find(|c| !accepts(c)).unwrap_or(text.len());
    match first {
        '%' => line_comment(text),
        '/' if text.starts_with("/*") => block_comment(text),
        '[' | '{' if text.starts_with("[](") || text.starts_with("{}(") => (Kind::Name, 2),
        '{' if text.starts_with("{|") => match text.find("|}") {
            Some(end) => (Kind::QuasiQuotation, end + 2),
            None => (Kind::Unclosed, text.len()),
        },
        '(' => (Kind::OpenParen, 1),
        ')' => (Kind::CloseParen, 1),
        '[' => (Kind::OpenBracket, 1),
        ']' => (Kind::CloseBracket, 1),
        '{' => (Kind::OpenBrace, 1),
        '}' => (Kind::CloseBrace, 1),
        ',' => (Kind::Comma, 1),
        '|' => (Kind::Bar, 1),
        '!' | ';' => (Kind::Name, 1),
        '\'' => quotation(text, '\'', Kind::Name, dialect),
        '"' => quotation(text, '"', Kind::String, dialect),
        '`' => quotation(text, '`', Kind::BackQuoted, dialect),
        '.' if chars.next().is_none_or(|next| is_blank(next) || next == '%') => (Kind::FullStop, 1),
        '0'..='9' => (Kind::Number, number(text).1),
        _ if is_blank(first) => (Kind::Whitespace, run(is_blank)),
        _ if starts_variable(first) => (Kind::Variable, run(is_name_char)),
        _ if is_name_char(first) => (Kind::Name, run(is_name_char)),
        _ if is_symbol_char(first) => (Kind::Name, run(is_symbol_char)),
        _ => (Kind::Stray, first.len_utf8()),
    }
}

/// DOS editors ended files with control-Z.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}'
}

fn line_comment(text: &str) -> (Kind, usize) {
    (Kind::Comment, text.find(['\n', '\r']).unwrap_or(text.len()))
}

/// Comments nest in SWI-Prolog. One that would then have no end is read as the standard reads it.
fn block_comment(text: &str) -> (Kind, usize) {
    let (mut depth, mut first_end) = (1, None);
    for (at, pair) in text.as_bytes().windows(2).enumerate().skip(2) {
        if pair == b"*/" {
            first_end.get_or_insert(at + 2);
            depth -= 1;
        } else if pair == b"/*" {
            depth += 1;
        }
        if depth == 0 {
            return (Kind::Comment, at + 2);
        }
        if depth > DEEPEST_COMMENT && first_end.is_some() {
            break;
        }
    }
    first_end.map_or((Kind::Unclosed, text.len()), |end| (Kind::Comment, end))
}

/// A quotation may span lines. If what would then be its end is followed by a word, it more likely opens another.
fn quotation(text: &str, quote: char, kind: Kind, dialect: &Dialect) -> (Kind, usize) {
    let (mut at, mut line_ends, mut escaped_quotes, mut first_line_end) = (1, 0, 0, None);
    while let Some(c) = text[at..].chars().next() {
        at += c.len_utf8();
        let rest = &text[at..];
        if c == '\\' {
            escaped_quotes += usize::from(rest.starts_with(quote));
            at += escape(rest).1;
        } else if c == '\n' || c == '\r' && !rest.starts_with('\n') {
            first_line_end.get_or_insert(at - 1);
            line_ends += 1;
            if line_ends.min(escaped_quotes) > LONGEST_SEARCH {
                break;
            }
        } else if c == quote && rest.starts_with(quote) {
            escaped_quotes += 1;
            at += 1;
        } else if c == quote {
            if line_ends > 0 && starts_prose(rest.trim_start_matches(' '), dialect) {
                break;
            }
            return (kind, at);
        }
    }
    let line = text[..first_line_end.unwrap_or(text.len())].trim_end();
    (Kind::Unclosed, line.strip_suffix('.').unwrap_or(line).len())
}

/// Whether a word or a format directive starts here, and no operator that could follow a quotation.
fn starts_prose(text: &str, dialect: &Dialect) -> bool {
    if !text.starts_with(|next| is_name_char(next) || next == '~') {
        return false;
    }
    let fixities = dialect.fixities(&text[..token(text, dialect).1]);
    fixities.infix.or(fixities.postfix).is_none()
}
