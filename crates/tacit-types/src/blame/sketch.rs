//! The top of a type, small enough to compare in many ways at no cost.

use crate::ty::builtin::*;
use crate::ty::{Head, Scheme, Shape, TypeRef};

const MAX_PARTS: usize = 48;

/// A variable, an error and whatever lies past the size limit have no head, and fit anything.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Sketch {
    head: Option<Head>,
    pub(super) args: Vec<Sketch>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Class {
    #[default]
    Absent,
    Unknown,
    Int,
    Float,
    Text,
    Bool,
    Unit,
    List,
    Tuple,
    Function,
    Other,
}

/// The smallest change that would make a value of one type fit where another is needed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Repair {
    #[default]
    None,
    /// They differ only in which variables are the same.
    Fits,
    Wrap,
    Unwrap,
    AddArguments,
    AddParameters,
    TakeComponent,
    AddComponents,
    Reorder,
    Curry,
    Uncurry,
    Resize,
    ChangeResult,
    ChangeParameter,
    ChangeParameters,
    ChangeElement,
    ChangeComponent,
    Convert,
}

impl Sketch {
    pub(super) fn of(scheme: &Scheme) -> Sketch {
        Sketch::of_part(scheme.root(), &mut { MAX_PARTS })
    }

    fn of_part(ty: TypeRef<'_>, room: &mut usize) -> Sketch {
        let Some(left) = room.checked_sub(1) else { return Sketch::default() };
        *room = left;
        let Shape::App(head, args) = ty.shape() else { return Sketch::default() };
        if head.con().is_some_and(|con| con.manifest.is_some()) {
            return Sketch::of_part(ty.to_scheme().expanded().root(), room);
        }
        let args = args.into_iter().take(MAX_PARTS).map(|arg| Sketch::of_part(arg, room)).collect();
        Sketch { head: Some(head.clone()), args }
    }

    pub(super) fn class(&self) -> Class {
        match &self.head {
            None => Class::Unknown,
            Some(Head::Arrow(_)) => Class::Function,
            Some(Head::Tuple) => Class::Tuple,
            Some(head) if head.is(&INT) => Class::Int,
            Some(head) if head.is(&FLOAT) => Class::Float,
            Some(head) if head.is(&STRING) || head.is(&CHAR) => Class::Text,
            Some(head) if head.is(&BOOL) => Class::Bool,
            Some(head) if head.is(&UNIT) => Class::Unit,
            // Options, arrays and references are misused much as lists are.
            Some(_) if self.args.len() == 1 => Class::List,
            Some(_) => Class::Other,
        }
    }

    /// How many of its parts are known.
    pub(super) fn size(&self) -> usize {
        usize::from(self.head.is_some()) + self.args.iter().map(Sketch::size).sum::<usize>()
    }

    pub(super) fn depth(&self) -> usize {
        self.args.iter().map(|arg| 1 + arg.depth()).max().unwrap_or(0)
    }

    pub(super) fn unknowns(&self) -> usize {
        usize::from(self.head.is_none()) + self.args.iter().map(Sketch::unknowns).sum::<usize>()
    }

    /// How many functions it holds other than itself and its results, and how many lists of lists.
    pub(super) fn oddities(&self) -> usize {
        let is_odd = |(index, arg): (usize, &Sketch)| match (self.class(), arg.class()) {
            (Class::Function, Class::Function) => index == 0,
            (_, Class::Function) | (Class::List, Class::List) => true,
            _ => false,
        };
        self.args.iter().enumerate().map(|arg| usize::from(is_odd(arg)) + arg.1.oddities()).sum()
    }

    /// A function's parameters and its last result; for any other type, none and itself.
    pub(super) fn signature(&self) -> (Vec<&Sketch>, &Sketch) {
        let (mut params, mut rest) = (Vec::new(), self);
        while let (Class::Function, [param, result]) = (rest.class(), &rest.args[..]) {
            params.push(param);
            rest = result;
        }
        (params, rest)
    }

    fn is_like(&self, other: &Sketch) -> bool {
        self.head == other.head && self.args.len() == other.args.len()
    }

    pub(super) fn fits(&self, other: &Sketch) -> bool {
        self.differences(other) == 0
    }

