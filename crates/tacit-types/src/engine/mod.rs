//! Checks a file, and reuses every result that an edit leaves true.

mod budget;
mod inquiry;
mod pass;
mod previous;
mod run;
mod scopes;

pub use inquiry::Inquiry;
pub(crate) use pass::NoBodies;

use crate::env::{Binding, Dependency, Env, Facts, Origin, TypeDecl};
use crate::solver::coerce::Coercions;
use crate::ty::{Scheme, WeakId};
use crate::{Level, Typing};
use pass::Pass;
use previous::Previous;
use run::PlacedRun;
use std::any::Any;
use std::ops::Deref;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use tacit_hir::{Decl, File, Item, Name, Node, TextRange, TextSize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub level: Level,
    /// Look for the likeliest place of each clash. Off, it is reported where inference met it.
    pub blame: bool,
    /// False only to check the source of `Stdlib` itself.
    pub has_stdlib: bool,
}

impl From<Level> for Settings {
    fn from(level: Level) -> Settings {
        Settings { level, blame: true, has_stdlib: true }
    }
}

pub struct Analysis {
    settings: Settings,
    runs: Vec<PlacedRun>,
    facts: Facts,
    coercions: Arc<Coercions>,
    inferred: usize,
}

/// A checked item and where it starts, in the run or the item that holds it.
type Slot = (TextSize, Arc<Checked>);

/// One item's result. It holds no position in the file.
#[derive(Debug)]
pub struct Checked {
    pub item: Arc<Item>,
    pub typing: Typing,
    /// What it brings into scope.
    pub exports: Vec<Binding>,
    /// The path of the module around it, such as `M.N.`.
    pub prefix: Name,
    bodies: Vec<Body>,
    dependencies: Box<[Dependency]>,
    effects: Option<Box<Effects>>,
    spent: budget::Spent,
    /// Its diagnostics, kept here by whoever words them so that they last as long as this result.
    pub worded: OnceLock<Box<dyn Any + Send + Sync>>,
}

/// The items of one `struct`.
#[derive(Debug)]
struct Body {
    /// The parameters of the functors around it.
    outer: Vec<Binding>,
    prefix: Name,
    items: Vec<Slot>,
}

/// What an item, with those inside it, changes for later ones besides their scope.
#[derive(Debug, Default)]
struct Effects {
    fixed: Vec<(WeakId, Scheme)>,
    declared: Vec<Arc<TypeDecl>>,
    coercions: Option<Arc<Coercions>>,
}

impl Effects {
    fn add(&mut self, later: &Effects) {
        self.fixed.extend_from_slice(&later.fixed);
        self.declared.extend_from_slice(&later.declared);
        self.coercions = later.coercions.clone().or(self.coercions.take());
    }

    fn apply(&self, env: &mut Env) {
        env.facts.weak.extend(self.fixed.iter().cloned());
        env.facts.declarations.extend(self.declared.iter().map(|decl| (decl.con.stamp, decl.clone())));
        if let Some(coercions) = &self.coercions {
            env.coercions = coercions.clone();
        }
    }
}

impl Checked {
    /// What it adds to the structure that it is in.
    pub fn members(&self) -> &[Binding] {
        if let Decl::Open(_) = self.item.decl { &[] } else { &self.exports }
    }

    fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.bodies.iter().flat_map(|body| &body.items)
    }

    fn apply(&self, env: &mut Env) {
        env.extend(&self.exports);
        self.effects.iter().for_each(|effects| effects.apply(env));
    }
}

/// A checked item at its place in the file.
#[derive(Clone, Copy, Debug)]
pub struct Located<'a> {
    pub offset: TextSize,
    pub checked: &'a Arc<Checked>,
}

impl Deref for Located<'_> {
    type Target = Checked;
    fn deref(&self) -> &Checked {
        self.checked
    }
}

impl<'a> Located<'a> {
    fn of(slot: &'a Slot, base: TextSize) -> Located<'a> {
        Located { offset: base + slot.0, checked: &slot.1 }
    }

    /// A node's range in the file, without its grouping brackets.
    pub fn range(&self, node: impl Into<Node>) -> TextRange {
        self.item.range(node.into()) + self.offset
    }

    /// The items of the `struct`s directly in this one.
    pub fn children(self) -> impl Iterator<Item = Located<'a>> {
        self.checked.slots().map(move |slot| Located::of(slot, self.offset))
    }
}

