//! The sets of terms that summaries speak of. Unlike types, they are the same in every program.

use crate::term::Shape;
use crate::types::{Types, Universe};

/// One bit for each shape, then three kinds of list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sort(u16);

const LIST: u16 = 1 << Shape::ALL.len();
const NOT_LIST: u16 = LIST << 1;
const ITEMS: u16 = LIST << 2;

impl Sort {
    pub const ANY: Sort = Sort(LIST | NOT_LIST);

    /// Reads words such as `integer|atom`.
    pub(super) fn new(words: &str) -> Sort {
        use Shape::*;
        let of = |shapes: &[Shape]| shapes.iter().map(|&shape| 1u16 << shape as u16).sum::<u16>();
        let atomic = of(&[Integer, Float, Rational, Atom, String, Nil]);
        Sort(words.split('|').fold(0, |bits, word| {
            bits | match word {
                "any" => Sort::ANY.0,
                "list" => LIST,
                "nonlist" => NOT_LIST,
                "items" => ITEMS,
                "pair" => of(&[Pair]),
                "compound" => of(&[Pair, Compound]),
                "integer" => of(&[Integer]),
                "float" => of(&[Float]),
                "rational" => of(&[Rational]),
                "number" => of(&[Integer, Float, Rational]),
                "atom" => of(&[Atom]),
                "string" => of(&[String]),
                "atomic" => atomic,
                "text" => atomic | LIST,
                _ => unreachable!("summaries.txt has the unknown sort {word}"),
            }
        }))
    }

    pub fn types(self, universe: &Universe) -> Types {
        let lists = universe.lists;
        let shapes = Shape::ALL.map(|shape| (1 << shape as u16, universe.of_shape(shape)));
        let kinds = [(LIST, lists), (NOT_LIST, !lists), (ITEMS, lists & universe.of_shape(Shape::Pair))];
        shapes.into_iter().chain(kinds).filter(|(bit, _)| self.0 & bit != 0).map(|(_, types)| types).collect()
    }
}
