//! Tokens in their surroundings: where lines start, and the few whose kind depends on their neighbours.

use crate::SyntaxKind::{self, *};
use crate::lexer::{Flaw, Lexeme, Lexer, indentation, line_end, stray_return};
use crate::token_set::set;

pub(super) struct Scanner<'a> {
    pub(super) lexer: Lexer<'a>,
    /// How far the text has been looked at. The end of the text counts as one more byte.
    pub(super) reach: u32,
}

/// The line that a token stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Line {
    pub(super) indentation: u32,
    /// Only trivia come before the token.
    pub(super) starts: bool,
}

impl Scanner<'_> {
    #[inline]
    fn lex(&mut self, at: u32) -> Lexeme {
        if at as usize >= self.lexer.text.len() {
            self.reach = at + 1;
            return Lexeme { kind: Eof, flaw: None, start: at, end: at };
        }
        let lexeme = self.lexer.lex(at);
        self.reach = self.reach.max(lexeme.end);
        lexeme
    }

    fn text(&self, lexeme: Lexeme) -> &str {
        &self.lexer.text[lexeme.range()]
    }

    /// The next token that the grammar sees, or `Eof`. The trivia before it go to `trivia`, and move `line` on.
    #[inline]
    pub(super) fn next(&mut self, mut at: u32, around: Around, line: &mut Line, trivia: &mut Vec<Lexeme>) -> Lexeme {
        loop {
            // A third of all tokens.
            if let Some([b' ', b'!'..=b'~']) = self.lexer.text.as_bytes().get(at as usize..at as usize + 2)
                && at > 0
            {
                trivia.push(Lexeme { kind: Whitespace, flaw: None, start: at, end: at + 1 });
                at += 1;
            }
            let mut lexeme = self.lex(at);
            match lexeme.kind {
                Whitespace => {
                    let text = self.text(lexeme);
                    if let Some(newline) = text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
                        *line = Line { indentation: indentation(&text[newline + 1..]), starts: true };
                        if text.bytes().any(|byte| byte == b'\r') && stray_return(text).is_some() {
                            lexeme.flaw = lexeme.flaw.or(Some(Flaw::StrayReturn));
                        }
                    } else if at == 0 {
                        line.indentation = indentation(text);
                    }
                }
                LowerName if lexeme.end - at != 6 => return lexeme,
                Attribute | Star | PowerOp | Percent | LowerName | Hash => lexeme = self.in_context(lexeme, around),
                _ => {}
            }
            if !lexeme.kind.is_trivia() {
                return lexeme;
            }
            trivia.push(lexeme);
            at = lexeme.end;
        }
    }

    fn in_context(&mut self, lexeme: Lexeme, Around { previous, in_brackets }: Around) -> Lexeme {
        let with = |kind| Lexeme { kind, ..lexeme };
        match lexeme.kind {
            Attribute if previous == RParen && self.text(lexeme) == "[@check]" => with(CheckAttribute),
            Star | PowerOp
                if !in_brackets && self.text(lexeme).ends_with('*') && self.lex(lexeme.end).kind == RParen =>
            {
                Lexeme { flaw: Some(Flaw::StrayCommentEnd), end: lexeme.end + 1, ..with(Unknown) }
            }
            // `# 12 "file.ml"`, which a preprocessor leaves.
            Hash if self.peek(lexeme.end) == [Int, Str] => {
                let end = line_end(self.lexer.text, lexeme.end as usize) as u32;
                self.reach = self.reach.max(end + 1);
                Lexeme { end, ..with(Comment) }
            }
            Percent if takes_extension(previous) => {
                let mut end = lexeme.end;
                while let part = self.lex(end)
                    && (part.kind.is_word() || part.kind == Dot)
                {
                    end = part.end;
                }
                if end > lexeme.end { Lexeme { end, ..with(ExtensionSuffix) } } else { lexeme }
            }
            LowerName if self.text(lexeme) == "effect" => match (previous, self.peek(lexeme.end)) {
                (Bar | With | Function, [UpperName | LParen, _]) => with(Effect),
                (_, [UpperName, Colon]) if !in_brackets => with(Effect),
                _ => lexeme,
            },
            _ => lexeme,
        }
    }

    /// The kinds of the next tokens that are not trivia.
    pub(super) fn peek<const N: usize>(&mut self, mut at: u32) -> [SyntaxKind; N] {
        std::array::from_fn(|_| self.pass(&mut at).kind)
    }

    fn pass(&mut self, at: &mut u32) -> Lexeme {
        loop {
            let lexeme = self.lex(*at);
            *at = lexeme.end;
            if !lexeme.kind.is_trivia() {
                return lexeme;
            }
        }
    }

    /// Whether the `#` that ends at `at` starts a toplevel directive, rather than a method call.
    pub(super) fn is_directive(&mut self, at: u32) -> bool {
        let name = self.lex(at);
        let names = ["use", "mod_use", "load", "require", "directory", "trace", "untrace", "quit", "print_length"];
        names.contains(&self.text(name))
    }

    /// Where the `end` of the block that is open at `at` starts.
    pub(super) fn block_end(&mut self, mut at: u32) -> Option<u32> {
        let mut depth = 0u32;
        loop {
            let lexeme = self.pass(&mut at);
            match lexeme.kind {
                Object | Struct | Sig | Begin => depth += 1,
                End if depth == 0 => return Some(lexeme.start),
                End => depth -= 1,
                Eof => return None,
                _ => {}
            }
        }
    }
}

/// What has been read of the phrase.
#[derive(Clone, Copy)]
pub(super) struct Around {
    /// `Eof` at the start.
    pub(super) previous: SyntaxKind,
    pub(super) in_brackets: bool,
}

fn takes_extension(keyword: SyntaxKind) -> bool {
    let expressions = set!(Let | Fun | Function | Match | Try | If | While | For | Assert | Lazy | Begin | New);
    expressions.with(set!(Module | Open | Include | Type | Exception | External | Val | Class)).has(keyword)
}
