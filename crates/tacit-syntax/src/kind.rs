//! The kinds of tokens and nodes.

use logos::Logos;

macro_rules! kinds {
    ($($(#[$attribute:meta])* $name:ident,)*) => {
        /// Tokens come first. The patterns cover plain ASCII; the lexer finishes what they only open.
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[logos(subpattern symbol = r"[!$%&*+\-./:<=>?@^|~]")]
        #[logos(subpattern dotsymbol = r"[!$%&*+\-/:=>?@^|]")]
        #[repr(u8)]
        pub enum SyntaxKind {
            $($(#[$attribute])* $name,)*
        }

        const ALL: &[SyntaxKind] = &[$(SyntaxKind::$name,)*];
    };
}

kinds! {
    #[regex(r"[ \t\r\n\x0C]+")] Whitespace,
    #[token("(*")] Comment,
    /// `[@name ...]`, which changes no meaning.
    #[token("[@")] Attribute,
    /// The `%name` of `let%name`.
    ExtensionSuffix,
    /// A character that is no part of the language.
    Unknown,

    #[regex(r"[a-z_][a-zA-Z0-9_']*")] LowerName,
    #[regex(r"[A-Z][a-zA-Z0-9_']*")] UpperName,
    /// `~name:`
    Label,
    /// `?name:`
    OptionalLabel,
    #[regex(r"[0-9][0-9_]*|0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*")] Int,
    #[regex(r"[0-9][0-9_]*(\.[0-9_]*([eE][+-]?[0-9][0-9_]*)?|[eE][+-]?[0-9][0-9_]*)")]
    #[regex(r"0[xX][0-9a-fA-F][0-9a-fA-F_]*(\.[0-9a-fA-F_]*([pP][+-]?[0-9][0-9_]*)?|[pP][+-]?[0-9][0-9_]*)")]
    Float,
    #[regex(r"'([^\\'\r\n]|\r?\n|\\[ -~]|\\[0-9]{3}|\\o[0-7]{3}|\\x[0-9a-fA-F]{2})'")] Char,
    #[token("\"")] Str,
    #[regex(r"\{[a-z_]*\|")] QuotedStr,
    /// `[@check]` after a closing bracket.
    CheckAttribute,
    #[token("[@@")] ItemAttribute,
    #[token("[@@@")] FloatingAttribute,
    #[token("[%")] #[regex(r"\{%[a-zA-Z0-9_.]+( [a-z_]*)?\|")] Extension,
    #[token("[%%")] #[regex(r"\{%%[a-zA-Z0-9_.]+( [a-z_]*)?\|")] ItemExtension,
    /// The inside of a `struct`, `sig` or `object`, which the grammar takes as one token. In the tree, phrases replace it.
    Body,

    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("begin")] Begin,
    #[token("class")] Class,
    #[token("constraint")] Constraint,
    #[token("do")] Do,
    #[token("done")] Done,
    #[token("downto")] Downto,
    /// `effect`, where it cannot be a name.
    Effect,
    #[token("else")] Else,
    #[token("end")] End,
    #[token("exception")] Exception,
    #[token("external")] External,
    #[token("false")] False,
    #[token("for")] For,
    #[token("fun")] Fun,
    #[token("function")] Function,
    #[token("functor")] Functor,
    #[token("if")] If,
    #[token("in")] In,
    #[token("include")] Include,
    #[token("lazy")] Lazy,
    #[token("let")] Let,
    #[token("match")] Match,
    #[token("module")] Module,
    #[token("mutable")] Mutable,
    #[token("new")] New,
    #[token("nonrec")] Nonrec,
    #[token("object")] Object,
    #[token("inherit")] #[token("initializer")] #[token("method")] #[token("virtual")] ObjectKeyword,
    #[token("of")] Of,
    #[token("open")] Open,
    #[token("private")] Private,
    #[token("rec")] Rec,
    #[token("sig")] Sig,
    #[token("struct")] Struct,
    #[token("then")] Then,
    #[token("to")] To,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("type")] Type,
    #[token("val")] Val,
    #[token("when")] When,
    #[token("while")] While,
    #[token("with")] With,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[|")] LArray,
    #[token("|]")] RArray,
    #[token("[<")] #[token("[>")] LVariant,
    #[token("{<")] LOverride,
    #[token(">}")] ROverride,
    #[token("->")] Arrow,
    #[token("<-")] LeftArrow,
    #[token("|")] Bar,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(";;")] SemiSemi,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(":=")] ColonEq,
    #[token(":>")] ColonGreater,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("'")] Quote,
    #[token("`")] Backquote,
    #[token("#")] Hash,
    #[token("~")] Tilde,
    #[token("?")] Question,
    #[token("_", priority = 5)] Underscore,

    #[token("=", priority = 5)] Eq,
    #[token("<", priority = 5)] Less,
    #[token(">", priority = 5)] Greater,
    #[token("+", priority = 5)] Plus,
    #[token("-", priority = 5)] Minus,
    #[token("+.")] #[token("-.")] FloatSign,
    #[token("+=")] PlusEq,
    #[token("*", priority = 5)] Star,
    #[token("%", priority = 5)] Percent,
    #[token("!")] Bang,
    #[token("||")] #[token("or")] OrOp,
    #[token("&&")] #[token("&", priority = 5)] AndOp,
    #[regex(r"[=<>|&$](?&symbol)*", priority = 1)] #[token("!=")] CompareOp,
    #[regex(r"[@^](?&symbol)*")] ConcatOp,
    #[regex(r"[+\-](?&symbol)*", priority = 1)] AddOp,
    #[regex(r"[*/%](?&symbol)*", priority = 1)]
    #[token("mod")] #[token("land")] #[token("lor")] #[token("lxor")]
    MultiplyOp,
    #[regex(r"\*\*(?&symbol)*")] #[token("lsl")] #[token("lsr")] #[token("asr")] PowerOp,
    #[regex(r"#((?&symbol)|#)+")] HashOp,
    #[regex(r"[!~?]((?&symbol)|#)+", priority = 1)] PrefixOp,
    #[regex(r"\.(?&dotsymbol)(?&symbol)*")] DotOp,
    #[regex(r"let[$&*+\-/<=>@^|](?&dotsymbol)*")] BindingLet,
    #[regex(r"and[$&*+\-/<=>@^|](?&dotsymbol)*")] BindingAnd,
    /// What the grammar sees past its last token.
    Eof,

    SourceFile,
    /// One or more items, with the trivia before them and the `;;` after: the unit of re-parsing.
    Phrase,
    /// Tokens that the grammar skipped.
    Skipped,
    /// Empty: it stands where something was needed.
    Missing,
    /// A name that is being defined, or one with the modules before it.
    Name,

    LetItem, ExprItem, TypeItem, ExceptionItem, ValueItem, ModuleItem, ModuleTypeItem, OpenItem, IncludeItem,
    AttributeItem,
    /// An item that nests too deeply. It holds only tokens.
    DeepItem,
    Binding, Parameter, TypeParameter, Annotation, Arm, Guard, Argument, RecordField,

    LiteralExpr, VarExpr, ConstructorExpr, HoleExpr, ParenExpr, TupleExpr, ListExpr, ArrayExpr, RecordExpr, FieldExpr,
    IndexExpr, AssignExpr, ApplyExpr, InfixExpr, PrefixExpr, FunExpr, FunctionExpr, LetExpr, LocalExpr, OpenExpr,
    IfExpr, MatchExpr, TryExpr, SequenceExpr, WhileExpr, ForExpr, AssertExpr, LazyExpr, CheckExpr,

    WildcardPat, VarPat, LiteralPat, RangePat, ConstructorPat, ApplyPat, ParenPat, TuplePat, ListPat, ArrayPat, ConsPat,
    RecordPat, OrPat, AsPat, LazyPat, ExceptionPat, OpenPat,

    WildcardType, VarType, NamedType, ParenType, TupleType, ArrowType, AliasType,
    TypeDecl, TypeVariable, Variants, ConstructorDecl, Fields, FieldDecl,

    PathModule, StructModule, FunctorModule, ApplyModule, ParenModule, FunctorParameter,
    PathSignature, SigSignature, FunctorSignature, ArrowSignature, WithSignature, OfSignature, ParenSignature,
    WithType, WithModule,

    // OCaml that is outside the language.
    ObjectSyntax, PolymorphicVariant, FirstClassModule, ExtensionSyntax, EffectSyntax, Subtyping, IndexOperator,
    Gadt, ExtensibleVariant, PolymorphicField, TypeConstraint, RecursiveModule, Substitution, Directive,
}

pub const KEYWORDS: &[&str] = &[
    "and",
    "as",
    "asr",
    "assert",
    "begin",
    "class",
    "constraint",
    "do",
    "done",
    "downto",
    "else",
    "end",
    "exception",
    "external",
    "false",
    "for",
    "fun",
    "function",
    "functor",
    "if",
    "in",
    "include",
    "inherit",
    "initializer",
    "land",
    "lazy",
    "let",
    "lor",
    "lsl",
    "lsr",
    "lxor",
    "match",
    "method",
    "mod",
    "module",
    "mutable",
    "new",
    "nonrec",
    "object",
    "of",
    "open",
    "or",
    "private",
    "rec",
    "sig",
    "struct",
    "then",
    "to",
    "true",
    "try",
    "type",
    "val",
    "virtual",
    "when",
    "while",
    "with",
];

impl SyntaxKind {
    /// Blanks, comments and whatever else the grammar never sees.
    #[inline]
    pub fn is_trivia(self) -> bool {
        self <= SyntaxKind::Unknown
    }

    pub fn is_keyword(self) -> bool {
        (SyntaxKind::And..=SyntaxKind::With).contains(&self)
    }

    pub(crate) fn is_word(self) -> bool {
        matches!(self, SyntaxKind::LowerName | SyntaxKind::UpperName) || self.is_keyword()
    }

    /// A node of OCaml that is outside the language.
    pub fn is_unsupported(self) -> bool {
        self >= SyntaxKind::ObjectSyntax
    }
}

impl crate::bridge::Kind for SyntaxKind {
    #[inline]
    fn is_trivia(self) -> bool {
        self.is_trivia()
    }

    fn is_unit(self) -> bool {
        (SyntaxKind::LetItem..=SyntaxKind::DeepItem).contains(&self)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        rowan::SyntaxKind(kind as u16)
    }
}

impl From<rowan::SyntaxKind> for SyntaxKind {
    #[inline]
    fn from(raw: rowan::SyntaxKind) -> Self {
        ALL[usize::from(raw.0)]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Ml {}

impl rowan::Language for Ml {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        raw.into()
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Ml>;
pub type SyntaxToken = rowan::SyntaxToken<Ml>;
