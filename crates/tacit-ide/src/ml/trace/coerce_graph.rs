//! The constraint graph of the `coerce` level, as it stands after a step.

use super::board::{self, Board, MAX_ROWS};
use crate::{Graph, GraphNode, Row, Table};
use rustc_hash::FxHashMap;
use tacit_types::CoerceStep;
use tacit_types::ty::Scheme;

#[derive(Default)]
pub(super) struct Drawing {
    /// The variable that each was joined to, which stays its node once both have a type.
    joined: FxHashMap<String, String>,
    solution: Vec<[String; 2]>,
}

fn is_variable(ty: &Scheme) -> bool {
    ty.head().is_none()
}

impl Drawing {
    pub(super) fn draw(&mut self, board: &mut Board<'_>, step: &CoerceStep) -> (Option<Graph>, Option<Table>) {
        let assigned: Vec<[String; 2]> =
            step.assigned.iter().map(|pair| pair.each_ref().map(|ty| board.print(ty))).collect();
        let known = self.solution.len();
        for (pair, [var, value]) in step.assigned.iter().zip(&assigned).filter(|(_, [var, value])| var != value) {
            if is_variable(&pair[1]) {
                self.joined.insert(var.clone(), value.clone());
            }
            if self.solution.iter().all(|[other, _]| other != var) {
                self.solution.push([var.clone(), value.clone()]);
            }
        }
        let Some(edges) = &step.graph else { return (None, None) };
        let (mut graph, mut keys) = (Graph::default(), Vec::new());
        for ends in edges {
            let [lower, upper] = ends.each_ref().map(|(named, now)| {
                let (name, value) = (board.print(named), board.print(now));
                let key =
                    if is_variable(now) { value.clone() } else { self.joined.get(&name).unwrap_or(&name).clone() };
                let at = keys.iter().position(|other| *other == key).unwrap_or(keys.len());
                if at == keys.len() {
                    let label = if key == value { value } else { format!("{key} := {value}") };
                    graph.nodes.push(GraphNode { label, is_variable: is_variable(named), changed: false });
                    keys.push(key);
                }
                graph.nodes[at].changed |= assigned.iter().any(|[var, _]| *var == name);
                at
            });
            if lower != upper && !graph.edges.contains(&(lower, upper)) {
                graph.edges.push((lower, upper));
            }
        }
        let rows = self.solution.iter().enumerate().skip(self.solution.len().saturating_sub(MAX_ROWS));
        let rows: Vec<Row> = rows.map(|(at, cells)| Row { cells: cells.to_vec(), changed: at >= known }).collect();
        let table =
            (!rows.is_empty()).then(|| board::table("Solution", ["variable", "type"], rows, self.solution.len()));
        (Some(graph), table.flatten())
    }
}
