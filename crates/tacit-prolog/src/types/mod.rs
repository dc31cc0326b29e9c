//! Types and type sets (sections 2.1 and 3.1).
//!
//! The ground terms fall into at most 64 classes, such that the class of a term follows from its functor and the classes
//! of its arguments. A type is one or more classes: `nat` is the class of `0`, which is also an integer, and that of
//! `s(0)`, which is not.

mod automaton;
pub(crate) mod declaration;

use crate::term::{Functor, Shape};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use std::ops::{BitAnd, BitOr, Not};

/// A type set: one bit for each class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Types(u64);

impl Types {
    pub const NONE: Types = Types(0);
    pub const ANY: Types = Types(u64::MAX);

    pub fn meets(self, other: Types) -> bool {
        self & other != Types::NONE
    }

    pub(crate) fn contains(self, other: Types) -> bool {
        self & other == other
    }
}

impl BitAnd for Types {
    type Output = Types;
    fn bitand(self, other: Types) -> Types {
        Types(self.0 & other.0)
    }
}

impl BitOr for Types {
    type Output = Types;
    fn bitor(self, other: Types) -> Types {
        Types(self.0 | other.0)
    }
}

impl Not for Types {
    type Output = Types;
    fn not(self) -> Types {
        Types(!self.0)
    }
}

impl FromIterator<Types> for Types {
    fn from_iter<I: IntoIterator<Item = Types>>(sets: I) -> Types {
        sets.into_iter().fold(Types::NONE, BitOr::bitor)
    }
}

/// Terms of one functor whose arguments lie in these sets have this class.
#[derive(Clone, Debug)]
struct Case {
    arguments: Vec<Types>,
    class: Types,
}

/// A functor that some type is built with.
#[derive(Debug, Default)]
pub(crate) struct Constructor {
    /// At most 64, which together cover all arguments.
    cases: Vec<Case>,
    /// The arguments on which the class depends.
    pub deciding: Vec<u32>,
    /// The types that it builds, apart from `other`.
    pub builds: Types,
}

impl Constructor {
    /// The type set of a term from those of its arguments: the paper's `t/Σ` (section 3.3).
    pub fn types(&self, mut argument: impl FnMut(u32) -> Types) -> Types {
        let mut ruled_out = 0u64;
        for &index in &self.deciding {
            let types = argument(index);
            for (number, case) in self.cases.iter().enumerate() {
                ruled_out |= u64::from(!case.arguments[index as usize].meets(types)) << number;
            }
        }
        self.cases
            .iter()
            .enumerate()
            .filter(|(number, _)| ruled_out >> number & 1 == 0)
            .map(|(_, case)| case.class)
            .collect()
    }

    /// The type set of an argument from that of the term: the paper's `X/<t ⇐ T>`.
    pub fn argument(&self, index: u32, whole: Types) -> Types {
        self.cases.iter().filter(|case| case.class.meets(whole)).map(|case| case.arguments[index as usize]).collect()
    }
}

#[derive(Debug)]
struct NamedType {
    name: SmolStr,
    classes: Types,
}

/// All the types of one program.
#[derive(Debug)]
pub struct Universe {
    /// In the order of printing: the declared types, the built-in ones, and `other`.
    named: Vec<NamedType>,
    by_shape: [Types; Shape::ALL.len()],
    /// The class of a term whose functor builds no type.
    plain: [Types; Shape::ALL.len()],
    pair: Constructor,
    constructors: FxHashMap<Functor, Constructor>,
    /// Every proper list, also those of declared types.
    pub(crate) lists: Types,
    /// What may be an arithmetic expression.
    pub(crate) evaluable: Types,
}

impl Universe {
    pub(crate) fn constructor(&self, functor: Functor) -> Option<&Constructor> {
        if functor.shape == Shape::Pair { Some(&self.pair) } else { self.constructors.get(&functor) }
    }

    /// The types that a term with this root can have.
    pub fn of_functor(&self, functor: Functor) -> Types {
        self.constructor(functor).map_or(self.plain(functor.shape), |constructor| constructor.types(|_| Types::ANY))
    }

    pub(crate) fn plain(&self, shape: Shape) -> Types {
        self.plain[shape as usize]
    }

    pub(crate) fn of_shape(&self, shape: Shape) -> Types {
        self.by_shape[shape as usize]
    }

    /// The least set of whole types that contains these classes. Rationals print as `float`, but count apart.
    pub(crate) fn whole_types(&self, types: Types) -> Types {
        let whole: Types = self.parts(types).collect();
        whole & (types | !self.of_shape(Shape::Rational))
    }

    /// Each type that has a class in this set.
    pub(crate) fn parts(&self, types: Types) -> impl Iterator<Item = Types> {
        self.named.iter().map(|named| named.classes).filter(move |classes| classes.meets(types))
    }

    pub fn names(&self, types: Types) -> impl Iterator<Item = &str> {
        self.named.iter().filter(move |named| named.classes.meets(types)).map(|named| &*named.name)
    }

    /// As `show`, but `not list` where just one type is missing.
    pub(crate) fn show_briefly(&self, types: Types) -> String {
        match self.named.iter().filter(|named| !named.classes.meets(types)).collect::<Vec<_>>()[..] {
            [missing] => format!("not {}", missing.name),
            _ => self.show(types),
        }
    }

    /// Such as `nat | list`, `any` or `none`.
    pub fn show(&self, types: Types) -> String {
        match self.names(types).collect::<Vec<_>>() {
            names if names.is_empty() => "none".into(),
            names if names.len() == self.named.len() => "any".into(),
            names => names.join(" | "),
        }
    }
}
