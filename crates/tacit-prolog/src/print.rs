//! Writes patterns as Prolog.

use crate::infer::pattern::{Pattern, split_term};
use crate::problem::excerpt;
use crate::program::Program;
use crate::syntax::quoted;
use crate::term::{Cell, Functor, Shape};
use crate::types::{Types, Universe};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

/// The name of each functor of a program.
pub(crate) struct Names(FxHashMap<u64, SmolStr>);

impl Names {
    pub fn new(program: &Program) -> Names {
        let mut names = FxHashMap::default();
        for term in program.clauses().iter().flat_map(|clause| clause.terms.all()) {
            if let Cell::Functor(functor) = term.cell {
                names.entry(functor.name).or_insert_with(|| term.name.clone());
            }
        }
        Names(names)
    }

    pub fn of(&self, functor: Functor) -> String {
        let name = excerpt(self.0.get(&functor.name).map_or("[]", |name| name));
        match functor.shape {
            Shape::Atom | Shape::Compound => quoted(&name),
            Shape::String => format!("{name:?}"),
            _ => name.into(),
        }
    }
}

pub(crate) struct Printer<'a> {
    names: &'a Names,
    pattern: &'a Pattern,
    variables: Vec<String>,
}

impl<'a> Printer<'a> {
    /// A variable that is given no name gets a letter that is free.
    pub fn new(names: &'a Names, pattern: &'a Pattern, given: Vec<Option<String>>) -> Self {
        let letter = |index: usize| {
            format!("{}{}", char::from(b'A' + (index % 26) as u8), (index / 26).to_string().trim_start_matches('0'))
        };
        let mut letters = (0..).map(letter).filter(|letter| given.iter().flatten().all(|name| name != letter));
        let name = |index: usize| given.get(index).cloned().flatten().or_else(|| letters.next()).unwrap_or_default();
        Printer { names, pattern, variables: (0..pattern.types.len()).map(name).collect() }
    }

    /// The pattern as the arguments of a predicate. A query has no name.
    pub fn atom(&self, name: &str) -> String {
        let arguments = self.arguments(&self.pattern.cells);
        match name {
            "" => "the query".into(),
            _ if arguments.is_empty() => quoted(name),
            _ => format!("{}({arguments})", quoted(name)),
        }
    }

    pub fn substitution(&self, types: &[Types], universe: &Universe, with_any: bool) -> String {
        let shown = self.variables.iter().zip(types).map(|(name, &types)| (name, universe.show_briefly(types)));
        let shown = shown.filter(|(_, types)| with_any || types != "any");
        shown.map(|(name, types)| format!("{name}: {types}")).collect::<Vec<_>>().join(", ")
    }

    pub fn arguments(&self, mut cells: &[Cell]) -> String {
        let mut arguments = Vec::new();
        while !cells.is_empty() {
            let term;
            (term, cells) = split_term(cells);
            arguments.push(self.term(term));
        }
        arguments.join(", ")
    }

    fn term(&self, term: &[Cell]) -> String {
        let functor = match term[0] {
            Cell::Variable(variable) => return self.variables[variable as usize].clone(),
            Cell::Functor(functor) => functor,
        };
        let name = self.names.of(functor);
        match functor.shape {
            Shape::Pair => {
                let (first, tail) = split_term(&term[1..]);
                let (first, rest) = (self.term(first), self.term(tail));
                match tail[0] {
                    Cell::Functor(Functor::NIL) => format!("[{first}]"),
                    Cell::Functor(Functor::PAIR) => format!("[{first}, {}", &rest[1..]),
                    _ => format!("[{first}|{rest}]"),
                }
            }
            Shape::Compound if matches!(&*name, "-" | "+" | "*" | "/" | "=" | ":") && functor.arity == 2 => {
                let (left, right) = split_term(&term[1..]);
                let operand = |term: &[Cell]| match term[0] {
                    Cell::Functor(inner) if inner.arity == 2 && inner != Functor::PAIR => {
                        format!("({})", self.term(term))
                    }
                    _ => self.term(term),
                };
                format!("{} {name} {}", operand(left), operand(right))
            }
            Shape::Compound => format!("{name}({})", self.arguments(&term[1..])),
            _ => name,
        }
    }
}
