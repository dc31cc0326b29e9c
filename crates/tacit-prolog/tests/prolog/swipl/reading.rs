//! Whatever SWI-Prolog reads, we read as the same term.

use super::swipl;
use crate::support::marks;

const TOKENS: &str = r#"a b foo X _ 1 0 2.5 0'a 0'' 0x1f 1e3 "s" `c` 'q r' '' [] {} f( g( -( \+( ( ( ) ) ) [ ] { } , , , | ! @ # & . .. é ∀"#;
const OPERATOR_TOKENS: &str = r"; - - + * = \ \+ :- ?- --> -> : ^ ** is mod dynamic table =.. post pre both";

const OPERATORS: &str = "op(200, xf, post), op(300, fx, pre), op(500, fy, both), op(600, xfy, both)";

/// An operator that is the operand or the tag of another with no brackets, as in `$ post`, is outside the standard.
/// Where several meet we may pair them otherwise.
fn has_bare_operator(canonical: &str) -> bool {
    let is_operator = |word: &&str| word.contains('=') || OPERATOR_TOKENS.split(' ').any(|operator| operator == *word);
    let operators_before = |marks: &[char]| {
        let parts = canonical.split_inclusive(['(', ',', ')', '{']);
        parts.filter_map(|part| part.strip_suffix(marks)).filter(is_operator).count()
    };
    operators_before(&['{']) > 0 || operators_before(&[',', ')']) > 0 && operators_before(&['(']) > 1
}

/// `TACIT_PROLOG_SEEDS=5000` makes it a longer search.
#[test]
#[ignore = "needs SWI-Prolog"]
fn random_rows_of_tokens() {
    let count = std::env::var("TACIT_PROLOG_SEEDS").map_or(300, |count| count.parse().unwrap()) * 200;
    let (tokens, mut random) =
        (TOKENS.split(' ').chain(OPERATOR_TOKENS.split(' ')).collect::<Vec<_>>(), fastrand::Rng::with_seed(1));
    let mut row = || -> String {
        let words =
            (0..random.usize(2..8)).map(|_| [tokens[random.usize(..tokens.len())], [" ", " ", ""][random.usize(..3)]]);
        format!("({} )\n", words.flatten().collect::<String>())
    };
    let rows: String = (0..count).map(|_| row()).collect();
    let echo = format!(
        "{OPERATORS}, prompt(_, ''), set_stream(user_input, encoding(utf8)), set_stream(user_output, encoding(utf8)), repeat, \
        read_line_to_string(user_input, Row), ( Row == end_of_file -> ! ; format(string(Clause), 't(~s).', [Row]), \
        catch(term_string(t(Term), Clause), _, fail), format('~s\\t~W~n', [Row, Term, [quoted(true), ignore_ops(true)]]), fail )"
    );
    let accepted = swipl(&["-g", &echo], &rows);
    let differs = |line: &&str| {
        let (row, canonical) = line.split_once('\t').unwrap();
        // A dot reads a dict's key, and is no term once it is loaded.
        let is_compared = !row.contains(". ") && !canonical.contains("'.'(") && !has_bare_operator(canonical);
        is_compared && !marks(&format!(":- {OPERATORS}.\np :- same({row}, ({canonical} )).\nsame(X, X).")).is_empty()
    };
    let faults: Vec<&str> = accepted.lines().filter(differs).collect();
    assert!(accepted.lines().count() > 1_000);
    assert!(
        faults.is_empty(),
        "{} of {}:\n{}",
        faults.len(),
        accepted.lines().count(),
        faults[..faults.len().min(90)].join("\n")
    );
}
