//! Renames a variable or a predicate, unless the new name would mean something that is there already.

use super::target::{Target, TargetKind, predicate_names};
use super::wording::indicator;
use super::{PrologSnapshot, navigation};
use crate::{TextEdit, TextRange, TextSize, apply_edits};
use std::sync::atomic::AtomicBool;
use tacit_prolog::syntax::{Kind, is_variable_name, quoted};
use tacit_prolog::{Callee, Functor};

pub(super) fn renamable(file: &PrologSnapshot, offset: TextSize) -> Result<Target<'_>, String> {
    let target = file.target(offset).ok_or("Only a variable or a predicate can be renamed.")?;
    match target.kind {
        TargetKind::Predicate { functor, name, .. } if file.program().find(functor).is_none() => {
            Err(format!("{} is not defined in this file.", indicator(name, functor)))
        }
        _ => Ok(target),
    }
}

pub(super) fn rename(file: &PrologSnapshot, offset: TextSize, name: &str) -> Result<Vec<TextEdit>, String> {
    let target = renamable(file, offset)?;
    let references = navigation::references(file, &target);
    let text = match target.kind {
        TargetKind::Variable(index) => variable(&target, index, name, references.len())?,
        TargetKind::Predicate { functor, .. } => predicate(file, functor, name)?,
    };
    let edits: Vec<TextEdit> =
        references.iter().map(|found| TextEdit { range: found.range, text: text.clone() }).collect();
    let is_functor = |edit: &TextEdit| {
        file.token_at(edit.range.start())
            .is_some_and(|(token, _)| matches!(token.kind(), Kind::Functor | Kind::Variable))
    };
    if !edits.iter().all(is_functor) && breaks_syntax(file, &edits) {
        return Err(format!(
            "With the name {text}, a clause would no longer read: one of the two names is an operator."
        ));
    }
    Ok(edits)
}

fn variable(target: &Target<'_>, index: usize, name: &str, occurrences: usize) -> Result<String, String> {
    let mut others = target.clause.variables().iter().enumerate().filter(|&(other, _)| other != index);
    match name {
        _ if !is_variable_name(name) => {
            Err("A variable's name starts with a capital letter or _, and has no spaces or symbols.".into())
        }
        "_" if occurrences > 1 => Err("Each _ is a variable of its own, so the occurrences would come apart.".into()),
        _ if name != "_" && others.any(|(_, other)| other.name == name) => {
            Err(format!("This clause already has a variable {name}."))
        }
        _ => Ok(name.into()),
    }
}

fn predicate(file: &PrologSnapshot, old: Functor, name: &str) -> Result<String, String> {
    let bare = name.strip_prefix('\'').and_then(|name| name.strip_suffix('\'')).unwrap_or(name);
    if quoted(bare) != name && (bare == name || bare.contains(['\'', '\\'])) {
        return Err(
            "A predicate's name starts with a small letter and has no spaces, unless it is in single quotes.".into()
        );
    }
    let (program, new) = (file.program(), Functor::new(bare, old.arity));
    let is_new = |name: Target<'_>| name.functor() == Some(new);
    let conflict = match program.resolve(new) {
        _ if new == old => return Ok(name.into()),
        Callee::Defined(_) => "is already defined",
        Callee::Builtin(_) => "is built in",
        Callee::Unknown if program.clauses().iter().flat_map(predicate_names).any(is_new) => {
            "is already called in this file"
        }
        Callee::Unknown => return Ok(name.into()),
    };
    Err(format!("{} {conflict}.", indicator(bare, new)))
}

fn breaks_syntax(file: &PrologSnapshot, edits: &[TextEdit]) -> bool {
    let (before, text) = (&file.analysis.document, apply_edits(&file.text, edits));
    let changed = edits.iter().map(|edit| edit.range).reduce(TextRange::cover).unwrap_or_default();
    let new_len = changed.len() + TextSize::of(&text) - TextSize::of(&*file.text);
    let after = before.update(&text, changed, new_len, &AtomicBool::new(false));
    after.is_none_or(|after| after.problem_count() > before.problem_count())
}
