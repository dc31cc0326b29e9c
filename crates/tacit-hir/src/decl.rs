//! Declarations, modules and signatures.

use crate::{ExprId, IdentId, LetGroup, Name, Path, Placed, TypeExprId};
use la_arena::Idx;

pub type ModExprId = Idx<ModExpr>;
pub type ModTypeId = Idx<ModType>;

#[derive(Clone, Debug)]
pub enum Decl {
    /// Unparsable or unsupported text, already reported. It binds these names with no type, so their uses are quiet.
    Missing(Box<[(Namespace, IdentId)]>),
    Let(LetGroup),
    Expr(ExprId),
    Types(TypeGroup),
    Exception(ConstructorDecl),
    /// `exception E = M.F`
    ExceptionAlias {
        name: IdentId,
        target: Path,
    },
    External {
        name: IdentId,
        ty: TypeExprId,
        primitive: Name,
    },
    /// `module F (X : S) : T = e` is a `Functor` around an `Ascribed`. `module _` is named `_`.
    Module {
        name: IdentId,
        module: ModExprId,
    },
    ModuleType {
        name: IdentId,
        ty: Option<ModTypeId>,
    },
    Open(ModExprId),
    Include(ModExprId),
    /// `[@@@name "text"]`; `argument` is a string literal.
    Attribute {
        name: IdentId,
        argument: Option<ExprId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Namespace {
    Value,
    Constructor,
    Field,
    Type,
    Module,
    ModuleType,
}

#[derive(Clone, Debug)]
pub struct TypeGroup {
    /// False after `nonrec`.
    pub recursive: bool,
    pub decls: Box<[TypeDecl]>,
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: IdentId,
    pub params: Box<[TypeParam]>,
    pub manifest: Option<TypeExprId>,
    pub private: bool,
    pub shape: TypeShape,
}

#[derive(Clone, Debug)]
pub struct TypeParam {
    /// None for `_`.
    pub name: Option<IdentId>,
    pub sign: Option<Sign>,
}

/// `+'a` or `-'a`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Debug)]
pub enum TypeShape {
    Abstract,
    Variant(Box<[ConstructorDecl]>),
    Record(Box<[FieldDecl]>),
}

#[derive(Clone, Debug)]
pub struct ConstructorDecl {
    pub name: IdentId,
    pub args: ConstructorArgs,
}

#[derive(Clone, Debug)]
pub enum ConstructorArgs {
    Tuple(Box<[TypeExprId]>),
    Record(Box<[FieldDecl]>),
    /// A GADT constructor, already reported: it takes and gives anything.
    Missing,
}

#[derive(Clone, Debug)]
pub struct FieldDecl {
    pub name: IdentId,
    pub mutable: bool,
    pub ty: TypeExprId,
}

#[derive(Clone, Debug)]
pub enum ModExpr {
    Missing,
    Path(Path),
    /// A `struct` outside any expression: its items are parsed and checked one by one, like the file's.
    Items(Box<[Placed]>),
    /// A `struct` inside an expression or a signature, which shares the arenas of its item.
    Inline(Box<[Decl]>),
    Functor {
        param: FunctorParam,
        body: ModExprId,
    },
    /// `F (A)`, and without `arg`, `F ()`
    Apply {
        functor: ModExprId,
        arg: Option<ModExprId>,
    },
    Ascribed {
        module: ModExprId,
        ty: ModTypeId,
    },
}

/// `(X : S)`, or none for `()`
pub type FunctorParam = Option<(IdentId, ModTypeId)>;

#[derive(Clone, Debug)]
pub enum ModType {
    Missing,
    Path(Path),
    Signature(Box<[Spec]>),
    Functor {
        param: FunctorParam,
        result: ModTypeId,
    },
    With {
        base: ModTypeId,
        constraints: Box<[WithConstraint]>,
    },
    /// `module type of M`
    Of(ModExprId),
}

/// `destructive` is `:=`.
#[derive(Clone, Debug)]
pub enum WithConstraint {
    Type { path: Path, params: Box<[TypeParam]>, ty: TypeExprId, destructive: bool },
    Module { path: Path, module: Path, destructive: bool },
}

/// One line of a signature.
#[derive(Clone, Debug)]
pub enum Spec {
    Missing(Box<[(Namespace, IdentId)]>),
    /// `val`, and `external`
    Value {
        name: IdentId,
        ty: TypeExprId,
    },
    Types(TypeGroup),
    Exception(ConstructorDecl),
    Module {
        name: IdentId,
        ty: ModTypeId,
    },
    /// `module M = N`
    ModuleAlias {
        name: IdentId,
        target: Path,
    },
    ModuleType {
        name: IdentId,
        ty: Option<ModTypeId>,
    },
    Open(Path),
    Include(ModTypeId),
}
