//! What is wrong with a single token.

use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::lexer::pasted::{look_alike, plain_spelling};
use crate::lexer::{Flaw, Lexeme, line_end, stray_return};
use crate::literal::{self, NumberError};
use rowan::{TextRange, TextSize};

/// Text that is no program at all would otherwise give an error for every few bytes.
const MAX_PER_ITEM: usize = 50;

pub(crate) fn flaws<'a>(text: &str, lexemes: impl IntoIterator<Item = &'a Lexeme>, errors: &mut Vec<SyntaxError>) {
    let flawed = lexemes.into_iter().filter_map(|lexeme| Some((lexeme, lexeme.flaw?)));
    for (lexeme, flaw) in flawed.take(MAX_PER_ITEM) {
        let (token, range) = (&text[lexeme.range()], lexeme.range());
        errors.push(match flaw {
            Flaw::Pasted => pasted(*lexeme, token),
            Flaw::Unclosed => unclosed(*lexeme, token),
            Flaw::Malformed => malformed(*lexeme, token),
            Flaw::QuoteInComment => {
                let quote = part(range, token.rfind('"').unwrap_or(0), 1);
                let message = "This `\"` starts a string, even inside a comment, so the comment never ends.";
                let error = SyntaxError::new(quote, message).opened(part(range, 0, 2), "the comment starts here");
                error.fix("Remove the `\"`", quote, "")
            }
            Flaw::StrayReturn => {
                let stray = part(range, stray_return(token).unwrap_or(0), 1);
                let message = "There is a stray carriage return (U+000D) here, among lines that end in another way.";
                SyntaxError::new(stray, message).fix("Remove it", stray, "")
            }
            Flaw::StrayCommentEnd => {
                SyntaxError::new(range, "This `*)` ends a comment, but no comment is open.").fix("Remove it", range, "")
            }
        });
    }
}

fn part(range: TextRange, start: usize, length: usize) -> TextRange {
    TextRange::at(range.start() + TextSize::from(start as u32), (length as u32).into())
}

fn pasted(lexeme: Lexeme, token: &str) -> SyntaxError {
    let found =
        token.char_indices().filter(|&(at, c)| lexeme.kind != Str || at == 0 || at + c.len_utf8() == token.len());
    let found: Vec<_> = found.filter_map(|(at, c)| Some((at, c, look_alike(c)?))).collect();
    let Some(&(at, c, (name, ascii))) = found.first() else { return malformed(lexeme, token) };
    let code = format!("U+{:04X}", u32::from(c));
    let (message, title) = match ascii {
        "" => (format!("There is {name} ({code}) here, which a program cannot hold."), "Remove it".to_owned()),
        " " | "\n" => {
            let plain = if ascii == " " { "an ordinary space" } else { "an ordinary line break" };
            (format!("This is {name} ({code}). A program needs {plain} here."), format!("Replace it with {plain}"))
        }
        _ => (
            format!("`{c}` is {name} ({code}). A program needs `{ascii}` here."),
            format!("Replace `{c}` with `{ascii}`"),
        ),
    };
    let plain = match lexeme.kind {
        Str => {
            let inner = &token[token.ceil_char_boundary(1)..];
            format!("\"{}\"", inner.strip_suffix(['"', '“', '”', '„', '″']).unwrap_or(inner))
        }
        _ => plain_spelling(token).into_owned(),
    };
    SyntaxError::new(part(lexeme.range(), at, c.len_utf8()), message).fix(title, lexeme.range(), plain)
}

fn unclosed(lexeme: Lexeme, token: &str) -> SyntaxError {
    let range = lexeme.range();
    if token.starts_with("(*)") {
        let message = "`(*)` starts a comment. The multiplication function is written with spaces: `( * )`.";
        return SyntaxError::new(part(range, 0, 3), message).fix("Write `( * )`", part(range, 0, 3), "( * )");
    }
    let (what, opener, closer) = match token.as_bytes() {
        [b'(', ..] => ("comment", 2, " *)".to_owned()),
        [b'"', ..] => ("string", 1, "\"".to_owned()),
        [b'{', b'%', ..] => ("extension node", 2, "|}".to_owned()),
        [b'{', ..] => {
            let bar = token.find('|').unwrap_or(1);
            ("string", bar + 1, format!("|{}}}", &token[1..bar]))
        }
        [_, b'%', ..] => ("extension node", 2, "]".to_owned()),
        _ => ("attribute", 2, "]".to_owned()),
    };
    let message = format!("This {what} is never closed. It needs `{}` at its end.", closer.trim());
    let (mut error, title) = (SyntaxError::new(part(range, 0, opener), message), format!("Add `{}`", closer.trim()));
    let line = token[..line_end(token, 0)].trim_end();
    if what == "string" {
        // What ends the line is more likely code than text.
        let before_code = line.trim_end_matches([';', ')', ']', ' ']).len().max(opener);
        error = error.fix(&title, part(range, before_code, 0), &closer);
        if before_code == line.len() {
            return error;
        }
    }
    error.fix(title, part(range, if what == "comment" { token.len() } else { line.len() }, 0), closer)
}

fn malformed(lexeme: Lexeme, token: &str) -> SyntaxError {
    let range = lexeme.range();
    match lexeme.kind {
        Int | Float => match literal::number(lexeme.kind, token) {
            Err(NumberError::TooLarge(bits)) => {
                let largest = (1u64 << (bits - 1)) - 1;
                SyntaxError::limit(range, format!("This number is too large. The largest of its type is {largest}."))
            }
            _ => SyntaxError::new(range, "This is neither a number nor a name. A name cannot start with a digit."),
        },
        Char if token.starts_with("'\\") => SyntaxError::new(
            range,
            "This is no character. The escapes are `\\n`, `\\t`, `\\\\`, `\\'` and `\\000` to `\\255`.",
        ),
        Char => SyntaxError::new(range, "A `char` holds one byte, and this character takes several. Use a string.")
            .fix("Make it a string", range, token.replace('\'', "\"")),
        Str => {
            let escape = literal::bad_escape(token).unwrap_or(0..token.len());
            SyntaxError::new(part(range, escape.start, escape.len()), "The code in this escape is out of range.")
        }
        Unknown => {
            let c = token.chars().next().unwrap_or_default();
            let shown = if c.is_control() { "This control character".to_owned() } else { format!("`{c}`") };
            let message = format!("{shown} (U+{:04X}) has no meaning outside a string or a comment.", u32::from(c));
            SyntaxError::new(range, message).fix("Remove it", range, "")
        }
        _ => SyntaxError::new(range, "An attribute starts with its name, as in `[@@coercion]`."),
    }
}
