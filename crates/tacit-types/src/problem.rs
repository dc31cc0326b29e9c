//! What can be wrong with an item. Problems are data; `tacit-ide` words them.

use crate::ty::{MismatchKind, Scheme, Ty, TyCon};
use crate::{CoercionFault, Constraint, env::Origin};
use tacit_hir::{IdentId, Label, Name, Namespace, Node};

#[derive(Clone, Debug)]
pub struct Problem {
    pub node: Node,
    pub kind: ProblemKind,
    /// The next likeliest places of the mistake, best first.
    pub suspects: Vec<Node>,
    /// Present if blame chose `node`. Without it, `node` is where inference met the problem.
    pub blame: Option<Box<Blame>>,
}

/// Blame infers the item again with the blamed expressions checked last, and `Typing` is that run, with its log. So
/// `Problem::kind` is the first thing that goes wrong in the expression once all else in the item has had its say.
#[derive(Clone, Debug)]
pub struct Blame {
    /// Where `Problem::kind` arises: the blamed expression or a part of it, such as an operand of `a * b`.
    pub place: Node,
    /// Where inference in OCaml's order meets the conflict.
    pub noticed: Node,
    /// What the rest of the item needs of the blamed expression.
    pub needed: Scheme,
}

impl Problem {
    pub(crate) fn new(node: impl Into<Node>, kind: ProblemKind) -> Problem {
        Problem { node: node.into(), kind, suspects: Vec::new(), blame: None }
    }
}

#[derive(Clone, Debug)]
pub enum ProblemKind {
    Clash(Box<Clash>),
    /// `path` ends with the name that is missing. `owner` is the type that was expected to have it.
    Unbound {
        namespace: Namespace,
        path: Vec<Name>,
        owner: Option<TyCon>,
    },
    UnboundTypeVariable(Name),
    Hole,
    ConstructorArity {
        name: IdentId,
        expected: usize,
        given: usize,
    },
    TypeArity {
        name: IdentId,
        expected: usize,
        given: usize,
    },
    /// The function has no parameter left with this label.
    WrongLabel {
        label: Label,
        function: Scheme,
    },
    MissingFields(Vec<Name>),
    /// A field of `found` among those of `expected`.
    ForeignField {
        found: TyCon,
        expected: TyCon,
    },
    ImmutableField(Origin),
    /// A value of a `private` type is built or changed.
    Private(TyCon),
    /// The record of `C of {...}` is used as a value of its own.
    InlineRecordEscapes,
    /// A name given twice in one pattern, record or declaration.
    Duplicate {
        namespace: Namespace,
        first: IdentId,
    },
    /// One side of an or-pattern does not bind this variable.
    UnevenAlternatives(IdentId),
    MisplacedExceptionPattern,
    /// A `match` with only `exception` arms.
    NoValueArm,
    /// The counter of a `for` is a pattern other than a name or `_`.
    CounterPattern,
    /// `let rec` binds a pattern other than a name.
    RecursivePattern,
    /// `let rec` needs the value while it is being built.
    RecursiveValue,
    /// The conversion, such as `%z`, that a format may not hold.
    BadFormat(String),
    /// A conversion that OCaml has and Tacit lacks.
    UnsupportedFormat(String),
    CyclicAbbreviation,
    /// A parameter is not used as its `+` or `-` promises.
    WrongVariance,
    /// `type t = u = ...` does not repeat the definition of `u`.
    WrongReexport,
    NotAnException,
    NotAFunctor,
    NotAStructure,
    /// A functor of `()` is given a module, or the other way round.
    WrongFunctorArgument,
    Signature(Box<SignatureMismatch>),
    BadCoercion(CoercionFault),
    /// At `coerce`: a clash that arises only because a local `let` had to choose one type for `binder`.
    FixedAtLet {
        clash: Box<Clash>,
        binder: IdentId,
        chosen: Scheme,
    },
    ImpossibleCheck(Box<crate::partial::ImpossibleCheck>),
    /// A name's type has too many parts.
    TypeTooLarge,
    /// Inference ran out of its work budget.
    TooMuchWork,
    /// Tacit itself failed on this item.
    Internal,
}

/// A constraint that failed, with its types as they stood then.
#[derive(Clone, Debug)]
pub struct Clash {
    pub constraint: Constraint,
    pub kind: MismatchKind,
    pub found: Scheme,
    pub expected: Scheme,
    /// The innermost parts of `found` and `expected` that differ.
    pub parts: [(Ty, Scheme); 2],
}

/// The first member of a module that does not suit a signature.
#[derive(Clone, Debug)]
pub struct SignatureMismatch {
    pub namespace: Namespace,
    /// From the module to the member; empty if the module as a whole is at fault.
    pub path: Vec<Name>,
    pub fault: SignatureFault,
    pub required: Option<Origin>,
    pub provided: Option<Origin>,
}

#[derive(Clone, Debug)]
pub enum SignatureFault {
    Missing,
    /// A value's type, or what an abbreviation stands for.
    Type {
        provided: Scheme,
        required: Scheme,
    },
    Arity {
        provided: usize,
        required: usize,
    },
    /// Other constructors, fields, variances or privacy.
    Definition,
    /// A structure for a functor, or the other way round.
    Kind,
}
