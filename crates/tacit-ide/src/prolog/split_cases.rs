//! Splits a clause on a variable of its head: one copy for each constructor of the variable's type.

use super::PrologSnapshot;
use super::target::{Target, TargetKind};
use crate::{TextEdit, TextRange, TextSize, apply_edits};
use tacit_prolog::{Functor, Placed, Role};

/// A type with more constructors is not split.
const MOST_CASES: usize = 30;

pub(super) fn rewrite(file: &PrologSnapshot, offset: TextSize) -> Option<(String, Vec<TextEdit>)> {
    let Target { clause, range, kind: TargetKind::Variable(index) } = file.target(offset)? else { return None };
    let is_declaration = file.program().predicate(clause.predicate?).is_type;
    if clause.role != Role::Rule || is_declaration || !(clause.head_range + clause.start).contains_range(range) {
        return None;
    }
    let types = file.analysis.inspect(clause, None)?.variables[index];
    let [name] = file.program().universe.names(types).collect::<Vec<_>>()[..] else { return None };
    let (variable, whole) = (&clause.variables()[index], clause.range_in_file());
    let cases = cases(file, clause, name).filter(|cases| cases.len() <= MOST_CASES)?;
    let copies = cases.into_iter().map(|case| {
        let edit = |&range: &TextRange| TextEdit { range: range - clause.range.start(), text: case.clone() };
        apply_edits(file.source(whole), &variable.occurrences.iter().map(edit).collect::<Vec<_>>())
    });
    let between = format!("{}{}", file.line_end(), file.indent_at(whole.start()).unwrap_or_default());
    let edit = TextEdit { range: whole, text: copies.collect::<Vec<_>>().join(&between) };
    Some((format!("Split {} into the cases of {name}", variable.name), vec![edit]))
}

/// A term for each constructor, with variables that the clause does not have.
fn cases(file: &PrologSnapshot, clause: &Placed, name: &str) -> Option<Vec<String>> {
    let fresh = |stem: &str| {
        let mut names = (0..).map(|count| if count == 0 { stem.to_owned() } else { format!("{stem}{count}") });
        names.find(|name| clause.variables().iter().all(|taken| taken.name != *name)).unwrap_or_default()
    };
    let program = file.program();
    let Some(declared) = program.find(Functor::new(name, 1)).filter(|&id| program.predicate(id).is_type) else {
        return (name == "list").then(|| vec!["[]".into(), format!("[{}|{}]", fresh("Head"), fresh("Tail"))]);
    };
    let case = |rule: &Placed| {
        let range = *rule.argument_ranges(&rule.head).first()?;
        let renamed = rule.variables().iter().enumerate().flat_map(|(index, variable)| {
            let text = if variable.name == "_" { fresh(&format!("Part{}", index + 1)) } else { fresh(&variable.name) };
            let inside = variable.occurrences.iter().filter(move |&&at| range.contains_range(at));
            inside.map(move |&at| TextEdit { range: at - range.start(), text: text.clone() })
        });
        let term = apply_edits(file.source(range + rule.start), &renamed.collect::<Vec<_>>());
        let stands_alone = !term.contains(|c: char| "+-*/\\^<>=~:?@#&$;".contains(c));
        Some(if stands_alone { term } else { format!("({term})") })
    };
    program.clauses_of(declared).map(case).collect()
}
