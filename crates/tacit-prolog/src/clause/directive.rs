//! What a clause declares about the rest of its file: operators, flags, dynamic predicates and code that we do not see.

use super::terms::{TermId, Terms};
use super::{Call, Clause, Hazard, Mention, Role};
use crate::builtin::is_known_library;
use crate::syntax::dialect::{Effect, Operator, Quotes};
use crate::syntax::library_operators::exported_by;
use crate::term::{Functor, Shape};

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Names,
    Opens,
    Dynamic,
}

struct Notes<'a> {
    terms: &'a Terms,
    /// The clause is run while its file is read.
    runs_now: bool,
    mentions: Vec<Mention>,
    effects: Vec<Effect>,
    hazards: Vec<Hazard>,
}

pub(super) fn note(clause: &mut Clause, is_for_another_module: bool) {
    let (terms, head) = (&clause.terms, &clause.head);
    let runs_now = matches!(clause.role, Role::Directive | Role::Query);
    let mut notes = Notes { terms, runs_now, mentions: Vec::new(), effects: Vec::new(), hazards: Vec::new() };
    for (_, call) in clause.calls() {
        notes.call(call);
    }
    if matches!((&*head.name, head.functor.arity), ("term_expansion" | "goal_expansion", 2 | 4)) {
        notes.hazards.push(Hazard::Expansion);
        notes.effects.push(Effect::UnseenOperators);
    }
    if runs_now && terms.all().iter().any(|term| term.range == clause.body_range() && term.name == "[|]") {
        notes.unseen(Hazard::LoadsFile);
    }
    if is_for_another_module && clause.role == Role::Rule {
        let (functor, name, name_range) = (head.functor, head.name.clone(), head.name_range);
        notes.mentions.push(Mention { functor, name, name_range, opens: true, is_dynamic: false });
    }
    (clause.mentions, clause.effects, clause.hazards) = (notes.mentions, notes.effects, notes.hazards);
}

