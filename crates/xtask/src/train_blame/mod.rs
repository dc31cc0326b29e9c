//! Trains the model that ranks the places of a type error, and measures it on exercises that it has not seen.

mod boost;
mod corpus;
mod lesson;
mod tally;
mod tree;

use anyhow::{Context, Result, ensure};
use corpus::Program;
use lesson::Round;
use std::collections::BTreeMap;
use std::path::PathBuf;
use tacit_types::blame::{Model, TRAINED};
use tally::Tally;

const WEIGHTS: &str = "crates/tacit-types/src/blame/weights.bin";

#[derive(clap::Args)]
pub struct Options {
    /// A JSON object a line, with an ill-typed `source` and the spans in it that its author then `changed`
    corpus: PathBuf,
    /// The most groups that the exercises are split into for cross-validation
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u8).range(2..))]
    folds: u8,
    /// Train nothing: give the accuracy and the speed of the weights that are built in
    #[arg(long)]
    measure: bool,
}

pub fn run(options: &Options) -> Result<()> {
    if cfg!(debug_assertions) {
        eprintln!("This is a debug build, so it is slow and its times mean little. See docs/blame.md.");
    }
    let (mut programs, total) = corpus::read(&options.corpus)?;
    ensure!(!programs.is_empty(), "{} holds no ill-typed program", options.corpus.display());
    if options.measure {
        println!("built in: {}", Tally::of(&mut programs, TRAINED).summary(total));
        return Ok(());
    }
    let lessons: Vec<Vec<Round>> = programs.iter_mut().map(lesson::rounds).collect();
    let unseen = cross_validate(&mut programs, &lessons, options.folds.into());
    println!("exercises left out: {}", unseen.summary(total));
    let weights = boost::train(lessons.iter().flatten());
    println!("in sample: {}", Tally::of(&mut programs, Model(&weights)).summary(total));
    let path = crate::workspace::root().join(WEIGHTS);
    std::fs::write(&path, &weights).with_context(|| format!("cannot write {}", path.display()))?;
    println!("wrote {} bytes to {WEIGHTS}", weights.len());
    Ok(())
}

/// Each program is blamed by a model that was trained on no program of its exercise.
fn cross_validate(programs: &mut [Program], lessons: &[Vec<Round>], count: usize) -> Tally {
    let exercises: Vec<&str> = programs.iter().map(|program| program.exercise.as_str()).collect();
    let (folds, mut tally) = (folds(&exercises, count), Tally::default());
    for fold in (0..count).filter(|fold| folds.contains(fold)) {
        let others = lessons.iter().zip(&folds).filter(|(_, of)| **of != fold);
        let weights = boost::train(others.flat_map(|(rounds, _)| rounds));
        for (program, _) in programs.iter_mut().zip(&folds).filter(|(_, of)| **of == fold) {
            tally.add(program, Model(&weights));
        }
    }
    tally
}

/// Each program's fold. The programs of one exercise share a fold, and the folds are as even as that allows.
fn folds(exercises: &[&str], count: usize) -> Vec<usize> {
    let mut sizes: BTreeMap<&str, usize> = BTreeMap::new();
    exercises.iter().for_each(|exercise| *sizes.entry(exercise).or_default() += 1);
    let mut sizes: Vec<(&str, usize)> = sizes.into_iter().collect();
    sizes.sort_by_key(|&(_, size)| std::cmp::Reverse(size));
    let (mut loads, mut chosen) = (vec![0; count], BTreeMap::new());
    for (exercise, size) in sizes {
        let lightest = (0..count).min_by_key(|&fold| loads[fold]).unwrap_or(0);
        loads[lightest] += size;
        chosen.insert(exercise, lightest);
    }
    exercises.iter().map(|exercise| chosen[exercise]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exercise_is_never_split_between_folds() {
        assert_eq!(folds(&["a", "b", "a", "c", "a", "b"], 2), [0, 1, 0, 1, 0, 1]);
    }

    /// Either the operator or the literal can be made the answer, and the model follows the labels.
    #[test]
    fn the_model_learns_what_authors_change() {
        for (changed, answer) in [([1, 13, 1, 14], "+"), ([1, 15, 1, 18], "1.5")] {
            let line = serde_json::json!({ "source": "let f x = x + 1.5", "changed": [changed] });
            let (mut programs, total) = corpus::parse(&format!("{line}\n").repeat(100)).unwrap();
            let rounds: Vec<Round> = programs.iter_mut().flat_map(lesson::rounds).collect();
            let summary = Tally::of(&mut programs[..1], Model(&boost::train(rounds.iter()))).summary(1);
            assert_eq!(total, 100);
            assert!(summary.starts_with("top-1 100.0%"), "{answer}: {summary}");
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        let line = serde_json::json!({ "source": "let x = 1 + true", "changed": [[7, 1, 7, 2]] });
        let error = corpus::parse(&line.to_string()).err().unwrap();
        assert_eq!(format!("{error:#}"), "line 1: a span lies outside the source");
    }
}