    /// Fits, and not just because nothing is known of it.
    pub(super) fn surely_fits(&self, other: &Sketch) -> bool {
        self.is_like(other) && self.head.is_some() && self.fits(other)
    }

    pub(super) fn differences(&self, other: &Sketch) -> usize {
        match self.is_like(other) {
            true => self.args.iter().zip(&other.args).map(|(a, b)| a.differences(b)).sum(),
            false => usize::from(self.head.is_some() && other.head.is_some()),
        }
    }

    pub(super) fn agreements(&self, other: &Sketch) -> usize {
        match self.is_like(other) && self.head.is_some() {
            true => 1 + self.args.iter().zip(&other.args).map(|(a, b)| a.agreements(b)).sum::<usize>(),
            false => 0,
        }
    }

    pub(super) fn repair(&self, needed: &Sketch) -> Repair {
        let holds = |outer: &Sketch, inner: &Sketch| outer.args.iter().any(|arg| arg.fits(inner));
        let gives = |function: &Sketch, value: &Sketch| {
            let mut results = std::iter::successors(Some(function), |ty| ty.result()).skip(1);
            results.any(|result| result.fits(value))
        };
        match (self.class(), needed.class()) {
            _ if self.fits(needed) => Repair::Fits,
            (Class::Function, Class::Function) => self.repair_function(needed),
            (Class::Function, _) if gives(self, needed) => Repair::AddArguments,
            (_, Class::Function) if gives(needed, self) => Repair::AddParameters,
            (_, Class::List) if holds(needed, self) => Repair::Wrap,
            (Class::List, _) if holds(self, needed) => Repair::Unwrap,
            (Class::List, Class::List) => Repair::ChangeElement,
            (Class::Tuple, Class::Tuple) if self.args.len() != needed.args.len() => Repair::Resize,
            (Class::Tuple, Class::Tuple) if swap_fits(&self.components(), &needed.components()) => Repair::Reorder,
            (Class::Tuple, Class::Tuple) => Repair::ChangeComponent,
            (Class::Tuple, _) if holds(self, needed) => Repair::TakeComponent,
            (_, Class::Tuple) if holds(needed, self) => Repair::AddComponents,
            _ if self.args.is_empty() && needed.args.is_empty() => Repair::Convert,
            _ => Repair::None,
        }
    }

    fn result(&self) -> Option<&Sketch> {
        self.args.get(1).filter(|_| self.class() == Class::Function)
    }

    fn components(&self) -> Vec<&Sketch> {
        if self.class() == Class::Tuple { self.args.iter().collect() } else { Vec::new() }
    }

    fn repair_function(&self, needed: &Sketch) -> Repair {
        let ((params, result), (args, wanted)) = (self.signature(), needed.signature());
        let spreads = |one: &[&Sketch], many: &[&Sketch]| one.len() == 1 && one[0].components().len() == many.len();
        let wrong = params.iter().zip(&args).filter(|(param, arg)| !param.fits(arg)).count();
        match params.len().cmp(&args.len()) {
            _ if spreads(&params, &args) => Repair::Curry,
            _ if spreads(&args, &params) => Repair::Uncurry,
            std::cmp::Ordering::Greater => Repair::AddArguments,
            std::cmp::Ordering::Less => Repair::AddParameters,
            _ if wrong == 0 => Repair::ChangeResult,
            _ if result.fits(wanted) && swap_fits(&params, &args) => Repair::Reorder,
            _ if wrong == 1 && result.fits(wanted) => Repair::ChangeParameter,
            _ => Repair::ChangeParameters,
        }
    }
}

/// Whether exchanging two of the types makes them all fit.
fn swap_fits(types: &[&Sketch], needed: &[&Sketch]) -> bool {
    let wrong: Vec<usize> = (0..types.len()).filter(|&at| !types[at].fits(needed[at])).collect();
    let swaps = |a: usize, b: usize| a != b && types[a].fits(needed[b]) && types[b].fits(needed[a]);
    match wrong[..] {
        [a] => (0..types.len()).any(|b| swaps(a, b)),
        [a, b] => swaps(a, b),
        _ => false,
    }
}
