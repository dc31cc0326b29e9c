//! Types as they are written.

use crate::{IdentId, Label, Path};
use la_arena::Idx;

pub type TypeExprId = Idx<TypeExpr>;

#[derive(Clone, Debug)]
pub enum TypeExpr {
    /// Unparsable or unsupported text, already reported.
    Missing,
    Wildcard,
    Var(IdentId),
    Arrow {
        label: Label,
        param: TypeExprId,
        result: TypeExprId,
    },
    Tuple(Box<[TypeExprId]>),
    Named {
        path: Path,
        args: Box<[TypeExprId]>,
    },
    /// `Set.Make(String).t`: `path` is looked up in the functor's result.
    Applied {
        functor: Path,
        modules: Box<[Path]>,
        path: Path,
        args: Box<[TypeExprId]>,
    },
    /// `t as 'a`
    Alias {
        ty: TypeExprId,
        var: IdentId,
    },
}
