//! From an item's syntax tree to its arenas.

mod binding;
mod decl;
mod expr;
mod module;
mod name;
mod pat;
mod type_decl;
mod type_expr;
mod unsupported;

use crate::*;
use la_arena::RawIdx;
use tacit_syntax::{ParsedItem, View};

/// An arena and its ranges while they grow.
struct Growing<T, R> {
    values: Vec<T>,
    ranges: Vec<R>,
}

impl<T, R> Default for Growing<T, R> {
    fn default() -> Self {
        Growing { values: Vec::new(), ranges: Vec::new() }
    }
}

impl<T, R: Copy> Growing<T, R> {
    #[inline]
    fn add(&mut self, value: T, range: R) -> Idx<T> {
        self.values.push(value);
        self.ranges.push(range);
        Idx::from_raw(RawIdx::from(self.values.len() as u32 - 1))
    }

    fn get(&mut self, id: Idx<T>) -> (&mut T, &mut R) {
        let index = u32::from(id.into_raw()) as usize;
        (&mut self.values[index], &mut self.ranges[index])
    }

    /// Moves the contents out, into allocations of just their size.
    fn finish(&mut self) -> (Arena<T>, Ranges<T, R>) {
        let (mut values, ranges) = (Vec::with_capacity(self.values.len()), Ranges::new(self.ranges[..].into()));
        values.append(&mut self.values);
        self.ranges.clear();
        (values.into_iter().collect(), ranges)
    }
}

/// Buffers that serve one item after another.
#[derive(Default)]
pub(crate) struct Scratch {
    exprs: Growing<Expr, Span>,
    pats: Growing<Pat, Span>,
    types: Growing<TypeExpr, TextRange>,
    mod_exprs: Growing<ModExpr, TextRange>,
    mod_types: Growing<ModType, TextRange>,
    idents: Growing<Name, TextRange>,
}

struct Lowering<'a> {
    syntax: &'a ParsedItem,
    arenas: &'a mut Scratch,
    /// The items of each `struct` in the last version, last first.
    old_structures: Vec<&'a [Placed]>,
    /// Inside an expression or a signature, a `struct` has no items of its own.
    is_inline: bool,
    unsupported: Vec<Unsupported>,
    has_syntax_error: bool,
    lowered: &'a mut usize,
}

/// The new item takes over the key of `old`, and what it can of the items inside.
pub(crate) fn lower_item(syntax: &ParsedItem, old: Option<&Item>, arenas: &mut Scratch, lowered: &mut usize) -> Item {
    *lowered += 1;
    let structures = old.into_iter().flat_map(|old| old.mod_exprs.values().rev()).filter_map(|module| match module {
        ModExpr::Items(items) => Some(&items[..]),
        _ => None,
    });
    let mut lowering = Lowering {
        syntax,
        arenas,
        old_structures: structures.collect(),
        is_inline: false,
        unsupported: Vec::new(),
        has_syntax_error: syntax.is_guess(),
        lowered,
    };
    let decl = lowering.decl(syntax.view());
    let Lowering { mut unsupported, has_syntax_error, .. } = lowering;
    unsupported.sort_by_key(|feature| feature.range.start());

    let mut source =
        SourceMap { len: syntax.view().range().len(), fingerprint: syntax.fingerprint(), ..<_>::default() };
    let (exprs, pats, types, mod_exprs, mod_types, idents);
    (exprs, source.exprs) = arenas.exprs.finish();
    (pats, source.pats) = arenas.pats.finish();
    (types, source.types) = arenas.types.finish();
    (mod_exprs, source.mod_exprs) = arenas.mod_exprs.finish();
    (mod_types, source.mod_types) = arenas.mod_types.finish();
    (idents, source.idents) = arenas.idents.finish();
    let key = old.map_or_else(ItemKey::fresh, |old| old.key);
    Item { key, decl, exprs, pats, types, mod_exprs, mod_types, idents, source, unsupported, has_syntax_error }
}

impl Lowering<'_> {
    fn add_expr(&mut self, expr: Expr, range: TextRange) -> ExprId {
        self.arenas.exprs.add(expr, Span { inner: range, outer: range })
    }

    fn add_pat(&mut self, pat: Pat, range: TextRange) -> PatId {
        self.arenas.pats.add(pat, Span { inner: range, outer: range })
    }

    fn inline<R>(&mut self, lower: impl FnOnce(&mut Self) -> R) -> R {
        let was_inline = std::mem::replace(&mut self.is_inline, true);
        let result = lower(self);
        self.is_inline = was_inline;
        result
    }
}

/// Runs one level of a recursion, on a new stack if this one is running out.
fn deeper<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 2 << 20, step)
}

/// The first `N` child nodes, which the grammar always leaves, if only as `Missing`.
fn parts<const N: usize>(node: View<'_>) -> [View<'_>; N] {
    let mut nodes = node.nodes();
    std::array::from_fn(|_| nodes.next().expect("the grammar leaves a node for each part"))
}

/// Lowers each of the views, in order. Most lists are short, and are allocated once.
fn each<'a, T>(views: impl Iterator<Item = View<'a>>, lower: impl FnMut(View<'a>) -> T) -> Box<[T]> {
    let mut views = views.map(lower);
    let Some(first) = views.next() else { return [].into() };
    let Some(second) = views.next() else { return [first].into() };
    let Some(third) = views.next() else { return [first, second].into() };
    [first, second, third].into_iter().chain(views).collect()
}
