//! The results of a run of top-level items, summed up so that an edit elsewhere need not visit them.

use super::budget::Spent;
use super::pass::Pass;
use super::{Checked, Effects, Located, Previous, Slot, descend};
use crate::env::{Bundle, Dependencies, Dependency, Env, NameKey};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, OnceLock};
use tacit_hir::{ItemKey, TextSize, shared_ends};

const FEW_RUNS: usize = 4;

/// A run and where it starts.
pub(super) type PlacedRun = (TextSize, Arc<Run>);

/// Its offsets count from its start.
pub(super) struct Run {
    source: Arc<tacit_hir::Run>,
    pub(super) slots: Vec<Slot>,
    exports: Bundle,
    /// On what comes before the run.
    dependencies: Box<[Dependency]>,
    effects: Effects,
    spent: Spent,
    by_key: OnceLock<FxHashMap<ItemKey, Slot>>,
    noted: OnceLock<Vec<Slot>>,
}

impl Run {
    pub(super) fn apply(&self, env: &mut Env) {
        env.push_bundle(self.exports.clone());
        self.effects.apply(env);
    }

    pub(super) fn find(&self, key: ItemKey) -> Option<&Slot> {
        self.by_key.get_or_init(|| self.all_slots().map(|slot| (slot.1.item.key, slot)).collect()).get(&key)
    }

    /// The items that the first caller's test held for.
    pub(super) fn noted(&self, start: TextSize, test: impl Fn(Located<'_>) -> bool) -> &[Slot] {
        self.noted.get_or_init(|| self.all_slots().filter(|slot| test(Located::of(slot, start))).collect())
    }

    fn all_slots(&self) -> impl Iterator<Item = Slot> {
        let items = descend(self.slots.iter().map(|slot| Located::of(slot, 0.into())));
        items.map(|item| (item.offset, item.checked.clone()))
    }
}

impl Pass<'_> {
    pub(super) fn runs(
        &mut self,
        new: &[(TextSize, Arc<tacit_hir::Run>)],
        old: &[PlacedRun],
        env: &mut Env,
    ) -> Vec<PlacedRun> {
        let mut runs = Vec::with_capacity(new.len());
        let (old, new) = shared_ends(old, new, |old, new| Arc::ptr_eq(&old.1.source, &new.1));
        for ((start, _), (_, old)) in new.before.iter().zip(old.before) {
            // A lookup passes over every bundle, which pays only if few are to come.
            if new.changed.len() > FEW_RUNS {
                old.slots.iter().for_each(|(_, checked)| checked.apply(env));
            } else {
                old.apply(env);
            }
            self.budget.take(&old.spent);
            runs.push((*start, old.clone()));
        }

        let mut previous = Previous::new(slots(old.changed));
        runs.extend(new.changed.iter().map(|(start, source)| (*start, self.run(source, &mut previous, env))));
        let mut changed = FxHashSet::default();
        if !old.after.is_empty() {
            note_changed_names(slots(old.changed), slots(&runs[old.before.len()..]), &mut changed);
        }

        for ((start, source), (_, old)) in new.after.iter().zip(old.after) {
            let holds = |dependency: &Dependency| {
                dependency.subject.root().is_some_and(|key| !changed.contains(&key)) || env.holds(dependency)
            };
            let run = if self.budget.allows(&old.spent) && old.dependencies.iter().all(holds) {
                old.apply(env);
                self.budget.take(&old.spent);
                old.clone()
            } else {
                let run = self.run(source, &mut Previous::new(old.slots.iter()), env);
                note_changed_names(old.slots.iter(), run.slots.iter(), &mut changed);
                run
            };
            runs.push((*start, run));
        }
        runs
    }

    fn run(&mut self, source: &Arc<tacit_hir::Run>, previous: &mut Previous<'_>, env: &mut Env) -> Arc<Run> {
        let (base, budget) = (env.len(), self.budget);
        let (mut dependencies, mut effects) = (Dependencies::default(), Effects::default());
        let note = |checked: &Checked, env: &Env| {
            checked.dependencies.iter().for_each(|dependency| dependencies.inherit(dependency, env, base));
            checked.effects.iter().for_each(|own| effects.add(own));
        };
        let slots = self.items(&source.items, previous, env, note);
        Arc::new(Run {
            source: source.clone(),
            exports: Bundle::new(env.since(base)),
            dependencies: dependencies.take(),
            effects,
            spent: self.budget.spent_since(budget, false, false, slots.iter()),
            slots,
            by_key: OnceLock::new(),
            noted: OnceLock::new(),
        })
    }
}

fn slots(runs: &[PlacedRun]) -> impl Iterator<Item = &Slot> {
    runs.iter().flat_map(|(_, run)| &run.slots)
}

/// Adds at least the names that mean something else after `new` than after `old`.
fn note_changed_names<'a>(
    old: impl Iterator<Item = &'a Slot>,
    new: impl Iterator<Item = &'a Slot>,
    changed: &mut FxHashSet<NameKey>,
) {
    let exports = |(_, checked): &'a Slot| checked.exports.iter().map(|binding| (binding.key, binding.fingerprint));
    let (old, new): (Vec<_>, Vec<_>) = (old.flat_map(exports).collect(), new.flat_map(exports).collect());
    let (old, new) = shared_ends(&old, &new, PartialEq::eq);
    changed.extend(old.changed.iter().chain(new.changed).map(|(key, _)| key));
}
