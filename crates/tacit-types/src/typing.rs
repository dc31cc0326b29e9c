//! What inference learns about one item.

use crate::env::{Binding, Entry, ModuleKind, Origin};
use crate::ty::{Store, Ty};
use crate::{Insertion, Log, Problem};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{ArenaMap, ExprId, IdentId, Label, ModExprId, PatId, TextRange};

/// Any map may lack an entry: for what is broken, and for everything once a limit is passed.
#[derive(Debug, Default)]
pub struct Typing {
    pub store: Store,
    /// Each expression's own type, before any coercion or check around it.
    pub exprs: ArenaMap<ExprId, Ty>,
    pub pats: ArenaMap<PatId, Ty>,
    /// What each name means, at its binder and at each use.
    pub meanings: ArenaMap<IdentId, Entry>,
    /// The name of each `Origin::slot` of this item.
    pub definitions: Vec<IdentId>,
    /// In the order in which they were found.
    pub problems: Vec<Problem>,
    /// The calls that involve labels. All others pass their arguments in order.
    pub calls: FxHashMap<ExprId, Call>,
    /// Functions passed where a plain one is needed, and the leading optional parameters that get `None` for it.
    pub erased: FxHashMap<ExprId, Vec<Label>>,
    /// The string literals that are formats.
    pub formats: FxHashSet<ExprId>,
    pub modules: ArenaMap<ModExprId, ModuleKind>,
    /// Each line of a signature, and the definition that was matched against it.
    pub implements: Vec<(Origin, Origin)>,
    pub insertions: Vec<Insertion>,
    /// What else elaboration writes anew, such as `+.` for `+`. The ranges are relative to the item.
    pub respellings: Vec<(TextRange, String)>,
    pub(crate) wrappings: Vec<crate::Wrapping>,
    pub(crate) aliases: Vec<crate::solver::coerce::Alias>,
    pub partial: Option<Box<crate::partial::PartialRecord>>,
    pub log: Option<Box<Log>>,
    pub probe: Option<Box<Probe>>,
}

#[derive(Clone, Debug)]
pub struct Call {
    /// In `x |> f` and `f @@ x` this is `f`.
    pub callee: ExprId,
    /// In the order of the function's parameters.
    pub arguments: Vec<(Label, Argument)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Given(ExprId),
    /// `~x:e` for an optional parameter, which receives `Some e`.
    Wrapped(ExprId),
    /// An optional parameter that receives `None`.
    Defaulted,
    /// Left for a later call.
    Omitted,
}

/// What inference knew on reaching one expression.
#[derive(Clone, Debug)]
pub struct Probe {
    /// The item's own bindings in scope, outermost first.
    pub scope: Vec<Binding>,
    pub expected: Ty,
}
