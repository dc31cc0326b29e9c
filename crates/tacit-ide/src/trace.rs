//! The record of one inference, worded for display and the same for every level.

use crate::Level;
use tacit_syntax::TextRange;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceTarget<'a> {
    /// The last definition of `f`, `M.f`, `app` or `app/3`.
    Name(&'a str),
    /// The definition around this offset.
    Offset(tacit_syntax::TextSize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub name: String,
    pub level: Level,
    /// The part of the document to show beside the steps.
    pub range: TextRange,
    pub steps: Vec<Step>,
    /// How many steps were cut from a long trace.
    pub omitted: usize,
    /// The inferred type, or why there is none.
    pub outcome: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// Such as "Constraints", "Simplification" or "Round 2".
    pub phase: String,
    /// Such as "Unify", "Expand-L" or "Generalise".
    pub rule: String,
    /// Such as `'a -> 'b = int -> int`.
    pub formula: String,
    /// One sentence on why.
    pub note: String,
    /// The source that gave this step.
    pub range: Option<TextRange>,
    pub failed: bool,
    /// The state after the step: the substitution, the bounds, or the fixpoint's table.
    pub table: Option<Table>,
    pub graph: Option<Graph>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub cells: Vec<String>,
    pub changed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub nodes: Vec<GraphNode>,
    /// From subtype to supertype, as indices of `nodes`.
    pub edges: Vec<(usize, usize)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GraphNode {
    pub label: String,
    pub is_variable: bool,
    pub changed: bool,
}
