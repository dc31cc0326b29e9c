//! One-token mistakes.

use fastrand::Rng;

const STRANGERS: [&str; 16] =
    ["0", "1.5", "\"s\"", "()", "[]", "None", "rec", "+", "::", ",", ";", "~l1", "int", "'a", "mutable", "_"];

/// Names, literals and the like, where a change leaves the syntax whole.
fn kind(token: &str) -> Option<u8> {
    const KEYWORDS: &str = "let rec in and if then else match with when function fun try begin end for to downto do done while type of \
        module struct sig val open include functor exception as lazy assert mutable nonrec";
    match token.rsplit('.').next()?.bytes().next().unwrap_or(b'0') {
        _ if KEYWORDS.split_whitespace().any(|keyword| keyword == token) => None,
        b'a'..=b'z' | b'0'..=b'9' | b'"' | b'\'' => Some(0),
        b'A'..=b'Z' => Some(1),
        b'~' | b'?' => Some(2),
        _ => None,
    }
}

/// The program with one token left out, doubled, moved or replaced.
pub fn mutate(program: &str, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let spaced = program.replace('\n', " \n ");
    let mut tokens: Vec<&str> = spaced.split(' ').filter(|token| !token.is_empty()).collect();
    let keeps_syntax = rng.u32(..10) < 8;
    let places: Vec<usize> =
        (0..tokens.len()).filter(|&at| tokens[at] != "\n" && (!keeps_syntax || kind(tokens[at]).is_some())).collect();
    let Some(&at) = rng.choice(&places) else { return program.into() };
    let similar: Vec<&str> =
        tokens.iter().copied().filter(|&token| token != tokens[at] && kind(token) == kind(tokens[at])).collect();
    match rng.u32(..10) {
        0 => _ = tokens.remove(at),
        1 => tokens.insert(at, tokens[at]),
        2 => tokens.swap(at, at.saturating_sub(1)),
        3 | 4 => tokens[at] = STRANGERS[rng.usize(..STRANGERS.len())],
        _ => tokens[at] = rng.choice(similar).unwrap_or("0"),
    }
    tokens.join(" ")
}
