//! `tacit trace --format json`. Users script against these fields, so they only ever grow.

use crate::json;
use crate::source::Source;
use serde_json::{Value, json};
use tacit_ide::{Graph, Table, Trace};

pub fn render(source: &Source, trace: &Trace) -> String {
    let locator = source.locator();
    let steps = trace.steps.iter().map(|step| {
        json!({
            "phase": step.phase,
            "rule": step.rule,
            "formula": step.formula,
            "note": step.note,
            "range": step.range.map(|range| json::range(&locator, range)),
            "failed": step.failed,
            "table": step.table.as_ref().map(table),
            "graph": step.graph.as_ref().map(graph),
        })
    });
    json::line(&json!({
        "file": source.name,
        "name": trace.name,
        "level": trace.level.name(),
        "range": json::range(&locator, trace.range),
        "steps": steps.collect::<Value>(),
        "omitted": trace.omitted,
        "outcome": trace.outcome,
    }))
}

fn table(table: &Table) -> Value {
    let rows: Value = table.rows.iter().map(|row| json!({"cells": row.cells, "changed": row.changed})).collect();
    json!({"title": table.title, "columns": table.columns, "rows": rows})
}

fn graph(graph: &Graph) -> Value {
    let nodes = graph.nodes.iter();
    let nodes = nodes.map(|node| json!({"label": node.label, "variable": node.is_variable, "changed": node.changed}));
    json!({"nodes": nodes.collect::<Value>(), "edges": graph.edges})
}
