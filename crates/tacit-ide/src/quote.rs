//! Source text as it goes into a sentence or a list.

/// On one line, with single spaces, and cut with `...` after `limit` characters.
pub fn one_line(source: &str, limit: usize) -> String {
    let mut chars = source.split_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let head: String = chars.by_ref().take(limit).collect();
    if chars.next().is_some() { head + "..." } else { head }
}
