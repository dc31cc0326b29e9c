//! Sets of token kinds.

use crate::SyntaxKind::{self, *};

#[derive(Clone, Copy)]
pub(crate) struct TokenSet(u128);

const _: () = assert!((Eof as u8) < 128);

macro_rules! set {
    ($($kind:ident)|+) => {
        const { $crate::token_set::TokenSet::new(&[$($crate::SyntaxKind::$kind),+]) }
    };
}
pub(crate) use set;

impl TokenSet {
    pub(crate) const fn new(kinds: &[SyntaxKind]) -> TokenSet {
        match kinds {
            [] => TokenSet(0),
            [first, rest @ ..] => TokenSet(1 << *first as u8 | TokenSet::new(rest).0),
        }
    }

    pub(crate) const fn with(self, other: TokenSet) -> TokenSet {
        TokenSet(self.0 | other.0)
    }

    #[inline]
    pub(crate) fn has(self, kind: SyntaxKind) -> bool {
        self.0 >> (kind as u8 & 127) & 1 != 0
    }

    /// The members, as numbers.
    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        let without_lowest = |bits: &u128| Some(bits & bits.wrapping_sub(1));
        let rests = std::iter::successors(Some(self.0), without_lowest);
        rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }
}

impl From<SyntaxKind> for TokenSet {
    fn from(kind: SyntaxKind) -> TokenSet {
        TokenSet(1 << kind as u8)
    }
}

pub(crate) const LITERALS: TokenSet = set!(Int | Float | Char | Str | QuotedStr);
pub(crate) const NAMES: TokenSet = set!(LowerName | UpperName);
pub(crate) const SIGNS: TokenSet = set!(Plus | Minus | FloatSign);
pub(crate) const LABELS: TokenSet = set!(Label | OptionalLabel | Tilde | Question);
pub(crate) const OPENERS: TokenSet = set!(LParen | LBracket | LBrace | LArray | LVariant | LOverride | Begin);
pub(crate) const CLOSERS: TokenSet = set!(RParen | RBracket | RBrace | RArray | ROverride | End);

pub(crate) const COMPARISONS: TokenSet = set!(Eq | Less | Greater | CompareOp);
pub(crate) const ADDITIONS: TokenSet = SIGNS.with(set!(PlusEq | AddOp));
pub(crate) const MULTIPLICATIONS: TokenSet = set!(Star | Percent | MultiplyOp);
pub(crate) const INFIX: TokenSet =
    COMPARISONS.with(ADDITIONS).with(MULTIPLICATIONS).with(set!(OrOp | AndOp | ConcatOp | PowerOp | HashOp | ColonEq));
/// What may stand in brackets as a name.
pub(crate) const OPERATORS: TokenSet = INFIX.with(set!(Bang | PrefixOp | BindingLet | BindingAnd));

const ATOMS: TokenSet = LITERALS
    .with(NAMES)
    .with(set!(True | False | Underscore | LParen | LBracket | LBrace | LArray | Backquote | Extension));
/// What starts an argument.
pub(crate) const SIMPLE_EXPR: TokenSet = ATOMS.with(set!(Begin | Bang | PrefixOp | New | LOverride));
/// What extends a simple expression.
pub(crate) const POSTFIX: TokenSet = set!(Dot | DotOp | CheckAttribute | Hash | HashOp);
pub(crate) const KEYWORD_EXPR: TokenSet =
    set!(Let | BindingLet | Fun | Function | Match | Try | If | While | For | Assert | Lazy | Object);
pub(crate) const EXPR: TokenSet = SIMPLE_EXPR.with(SIGNS).with(KEYWORD_EXPR);
pub(crate) const SIMPLE_PATTERN: TokenSet = ATOMS.with(set!(Plus | Minus | Hash));
pub(crate) const PATTERN: TokenSet = SIMPLE_PATTERN.with(set!(Lazy | Exception));
pub(crate) const PARAMETER: TokenSet = SIMPLE_PATTERN.with(LABELS);
/// What an expression can end with.
pub(crate) const EXPR_END: TokenSet = LITERALS.with(NAMES).with(CLOSERS).with(set!(
    True | False
        | Underscore
        | Done
        | Dot
        | FloatingAttribute
        | ItemExtension
        | Extension
        | CheckAttribute
        | ItemAttribute
));
