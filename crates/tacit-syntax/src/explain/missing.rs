//! A keyword, a symbol or a closing bracket that did not come.

use super::site::Site;
use super::{part, stray};
use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::token_set::*;

/// How many places a missing token is tried in.
const MAX_GUESSES: usize = 3;

pub(super) fn token(site: &Site<'_>, kind: SyntaxKind) -> SyntaxError {
    if CLOSERS.has(kind) {
        return closer(site, kind);
    }
    let word = spelling(kind);
    if is_mistaken_for(kind, site) {
        return site.replacement(
            site.error(format!("Expected `{word}` here, but found {}.", site.show(site.at))),
            site.at,
            word,
        );
    }
    if let Some(error) = matches!(kind, Arrow | Eq).then(|| part::after_pattern(site, kind)).flatten() {
        return error;
    }
    if site.comes_later(kind) || (CLOSERS.has(site.kind(0)) && site.open_bracket().is_none()) {
        return stray::stray(site);
    }
    if kind == Of && site.starts_line(site.at) && site.indentation(site.at) == 0 {
        return stray::stray(site);
    }
    let (kinds, rule): (&[SyntaxKind], _) = match kind {
        In => (&[LetExpr, LocalExpr], "A `let` inside an expression is written `let name = value in result`."),
        Then => (&[IfExpr], "It is written `if condition then ... else ...`."),
        With => (&[MatchExpr, TryExpr], "It comes before the first case."),
        Do | Done | To => {
            (&[WhileExpr, ForExpr], "A loop is written `while ... do ... done` or `for i = 1 to n do ... done`.")
        }
        Arrow => (&[Arm, FunExpr], "It comes before the result."),
        Eq => (&[Binding], "It comes before the value."),
        _ => (&[], ""),
    };
    let Some(construct) = site.open(kinds).filter(|_| kind != With || site.open(&[RecordExpr]).is_none()) else {
        return site.insertion(site.expected(&format!("`{word}`")), site.at, word);
    };
    let opener = construct.start as usize;
    let owner = match construct.kind {
        Arm => "case".to_owned(),
        Binding => "definition".to_owned(),
        _ => site.show(opener),
    };
    if kind == Eq && opener > 2 && site.tokens[opener - 1].kind == And && !EXPR.has(site.kind(0)) {
        let error =
            SyntaxError::new(site.range(opener - 1), "`and` starts another definition. Conditions are joined by `&&`.");
        return site.replacement(error, opener - 1, "&&");
    }
    let places = if matches!(kind, Done | Eq) { vec![(Clue::Fault, site.at)] } else { places(site, kind, opener) };
    let semicolon = (opener..site.at).filter(|&index| kind == In && site.tokens[index].kind == Semi);
    let semicolon = semicolon.into_iter().find(|&semi| semi + 1 == site.at || site.starts_line(semi + 1));
    let marked = semicolon.unwrap_or(if places[0].0 == Clue::None { site.at } else { places[0].1 } - 1);
    let mut error = SyntaxError::new(site.range(marked), format!("This {owner} is missing its `{word}`. {rule}"))
        .opened(site.range(opener), format!("the {owner} starts here"));
    if let Some(semi) = semicolon {
        error = site.replacement(error, semi, word);
    }
    places.into_iter().fold(error, |error, (_, place)| site.insertion(error, place, word))
}

/// Whether the token at the fault is what another language has in this place.
fn is_mistaken_for(kind: SyntaxKind, site: &Site<'_>) -> bool {
    let Some(found) = site.found().filter(|_| !site.comes_later(kind)) else { return false };
    let spellings: &[&str] = match kind {
        Arrow => &["=", "=>", "-->", "then"],
        Eq => &["==", ":=", "->", "<-"],
        Then => &["do", "->", ":"],
        Do => &["then", ":"],
        Colon => &["=", "of", "::"],
        With => &["of"],
        _ => &[],
    };
    spellings.contains(&site.text(found.range()))
}

