//! The phases of coercion inference, with the rules named as in Traytel, Berghofer and Nipkow's paper.

use super::board::Board;
use super::coerce_graph::Drawing;
use super::{plain, why};
use crate::ml::declaration::bracketed;
use crate::ml::elaborate::text_edits;
use crate::{Step, TextEdit, apply_edits};
use rustc_hash::FxHashSet;
use tacit_hir::Node;
use tacit_types::ty::{Printer, Scheme, VarId};
use tacit_types::{CoerceRule, CoerceStep, Event, Log, Solved};

const MAX_LISTED: usize = 8;
const MAX_TERM_LEN: usize = 2_000;

pub(super) fn replay(board: &mut Board<'_>, log: &Log, steps: &[CoerceStep]) {
    let mut replay = Replay::default();
    let mut steps = steps.iter().peekable();
    let mut catch_up = |board: &mut Board<'_>, replay: &mut Replay| {
        while let Some(step) = steps.next_if(|step| step.after_flows <= replay.flows).filter(|_| !board.has_failed()) {
            replay.solver_step(board, step);
        }
    };
    catch_up(board, &mut replay);
    if !log.events.iter().any(|event| matches!(event, Event::Flow(_))) {
        return plain::replay(board);
    }
    for event in &log.events {
        if matches!(event, Event::Flow(_) | Event::Generalise { .. }) {
            catch_up(board, &mut replay);
        }
        match event {
            _ if board.has_failed() => return,
            Event::Flow(flow) => {
                replay.flows += 1;
                replay.constraint(board, flow, "Subtype", "<:");
            }
            // The other equations only pass types down to where they are first shown.
            Event::Equation(solved)
                if solved.failed || solved.bound.iter().any(|&var| replay.shown.contains(&VarId::Local(var))) =>
            {
                replay.constraint(board, solved, "Unify", "=");
            }
            Event::Generalise { binder, scheme, .. } => board.step("Generalisation", |board| {
                let ty = if scheme.is_polymorphic() { board.print_quantified(scheme) } else { board.print(scheme) };
                let formula = format!("{} : {ty}", bracketed(&board.item.item[*binder]));
                let note = "The name gets one type, with no subtype constraints left in it.".into();
                Step { rule: "Generalise".into(), formula, note, range: board.range(*binder), ..Step::default() }
            }),
            _ => {}
        }
    }
    catch_up(board, &mut replay);
    if !board.has_failed() {
        insertions(board);
    }
}

#[derive(Default)]
struct Replay {
    flows: usize,
    shown: FxHashSet<VarId>,
    drawing: Drawing,
}

fn pair(board: &mut Board<'_>, [left, right]: &[Scheme; 2], relation: &str) -> String {
    format!("{} {relation} {}", board.print(left), board.print(right))
}

fn list(board: &mut Board<'_>, pairs: &[[Scheme; 2]], relation: &str) -> String {
    let differs = |[left, right]: &&[Scheme; 2]| left != right;
    let mut rest = pairs.iter().filter(differs);
    let mut listed: Vec<String> = rest.by_ref().take(MAX_LISTED).map(|each| pair(board, each, relation)).collect();
    listed.extend(rest.next().map(|_| "...".into()));
    listed.join(",  ")
}

fn put(board: &mut Board<'_>, phase: &str, failed: bool, write: impl FnOnce(&mut Board<'_>) -> Step) {
    if failed {
        let step = Step { phase: phase.into(), ..write(board) };
        board.fail(step);
    } else {
        board.step(phase, write);
    }
}

impl Replay {
    fn constraint(&mut self, board: &mut Board<'_>, solved: &Solved, rule: &str, relation: &str) {
        let Some(shown) = &solved.shown else { return };
        self.shown.extend(shown.found.vars().chain(shown.expected.vars()));
        put(board, "Constraints", solved.failed, |board| {
            let (found, expected) = (board.print(&shown.found), board.print(&shown.expected));
            let (note, range) =
                (why::why(board, solved.constraint, &found, &expected), board.range(solved.constraint.node));
            Step {
                rule: rule.into(),
                formula: format!("{found} {relation} {expected}"),
                note,
                range,
                ..Step::default()
            }
        });
    }

    fn solver_step(&mut self, board: &mut Board<'_>, step: &CoerceStep) {
        let (phase, rule, note) = words(step.rule, step.failed);
        self.shown.extend(step.gives.iter().flatten().flat_map(Scheme::vars));
        put(board, phase, step.failed, |board| {
            let formula = formula(board, step);
            let (graph, table) = self.drawing.draw(board, step);
            let range = board.range(step.node.unwrap_or(Node::Item));
            Step { rule: rule.into(), formula, note: note.into(), range, graph, table, ..Step::default() }
        });
    }
}

