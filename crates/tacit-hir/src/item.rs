//! The item: the unit of re-parsing and re-checking.

use crate::{Decl, Expr, ExprId, ModExpr, ModExprId, ModType, ModTypeId, Pat, PatId, TypeExpr, TypeExprId};
use la_arena::{Arena, Idx};
use std::marker::PhantomData;
use std::ops::Index;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use tacit_syntax::{TextRange, TextSize};

pub type Name = smol_str::SmolStr;

/// Whether a name is made of letters, and is no operator.
pub fn is_word(name: &str) -> bool {
    let is_infix = matches!(name, "" | "mod" | "land" | "lor" | "lxor" | "lsl" | "lsr" | "asr" | "or");
    !is_infix && name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '_' | '\''))
}

/// A value's or a constructor's name as it is written alone: an operator is in brackets.
pub fn bracketed(name: &str) -> String {
    if is_word(name) || matches!(name, "[]" | "()") { name.to_owned() } else { format!("( {name} )") }
}

/// One occurrence of a name, binder or use. Operators have no brackets, type variables no quote. A name that a syntax
/// error left out, as in `r.`, is empty.
pub type IdentId = Idx<Name>;

/// `A.B.name`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub modules: Box<[IdentId]>,
    pub name: IdentId,
}

/// An item's identity. An edited item keeps its key, so the meaning of what it defines can stay the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemKey(u64);

impl ItemKey {
    /// The key of the types and exceptions that no source text defines.
    pub const PREDEFINED: ItemKey = ItemKey(0);

    pub fn fresh() -> ItemKey {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        ItemKey(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// An item and where it starts: in the file, or relative to the item that holds it.
#[derive(Clone, Debug)]
pub struct Placed {
    pub offset: TextSize,
    pub item: Arc<Item>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub key: ItemKey,
    pub decl: Decl,
    pub exprs: Arena<Expr>,
    pub pats: Arena<Pat>,
    pub types: Arena<TypeExpr>,
    pub mod_exprs: Arena<ModExpr>,
    pub mod_types: Arena<ModType>,
    pub idents: Arena<Name>,
    pub source: SourceMap,
    /// Uses of features outside the language. What they cover is lowered to `Missing`.
    pub unsupported: Vec<Unsupported>,
    /// The item's own text has a syntax error, so its shape is a guess.
    pub has_syntax_error: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsupported {
    pub range: TextRange,
    /// A whole sentence that names the feature.
    pub message: String,
}

/// Anything in an item that has a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Item,
    Expr(ExprId),
    Pat(PatId),
    Type(TypeExprId),
    ModExpr(ModExprId),
    ModType(ModTypeId),
    Ident(IdentId),
}

/// Ranges relative to the item's first token.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    pub len: TextSize,
    pub exprs: Ranges<Expr, Span>,
    pub pats: Ranges<Pat, Span>,
    pub types: Ranges<TypeExpr>,
    pub mod_exprs: Ranges<ModExpr>,
    pub mod_types: Ranges<ModType>,
    pub idents: Ranges<Name>,
    /// Of the syntax that the item was lowered from.
    pub(crate) fingerprint: u128,
}

/// Where each member of an arena stands.
#[derive(Clone, Debug)]
pub struct Ranges<T, R = TextRange>(Box<[R]>, PhantomData<Idx<T>>);

impl<T, R> Ranges<T, R> {
    pub(crate) fn new(ranges: Box<[R]>) -> Self {
        Ranges(ranges, PhantomData)
    }

    pub fn values(&self) -> std::slice::Iter<'_, R> {
        self.0.iter()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Idx<T>, &R)> {
        self.values().enumerate().map(|(index, range)| (Idx::from_raw((index as u32).into()), range))
    }
}

impl<T, R> Default for Ranges<T, R> {
    fn default() -> Self {
        Ranges::new(Box::default())
    }
}

impl<T, R> Index<Idx<T>> for Ranges<T, R> {
    type Output = R;
    fn index(&self, id: Idx<T>) -> &R {
        &self.0[id.into_raw().into_u32() as usize]
    }
}

/// Grouping brackets and `begin`/`end` make no node: they widen `outer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub inner: TextRange,
    pub outer: TextRange,
}

impl Item {
    /// The node's range without its grouping brackets, relative to the item.
    pub fn range(&self, node: Node) -> TextRange {
        match node {
            Node::Item => TextRange::up_to(self.source.len),
            Node::Expr(id) => self.source.exprs[id].inner,
            Node::Pat(id) => self.source.pats[id].inner,
            Node::Type(id) => self.source.types[id],
            Node::ModExpr(id) => self.source.mod_exprs[id],
            Node::ModType(id) => self.source.mod_types[id],
            Node::Ident(id) => self.source.idents[id],
        }
    }

    /// The items of the `struct`s directly in this one, in order.
    pub fn children(&self) -> impl Iterator<Item = &Placed> {
        self.mod_exprs.values().flat_map(|module| match module {
            ModExpr::Items(items) => &items[..],
            _ => &[],
        })
    }

    pub fn path_text(&self, path: &Path) -> String {
        let parts: Vec<&str> = path.modules.iter().chain([&path.name]).map(|&id| self[id].as_str()).collect();
        parts.join(".")
    }
}

macro_rules! arena_of {
    ($($id:ty => $field:ident: $output:ty, $variant:ident;)*) => {$(
        impl Index<$id> for Item {
            type Output = $output;
            fn index(&self, id: $id) -> &$output {
                &self.$field[id]
            }
        }

        impl From<$id> for Node {
            fn from(id: $id) -> Node {
                Node::$variant(id)
            }
        }
    )*};
}

arena_of! {
    ExprId => exprs: Expr, Expr;
    PatId => pats: Pat, Pat;
    TypeExprId => types: TypeExpr, Type;
    ModExprId => mod_exprs: ModExpr, ModExpr;
    ModTypeId => mod_types: ModType, ModType;
    IdentId => idents: Name, Ident;
}
