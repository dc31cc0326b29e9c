//! What the tests share.

use tacit_prolog::{Analysis, PredicateId};

pub const ARITHMETIC: &str = include_str!("fixtures/peano.pl");
pub const FIXTURES: [&str; 6] = [
    ARITHMETIC,
    include_str!("fixtures/lists.pl"),
    include_str!("fixtures/grammar.pl"),
    include_str!("fixtures/mistakes.pl"),
    include_str!("../../../../examples/prolog.pl"),
    include_str!("fixtures/course.pl"),
];

/// Such as `app(list, any, any)`, or `app never`. A query has the name `?`.
pub fn signature(analysis: &Analysis, id: PredicateId) -> String {
    let predicate = analysis.program.predicate(id);
    let name = if predicate.is_query { "?" } else { &predicate.name };
    let shown =
        |types: Vec<_>| types.into_iter().map(|types| analysis.program.universe.show(types)).collect::<Vec<_>>();
    analysis.signature(id).map_or(format!("{name} never"), |types| format!("{name}({})", shown(types).join(", ")))
}

pub fn signatures(analysis: &Analysis) -> Vec<String> {
    analysis.program.predicates().map(|(id, _)| signature(analysis, id)).collect()
}

/// That of the last predicate or query with a clause.
pub fn last(text: &str) -> String {
    let analysis = Analysis::new(text);
    let clauses = analysis.program.clauses().iter();
    signature(&analysis, clauses.rev().find_map(|clause| clause.predicate).expect("a predicate"))
}

/// Each problem as its code and the text under it, apart from singleton variables.
pub fn marks(text: &str) -> Vec<String> {
    let problems =
        Analysis::new(text).problems(text).into_iter().filter(|problem| problem.code.name() != "singleton-variable");
    problems.map(|problem| format!("{} {}", problem.code.name(), &text[problem.range])).collect()
}

#[track_caller]
pub fn assert_clean(text: &str) {
    assert_eq!(marks(text), [""; 0], "{text}");
}
