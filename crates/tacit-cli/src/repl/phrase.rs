//! Where a phrase ends. The real lexer guesses the end of an open comment or string; here one means "read on".

/// The offset just past the first `;;` that is code.
pub fn end(text: &str) -> Option<usize> {
    let (bytes, mut at, mut comments) = (text.as_bytes(), 0, 0_usize);
    loop {
        let rest = bytes.get(at..)?;
        at += match rest {
            [] => return None,
            [b';', b';', ..] if comments == 0 => return Some(at + 2),
            [b'(', b'*', ..] | [b'*', b')', ..] => {
                comments = if rest[0] == b'(' { comments + 1 } else { comments.saturating_sub(1) };
                2
            }
            [b'\'', b'\\', _, b'\'', ..] => 4,
            [b'\'', _, b'\'', ..] => 3,
            [b'"', ..] => string_len(rest)?,
            [b'{', after @ ..] => {
                let tag = after.iter().take_while(|&&byte| byte.is_ascii_lowercase() || byte == b'_').count();
                let close = format!("|{}}}", &text[at + 1..][..tag]);
                if after.get(tag) == Some(&b'|') {
                    tag + 2 + text[at + tag + 2..].find(&close)? + close.len()
                } else {
                    1
                }
            }
            _ => 1,
        };
    }
}

fn string_len(text: &[u8]) -> Option<usize> {
    let mut len = 1;
    while *text.get(len)? != b'"' {
        len += if text[len] == b'\\' { 2 } else { 1 };
    }
    Some(len + 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_code_can_end_a_phrase() {
        for phrase in ["1;;", "(* ;; (* *) ;; *) 1;;", r#""a\";;" ;;"#, r#"'"', '\"', {x|;;|};;|x};;"#, "{é = ( * )};;"]
        {
            assert_eq!(super::end(&format!("{phrase} 2;;")), Some(phrase.len()), "{phrase}");
        }
        for open in ["1;", "(* 1;;", "\"1;;", "{|1;;", "\"\\"] {
            assert_eq!(super::end(open), None, "{open}");
        }
    }
}
