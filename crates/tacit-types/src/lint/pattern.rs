//! Patterns reduced to what coverage needs: a case with its arguments, alternatives, or anything.

use crate::Typing;
use crate::env::{Entry, TypeDecl};
use crate::ty::builtin::LIST;
use tacit_hir::{Item, Literal, Pat, PatId};

/// A deeper pattern is not checked. A list nests one level for each element.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Debug)]
pub(super) enum Pattern<'a> {
    Any,
    Case(Case<'a>, Vec<Pattern<'a>>),
    Or(Vec<Pattern<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Case<'a> {
    Tuple(usize),
    Record(&'a TypeDecl),
    Lazy,
    Nil,
    Cons,
    Variant(&'a TypeDecl, usize),
    /// The declaration of one exception.
    Exception(&'a TypeDecl),
    Array(usize),
    Char(u8),
    Literal(&'a Literal),
    /// The `n`th plain value of this literal's type: 0, 1, 2 or `""`, `"a"`, `"aa"`. Only examples hold one.
    Other(&'a Literal, usize),
}

impl<'a> Case<'a> {
    pub(super) fn arity(self) -> usize {
        match self {
            Case::Tuple(length) | Case::Array(length) => length,
            Case::Record(decl) => decl.fields().len(),
            Case::Lazy => 1,
            Case::Cons => 2,
            Case::Variant(decl, index) => decl.constructors()[index].args.len(),
            Case::Exception(decl) => decl.constructors()[0].args.len(),
            Case::Nil | Case::Char(_) | Case::Literal(_) | Case::Other(..) => 0,
        }
    }

    /// How many cases its type has, and which of them this is. None if there is no end to them.
    pub(super) fn rank(self) -> Option<(usize, usize)> {
        match self {
            Case::Tuple(_) | Case::Record(_) | Case::Lazy => Some((1, 0)),
            Case::Nil => Some((2, 0)),
            Case::Cons => Some((2, 1)),
            Case::Variant(decl, index) => Some((decl.constructors().len(), index)),
            // From `a` on, so that an example is readable.
            Case::Char(char) => Some((256, char.wrapping_sub(b'a').into())),
            Case::Exception(_) | Case::Array(_) | Case::Literal(_) | Case::Other(..) => None,
        }
    }

    /// The case of the same type that has this rank.
    pub(super) fn sibling(self, rank: usize) -> Case<'a> {
        match self {
            Case::Nil | Case::Cons => [Case::Nil, Case::Cons][rank],
            Case::Variant(decl, _) => Case::Variant(decl, rank),
            Case::Char(_) => Case::Char((rank as u8).wrapping_add(b'a')),
            only => only,
        }
    }

    /// None if the two cannot be of one type.
    pub(super) fn is(self, other: Case<'_>) -> Option<bool> {
        match (self, other) {
            (Case::Tuple(a), Case::Tuple(b)) if a == b => Some(true),
            (Case::Lazy, Case::Lazy) => Some(true),
            (Case::Nil | Case::Cons, Case::Nil | Case::Cons) => Some(self.rank() == other.rank()),
            (Case::Record(a), Case::Record(b)) if a.con.same_type(&b.con) && self.arity() == other.arity() => {
                Some(true)
            }
            (Case::Variant(a, i), Case::Variant(b, j))
                if a.con.same_type(&b.con) && a.constructors().len() == b.constructors().len() =>
            {
                Some(i == j && self.arity() == other.arity())
            }
            (Case::Exception(a), Case::Exception(b)) => {
                let name = |decl: &TypeDecl| decl.constructors()[0].name.clone();
                Some(a.origin == b.origin && name(a) == name(b) && self.arity() == other.arity())
            }
            (Case::Array(a), Case::Array(b)) => Some(a == b),
            (Case::Char(a), Case::Char(b)) => Some(a == b),
            (Case::Literal(a), Case::Literal(b)) if std::mem::discriminant(a) == std::mem::discriminant(b) => {
                Some(a == b)
            }
            _ => None,
        }
    }

    pub(super) fn with_anything(self) -> Pattern<'a> {
        Pattern::Case(self, vec![Pattern::Any; self.arity()])
    }
}

/// None if the pattern is broken or too deep.
pub(super) fn lower<'a>(item: &'a Item, typing: &'a Typing, id: PatId) -> Option<Pattern<'a>> {
    lower_within(item, typing, id, MAX_DEPTH)
}

fn lower_within<'a>(item: &'a Item, typing: &'a Typing, id: PatId, depth: usize) -> Option<Pattern<'a>> {
    let depth = depth.checked_sub(if let Pat::List(ids) = &item[id] { ids.len() } else { 1 })?;
    let part = |id: PatId| crate::ty::deeper(|| lower_within(item, typing, id, depth));
    let parts = |ids: &[PatId]| ids.iter().map(|&id| part(id)).collect::<Option<Vec<_>>>();
    // A program may declare a `::` of its own, whose other cases are not known here.
    let is_list = || typing.store.head(*typing.pats.get(id)?)?.con()?.original().is(&LIST).then_some(());
    Some(match &item[id] {
        Pat::Missing(_) | Pat::Exception(_) => return None,
        Pat::Wildcard | Pat::Var(_) => Pattern::Any,
        Pat::As { pat, .. } | Pat::Annotated { pat, .. } | Pat::Open { pat, .. } => part(*pat)?,
        Pat::Literal(Literal::Char(char)) => Case::Char(*char).with_anything(),
        Pat::Literal(literal) => Case::Literal(literal).with_anything(),
        &Pat::Range(a, b) => Pattern::Or((a.min(b)..=a.max(b)).map(|char| Case::Char(char).with_anything()).collect()),
        Pat::Tuple(ids) => Pattern::Case(Case::Tuple(ids.len()), parts(ids)?),
        Pat::Array(ids) => Pattern::Case(Case::Array(ids.len()), parts(ids)?),
        Pat::Lazy(inner) => Pattern::Case(Case::Lazy, vec![part(*inner)?]),
        Pat::Or(ids) => Pattern::Or(parts(ids)?),
        Pat::Cons { head, tail } => is_list().and(Some(Pattern::Case(Case::Cons, parts(&[*head, *tail])?)))?,
        Pat::List(ids) => {
            is_list()?;
            let cons = |tail, head| Pattern::Case(Case::Cons, vec![head, tail]);
            parts(ids)?.into_iter().rev().fold(Case::Nil.with_anything(), cons)
        }
        Pat::Record(fields) => {
            let field = |name| if let Entry::Field(field) = typing.meanings.get(name)? { Some(field) } else { None };
            let owner = &field(fields.first()?.field.name)?.owner;
            let mut args = vec![Pattern::Any; owner.fields().len()];
            for written in fields {
                let field = field(written.field.name).filter(|field| field.owner.con.same_type(&owner.con))?;
                *args.get_mut(field.index)? = part(written.pat)?;
            }
            Pattern::Case(Case::Record(owner), args)
        }
        Pat::Constructor { path, arg } => {
            let Entry::Constructor(constructor) = typing.meanings.get(path.name)? else { return None };
            let case = match &*constructor.owner {
                owner if constructor.is_exception() => Case::Exception(owner),
                owner if owner.con.original().is(&LIST) => Case::Nil.sibling(constructor.index.min(1)),
                owner => Case::Variant(owner, constructor.index),
            };
            let args = match arg.map(|arg| (arg, &item[arg])) {
                None => Vec::new(),
                Some((_, Pat::Wildcard)) => vec![Pattern::Any; case.arity()],
                Some((_, Pat::Tuple(ids))) if case.arity() > 1 => parts(ids)?,
                Some((arg, _)) => vec![part(arg)?],
            };
            (args.len() == case.arity() && !constructor.decl().is_unknown).then_some(Pattern::Case(case, args))?
        }
    })
}