impl Notes<'_> {
    fn call(&mut self, call: &Call) {
        match (&*call.name, &call.arguments[..]) {
            ("op", &[priority, fixity, names]) => self.operators(priority, fixity, names),
            ("dynamic" | "thread_local", &[named, ..]) => self.predicates(named, Use::Dynamic),
            ("multifile" | "meta_predicate" | "coinductive" | "chr_constraint" | "abolish", &[named]) => {
                self.predicates(named, Use::Opens);
            }
            // Such as `html_meta`, which libraries expand to `meta_predicate`.
            (name, &[named]) if self.runs_now && name.ends_with("_meta") => self.predicates(named, Use::Opens),
            ("discontiguous" | "table" | "public" | "listing" | "module_transparent", &[named]) => {
                self.predicates(named, Use::Names);
            }
            ("module", &[_, exported, ..]) if self.runs_now => self.predicates(exported, Use::Names),
            ("assert" | "asserta" | "assertz" | "retract" | "retractall", &[clause, ..]) => {
                self.head(self.terms.binary(clause, &[":-"]).map_or(clause, |(head, _)| head), Use::Opens);
            }
            ("clause", &[head, _]) => self.head(head, Use::Names),
            ("use_module" | "ensure_loaded" | "consult" | "reexport" | "autoload" | "include", &[files])
            | ("load_files", &[files, ..]) => self.loads(files),
            ("use_module" | "reexport" | "autoload", &[file, imported]) => {
                if self.terms.list(imported).is_none() {
                    self.loads(file);
                }
                self.imports(file, imported);
            }
            ("set_prolog_flag", &[flag, value]) if self.runs_now => self.flag(flag, value),
            ("setarg" | "nb_setarg" | "nb_linkarg", [_, _, _]) => self.hazards.push(Hazard::Mutation),
            ("arithmetic_function" | "expects_dialect", [_]) => self.unseen(Hazard::Expansion),
            ("if", [_]) if self.runs_now => self.unseen(Hazard::If),
            ("endif", []) if self.runs_now => self.hazards.push(Hazard::EndIf),
            _ => {}
        }
    }

    fn unseen(&mut self, hazard: Hazard) {
        self.hazards.push(hazard);
        self.effects.push(Effect::UnseenOperators);
    }

    fn operators(&mut self, priority: TermId, fixity: TermId, names: TermId) {
        let terms = self.terms;
        let operator = terms.integer(priority).and_then(|priority| Operator::new(priority, &terms[fixity].name));
        for name in terms.list(names).filter(|names| !names.is_empty()).unwrap_or_else(|| vec![names]) {
            let name = terms.unqualified(name);
            let is_plain = self.runs_now && terms.shape(name) == Some(Shape::Atom) && terms[name].name != "{}";
            self.effects.push(match operator.filter(|_| is_plain) {
                Some(operator) => Effect::Operator(terms[name].name.clone(), operator),
                None => Effect::UnseenOperators,
            });
        }
    }

    fn flag(&mut self, flag: TermId, value: TermId) {
        self.effects.push(match (&*self.terms[flag].name, &*self.terms[value].name) {
            ("double_quotes", "codes") => Effect::DoubleQuotes(Quotes::Codes),
            ("double_quotes", "chars") => Effect::DoubleQuotes(Quotes::Chars),
            ("double_quotes", "atom") => Effect::DoubleQuotes(Quotes::Atom),
            ("double_quotes", "string") => Effect::DoubleQuotes(Quotes::String),
            ("allow_variable_name_as_functor" | "allow_dot_in_atom" | "var_prefix", _) => Effect::UnseenOperators,
            _ => return,
        });
    }

    /// The last part of the path in `library(...)`.
    fn library(&self, file: TermId) -> Option<smol_str::SmolStr> {
        let ("library", &[path]) = self.terms.callable(file)? else { return None };
        let last = self.terms.binary(path, &["/"]).map_or(path, |(_, last)| last);
        self.terms[last].name.rsplit('/').next().map(Into::into)
    }

    fn loads(&mut self, files: TermId) {
        for file in self.terms.list(files).unwrap_or_else(|| vec![files]) {
            let library = self.library(file);
            self.effects.extend(library.iter().flat_map(|library| exported_by(library)));
            match library {
                Some(library) if is_known_library(&library) => {}
                Some(_) => self.unseen(Hazard::LoadsUnknownLibrary),
                None => self.unseen(Hazard::LoadsFile),
            }
        }
    }

    fn imports(&mut self, file: TermId, imported: TermId) {
        let library = self.library(file);
        let is_known = library.as_deref().is_some_and(is_known_library);
        for item in self.terms.list(imported).unwrap_or_default() {
            if let Some(("op", _)) = self.terms.callable(item) {
                self.effects.extend(library.iter().flat_map(|library| exported_by(library)));
            }
            match self.terms.binary(item, &["as"]) {
                Some((original, name)) => self.indicator(original, Some(name), Use::Opens),
                None => self.predicates(item, if is_known { Use::Names } else { Use::Opens }),
            }
        }
    }

    /// Indicators such as `seen/1` and heads such as `path(_, _, min)`, in lists and conjunctions.
    fn predicates(&mut self, named: TermId, how: Use) {
        let terms = self.terms;
        let mut pending = vec![(named, how)];
        while let Some((item, how)) = pending.pop() {
            let item = terms.unqualified(item);
            match (&*terms[item].name, terms.arguments(item)) {
                ("," | "[|]", &[first, rest]) => pending.extend([(rest, how), (first, how)]),
                ("as", &[first, _]) => pending.push((first, if how == Use::Names { Use::Opens } else { how })),
                ("/" | "//", [_, _]) => self.indicator(item, None, how),
                ("op", &[priority, fixity, names]) => self.operators(priority, fixity, names),
                // The modes of a table or of a meta-predicate change its answers.
                (_, [_, ..]) => self.head(item, Use::Opens),
                _ if how != Use::Names => self.head(item, how),
                _ => {}
            }
        }
    }

    fn indicator(&mut self, indicator: TermId, renamed: Option<TermId>, how: Use) {
        let Some((name, arity)) = self.terms.binary(indicator, &["/", "//"]) else { return };
        let implied = if self.terms[indicator].name == "//" { 2 } else { 0 };
        if let Some(arity) = self.terms.integer::<u8>(arity) {
            self.mention(self.terms.unqualified(renamed.unwrap_or(name)), u32::from(arity) + implied, how);
        }
    }

    fn head(&mut self, head: TermId, how: Use) {
        let head = self.terms.unqualified(head);
        self.mention(head, self.terms.arguments(head).len() as u32, how);
    }

    fn mention(&mut self, name: TermId, arity: u32, how: Use) {
        if let Some((text, _)) = self.terms.callable(name) {
            let (functor, name_range) = (Functor::new(text, arity), self.terms[name].name_range);
            let (opens, is_dynamic) = (how != Use::Names, how == Use::Dynamic);
            self.mentions.push(Mention { functor, name: text.into(), name_range, opens, is_dynamic });
        }
    }
}
