//! What kinds of number an arithmetic function gives.

use crate::term::{Functor, Shape};
use crate::types::{Types, Universe};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// What an expression can evaluate to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Integers,
    Floats,
    All,
}

impl Numbers {
    pub fn types(self, universe: &Universe) -> Types {
        let (integers, floats) = (universe.of_shape(Shape::Integer), universe.of_shape(Shape::Float));
        match self {
            Numbers::Integers => integers,
            Numbers::Floats => floats,
            Numbers::All => integers | floats | universe.of_shape(Shape::Rational),
        }
    }
}

#[derive(Clone, Copy)]
enum Function {
    Gives(Numbers),
    /// Integers stay integers, and one float makes a float.
    Promotes,
    /// Integers stay integers.
    KeepsIntegers,
    /// One float makes a float.
    KeepsFloats,
}

static FUNCTIONS: LazyLock<FxHashMap<Functor, Function>> = LazyLock::new(|| {
    let table = [
        (Function::Promotes, "+/1,2 -/1,2 */2 abs/1 sign/1 eval/1"),
        (Function::KeepsIntegers, "max/2 min/2 maxr/2 minr/2"),
        (Function::KeepsFloats, "//2"),
        (
            Function::Gives(Numbers::Integers),
            r"///2 mod/2 rem/2 div/2 gcd/2 lcm/2 >>/2 <</2 /\/2 \//2 \/1 xor/2 msb/1 lsb/1 popcount/1 getbit/2 powm/3
            random/1 integer/1 round/1 truncate/1 trunc/1 floor/1 ceiling/1 ceil/1 numerator/1 denominator/1 cmpr/2
            max_tagged_integer/0 min_tagged_integer/0 max_integer/0 min_integer/0 realtime/0",
        ),
        (
            Function::Gives(Numbers::Floats),
            "float/1 sqrt/1 sin/1 cos/1 tan/1 cot/1 asin/1 acos/1 atan/1,2 atan2/2 acot/1 sinh/1 cosh/1 tanh/1 asinh/1
            acosh/1 atanh/1 acoth/1 exp/1 log/1,2 log2/1 log10/1 lgamma/1 erf/1 erfc/1 pi/0 e/0 inf/0 nan/0 epsilon/0
            cputime/0 random_float/0",
        ),
        (
            Function::Gives(Numbers::All),
            "**/2 ^/2 rdiv/2 rational/1 rationalize/1 float_integer_part/1 float_fractional_part/1 copysign/2 nexttoward/2
            roundtoward/2 random/0 succ/1 plus/2",
        ),
    ];
    let functors = |entries: &'static str| entries.split_whitespace().flat_map(super::known).map(|known| known.functor);
    table
        .into_iter()
        .flat_map(|(function, entries)| functors(entries).map(move |functor| (functor, function)))
        .collect()
});

/// Whether a term with this root can be an arithmetic expression.
pub(crate) fn is_evaluable(functor: Functor) -> bool {
    !matches!(functor.shape, Shape::Atom | Shape::Compound | Shape::Nil) || FUNCTIONS.contains_key(&functor)
}

/// None if the functor or one of its operands cannot be evaluated.
pub(crate) fn evaluate(functor: Functor, mut operand: impl FnMut(u32) -> Option<Numbers>) -> Option<Numbers> {
    match functor.shape {
        Shape::Integer | Shape::String => return Some(Numbers::Integers),
        Shape::Float => return Some(Numbers::Floats),
        // These take operands that are no expressions: `[a]` is the code of `a`, and a rounding mode is an atom.
        _ if functor == Functor::PAIR || functor == Functor::new("roundtoward", 2) => return Some(Numbers::All),
        _ => {}
    }
    let function =
        FUNCTIONS.get(&Functor { shape: if functor.arity == 0 { Shape::Atom } else { functor.shape }, ..functor })?;
    let (mut all_integers, mut some_float) = (true, false);
    for index in 0..functor.arity {
        let numbers = operand(index)?;
        all_integers &= numbers == Numbers::Integers;
        some_float |= numbers == Numbers::Floats;
    }
    Some(match function {
        Function::Gives(numbers) => *numbers,
        Function::Promotes | Function::KeepsIntegers if all_integers => Numbers::Integers,
        Function::Promotes | Function::KeepsFloats if some_float => Numbers::Floats,
        _ => Numbers::All,
    })
}
