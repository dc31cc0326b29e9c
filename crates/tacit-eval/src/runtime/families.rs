//! What the kinds of values are called.
//!
//! A declared type is known by its constructors or fields, not by its declaration. So a type that a signature
//! repeats, another module re-exports or a functor copies has the same values everywhere.

use super::value::MAX_FAMILIES;
use super::{Family, Kind};
use rustc_hash::FxHashMap;
use tacit_hir::Name;
use tacit_types::env::{DeclShape, TypeDecl};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    /// With the words that name one of its values.
    BuiltIn(&'static str),
    /// Each constructor and its number of arguments.
    Variant(Vec<(Name, usize)>),
    Record(Vec<Name>),
}

pub(crate) struct Families {
    layouts: Vec<Layout>,
    known: FxHashMap<Layout, Family>,
}

impl Families {
    pub fn new() -> Families {
        let variant = |cases: &[(&str, usize)]| Layout::Variant(cases.iter().map(|&(c, n)| (c.into(), n)).collect());
        let scalars = ["an int", "a char", "a float", "a string", "bytes", "an int32", "an int64", "a nativeint"];
        let blocks = ["a tuple", "an array", "a function", "a lazy value", "an exception"];
        let declared = [
            variant(&[("()", 0)]),
            variant(&[("false", 0), ("true", 0)]),
            variant(&[("[]", 0), ("::", 2)]),
            variant(&[("None", 0), ("Some", 1)]),
            Layout::Record(vec!["contents".into()]),
            variant(&[("Text", 1), ("Layout", 1), ("Flush", 0), ("Call", 1), ("Call_with", 2)]),
        ];
        let layouts: Vec<Layout> = scalars.into_iter().chain(blocks).map(Layout::BuiltIn).chain(declared).collect();
        Families { known: layouts.iter().cloned().zip((0..).map(Family)).collect(), layouts }
    }

    /// None for an abstract type, and past the limits of `Kind`.
    pub fn of(&mut self, decl: &TypeDecl) -> Option<Family> {
        let layout = match &decl.shape {
            DeclShape::Variant(cases) if cases.len() <= super::MAX_CASES => {
                Layout::Variant(cases.iter().map(|case| (case.name.clone(), case.args.len())).collect())
            }
            DeclShape::Record(fields) => Layout::Record(fields.iter().map(|field| field.name.clone()).collect()),
            _ => return None,
        };
        if !self.known.contains_key(&layout) && self.layouts.len() < MAX_FAMILIES {
            self.known.insert(layout.clone(), Family(self.layouts.len() as u32));
            self.layouts.push(layout.clone());
        }
        self.known.get(&layout).copied()
    }

    pub fn layout(&self, family: Family) -> &Layout {
        &self.layouts[family.0 as usize]
    }

    /// The number that OCaml gives a constructor: those with arguments and those without are counted apart.
    pub fn tag(&self, kind: Kind) -> usize {
        let Layout::Variant(cases) = self.layout(kind.family()) else { return 0 };
        let is_constant = cases[kind.case()].1 == 0;
        cases[..kind.case()].iter().filter(|case| (case.1 == 0) == is_constant).count()
    }

    /// Such as "an int".
    pub fn describe(&self, kind: Kind) -> String {
        match (kind.family(), self.layout(kind.family())) {
            (Family::TUPLE, _) => format!("a tuple of {}", kind.case()),
            (Family::UNIT, _) => "()".into(),
            (Family::BOOL, _) => "a bool".into(),
            (Family::LIST, _) => "a list".into(),
            (Family::OPTION, _) => "an option".into(),
            (Family::REF, _) => "a reference".into(),
            (_, Layout::BuiltIn(words)) => (*words).into(),
            (_, Layout::Variant(cases)) => format!("a value of the type that has {}", cases[kind.case()].0),
            (_, Layout::Record(fields)) => format!("a record with the field {}", fields[0]),
        }
    }
}
