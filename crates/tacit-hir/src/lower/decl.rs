//! The items of structures and signatures.

use super::unsupported::extension_suffix;
use super::{Lowering, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View, literal, tokenize};

impl Lowering<'_> {
    pub(super) fn decl(&mut self, node: View<'_>) -> Decl {
        self.supported(node)
            .and_then(|node| self.known_decl(node))
            .unwrap_or_else(|| Decl::Missing(self.defined_names(node)))
    }

    /// None for an attribute, which means nothing in a signature.
    pub(super) fn spec(&mut self, node: View<'_>) -> Option<Spec> {
        (node.kind() != K::AttributeItem).then_some(())?;
        let spec = self.supported(node).and_then(|node| self.known_spec(node));
        Some(spec.unwrap_or_else(|| Spec::Missing(self.defined_names(node))))
    }

    fn supported<'v>(&mut self, node: View<'v>) -> Option<View<'v>> {
        let feature = Some(node).filter(|node| node.kind().is_unsupported());
        let Some(feature) = feature.or_else(|| extension_suffix(node)).or_else(|| node.child(K::Substitution)) else {
            return Some(node);
        };
        self.report(feature);
        None
    }

    /// The item's own name, unless a syntax error left it out.
    fn defined_name(&mut self, node: View<'_>) -> Option<IdentId> {
        Some(self.whole_path(node.child(K::Name)?)?.name)
    }

    fn known_decl(&mut self, node: View<'_>) -> Option<Decl> {
        Some(match node.kind() {
            K::LetItem => Decl::Let(self.let_group(node)),
            K::ExprItem => Decl::Expr(self.expr(parts::<1>(node)[0])),
            K::TypeItem => Decl::Types(self.type_group(node)?),
            K::ExceptionItem => self.exception(node)?,
            K::ValueItem if node.child(K::Val).is_some() => {
                // A syntax error is enough.
                if node.child(K::Colon).is_some() {
                    self.report(node);
                }
                return None;
            }
            K::ValueItem => {
                let primitive = node.children().find(|token| matches!(token.kind(), K::Str | K::QuotedStr))?;
                let primitive = String::from_utf8_lossy(&literal::string(primitive.text())).into();
                Decl::External { name: self.defined_name(node)?, ty: self.ty(node.nodes().last()?), primitive }
            }
            K::ModuleItem => Decl::Module { name: self.defined_name(node)?, module: self.module_binding(node)? },
            K::ModuleTypeItem => Decl::ModuleType {
                name: self.defined_name(node)?,
                ty: node.node_after(K::Eq).map(|ty| self.signature(ty)),
            },
            K::OpenItem => Decl::Open(self.module(parts::<1>(node)[0])),
            K::IncludeItem => Decl::Include(self.module(parts::<1>(node)[0])),
            K::AttributeItem => self.attribute(node.children().next()?)?,
            _ => return None,
        })
    }

    fn known_spec(&mut self, node: View<'_>) -> Option<Spec> {
        Some(match node.kind() {
            K::ValueItem => Spec::Value { name: self.defined_name(node)?, ty: self.ty(node.nodes().last()?) },
            K::TypeItem => Spec::Types(self.type_group(node)?),
            K::ExceptionItem => match self.exception(node)? {
                Decl::Exception(constructor) => Spec::Exception(constructor),
                _ => return None,
            },
            K::ModuleItem => match node.node_after(K::Eq) {
                Some(target) => Spec::ModuleAlias { name: self.defined_name(node)?, target: self.module_path(target)? },
                None => {
                    let (name, params) = (self.defined_name(node)?, self.functor_params(node));
                    let result = self.signature(node.nodes().last()?);
                    Spec::Module { name, ty: self.functor_type(params, result, node) }
                }
            },
            K::ModuleTypeItem => Spec::ModuleType {
                name: self.defined_name(node)?,
                ty: node.node_after(K::Eq).map(|ty| self.signature(ty)),
            },
            K::OpenItem => Spec::Open(self.module_path(node.child(K::Name)?)?),
            K::IncludeItem => Spec::Include(self.signature(parts::<1>(node)[0])),
            _ => return None,
        })
    }

    /// `[@@@name "text"]`, which is one token.
    fn attribute(&mut self, token: View<'_>) -> Option<Decl> {
        const OPENER: &str = "[@@@";
        let (inside, start) = (&token.text()[OPENER.len()..], token.range().start() + TextSize::of(OPENER));
        let mut tokens = tokenize(inside).into_iter().filter(|token| !token.kind.is_trivia()).peekable();
        let mut name = tokens.next()?.range;
        while tokens.next_if(|token| token.kind == K::Dot).is_some() {
            name = name.cover(tokens.next()?.range);
        }
        let name = self.add_ident(inside[name].into(), name + start);
        let argument = tokens.next().filter(|token| matches!(token.kind, K::Str | K::QuotedStr)).map(|string| {
            let literal = Literal::String(literal::string(&inside[string.range]).into());
            self.add_expr(Expr::Literal(literal), string.range + start)
        });
        Some(Decl::Attribute { name, argument })
    }
}
