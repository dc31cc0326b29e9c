//! The places in an item where an annotation could stand and does not.

use crate::ml::MlSnapshot;
use crate::{HintKind, TextSize};
use rustc_hash::FxHashSet;
use tacit_hir::{Binding, Decl, Expr, ExprId, Item, ModExpr, Param, Pat, PatId, TypeExprId};
use tacit_syntax::SyntaxKind;
use tacit_types::Located;
use tacit_types::ty::Ty;

pub(super) struct Site {
    pub(super) kind: HintKind,
    pub(super) bracket: Option<TextSize>,
    pub(super) offset: TextSize,
    pub(super) ty: Ty,
}

/// In source order.
pub(super) fn sites(snapshot: &MlSnapshot, item: Located<'_>) -> Vec<Site> {
    let (hir, mut finder) = (&*item.item, Finder { snapshot, item, sites: Vec::new(), covered: FxHashSet::default() });
    finder.decl(&hir.decl);
    for module in hir.mod_exprs.values() {
        if let ModExpr::Inline(decls) = module {
            decls.iter().for_each(|decl| finder.decl(decl));
        }
    }
    // An expression comes after its parts, so this meets what covers a function before the function.
    for (id, expr) in hir.exprs.iter().rev() {
        match expr {
            Expr::Let { group, .. } => group.bindings.iter().for_each(|binding| finder.binding(binding)),
            Expr::LetOp { bindings, .. } => {
                let is_pun = |pat: PatId, value: ExprId| item.range(pat) == item.range(value);
                bindings.iter().filter(|op| !is_pun(op.pat, op.value)).for_each(|op| finder.variable(op.pat));
            }
            Expr::Annotated { expr, .. } => _ = finder.covered.insert(*expr),
            Expr::Fun { params, result, body } => finder.function(id, params, *result, *body),
            _ => {}
        }
    }
    finder.sites.sort_by_key(|site| (site.offset, site.kind == HintKind::Result));
    finder.sites
}

struct Finder<'a> {
    snapshot: &'a MlSnapshot,
    item: Located<'a>,
    sites: Vec<Site>,
    /// Expressions whose whole type is written, or shown, already.
    covered: FxHashSet<ExprId>,
}

impl Finder<'_> {
    fn decl(&mut self, decl: &Decl) {
        if let Decl::Let(group) = decl {
            group.bindings.iter().for_each(|binding| self.binding(binding));
        }
    }

    fn add(&mut self, kind: HintKind, bracket: Option<TextSize>, offset: TextSize, ty: Option<Ty>) {
        let base = self.item.offset;
        self.sites.extend(ty.map(|ty| Site { kind, bracket: bracket.map(|at| at + base), offset: offset + base, ty }));
    }

    fn binding(&mut self, binding: &Binding) {
        if binding.has_params {
            return self.result(binding.value);
        }
        self.covered.insert(binding.value);
        if binding.annotation.is_none() {
            self.variable(binding.pat);
        }
    }

    /// The pattern of a `let` without parameters.
    fn variable(&mut self, pat: PatId) {
        let hir = &self.item.item;
        if !binds_unannotated(hir, pat) {
            return;
        }
        let span = hir.source.pats[pat];
        let is_simple =
            span.outer != span.inner || matches!(hir[pat], Pat::Var(_) | Pat::Record(_) | Pat::List(_) | Pat::Array(_));
        let ty = self.item.typing.pats.get(pat).copied();
        self.add(HintKind::Let, (!is_simple).then_some(span.outer.start()), span.outer.end(), ty);
    }

    fn result(&mut self, function: ExprId) {
        let (hir, typing) = (&self.item.checked.item, &self.item.checked.typing);
        let Expr::Fun { params, result: None, body } = &hir[function] else { return };
        self.covered.insert(*body);
        let end = match params.last() {
            Some(Param::Value { pat, label, .. }) if label.name().is_none() => Some(hir.source.pats[*pat].outer.end()),
            _ => self.end_of_parameters(*body),
        };
        // Outside the function, a type that `(type a)` introduces is a variable.
        let whole =
            typing.exprs.get(function).filter(|_| params.iter().all(|param| matches!(param, Param::Value { .. })));
        let ty = whole.and_then(|&ty| typing.store.result_after(ty, params.len()));
        let converted =
            || typing.insertions.iter().find(|insertion| insertion.expr == *body).map(|insertion| insertion.to);
        if let Some(end) = end {
            self.add(HintKind::Result, None, end, ty.or_else(converted).or(typing.exprs.get(*body).copied()));
        }
    }

    fn end_of_parameters(&self, body: ExprId) -> Option<TextSize> {
        let start = self.item.item.source.exprs[body].outer.start() + self.item.offset;
        let equals = self.snapshot.code_before(start).filter(|token| token.kind == SyntaxKind::Eq)?;
        self.snapshot.code_before(equals.range.start())?.range.end().checked_sub(self.item.offset)
    }

    fn function(&mut self, id: ExprId, params: &[Param], result: Option<TypeExprId>, body: ExprId) {
        let is_covered = self.covered.contains(&id);
        if is_covered || result.is_some() {
            self.covered.insert(body);
        }
        params.iter().filter(|_| !is_covered).for_each(|param| self.parameter(param));
    }

    fn parameter(&mut self, param: &Param) {
        let (&Param::Value { pat, default, punned, .. }, hir) = (param, &self.item.checked.item) else { return };
        if !binds_unannotated(hir, pat) && !matches!(hir[pat], Pat::Wildcard) {
            return;
        }
        let (span, ty) = (hir.source.pats[pat], self.item.typing.pats.get(pat).copied());
        let follows_bracket = || {
            self.snapshot
                .code_before(self.item.range(pat).start())
                .is_some_and(|token| token.kind == SyntaxKind::LParen)
        };
        if default.is_some() || (punned && follows_bracket()) {
            self.add(HintKind::Parameter, None, span.outer.end(), ty);
        } else if span.outer != span.inner && matches!(hir[pat], Pat::Var(_)) {
            self.add(HintKind::Parameter, None, span.inner.end(), ty);
        } else {
            self.add(HintKind::Parameter, Some(span.outer.start()), span.outer.end(), ty);
        }
    }
}

/// Whether the pattern binds a variable, and has no annotation in it.
fn binds_unannotated(item: &Item, pat: PatId) -> bool {
    if let Pat::Var(name) = item[pat] {
        return !item[name].is_empty();
    }
    let (mut pending, mut binds) = (vec![pat], false);
    while let Some(pat) = pending.pop() {
        match &item[pat] {
            Pat::Annotated { .. } | Pat::Missing(_) => return false,
            Pat::Var(_) | Pat::As { .. } => binds = true,
            _ => {}
        }
        item[pat].for_each_child(|child| pending.push(child));
    }
    binds
}
