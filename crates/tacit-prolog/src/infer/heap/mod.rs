//! Unification of terms whose variables have types (section 3.3).
//!
//! A term may share its parts, so that a walk of it takes exponential time. Each operation therefore has fuel, and what
//! it does not reach it takes to be anything.

mod typing;

use super::bound;
use super::pattern::Pattern;
use crate::clause::Hazard;
use crate::clause::terms::{TermId, Terms};
use crate::program::Program;
use crate::term::{Cell, Functor, Shape};
use crate::types::{Constructor, Types, Universe};

pub(crate) type Address = u32;

/// Terms at consecutive addresses.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub start: Address,
    pub width: u32,
}

impl Row {
    pub fn addresses(self) -> std::ops::Range<Address> {
        self.start..self.start + self.width
    }
}

#[derive(Clone, Copy)]
enum Slot {
    /// It has a number while a pattern is being read off.
    Free(Types, Option<u32>),
    Bound(Address),
    /// With the address of its first argument.
    Term(Functor, Address),
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    slots: usize,
    trail: usize,
}

pub(crate) struct Heap<'a> {
    pub universe: &'a Universe,
    /// The program overwrites arguments, so no pattern says what they are.
    forgets_arguments: bool,
    slots: Vec<Slot>,
    trail: Vec<(Address, Slot)>,
    pub steps: u64,
    last_step: u64,
    // The work lists of the operations, kept for their memory.
    pairs: Vec<(Address, Address)>,
    sources: Vec<(TermId, Address)>,
    restrictions: Vec<(Address, Types)>,
    spine: Vec<(&'a Constructor, Row)>,
}

