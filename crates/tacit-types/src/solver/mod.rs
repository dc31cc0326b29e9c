//! The levels. Equations are unified as the walk meets them, which is all of `plain`. The other levels let some
//! places hold a value of another type, and solve those flows.

pub(crate) mod coerce;
pub mod partial;

use crate::env::Local;
use crate::infer::{Context, Options, Outcome};
use crate::ty::{Bound, Store, Ty};
use crate::{Constraint, Level, Reason};
use tacit_hir::{ExprId, Item};

pub(crate) trait Solver {
    /// Whether a place with this reason gives a flow and not an equation.
    fn relaxes(&self, reason: Reason) -> bool;

    fn flow(&mut self, store: &mut Store, constraint: Constraint);

    /// A use of a name whose scheme has bounds.
    fn instantiated(&mut self, store: &mut Store, expr: ExprId, bounds: &[Bound<Ty>]);

    /// The type of a use of `+`, `-`, `*`, `/` or unary minus, if the level gives it one of its own.
    fn numeric_operator(&mut self, _store: &mut Store, _expr: ExprId, _operands: usize) -> Option<Ty> {
        None
    }

    /// The walk has just solved an equation.
    fn unified(&mut self, _store: &Store) {}

    /// `(e : t) [@check]`, where `e` has the type `from`.
    fn checked(&mut self, _expr: ExprId, _from: Ty, _to: Ty) {}

    fn local_bound(&mut self, _store: &mut Store, _local: &Local) {}

    /// The type of a use of a local name that is not polymorphic, if the level gives it one of its own.
    fn local_used(&mut self, _store: &mut Store, _expr: ExprId, _local: &Local) -> Option<Ty> {
        None
    }

    /// The walk enters the values of a `let`.
    fn enter_let(&mut self);

    /// The walk has left them, and `store.level` is the outer one again: 0 after a top-level definition. What must not
    /// be generalised is to be lowered now. `names` are the types of the names bound.
    fn leave_let(&mut self, store: &mut Store, names: &[Ty]);

    /// Like `leave_let`, after `fun (type a) -> ...`. Nothing is generalised there.
    fn leave_abstract_type(&mut self, store: &mut Store, ty: Ty) {
        self.leave_let(store, &[ty]);
    }

    /// The value restriction applies to a value of the `let` that has just been left.
    fn restrict(&mut self, _store: &mut Store, _ty: Ty) {}

    /// Whether something is or may yet be put around the expression, which makes it a computation.
    fn may_convert(&self, expr: ExprId) -> bool;

    /// Called once the value restriction has lowered its variables: the bounds that each name's scheme carries.
    fn bounds(&mut self, _store: &mut Store, _names: &[Ty]) -> Vec<Vec<Bound<Ty>>> {
        Vec::new()
    }
}

/// Infers an item at the environment's level.
pub(crate) fn solve(item: &Item, context: &mut Context<'_>, options: Options<'_>, blame: bool) -> Outcome {
    match context.env.level {
        Level::Coerce => coerce::solve(item, context, options, blame),
        Level::Partial => partial::solve(item, context, options),
        Level::Plain => {
            let outcome = crate::infer::run(item, context, options, None);
            if blame { crate::blame::rank(item, context, options, crate::blame::unify, outcome) } else { outcome }
        }
    }
}
