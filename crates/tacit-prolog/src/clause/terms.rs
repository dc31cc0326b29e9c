//! The terms of one clause, in an arena, so that no list is too long to drop or to hash.

use super::Variable;
use crate::term::{Cell, Functor, Shape};
use smol_str::SmolStr;
use std::ops::Index;
use tacit_syntax::{TextRange, TextSize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TermId(u32);

#[derive(Debug, PartialEq)]
pub(crate) struct Term {
    pub cell: Cell,
    pub name: SmolStr,
    pub range: TextRange,
    pub name_range: TextRange,
    first_argument: u32,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Terms {
    nodes: Vec<Term>,
    arguments: Vec<TermId>,
    pub variables: Vec<Variable>,
}

impl Index<TermId> for Terms {
    type Output = Term;
    fn index(&self, id: TermId) -> &Term {
        &self.nodes[id.0 as usize]
    }
}

impl Terms {
    pub fn all(&self) -> &[Term] {
        &self.nodes
    }

    pub fn arguments(&self, id: TermId) -> &[TermId] {
        &self.arguments[self[id].first_argument as usize..][..self[id].cell.arity()]
    }

    pub fn shape(&self, id: TermId) -> Option<Shape> {
        match self[id].cell {
            Cell::Functor(functor) => Some(functor.shape),
            Cell::Variable(_) => None,
        }
    }

    /// The name and arguments of an atom or a compound term.
    pub(crate) fn callable(&self, id: TermId) -> Option<(&str, &[TermId])> {
        matches!(self.shape(id)?, Shape::Atom | Shape::Compound).then(|| (&*self[id].name, self.arguments(id)))
    }

    /// The two operands of a term with one of these names.
    pub fn binary(&self, id: TermId, names: &[&str]) -> Option<(TermId, TermId)> {
        match self.callable(id)? {
            (name, &[left, right]) if names.contains(&name) => Some((left, right)),
            _ => None,
        }
    }

    /// The operands of a chain such as `a, b, c`.
    pub fn chain(&self, mut id: TermId, names: &[&str]) -> Vec<TermId> {
        let mut operands = Vec::new();
        while let Some((left, right)) = self.binary(id, names) {
            operands.push(left);
            id = right;
        }
        operands.push(id);
        operands
    }

    /// The term without the modules before it.
    pub(crate) fn unqualified(&self, mut id: TermId) -> TermId {
        while let Some((_, inner)) = self.binary(id, &[":"]) {
            id = inner;
        }
        id
    }

    /// The elements of a list that ends in `[]`.
    pub fn list(&self, mut id: TermId) -> Option<Vec<TermId>> {
        let mut elements = Vec::new();
        while self.shape(id)? == Shape::Pair {
            elements.push(self.arguments(id)[0]);
            id = self.arguments(id)[1];
        }
        (self.shape(id)? == Shape::Nil).then_some(elements)
    }

    /// The term whose name or literal holds the offset, or the innermost list if that is all there is.
    pub(crate) fn named_at(&self, offset: TextSize) -> Option<TermId> {
        let holding = self.nodes.iter().zip(0..).filter(|(term, _)| term.name_range.contains(offset));
        holding
            .min_by_key(|&(term, index)| (term.name_range.len(), std::cmp::Reverse(index)))
            .map(|(_, index)| TermId(index))
    }

    pub fn integer<T: std::str::FromStr>(&self, id: TermId) -> Option<T> {
        self[id].name.parse().ok().filter(|_| self.shape(id) == Some(Shape::Integer))
    }

    /// These terms and all that are inside them, parents first.
    pub fn descendants(&self, roots: &[TermId]) -> impl Iterator<Item = TermId> + use<'_> {
        let mut pending: Vec<TermId> = roots.iter().rev().copied().collect();
        std::iter::from_fn(move || pending.pop().inspect(|&id| pending.extend(self.arguments(id).iter().rev())))
    }

    pub(crate) fn variables_in(&self, roots: &[TermId]) -> impl Iterator<Item = u32> + use<'_> {
        self.descendants(roots).filter_map(|id| match self[id].cell {
            Cell::Variable(variable) => Some(variable),
            Cell::Functor(_) => None,
        })
    }

    /// The same for two clauses that differ only in layout, comments and the names of variables.
    pub fn fingerprint(&self) -> u64 {
        let start = crate::fingerprint(&self.arguments);
        self.nodes.iter().fold(start, |hash, term| crate::fingerprint(&(hash, term.cell, term.name.is_empty())))
    }

    pub(crate) fn shrink(&mut self) {
        self.nodes.shrink_to_fit();
        self.variables.shrink_to_fit();
    }

    pub fn add(&mut self, cell: Cell, name: (SmolStr, TextRange), arguments: &[TermId], range: TextRange) -> TermId {
        let first_argument = self.arguments.len() as u32;
        self.arguments.extend(arguments);
        self.nodes.push(Term { cell, name: name.0, range, name_range: name.1, first_argument });
        TermId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn add_constant(&mut self, text: SmolStr, shape: Shape, range: TextRange) -> TermId {
        self.add(Cell::Functor(Functor::constant(&text, shape)), (text, range), &[], range)
    }

    pub(crate) fn add_nil(&mut self, range: TextRange) -> TermId {
        self.add_constant(SmolStr::new_static("[]"), Shape::Nil, range)
    }

    pub(crate) fn add_list(&mut self, elements: &[TermId], tail: TermId, range: TextRange) -> TermId {
        elements.iter().rfold(tail, |tail, &element| {
            self.add(Cell::Functor(Functor::PAIR), (SmolStr::new_static("[|]"), range), &[element, tail], range)
        })
    }

    pub(crate) fn add_codes(&mut self, text: &str, range: TextRange) -> Vec<TermId> {
        let code = |c: char| smol_str::format_smolstr!("{}", u32::from(c));
        text.chars().map(|c| self.add_constant(code(c), Shape::Integer, range)).collect()
    }

    /// A variable that the source does not show. It also stands for a term whose value cannot be known.
    pub(crate) fn add_unknown(&mut self, range: TextRange) -> TermId {
        self.variables.push(Variable::default());
        self.add(Cell::Variable(self.variables.len() as u32 - 1), (SmolStr::default(), range), &[], range)
    }
}
