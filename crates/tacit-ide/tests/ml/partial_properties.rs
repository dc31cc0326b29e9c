//! What holds of every generated program at the `partial` level. `TACIT_PROGRAMS` says how many to try.

use crate::partial::assert_is_fixed_point;
use crate::support::{errors, open, types};
use program_generator::{lambda_term, mixed, mutate, plain};
use tacit_ide::{Level, Snapshot};

fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("TACIT_PROGRAMS").map_or(default, |count| count.parse().unwrap())
}

fn has_checks(snapshot: &Snapshot) -> bool {
    snapshot.diagnostics().iter().any(|diagnostic| diagnostic.code == "dynamic-check")
}

#[test]
fn what_plain_accepts_needs_no_checks() {
    let programs = seeds(60).map(plain).filter(|text| errors(&open(Level::Plain, text)).is_empty());
    let accepted = programs.inspect(|text| {
        let snapshot = open(Level::Partial, text);
        assert_eq!(errors(&snapshot), [], "{text}");
        assert!(!has_checks(&snapshot), "{text}");
        assert!(types(&snapshot).iter().all(|ty| !ty.contains(" any")), "{text}");
    });
    assert!(accepted.count() > 20);
}

#[test]
fn inference_ends_on_untyped_lambda_terms() {
    let mut beyond_plain = 0;
    for text in seeds(500).map(lambda_term) {
        let errors = errors(&open(Level::Partial, &text));
        assert!(
            errors.iter().all(|(code, _)| ["impossible-check", "infinite-type"].contains(code)),
            "{text}{errors:?}"
        );
        let is_plain = crate::support::errors(&open(Level::Plain, &text)).is_empty();
        assert!(errors.is_empty() || !is_plain, "{text}");
        beyond_plain += usize::from(errors.is_empty() && !is_plain);
    }
    assert!(beyond_plain > 50);
}

#[test]
fn elaboration_is_a_fixed_point() {
    let programs = seeds(80).flat_map(|seed| [mixed(seed), lambda_term(seed), mutate(&plain(seed), seed)]);
    let snapshots = programs.map(|text| open(Level::Partial, &text));
    let checked = snapshots.filter(|snapshot| errors(snapshot).is_empty() && has_checks(snapshot));
    assert!(checked.inspect(assert_is_fixed_point).count() > 40);
}

#[test]
fn long_and_deep_mixed_values_get_their_best_types() {
    let long = format!("let r = [{}]", "(1, true); (2, [3]); ".repeat(5_000));
    assert_eq!(types(&open(Level::Partial, &long)), ["r : (int * any) list"]);
    let [before, after] = ["[", "]"].map(|bracket| bracket.repeat(300));
    let deep = format!("let r = [{before}1{after}; {before}true{after}]");
    assert_eq!(types(&open(Level::Partial, &deep)), [format!("r : any{}", " list".repeat(301))]);
}
