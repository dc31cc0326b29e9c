//! The one walk over an item that generates constraints, in the order in which OCaml's checker does.

mod alias;
mod annotation;
mod apply;
mod cases;
mod constrain;
mod constructor;
mod decl;
mod deferred;
mod expr;
mod format;
mod function;
mod labels;
mod let_group;
mod lookup;
mod pattern;
mod record;
mod recursion;
mod type_decl;
mod value_restriction;
mod weak;
mod written;

pub(crate) use written::Written;

pub(crate) use deferred::Resumed;

use crate::env::{Binding, Dependencies, Env, Origin, TypeDecl};
use crate::solver::Solver;
use crate::ty::{Scheme, Store, Ty, WeakId, fingerprint};
use crate::{Assumed, Log, Problem, ProblemKind, Recording, Typing};
use std::sync::Arc;
use tacit_hir::{ArenaMap, ExprId, IdentId, Item, Name, Node, Placed};

/// What the runs over one item share.
pub(crate) struct Context<'a> {
    /// Each run leaves its bindings as it found them.
    pub(crate) env: &'a mut Env,
    pub(crate) dependencies: &'a mut Dependencies,
    /// What each run may spend.
    pub(crate) fuel: u64,
    pub(crate) bodies: &'a mut dyn Bodies,
}

/// Checks the items of a `struct`, which are cached on their own.
pub(crate) trait Bodies {
    /// Gives the structure's members. The bindings of the item around it start at `base`.
    fn check(&mut self, items: &[Placed], env: &mut Env, base: usize, dependencies: &mut Dependencies) -> Vec<Binding>;
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'a> {
    pub(crate) recording: Recording,
    /// Expressions and patterns to treat as holes, which have any type.
    pub(crate) cut: &'a [Node],
    /// Expressions that are checked, but may stand where any type is needed.
    pub(crate) detached: &'a [ExprId],
    /// Expressions and patterns that are holes until all else is checked, and are checked then. Not for use with a solver.
    pub(crate) deferred: &'a [Node],
    pub(crate) probe: Option<ExprId>,
    /// An earlier run of the same item. A solver learns types late, so its run takes from here the choices that
    /// depend on them: constructors, fields, labels and formats.
    pub(crate) guide: Option<&'a Typing>,
    pub(crate) written: Option<&'a Written>,
    /// Base types in one class unify with each other.
    pub(crate) base_classes: Option<&'a rustc_hash::FxHashMap<crate::ty::Stamp, usize>>,
}

#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) typing: Typing,
    pub(crate) exports: Vec<Binding>,
    /// The weak variables of earlier items that this one fixes.
    pub(crate) fixed: Vec<(WeakId, Scheme)>,
    pub(crate) declared: Vec<Arc<TypeDecl>>,
    pub(crate) resumed: Vec<Resumed>,
    /// The fuel that blame spent on other runs.
    pub(crate) blame_work: u64,
}

impl Outcome {
    /// Past the budget unification proves nothing, so all that it found goes.
    pub(crate) fn give_up(&mut self) {
        let problems = vec![Problem::new(Node::Item, ProblemKind::TooMuchWork)];
        self.typing =
            Typing { problems, definitions: std::mem::take(&mut self.typing.definitions), ..Typing::default() };
        self.typing.store.exhaust();
        self.exports.iter_mut().for_each(Binding::forget_type);
        self.fixed.clear();
        self.resumed.clear();
    }
}

pub(crate) struct Checker<'a> {
    pub(crate) item: &'a Item,
    pub(crate) env: &'a mut Env,
    /// Where this item's own bindings start in `env`.
    pub(crate) base: usize,
    pub(crate) dependencies: &'a mut Dependencies,
    pub(crate) bodies: &'a mut dyn Bodies,
    options: Options<'a>,
    solver: Option<&'a mut dyn Solver>,
    pub(crate) store: Store,
    /// Its store is moved in at the end.
    pub(crate) typing: Typing,
    pub(crate) declared: Vec<Arc<TypeDecl>>,
    pub(crate) type_vars: annotation::TypeVars,
    weak: weak::WeakVars,
    deferred: deferred::Deferred,
    /// The `scope` of the types being declared.
    pub(crate) scope: u32,
    seeds: u32,
    /// The expression whose written conversion has just been entered.
    converting: Option<ExprId>,
    /// The expression about to be checked, if an inline record may stand there.
    record_operand: Option<ExprId>,
    uses_unknown_constructor: bool,
}

pub(crate) fn run(
    item: &Item,
    context: &mut Context<'_>,
    options: Options<'_>,
    solver: Option<&mut dyn Solver>,
) -> Outcome {
    let solver = solver.map(|solver| solver as &mut dyn Solver);
    let mut checker = Checker::new(item, context, options, solver);
    checker.decl(&item.decl);
    checker.finish()
}

