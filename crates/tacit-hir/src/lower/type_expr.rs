//! Types as they are written.

use super::name::{label, spelling};
use super::{Lowering, deeper, each, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

impl Lowering<'_> {
    pub(super) fn ty(&mut self, node: View<'_>) -> TypeExprId {
        if node.kind() == K::ParenType {
            return deeper(|| self.ty(parts::<1>(node)[0]));
        }
        let ty = deeper(|| self.type_shape(node)).unwrap_or(TypeExpr::Missing);
        self.arenas.types.add(ty, node.range())
    }

    /// The `a` of `'a`.
    pub(super) fn type_variable(&mut self, node: View<'_>) -> Option<IdentId> {
        node.children().find(|name| matches!(name.kind(), K::LowerName | K::UpperName)).map(|name| self.ident(name))
    }

    fn type_shape(&mut self, node: View<'_>) -> Option<TypeExpr> {
        Some(match node.kind() {
            K::WildcardType => TypeExpr::Wildcard,
            K::VarType => TypeExpr::Var(self.type_variable(node)?),
            K::TupleType => TypeExpr::Tuple(each(node.nodes(), |part| self.ty(part))),
            K::ArrowType => {
                let name = || node.child(K::LowerName).map(spelling).unwrap_or_default();
                let label =
                    node.children().next().filter(|first| !first.is_node()).map(|first| self::label(first, name));
                let [param, result] = parts(node).map(|part| self.ty(part));
                TypeExpr::Arrow { label: label.unwrap_or_default(), param, result }
            }
            K::AliasType => {
                let [ty, var] = parts(node);
                TypeExpr::Alias { ty: self.ty(ty), var: self.type_variable(var)? }
            }
            K::NamedType => {
                let name = node.child(K::Name)?;
                name.children().last().filter(|last| last.kind() == K::LowerName)?;
                let args = each(node.nodes().filter(|arg| arg.kind() != K::Name), |arg| self.ty(arg));
                match name.child(K::LParen) {
                    Some(_) => self.applied_type(name, args)?,
                    None => TypeExpr::Named { path: self.path(name), args },
                }
            }
            K::Missing => return None,
            _ => {
                self.report(node);
                return None;
            }
        })
    }

    /// `F(A)(B).M.t`. Applications elsewhere in the path are outside the language.
    fn applied_type(&mut self, name: View<'_>, args: Box<[TypeExprId]>) -> Option<TypeExpr> {
        let tokens: Vec<View<'_>> = name.children().collect();
        let (open, close) =
            (tokens.iter().position(|t| t.kind() == K::LParen)?, tokens.iter().rposition(|t| t.kind() == K::RParen)?);
        let modules = tokens.get(open..=close)?.split_inclusive(|token| token.kind() == K::RParen);
        let is_plain = |module: &[View<'_>]| module.iter().rposition(|token| token.kind() == K::LParen) == Some(0);
        if !modules.clone().all(is_plain) {
            self.report(name);
            return None;
        }
        let mut path = |tokens: &[View<'_>]| self.path_of(tokens.iter().copied(), name.range());
        let functor = path(&tokens[..open]);
        let modules = modules.map(|module| path(&module[1..module.len() - 1])).collect();
        Some(TypeExpr::Applied { functor, modules, path: path(tokens.get(close + 2..)?), args })
    }
}
