//! Writes text and code as Markdown or as plain text. What comes from a user's program never acts as markup.

use tacit_ide::Block;
use tower_lsp::lsp_types::{Documentation, MarkupContent, MarkupKind};

pub fn blocks(blocks: &[Block], markdown: bool, language: &str) -> MarkupContent {
    let render = |block: &Block| match block {
        Block::Code(code) if markdown => fenced(code, language),
        Block::Text(text) if markdown => escaped(text),
        Block::Code(text) | Block::Text(text) => text.clone(),
    };
    let kind = if markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    MarkupContent { kind, value: blocks.iter().map(render).collect::<Vec<_>>().join("\n\n") }
}

pub fn documentation(text: String, markdown: bool) -> Documentation {
    match markdown {
        true => Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: escaped(&text) }),
        false => Documentation::String(text),
    }
}

fn fenced(code: &str, language: &str) -> String {
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest_run + 1));
    format!("{fence}{language}\n{code}\n{fence}")
}

/// A name between backquotes stays a code span, inside which nothing acts.
fn escaped(text: &str) -> String {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| escaped_line(line.trim())).collect::<Vec<_>>().join("\n")
}

fn escaped_line(line: &str) -> String {
    let parts: Vec<&str> = line.split('`').collect();
    let has_spans = parts.len() % 2 == 1 && !line.contains("``");
    // A list item or an underline starts with a sign, or with digits and a sign.
    let mut may_start_block = true;
    let (mut out, mut in_span) = (String::with_capacity(line.len()), false);
    for (at, c) in line.char_indices() {
        let acts =
            "\\`*_[]<>&#~|$".contains(c) || may_start_block && "-+=.)".contains(c) || line[at..].starts_with("://");
        if c == '`' && has_spans {
            in_span = !in_span;
        } else if acts && !in_span {
            out.push('\\');
        }
        out.push(c);
        may_start_block &= c.is_ascii_digit();
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(escaped("[a](command:x) <b> *c* `f [x]`."), r"\[a\](command:x) \<b\> \*c\* `f [x]`.");
        assert_eq!(escaped("  - a - b\n1. x\n``` `"), "\\- a - b\n1\\. x\n\\`\\`\\` \\`");
    }

    #[test]
    fn code_cannot_close_its_fence() {
        assert_eq!(fenced("\"\n````\n\"", "ocaml"), "`````ocaml\n\"\n````\n\"\n`````");
    }
}
