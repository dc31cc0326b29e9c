//! What holds of every generated program at the `partial` level. `TACIT_PROGRAMS` says how many to try.

use crate::partial::assert_is_fixed_point;
use crate::support::{errors, open, types};
use program_generator::{lambda_term, mixed, mutate, plain};
use tacit_hir::File;
use tacit_ide::{Level, Snapshot};
use tacit_types::{Analysis, Settings};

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
        let plain = Analysis::new(&File::parse(&text), Settings { blame: false, ..tacit_types::Level::Plain.into() });
        let is_plain = plain.all_items().all(|item| item.typing.problems.is_empty());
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
