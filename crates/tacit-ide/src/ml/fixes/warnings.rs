//! Fixes for what the lints find.

use super::brackets::inner_match;
use super::guesses::{Guesses, PLACEHOLDER, insert};
use super::operators;
use crate::TextRange;
use crate::ml::diagnostics::{arms, parameter_count};
use tacit_hir::{ExprId, Node, Pat, PatId};
use tacit_types::lint::Lint;

pub(super) fn guess(guesses: &mut Guesses<'_>, lint: &Lint) {
    let source = guesses.source;
    match *lint {
        Lint::NonExhaustive { of: Node::Expr(of), ref examples, is_complete, .. } => {
            add_arms(guesses, of, if is_complete { examples } else { &[] });
        }
        Lint::NonExhaustive { .. } => {}
        Lint::Unreachable { of, arm, pat } => {
            inner_match(guesses, of);
            remove(guesses, of, arm, pat);
        }
        Lint::UnusedVariable(name) => {
            let title = format!("Rename to `_{}`", source.item[name]);
            let is_punned = |pat: &Pat| matches!(pat, Pat::Record(fields) if fields.iter().any(|field| field.punned && source.range(field.pat) == source.range(name)));
            let edit = match source.item.pats.values().any(is_punned) {
                true => insert(source.range(name).end(), format!(" = _{}", source.item[name])),
                false => guesses.replace(source.range(name), format!("_{}", source.item[name])),
            };
            guesses.add(title, [edit]);
        }
        Lint::Discarded(statement) => {
            if source.infix(statement.into()).is_some_and(|(_, operator, _)| source.name(operator) == Some("=")) {
                operators::slips(guesses, statement.into());
            } else if source.type_of(statement).is_some_and(|ty| parameter_count(&ty) == 0) {
                guesses.apply("Throw it away with `ignore`", "ignore", statement);
            } else {
                guesses.add("Add the argument `()`", [insert(source.range(statement).end(), " ()")]);
            }
        }
    }
}

/// One arm for each pattern, or with none, one for `_`.
fn add_arms(guesses: &mut Guesses<'_>, of: ExprId, patterns: &[String]) {
    let source = guesses.source;
    let Some(last) = arms(source, of).last() else { return };
    let (file, pattern_start) = (&*source.snapshot.text, source.outer(last.pat).start() + source.located.offset);
    let line_start = file[..pattern_start.into()].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let before = &file[line_start..pattern_start.into()];
    let separator = match before.trim() {
        "|" | "" if line_start > 0 => {
            let line_end =
                if file[..line_start].ends_with("\r\n") { "\r\n" } else { &file[line_start - 1..line_start] };
            let indent = before
                .split_once('|')
                .map_or_else(|| before.strip_suffix("  ").unwrap_or(before), |(indent, _)| indent);
            format!("{line_end}{indent}")
        }
        _ => " ".into(),
    };
    let arm = |pattern: &str| format!("{separator}| {pattern} -> {PLACEHOLDER}");
    let (title, text): (String, String) = match patterns {
        [] => ("Add an arm for all other values".into(), arm("_")),
        [only] => (format!("Add an arm for `{only}`"), arm(only)),
        _ => ("Add the missing arms".into(), patterns.iter().map(|pattern| arm(pattern)).collect()),
    };
    let body = source.outer(last.body);
    // A `match` at the end of the last arm would take the new ones.
    let is_open = source.item.exprs.iter().any(|(id, _)| {
        body.contains_range(source.range(id)) && source.range(id).end() == body.end() && !arms(source, id).is_empty()
    });
    let edits = match is_open {
        true => vec![insert(body.start(), "("), insert(body.end(), format!("){text}"))],
        false => vec![insert(end_of_comment(source, body.end(), &separator), text)],
    };
    guesses.add(title, edits);
}

/// Past a comment that ends the arm's line, so that it stays with its arm.
fn end_of_comment(
    source: &crate::ml::diagnostics::Source<'_>,
    end: crate::TextSize,
    separator: &str,
) -> crate::TextSize {
    let rest = &source.snapshot.text[usize::from(end + source.located.offset)..];
    let line = rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())].trim_end();
    let is_comment = line.trim_start().starts_with("(*") && line.find("*)") == Some(line.len() - 2);
    if is_comment && separator != " " { end + crate::TextSize::of(line) } else { end }
}

fn remove(guesses: &mut Guesses<'_>, of: ExprId, arm: usize, pat: PatId) {
    let (source, arms) = (guesses.source, arms(guesses.source, of));
    let ends = |first: Node, last: Node| TextRange::new(source.outer(first).end(), source.outer(last).end());
    let (title, range) = match &source.item[arms[arm].pat] {
        Pat::Or(all) if let Some(at) = all.iter().position(|&alternative| alternative == pat) => {
            let start = |at: usize| source.outer(all[at]).start();
            (
                "Remove this alternative",
                if at == 0 { TextRange::new(start(0), start(1)) } else { ends(all[at - 1].into(), pat.into()) },
            )
        }
        _ if arm > 0 => ("Remove this arm", ends(arms[arm - 1].body.into(), arms[arm].body.into())),
        _ => return,
    };
    guesses.add(title, [guesses.replace(range, "")]);
}
