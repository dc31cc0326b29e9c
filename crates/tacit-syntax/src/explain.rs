//! Syntax errors in words, with fixes.

mod flaws;
mod missing;
mod part;
mod site;
mod stray;

use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::bridge::Nested;
use crate::grammar::{Expected, Fault};
use crate::lexer::{Flaw, Lexeme};
pub(crate) use flaws::flaws;
use rowan::{TextRange, TextSize};
use site::Site;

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

/// None if the fault only follows from a token that has an error of its own.
pub(crate) fn fault(
    text: &str,
    lexemes: &[Lexeme],
    events: &[Nested<SyntaxKind>],
    fault: Fault,
) -> Option<SyntaxError> {
    let site = Site::new(text, lexemes, events, fault);
    let reach = site.found().map_or(u32::MAX, |found| found.end);
    if lexemes.iter().any(|lexeme| lexeme.start < reach && lexeme.flaw.is_some_and(Flaw::misleads)) {
        return None;
    }
    Some(stray::misused(&site).unwrap_or_else(|| match fault.expected {
        Expected::Token(kind) => missing::token(&site, kind),
        Expected::EndOfItem => stray::stray(&site),
        Expected::Expression => part::expression(&site),
        Expected::Pattern => part::pattern(&site),
        Expected::Type => part::ty(&site),
        Expected::LowerName(of) => part::name(&site, of, UpperName),
        Expected::UpperName(of) => part::name(&site, of, LowerName),
        Expected::Other(_) if fault.at == 0 => stray::stray(&site),
        Expected::Other(what) => site.expected(what),
        Expected::OneArgument => part::one_argument(&site),
        Expected::Assignable => part::assignable(&site),
    }))
}
