//! Constraints, and why each one holds.

use crate::ty::Ty;
use tacit_hir::{ExprId, IdentId, Node, PatId, TypeExprId};

/// `node` has the type `found`, and stands where `expected` is needed.
#[derive(Clone, Copy, Debug)]
pub struct Constraint {
    pub node: Node,
    pub found: Ty,
    pub expected: Ty,
    pub reason: Reason,
}

/// What makes a place need its type. The last expression of a `let` or a sequence inherits the reason of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Nothing is needed yet: the expected type is a new variable.
    Free,
    /// An argument or operand, and its parameter's position. In `x |> f`, `callee` is `f`.
    Argument {
        call: ExprId,
        callee: ExprId,
        position: u32,
    },
    /// The function of a call must take another argument after `given` of them. `found` is what it gives by then.
    Callee {
        call: ExprId,
        given: u32,
    },
    ConstructorArgument {
        constructor: IdentId,
        position: u32,
    },
    /// An element of a list or an array, or the left of `::`.
    Element {
        of: Node,
        position: u32,
    },
    /// The right of `::`.
    Tail {
        of: Node,
    },
    Component {
        of: Node,
        position: u32,
    },
    /// What a record's field holds.
    Field {
        field: IdentId,
    },
    /// A record that has this field.
    Owner {
        field: IdentId,
    },
    /// Of `if`, `while`, `assert` or `when`.
    Condition {
        of: ExprId,
    },
    /// A branch of `if`, `match`, `function` or `try`, which must agree with the others.
    Branch {
        of: ExprId,
        position: u32,
    },
    /// `if` without `else` gives `unit`.
    MissingElse {
        of: ExprId,
    },
    /// What `match` looks at.
    Scrutinee {
        of: ExprId,
    },
    /// The pattern of an arm or a parameter.
    Pattern {
        of: ExprId,
    },
    /// The pattern of an exception handler.
    Handler,
    /// The two sides of an or-pattern bind a variable at one type.
    Alternative {
        first: IdentId,
    },
    Annotation {
        ty: TypeExprId,
    },
    /// The value of a `let`, which must suit its pattern and any recursive uses.
    Binding {
        pat: PatId,
    },
    /// The body of a function or of `lazy`.
    Body {
        of: ExprId,
    },
    /// The default of an optional parameter.
    Default {
        pat: PatId,
    },
    LoopBound {
        of: ExprId,
    },
    /// The array or string, the position or the new element of `a.(i) <- v`.
    Indexing {
        of: ExprId,
    },
    /// The operator of `let*` or `and*`.
    BindingOperator {
        of: ExprId,
    },
    /// A bound of a constrained scheme, at a use of its name.
    Instance,
}