/// Why a token may be missing in a place, strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Clue {
    /// A line starts there that is indented no further than the construct.
    Dedent,
    /// The grammar stopped there.
    Fault,
    LineStart,
    /// A literal takes no arguments.
    AfterLiteral,
    None,
}

/// The tokens that the missing one may belong before, likeliest first.
///
/// What should have followed it was probably read as more arguments, so any gap between two operands is a candidate.
fn places(site: &Site<'_>, kind: SyntaxKind, opener: usize) -> Vec<(Clue, usize)> {
    let (mut ranked, mut depth) = (Vec::new(), 0usize);
    let (mut in_value, margin) = (kind != In, site.indentation(opener));
    for index in opener + 1..site.at {
        let (previous, next) = (site.tokens[index - 1].kind, site.tokens[index].kind);
        if in_value && depth == 0 && EXPR_END.has(previous) && previous != Dot && SIMPLE_EXPR.has(next) {
            let rank = match site.starts_line(index) {
                true if site.indentation(index) <= margin => (Clue::Dedent, index),
                true => (Clue::LineStart, index),
                false => (if LITERALS.has(previous) { Clue::AfterLiteral } else { Clue::None }, site.at - index),
            };
            ranked.push((rank, index));
        }
        in_value |= next == Eq;
        depth += usize::from(OPENERS.has(next) || next == Let);
        depth = depth.saturating_sub(usize::from(CLOSERS.has(next) || next == In));
    }
    let body_follows = EXPR.has(site.kind(0)) && !SIGNS.has(site.kind(0)) || (kind == With && site.kind(0) == Bar);
    if body_follows || ranked.is_empty() {
        ranked.push(((Clue::Fault, 0), site.at));
    }
    ranked.sort_unstable();
    ranked.into_iter().take(MAX_GUESSES).map(|((clue, _), index)| (clue, index)).collect()
}

fn closer(site: &Site<'_>, kind: SyntaxKind) -> SyntaxError {
    let (word, found) = (spelling(kind), site.kind(0));
    let Some(opener) = site.open_bracket() else { return site.expected(&format!("`{word}`")) };
    let (name, is_balanced) = (site.show(opener), site.unclosed_brackets() <= 0);
    let opened = |error: SyntaxError| error.opened(site.range(opener), format!("the {name} is here"));
    if is_balanced && CLOSERS.has(found) {
        let error = site
            .error(format!("{} does not match the {name} before it, which ends with `{word}`.", site.show(site.at)));
        return site.replacement(opened(error), site.at, word);
    }
    if is_balanced && kind == RBrace && matches!(found, Comma | Eq | Colon) {
        return opened(stray::in_record(site));
    }
    if is_balanced && found != Eof {
        return part::after_pattern(site, kind).unwrap_or_else(|| stray::stray(site));
    }
    // The inside of a `struct` is not the item's to show.
    let last = if site.kind(-1) == Body { opener } else { site.at - 1 };
    let mut error =
        opened(SyntaxError::new(site.range(last), format!("A `{word}` is missing: the {name} is never closed.")));
    if kind == End {
        error.message = format!("An `end` is missing: the {name} is never closed.");
        let after_body = site.gap(site.at);
        return error.fix("Add `end`", after_body, if last == opener { "\nend" } else { " end" });
    }
    error = site.insertion(error, site.at, word);
    match (opener + 2..site.at).find(|&index| site.starts_line(index)) {
        Some(next_line) => site.insertion(error, next_line, word),
        None => error,
    }
}

pub(super) fn spelling(kind: SyntaxKind) -> &'static str {
    match kind {
        In => "in",
        Then => "then",
        With => "with",
        Do => "do",
        Done => "done",
        To => "to",
        Of => "of",
        Type => "type",
        End => "end",
        Arrow => "->",
        Eq => "=",
        Colon => ":",
        Dot => ".",
        Greater => ">",
        LParen => "(",
        RBracket => "]",
        RBrace => "}",
        RArray => "|]",
        ROverride => ">}",
        _ => ")",
    }
}
