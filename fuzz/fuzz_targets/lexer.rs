//! The tokens cover the text, and every literal can be read.
#![no_main]

use tacit_fuzz::Input;
use tacit_syntax::{SyntaxKind, TextSize, literal, tokenize};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = Input::new(bytes);
    let mut end = TextSize::from(0);
    for token in tokenize(&input.text) {
        assert!(token.range.start() == end && !token.range.is_empty());
        end = token.range.end();
        let text = &input.text[token.range];
        match token.kind {
            SyntaxKind::Int | SyntaxKind::Float => drop(literal::number(token.kind, text)),
            SyntaxKind::Char => drop(literal::character(text)),
            SyntaxKind::Str | SyntaxKind::QuotedStr => assert!(literal::string(text).len() <= text.len()),
            _ => {}
        }
    }
    assert_eq!(end, TextSize::of(&input.text));
});
