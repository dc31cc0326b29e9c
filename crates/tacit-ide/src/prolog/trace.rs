//! Words the rounds of the fixpoint, with the table after each clause.

use super::wording::indicator;
use super::{PrologSnapshot, symbols};
use crate::{Level, Row, Step, Table, TextRange, Trace, TraceTarget};
use tacit_prolog::{Derivation, Event, EventKind, Predicate, PredicateId, TableRow, excerpt};

pub(super) fn trace(file: &PrologSnapshot, target: TraceTarget<'_>) -> Result<Trace, String> {
    let id = find(file, target)?;
    let (predicate, derivations) = (file.program().predicate(id), file.analysis.derivations(id));
    let steps: Vec<Step> =
        derivations.iter().flat_map(|derivation| steps(file, derivation, derivations.len() > 1)).collect();
    let own = symbols::runs(file).filter(|&(other, ..)| other == id).map(|(_, _, range)| range);
    let range = steps.iter().filter_map(|step| step.range).chain(own).fold(predicate.name_range, TextRange::cover);
    let (name, outcome) = match predicate.is_query {
        true => (excerpt(file.source(predicate.name_range)).into(), file.answer_line(id)),
        false if predicate.is_open => {
            let outcome = format!("{}, since it may have clauses that are not seen here", file.predicate_type(id));
            (indicator(&predicate.name, predicate.functor), outcome)
        }
        false => (indicator(&predicate.name, predicate.functor), file.predicate_type(id)),
    };
    let omitted = derivations.iter().map(|derivation| derivation.omitted).sum();
    Ok(Trace { name, level: Level::Prolog, range, steps, omitted, outcome })
}

fn find(file: &PrologSnapshot, target: TraceTarget<'_>) -> Result<PredicateId, String> {
    match target {
        TraceTarget::Offset(offset) => file
            .clause_at(offset)
            .and_then(|clause| clause.predicate)
            .ok_or("Put the cursor in a clause or a query.".into()),
        TraceTarget::Name(wanted) => {
            let is_named = |Predicate { name, functor, .. }: &Predicate| {
                let as_grammar_rule = functor.arity.checked_sub(2).map(|arity| format!("{name}//{arity}"));
                let spellings = [name.to_string(), format!("{name}/{}", functor.arity), indicator(name, *functor)];
                spellings.iter().chain(&as_grammar_rule).any(|spelling| spelling == wanted)
            };
            let last = file.shown_predicates().filter(|(_, predicate)| is_named(predicate)).last();
            last.map(|(id, _)| id).ok_or_else(|| format!("This file defines no predicate {}.", excerpt(wanted)))
        }
    }
}

fn steps(file: &PrologSnapshot, derivation: &Derivation, is_among_others: bool) -> Vec<Step> {
    let Derivation { atom, goal, events, .. } = derivation;
    let phase = |round: &str| if is_among_others { format!("{round} for {atom}") } else { round.to_owned() };
    let Some(last) = events.last() else { return Vec::new() };
    let nothing = |row: &TableRow| TableRow { head: row.head.clone(), substitutions: Vec::new() };
    let start = Step {
        phase: phase("Start"),
        rule: if goal.is_some() { "Call" } else { "General form" }.into(),
        formula: atom.clone(),
        note: match goal {
            Some(_) => "This call gets a table of its own. It starts empty: no clause is known to succeed.",
            None => "The table starts empty: no clause is known to succeed.",
        }
        .into(),
        range: *goal,
        table: Some(table("Round 0", &events[0].table.iter().map(nothing).collect::<Vec<_>>(), None)),
        ..Step::default()
    };
    let rounds = events.iter().map(|event| {
        let title = format!("Round {}", event.round);
        let changed = (event.kind == EventKind::Grew).then_some(event.row);
        let mut step =
            Step { phase: phase(&title), table: Some(table(&title, &event.table, changed)), ..describe(file, event) };
        step.failed &= goal.is_none() && event.round == last.round;
        step
    });
    let end = Step {
        phase: phase("Fixpoint"),
        rule: "Fixpoint".into(),
        formula: atom.clone(),
        note: "Another round would add nothing, so the table covers every success.".into(),
        range: *goal,
        table: Some(table("Fixpoint", &last.table, None)),
        ..Step::default()
    };
    [start].into_iter().chain(rounds).chain((derivation.omitted == 0).then_some(end)).collect()
}

fn describe(file: &PrologSnapshot, event: &Event) -> Step {
    let row = &event.table[event.row];
    let answers = || match row.substitutions.join("; ") {
        all if all.is_empty() => row.head.clone(),
        all => format!("{} with {all}", row.head),
    };
    let (rule, formula, note) = match &event.kind {
        EventKind::Grew => ("Cover", answers(), "With the answers so far, the body can succeed with these types."),
        EventKind::Unchanged => ("No change", answers(), "The table already covers all that this clause gives."),
        EventKind::HeadDoesNotMatch => ("Skip", row.head.clone(), "This head does not unify with the call."),
        EventKind::GivesUp => ("Give up", row.head.clone(), "This clause fails, throws or halts on purpose."),
        EventKind::Closure(atom) => (
            "Closure",
            atom.clone(),
            "A recursive call is no instance of the atom that is being solved, so the table is now made for this one.",
        ),
        EventKind::StopsAt(goal) => {
            let (formula, note) = (
                excerpt(file.source(*goal)).into(),
                "No answer so far fits this goal, so the clause adds nothing.".into(),
            );
            return Step {
                rule: "Goal".into(),
                formula,
                note,
                range: Some(*goal),
                failed: row.substitutions.is_empty(),
                ..Step::default()
            };
        }
    };
    Step { rule: rule.into(), formula, note: note.into(), range: Some(event.clause), ..Step::default() }
}

fn substitutions(row: &TableRow) -> Vec<&str> {
    match &row.substitutions[..] {
        [] => vec!["none"],
        all => all.iter().map(|one| if one.is_empty() { "succeeds" } else { one }).collect(),
    }
}

fn table(title: &str, rows: &[TableRow], changed: Option<usize>) -> Table {
    let rows = rows.iter().enumerate().flat_map(|(index, row)| {
        substitutions(row).into_iter().enumerate().map(move |(line, types)| Row {
            cells: vec![if line == 0 { row.head.clone() } else { String::new() }, types.into()],
            changed: changed == Some(index),
        })
    });
    Table { title: title.into(), columns: vec!["Head".into(), "Type substitutions".into()], rows: rows.collect() }
}
