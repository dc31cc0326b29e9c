//! Partial types: each constraint as `Resolve` takes it, the two passes, and the plausibility of each check.

use super::board::{Board, MAX_ROWS, table};
use super::why::why;
use crate::ml::declaration::bracketed;
use crate::{Row, Step, Table};
use tacit_hir::Node;
use tacit_types::partial::{Inconsistency, PartialRecord, PartialRule, PartialStep, Pass, Role, Use, Verdict};
use tacit_types::ty::Scheme;
use tacit_types::{Constraint, Event, Reason};

pub(super) fn replay(board: &mut Board<'_>, record: &PartialRecord) {
    let events = board.typing.log.iter().flat_map(|log| &log.events);
    let mut schemes = events.filter(|event| matches!(event, Event::Generalise { .. }));
    let mut writer = Writer { pass: Pass::Only, bounds: Vec::new(), pairs: Vec::new() };
    for (index, step) in record.steps.iter().enumerate() {
        let after = match record.steps.get(index + 1) {
            Some(PartialStep::Bounds(bounds)) => Some(&bounds[..]),
            _ => None,
        };
        match step {
            PartialStep::Bounds(_) => {}
            PartialStep::Plausibility { node, known, needed, verdict } => {
                writer.plausibility(board, *node, [known, needed], *verdict);
            }
            PartialStep::Generalise => {
                if let Some(Event::Generalise { binder, scheme, .. }) = schemes.next() {
                    board.step(writer.phase(), |board| generalise(board, *binder, scheme));
                }
            }
            // Pass 1 keeps only the types of variables, so its best types are of no interest.
            PartialStep::Rule { rule: PartialRule::Best | PartialRule::Join | PartialRule::Merge, .. }
                if writer.pass == Pass::First => {}
            _ => {
                if let PartialStep::Pass(pass) = step {
                    (writer.pass, writer.bounds) = (*pass, Vec::new());
                    board.forget_letters();
                }
                board.step(writer.phase(), |board| {
                    let step = writer.word(board, step);
                    Step { table: after.and_then(|bounds| writer.bounds_table(board, bounds)), ..step }
                });
            }
        }
    }
    board.omit(record.omitted);
}

struct Writer {
    pass: Pass,
    bounds: Vec<Row>,
    pairs: Vec<Row>,
}

fn step(rule: &str, formula: String, note: impl Into<String>) -> Step {
    Step { rule: rule.into(), formula, note: note.into(), ..Step::default() }
}

impl Writer {
    fn phase(&self) -> &'static str {
        match self.pass {
            Pass::Only => "Type and Resolve",
            Pass::First => "Pass 1",
            Pass::Second => "Pass 2",
        }
    }

    fn word(&self, board: &mut Board<'_>, recorded: &PartialStep) -> Step {
        let (node, step) = match recorded {
            PartialStep::Pass(pass) => return step("Start", String::new(), introduction(*pass)),
            PartialStep::Flow { constraint, lower, upper } => (constraint.node, flow(board, *constraint, lower, upper)),
            PartialStep::Rule { rule, node, lower, upper } => (*node, apply(board, *rule, lower, upper)),
            PartialStep::Occurrence { expr, ty } => {
                let formula = format!("{} : {}", board.quote(*expr).trim_matches('`'), board.print(ty));
                ((*expr).into(), step("Use", formula, "This use gets a type of its own, so it commits no other use."))
            }
            PartialStep::Inconsistent { node, why } => (*node, self.inconsistent(board, *node, *why)),
            PartialStep::Assume { binder, ty, uses } => {
                let formula = format!("{} : {}", bracketed(&board.item.item[*binder]), board.print(ty));
                ((*binder).into(), step("Assume", formula, format!("From pass 1: {}.", causes(board, uses))))
            }
            _ => return Step::default(),
        };
        Step { range: board.range(node), ..step }
    }

    fn inconsistent(&self, board: &Board<'_>, node: Node, why: Inconsistency) -> Step {
        let why = match why {
            Inconsistency::Different => "No type satisfies this together with the bounds",
            Inconsistency::Circular => "Only an infinite type satisfies this together with the bounds",
        };
        match self.pass {
            Pass::First => step("Mask", String::new(), format!("{why}. Pass 1 undoes it and goes on.")),
            _ => step("Check", String::new(), format!("{why}. It is undone, and {} needs a check.", board.quote(node))),
        }
    }

    fn bounds_table(&mut self, board: &mut Board<'_>, bounds: &[[Scheme; 2]]) -> Option<Table> {
        let row = |sides: &[Scheme; 2]| {
            let cells = sides.iter().map(|side| board.print(side)).collect();
            Row { changed: self.bounds.iter().all(|old| old.cells != cells), cells }
        };
        self.bounds = bounds[bounds.len().saturating_sub(MAX_ROWS)..].iter().map(row).collect();
        table("Bounds", ["Lower bound", "Variable"], self.bounds.clone(), bounds.len())
    }

    fn plausibility(&mut self, board: &mut Board<'_>, node: Node, types: [&Scheme; 2], verdict: Verdict) {
        let mut write = |board: &mut Board<'_>| {
            let [known, needed] = types.map(|ty| board.print(ty));
            let (rule, note) = match verdict {
                Verdict::Plausible => ("Plausible", format!("Its best type is {known}, so it may well be {needed}.")),
                Verdict::Quantified => ("Quantified", "It depends on the arguments, so each use is tested.".into()),
                Verdict::Implausible => ("Implausible", format!("No check can show that this {known} is {needed}.")),
            };
            let formula = format!("{needed} <: {known} ?");
            self.pairs.iter_mut().for_each(|row| row.changed = false);
            self.pairs.push(Row { cells: vec![formula.clone(), rule.to_lowercase()], changed: true });
            let rows = self.pairs[self.pairs.len().saturating_sub(MAX_ROWS)..].to_vec();
            let table = table("Plausibility set", ["Pair", "Verdict"], rows, self.pairs.len());
            Step { phase: "Plausibility".into(), range: board.range(node), table, ..step(rule, formula, note) }
        };
        if verdict == Verdict::Implausible && !board.has_failed() {
            let step = write(board);
            board.fail(step);
        } else {
            board.step("Plausibility", write);
        }
    }
}

