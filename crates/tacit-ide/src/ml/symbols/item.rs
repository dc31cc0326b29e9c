//! The symbols of one item.

use super::MAX_DEPTH;
use crate::ml::MlSnapshot;
use crate::ml::declaration::{bracketed, constructor_type, field_types};
use crate::ml::semantic_tokens::kind_of;
use crate::{Symbol, TextRange};
use tacit_hir::{Decl, IdentId, ModExpr, ModType, Node, Pat, PatId, Spec, TypeGroup, TypeShape};
use tacit_types::Located;
use tacit_types::env::Entry;

#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    pub(super) snapshot: &'a MlSnapshot,
    pub(super) item: Located<'a>,
}

impl Outline<'_> {
    /// `members` are the symbols of the items inside it.
    pub(super) fn symbols(self, members: Vec<Symbol>) -> Vec<Symbol> {
        let (item, hir) = (self.item, &*self.item.checked.item);
        let mut symbols: Vec<Symbol> = match &hir.decl {
            Decl::Let(group) => {
                let each = group.bindings.iter().flat_map(|binding| {
                    let range = item.range(binding.pat).cover(hir.source.exprs[binding.value].outer + item.offset);
                    self.variables(binding.pat).into_iter().filter_map(move |name| self.symbol(name, range, Vec::new()))
                });
                each.collect()
            }
            Decl::Types(group) => self.types(group),
            Decl::Exception(constructor) => self.leaf(constructor.name).into_iter().collect(),
            Decl::ExceptionAlias { name, .. } | Decl::External { name, .. } => self.leaf(*name).into_iter().collect(),
            Decl::Module { name, .. } => self.symbol(*name, item.range(Node::Item), members).into_iter().collect(),
            Decl::ModuleType { name, ty } => {
                let lines = ty.map_or(Vec::new(), |ty| self.signature(&hir[ty], 0));
                self.symbol(*name, item.range(Node::Item), lines).into_iter().collect()
            }
            Decl::Include(module) | Decl::Open(module) if matches!(hir[*module], ModExpr::Items(_)) => {
                return members;
            }
            _ => Vec::new(),
        };
        if let [only] = &mut symbols[..] {
            only.range = only.range.cover(item.range(Node::Item));
        }
        symbols
    }

    fn variables(self, pat: PatId) -> Vec<IdentId> {
        let (mut found, mut pending) = (Vec::new(), vec![pat]);
        while let Some(pat) = pending.pop() {
            if let Pat::Var(name) | Pat::As { name, .. } = self.item.item[pat] {
                found.extend(matches!(self.item.typing.meanings.get(name), Some(Entry::Value(_))).then_some(name));
            }
            self.item.item[pat].for_each_child(|child| pending.push(child));
        }
        found.sort_by_key(|&name| self.item.range(name).start());
        found
    }

    fn types(self, group: &TypeGroup) -> Vec<Symbol> {
        let symbol = |decl: &tacit_hir::TypeDecl| {
            let parts = match &decl.shape {
                TypeShape::Abstract => Vec::new(),
                TypeShape::Variant(cases) => cases.iter().filter_map(|case| self.leaf(case.name)).collect(),
                TypeShape::Record(fields) => fields.iter().filter_map(|field| self.leaf(field.name)).collect(),
            };
            self.symbol(decl.name, self.item.range(decl.name), parts)
        };
        group.decls.iter().filter_map(symbol).collect()
    }

    fn signature(self, ty: &ModType, depth: usize) -> Vec<Symbol> {
        let (ModType::Signature(specs), ..MAX_DEPTH) = (ty, depth) else { return Vec::new() };
        let line = |spec: &Spec| match spec {
            Spec::Types(group) => self.types(group),
            Spec::Exception(constructor) => self.leaf(constructor.name).into_iter().collect(),
            Spec::Value { name, ty } => self.symbol(*name, self.item.range(*ty), Vec::new()).into_iter().collect(),
            Spec::Module { name, ty } | Spec::ModuleType { name, ty: Some(ty) } => self
                .symbol(*name, self.item.range(*ty), self.signature(&self.item.item[*ty], depth + 1))
                .into_iter()
                .collect(),
            Spec::ModuleAlias { name, .. } | Spec::ModuleType { name, .. } => self.leaf(*name).into_iter().collect(),
            Spec::Missing(_) | Spec::Open(_) | Spec::Include(_) => Vec::new(),
        };
        specs.iter().flat_map(line).collect()
    }

    fn leaf(self, name: IdentId) -> Option<Symbol> {
        self.symbol(name, self.item.range(name), Vec::new())
    }

    /// The symbol's range grows to hold its name and its children.
    fn symbol(self, ident: IdentId, range: TextRange, children: Vec<Symbol>) -> Option<Symbol> {
        let (item, name_range) = (self.item, self.item.range(ident));
        let entry = item.typing.meanings.get(ident).filter(|_| !item.item[ident].is_empty())?;
        let detail = match entry {
            Entry::Value(_) if item.item.has_syntax_error => None,
            Entry::Value(value) => Some(self.snapshot.print_general(&value.scheme, &item.prefix)),
            Entry::Constructor(constructor) => Some(constructor_type(constructor, &item.prefix)),
            Entry::Field(field) => field_types(field, &item.prefix).into_iter().next(),
            _ => None,
        };
        let kind = kind_of(entry, &item.typing.store);
        let range = children.iter().fold(range.cover(name_range), |range, child| range.cover(child.range));
        Some(Symbol { name: bracketed(&item.item[ident]), kind, detail, range, name_range, children })
    }
}
