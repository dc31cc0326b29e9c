//! How often a model's guesses are expressions that the author changed, and how long they take.

use super::corpus::Program;
use std::time::{Duration, Instant};
use tacit_types::blame::Model;

#[derive(Default)]
pub(super) struct Tally {
    first: usize,
    within_three: usize,
    errors: usize,
    times: Vec<Duration>,
}

impl Tally {
    pub(super) fn of(programs: &mut [Program], model: Model<'_>) -> Tally {
        let mut tally = Tally::default();
        programs.iter_mut().for_each(|program| tally.add(program, model));
        tally
    }

    /// Only the first error in the text counts, since that is the one a student reads.
    pub(super) fn add(&mut self, program: &mut Program, model: Model<'_>) {
        let Program { inquiry, item, changed, .. } = program;
        let started = Instant::now();
        let problems = inquiry.blame_by(item, &mut |candidates| model.scores(candidates));
        self.times.push(started.elapsed());
        self.errors += problems.len();
        let Some(first) = problems.iter().min_by_key(|problem| item.range(problem.node).start()) else { return };
        self.first += usize::from(changed.has(item, first.node));
        let mut guesses = first.suspects.iter().chain([&first.node]);
        self.within_three += usize::from(guesses.any(|&node| changed.has(item, node)));
    }

    /// Those of the `programs` that were not added count as misses.
    pub(super) fn summary(mut self, programs: usize) -> String {
        self.times.sort();
        let share = |count: usize| count as f64 / programs as f64;
        let time = |percentile: usize| self.times[(self.times.len() - 1) * percentile / 100];
        format!(
            "top-1 {:.1}%, top-3 {:.1}%, {:.2} errors a definition; median {:.2?}, p99 {:.1?}, longest {:.1?}",
            100.0 * share(self.first),
            100.0 * share(self.within_three),
            share(self.errors),
            time(50),
            time(99),
            time(100),
        )
    }
}
