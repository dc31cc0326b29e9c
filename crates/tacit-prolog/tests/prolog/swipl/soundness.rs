//! Every answer that SWI-Prolog finds lies in the inferred types.

use super::swipl;
use crate::random;
use crate::support::FIXTURES;
use tacit_prolog::{Analysis, Builtin, Code, Types};

#[derive(Debug, Default)]
struct Tally {
    observations: usize,
    /// Those where the inferred type is not `any`.
    narrow: usize,
    never_succeeding: usize,
}

/// Each clause is run once with free arguments, and `tries` times with samples.
fn compare(programs: &[String], tries: usize) -> Tally {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/prolog/swipl/observe.pl");
    let output = swipl(&["-g", "main", script, "--", &tries.to_string()], &programs.join("\nnext_program.\n"));
    let analyses: Vec<Analysis> = programs.iter().map(|text| Analysis::new(text)).collect();
    let problems: Vec<_> = analyses.iter().zip(programs).map(|(analysis, text)| analysis.problems(text)).collect();
    assert_eq!(problems.iter().flatten().find(|problem| problem.code.is_error()), None);
    let never_succeeding = problems.iter().flatten().filter(|problem| problem.code == Code::NeverSucceeds).count();
    let (mut tally, mut faults) = (Tally { never_succeeding, ..Tally::default() }, Vec::new());
    for line in output.lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let (program, clause): (usize, usize) = (words[0].parse().unwrap(), words[1].parse().unwrap());
        let (analysis, text) = (&analyses[program], &programs[program]);
        let clause = &analysis.program.clauses()[clause];
        let (general, found) = (analysis.signature(clause.predicate.unwrap()), analysis.inspect(clause, None));
        let is_marked = |problem: &&tacit_prolog::Problem| {
            problem.code == Code::NeverSucceeds && clause.range_in_file().contains_range(problem.range)
        };
        let holds = match (general, found, &words[2..]) {
            (Some(_), Some(_), ["succeeds"]) => !problems[program].iter().any(|problem| is_marked(&problem)),
            (Some(general), Some(found), &[subject, observed]) => {
                let claims: Vec<Types> = match subject.parse::<usize>() {
                    Ok(place) => vec![general[place], found.arguments[place]],
                    Err(_) => {
                        let variables =
                            clause.variables().iter().zip(found.variables).map(|(one, types)| (Some(one), types));
                        let shown = general
                            .iter()
                            .enumerate()
                            .map(|(place, &types)| (clause.variable_at(&clause.head, place), types));
                        let named = variables.chain(shown.filter(|_| clause.head.name.is_empty()));
                        named
                            .filter(|(one, _)| one.is_some_and(|one| one.name == subject))
                            .map(|(_, types)| types)
                            .collect()
                    }
                };
                let universe = &analysis.program.universe;
                tally.narrow += usize::from(claims.iter().any(|&types| universe.show(types) != "any"));
                !claims.is_empty() && claims.iter().all(|&types| universe.names(types).any(|name| name == observed))
            }
            _ => false,
        };
        tally.observations += 1;
        if !holds {
            let context = if text.len() < 1_500 { text } else { "" };
            faults.push(format!("{:?} in {}\n{context}", &words[2..], &text[clause.range_in_file()]));
        }
    }
    assert!(faults.is_empty(), "{} unsound:\n{}", faults.len(), faults[..faults.len().min(40)].join("\n"));
    println!("{tally:?}");
    tally
}

#[test]
#[ignore = "needs SWI-Prolog"]
fn fixtures() {
    let tally = compare(&FIXTURES.map(String::from), 60);
    assert!(tally.narrow > 200 && tally.never_succeeding == 8, "{tally:?}");
}

/// `TACIT_PROLOG_SEEDS=5000` makes it a longer search.
#[test]
#[ignore = "needs SWI-Prolog"]
fn random_programs() {
    let count = std::env::var("TACIT_PROLOG_SEEDS").map_or(300, |count| count.parse().unwrap());
    let programs: Vec<String> = (0..count).map(|seed| random::program(&mut fastrand::Rng::with_seed(seed))).collect();
    let tally = compare(&programs, 6);
    assert!(tally.narrow > 2_000 && tally.never_succeeding > 100, "{tally:?}");
}

#[test]
#[ignore = "needs SWI-Prolog"]
fn summaries_of_built_in_predicates() {
    let universe = Analysis::new("").program.universe;
    let restricts = |builtin: &&Builtin| {
        builtin.signature(&universe).is_some_and(|types| types.iter().any(|&one| one != Types::ANY))
    };
    let is_pure = |builtin: &&Builtin| !matches!(builtin.name, "get_char" | "put_char" | "list" | "label" | "labeling");
    let mut calls: Vec<String> = Builtin::all()
        .filter(restricts)
        .filter(is_pure)
        .map(|builtin| {
            let arguments = builtin.parameters.join(", ");
            format!("test({arguments}) :- '{}'({arguments}).", builtin.name)
        })
        .collect();
    calls.sort();
    assert!(compare(&calls, 2_000).narrow > 200);
}

#[test]
#[ignore = "needs SWI-Prolog"]
fn arithmetic_functions() {
    let listing = "forall((current_arithmetic_function(F), F =.. [_|Operands], maplist([X]>>member(X, [0, 3, -2, 0.5, 2.0]), Operands)), \
        format('t(X) :- X is ~k.~n', [F]))";
    let clauses = swipl(&["-g", listing], "");
    assert!(compare(&clauses.lines().map(String::from).collect::<Vec<_>>(), 0).narrow > 500);
}