impl Analysis {
    pub fn new(file: &File, settings: impl Into<Settings>) -> Analysis {
        Analysis::check(file, settings.into(), None, &AtomicBool::new(false)).expect("nothing cancels it")
    }

    /// Checks a later version of the file. None once `cancel` is set.
    pub fn update(&self, file: &File, settings: impl Into<Settings>, cancel: &AtomicBool) -> Option<Analysis> {
        let settings = settings.into();
        let same_meaning = Settings { blame: settings.blame, ..self.settings } == settings;
        let is_reusable = same_meaning && (self.settings.blame || !settings.blame);
        Analysis::check(file, settings, is_reusable.then_some(self), cancel)
    }

    fn check(file: &File, settings: Settings, previous: Option<&Analysis>, cancel: &AtomicBool) -> Option<Analysis> {
        let mut env = settings.env();
        let mut pass = Pass::new(settings, cancel);
        let runs = pass.runs(file.runs(), previous.map_or(&[], |analysis| &analysis.runs), &mut env);
        (!pass.was_cancelled).then(|| Analysis {
            settings,
            runs,
            facts: env.facts,
            coercions: env.coercions,
            inferred: pass.inferred,
        })
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// As they stand at the end of the file.
    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    /// Why the declared coercions, all taken together, do not form lattices.
    pub fn lattice_fault(&self) -> Option<&crate::LatticeFault> {
        self.coercions.lattice_fault()
    }

    /// How many items had to be inferred for this version, those inside modules included.
    pub fn inferred(&self) -> usize {
        self.inferred
    }

    /// The top-level items.
    pub fn items(&self) -> impl DoubleEndedIterator<Item = Located<'_>> {
        self.runs.iter().flat_map(|(start, run)| run.slots.iter().map(|slot| Located::of(slot, *start)))
    }

    /// Every item, each before those inside it.
    pub fn all_items(&self) -> impl Iterator<Item = Located<'_>> {
        descend(self.items())
    }

    /// Those of `all_items` that have something to report. The answers are kept from version to version, so every
    /// call must pass the same test, and that must read only the item's own result.
    pub fn reporting_items(&self, reports: impl Fn(Located<'_>) -> bool) -> impl Iterator<Item = Located<'_>> {
        self.runs
            .iter()
            .flat_map(move |(start, run)| run.noted(*start, &reports).iter().map(|slot| Located::of(slot, *start)))
    }

    /// Every item that touches a range, each before those inside it.
    pub fn items_in(&self, range: TextRange) -> impl Iterator<Item = Located<'_>> {
        let first = self.runs.partition_point(|(start, _)| *start < range.start()).saturating_sub(1);
        let top = self.runs[first..].iter().flat_map(move |(start, run)| {
            let first = run.slots.partition_point(|(at, checked)| start + at + checked.item.source.len < range.start());
            run.slots[first..].iter().map(|slot| Located::of(slot, *start))
        });
        descend(top.take_while(move |item| item.offset <= range.end()))
            .filter(move |item| item.range(Node::Item).intersect(range).is_some())
    }

    /// The innermost item at an offset, its end included.
    pub fn item_at(&self, offset: TextSize) -> Option<Located<'_>> {
        self.items_in(TextRange::empty(offset)).last()
    }

    /// The item with a definition of this file, and its name's range.
    pub fn locate(&self, origin: Origin) -> Option<(Located<'_>, TextRange)> {
        let item = self.runs.iter().find_map(|(start, run)| Some(Located::of(run.find(origin.item)?, *start)))?;
        Some((item, item.range(*item.typing.definitions.get(origin.slot as usize)?)))
    }
}

fn descend<'a>(mut top: impl Iterator<Item = Located<'a>>) -> impl Iterator<Item = Located<'a>> {
    let mut pending: Vec<Located<'a>> = Vec::new();
    std::iter::from_fn(move || {
        let item = pending.pop().or_else(|| top.next())?;
        let start = pending.len();
        pending.extend(item.children());
        pending[start..].reverse();
        Some(item)
    })
}

impl Settings {
    fn env(self) -> Env {
        let mut env = Env::new(self.level);
        env.has_stdlib = self.has_stdlib;
        env
    }
}
