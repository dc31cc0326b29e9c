//! The record of one run of inference, for blame, explanations and the step-by-step trace.

use crate::Constraint;
use crate::ty::{Scheme, Ty};
use std::ops::Range;
use tacit_hir::{ExprId, IdentId, Node};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recording {
    #[default]
    Off,
    Constraints,
    /// Also each type as it stood at each step.
    Steps,
}

#[derive(Clone, Debug)]
pub struct Log {
    pub events: Vec<Event>,
    /// The steps of the `coerce` solver, if it ran.
    pub coerce: Option<Vec<crate::CoerceStep>>,
    /// Only with `Steps`.
    pub assumptions: Vec<Assumed>,
    made_at: Vec<Node>,
    current: Node,
}

#[derive(Clone, Debug)]
pub enum Event {
    Equation(Solved),
    /// Handed to the level's solver.
    Flow(Solved),
    Instantiate {
        expr: ExprId,
        scheme: Scheme,
        instance: Scheme,
    },
    /// `restricted`: the value is computed, so the value restriction applied.
    Generalise {
        binder: IdentId,
        before: Scheme,
        scheme: Scheme,
        restricted: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Solved {
    pub constraint: Constraint,
    /// The variables that solving it bound.
    pub bound: Vec<Ty>,
    pub failed: bool,
    pub shown: Option<Shown>,
}

/// A constraint's two sides before it was solved, and what each bound variable then stood for.
#[derive(Clone, Debug)]
pub struct Shown {
    pub found: Scheme,
    pub expected: Scheme,
    pub values: Vec<Scheme>,
}

impl Log {
    pub(crate) fn new() -> Log {
        Log { events: Vec::new(), assumptions: Vec::new(), coerce: None, made_at: Vec::new(), current: Node::Item }
    }

    /// The node that was being checked when this type was made.
    pub fn made_at(&self, ty: Ty) -> Node {
        self.made_at.get(ty.0 as usize).copied().unwrap_or(self.current)
    }

    /// Credits the types made from now on to `node`, and gives the node credited so far.
    pub(crate) fn enter(&mut self, node: Node, types_made: usize) -> Node {
        self.made_at.resize(types_made, self.current);
        std::mem::replace(&mut self.current, node)
    }
}

/// A variable whose type is not general.
#[derive(Clone, Debug)]
pub struct Assumed {
    pub name: IdentId,
    pub ty: Ty,
    /// The events during which it is in scope.
    pub scope: Range<usize>,
}
