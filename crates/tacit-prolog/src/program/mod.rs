//! A file's clauses, gathered into predicates.

mod groups;
mod sections;

pub(crate) use groups::Group;

use crate::builtin::Builtin;
use crate::clause::{Call, Clause, Hazard, Role};
use crate::problem::Problem;
use crate::syntax::Document;
use crate::term::Functor;
use crate::types::{Universe, declaration};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use std::ops::Deref;
use std::sync::Arc;
use tacit_syntax::{TextRange, TextSize};

/// A clause and its place in the file.
pub struct Placed {
    /// What its ranges count from.
    pub start: TextSize,
    clause: Arc<Clause>,
    pub predicate: Option<PredicateId>,
    /// It is the `type.` or the `end.` of a declaration.
    pub is_keyword: bool,
}

impl Deref for Placed {
    type Target = Clause;
    fn deref(&self) -> &Clause {
        &self.clause
    }
}

impl Placed {
    pub fn range_in_file(&self) -> TextRange {
        self.range + self.start
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PredicateId(pub(crate) usize);

/// A query counts as a predicate with one clause, which nothing can call.
pub struct Predicate {
    pub name: SmolStr,
    pub functor: Functor,
    /// Its name in its first clause, or else where it is first declared.
    pub name_range: TextRange,
    /// As indices of the program's clauses.
    pub clauses: Vec<usize>,
    pub is_query: bool,
    pub is_type: bool,
    pub is_dynamic: bool,
    /// It may succeed in ways that its clauses here do not show.
    pub is_open: bool,
    pub(crate) group: usize,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Defined(PredicateId),
    Builtin(&'static Builtin),
    Unknown,
}

pub struct Program {
    clauses: Vec<Placed>,
    predicates: Vec<Predicate>,
    index: FxHashMap<Functor, PredicateId>,
    /// Callees come before their callers.
    pub(crate) groups: Vec<Group>,
    pub universe: Universe,
    hazards: Vec<Hazard>,
    /// The names of clauses with syntax errors, whose arities are in doubt.
    broken_names: FxHashSet<u64>,
    pub(crate) problems: Vec<Problem>,
}

impl Program {
    pub(crate) fn new(document: &Document) -> Program {
        let mut clauses = Vec::with_capacity(document.items().len());
        for item in document.items() {
            let place = |clause: &Arc<Clause>| Placed {
                start: item.start,
                clause: clause.clone(),
                predicate: None,
                is_keyword: false,
            };
            clauses.extend(item.chunk.clauses.iter().map(place));
        }
        let mut problems = Vec::new();
        let declaring = sections::declaring_clauses(&mut clauses, &mut problems);
        let declarations: Vec<&Placed> = declaring.iter().map(|&index| &clauses[index]).collect();
        let universe = declaration::declare(&declarations, &mut problems);
        let declared: Vec<_> = declarations.iter().map(|placed| (placed.fingerprint, placed.is_broken)).collect();
        let mut program = Program {
            clauses,
            predicates: Vec::new(),
            index: FxHashMap::default(),
            groups: Vec::new(),
            universe,
            hazards: Vec::new(),
            broken_names: FxHashSet::default(),
            problems,
        };
        program.gather_clauses();
        program.gather_mentions();
        for predicate in declaring.into_iter().filter_map(|index| program.clauses[index].predicate) {
            program.predicates[predicate.0].is_type = true;
        }
        let setting = crate::fingerprint(&(declared, program.has(Hazard::Mutation), program.has(Hazard::Expansion)));
        groups::form(&mut program, setting);
        program
    }

    fn gather_clauses(&mut self) {
        let mut conditions = 0usize;
        for index in 0..self.clauses.len() {
            let Placed { start, clause, is_keyword, .. } = &self.clauses[index];
            let (start, clause) = (*start, clause.clone());
            let head = &clause.head;
            let id = match clause.role {
                Role::Rule if !is_keyword => Some(self.intern(head.functor, &head.name, head.name_range + start)),
                Role::Query => Some(self.add(head.functor, &head.name, clause.range + start)),
                _ => None,
            };
            for &hazard in &clause.hazards {
                conditions =
                    (conditions + usize::from(hazard == Hazard::If)).saturating_sub((hazard == Hazard::EndIf).into());
                if !self.has(hazard) {
                    self.hazards.push(hazard);
                }
            }
            if clause.is_broken {
                let first = clause.terms.all().iter().filter(|term| term.name_range.start() == clause.range.start());
                self.broken_names.extend(first.map(|term| Functor::new(&term.name, 0).name));
            }
            if let Some(id) = id {
                let predicate = &mut self.predicates[id.0];
                predicate.clauses.push(index);
                predicate.is_query = clause.role == Role::Query;
                predicate.is_open |= clause.is_broken || conditions > 0;
                self.clauses[index].predicate = Some(id);
            }
        }
    }

    fn gather_mentions(&mut self) {
        for index in 0..self.clauses.len() {
            let (start, clause) = (self.clauses[index].start, self.clauses[index].clause.clone());
            for mention in clause.mentions.iter().filter(|mention| mention.opens) {
                let id = self.intern(mention.functor, &mention.name, mention.name_range + start);
                self.predicates[id.0].is_open = true;
                self.predicates[id.0].is_dynamic |= mention.is_dynamic;
            }
        }
        let is_expanded = self.has(Hazard::Expansion);
        for predicate in self.predicates.iter_mut().filter(|predicate| !predicate.is_query) {
            predicate.is_open |= is_expanded || self.broken_names.contains(&predicate.functor.name);
        }
    }

    fn intern(&mut self, functor: Functor, name: &SmolStr, name_range: TextRange) -> PredicateId {
        self.find(functor).unwrap_or_else(|| {
            let id = self.add(functor, name, name_range);
            self.index.insert(functor, id);
            id
        })
    }

    fn add(&mut self, functor: Functor, name: &SmolStr, name_range: TextRange) -> PredicateId {
        self.predicates.push(Predicate {
            name: name.clone(),
            functor,
            name_range,
            clauses: Vec::new(),
            is_query: false,
            is_type: false,
            is_dynamic: false,
            is_open: false,
            group: 0,
        });
        PredicateId(self.predicates.len() - 1)
    }

    pub fn clauses(&self) -> &[Placed] {
        &self.clauses
    }

    /// The clauses that overlap or touch the range.
    pub fn clauses_in(&self, range: TextRange) -> &[Placed] {
        let first = self.clauses.partition_point(|placed| placed.range_in_file().end() < range.start());
        &self.clauses[first..self.clauses.partition_point(|placed| placed.range_in_file().start() <= range.end())]
    }

    pub fn clauses_of(&self, id: PredicateId) -> impl Iterator<Item = &Placed> {
        self.predicate(id).clauses.iter().map(|&index| &self.clauses[index])
    }

    pub fn predicate(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0]
    }

    /// Those with clauses come first, in the order of the file. Queries are among them.
    pub fn predicates(&self) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        self.predicates.iter().enumerate().map(|(index, predicate)| (PredicateId(index), predicate))
    }

    pub fn find(&self, functor: Functor) -> Option<PredicateId> {
        self.index.get(&functor).copied()
    }

    /// The file's own predicates come first, so that it may define `<` as the paper does.
    pub fn resolve(&self, functor: Functor) -> Callee {
        match self.find(functor) {
            Some(id) => Callee::Defined(id),
            None => Builtin::find(functor).map_or(Callee::Unknown, Callee::Builtin),
        }
    }

    /// As `resolve`, but what may not be as it seems is unknown.
    pub(crate) fn trusted(&self, functor: Functor) -> Callee {
        match self.resolve(functor) {
            Callee::Defined(id) if self.predicate(id).is_open => Callee::Unknown,
            Callee::Builtin(builtin) if builtin.is_library && self.has(Hazard::LoadsFile) => Callee::Unknown,
            Callee::Builtin(_) if self.broken_names.contains(&functor.name) => Callee::Unknown,
            callee => callee,
        }
    }

    /// Whether the call is one, and not data that is given to a predicate of the file with a meta-call's name.
    pub fn is_called(&self, call: &Call) -> bool {
        call.within.is_none_or(|outer| self.find(outer).is_none())
    }

    /// Whether a predicate that the file does not define is sure to be missing.
    pub(crate) fn would_miss(&self, functor: Functor) -> bool {
        let unseen = [Hazard::LoadsFile, Hazard::LoadsUnknownLibrary, Hazard::Expansion];
        !unseen.into_iter().any(|hazard| self.has(hazard)) && !self.broken_names.contains(&functor.name)
    }

    pub(crate) fn has(&self, hazard: Hazard) -> bool {
        self.hazards.contains(&hazard)
    }
}