fn formula(board: &mut Board<'_>, step: &CoerceStep) -> String {
    match (step.rule, &step.before, &step.after) {
        // These types are of another run, whose variables are not the board's.
        (CoerceRule::PlainFails, Some([found, expected]), _) => {
            let mut printer = Printer::default().inside(&board.item.prefix);
            format!("{} ≠ {}", printer.print(found), printer.print(expected))
        }
        (CoerceRule::WeakUnification, ..) => "int ≈ float".into(),
        (CoerceRule::Operator | CoerceRule::Wait | CoerceRule::Graph, ..) => list(board, &step.gives, "<:"),
        (CoerceRule::Unify, Some(before), _) => pair(board, before, "="),
        (CoerceRule::Decompose, Some(before), _) if !step.failed => {
            format!("{}  gives  {}", pair(board, before, "<:"), list(board, &step.gives, "<:"))
        }
        (CoerceRule::ExpandLeft | CoerceRule::ExpandRight, Some(before), Some(after)) => {
            let side = usize::from(step.rule == CoerceRule::ExpandRight);
            format!(
                "{}  gives  {}",
                pair(board, before, "<:"),
                pair(board, &[before[side].clone(), after[side].clone()], ":=")
            )
        }
        (_, Some(before), _) => pair(board, before, "<:"),
        _ => list(board, &step.assigned, ":="),
    }
}

/// The phase, the rule's name, and what it does.
fn words(rule: CoerceRule, failed: bool) -> (&'static str, &'static str, &'static str) {
    const SIMPLIFY: &str = "Simplification";
    const GRAPH: &str = "Constraint graph";
    match (rule, failed) {
        (CoerceRule::PlainFails, _) => {
            ("Plain inference", "Clash", "Plain inference fails here, so coercions are looked for.")
        }
        (CoerceRule::WeakUnification, _) => (
            "Weak unification",
            "Weak unification",
            "First the types are unified as if base types that coercions connect were one. If that fails, no coercion can help.",
        ),
        (CoerceRule::Operator, _) => {
            ("Constraints", "Operator", "This operator works on one type, between int and float.")
        }
        (CoerceRule::Decompose, false) => {
            (SIMPLIFY, "Decompose", "Both sides have one shape, so their parts are compared, each by its variance.")
        }
        (CoerceRule::Decompose, true) => (SIMPLIFY, "Decompose", "A coercion never changes a type's shape."),
        (CoerceRule::Unify, false) => {
            (SIMPLIFY, "Unify", "Nothing is coerced to or from such a type, so the two sides are equal.")
        }
        (CoerceRule::Unify, true) => {
            (SIMPLIFY, "Unify", "Nothing is coerced to or from such a type, and the two sides differ.")
        }
        (CoerceRule::ExpandLeft, _) => {
            (SIMPLIFY, "Expand-L", "A subtype has the shape of its supertype, with parts of its own.")
        }
        (CoerceRule::ExpandRight, _) => {
            (SIMPLIFY, "Expand-R", "A supertype has the shape of its subtype, with parts of its own.")
        }
        (CoerceRule::Eliminate, false) => {
            (SIMPLIFY, "Eliminate", "This holds between the two base types, so it is dropped.")
        }
        (CoerceRule::Eliminate, true) => {
            (SIMPLIFY, "Eliminate", "No coercion leads from the first type to the second.")
        }
        (CoerceRule::Wait, _) => {
            (SIMPLIFY, "Wait", "These touch a variable from outside this `let`, so they are solved later.")
        }
        (CoerceRule::Graph, _) => {
            (GRAPH, "Atomic constraints", "Each constraint that is left is an arrow, from a subtype to its supertype.")
        }
        (CoerceRule::CycleElim, _) => {
            (GRAPH, "Cycle-Elim", "Variables on a cycle are subtypes of each other, so they are one.")
        }
        (CoerceRule::AssignSup, false) => {
            (GRAPH, "Assign-Sup", "The variable becomes the smallest type above all the base types below it.")
        }
        (CoerceRule::AssignSup, true) => {
            (GRAPH, "Fail-Sup", "No type is above all that is below this variable, and below all that is above it.")
        }
        (CoerceRule::AssignInf, false) => (
            GRAPH,
            "Assign-Inf",
            "With no base type below it, the variable becomes the largest type below all those above it.",
        ),
        (CoerceRule::AssignInf, true) => {
            (GRAPH, "Fail-Inf", "No type is below all the base types above this variable.")
        }
        (CoerceRule::UnifyWcc, _) => {
            (GRAPH, "Unify-WCC", "Connected variables with no base type near them become one.")
        }
    }
}

fn insertions(board: &mut Board<'_>) {
    let (item, typing) = (board.item, board.typing);
    for insertion in &typing.insertions {
        board.step("Insertion", |board| {
            let formula = pair(board, &[insertion.from, insertion.to].map(|ty| typing.store.snapshot(ty)), "<:");
            let note =
                format!("The two sides differ, so `{}` goes around {}.", insertion.label, board.quote(insertion.expr));
            Step { rule: "Coerce".into(), formula, note, range: board.range(insertion.expr), ..Step::default() }
        });
    }
    board.step("Insertion", |board| {
        let range = item.range(Node::Item);
        let inside = text_edits(board.snapshot.analysis.elaborate([item]))
            .into_iter()
            .filter(|edit| range.contains_range(edit.range));
        let edits: Vec<TextEdit> = inside.map(|edit| TextEdit { range: edit.range - range.start(), ..edit }).collect();
        let mut term = apply_edits(&board.snapshot.text[range], &edits);
        if term.len() > MAX_TERM_LEN {
            term.replace_range(term.floor_char_boundary(MAX_TERM_LEN).., "...");
        }
        let note = "With its coercions, the definition is plain OCaml.".into();
        Step { rule: "Result".into(), formula: term, note, range: Some(range), ..Step::default() }
    });
}
