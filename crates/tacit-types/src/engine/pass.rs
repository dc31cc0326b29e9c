//! One pass over the items, in order. Each is reused if all that it depends on still holds, and inferred otherwise.

use super::budget::Budget;
use super::{Body, Checked, Effects, Previous, Settings, Slot};
use crate::env::{Binding, Dependencies, Env, Subject};
use crate::infer::{Bodies, Context, Options, Outcome};
use crate::ty::deeper;
use crate::{Problem, ProblemKind, Typing, solver};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tacit_hir::{Decl, Item, ModExpr, Node, Placed};

pub(super) struct Pass<'a> {
    settings: Settings,
    cancel: &'a AtomicBool,
    pub(super) budget: Budget,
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
            budget: Budget::FILE,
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
                    self.budget.take(&old.spent);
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
            && self.budget.allows(&old.spent)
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
        let (base, prefix, coercions, budget) = (env.len(), env.prefix.clone(), env.coercions.clone(), self.budget);
        let mut dependencies = std::mem::take(&mut self.dependencies);
        let blame = self.settings.blame && !item.has_syntax_error && budget.allows_blame();
        let previous = Previous::new(old.into_iter().flat_map(Checked::slots));
        let mut nested = Nested { pass: self, previous, bodies: Vec::new() };
        let mut context =
            Context { env, dependencies: &mut dependencies, fuel: budget.fuel(item), bodies: &mut nested };
        let outcome = catch_unwind(AssertUnwindSafe(|| solver::solve(item, &mut context, options, blame)));
        let bodies = nested.bodies;
        env.truncate(base);
        env.prefix = prefix.clone();
        let is_broken = outcome.is_err();
        let mut outcome = outcome.unwrap_or_else(|_| internal_error());
        if item.has_syntax_error {
            distrust(item, &mut outcome);
        }
        let Typing { store, problems, .. } = &outcome.typing;
        self.budget.charge(budget, if is_broken { u64::MAX } else { store.fuel() }, outcome.blame_work);
        let inner = || bodies.iter().flat_map(|body| &body.items);
        let spent = self.budget.spent_since(budget, store.is_exhausted(), !problems.is_empty(), inner());
        let mut effects = Effects { fixed: outcome.fixed, declared: outcome.declared, coercions: None };
        inner().filter_map(|(_, checked)| checked.effects.as_ref()).for_each(|inner| effects.add(inner));
        effects.coercions = None;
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
            spent,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Level;

    #[test]
    fn a_panic_in_one_item_costs_only_that_item() {
        let mut items =
            tacit_hir::File::parse("let a = 1\nlet b = a + 1\nlet c = (a, b)\nlet d = not a").items().to_vec();
        // With its expressions gone, the walk indexes out of bounds.
        Arc::make_mut(&mut items[1].item).exprs.clear();
        let (settings, cancel) = (Settings::from(Level::Plain), AtomicBool::new(false));
        let mut previous = Previous::new(std::iter::empty());
        let slots = Pass::new(settings, &cancel).items(&items, &mut previous, &mut settings.env(), |_, _| {});
        let kinds =
            |index: usize| slots[index].1.typing.problems.iter().map(|problem| &problem.kind).collect::<Vec<_>>();
        assert!(kinds(0).is_empty() && kinds(2).is_empty());
        assert!(matches!((&kinds(1)[..], &kinds(3)[..]), ([ProblemKind::Internal], [ProblemKind::Clash(_)])));
    }
}