fn introduction(pass: Pass) -> &'static str {
    match pass {
        Pass::Only => "Wherever a value goes, its type must be below the type that is needed. Every type is below any.",
        Pass::First => {
            "The constraints have no solution without checks. Pass 1 finds the variables that hold mixed values."
        }
        Pass::Second => "Pass 2 starts again with what pass 1 found, and places a check at each inconsistency.",
    }
}

fn flow(board: &mut Board<'_>, constraint: Constraint, lower: &Scheme, upper: &Scheme) -> Step {
    let [lower, upper] = [lower, upper].map(|ty| board.print(ty));
    let quoted = board.quote(constraint.node);
    let note = match constraint.reason {
        Reason::Element { .. } => format!("{quoted} has type {lower}, and the elements' type {upper} must cover it."),
        Reason::Branch { .. } => format!("{quoted} has type {lower}, and the result {upper} must cover every branch."),
        Reason::Instance => format!("The scheme of {quoted} carries this bound."),
        Reason::Free => format!("{quoted} is a check that is written out. Pass 1 reads it as a use."),
        _ => why(board, constraint, &lower, &upper),
    };
    step("Constraint", format!("{lower} <: {upper}"), note)
}

fn apply(board: &mut Board<'_>, rule: PartialRule, lower: &Scheme, upper: &Scheme) -> Step {
    let [lower, upper] = [lower, upper].map(|ty| board.print(ty));
    let (name, formula, note) = match rule {
        PartialRule::Simplify => {
            ("Simplify", format!("{lower} <: {upper}"), "One constructor is on both sides, so the parts are compared.")
        }
        PartialRule::Eliminate => (
            "Eliminate",
            format!("{lower} <: {upper}"),
            "Only such a type is below it, so the variable takes its shape.",
        ),
        PartialRule::Best => ("Best type", format!("{upper} := {lower}"), "Nothing else can flow into the variable."),
        PartialRule::Join => ("Join", format!("{upper} := {lower}"), "No smaller type covers all its lower bounds."),
        PartialRule::Merge => ("Merge", format!("{lower} := {upper}"), "Two variables say no more here than one."),
    };
    step(name, formula, note)
}

fn generalise(board: &mut Board<'_>, binder: tacit_hir::IdentId, scheme: &Scheme) -> Step {
    let is_polymorphic = scheme.is_polymorphic();
    let printed = if is_polymorphic { board.print_quantified(scheme) } else { board.print(scheme) };
    let note = match scheme.bounds().next() {
        Some(_) => "The scheme keeps its constraints, and each use gets a copy of them.",
        None if is_polymorphic => "No constraint is left on its variables, so each use may choose anew.",
        None => "There is nothing to generalise.",
    };
    let formula = format!("{} : {printed}", bracketed(&board.item.item[binder]));
    Step { range: board.range(binder), ..step("Generalise", formula, note) }
}

fn causes(board: &Board<'_>, uses: &[Use]) -> String {
    let cause = |Use { node, ty, role }: &Use| {
        let (quoted, ty) = (board.quote(*node), board.snapshot.print_general(ty, &board.item.prefix));
        if *role == Role::Gives { format!("{quoted} gives {ty}") } else { format!("{quoted} is used as {ty}") }
    };
    uses.iter().map(cause).collect::<Vec<_>>().join(", and ")
}
