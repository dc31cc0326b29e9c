//! Expressions. They keep the shape that the user wrote, so that editor features have nothing to undo.

use crate::{Decl, IdentId, Name, PatId, Path, TypeExprId};
use la_arena::Idx;

pub type ExprId = Idx<Expr>;

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(i64),
    Int32(i32),
    Int64(i64),
    NativeInt(i64),
    Float(f64),
    Char(u8),
    /// The bytes, with escapes decoded.
    String(Box<[u8]>),
}

#[derive(Clone, Debug)]
pub enum Expr {
    /// Unparsable or unsupported text, already reported.
    Missing,
    /// `_`
    Hole,
    /// A minus sign directly before a number is part of the literal.
    Literal(Literal),
    Var(Path),
    /// Also `()`, `true` and `false`. Several arguments are one `Tuple`.
    Constructor {
        path: Path,
        arg: Option<ExprId>,
    },
    Tuple(Box<[ExprId]>),
    /// `[a; b]` and `[]`
    List(Box<[ExprId]>),
    Cons {
        head: ExprId,
        tail: ExprId,
    },
    Array(Box<[ExprId]>),
    Record {
        base: Option<ExprId>,
        fields: Box<[FieldInit]>,
    },
    Field {
        record: ExprId,
        field: Path,
    },
    SetField {
        record: ExprId,
        field: Path,
        value: ExprId,
    },
    /// `a.(i)`, `s.[i]`, and with a `value`, `a.(i) <- v`
    Index {
        kind: IndexKind,
        target: ExprId,
        index: ExprId,
        value: Option<ExprId>,
    },
    /// Operators too: `func` is then a `Var`, and unary minus is named `~-` or `~-.`.
    Apply {
        func: ExprId,
        args: Box<[Arg]>,
        notation: Notation,
    },
    /// `fun p q : t -> body`, and the parameters of `let f p q : t = body`, whose range starts at `p`.
    Fun {
        params: Box<[Param]>,
        result: Option<TypeExprId>,
        body: ExprId,
    },
    Function(Box<[Arm]>),
    Let {
        group: LetGroup,
        body: ExprId,
    },
    /// `let* p = a and* q = b in body`
    LetOp {
        bindings: Box<[OpBinding]>,
        body: ExprId,
    },
    /// `let module`, `let exception`, `let open` and `M.(body)`
    Local {
        decl: Box<Decl>,
        body: ExprId,
    },
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
    },
    Match {
        scrutinee: ExprId,
        arms: Box<[Arm]>,
    },
    Try {
        body: ExprId,
        arms: Box<[Arm]>,
    },
    /// `a; b; c`: at least two.
    Sequence(Box<[ExprId]>),
    While {
        condition: ExprId,
        body: ExprId,
    },
    For {
        var: PatId,
        from: ExprId,
        to: ExprId,
        ascending: bool,
        body: ExprId,
    },
    Assert(ExprId),
    Lazy(ExprId),
    /// `(e : t)`. The range includes the brackets.
    Annotated {
        expr: ExprId,
        ty: TypeExprId,
    },
    /// `(e : t) [@check]`: a dynamic check, written out.
    Check {
        expr: ExprId,
        ty: TypeExprId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Call,
    Infix,
    Prefix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexKind {
    Array,
    String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Label {
    #[default]
    None,
    Named(Name),
    Optional(Name),
}

impl Label {
    pub fn name(&self) -> Option<&Name> {
        match self {
            Label::None => None,
            Label::Named(name) | Label::Optional(name) => Some(name),
        }
    }
}

/// A punned `~x` has a `Var` whose range is the label's name.
#[derive(Clone, Debug)]
pub struct Arg {
    pub label: Label,
    pub value: ExprId,
    pub punned: bool,
}

/// A punned `{x}` has a `Var` whose range is the field's name.
#[derive(Clone, Debug)]
pub struct FieldInit {
    pub field: Path,
    pub value: ExprId,
    pub punned: bool,
}

#[derive(Clone, Debug)]
pub enum Param {
    /// `punned`: the label is also the variable, as in `~x`, `~(x : t)` and `?(x = 1)`.
    Value { label: Label, pat: PatId, default: Option<ExprId>, punned: bool },
    /// `(type a)`
    Type(IdentId),
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pat: PatId,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

#[derive(Clone, Debug)]
pub struct LetGroup {
    pub recursive: bool,
    pub bindings: Box<[Binding]>,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub pat: PatId,
    /// `let p : t = e`, without parameters.
    pub annotation: Option<Annotation>,
    pub value: ExprId,
    /// Written `let f x = e`: `value` is a `Fun` with no `fun` keyword.
    pub has_params: bool,
    pub attribute: Option<CoercionAttribute>,
}

/// `t`, `'a 'b. t`, or with `locally_abstract`, `type a b. t`
#[derive(Clone, Debug)]
pub struct Annotation {
    pub universals: Box<[IdentId]>,
    pub locally_abstract: bool,
    pub ty: TypeExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoercionAttribute {
    /// `[@@coercion]`
    Base,
    /// `[@@coercion_map]`
    Map,
}

#[derive(Clone, Debug)]
pub struct OpBinding {
    /// A `Var` named `let*`, `and*` or the like.
    pub operator: ExprId,
    pub pat: PatId,
    pub value: ExprId,
}
