//! The one edit that turns a text into another.

use crate::{TextRange, TextSize};

/// Blocks compare as fast as memory can be read.
const BLOCK: usize = 512;

/// How many bytes at either end of a text are known to be as they were in its last version. The ends do not overlap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Untouched {
    pub start: usize,
    pub end: usize,
}

/// The range of `old` that was replaced, and the length of what replaced it.
pub(crate) fn difference(old: &str, new: &str, Untouched { start, end }: Untouched) -> (TextRange, TextSize) {
    let (range, len) = compare(&old[start..old.len() - end], &new[start..new.len() - end]);
    (range + TextSize::new(start as u32), len)
}

fn compare(old: &str, new: &str) -> (TextRange, TextSize) {
    let (a, b) = (old.as_bytes(), new.as_bytes());
    let mut prefix = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
    prefix += a[prefix..].iter().zip(&b[prefix..]).take_while(|(a, b)| a == b).count();
    let prefix = old.floor_char_boundary(prefix);
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let mut suffix = a.rchunks_exact(BLOCK).zip(b.rchunks_exact(BLOCK)).take_while(|(a, b)| a == b).count() * BLOCK;
    suffix +=
        a[..a.len() - suffix].iter().rev().zip(b[..b.len() - suffix].iter().rev()).take_while(|(a, b)| a == b).count();
    let end = old.ceil_char_boundary(old.len() - suffix);
    let size = |len: usize| TextSize::new(len as u32);
    (TextRange::new(size(prefix), size(end)), size(new.len() + end - old.len() - prefix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edit_is_the_smallest_that_keeps_characters_whole() {
        let edit = |old, new| {
            let (range, len) = difference(old, new, Untouched::default());
            (u32::from(range.start()), u32::from(range.end()), u32::from(len))
        };
        assert_eq!(edit("let x", "let xy"), (5, 5, 1));
        assert_eq!(edit("aaa", "aa"), (2, 3, 0));
        assert_eq!(edit("aéb", "aèb"), (1, 3, 2));
        assert_eq!(edit("aéb", "aũb"), (1, 3, 2));
        let pad = "x".repeat(2000);
        assert_eq!(edit(&format!("{pad}1{pad}"), &format!("{pad}22{pad}")), (2000, 2001, 2));
        let between_known_ends = difference("ab1cd", "ab22cd", Untouched { start: 1, end: 1 });
        assert_eq!(between_known_ends, (TextRange::new(2.into(), 3.into()), 2.into()));
    }
}
