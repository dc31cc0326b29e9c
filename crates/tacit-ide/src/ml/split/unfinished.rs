//! Writes the cases of a definition that stops short: at `match x with`, or at the `=` after its parameters.

use super::Splitter;
use crate::{TextEdit, TextRange};
use tacit_hir::{Expr, ExprId, Node, PatId};
use tacit_syntax::SyntaxKind;
use tacit_types::ty::Ty;

impl Splitter<'_> {
    pub(super) fn unfinished(&self, variable: Node) -> Option<TextEdit> {
        match variable {
            Node::Expr(expr) => self.missing_arms(expr),
            Node::Pat(pat) => self.missing_body(pat),
            _ => None,
        }
    }

    fn missing_arms(&self, variable: ExprId) -> Option<TextEdit> {
        let is_match = |expr: &Expr| matches!(expr, Expr::Match { scrutinee, .. } if *scrutinee == variable);
        let (whole, _) = self.item.item.exprs.iter().find(|(_, expr)| is_match(expr))?;
        let with = self.snapshot.code_after(self.at.end()).filter(|token| token.kind == SyntaxKind::With)?.range;
        let whole = self.item.range(whole);
        let rest = TextRange::new(with.end(), whole.end().max(with.end()));
        matches!(self.snapshot.text[rest].trim(), "" | "|").then_some(())?;
        let starts_line = self.snapshot.text[..whole.start().into()].trim_end_matches([' ', '\t']).ends_with('\n');
        let new_line = self.new_line(whole.start()) + if starts_line { "" } else { "  " };
        Some(TextEdit { range: rest, text: self.arms_with_holes(*self.item.typing.exprs.get(variable)?, &new_line)? })
    }

    fn missing_body(&self, parameter: PatId) -> Option<TextEdit> {
        let body = self.body_to_split(parameter)?;
        let gap = self.item.range(body);
        (matches!(self.item.item[body], Expr::Missing) && gap.is_empty()).then_some(())?;
        let sign = self.snapshot.code_before(gap.start());
        let sign = sign.filter(|token| matches!(token.kind, SyntaxKind::Eq | SyntaxKind::Arrow))?.range;
        let new_line = self.new_line(sign.start()) + "  ";
        let arms = self.arms_with_holes(*self.item.typing.pats.get(parameter)?, &new_line)?;
        let text = format!("{new_line}match {} with{arms}", self.variable);
        Some(TextEdit { range: TextRange::empty(sign.end()), text })
    }

    fn arms_with_holes(&self, ty: Ty, new_line: &str) -> Option<String> {
        Some(self.cases(ty)?.iter().map(|case| format!("{new_line}| {} -> _", case.pattern)).collect())
    }
}
