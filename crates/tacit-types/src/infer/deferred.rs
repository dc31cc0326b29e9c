//! Checks chosen nodes last, so that a conflict which they are part of shows up in them.

use super::Checker;
use super::annotation::TypeVars;
use crate::Reason;
use crate::env::{Binding, Entry, Local};
use crate::ty::{Scheme, Ty, VarId};
use std::collections::VecDeque;
use std::ops::Range;
use tacit_hir::{Expr, ExprId, Namespace, Node};

/// The `let` level inside a top-level definition.
const DEFINITION: u32 = 1;

#[derive(Default)]
pub(super) struct Deferred {
    waiting: VecDeque<Waiting>,
    current: Option<Node>,
}

struct Waiting {
    node: Node,
    /// A pattern is checked in its turn, for its variables; only the equation with this type waits.
    found: Ty,
    expected: Ty,
    reason: Reason,
    bindings: Vec<Binding>,
    level: u32,
    scope: u32,
    type_vars: TypeVars,
}

/// What came of checking a deferred node.
#[derive(Debug)]
pub(crate) struct Resumed {
    pub(crate) node: Node,
    pub(crate) needed: Scheme,
    /// Its part of `Typing::problems`.
    pub(crate) problems: Range<usize>,
    /// The item's own bindings in scope, outermost first.
    pub(crate) bindings: Vec<Binding>,
}

impl Checker<'_> {
    pub(super) fn is_deferred(&self, node: Node) -> bool {
        self.options.deferred.contains(&node) && self.deferred.current != Some(node)
    }

    /// Notes the node's place, if it is deferred. No inner `let` may generalise what the node has yet to constrain.
    pub(super) fn defer(&mut self, node: Node, found: Ty, expected: Ty, reason: Reason) {
        if !self.is_deferred(node) {
            return;
        }
        let mut touched = vec![found, expected];
        if let Node::Expr(id) = node {
            self.gather_variables(id, &mut touched);
        }
        touched.into_iter().for_each(|ty| self.store.lower(ty, DEFINITION));
        let bindings: Vec<Binding> = self.env.since(self.base).cloned().collect();
        self.store.spend(bindings.len());
        let (level, scope, type_vars) = (self.store.level, self.scope, self.type_vars.clone());
        self.deferred.waiting.push_back(Waiting { node, found, expected, reason, bindings, level, scope, type_vars });
    }

    /// The ungeneralised parts of the types of the local variables that an expression may use.
    fn gather_variables(&self, id: ExprId, types: &mut Vec<Ty>) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            self.item[id].for_each_child(|child| pending.push(child));
            let Expr::Var(path) = &self.item[id] else { continue };
            match self.env.get(Namespace::Value, &self.item[path.name]).map(|binding| &binding.entry) {
                Some(Entry::Local(Local { scheme: Some(scheme), .. })) => {
                    types.extend(
                        scheme.vars().filter_map(|var| if let VarId::Local(ty) = var { Some(ty) } else { None }),
                    );
                }
                Some(Entry::Local(local)) => types.push(local.ty),
                _ => {}
            }
        }
    }

    /// To be called once the item's own bindings have left the environment.
    pub(super) fn resume(&mut self) -> Vec<Resumed> {
        let mut resumed = Vec::new();
        while let Some(waiting) = self.deferred.waiting.pop_front() {
            let Waiting { node, found, expected, reason, bindings, .. } = waiting;
            (self.store.level, self.scope, self.type_vars) = (waiting.level, waiting.scope, waiting.type_vars);
            self.deferred.current = Some(node);
            let (needed, first) = (self.store.snapshot(expected), self.typing.problems.len());
            self.scoped(|this| {
                this.env.extend(&bindings);
                match node {
                    Node::Expr(id) => this.check_as_a_whole(id, expected, reason),
                    _ => this.equate(node, found, expected, reason),
                }
            });
            resumed.push(Resumed { node, needed, problems: first..self.typing.problems.len(), bindings });
        }
        resumed
    }

    /// What is expected is not passed on to the parts, unless it may decide what the expression means.
    fn check_as_a_whole(&mut self, id: ExprId, expected: Ty, reason: Reason) {
        match self.item[id] {
            Expr::Literal(_) | Expr::Constructor { .. } | Expr::Record { .. } | Expr::Var(_) | Expr::Apply { .. } => {
                self.check_argument(id, expected, reason)
            }
            _ => {
                let found = self.infer(id);
                self.equate(id, found, expected, reason);
            }
        }
    }
}
