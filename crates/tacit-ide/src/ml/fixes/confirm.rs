//! Checks the program that a guess would give.

use super::guesses::{Guess, Likelihood};
use crate::ml::MlSnapshot;
use crate::ml::diagnostics::Source;
use crate::{Diagnostic, Features, Severity, TextEdit, TextRange, TextSize, apply_edits};
use std::cell::{Cell, OnceCell};
use std::sync::atomic::AtomicBool;
use tacit_hir::{File, Node};
use tacit_types::Recording;

const MAX_FIXES: usize = 3;
/// How many guesses at one diagnostic get a check of the whole file.
const MAX_CHECKS: usize = 10;
/// A check blames each error of the edited item again, so one request checks only this many errors in all.
const MAX_ERRORS_CHECKED: usize = 150;
/// The search for one clash's fixes checks this much text, or `MIN_TRIALS` versions of a larger item.
const MAX_BYTES_TRIED: usize = 300_000;
const MIN_TRIALS: usize = 8;

/// The diagnostic to mend, in the file.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) code: &'static str,
    pub(super) range: TextRange,
}

pub(super) struct Judge<'a> {
    snapshot: &'a MlSnapshot,
    before: OnceCell<Vec<Diagnostic>>,
    errors_checked: Cell<usize>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(snapshot: &'a MlSnapshot) -> Judge<'a> {
        Judge { snapshot, before: OnceCell::new(), errors_checked: Cell::new(0) }
    }

    /// Of a few guesses, those that work and leave the fewest errors.
    pub(super) fn best(&self, target: Target, guesses: Vec<Guess>) -> Vec<Guess> {
        let checked = guesses.into_iter().take(MAX_CHECKS);
        let working: Vec<(usize, Guess)> =
            checked.filter_map(|guess| Some((self.errors_left(target, &guess.edits)?, guess))).collect();
        let fewest = working.iter().map(|(left, _)| *left).min();
        let mut fixes = Vec::new();
        working.into_iter().filter(|(left, _)| Some(*left) == fewest).for_each(|(_, guess)| keep(&mut fixes, guess));
        fixes
    }

    /// Of the many guesses at a clash, the first few that work. Each is tried on its item alone before it is on the file.
    pub(super) fn likeliest(&self, source: &Source<'_>, target: Target, mut guesses: Vec<Guess>) -> Vec<Guess> {
        if self.is_spent() {
            return Vec::new();
        }
        guesses.sort_by_key(|guess| guess.likelihood);
        guesses.truncate(MIN_TRIALS.max(MAX_BYTES_TRIED / source.text.len().max(1)));
        let mut inquiry = self.snapshot.analysis.inquire(source.located.offset);
        let before = inquiry.infer(&source.located.item, Recording::Off, None).problems.len();
        let (mut whole, mut partial, mut checks) = (Vec::<Guess>::new(), Vec::new(), 0..MAX_CHECKS);
        for guess in guesses {
            let is_outdone = guess.likelihood >= Likelihood::Stab
                && whole.first().is_some_and(|first| first.likelihood < guess.likelihood);
            if is_outdone || whole.len() == MAX_FIXES {
                break;
            }
            let left = match edited_item(source, &guess.edits).map(|text| File::parse(&text)) {
                None => 0,
                Some(file) => match file.items() {
                    [placed] if file.errors().is_empty() => {
                        inquiry.infer(&placed.item, Recording::Off, None).problems.len()
                    }
                    [_, _] if file.errors().is_empty() => 0,
                    _ => continue,
                },
            };
            if left == 0 && checks.next().is_some() && self.errors_left(target, &guess.edits).is_some() {
                keep(&mut whole, guess);
            } else if (1..before).contains(&left) && guess.likelihood < Likelihood::Stab {
                partial.push((left, guess));
            }
        }
        // A definition with several mistakes is mended one at a time.
        if source.typing.problems.len() > 1 && whole.first().is_none_or(|first| first.likelihood >= Likelihood::Stab) {
            partial.sort_by_key(|(left, guess)| (guess.likelihood, *left));
            let working = partial
                .into_iter()
                .take(MAX_CHECKS)
                .filter(|(_, guess)| self.errors_left(target, &guess.edits).is_some());
            let stabs = std::mem::take(&mut whole);
            working.map(|(_, guess)| guess).take(MAX_FIXES - 1).chain(stabs).for_each(|guess| keep(&mut whole, guess));
            whole.truncate(MAX_FIXES);
        }
        whole
    }

    fn is_spent(&self) -> bool {
        self.errors_checked.get() >= MAX_ERRORS_CHECKED
    }

    /// How many errors the file has after these edits. None unless they remove the target and do no harm.
    fn errors_left(&self, target: Target, edits: &[TextEdit]) -> Option<usize> {
        let old = Some(self.snapshot).filter(|_| !self.is_spent())?;
        let errors_here = old.analysis.item_at(target.range.start()).map_or(0, |item| item.typing.problems.len());
        self.errors_checked.update(|checked| checked + errors_here.max(1));
        let changed = edits.iter().map(|edit| edit.range).reduce(TextRange::cover)?;
        let text = apply_edits(&old.text, edits);
        let new_len = TextSize::of(&text) + changed.len() - TextSize::of(&*old.text);
        let level = crate::LevelChoice::Forced(old.level());
        let after = old.update(text.into(), changed, new_len, level, &AtomicBool::new(false))?.diagnostics();
        let before = self.before.get_or_init(|| old.diagnostics());
        let count = |test: &dyn Fn(&Diagnostic) -> bool| {
            [before, &after].map(|all| all.iter().filter(|each| test(each)).count())
        };
        let [errors_before, errors] = count(&|each| each.severity == Severity::Error);
        let [alike_before, alike] = count(&|each| each.code == target.code);
        let [syntax_before, syntax] = count(&|each| each.code == "syntax");
        let place = moved(target.range, edits);
        let remains = after.iter().any(|each| each.code == target.code && each.range == place);
        // An error of syntax or of scope hides others, which mending it may bring to light.
        let may_reveal = matches!(target.code, "syntax" | "unbound");
        let is_error = before.iter().any(|each| each.code == target.code && each.severity == Severity::Error);
        let is_harmless = syntax <= syntax_before && (may_reveal || errors + usize::from(is_error) <= errors_before);
        (alike < alike_before && !remains && is_harmless).then_some(errors)
    }
}

fn keep(fixes: &mut Vec<Guess>, guess: Guess) {
    if fixes.iter().all(|fix| fix.title != guess.title) {
        fixes.push(guess);
    }
}

/// The item's text after the edits. None if they reach outside it.
fn edited_item(source: &Source<'_>, edits: &[TextEdit]) -> Option<String> {
    let whole = source.located.range(Node::Item);
    let inside = |edit: &TextEdit| {
        whole
            .contains_range(edit.range)
            .then(|| TextEdit { range: edit.range - whole.start(), text: edit.text.clone() })
    };
    Some(apply_edits(source.text, &edits.iter().map(inside).collect::<Option<Vec<_>>>()?))
}

/// Where a range is after the edits.
fn moved(range: TextRange, edits: &[TextEdit]) -> TextRange {
    let shift = |offset: TextSize| {
        let earlier = || edits.iter().filter(|edit| edit.range.end() <= offset && edit.range.start() < range.end());
        offset + earlier().map(|edit| TextSize::of(&edit.text)).sum::<TextSize>()
            - earlier().map(|edit| edit.range.len()).sum::<TextSize>()
    };
    TextRange::empty(shift(range.start())).cover_offset(shift(range.end()))
}
