//! What the grammar and the checker make of a placeholder at the cursor.

use super::is_word_byte;
use crate::ml::MlSnapshot;
use crate::ml::cursor::ident_around;
use crate::{TextRange, TextSize};
use std::sync::Arc;
use tacit_hir::{
    Decl, Expr, ExprId, IdentId, Item, ModExpr, ModType, Name, Namespace, Node, Notation, Pat, PatId, Path, Spec,
    TypeExpr,
};
use tacit_syntax::SyntaxKind;
use tacit_types::env::{Binding, Entry, TypeDecl};
use tacit_types::ty::{Scheme, Ty};
use tacit_types::{Inquiry, Recording, Typing};

/// No program is likely to define these.
const PLACEHOLDERS: [&str; 2] = ["cursor'here", "Cursor'here"];

pub(super) enum Role {
    /// `call` is the call that it is an argument of.
    Expr {
        id: ExprId,
        call: Option<ExprId>,
    },
    Pattern(PatId),
    /// After the dot of this record.
    Access(ExprId),
    /// In the braces of a record, beside these other fields.
    Field {
        record: Node,
        others: Vec<IdentId>,
    },
    Only(Namespace),
    /// The name of a new variable or function.
    Binder,
    Unknown,
}

pub(super) struct Place {
    pub(super) role: Role,
    pub(super) item: Option<Arc<Item>>,
    /// The `A.B` of `A.B.word`.
    pub(super) modules: Vec<Name>,
    /// The `~` or `?` right before the word.
    pub(super) label_sign: Option<char>,
    pub(super) prefix: Name,
    pub(super) inquiry: Inquiry,
    /// Empty unless the cursor is in an expression.
    pub(super) typing: Typing,
}

impl Place {
    pub(super) fn find(snapshot: &MlSnapshot, word: TextRange) -> Place {
        let dot = snapshot.token_before(word.start()).filter(|token| token.kind == SyntaxKind::Dot);
        let is_qualified = dot
            .and_then(|dot| snapshot.token_before(dot.range.start()))
            .is_some_and(|token| token.kind == SyntaxKind::UpperName);
        let found = PLACEHOLDERS.into_iter().find_map(|placeholder| {
            let (start, item, ident) = with_placeholder(snapshot, word, placeholder)?;
            let (role, path) = role(&item, ident)?;
            let modules: Vec<Name> =
                path.iter().flat_map(|path| &path.modules).map(|&module| item[module].clone()).collect();
            (!is_qualified || !modules.is_empty()).then(|| (start, item.clone(), ident, role, modules))
        });
        let label_sign =
            snapshot.text[..word.start().into()].chars().next_back().filter(|sign| matches!(sign, '~' | '?'));
        let mut inquiry = snapshot.analysis.inquire(found.as_ref().map_or(word.start(), |found| found.0));
        let (prefix, typing) = (inquiry.env().prefix().clone(), Typing::default());
        let Some((_, item, ident, role, modules)) = found else {
            return Place { role: Role::Unknown, item: None, modules: Vec::new(), label_sign, prefix, inquiry, typing };
        };
        let around = item.source.exprs.iter().filter(|(_, span)| span.inner.contains_range(item.range(ident.into())));
        let typing = match (&role, around.min_by_key(|(_, span)| span.inner.len())) {
            (Role::Expr { id, .. }, _) => inquiry.probe_hole(&item, *id),
            (_, Some((id, _))) => inquiry.infer(&item, Recording::Off, Some(id)),
            (_, None) => typing,
        };
        Place { role, item: Some(item), modules, label_sign, prefix, inquiry, typing }
    }

    /// The item's own names in scope, innermost first.
    pub(super) fn locals(&self) -> impl Iterator<Item = &Binding> {
        self.typing.probe.iter().flat_map(|probe| probe.scope.iter().rev())
    }

    pub(super) fn lookup(&self, namespace: Namespace, path: &[Name]) -> Option<&Binding> {
        let namespace_at = |index| if index + 1 == path.len() { namespace } else { Namespace::Module };
        let Some(local) =
            self.locals().find(|local| local.namespace == namespace_at(0) && Some(&local.name) == path.first())
        else {
            return self.inquiry.env().get_path(namespace, path);
        };
        (1..path.len()).try_fold(local, |module, index| {
            let Entry::Module(module) = &module.entry else { return None };
            module.kind.signature()?.get(namespace_at(index), &path[index])
        })
    }

    pub(super) fn scheme(&self, ty: Ty) -> Scheme {
        self.inquiry.env().facts().settle(&self.typing.store.snapshot(ty))
    }

    pub(super) fn type_of_node(&self, node: Node) -> Option<Scheme> {
        match node {
            Node::Expr(expr) => self.typing.exprs.get(expr).map(|&ty| self.scheme(ty)),
            Node::Pat(pat) => self.typing.pats.get(pat).map(|&ty| self.scheme(ty)),
            _ => None,
        }
    }

    /// A variable's type.
    pub(super) fn type_of(&self, entry: &Entry) -> Option<Scheme> {
        match entry {
            Entry::Local(local) => Some(
                local.scheme.as_ref().map_or_else(|| self.scheme(local.ty), |scheme| self.typing.store.resolve(scheme)),
            ),
            Entry::Value(value) => Some(self.inquiry.env().facts().settle(&value.scheme)),
            _ => None,
        }
    }

