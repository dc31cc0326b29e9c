//! One pass over the items, in order. Each is reused if all that it depends on still holds, and inferred otherwise.

use super::budget::{self, BlameWork, Overdraft};
use super::{Body, Checked, Effects, Previous, Settings, Slot};
use crate::env::{Binding, Dependencies, Env, Subject};
use crate::infer::{Bodies, Context, Options, Outcome};
use crate::ty::deeper;
use crate::{Problem, ProblemKind, solver};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tacit_hir::{Decl, Item, ModExpr, Node, Placed};

pub(super) struct Pass<'a> {
    settings: Settings,
    cancel: &'a AtomicBool,
    spare: u64,
    blame_spare: u64,
    /// Kept from item to item for its memory.
    dependencies: Dependencies,
    pub(super) inferred: usize,
    pub(super) was_cancelled: bool,
}

impl<'a> Pass<'a> {
    pub(super) fn new(settings: Settings, cancel: &'a AtomicBool) -> Pass<'a> {
        Pass {
            settings,
            cancel,
            spare: budget::SHARED,
            blame_spare: budget::BLAME,
            dependencies: Dependencies::default(),
            inferred: 0,
            was_cancelled: false,
        }
    }

    /// `before` sees each result in the environment that it was computed in.
    pub(super) fn items(
        &mut self,
        items: &[Placed],
        previous: &mut Previous<'_>,
        env: &mut Env,
        mut before: impl FnMut(&Checked, &Env),
    ) -> Vec<Slot> {
        let mut slots = Vec::with_capacity(items.len());
        for Placed { offset, item } in items {
            self.was_cancelled |= self.cancel.load(Ordering::Relaxed);
            if self.was_cancelled {
                break;
            }
            let checked = match previous.get(item.key) {
                Some(old) if self.still_holds(old, item, env) => {
                    self.spare -= old.overdraft.map_or(0, |overdraft| overdraft.taken);
                    self.blame_spare -= old.blame_work.as_ref().map_or(0, |work| work.taken);
                    old.clone()
                }
                old => Arc::new(self.check(item, old.map(|old| &**old), env, Options::default())),
            };
            before(&checked, env);
            checked.apply(env);
            slots.push((*offset, checked));
        }
        slots
    }

    fn still_holds(&self, old: &Checked, item: &Arc<Item>, env: &Env) -> bool {
        Arc::ptr_eq(&old.item, item)
            && old.prefix == env.prefix
            && old.overdraft.is_none_or(|overdraft| overdraft.spare == self.spare)
            && old.blame_work.as_ref().is_none_or(|work| work.holds_with(self.blame_spare))
            && old.dependencies.iter().all(|dependency| env.holds(dependency))
    }

    pub(super) fn check(
        &mut self,
        item: &Arc<Item>,
        old: Option<&Checked>,
        env: &mut Env,
        options: Options<'_>,
    ) -> Checked {
        self.inferred += 1;
        let (base, prefix, coercions, spare) = (env.len(), env.prefix.clone(), env.coercions.clone(), self.spare);
        let mut dependencies = std::mem::take(&mut self.dependencies);
        let blame_spare = self.blame_spare;
        let blame = self.settings.blame && !item.has_syntax_error && blame_spare > 0;
        let previous = Previous::new(old.into_iter().flat_map(Checked::slots));
        let mut nested = Nested { pass: self, previous, bodies: Vec::new() };
        let mut context =
            Context { env, dependencies: &mut dependencies, fuel: budget::fuel(item, spare), bodies: &mut nested };
        let outcome = catch_unwind(AssertUnwindSafe(|| solver::solve(item, &mut context, options, blame)));
        let bodies = nested.bodies;
        env.truncate(base);
        env.prefix = prefix.clone();
        let is_broken = outcome.is_err();
        let mut outcome = outcome.unwrap_or_else(|_| internal_error());
        if item.has_syntax_error {
            distrust(item, &mut outcome);
        }
        let own = if is_broken { 0 } else { budget::taken(spare, outcome.typing.store.fuel()) };
        self.spare = self.spare.saturating_sub(own);
        let is_overdrawn = self.spare < spare || outcome.typing.store.is_exhausted() || nested_overdraft(&bodies);
        self.blame_spare = self.blame_spare.saturating_sub(outcome.blame_work);
        let fails = !outcome.typing.problems.is_empty()
            || bodies.iter().flat_map(|body| &body.items).any(|(_, checked)| checked.blame_work.is_some());
        let mut effects = Effects { fixed: outcome.fixed, declared: outcome.declared, coercions: None };
        for inner in bodies.iter().flat_map(|body| &body.items).filter_map(|(_, checked)| checked.effects.as_ref()) {
            effects.fixed.extend_from_slice(&inner.fixed);
            effects.declared.extend_from_slice(&inner.declared);
        }
        if !Arc::ptr_eq(&coercions, &env.coercions) {
            dependencies.insert(Subject::Coercions, coercions.fingerprint());
            effects.coercions =
                Some(std::mem::replace(&mut env.coercions, coercions)).filter(|_| lets_coercions_out(item));
        }
        let has_effects = !effects.fixed.is_empty() || !effects.declared.is_empty() || effects.coercions.is_some();
        let checked = Checked {
            item: item.clone(),
            typing: outcome.typing,
            exports: outcome.exports,
            prefix,
            bodies,
            dependencies: dependencies.take(),
            effects: has_effects.then(|| Box::new(effects)),
            overdraft: is_overdrawn.then_some(Overdraft { spare, taken: spare - self.spare }),
            blame_work: fails
                .then(|| Box::new(BlameWork { spare: blame_spare, taken: blame_spare - self.blame_spare })),
            worded: Default::default(),
        };
        self.dependencies = dependencies;
        checked
    }
}

/// Behind a signature or in a functor, a coercion's types and name mean nothing outside.
fn lets_coercions_out(item: &Item) -> bool {
    match item.decl {
        Decl::Module { module, name } => matches!(item[module], ModExpr::Items(_)) && item[name] != "_",
        Decl::Include(module) | Decl::Open(module) => matches!(item[module], ModExpr::Items(_)),
        _ => true,
    }
}

fn nested_overdraft(bodies: &[Body]) -> bool {
    bodies.iter().flat_map(|body| &body.items).any(|(_, checked)| checked.overdraft.is_some())
}

fn internal_error() -> Outcome {
    let mut outcome = Outcome { exports: vec![Binding::unknown_members()], ..Outcome::default() };
    outcome.typing.problems.push(Problem::new(Node::Item, ProblemKind::Internal));
    outcome
}

/// The shape of an item with a syntax error is a guess, so nothing that follows from it is reported.
fn distrust(item: &Item, outcome: &mut Outcome) {
    outcome.typing.problems.clear();
    outcome.fixed.clear();
    if let Decl::Let(_) = item.decl {
        outcome.exports.iter_mut().for_each(Binding::forget_type);
    }
}

struct Nested<'a, 'b> {
    pass: &'a mut Pass<'b>,
    previous: Previous<'a>,
    bodies: Vec<Body>,
}

impl Bodies for Nested<'_, '_> {
    fn check(&mut self, items: &[Placed], env: &mut Env, base: usize, dependencies: &mut Dependencies) -> Vec<Binding> {
        let (start, outer) = (env.len(), env.since(base).cloned().collect());
        let mut members = Vec::with_capacity(items.len());
        let note = |checked: &Checked, env: &Env| {
            checked.dependencies.iter().for_each(|dependency| dependencies.inherit(dependency, env, base));
            members.extend_from_slice(checked.members());
        };
        let items = deeper(|| self.pass.items(items, &mut self.previous, env, note));
        env.truncate(start);
        self.bodies.push(Body { outer, prefix: env.prefix.clone(), items });
        members
    }
}

/// For runs over what holds no `struct`.
pub(crate) struct NoBodies;

impl Bodies for NoBodies {
    fn check(&mut self, _: &[Placed], _: &mut Env, _: usize, _: &mut Dependencies) -> Vec<Binding> {
        Vec::new()
    }
}
