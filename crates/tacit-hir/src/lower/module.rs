//! Module expressions and module types.

use super::{Lowering, deeper, parts};
use crate::reuse::lower_items;
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

type Params = Vec<(FunctorParam, TextSize)>;

impl Lowering<'_> {
    pub(super) fn module(&mut self, node: View<'_>) -> ModExprId {
        deeper(|| {
            let module = match node.kind() {
                K::PathModule => self.whole_path(node).map_or(ModExpr::Missing, ModExpr::Path),
                K::StructModule => self.structure(node),
                K::FunctorModule => return self.module_binding(node).expect("the grammar leaves a body"),
                K::ApplyModule => {
                    let functor = self.module(parts::<1>(node)[0]);
                    ModExpr::Apply { functor, arg: node.nodes().nth(1).map(|arg| self.module(arg)) }
                }
                K::ParenModule => {
                    let module = self.module(parts::<1>(node)[0]);
                    let Some(ty) = node.nodes().nth(1) else { return module };
                    ModExpr::Ascribed { module, ty: self.signature(ty) }
                }
                K::Missing => ModExpr::Missing,
                _ => {
                    self.report(node);
                    ModExpr::Missing
                }
            };
            self.arenas.mod_exprs.add(module, node.range())
        })
    }

    /// Parameters, then perhaps a signature, then the body.
    pub(super) fn module_binding(&mut self, node: View<'_>) -> Option<ModExprId> {
        let (params, body) = (self.functor_params(node), node.nodes().last()?);
        let ascription = node.node_after(K::Colon).map(|ty| (self.signature(ty), ty.range()));
        let mut module = self.module(body);
        if let Some((ty, range)) = ascription {
            module = self.arenas.mod_exprs.add(ModExpr::Ascribed { module, ty }, range.cover(body.range()));
        }
        Some(params.into_iter().rfold(module, |inner, (param, start)| {
            self.arenas
                .mod_exprs
                .add(ModExpr::Functor { param, body: inner }, TextRange::new(start, body.range().end()))
        }))
    }

    /// Each parameter, and where its functor starts.
    pub(super) fn functor_params(&mut self, node: View<'_>) -> Params {
        let mut keyword = node.child(K::Functor);
        let params = node.nodes().filter(|part| part.kind() == K::FunctorParameter).map(|param| {
            let mut nodes = param.nodes();
            let named = nodes.next().zip(nodes.next()).map(|(name, ty)| (self.name(name), self.signature(ty)));
            (named, keyword.take().unwrap_or(param).range().start())
        });
        params.collect()
    }

    pub(super) fn functor_type(&mut self, params: Params, result: ModTypeId, node: View<'_>) -> ModTypeId {
        params.into_iter().rfold(result, |result, (param, start)| {
            self.arenas.mod_types.add(ModType::Functor { param, result }, TextRange::new(start, node.range().end()))
        })
    }

    fn structure(&mut self, node: View<'_>) -> ModExpr {
        let start = inside(node);
        match self.syntax.body_at(start) {
            Some(body) if !self.is_inline => {
                let old = self.old_structures.pop().unwrap_or_default();
                let new: Vec<_> = body.items().map(|(offset, item)| (start + offset, item)).collect();
                ModExpr::Items(lower_items(&new, old, self.lowered).into())
            }
            _ => ModExpr::Inline(self.inline_items(node, |this, item| Some(this.decl(item)))),
        }
    }

    /// The items of a `struct` or a `sig` that belong to the item around them, errors and all.
    fn inline_items<T>(&mut self, node: View<'_>, lower: impl Fn(&mut Self, View<'_>) -> Option<T>) -> Box<[T]> {
        self.has_syntax_error |= self.syntax.body_at(inside(node)).is_some_and(|body| body.has_errors());
        let items = node.nodes().flat_map(View::all_children).filter(|item| item.is_node());
        self.inline(|this| items.filter_map(|item| lower(this, item)).collect())
    }

    /// A path with no functor application in it.
    pub(super) fn module_path(&mut self, node: View<'_>) -> Option<Path> {
        if node.child(K::LParen).is_some() {
            self.report(node);
            return None;
        }
        self.whole_path(node)
    }

    pub(super) fn signature(&mut self, node: View<'_>) -> ModTypeId {
        deeper(|| {
            let ty = match node.kind() {
                K::PathSignature => self.module_path(node).map_or(ModType::Missing, ModType::Path),
                K::SigSignature => ModType::Signature(self.inline_items(node, Self::spec)),
                K::ParenSignature => return self.signature(parts::<1>(node)[0]),
                K::FunctorSignature => {
                    let params = self.functor_params(node);
                    let result = self.signature(node.nodes().last().expect("the grammar leaves a result"));
                    return self.functor_type(params, result, node);
                }
                K::ArrowSignature => {
                    let name = self.add_ident(Name::new_static("_"), TextRange::empty(node.range().start()));
                    let [param, result] = parts(node).map(|part| self.signature(part));
                    ModType::Functor { param: Some((name, param)), result }
                }
                K::OfSignature => ModType::Of(self.inline(|this| this.module(parts::<1>(node)[0]))),
                K::WithSignature => {
                    let base = self.signature(parts::<1>(node)[0]);
                    let constraints: Option<_> = node.nodes().skip(1).map(|part| self.with_constraint(part)).collect();
                    constraints.map_or(ModType::Missing, |constraints| ModType::With { base, constraints })
                }
                K::Missing => ModType::Missing,
                _ => {
                    self.report(node);
                    ModType::Missing
                }
            };
            self.arenas.mod_types.add(ty, node.range())
        })
    }

    fn with_constraint(&mut self, node: View<'_>) -> Option<WithConstraint> {
        if node.kind().is_unsupported() {
            self.report(node);
            return None;
        }
        let (path, last) = (self.whole_path(node.child(K::Name)?)?, node.nodes().last()?);
        let destructive = node.child(K::ColonEq).is_some();
        Some(match node.kind() {
            K::WithType => {
                WithConstraint::Type { path, params: self.type_params(node), ty: self.ty(last), destructive }
            }
            _ => WithConstraint::Module { path, module: self.module_path(last)?, destructive },
        })
    }
}

/// Where the keyword of a block ends.
fn inside(block: View<'_>) -> TextSize {
    block.children().next().map_or(block.range().start(), |keyword| keyword.range().end())
}
