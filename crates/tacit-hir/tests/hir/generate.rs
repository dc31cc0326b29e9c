//! Random programs over the whole syntax. Few brackets are written, so precedence decides what they mean, and not all
//! of them are valid.

use fastrand::Rng;

/// Alternatives are separated by ` / `. The first of each rule ends the recursion.
const RULES: &[(&str, &str)] = &[
    ("ITEMS", "ITEM / ITEM ITEMS / ITEM ;; ITEMS / ITEM ;; E ;; ITEMS"),
    (
        "ITEM",
        "let BIND / let BIND / let BIND / let rec BIND and BIND / let BIND [@@inline] / type TYPE / \
      type nonrec TYPE and TYPE / exception CON / exception A = M.B / external NAME : T = \"p\" / module M = MOD / \
      module F ( X : SIG ) ( ) : SIG = MOD / module M = struct ITEMS end / module type S = SIG / open MOD / include MOD / \
      [@@@warning\"-a\"]",
    ),
    (
        "BIND",
        "x = E / P = E / NAME PARAM = E / f PARAM PARAM : T = E / x : T = E / f : 'a 'b . T = E / \
      f : type c . T = E / ( P ) : T = E",
    ),
    ("PARAM", "x / SP / SP / ~ x / ? x / ~l: SP / ~ ( x : T ) / ? ( x = E ) / ?l: ( P : T = E ) / ( type a b )"),
    ("NAME", "x / f / ( OP ) / ( let* ) / ( ~- )"),
    (
        "OP",
        "+ / - / * / -. / *. / ** / mod / lsl / @ / ^ / = / < / > / <> / != / && / || / or / & / |> / @@ / := / %> / $ / +=",
    ),
    (
        "E",
        "S / S / S S / S S ARG / E OP E / E OP E / E OP E / E :: E / E , E / E ; E / - E / -. E / + E / A S / \
      if E then E / if E then E else E / let BIND in E / let rec BIND and BIND in E / fun PARAM -> E / \
      fun PARAM PARAM : t -> E / function ARMS / match E with ARMS / try E with | ARMS / S . f <- E / S . ( E ) <- E / \
      assert S / lazy S / while E do E done / for i = E to E do E done / for _ = E downto E do E done / \
      let open MOD in E / let module M = MOD in E / let exception CON in E / let* P = E and* x = E in E / E ;",
    ),
    (
        "S",
        "x / y / LITERAL / LITERAL / A / M.A / M.x / ( ) / true / [ ] / ( E ) / ( E : T ) / begin E end / begin end / \
      [ E ; E ] / [ E ; ] / [| E ; E |] / { f = E ; g } / { S with M.f = E ; } / S . f / S . M.f / S . ( E ) / S . [ E ] / \
      ! S / ~- S / M. ( E ) / M. [ E ] / M. { f = E } / NAME / S ## S",
    ),
    ("LITERAL", "1 / 0x1F / 1_000 / 2. / 1e3 / 0x1.8p1 / 3L / 'c' / '\\n' / '\\065' / \"s\" / \"\\t\\u{e9}\" / {|q|}"),
    ("ARG", "S / ~ x / ? x / ~l: S / ?l: S"),
    ("ARMS", "P -> E / P when E -> E / exception P -> E / P -> E | ARMS"),
    ("P", "SP / SP / A P / P :: P / P , P / P | P / P as x / lazy SP"),
    (
        "SP",
        "x / _ / LITERAL / - 1 / 'a' .. 'z' / A / M.A / ( ) / false / [ ] / ( P ) / ( P : T ) / [ P ; P ] / [| P |] / \
      { f = P ; g } / { f ; _ } / M. ( P )",
    ),
    (
        "T",
        "t / 'a / _ / M.t / T -> T / T * T / T t / ( T ) / ( T , T ) t / l : T -> T / ?l: T -> T / T as 'a / F ( M ) . t",
    ),
    (
        "TYPE",
        "t / t = T / 'a t = CON | CON / ( + 'a , - 'b ) t = | CON / t = FIELDS / t = T = private CON / t = private T",
    ),
    ("CON", "A / A of T / B of T * T / A of FIELDS"),
    ("FIELDS", "{ f : T } / { mutable f : T ; g : T ; }"),
    (
        "MOD",
        "M / M.N / struct ITEMS end / struct end / MOD ( MOD ) / F ( ) / ( MOD : SIG ) / functor ( X : SIG ) -> MOD",
    ),
    (
        "SIG",
        "S1 / M.S / sig SPEC SPEC end / sig end / SIG with type 'a t = T / SIG with type t := T and module M = N / \
      functor ( X : SIG ) -> SIG / SIG -> SIG / ( SIG ) / module type of MOD",
    ),
    (
        "SPEC",
        "val x : T / val NAME : T ;; / type TYPE / exception CON / module M : SIG / module F ( X : SIG ) : SIG / \
      module M = N / module type S / open M / include SIG",
    ),
];

/// What OCaml has and the language lacks.
const FOREIGN: &[&str] =
    &["`A", "#", "object", "new", "class", "val", "constraint", ":>", "..", "[%e]", "[>", "method", "private"];

fn expand(symbol: &'static str, depth: u32, rng: &mut Rng, words: &mut Vec<&'static str>) {
    let Some((_, rule)) = RULES.iter().find(|(name, _)| *name == symbol) else { return words.push(symbol) };
    let alternatives: Vec<&str> = rule.split(" / ").collect();
    let choice = if depth == 0 { alternatives[0] } else { alternatives[rng.usize(..alternatives.len())] };
    choice.split_whitespace().for_each(|part| expand(part, depth.saturating_sub(1), rng, words));
}

pub fn words(rng: &mut Rng) -> Vec<&'static str> {
    let mut words = Vec::new();
    expand("ITEMS", rng.u32(4..8), rng, &mut words);
    words
}

/// Any token of the grammar.
pub fn word(rng: &mut Rng) -> &'static str {
    if rng.u8(..10) == 0 {
        return FOREIGN[rng.usize(..FOREIGN.len())];
    }
    let words = words(rng);
    words[rng.usize(..words.len())]
}

/// Removes, adds or replaces one token.
pub fn mutate(words: &mut Vec<&'static str>, rng: &mut Rng) {
    let at = rng.usize(..words.len());
    match rng.u8(..3) {
        0 => drop(words.remove(at)),
        1 => words.insert(at, word(rng)),
        _ => words[at] = word(rng),
    }
}

/// With line breaks and indentation that mean nothing, to mislead recovery.
pub fn lay_out(words: &[&str], rng: &mut Rng) -> String {
    let mut text = String::new();
    for word in words {
        let odds = if tacit_syntax::KEYWORDS.contains(word) { 6 } else { 40 };
        text += ["\n", "\n", "\n  ", "\n    ", " (* c *) "].get(rng.usize(..odds)).unwrap_or(&" ");
        text += word;
    }
    text
}

/// `TACIT_ROUNDS` multiplies the size of each random test.
pub fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("TACIT_ROUNDS").map_or(1, |factor| factor.parse().expect("a whole number"))
}
