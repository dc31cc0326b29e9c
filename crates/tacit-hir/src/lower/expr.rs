//! Expressions.

use super::name::{label, signed, spelling};
use super::unsupported::extension_suffix;
use super::{Lowering, deeper, each, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

impl Lowering<'_> {
    pub(super) fn expr(&mut self, node: View<'_>) -> ExprId {
        let expr = match node.kind() {
            K::VarExpr => Expr::Var(self.path(node)),
            K::LiteralExpr => node.children().next().and_then(|t| self.literal(t)).map_or(Expr::Missing, Expr::Literal),
            _ => return deeper(|| self.compound(node)),
        };
        self.add_expr(expr, node.range())
    }

    fn exprs<const N: usize>(&mut self, node: View<'_>) -> [ExprId; N] {
        parts(node).map(|part| self.expr(part))
    }

    fn all_exprs(&mut self, node: View<'_>) -> Box<[ExprId]> {
        each(node.nodes(), |part| self.expr(part))
    }

    fn compound(&mut self, node: View<'_>) -> ExprId {
        let expr = match node.kind() {
            K::ApplyExpr => self.application(node),
            K::InfixExpr => self.infix(node),
            K::PrefixExpr => return self.prefix(node),
            K::ConstructorExpr => Expr::Constructor { path: self.path(node), arg: None },
            K::HoleExpr => Expr::Hole,
            K::TupleExpr => Expr::Tuple(self.all_exprs(node)),
            K::ListExpr => Expr::List(self.all_exprs(node)),
            K::ArrayExpr => Expr::Array(self.all_exprs(node)),
            K::SequenceExpr => match self.all_exprs(node) {
                all if all.len() == 1 => return all[0],
                all => Expr::Sequence(all),
            },
            K::RecordExpr => self.record(node),
            K::FieldExpr | K::IndexExpr => self.access(node, None),
            K::AssignExpr => {
                let [target, value] = parts(node);
                self.access(target, Some(value))
            }
            K::CheckExpr => {
                let [id] = self.exprs(node);
                let (expr, span) = self.arenas.exprs.get(id);
                if let Expr::Annotated { expr: inner, ty } = *expr {
                    (*expr, span.inner) = (Expr::Check { expr: inner, ty }, node.range());
                }
                span.outer = node.range();
                return id;
            }
            kind if kind.is_unsupported() => self.unsupported_expr(node),
            _ => match extension_suffix(node) {
                Some(suffix) => self.unsupported_expr(suffix),
                None if node.kind() == K::ParenExpr => return self.bracketed(node),
                None => self.keyword_expr(node),
            },
        };
        self.add_expr(expr, node.range())
    }

    fn unsupported_expr(&mut self, node: View<'_>) -> Expr {
        self.report(node);
        Expr::Missing
    }

    fn keyword_expr(&mut self, node: View<'_>) -> Expr {
        match node.kind() {
            K::LetExpr => self.let_expr(node),
            K::FunExpr => self.fun(node),
            K::FunctionExpr => Expr::Function(self.arms(node)),
            K::MatchExpr => Expr::Match { scrutinee: self.exprs::<1>(node)[0], arms: self.arms(node) },
            K::TryExpr => Expr::Try { body: self.exprs::<1>(node)[0], arms: self.arms(node) },
            K::IfExpr => {
                let mut branches = node.nodes().map(|part| self.expr(part));
                match (branches.next(), branches.next(), branches.next()) {
                    (Some(condition), Some(then), otherwise) => Expr::If { condition, then, otherwise },
                    _ => Expr::Missing,
                }
            }
            K::WhileExpr => {
                let [condition, body] = self.exprs(node);
                Expr::While { condition, body }
            }
            K::ForExpr => {
                let [var, bounds @ ..] = parts::<4>(node);
                let (var, [from, to, body]) = (self.pat(var), bounds.map(|part| self.expr(part)));
                Expr::For { var, from, to, ascending: node.child(K::Downto).is_none(), body }
            }
            K::AssertExpr => Expr::Assert(self.exprs::<1>(node)[0]),
            K::LazyExpr => Expr::Lazy(self.exprs::<1>(node)[0]),
            K::LocalExpr | K::OpenExpr => {
                let [decl, body] = parts(node);
                let decl = self.inline(|this| match decl.kind() {
                    K::PathModule => Decl::Open(this.module(decl)),
                    _ => this.decl(decl),
                });
                Expr::Local { decl: Box::new(decl), body: self.expr(body) }
            }
            _ => Expr::Missing,
        }
    }

    /// `(e)`, `(e : t)` and `begin e end`
    fn bracketed(&mut self, node: View<'_>) -> ExprId {
        let mut nodes = node.nodes();
        let expr = match (nodes.next(), nodes.next(), nodes.next()) {
            (None, ..) => {
                let name = self.add_ident(Name::new_static("()"), node.range());
                Expr::Constructor { path: Path { modules: [].into(), name }, arg: None }
            }
            (Some(inner), None, _) => {
                let id = self.expr(inner);
                self.arenas.exprs.get(id).1.outer = node.range();
                return id;
            }
            (_, _, Some(coercion)) => self.unsupported_expr(coercion),
            (_, Some(coercion), _) if coercion.kind() == K::Subtyping => self.unsupported_expr(coercion),
            (Some(inner), Some(ty), _) => Expr::Annotated { expr: self.expr(inner), ty: self.ty(ty) },
        };
        self.add_expr(expr, node.range())
    }

    pub(super) fn variable(&mut self, name: IdentId, range: TextRange) -> ExprId {
        self.add_expr(Expr::Var(Path { modules: [].into(), name }), range)
    }

    pub(super) fn operator(&mut self, name: Name, token: View<'_>) -> ExprId {
        let name = self.add_ident(name, token.range());
        self.variable(name, token.range())
    }

    fn infix(&mut self, node: View<'_>) -> Expr {
        let mut children = node.children();
        let (Some(left), Some(token), Some(right)) = (children.next(), children.next(), children.next()) else {
            return Expr::Missing;
        };
        if token.kind() == K::ColonColon {
            return Expr::Cons { head: self.expr(left), tail: self.expr(right) };
        }
        let (left, func, right) = (self.expr(left), self.operator(spelling(token), token), self.expr(right));
        Expr::Apply { func, args: [unlabelled(left), unlabelled(right)].into(), notation: Notation::Infix }
    }

    fn prefix(&mut self, node: View<'_>) -> ExprId {
        let (token, [operand]) = (node.children().next().expect("an operator comes first"), self.exprs(node));
        let mut name = spelling(token);
        if !matches!(token.kind(), K::Bang | K::PrefixOp) {
            if let (Expr::Literal(literal), span) = self.arenas.exprs.get(operand)
                && let Some(number) = signed(&name, literal)
            {
                (*literal, *span) = (number, Span { inner: node.range(), outer: node.range() });
                return operand;
            }
            name = smol_str::format_smolstr!("~{name}");
        }
        let func = self.operator(name, token);
        self.add_expr(
            Expr::Apply { func, args: [unlabelled(operand)].into(), notation: Notation::Prefix },
            node.range(),
        )
    }

    fn application(&mut self, node: View<'_>) -> Expr {
        let mut args = node.nodes();
        let Some(head) = args.next() else { return Expr::Missing };
        let is_constructor =
            head.kind() == K::ConstructorExpr || (head.kind() == K::ListExpr && head.children().count() == 2);
        if is_constructor && args.clone().all(|arg| arg.kind() != K::Argument) {
            let (path, range) = (self.path(head), args.clone().map(View::range).reduce(TextRange::cover));
            // More than one argument is a syntax error, and most likely meant as a tuple.
            let arg = match each(args, |arg| self.expr(arg)) {
                all if all.len() == 1 => all[0],
                all => self.add_expr(Expr::Tuple(all), range.unwrap_or(node.range())),
            };
            return Expr::Constructor { path, arg: Some(arg) };
        }
        Expr::Apply { func: self.expr(head), args: each(args, |arg| self.argument(arg)), notation: Notation::Call }
    }

    fn argument(&mut self, node: View<'_>) -> Arg {
        let Some(token) = (node.kind() == K::Argument).then(|| node.children().next()).flatten() else {
            return unlabelled(self.expr(node));
        };
        let [value] = parts(node);
        let name = || value.children().next().map(spelling).unwrap_or_default();
        let value =
            if value.range().is_empty() { self.add_expr(Expr::Missing, value.range()) } else { self.expr(value) };
        Arg { label: label(token, name), value, punned: matches!(token.kind(), K::Tilde | K::Question) }
    }

    /// A field or an element, which is read, or set to `value`.
    fn access(&mut self, node: View<'_>, value: Option<View<'_>>) -> Expr {
        match node.kind() {
            K::FieldExpr => {
                let [record, field] = parts(node);
                let (record, field) = (self.expr(record), self.path(field));
                match value {
                    Some(value) => Expr::SetField { record, field, value: self.expr(value) },
                    None => Expr::Field { record, field },
                }
            }
            K::IndexExpr => {
                let kind = if node.child(K::LParen).is_some() { IndexKind::Array } else { IndexKind::String };
                let [target, index] = self.exprs(node);
                Expr::Index { kind, target, index, value: value.map(|value| self.expr(value)) }
            }
            K::VarExpr | K::IndexOperator => self.unsupported_expr(node),
            _ => Expr::Missing,
        }
    }

    fn record(&mut self, node: View<'_>) -> Expr {
        let base = node.nodes().next().filter(|first| first.kind() != K::RecordField).map(|base| self.expr(base));
        let fields = node.nodes().filter(|field| field.kind() == K::RecordField);
        let fields: Box<[FieldInit]> = fields.filter_map(|field| self.field_init(field)).collect();
        if fields.is_empty() { Expr::Missing } else { Expr::Record { base, fields } }
    }

    fn field_init(&mut self, node: View<'_>) -> Option<FieldInit> {
        let (field, written) = (self.whole_path(node.nodes().next()?)?, node.node_after(K::Eq));
        if let Some(coercion) = node.child(K::Subtyping) {
            let value = self.expr(coercion);
            return Some(FieldInit { field, value, punned: false });
        }
        let mut value = match written {
            Some(value) => self.expr(value),
            None => {
                let (name, range) = self.pun(field.name);
                self.variable(name, range)
            }
        };
        if let Some(ty) = node.node_after(K::Colon) {
            let annotated = Expr::Annotated { expr: value, ty: self.ty(ty) };
            value = self.add_expr(annotated, node.range());
        }
        Some(FieldInit { field, value, punned: written.is_none() })
    }

    fn arms(&mut self, node: View<'_>) -> Box<[Arm]> {
        each(node.nodes().filter(|arm| arm.kind() == K::Arm), |arm| {
            let [pat, next] = parts(arm);
            let pat = self.pat(pat);
            match next.kind() {
                K::Guard => Arm { pat, guard: Some(self.exprs::<1>(next)[0]), body: self.expr(parts::<3>(arm)[2]) },
                _ => Arm { pat, guard: None, body: self.expr(next) },
            }
        })
    }
}

fn unlabelled(value: ExprId) -> Arg {
    Arg { label: Label::None, value, punned: false }
}
