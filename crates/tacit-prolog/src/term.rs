//! The symbols that terms are made of.

/// What a term is at its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Compound,
    Nil,
    Pair,
    Integer,
    Float,
    Rational,
    Atom,
    String,
}

impl Shape {
    pub const ALL: [Shape; 8] = {
        use Shape::*;
        [Compound, Nil, Pair, Integer, Float, Rational, Atom, String]
    };
}

/// A constant, a constructor or a predicate. It holds a hash of its name, so it means the same in every version of a
/// file with no table of names to carry along.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Functor {
    pub(crate) name: u64,
    pub arity: u32,
    pub(crate) shape: Shape,
}

impl Functor {
    pub(crate) const NIL: Functor = Functor::constant("[]", Shape::Nil);
    pub(crate) const PAIR: Functor = Functor { name: hash("[|]"), arity: 2, shape: Shape::Pair };

    pub const fn new(name: &str, arity: u32) -> Functor {
        let name = hash(name);
        if name == Functor::PAIR.name && arity == 2 {
            return Functor::PAIR;
        }
        Functor { name, arity, shape: if arity == 0 { Shape::Atom } else { Shape::Compound } }
    }

    pub(crate) const fn constant(text: &str, shape: Shape) -> Functor {
        Functor { name: hash(text), arity: 0, shape }
    }
}

/// FNV-1a.
const fn hash(name: &str) -> u64 {
    let (mut hash, mut index) = (0xcbf2_9ce4_8422_2325_u64, 0);
    while index < name.len() {
        hash = (hash ^ name.as_bytes()[index] as u64).wrapping_mul(0x100_0000_01b3);
        index += 1;
    }
    hash
}

/// The root of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    Variable(u32),
    Functor(Functor),
}

impl Cell {
    pub fn arity(self) -> usize {
        match self {
            Cell::Variable(_) => 0,
            Cell::Functor(functor) => functor.arity as usize,
        }
    }
}
