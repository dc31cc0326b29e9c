//! The type sets of terms and of their subterms (section 3.3).

use super::{Address, Heap, Row, Slot};
use crate::builtin::{Numbers, evaluate};
use crate::term::Shape;
use crate::types::Types;

/// How far a walk goes into arguments other than the last.
const DEEPEST: u32 = 64;

impl Heap<'_> {
    pub fn types(&mut self, row: Row) -> Vec<Types> {
        self.refuel();
        row.addresses().map(|address| self.types_at(address, 0)).collect()
    }

    pub(super) fn types_at(&mut self, mut address: Address, depth: u32) -> Types {
        let (universe, base) = (self.universe, self.spine.len());
        let mut types = loop {
            let (functor, start) = match self.resolve(address).1 {
                Slot::Term(functor, start) => (functor, start),
                Slot::Free(types, _) => break types,
                Slot::Bound(_) => break Types::ANY,
            };
            let Some(constructor) = universe.constructor(functor) else { break universe.plain(functor.shape) };
            if constructor.deciding.is_empty() || depth > DEEPEST || !self.step() {
                break constructor.types(|_| Types::ANY);
            }
            self.spine.push((constructor, Row { start, width: functor.arity }));
            address = start + functor.arity - 1;
        };
        while self.spine.len() > base
            && let Some((constructor, Row { start, width })) = self.spine.pop()
        {
            let last = types;
            types = constructor
                .types(|index| if index + 1 == width { last } else { self.types_at(start + index, depth + 1) });
        }
        types
    }

    /// Whether the term can be in the set. Its variables take the types that this asks of them.
    pub fn restrict(&mut self, address: Address, types: Types) -> bool {
        self.refuel();
        self.narrow(address, types)
    }

    pub(super) fn narrow(&mut self, address: Address, types: Types) -> bool {
        let (universe, mut next) = (self.universe, Some((address, types)));
        while let Some((address, wanted)) = next {
            let possible = match self.resolve(address) {
                _ if wanted == Types::ANY => wanted,
                (address, Slot::Free(types, _)) => {
                    self.set(address, Slot::Free(types & wanted, None));
                    types
                }
                (_, Slot::Term(functor, start)) => match universe.constructor(functor) {
                    Some(constructor) => {
                        let asked = |&index: &u32| (start + index, constructor.argument(index, wanted));
                        self.restrictions.extend(constructor.deciding.iter().map(asked));
                        constructor.types(|_| Types::ANY)
                    }
                    None => universe.plain(functor.shape),
                },
                (_, Slot::Bound(_)) => Types::ANY,
            };
            if !possible.meets(wanted) {
                self.restrictions.clear();
                return false;
            }
            next = self.restrictions.pop().filter(|_| self.step());
        }
        self.restrictions.clear();
        true
    }

    /// What the term evaluates to, or None if it is no arithmetic expression.
    pub fn evaluate(&mut self, address: Address) -> Option<Numbers> {
        self.refuel();
        self.numbers(address, 0)
    }

    fn numbers(&mut self, address: Address, depth: u32) -> Option<Numbers> {
        let universe = self.universe;
        match self.resolve(address).1 {
            Slot::Term(functor, start) if depth < DEEPEST && self.step() => {
                evaluate(functor, |index| self.numbers(start + index, depth + 1))
            }
            Slot::Free(types, _) => {
                let is = |shape| universe.of_shape(shape).contains(types & universe.evaluable);
                self.narrow(address, universe.evaluable).then(|| match () {
                    () if is(Shape::Integer) => Numbers::Integers,
                    () if is(Shape::Float) => Numbers::Floats,
                    () => Numbers::All,
                })
            }
            _ => Some(Numbers::All),
        }
    }

    /// The variables on which the types of these terms depend in more than one place. Each comes with the types that
    /// are built around it.
    pub(crate) fn linking_variables(&mut self, row: Row) -> Vec<(Address, Types)> {
        const MOST_VISITED: usize = 64;
        let universe = self.universe;
        let mut pending: Vec<(Address, Types)> = row.addresses().map(|address| (address, Types::NONE)).collect();
        let mut found = Vec::<(Address, Types, usize)>::new();
        for _ in 0..MOST_VISITED {
            let Some((address, around)) = pending.pop() else { break };
            match self.resolve(address) {
                (_, Slot::Term(functor, start)) => {
                    pending.extend(universe.constructor(functor).into_iter().flat_map(|constructor| {
                        constructor.deciding.iter().map(move |index| (start + index, around | constructor.builds))
                    }))
                }
                (address, _) => match found.iter_mut().find(|earlier| earlier.0 == address) {
                    Some(earlier) => *earlier = (address, earlier.1 | around, earlier.2 + 1),
                    None => found.push((address, around, 1)),
                },
            }
        }
        let linking = found.into_iter().filter(|&(_, around, count)| count > 1 && around != Types::NONE);
        linking.map(|(address, around, _)| (address, around)).collect()
    }
}
