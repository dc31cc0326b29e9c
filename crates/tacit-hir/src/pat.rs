//! Patterns.

use crate::{IdentId, Literal, Path, TypeExprId};
use la_arena::Idx;

pub type PatId = Idx<Pat>;

#[derive(Clone, Debug)]
pub enum Pat {
    /// Unparsable or unsupported text, already reported. The variables found in it are bound with no type.
    Missing(Box<[IdentId]>),
    Wildcard,
    Var(IdentId),
    Literal(Literal),
    /// `'a'..'z'`
    Range(u8, u8),
    /// Also `()`, `true` and `false`. Several arguments are one `Tuple`.
    Constructor {
        path: Path,
        arg: Option<PatId>,
    },
    Tuple(Box<[PatId]>),
    /// `[a; b]` and `[]`
    List(Box<[PatId]>),
    Cons {
        head: PatId,
        tail: PatId,
    },
    Array(Box<[PatId]>),
    Record(Box<[FieldPat]>),
    /// At least two alternatives.
    Or(Box<[PatId]>),
    As {
        pat: PatId,
        name: IdentId,
    },
    /// `(p : t)`. The range includes the brackets.
    Annotated {
        pat: PatId,
        ty: TypeExprId,
    },
    Lazy(PatId),
    Exception(PatId),
    /// `M.(p)`
    Open {
        module: Path,
        pat: PatId,
    },
}

/// A punned `{x}` has a `Var` whose range is the field's name.
#[derive(Clone, Debug)]
pub struct FieldPat {
    pub field: Path,
    pub pat: PatId,
    pub punned: bool,
}
