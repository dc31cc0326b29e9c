//! Terms with typed variables: the paper's `Σ(A)` (section 3.1).

use crate::term::Cell;
use crate::types::{Types, Universe};

/// A row of terms and a type substitution. It stands for the ground instances that the substitution allows, and serves
/// as the arguments of a call or of an answer, or as the values of a clause's variables.
///
/// Variables are numbered as they first appear, so patterns that differ only by a renaming are equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    pub width: u32,
    /// Each functor is followed by its arguments.
    pub cells: Vec<Cell>,
    /// By variable.
    pub types: Vec<Types>,
}

/// Splits the first term off.
pub(crate) fn split_term(cells: &[Cell]) -> (&[Cell], &[Cell]) {
    let (mut missing, mut len) = (1, 0);
    while missing > 0 {
        missing = missing - 1 + cells[len].arity();
        len += 1;
    }
    cells.split_at(len)
}

impl Pattern {
    /// Distinct variables of any type.
    pub fn general(width: u32) -> Pattern {
        Pattern { width, cells: (0..width).map(Cell::Variable).collect(), types: vec![Types::ANY; width as usize] }
    }

    pub fn is_general(&self) -> bool {
        self.types.len() == self.cells.len() && self.types.iter().all(|&types| types == Types::ANY)
    }

    pub fn terms(&self) -> impl Iterator<Item = &[Cell]> {
        let mut rest = &self.cells[..];
        (0..self.width).map(move |_| {
            let term;
            (term, rest) = split_term(rest);
            term
        })
    }

    /// The type set of each of its terms.
    pub(crate) fn term_types(&self, universe: &Universe) -> impl Iterator<Item = Types> {
        self.terms().map(|term| self.types_of(term, universe))
    }

    pub(crate) fn types_of(&self, term: &[Cell], universe: &Universe) -> Types {
        match term[0] {
            Cell::Variable(variable) => self.types[variable as usize],
            Cell::Functor(functor) => match universe.constructor(functor) {
                Some(constructor) => constructor.types(|index| {
                    let argument = (0..index).fold(&term[1..], |rest, _| split_term(rest).1);
                    self.types_of(argument, universe)
                }),
                None => universe.plain(functor.shape),
            },
        }
    }

    pub(crate) fn with_whole_types(mut self, universe: &Universe) -> Pattern {
        for types in self.types.iter_mut().filter(|types| **types != Types::ANY) {
            *types = universe.whole_types(*types);
        }
        self
    }

    /// The most specific common generalisation (the appendix), with the union of the types where the two differ.
    pub fn generalise(&self, other: &Pattern, universe: &Universe) -> Pattern {
        /// So many differences are remembered, to be given one variable if they occur again.
        const REMEMBERED: usize = 64;
        let mut common = Pattern { width: self.width, cells: Vec::with_capacity(self.cells.len()), types: Vec::new() };
        let mut differences: Vec<(&[Cell], &[Cell])> = Vec::new();
        let (mut left, mut right) = (&self.cells[..], &other.cells[..]);
        while let (Some(&one), Some(&another)) = (left.first(), right.first()) {
            if one == another && matches!(one, Cell::Functor(_)) {
                common.cells.push(one);
                (left, right) = (&left[1..], &right[1..]);
                continue;
            }
            let (one, another);
            ((one, left), (another, right)) = (split_term(left), split_term(right));
            let variable = differences.iter().position(|&earlier| earlier == (one, another)).unwrap_or_else(|| {
                if differences.len() < REMEMBERED {
                    differences.push((one, another));
                }
                common.types.push(self.types_of(one, universe) | other.types_of(another, universe));
                common.types.len() - 1
            });
            common.cells.push(Cell::Variable(variable as u32));
        }
        common
    }
}

/// The type set of each term, over all of these patterns.
pub(crate) fn column_types(patterns: &[Pattern], width: usize, universe: &Universe) -> Vec<Types> {
    let mut columns = vec![Types::NONE; width];
    for pattern in patterns {
        columns.iter_mut().zip(pattern.term_types(universe)).for_each(|(column, types)| *column = *column | types);
    }
    columns
}
