//! Variables, predicates and constructors. In an argument, those that fit the callee's type come first.

use super::PrologSnapshot;
use super::signature_help::open_call;
use super::wording::applied;
use crate::{Completion, SymbolKind, TextEdit, TextRange, TextSize};
use rustc_hash::FxHashSet;
use tacit_prolog::syntax::{Kind, quoted};
use tacit_prolog::{Builtin, Functor, PredicateId, Types};

const MOST: usize = 300;

#[derive(Clone, Copy)]
enum Candidate {
    Variable(Types),
    Constructor(Functor),
    Predicate(PredicateId),
    Builtin(&'static Builtin),
    Keyword,
}

pub(super) fn completions(file: &PrologSnapshot, offset: TextSize) -> Vec<Completion> {
    let Some(word) = word_at(file, offset) else { return Vec::new() };
    let typed = file.source(TextRange::new(word.start(), offset));
    let expected = open_call(file, offset).map(|call| call.expected(file));
    let universe = &file.program().universe;
    let rank = |candidate| match (candidate, expected) {
        (Candidate::Variable(types), Some(expected)) if types.meets(expected) => 0,
        (Candidate::Constructor(functor), Some(expected)) if universe.of_functor(functor).meets(expected) => 1,
        (Candidate::Variable(_), Some(_)) => 2,
        (Candidate::Constructor(_), Some(_)) => 3,
        (Candidate::Predicate(_), _) => 4,
        (Candidate::Builtin(builtin), _) if !builtin.description.is_empty() => 5,
        (Candidate::Builtin(_), _) => 6,
        _ => 7,
    };
    let mut found = candidates(file, word, |name| name.starts_with(typed));
    found.sort_by_cached_key(|&(name, arity, candidate)| (rank(candidate), name, arity));
    found.into_iter().take(MOST).map(|(name, _, candidate)| completion(file, word, name, candidate)).collect()
}

/// The name that the cursor is in or after, or an empty range where one may start. None in comments and quotations.
fn word_at(file: &PrologSnapshot, offset: TextSize) -> Option<TextRange> {
    if !file.text.is_char_boundary(offset.into()) {
        return None;
    }
    let Some((token, start)) = offset.checked_sub(1.into()).and_then(|before| file.token_at(before)) else {
        return Some(TextRange::empty(offset));
    };
    match token.kind() {
        Kind::Comment | Kind::String | Kind::BackQuoted | Kind::Unclosed | Kind::QuasiQuotation | Kind::Number => None,
        _ if token.text().starts_with('\'') => None,
        _ if token.text().starts_with(|c: char| c.is_alphabetic() || c == '_') => Some(token.text_range() + start),
        _ => Some(TextRange::empty(offset)),
    }
}

/// The word that is being typed does not propose itself.
fn candidates(file: &PrologSnapshot, word: TextRange, matches: impl Fn(&str) -> bool) -> Vec<(&str, u32, Candidate)> {
    let (program, mut found) = (file.program(), Vec::new());
    // A clause that lacks its full stop ends before the blanks that follow it.
    let open = program.clauses_in(TextRange::up_to(word.end())).last();
    if let Some(clause) = open.filter(|clause| clause.is_broken || clause.range_in_file().end() > word.start()) {
        let types = file.analysis.inspect(clause, None).map(|found| found.variables).unwrap_or_default();
        for (index, variable) in clause.variables().iter().enumerate() {
            if variable.name != "_"
                && matches(&variable.name)
                && variable.occurrences.iter().any(|&at| at + clause.start != word)
            {
                found.push((&*variable.name, 0, Candidate::Variable(types.get(index).copied().unwrap_or(Types::ANY))));
            }
        }
    }
    let is_word = |name: &str| matches(name) && name.starts_with(char::is_alphabetic);
    for (id, predicate) in program.predicates().filter(|(_, predicate)| is_word(&predicate.name)) {
        if predicate.name_range != word || predicate.clauses.len() > 1 {
            found.push((&predicate.name, predicate.functor.arity, Candidate::Predicate(id)));
        }
    }
    let builtins = Builtin::all().filter(|builtin| is_word(builtin.name) && program.find(builtin.functor).is_none());
    found.extend(builtins.map(|builtin| (builtin.name, builtin.functor.arity, Candidate::Builtin(builtin))));
    let mut seen = FxHashSet::default();
    for clause in program.clauses().iter().filter(|clause| !clause.is_keyword) {
        for (functor, name, range) in clause.functors().filter(|&(_, name, _)| is_word(name)) {
            let is_data = || {
                range != clause.head.name_range && clause.calls().take(100).all(|(_, call)| call.name_range != range)
            };
            if !seen.contains(&functor) && range + clause.start != word && is_data() {
                seen.insert(functor);
                found.push((name, functor.arity, Candidate::Constructor(functor)));
            }
        }
    }
    if file.indent_at(word.start()) == Some("") {
        found
            .extend(["type", "end"].into_iter().filter(|word| matches(word)).map(|word| (word, 0, Candidate::Keyword)));
    }
    found
}

fn completion(file: &PrologSnapshot, range: TextRange, name: &str, candidate: Candidate) -> Completion {
    let universe = &file.program().universe;
    let (kind, detail, doc) = match candidate {
        Candidate::Variable(types) => (SymbolKind::Variable, Some(universe.show(types)), None),
        Candidate::Constructor(functor) => {
            let term = applied(name, &vec!["_"; functor.arity.min(10) as usize]);
            (SymbolKind::Constructor, Some(format!("{term} : {}", universe.show(universe.of_functor(functor)))), None)
        }
        Candidate::Predicate(id) => {
            let kind = if file.program().predicate(id).is_type { SymbolKind::Type } else { SymbolKind::Function };
            (kind, Some(file.predicate_type(id)), file.documentation(id))
        }
        Candidate::Builtin(builtin) => {
            let detail = applied(name, &file.shown(builtin.functor, builtin.signature(universe)));
            (SymbolKind::Function, Some(detail), builtin.documentation())
        }
        Candidate::Keyword => (SymbolKind::Keyword, None, Some("Types are declared between type. and end.".into())),
    };
    let label = if kind == SymbolKind::Variable { name.to_owned() } else { quoted(name) };
    Completion { edit: TextEdit { range, text: label.clone() }, label, kind, detail, doc }
}
