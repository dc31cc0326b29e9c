//! Syntax errors in words, with fixes.

mod flaws;

use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::bridge::Nested;
use crate::grammar::Fault;
use crate::lexer::Lexeme;
pub(crate) use flaws::flaws;
use rowan::{TextRange, TextSize};

pub(crate) fn too_deep(range: TextRange) -> SyntaxError {
    let message = "This definition nests too deeply to be checked. Give some of its parts names of their own.";
    SyntaxError::limit(range, message)
}

/// The error, if any, in an item that follows another with no `;;`. `previous` is the other's last token, if that is in
/// the same phrase.
pub(crate) fn between_items(
    phrase_start: TextSize,
    previous: Option<Lexeme>,
    item: &[Lexeme],
    kind: SyntaxKind,
) -> Option<SyntaxError> {
    let head = item[0];
    if let Some(semi) = previous.filter(|previous| previous.kind == Semi) {
        let message =
            "This `;` joins the next `let` to the definition before it. A definition ends with `;;`, or with nothing.";
        let error = SyntaxError::new(semi.range(), message).opened(head.range(), "this `let` has no `in`");
        return Some(error.fix("Change `;` to `;;`", semi.range(), ";;").fix("Remove the `;`", semi.range(), ""));
    }
    (kind == ExprItem).then_some(())?;
    let message = match head.kind {
        Let => "This `let ... in` is an expression, not a definition, so it needs `;;` before it.",
        _ => "An expression that follows a definition needs `;;` before it.",
    };
    let gap = TextRange::empty(previous.map_or(phrase_start, |previous| previous.range().end()));
    let error = SyntaxError::new(head.range(), message).fix("Add `;;` before it", gap, ";;");
    Some(error.fix("Make it a definition with `let _ =`", TextRange::empty(head.range().start()), "let _ = "))
}

pub(crate) fn fault(
    _text: &str,
    lexemes: &[Lexeme],
    _events: &[Nested<SyntaxKind>],
    fault: Fault,
) -> Option<SyntaxError> {
    let at = lexemes.iter().filter(|lexeme| !lexeme.kind.is_trivia()).take(fault.at + 1).last()?;
    Some(SyntaxError::new(at.range(), format!("Expected {:?} {}.", fault.expected, fault.events_before)))
}