impl<'a> Checker<'a> {
    pub(crate) fn new(
        item: &'a Item,
        context: &'a mut Context<'_>,
        options: Options<'a>,
        solver: Option<&'a mut dyn Solver>,
    ) -> Checker<'a> {
        let mut store = Store::new(context.fuel, 3 * (item.exprs.len() + item.pats.len()));
        store.base_classes = options.base_classes.cloned().unwrap_or_default();
        store.guessed = labels::has_labelled_call(item).then(Default::default);
        let typing = Typing {
            exprs: ArenaMap::with_capacity(item.exprs.len()),
            pats: ArenaMap::with_capacity(item.pats.len()),
            meanings: ArenaMap::with_capacity(item.idents.len()),
            log: (options.recording != Recording::Off).then(|| Box::new(Log::new())),
            ..Typing::default()
        };
        Checker {
            item,
            base: context.env.len(),
            env: context.env,
            dependencies: context.dependencies,
            bodies: context.bodies,
            options,
            solver,
            store,
            typing,
            declared: Vec::new(),
            type_vars: Default::default(),
            weak: Default::default(),
            deferred: Default::default(),
            scope: 0,
            seeds: 0,
            converting: None,
            record_operand: None,
            uses_unknown_constructor: false,
        }
    }

    pub(crate) fn finish(mut self) -> Outcome {
        self.note_fixed_weak_vars();
        let (exports, fixed) = (self.env.split_off(self.base), self.weak.take_fixed());
        let resumed = self.resume();
        self.store.freeze();
        let typing = Typing { store: self.store, ..self.typing };
        let mut outcome = Outcome { typing, exports, fixed, declared: self.declared, resumed, blame_work: 0 };
        if outcome.typing.store.is_exhausted() {
            outcome.give_up();
        } else if self.uses_unknown_constructor {
            // Matching on a GADT teaches OCaml equations that Tacit lacks, so a clash proves nothing.
            outcome.typing.problems.retain(|problem| !matches!(problem.kind, ProblemKind::Clash(_)));
            outcome.exports.iter_mut().for_each(Binding::forget_type);
        }
        outcome
    }

    pub(crate) fn report(&mut self, node: impl Into<Node>, kind: ProblemKind) {
        self.typing.problems.push(Problem::new(node, kind));
    }

    /// Reports a problem, and gives the type that silences what follows from it.
    fn fail(&mut self, node: impl Into<Node>, kind: ProblemKind) -> Ty {
        self.report(node, kind);
        self.store.error()
    }

    pub(crate) fn define(&mut self, name: IdentId) -> Origin {
        self.typing.definitions.push(name);
        Origin { item: self.item.key, slot: self.typing.definitions.len() as u32 - 1 }
    }

    /// Brings a name into scope.
    pub(crate) fn bind(&mut self, name: IdentId, binding: Binding) {
        self.typing.meanings.insert(name, binding.entry.clone());
        self.env.push(binding);
    }

    /// A number that no other call gives, and that the same call gives again in the next version of the item.
    pub(crate) fn seed(&mut self) -> u64 {
        self.seeds += 1;
        fingerprint((self.item.key, self.seeds))
    }

    /// Runs `check`, then drops the bindings that it made.
    pub(crate) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, assumed) = (self.env.len(), self.typing.log.as_ref().map_or(0, |log| log.assumptions.len()));
        let result = check(self);
        self.env.truncate(outer);
        if let Some(log) = &mut self.typing.log {
            for Assumed { scope, .. } in &mut log.assumptions[assumed..] {
                scope.end = scope.end.min(log.events.len());
            }
        }
        result
    }

    /// Runs `check` one `let` level deeper.
    pub(crate) fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.store.level += 1;
        let result = check(self);
        self.store.level -= 1;
        result
    }

    /// Runs `check` with `prefix` as the path of the types that it declares.
    pub(crate) fn under<T>(&mut self, prefix: impl Into<Name>, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.env.prefix, prefix.into());
        let result = check(self);
        self.env.prefix = outer;
        result
    }

    /// Reports each name that an earlier one in the list already gave.
    fn report_duplicates(&mut self, namespace: tacit_hir::Namespace, names: impl Iterator<Item = IdentId>) {
        let item = self.item;
        let mut sorted: smallvec::SmallVec<[IdentId; 8]> = names.collect();
        sorted.sort_by_key(|&name| &item[name]);
        for pair in sorted.windows(2).filter(|pair| item[pair[0]] == item[pair[1]]) {
            self.report(pair[1], ProblemKind::Duplicate { namespace, first: pair[0] });
        }
    }
}
