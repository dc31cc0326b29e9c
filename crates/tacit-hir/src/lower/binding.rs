//! Bindings, functions and their parameters.

use super::name::{label, spelling};
use super::{Lowering, each, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

/// What follows the keyword of a `fun`, or the pattern of a binding.
#[derive(Default)]
struct Function<'v> {
    params: Vec<Param>,
    /// Where the first parameter starts.
    start: Option<TextSize>,
    result: Option<View<'v>>,
    /// A polymorphic annotation, or a coercion.
    other: Option<View<'v>>,
    body: Option<View<'v>>,
    attribute: Option<CoercionAttribute>,
}

impl Lowering<'_> {
    pub(super) fn let_group(&mut self, node: View<'_>) -> LetGroup {
        let bindings = each(node.nodes().filter(|part| part.kind() == K::Binding), |binding| self.binding(binding));
        LetGroup { recursive: node.children().nth(1).is_some_and(|second| second.kind() == K::Rec), bindings }
    }

    pub(super) fn let_expr(&mut self, node: View<'_>) -> Expr {
        let body = node.nodes().last().expect("the grammar leaves a body");
        if node.children().next().is_some_and(|keyword| keyword.kind() == K::Let) {
            return Expr::Let { group: self.let_group(node), body: self.expr(body) };
        }
        let operators = node.children().filter(|token| matches!(token.kind(), K::BindingLet | K::BindingAnd));
        let bindings = operators.zip(node.nodes()).map(|(token, syntax)| {
            let operator = self.operator(spelling(token), token);
            let Binding { mut pat, annotation, value, .. } = self.binding(syntax);
            if let Some(Annotation { ty, .. }) = annotation {
                let range = self.arenas.pats.get(pat).1.outer.cover(*self.arenas.types.get(ty).1);
                pat = self.add_pat(Pat::Annotated { pat, ty }, range);
            }
            OpBinding { operator, pat, value }
        });
        Expr::LetOp { bindings: bindings.collect(), body: self.expr(body) }
    }

    pub(super) fn fun(&mut self, node: View<'_>) -> Expr {
        match self.function(node) {
            Function { params, result, body: Some(body), .. } if !params.is_empty() => {
                Expr::Fun { params: params.into(), result: result.map(|ty| self.ty(ty)), body: self.expr(body) }
            }
            _ => Expr::Missing,
        }
    }

    /// Lowers the parameters, and finds the other parts, among all the children but the first.
    fn function<'v>(&mut self, node: View<'v>) -> Function<'v> {
        let (mut function, mut after_colon) = (Function::default(), false);
        for child in node.children().skip(1) {
            match child.kind() {
                K::ItemAttribute => function.attribute = function.attribute.or(coercion_attribute(child.text())),
                K::Annotation | K::Subtyping => function.other = Some(child),
                _ if !child.is_node() => {}
                _ if after_colon => function.result = Some(child),
                // Only the last node is the body.
                _ => {
                    if let Some(param) = function.body.replace(child) {
                        function.start.get_or_insert(param.range().start());
                        self.param(param, &mut function.params);
                    }
                }
            }
            after_colon = child.kind() == K::Colon;
        }
        function
    }

    fn binding(&mut self, node: View<'_>) -> Binding {
        let [head] = parts(node);
        let pat = self.pat(head);
        let Function { params, start, result, other, body, attribute } = self.function(node);
        let (has_params, mut annotation) = (start.is_some(), None);
        let mut result = result.map(|ty| self.ty(ty));
        let mut value = match (other, body) {
            (Some(coercion), _) if coercion.kind() == K::Subtyping => self.expr(coercion),
            (_, Some(body)) => self.expr(body),
            // `let* x in`
            (_, None) => {
                let name = self.name(head);
                self.variable(name, head.range())
            }
        };
        if let (Some(start), Some(body)) = (start, body) {
            let fun = Expr::Fun { params: params.into(), result: result.take(), body: value };
            value = self.add_expr(fun, TextRange::new(start, body.range().end()));
        } else if let Some(polymorphic) = other.filter(|other| other.kind() == K::Annotation) {
            let names = polymorphic.children().filter(|name| matches!(name.kind(), K::LowerName | K::UpperName));
            let universals = each(names, |name| self.ident(name));
            let locally_abstract = polymorphic.child(K::Type).is_some();
            annotation = Some(Annotation { universals, locally_abstract, ty: self.ty(parts::<1>(polymorphic)[0]) });
        }
        let annotation =
            annotation.or(result.map(|ty| Annotation { universals: [].into(), locally_abstract: false, ty }));
        Binding { pat, annotation, value, has_params, attribute }
    }

    fn param(&mut self, node: View<'_>, params: &mut Vec<Param>) {
        match node.kind() {
            K::TypeParameter => {
                let names = node.children().filter(|name| name.kind() == K::LowerName);
                params.extend(names.map(|name| Param::Type(self.ident(name))));
            }
            K::Parameter => params.push(self.labelled_param(node)),
            _ => params.push(Param::Value { label: Label::None, pat: self.pat(node), default: None, punned: false }),
        }
    }

    fn labelled_param(&mut self, node: View<'_>) -> Param {
        let (token, [pattern]) = (node.children().next().expect("a label comes first"), parts(node));
        let label = label(token, || pattern.children().next().map(spelling).unwrap_or_default());
        let (mut pat, default) = (self.pat(pattern), node.node_after(K::Eq));
        if let Some(ty) = node.node_after(K::Colon) {
            let range = match (node.child(K::LParen), default) {
                (Some(open), None) => TextRange::new(open.range().start(), node.range().end()),
                _ => pattern.range().cover(ty.range()),
            };
            let ty = self.ty(ty);
            pat = self.add_pat(Pat::Annotated { pat, ty }, range);
        }
        let punned = matches!(token.kind(), K::Tilde | K::Question);
        Param::Value { label, pat, default: default.map(|default| self.expr(default)), punned }
    }
}

fn coercion_attribute(token: &str) -> Option<CoercionAttribute> {
    match token.strip_prefix("[@@")?.strip_suffix(']')?.trim() {
        "coercion" => Some(CoercionAttribute::Base),
        "coercion_map" => Some(CoercionAttribute::Map),
        _ => None,
    }
}
