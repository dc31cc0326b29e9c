//! The `(** *)` comment of a definition.

use crate::SyntaxKind::*;
use crate::{Parse, View};
use rowan::TextRange;

/// The text of the comment that belongs to the definition whose name stands at `name`.
///
/// As in OCaml, it comes right before the definition or right after it, with no blank line between. A comment after
/// one definition and before the next belongs to the next, unless it shares a line with the first.
pub fn doc_comment(parse: &Parse, name: TextRange) -> Option<String> {
    let mut phrases = parse.phrases_from(name.start());
    // The nodes around the name, outermost first, each with the node that follows it if that is a phrase.
    let mut path = vec![(phrases.next()?, phrases.next())];
    loop {
        let mut children = path[path.len() - 1].0.all_children();
        let Some(inner) = children.find(|child| child.range().contains(name.start())) else { break };
        path.push((inner, children.next().filter(|next| next.kind() == Phrase)));
    }
    let depth = path.iter().rposition(|(node, _)| !is_part_of_name(*node))?;
    let (owner, phrase) = (path[depth].0, path.iter().rposition(|(node, _)| node.kind() == Phrase)?);
    let is_definition = match owner.kind() {
        Binding => owner.nodes().next()?.range().contains_range(name),
        kind => matches!(kind, ConstructorDecl | FieldDecl | TypeDecl | ValueItem | ModuleItem | ModuleTypeItem),
    };
    if !is_definition {
        return None;
    }

    let mut tokens = Vec::new();
    collect_tokens(path[phrase].0, &mut tokens);
    tokens.extend(path[phrase].1.into_iter().flat_map(|next| next.all_children().take(4)));
    let start = tokens.partition_point(|token| token.range().start() < owner.range().start());
    let end = tokens.partition_point(|token| token.range().start() < owner.range().end());
    let (before, after) = (&tokens[..start], &tokens[end..]);
    let is_first = path[phrase].0.range().start() == 0.into();
    // Comments follow constructors, unless one comes before the first.
    let variants = path[depth - 1].0;
    let before_variants = &tokens[..tokens.partition_point(|token| token.range().start() < variants.range().start())];
    let comment = match variants.kind() == Variants && comment_before(before_variants, false).is_none() {
        true => comment_after(after, true),
        false => comment_before(before, is_first).or_else(|| comment_after(after, false)),
    };
    comment.map(|comment| unindent(&comment.text()[3..comment.text().len() - 2]))
}

fn is_part_of_name(node: View<'_>) -> bool {
    !node.is_node() || matches!(node.kind(), Name | VarPat | ParenPat | TuplePat)
}

/// The tokens of a phrase, but not of the phrases in it.
fn collect_tokens<'a>(phrase: View<'a>, tokens: &mut Vec<View<'a>>) {
    let mut open = vec![phrase.all_children()];
    while let Some(children) = open.last_mut() {
        match children.next() {
            Some(child) if child.is_node() && child.kind() != Phrase => open.push(child.all_children()),
            Some(child) => tokens.push(child),
            None => drop(open.pop()),
        }
    }
}

fn is_doc(token: View<'_>) -> bool {
    let text = token.text();
    token.kind() == Comment && text.starts_with("(**") && text.ends_with("*)") && !text[3..].starts_with(['*', ')'])
}

fn line_breaks(token: View<'_>) -> usize {
    let count = |end| token.text().matches(end).count();
    if token.kind() == Whitespace { count('\n').max(count('\r')) } else { 0 }
}

fn comment_before<'a>(tokens: &[View<'a>], starts_file: bool) -> Option<View<'a>> {
    let leads_in = |token: &View<'_>| {
        matches!(token.kind(), Let | Rec | And | Type | Nonrec | Exception | Bar | Whitespace)
            && line_breaks(*token) < 2
    };
    let at = tokens.iter().rposition(|token| !leads_in(token))?;
    let starts_line = tokens[..at].last().is_some_and(|&blank| line_breaks(blank) > 0) || (starts_file && at < 2);
    let shares_line = tokens[at..].iter().all(|&token| line_breaks(token) == 0);
    (is_doc(tokens[at]) && (starts_line || shares_line)).then_some(tokens[at])
}

fn comment_after<'a>(tokens: &[View<'a>], is_constructor: bool) -> Option<View<'a>> {
    let leads_out = |token: &View<'_>| matches!(token.kind(), Semi | SemiSemi | Whitespace) && line_breaks(*token) < 2;
    let at = tokens.iter().position(|token| !leads_out(token))?;
    let shares_line = tokens[..at].iter().all(|&token| line_breaks(token) == 0);
    let ends_paragraph = tokens.get(at + 2).is_none() || line_breaks(tokens[at + 1]) > 1;
    let next = tokens[at..].iter().find(|token| !token.kind().is_trivia()).map(|token| token.kind());
    let leads_nothing = ends_paragraph || next == Some(RBrace) || (is_constructor && next == Some(Bar));
    (is_doc(tokens[at]) && (shares_line || leads_nothing)).then_some(tokens[at])
}

/// Takes off the indentation that the lines after the first have in common.
fn unindent(text: &str) -> String {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']);
    let first = lines.next().unwrap_or_default().trim();
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = lines.clone().filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let rest = lines.map(|line| line[common.min(margin(line))..].trim_end());
    std::iter::once(first).chain(rest).collect::<Vec<_>>().join("\n").trim().to_owned()
}
