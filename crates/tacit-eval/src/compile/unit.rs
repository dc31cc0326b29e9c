//! One item, with what the checker found out about it. It outlives the analysis, because a functor keeps its body.

use super::Operand;
use super::scope::Key;
use crate::Place;
use crate::source::{Position, Source};
use rustc_hash::FxHashMap;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;
use tacit_hir::{ArenaMap, Decl, Expr, ExprId, IdentId, Item, ItemKey, ModExpr, ModExprId, Node, Pat, Path, TextSize};
use tacit_types::env::{Constructor, Entry, Facts, Field, ModuleKind, TypeDecl};
use tacit_types::ty::{Scheme, Shape};
use tacit_types::{Analysis, Call, Located};

#[derive(Clone)]
pub(crate) struct Unit(Rc<Findings>);

pub(crate) struct Findings {
    pub item: Arc<Item>,
    offset: TextSize,
    /// None in the library.
    source: Option<Rc<Source>>,
    meanings: ArenaMap<IdentId, Entry>,
    calls: FxHashMap<ExprId, Call>,
    erased: FxHashMap<ExprId, usize>,
    checked_types: FxHashMap<ExprId, Scheme>,
    list_types: FxHashMap<Node, Arc<TypeDecl>>,
    modules: ArenaMap<ModExprId, ModuleKind>,
    children: FxHashMap<ItemKey, Unit>,
}

impl Deref for Unit {
    type Target = Findings;
    fn deref(&self) -> &Findings {
        &self.0
    }
}

impl Unit {
    /// The facts to find them in, if the program declares a `::` of its own.
    pub(crate) fn own_lists(analysis: &Analysis) -> Option<&Facts> {
        analysis.all_items().any(|item| item.item.idents.values().any(|name| name == "::")).then(|| analysis.facts())
    }

    pub fn new(located: Located, source: Option<&Rc<Source>>, own_lists: Option<&Facts>) -> Unit {
        let (item, typing) = (&located.checked.item, &located.checked.typing);
        let checks = item.exprs.iter().filter(|(_, expr)| matches!(expr, Expr::Check { .. }));
        let child = |child: Located| (child.item.key, crate::deeper(|| Unit::new(child, source, own_lists)));
        Unit(Rc::new(Findings {
            item: item.clone(),
            offset: located.offset,
            source: source.cloned(),
            meanings: typing.meanings.clone(),
            calls: typing.calls.clone(),
            erased: typing.erased.iter().map(|(&id, labels)| (id, labels.len())).collect(),
            checked_types: checks
                .filter_map(|(id, _)| Some((id, typing.store.snapshot(*typing.exprs.get(id)?))))
                .collect(),
            list_types: own_lists.map(|facts| list_types(located, facts)).unwrap_or_default(),
            modules: typing.modules.clone(),
            children: located.children().map(child).collect(),
        }))
    }

    pub(super) fn is_library(&self) -> bool {
        self.source.is_none()
    }

    pub(super) fn place(&self, node: impl Into<Node>) -> Option<Place> {
        Some(self.source.as_ref()?.place(self.item.range(node.into()) + self.offset))
    }

    /// With its brackets, as OCaml has it.
    pub(super) fn outer_place(&self, node: Node) -> Option<Place> {
        let range = match node {
            Node::Expr(id) => self.item.source.exprs[id].outer,
            Node::Pat(id) => self.item.source.pats[id].outer,
            _ => self.item.range(node),
        };
        Some(self.source.as_ref()?.place(range + self.offset))
    }

    pub(super) fn position(&self, place: Option<Place>) -> Position<'_> {
        let position = self.source.as_ref().zip(place).map(|(source, place)| source.position(place));
        position.unwrap_or(Position { file: "library", line: 0, column: 0 })
    }

    /// The expression that the operand is, under any annotations.
    pub(super) fn form(&self, operand: Operand) -> Option<(ExprId, &Expr)> {
        let mut id = match operand {
            Operand::Expr(id) if self.erased(id) == 0 => id,
            Operand::Bare(id) => id,
            _ => return None,
        };
        while let Expr::Annotated { expr, .. } = self.item[id] {
            id = Some(expr).filter(|&expr| self.erased(expr) == 0)?;
        }
        Some((id, &self.item[id]))
    }

    pub(super) fn constructor(&self, path: &Path) -> Option<&Constructor> {
        if let Entry::Constructor(constructor) = self.meanings.get(path.name)? { Some(constructor) } else { None }
    }

    pub(super) fn field(&self, path: &Path) -> Option<&Field> {
        if let Entry::Field(field) = self.meanings.get(path.name)? { Some(field) } else { None }
    }

    /// For a call that involves labels.
    pub(super) fn plan(&self, call: ExprId) -> Option<&Call> {
        self.calls.get(&call)
    }

    /// How many optional parameters of this function get `None` because a plain function is needed.
    pub(super) fn erased(&self, id: ExprId) -> usize {
        self.erased.get(&id).copied().unwrap_or(0)
    }

    pub(super) fn checked_type(&self, check: ExprId) -> Option<&Scheme> {
        self.checked_types.get(&check)
    }

    /// Of a list expression or pattern, in a program that has list types of its own.
    pub(super) fn list_type(&self, node: Node) -> Option<&Arc<TypeDecl>> {
        self.list_types.get(&node)
    }

    pub(super) fn exposes(&self, module: ModExprId, member: &Key) -> bool {
        has_member(self.modules.get(module), member)
    }

    pub(super) fn path_exposes(&self, module: &Path, member: &Key) -> bool {
        matches!(self.meanings.get(module.name), Some(Entry::Module(module)) if has_member(Some(&module.kind), member))
    }

    pub(super) fn children(&self, module: ModExprId) -> Vec<Unit> {
        let ModExpr::Items(items) = &self.item[module] else { return Vec::new() };
        items.iter().filter_map(|placed| self.children.get(&placed.item.key).cloned()).collect()
    }

    /// For `__FUNCTION__`.
    pub(super) fn defined_name(&self) -> String {
        let Decl::Let(group) = &self.item.decl else { return String::new() };
        let name = group.bindings.first().and_then(|binding| super::binding::variable_of(self, binding.pat));
        name.map(|(_, name)| name.to_string()).unwrap_or_default()
    }
}

fn list_types(located: Located, facts: &Facts) -> FxHashMap<Node, Arc<TypeDecl>> {
    let (item, typing) = (&located.item, &located.typing);
    let exprs = typing.exprs.iter().filter(|&(id, _)| matches!(item[id], Expr::List(_) | Expr::Cons { .. }));
    let pats = typing.pats.iter().filter(|&(id, _)| matches!(item[id], Pat::List(_) | Pat::Cons { .. }));
    let declaration = |(node, &ty)| match typing.store.snapshot(ty).expanded().root().shape() {
        Shape::App(head, _) => Some((node, facts.declaration(head.con()?)?)),
        _ => None,
    };
    exprs
        .map(|(id, ty)| (Node::Expr(id), ty))
        .chain(pats.map(|(id, ty)| (id.into(), ty)))
        .filter_map(declaration)
        .collect()
}

fn has_member(module: Option<&ModuleKind>, (namespace, name): &Key) -> bool {
    module.and_then(ModuleKind::signature).is_some_and(|signature| signature.get(*namespace, name).is_some())
}
