//! A token that does not belong where it stands.

use super::site::Site;
use crate::SyntaxError;
use crate::SyntaxKind::*;
use crate::token_set::*;

/// The mistakes that the token shows by itself, whatever was expected in its place.
pub(super) fn misused(site: &Site<'_>) -> Option<SyntaxError> {
    let (found, next) = (site.found()?, site.kind(1));
    let name = site.text(found.range());
    if found.kind == Quote && NAMES.has(next) {
        let (range, name) = (found.range().cover(site.range(site.at + 1)), site.text(site.range(site.at + 1)));
        return Some(match name.strip_suffix('\'') {
            Some(inner) => SyntaxError::new(range, "Single quotes hold one character. A string has double quotes.")
                .fix("Use double quotes", range, format!("\"{inner}\"")),
            None => SyntaxError::new(range, format!("`'{name}` is a type variable, and only a type can hold one.")),
        });
    }
    let is_defined = matches!(site.kind(-1), Let | Rec | And | Fun | Type | Mutable | LBrace)
        && !matches!(found.kind, Let | In | Rec);
    let is_parameter =
        site.kind(-1) == LowerName && matches!(next, Eq | Arrow) && site.open(&[Binding, FunExpr]).is_some();
    let is_reserved = crate::KEYWORDS.contains(&name) && !site.starts_line(site.at);
    let is_followed_as_name =
        matches!(next, Eq | Arrow | Colon) || (next == LowerName && !KEYWORD_EXPR.has(found.kind));
    (is_reserved && ((is_defined && is_followed_as_name) || is_parameter)).then(|| {
        site.error(format!("`{name}` is a keyword, so it cannot be a name. Choose another, such as `{name}_`."))
    })
}

pub(super) fn stray(site: &Site<'_>) -> SyntaxError {
    let (found, name) = (site.kind(0), site.show(site.at));
    let removable = |message: &str| site.removal(site.error(message), site.at);
    match found {
        Eof => site.expected("more"),
        In => removable("This `in` has no `let` before it to belong to."),
        Else => dangling_else(site),
        Then => site.error("This `then` has no `if` before it."),
        With => site.error("This `with` has no `match` or `try` before it."),
        Do | Done => removable(&format!("This {name} has no `while` or `for` before it.")),
        End => removable("This `end` has no `begin` or `struct` before it."),
        _ if CLOSERS.has(found) => removable(&format!("This {name} closes a bracket, but none is open.")),
        Bar => {
            site.error("`|` starts a case, but no `match ... with` or `function` is open here. For \"or\", write `||`.")
        }
        Arrow => site
            .error("`->` belongs after a pattern, in a `fun` or in a case of a `match`. Is a `fun` or a `|` missing?"),
        And if site.at == 0 => {
            site.error("This `and` continues no definition. The one before it must not end with `;;`.")
        }
        And => {
            site.replacement(site.error("`and` joins definitions. Two conditions are joined by `&&`."), site.at, "&&")
        }
        Colon => {
            let error = site.error("`:` gives a type, and needs brackets: `(x : int)`. To add to a list, write `::`.");
            site.replacement(error, site.at, "::")
        }
        Semi if site.at == 0 => removable("This `;` has nothing before it. A definition ends with `;;`."),
        Semi if site.tokens[0].kind != Let && !EXPR.has(site.tokens[0].kind) => site.replacement(
            site.error("A definition ends with `;;`, or with nothing. `;` joins expressions."),
            site.at,
            ";;",
        ),
        LeftArrow => super::part::assignable(site),
        _ if site.at == 0 => site.error(format!("A definition or an expression cannot start with {name}.")),
        _ if EXPR.has(found) => second_expression(site),
        _ => removable(&format!("Did not expect {name} here.")),
    }
}

fn dangling_else(site: &Site<'_>) -> SyntaxError {
    let nearest_if = site.before.iter().rposition(|node| node.kind == IfExpr).map(|index| site.before[index]);
    let Some(conditional) = nearest_if.filter(|node| site.tokens[node.end as usize].kind == Semi) else {
        return site.error("This `else` has no `if ... then` before it.");
    };
    let semi = conditional.end as usize;
    let error = site
        .error("This `else` has no `if`: a `;` ends an `if`. Put `begin ... end` around a branch of several steps.");
    let error = error.opened(site.range(semi), "this `;` ends the `if`");
    if semi + 1 == site.at {
        return site.removal(error, semi);
    }
    let branch = site.before.iter().rfind(|node| node.end == conditional.end && node.start > conditional.start);
    let branch = site.range(branch.map_or(semi, |branch| branch.start as usize)).cover(site.range(site.at - 1));
    error.fix("Put `begin ... end` around the branch", branch, format!("begin {} end", site.text(branch)))
}

/// An expression starts where another, or a declaration, has just ended.
fn second_expression(site: &Site<'_>) -> SyntaxError {
    let (name, head) = (site.show(site.at), site.tokens[0].kind);
    if !EXPR.has(head) && site.open_bracket().is_none() {
        return site.insertion(
            site.error("An expression that follows a definition needs `;;` before it."),
            site.at,
            ";;",
        );
    }
    if !site.starts_line(site.at) && KEYWORD_EXPR.has(site.kind(0)) {
        let error = site.error(format!(
            "As an argument, this {name} needs brackets around it. As a next step, it needs `;` before it."
        ));
        let error = match site.after.first().filter(|node| node.kind == Skipped && node.start as usize == site.at) {
            Some(skipped) => {
                let range = site.here().cover(site.range(skipped.end as usize - 1));
                error.fix("Put brackets around it", range, format!("({})", site.text(range)))
            }
            None => error,
        };
        return site.insertion(error, site.at, ";");
    }
    let error = site.error(format!(
        "The expression before {name} is complete. Put `;` between two steps, or `;;` after a definition."
    ));
    site.insertion(site.insertion(error, site.at, ";"), site.at, ";;")
}

/// Fields with the wrong symbol between them or in them.
pub(super) fn in_record(site: &Site<'_>) -> SyntaxError {
    let error = site.error("The fields of a record are separated by `;`.");
    match site.kind(0) {
        Comma => site.replacement(error, site.at, ";"),
        _ if site.at > 1 && site.kind(-2) == Comma => site.replacement(error, site.at - 2, ";"),
        _ => site.insertion(error, site.at - 1, ";"),
    }
}