    /// The constructors or fields of a type.
    pub(super) fn declaration(&self, ty: &Scheme) -> Option<Arc<TypeDecl>> {
        let own =
            |ty: &Scheme| self.inquiry.env().facts().declaration(ty.head()?.con()?).filter(|decl| !decl.is_abstract());
        own(ty).or_else(|| own(&ty.expanded()))
    }
}

/// The innermost item around the placeholder, where it starts, and the placeholder in it.
fn with_placeholder(
    snapshot: &MlSnapshot,
    word: TextRange,
    placeholder: &str,
) -> Option<(TextSize, Arc<Item>, IdentId)> {
    let text = &*snapshot.text;
    // Right before a word, the cursor starts a new one.
    let tail = if word.is_empty() { 0 } else { text[word.end().into()..].bytes().take_while(is_word_byte).count() };
    let replaced = TextRange::new(word.start(), word.end() + TextSize::new(tail as u32));
    let edited = [&text[..replaced.start().into()], placeholder, " ", &text[replaced.end().into()..]].concat();
    let file = snapshot.file.edit(replaced, TextSize::of(placeholder) + TextSize::of(' '), &edited);
    let range = TextRange::at(word.start(), TextSize::of(placeholder));
    let holds = |start: TextSize, item: &Item| TextRange::at(start, item.source.len).contains_range(range);
    let mut found =
        file.items().iter().map(|placed| (placed.offset, &placed.item)).find(|(start, item)| holds(*start, item))?;
    while let Some(inner) = found
        .1
        .children()
        .map(|placed| (found.0 + placed.offset, &placed.item))
        .find(|(start, item)| holds(*start, item))
    {
        found = inner;
    }
    Some((found.0, found.1.clone(), ident_around(found.1, range - found.0)?))
}

fn role(item: &Item, ident: IdentId) -> Option<(Role, Option<&Path>)> {
    let is_it = |path: &Path| item.range(path.name.into()) == item.range(ident.into());
    let field = |record: Node, paths: Vec<&'_ Path>| {
        let index = paths.iter().position(|path| is_it(path))?;
        Some((
            Role::Field { record, others: paths.iter().filter(|path| !is_it(path)).map(|path| path.name).collect() },
            index,
        ))
    };
    // From the outside in, so that a punned field is a field.
    let in_expr = item.exprs.iter().rev().find_map(|(id, expr)| match expr {
        Expr::Var(path) | Expr::Constructor { path, .. } if is_it(path) => {
            Some((Role::Expr { id, call: call_of(item, id) }, Some(path)))
        }
        Expr::Field { record, field } | Expr::SetField { record, field, .. } if is_it(field) => {
            Some((Role::Access(*record), Some(field)))
        }
        Expr::Record { fields, .. } => field(id.into(), fields.iter().map(|init| &init.field).collect())
            .map(|(role, at)| (role, Some(&fields[at].field))),
        _ => None,
    });
    let in_pat = || {
        item.pats.iter().rev().find_map(|(id, pat)| match pat {
            Pat::Var(name) if *name == ident => {
                Some((if is_in_arm(item, id) { Role::Pattern(id) } else { Role::Binder }, None))
            }
            Pat::As { name, .. } if *name == ident => Some((Role::Binder, None)),
            Pat::Constructor { path, .. } if is_it(path) => Some((Role::Pattern(id), Some(path))),
            Pat::Record(fields) => field(id.into(), fields.iter().map(|pat| &pat.field).collect())
                .map(|(role, at)| (role, Some(&fields[at].field))),
            _ => None,
        })
    };
    let types = item
        .types
        .values()
        .filter_map(|ty| if let TypeExpr::Named { path, .. } = ty { Some((Namespace::Type, path)) } else { None });
    let modules = item
        .mod_exprs
        .values()
        .filter_map(|module| if let ModExpr::Path(path) = module { Some((Namespace::Module, path)) } else { None });
    let signatures = item.mod_types.values().flat_map(|ty| match ty {
        ModType::Path(path) => vec![(Namespace::ModuleType, path)],
        ModType::Signature(specs) => specs
            .iter()
            .filter_map(|spec| if let Spec::Open(path) = spec { Some((Namespace::Module, path)) } else { None })
            .collect(),
        _ => Vec::new(),
    });
    let in_path = || {
        types
            .chain(modules)
            .chain(signatures)
            .find(|(_, path)| is_it(path))
            .map(|(namespace, path)| (Role::Only(namespace), Some(path)))
    };
    // Any other name that the grammar reads is being declared.
    let declared = || (!matches!(item.decl, Decl::Missing(_))).then_some((Role::Binder, None));
    in_expr.or_else(in_pat).or_else(in_path).or_else(declared)
}

fn call_of(item: &Item, argument: ExprId) -> Option<ExprId> {
    let takes = |expr: &Expr| matches!(expr, Expr::Apply { args, notation: Notation::Call, .. } if args.iter().any(|arg| arg.value == argument));
    item.exprs.iter().find(|(_, expr)| takes(expr)).map(|(id, _)| id)
}

fn is_in_arm(item: &Item, pat: PatId) -> bool {
    let arms = item.exprs.values().flat_map(|expr| match expr {
        Expr::Match { arms, .. } | Expr::Try { arms, .. } | Expr::Function(arms) => &arms[..],
        _ => &[],
    });
    arms.into_iter().any(|arm| item.range(arm.pat.into()).contains_range(item.range(pat.into())))
}
