//! Writes what a query's answer says of its variables as goals, as section 4.2 of the paper adds `list(B)`.

use super::PrologSnapshot;
use super::wording::applied;
use crate::{TextEdit, TextRange};
use tacit_prolog::{Functor, Placed, Role, Types};

pub(super) fn rewrite(file: &PrologSnapshot, query: &Placed) -> Option<(String, Vec<TextEdit>)> {
    let types = file.analysis.signature(query.predicate.filter(|_| query.role == Role::Query)?)?;
    let squeezed = |text: &str| text.replace(|c: char| c.is_whitespace() || c == '(' || c == ')', "");
    let written: Vec<String> =
        query.conjuncts().iter().map(|&goal| squeezed(file.source(query.goal_range(goal) + query.start))).collect();
    let conditions = types
        .iter()
        .enumerate()
        .filter_map(|(index, &types)| condition(file, &query.variable_at(&query.head, index)?.name, types));
    let conditions: Vec<String> = conditions.filter(|condition| !written.contains(&squeezed(condition))).collect();
    if conditions.is_empty() {
        return None;
    }
    let (body, goals) = (query.body_range() + query.start, conditions.join(", "));
    let insert = |offset, text| TextEdit { range: TextRange::empty(offset), text };
    let edits = match query.is_disjunction() {
        true => vec![insert(body.start(), "(".into()), insert(body.end(), format!("), {goals}"))],
        false => vec![insert(body.end(), format!(", {goals}"))],
    };
    Some((format!("Add the type conditions {}", tacit_prolog::excerpt(&goals)), edits))
}

/// None if no goal tests for these types.
fn condition(file: &PrologSnapshot, variable: &str, types: Types) -> Option<String> {
    let program = file.program();
    let mut names: Vec<&str> = program.universe.names(types).collect();
    let own = |name| program.find(Functor::new(name, 1)).map(|id| program.predicate(id));
    if names.contains(&"integer") && names.contains(&"float") && own("number").is_none() {
        names.retain(|name| !matches!(*name, "integer" | "float"));
        names.push("number");
    }
    let tests = names.into_iter().map(|name| match (name, own(name)) {
        ("other", _) => None,
        ("list", Some(own)) if !own.is_type => Some(applied("is_list", &[variable])),
        (_, Some(own)) if !own.is_type => None,
        _ => Some(applied(name, &[variable])),
    });
    match &tests.collect::<Option<Vec<String>>>()?[..] {
        [test] => Some(test.clone()),
        tests => Some(format!("({})", tests.join(" ; "))),
    }
}
