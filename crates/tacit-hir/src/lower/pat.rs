//! Patterns.

use super::name::{signed, spelling};
use super::unsupported::extension_suffix;
use super::{Lowering, deeper, each, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

impl Lowering<'_> {
    pub(super) fn pat(&mut self, node: View<'_>) -> PatId {
        let pat = match node.kind() {
            _ if node.range().is_empty() => Pat::Missing([].into()),
            K::VarPat => Pat::Var(self.name(node)),
            K::WildcardPat => Pat::Wildcard,
            _ => return deeper(|| self.compound_pat(node)),
        };
        self.add_pat(pat, node.range())
    }

    fn all_pats(&mut self, node: View<'_>) -> Box<[PatId]> {
        each(node.nodes(), |part| self.pat(part))
    }

    fn compound_pat(&mut self, node: View<'_>) -> PatId {
        let pat = match node.kind() {
            K::LiteralPat => self.constant(node).map_or(Pat::Missing([].into()), Pat::Literal),
            K::RangePat => match parts(node).map(|bound| self.constant(bound)) {
                [Some(Literal::Char(low)), Some(Literal::Char(high))] => Pat::Range(low.min(high), low.max(high)),
                [Some(_), Some(_)] => self.unsupported_pat(node, node),
                _ => Pat::Missing([].into()),
            },
            K::ConstructorPat => Pat::Constructor { path: self.path(node), arg: None },
            K::ApplyPat => match parts(node) {
                [_, existentials] if existentials.kind() == K::Gadt => self.unsupported_pat(existentials, node),
                [head, arg] => Pat::Constructor { path: self.path(head), arg: Some(self.pat(arg)) },
            },
            K::ParenPat => {
                let [inner] = parts(node);
                let pat = self.pat(inner);
                let Some(ty) = node.nodes().nth(1) else {
                    self.arenas.pats.get(pat).1.outer = node.range();
                    return pat;
                };
                Pat::Annotated { pat, ty: self.ty(ty) }
            }
            K::TuplePat => Pat::Tuple(self.all_pats(node)),
            K::ListPat => Pat::List(self.all_pats(node)),
            K::ArrayPat => Pat::Array(self.all_pats(node)),
            K::OrPat => Pat::Or(self.all_pats(node)),
            K::ConsPat => {
                let [head, tail] = parts(node).map(|part| self.pat(part));
                Pat::Cons { head, tail }
            }
            K::RecordPat => match node.nodes().filter_map(|field| self.field_pat(field)).collect::<Box<[_]>>() {
                fields if fields.is_empty() => Pat::Missing([].into()),
                fields => Pat::Record(fields),
            },
            K::AsPat => match parts(node) {
                [pat, name] if name.range().is_empty() => return self.pat(pat),
                [pat, name] => Pat::As { pat: self.pat(pat), name: self.name(name) },
            },
            K::LazyPat | K::ExceptionPat => match extension_suffix(node) {
                Some(suffix) => self.unsupported_pat(suffix, node),
                None if node.kind() == K::LazyPat => Pat::Lazy(self.pat(parts::<1>(node)[0])),
                None => Pat::Exception(self.pat(parts::<1>(node)[0])),
            },
            K::OpenPat => {
                let [module, pat] = parts(node);
                Pat::Open { module: self.path(module), pat: self.pat(pat) }
            }
            _ => self.unsupported_pat(node, node),
        };
        self.add_pat(pat, node.range())
    }

    /// Reports `feature`, and keeps the variables of the pattern, and the module that `(module M)` binds.
    fn unsupported_pat(&mut self, feature: View<'_>, pattern: View<'_>) -> Pat {
        self.report(feature);
        let names: Vec<View<'_>> = match pattern.kind() {
            K::FirstClassModule => {
                pattern.children().nth(2).filter(|name| name.kind() == K::UpperName).into_iter().collect()
            }
            K::EffectSyntax => pattern.children().filter(|name| name.kind() == K::LowerName).collect(),
            _ => pattern.descendants().filter_map(bound_name).collect(),
        };
        Pat::Missing(names.into_iter().map(|name| self.ident(name)).collect())
    }

    fn constant(&mut self, node: View<'_>) -> Option<Literal> {
        let mut tokens = node.children();
        match (tokens.next()?, tokens.next()) {
            (sign, Some(number)) => signed(&spelling(sign), &self.literal(number)?),
            (token, None) => self.literal(token),
        }
    }

    fn field_pat(&mut self, node: View<'_>) -> Option<FieldPat> {
        let (field, written) = (self.whole_path(node.nodes().next()?)?, node.node_after(K::Eq));
        let mut pat = match written {
            Some(pat) => self.pat(pat),
            None => {
                let (name, range) = self.pun(field.name);
                self.add_pat(Pat::Var(name), range)
            }
        };
        if let Some(ty) = node.node_after(K::Colon) {
            let ty = self.ty(ty);
            pat = self.add_pat(Pat::Annotated { pat, ty }, node.range());
        }
        Some(FieldPat { field, pat, punned: written.is_none() })
    }
}

/// The token of the variable that this part of a pattern binds by itself.
pub(super) fn bound_name(node: View<'_>) -> Option<View<'_>> {
    let name = match node.kind() {
        K::VarPat => node,
        K::AsPat => node.nodes().last()?,
        K::RecordField if node.child(K::Eq).is_none() => node.nodes().next()?,
        _ => return None,
    };
    name.children().filter(|token| token.kind() != K::RParen).last()
}