impl<'a> Heap<'a> {
    pub fn new(program: &'a Program) -> Self {
        Heap {
            universe: &program.universe,
            forgets_arguments: program.has(Hazard::Mutation),
            slots: Vec::with_capacity(64),
            trail: Vec::with_capacity(32),
            steps: 0,
            last_step: 0,
            pairs: Vec::new(),
            sources: Vec::new(),
            restrictions: Vec::new(),
            spine: Vec::new(),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { slots: self.slots.len(), trail: self.trail.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        for (address, slot) in self.trail.drain(mark.trail..).rev() {
            self.slots[address as usize] = slot;
        }
        self.slots.truncate(mark.slots);
    }

    pub fn clear(&mut self) {
        self.slots.clear();
        self.trail.clear();
    }

    fn refuel(&mut self) {
        self.last_step = self.steps + 500 + 4 * self.slots.len() as u64;
    }

    fn step(&mut self) -> bool {
        self.steps += 1;
        self.steps < self.last_step
    }

    fn set(&mut self, address: Address, slot: Slot) {
        self.trail.push((address, std::mem::replace(&mut self.slots[address as usize], slot)));
    }

    fn resolve(&self, mut address: Address) -> (Address, Slot) {
        while let Slot::Bound(next) = self.slots[address as usize] {
            address = next;
        }
        (address, self.slots[address as usize])
    }

    /// The address of the variable that stands here, if one does.
    pub fn variable(&self, address: Address) -> Option<Address> {
        let (address, slot) = self.resolve(address);
        matches!(slot, Slot::Free(..)).then_some(address)
    }

    /// Fresh variables of any type.
    pub fn fresh(&mut self, width: u32) -> Row {
        let start = self.slots.len() as Address;
        self.slots.resize((start + width) as usize, Slot::Free(Types::ANY, None));
        self.steps += u64::from(width);
        Row { start, width }
    }

    /// A copy of the pattern: its terms, and its variables.
    pub fn load(&mut self, pattern: &Pattern) -> (Row, Row) {
        let variables = Row { start: self.slots.len() as Address, width: pattern.types.len() as u32 };
        self.slots.extend(pattern.types.iter().map(|&types| Slot::Free(types, None)));
        let terms = self.fresh(pattern.width);
        let (mut next, mut end) = (terms.start, terms.start + terms.width);
        for &cell in &pattern.cells {
            while next == end {
                (next, end) = self.pairs.pop().unwrap_or((0, 1));
            }
            let address = next as usize;
            next += 1;
            self.slots[address] = match cell {
                Cell::Variable(variable) => Slot::Bound(variables.start + variable),
                Cell::Functor(functor) => {
                    let arguments = self.fresh(functor.arity);
                    self.pairs.push((next, end));
                    (next, end) = (arguments.start, arguments.start + arguments.width);
                    Slot::Term(functor, arguments.start)
                }
            };
        }
        self.pairs.clear();
        (terms, variables)
    }

    /// A copy of terms of a clause, whose variables have these values.
    pub fn build(&mut self, terms: &Terms, roots: &[TermId], variables: Row) -> Row {
        let row = self.fresh(roots.len() as u32);
        self.sources.extend(roots.iter().copied().zip(row.start..));
        while let Some((id, address)) = self.sources.pop() {
            self.slots[address as usize] = match terms[id].cell {
                Cell::Variable(variable) => Slot::Bound(variables.start + variable),
                Cell::Functor(functor) => {
                    let arguments = self.fresh(functor.arity).start;
                    self.sources.extend(terms.arguments(id).iter().copied().zip(arguments..));
                    Slot::Term(functor, arguments)
                }
            };
        }
        row
    }

    /// What stands in these rows now. The parts of a term past its bound become variables.
    pub fn pattern(&mut self, rows: &[Row]) -> Pattern {
        let width = rows.iter().map(|row| row.width).sum();
        let (cells, types) = (Vec::with_capacity(width as usize + 8), Vec::with_capacity(width as usize + 2));
        let (mut pattern, mark) = (Pattern { width, cells, types }, self.mark());
        self.refuel();
        for address in rows.iter().flat_map(|row| row.addresses()) {
            self.read(address, &mut { bound::TERM_SIZE }, &mut pattern);
        }
        self.steps += pattern.cells.len() as u64;
        self.undo(mark);
        pattern
    }

    fn read(&mut self, address: Address, room: &mut usize, pattern: &mut Pattern) {
        let next = pattern.types.len() as u32;
        let types = match self.resolve(address) {
            (_, Slot::Free(_, Some(number))) => return pattern.cells.push(Cell::Variable(number)),
            (address, Slot::Free(types, None)) => {
                self.set(address, Slot::Free(types, Some(next)));
                types
            }
            (_, Slot::Term(functor, arguments))
                if functor.arity as usize <= *room && !(self.forgets_arguments && functor.shape == Shape::Compound) =>
            {
                *room -= functor.arity as usize;
                pattern.cells.push(Cell::Functor(functor));
                return (0..functor.arity).for_each(|index| self.read(arguments + index, room, pattern));
            }
            _ => self.types_at(address, 0),
        };
        pattern.cells.push(Cell::Variable(next));
        pattern.types.push(types);
    }

    /// Whether the two rows can be equal. Undo after a failure.
    pub fn unify(&mut self, left: Row, right: Row) -> bool {
        self.refuel();
        self.pairs.extend(left.addresses().zip(right.addresses()).rev());
        let mut holds = true;
        while let Some((left, right)) = self.pairs.pop().filter(|_| holds && self.step()) {
            holds = match (self.resolve(left), self.resolve(right)) {
                ((left, _), (right, _)) if left == right => true,
                ((_, Slot::Term(one, left)), (_, Slot::Term(other, right))) => {
                    self.pairs.extend((left..left + one.arity).zip(right..));
                    one == other
                }
                // The younger variable is bound, which keeps the chains short.
                ((left, Slot::Free(..)), (right, Slot::Free(types, _))) if left < right => {
                    self.bind(right, types, left)
                }
                ((variable, Slot::Free(types, _)), (value, _)) | ((value, _), (variable, Slot::Free(types, _))) => {
                    self.bind(variable, types, value)
                }
                _ => true,
            };
        }
        self.pairs.clear();
        holds
    }

    /// Prolog would make a cyclic term of a variable that occurs in its value. Here it only takes the value's types.
    fn bind(&mut self, variable: Address, types: Types, value: Address) -> bool {
        if self.may_occur(variable, value) {
            let types = self.types_at(value, 0);
            return self.narrow(variable, types);
        }
        self.set(variable, Slot::Bound(value));
        self.narrow(value, types)
    }

    fn may_occur(&mut self, variable: Address, term: Address) -> bool {
        let (base, mut range) = (self.pairs.len(), (term, term + 1));
        let mut occurs = false;
        loop {
            for address in range.0..range.1 {
                match self.resolve(address) {
                    (_, Slot::Term(functor, start)) if functor.arity > 0 => {
                        self.pairs.push((start, start + functor.arity))
                    }
                    (address, _) => occurs |= address == variable,
                }
                self.steps += 1;
            }
            if occurs || self.pairs.len() == base || !self.step() {
                occurs |= self.pairs.len() > base;
                self.pairs.truncate(base);
                return occurs;
            }
            range = self.pairs.pop().unwrap_or_default();
        }
    }

    /// Makes the terms instances of the pattern, and returns its variables, or None if that cannot be.
    pub(crate) fn match_with(&mut self, terms: Row, pattern: &Pattern) -> Option<Row> {
        // Most answers that do not fit differ in the root of their first argument.
        if let Some(&Cell::Functor(wanted)) = pattern.cells.first()
            && matches!(self.resolve(terms.start).1, Slot::Term(found, _) if found != wanted)
        {
            return None;
        }
        let (copy, variables) = self.load(pattern);
        self.unify(terms, copy).then_some(variables)
    }
}
