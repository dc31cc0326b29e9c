//! A variable's type when its clause succeeds, and a predicate's types in general and at one call.

use super::PrologSnapshot;
use super::target::{Place, Target, TargetKind};
use super::wording::{applied, indicator};
use crate::{Block, Hover, TextRange, TextSize};
use tacit_prolog::syntax::Kind;
use tacit_prolog::{Callee, Functor, GoalId, Placed, Role, Types, excerpt};

pub(super) fn hover(file: &PrologSnapshot, offset: TextSize) -> Option<Hover> {
    let token = file.token_at(offset).map(|(token, _)| token.kind());
    let is_literal = token.is_some_and(|kind| {
        kind.is_name()
            || matches!(kind, Kind::Number | Kind::Sign | Kind::String | Kind::BackQuoted | Kind::OpenBracket)
    });
    match file.target(offset).filter(|target| target.range.contains(offset) || !token.is_some_and(Kind::is_trivia)) {
        Some(target @ Target { kind: TargetKind::Variable(index), range, .. }) => {
            Some(Hover { range, blocks: variable(file, &target, index) })
        }
        Some(Target { kind: TargetKind::Predicate { functor, name, place }, range, clause }) => {
            Some(Hover { range, blocks: predicate(file, clause, functor, name, place) })
        }
        None if is_literal => term(file, offset),
        None => None,
    }
}

fn variable(file: &PrologSnapshot, target: &Target<'_>, index: usize) -> Vec<Block> {
    let Target { clause, range, .. } = *target;
    let name = excerpt(file.source(range));
    let at =
        |goal| file.analysis.inspect(clause, goal).map(|found| file.program().universe.show(found.variables[index]));
    let whole = at(None);
    let subject = if clause.role == Role::Rule { "clause" } else { "query" };
    let mut blocks = vec![
        Block::Code(format!("{name} : {}", whole.as_deref().unwrap_or("none"))),
        Block::Text(match &whole {
            _ if clause.is_broken => {
                format!("This {subject} has a syntax error, so nothing is known of its variables.")
            }
            Some(_) => format!("When this {subject} succeeds."),
            None => format!("This {subject} never succeeds."),
        }),
    ];
    // In a branch, under negation or before the goal that fails, the goal at hand tells more.
    let holds = |&(goal, _): &(GoalId, _)| (clause.goal_range(goal) + clause.start).contains_range(range);
    if let Some((goal, _)) = clause.calls().filter(holds).min_by_key(|&(goal, _)| clause.goal_range(goal).len())
        && (whole.is_none() || !clause.conjuncts().contains(&goal))
        && let Some(here) = at(Some(goal)).filter(|here| here != "any" && Some(here) != whole.as_ref())
    {
        let goal = excerpt(file.source(clause.goal_range(goal) + clause.start));
        blocks.extend([Block::Code(format!("{name} : {here}")), Block::Text(format!("When {goal} succeeds."))]);
    }
    blocks
}

fn predicate(file: &PrologSnapshot, clause: &Placed, functor: Functor, name: &str, place: Place) -> Vec<Block> {
    let program = file.program();
    let (general, note, description) = match program.resolve(functor) {
        Callee::Defined(id) => {
            let (predicate, general) = (program.predicate(id), file.analysis.signature(id));
            let note = match general {
                None => "It never succeeds.",
                Some(_) if predicate.is_dynamic => "It is dynamic, so it may gain any clause.",
                Some(_) if predicate.is_open => "Its clauses here do not tell all that it does.",
                Some(_) if predicate.is_type => "It declares a type.",
                Some(_) => "Whenever it succeeds.",
            };
            (general, note, file.documentation(id))
        }
        Callee::Builtin(builtin) => (builtin.signature(&program.universe), "Built in.", builtin.documentation()),
        Callee::Unknown => {
            return vec![Block::Code(indicator(name, functor)), Block::Text("It is not defined in this file.".into())];
        }
    };
    let code = |types: Option<Vec<Types>>| Block::Code(applied(name, &file.shown(functor, types)));
    let may_succeed = general.is_some();
    let mut blocks = vec![code(general), Block::Text(note.into())];
    let here = match place {
        Place::Call(goal) => Some((Some(goal), "At this call.", "This call never succeeds.")),
        Place::Head => Some((None, "By this clause.", "This clause never succeeds.")),
        Place::Mention => None,
    };
    if let Some((goal, found, empty)) = here.filter(|_| may_succeed && !clause.is_broken) {
        match file.analysis.inspect(clause, goal).map(|found| code(Some(found.arguments))) {
            Some(_) if functor.arity == 0 => {}
            Some(types) if goal.is_none() && types == blocks[0] => {}
            Some(types) => blocks.extend([types, Block::Text(found.into())]),
            None => blocks.push(Block::Text(empty.into())),
        }
    }
    blocks.extend(description.map(Block::Text));
    blocks
}

fn term(file: &PrologSnapshot, offset: TextSize) -> Option<Hover> {
    let clause = file.clause_at(offset).filter(|clause| !clause.is_keyword && !clause.is_broken)?;
    let (range, types) = file.analysis.term_at(clause, offset)?;
    // The operators that hold a clause together are no data.
    let is_inside = |outer: TextRange| outer + clause.start != range && (outer + clause.start).contains_range(range);
    if !is_inside(clause.head_range) && !clause.calls().any(|(goal, _)| is_inside(clause.goal_range(goal))) {
        return None;
    }
    let code = format!("{} : {}", excerpt(file.source(range)), file.program().universe.show(types));
    Some(Hover { range, blocks: vec![Block::Code(code)] })
}
