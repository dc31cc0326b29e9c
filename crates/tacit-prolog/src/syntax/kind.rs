//! The kinds of tokens and nodes.

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { $($(#[$doc])* $name,)* }
        const KINDS: &[Kind] = &[$(Kind::$name,)*];
    };
}

kinds! {
    Whitespace,
    Comment,
    /// An atom. The lexer gives every name this kind, and `roles` tells the next six apart.
    Name,
    /// The name before the bracket of `f(...)`.
    Functor,
    Prefix,
    Infix,
    Postfix,
    /// The minus of a negative number.
    Sign,
    /// The name or variable before the brace of a dict.
    Tag,
    Variable,
    Number,
    String,
    BackQuoted,
    QuasiQuotation,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Bar,
    FullStop,
    /// A quotation or comment with no end.
    Unclosed,
    Stray,

    Root,
    Clause,
    Compound,
    List,
    Braces,
    Parens,
    Dict,
    Negative,
    PrefixTerm,
    PostfixTerm,
    /// Operands between operators of one priority. It is flat, so that a long conjunction is not a deep tree.
    RightChain,
    LeftChain,
    Error,
}

impl Kind {
    pub fn is_trivia(self) -> bool {
        matches!(self, Kind::Whitespace | Kind::Comment)
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Functor | Kind::Prefix | Kind::Infix | Kind::Postfix)
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace)
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        rowan::SyntaxKind(kind as u16)
    }
}

impl tacit_syntax::bridge::Kind for Kind {
    fn is_trivia(self) -> bool {
        Kind::is_trivia(self)
    }

    fn is_unit(self) -> bool {
        self == Kind::Clause
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Prolog {}

impl rowan::Language for Prolog {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Prolog>;
pub type SyntaxElement = rowan::SyntaxElement<Prolog>;
pub type SyntaxToken = rowan::SyntaxToken<Prolog>;
