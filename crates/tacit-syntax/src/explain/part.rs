//! An expression, a pattern or a name that is absent or has the wrong form.

use super::site::Site;
use crate::SyntaxError;
use crate::SyntaxKind::{self, *};
use crate::token_set::*;

const GUARD: &str = "To test a condition, add it after the pattern: `| n when n > 0 -> ...`.";

pub(super) fn expression(site: &Site<'_>) -> SyntaxError {
    let (previous, found) = (site.kind(-1), site.kind(0));
    let error = site.expected("an expression");
    match (previous, found) {
        (Eq, Bar) => {
            let error = site.error("`|` starts a case, so `match ... with` or `function` has to come before it.");
            site.insertion(error, site.at, "function")
        }
        (In, Eof) if site.tokens[0].kind == Let && site.open(&[Binding]).is_none() => {
            let message = "Expected an expression after `in`. A definition for the rest of the file has no `in`.";
            site.removal(SyntaxError::new(site.here(), message), site.at - 1)
        }
        (LParen, _) if INFIX.has(found) || found == ColonColon => {
            let operator = site.text(site.here());
            site.error(format!(
                "`{operator}` needs a value on its left. As a function, this is `(fun x -> x {operator} ...)`."
            ))
        }
        (_, ColonColon) => site.error("`::` needs an element on its left."),
        _ if INFIX.has(found) => site.error(format!("{} needs a value on its left.", site.show(site.at))),
        (Assert | Lazy | Bang | PrefixOp | Label | OptionalLabel, _) if EXPR.has(found) => {
            site.error(format!("What follows {} needs brackets around it.", site.show(site.at - 1)))
        }
        (Comma, _) if CLOSERS.has(found) => site.removal(error, site.at - 1),
        (Then | Else, Arrow) => site.removal(error, site.at),
        _ => error,
    }
}

pub(super) fn pattern(site: &Site<'_>) -> SyntaxError {
    match (site.kind(-1), site.kind(0)) {
        (Bar | With | Function, If) => site.error(format!("A case starts with a pattern, not with `if`. {GUARD}")),
        (Bar, Bar) => site.removal(site.expected("a pattern"), site.at),
        (Let | Rec | And, _) => site.expected("a name"),
        (Bar | With | Function, _) => site.expected("a case, such as `pattern -> result`,"),
        _ => site.expected("a pattern"),
    }
}

/// A pattern is followed by something other than the `->`, `=` or bracket that it needs.
pub(super) fn after_pattern(site: &Site<'_>, needed: SyntaxKind) -> Option<SyntaxError> {
    let (found, name, last) = (site.kind(0), site.show(site.at), site.before.last()?);
    let is_in_pattern = (WildcardPat..=OpenPat).contains(&last.kind) && last.end as usize == site.at;
    if !is_in_pattern || !(site.comes_later(needed) || (COMPARISONS.has(found) && needed == Arrow)) {
        return None;
    }
    if INFIX.has(found) {
        let advice = if needed == Arrow { GUARD } else { "It can only take a value apart." };
        return Some(site.error(format!("A pattern cannot compute with {name}. {advice}")));
    }
    let application =
        site.before.iter().rev().take_while(|node| node.end == last.end).find(|node| node.kind == ApplyPat);
    Some(match application {
        Some(node) if SIMPLE_PATTERN.has(found) && needed == Eq => {
            SyntaxError::new(site.range(node.start as usize), "The name of a function starts with a small letter.")
        }
        Some(_) if SIMPLE_PATTERN.has(found) => {
            site.error("A constructor takes its arguments in one pair of brackets, with commas: `Pair (a, b)`.")
        }
        _ if found == ColonColon && needed == Eq => {
            site.error("A parameter with `::` in it needs brackets: `(x :: xs)`.")
        }
        _ if found == Comma && needed == Eq => {
            site.error("Parameters are separated by spaces. A pair as one parameter needs brackets: `(a, b)`.")
        }
        _ if found == Colon => site.replacement(
            site.error("A list is taken apart with `::`. A type needs brackets: `(x : int)`."),
            site.at,
            "::",
        ),
        _ if found == If => {
            site.replacement(site.error("A condition on a case is written with `when`."), site.at, "when")
        }
        _ => site.expected(&format!("`{}`", super::missing::spelling(needed))),
    })
}

pub(super) fn ty(site: &Site<'_>) -> SyntaxError {
    if site.kind(-1) == Colon && site.open(&[RecordField]).is_some() {
        return site.replacement(
            site.error("A field gets its value with `=`. `:` would give its type."),
            site.at - 1,
            "=",
        );
    }
    site.expected("a type")
}

/// `wrong_case` is the kind of a name that starts with the wrong letter.
pub(super) fn name(site: &Site<'_>, of: &str, wrong_case: SyntaxKind) -> SyntaxError {
    if site.kind(0) != wrong_case {
        return site.expected(&format!("the name of {of}"));
    }
    let name = site.text(site.here());
    let (first, rest) = name.split_at(name.ceil_char_boundary(1));
    let (letter, first) =
        if wrong_case == UpperName { ("small", first.to_lowercase()) } else { ("capital", first.to_uppercase()) };
    let error = site.error(format!("The name of {of} starts with a {letter} letter."));
    if first == "_" { error } else { site.replacement(error, site.at, &format!("{first}{rest}")) }
}

pub(super) fn one_argument(site: &Site<'_>) -> SyntaxError {
    let error = site.error("A constructor takes its arguments in one pair of brackets, with commas: `Pair (a, b)`.");
    let Some(application) = site.open(&[ApplyExpr]) else { return error };
    // The arguments, last first. The constructor is the one child that starts with the application.
    let node = |index: usize| site.before.get(index).unwrap_or_else(|| &site.after[index - site.before.len()]);
    let own = site.after.iter().position(|n| (n.kind, n.start) == (ApplyExpr, application.start)).unwrap_or(0);
    let children = std::iter::successors((site.before.len() + own).checked_sub(1), |&child| {
        (node(child).first as usize).checked_sub(1)
    });
    let arguments = children.map(node).take_while(|child| child.start > application.start && child.start < child.end);
    let mut ranges: Vec<_> =
        arguments.map(|child| site.range(child.start as usize).cover(site.range(child.end as usize - 1))).collect();
    ranges.reverse();
    let (Some(first), Some(last)) = (ranges.first(), ranges.last()) else { return error };
    let (all, texts) = (first.cover(*last), ranges.iter().map(|&range| site.text(range)).collect::<Vec<_>>());
    let error = error.fix("Make the arguments a tuple", all, format!("({})", texts.join(", ")));
    error.fix("Put brackets around them", all, format!("({})", site.text(all)))
}

pub(super) fn assignable(site: &Site<'_>) -> SyntaxError {
    let error = site
        .error("`<-` sets a field, as in `r.f <- v`, or an element, as in `a.(i) <- v`. A reference is set with `:=`.");
    site.replacement(error, site.at, ":=")
}
