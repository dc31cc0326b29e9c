//! Splits a variable into the cases of its type.

mod cases;
mod unfinished;

use super::MlSnapshot;
use super::cursor::{Token, node_around};
use crate::{Action, ActionKind, TextEdit, TextRange, TextSize};
use tacit_hir::{Arm, Expr, ExprId, IdentId, Item, Node, Param, Pat, PatId};
use tacit_syntax::SyntaxKind;
use tacit_types::Located;
use tacit_types::env::Entry;
use tacit_types::ty::Ty;

pub(super) fn split_cases(snapshot: &MlSnapshot, range: TextRange) -> Option<Action> {
    let token = variable_at(snapshot, range.start())?;
    let item = snapshot.item_around(token.range)?;
    let (node, _) =
        node_around(&item.item, token.range - item.offset).filter(|(_, found)| found + item.offset == token.range)?;
    let splitter = Splitter { snapshot, item, variable: &snapshot.text[token.range], at: token.range };
    let edit = match node {
        _ if item.item.has_syntax_error => splitter.unfinished(node)?,
        Node::Pat(pat) => splitter.in_arm(pat).or_else(|| splitter.parameter(pat))?,
        Node::Expr(expr) => splitter.result(expr)?,
        _ => return None,
    };
    Some(Action {
        title: format!("Split `{}` into its cases", splitter.variable),
        kind: ActionKind::Rewrite,
        edits: vec![edit],
    })
}

/// The variable at the cursor, or that of a `match x with` before it that has no arms yet.
fn variable_at(snapshot: &MlSnapshot, offset: TextSize) -> Option<Token> {
    let is_variable = |token: &Token| matches!(token.kind, SyntaxKind::LowerName | SyntaxKind::Underscore);
    let matched = || {
        let with = snapshot.code_before(offset).filter(|token| token.kind == SyntaxKind::With)?;
        snapshot.code_before(with.range.start()).filter(is_variable)
    };
    snapshot.token_at(offset).filter(is_variable).or(snapshot.token_before(offset).filter(is_variable)).or_else(matched)
}

struct Splitter<'a> {
    snapshot: &'a MlSnapshot,
    item: Located<'a>,
    variable: &'a str,
    at: TextRange,
}

impl Splitter<'_> {
    fn outer(&self, expr: ExprId) -> TextRange {
        self.item.item.source.exprs[expr].outer + self.item.offset
    }

    /// A line break, and the blanks that start the line of `offset`.
    fn new_line(&self, offset: TextSize) -> String {
        let text = &*self.snapshot.text;
        let line = text[..offset.into()].rsplit(['\n', '\r']).next().unwrap_or_default();
        let is_crlf = text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
        format!(
            "{}\n{}",
            if is_crlf { "\r" } else { "" },
            &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
        )
    }

    /// `| x -> e` becomes an arm for each case that no earlier arm takes whole.
    fn in_arm(&self, pat: PatId) -> Option<TextEdit> {
        let (hir, text) = (&*self.item.item, &*self.snapshot.text);
        let holds = |arm: &Arm| self.item.range(arm.pat).contains_range(self.at);
        let (arms, index) =
            hir.exprs.values().filter_map(arms_of).find_map(|arms| Some((arms, arms.iter().position(holds)?)))?;
        let (arm, is_used) = (&arms[index], self.is_used(pat)?);
        if hir.pats.iter().any(|(id, found)| matches!(found, Pat::Or(_)) && self.item.range(id).contains_range(self.at))
        {
            return None;
        }
        let taken: Vec<&str> =
            arms[..index].iter().filter(|_| arm.pat == pat).filter_map(|arm| whole_case(hir, arm)).collect();
        let mut cases = self.cases(*self.item.typing.pats.get(pat)?)?;
        cases.retain(|case| case.name.as_ref().is_none_or(|name| !taken.contains(&name.as_str())));
        let is_pun = hir.pats.values().any(|found| matches!(found, Pat::Record(fields) if fields.iter().any(|field| field.punned && self.item.range(field.field.name) == self.at)));
        let (start, body) = (hir.source.pats[arm.pat].outer.start() + self.item.offset, self.outer(arm.body));
        let (before, after) =
            (&text[TextRange::new(start, self.at.start())], &text[TextRange::new(self.at.end(), body.start())]);
        let label = if is_pun { format!("{} = ", self.variable) } else { String::new() };
        let copies = cases.iter().enumerate().map(|(position, case)| {
            let pattern = if is_used { format!("{} as {}", case.pattern, self.variable) } else { case.pattern.clone() };
            let pattern = bracket(&pattern, arm.pat != pat && (is_used || case.needs_brackets));
            format!(
                "{before}{label}{pattern}{after}{}",
                bracket(&text[body], position + 1 < cases.len() && self.ends_in_arms(arm.body))
            )
        });
        let text = copies.collect::<Vec<_>>().join(&format!("{}| ", self.new_line(start)));
        let is_annotated_pun = is_pun && after.trim_start().starts_with(':');
        (!cases.is_empty() && !is_annotated_pun).then(|| TextEdit { range: TextRange::new(start, body.end()), text })
    }

    /// `fun x -> e` becomes `fun x -> match x with` and `e` for each case.
    fn parameter(&self, pat: PatId) -> Option<TextEdit> {
        self.match_on(*self.item.typing.pats.get(pat)?, self.body_to_split(pat)?)
    }

    /// The body of the function that has this parameter.
    fn body_to_split(&self, pat: PatId) -> Option<ExprId> {
        let hir = &*self.item.item;
        let is_it = |param: &Param| matches!(*param, Param::Value { pat: whole, .. } if whole == pat || matches!(hir[whole], Pat::Annotated { pat: inner, .. } if inner == pat));
        let body = hir.exprs.values().find_map(|expr| match expr {
            Expr::Fun { params, body, .. } if params.iter().any(is_it) => Some(*body),
            _ => None,
        })?;
        let Pat::Var(binder) = hir[pat] else { return None };
        let is_shadowed = |(id, name): (IdentId, &tacit_hir::Name)| {
            name == self.variable && (self.at.end()..self.outer(body).start()).contains(&self.item.range(id).start())
        };
        let is_split = matches!(hir[body], Expr::Match { scrutinee, .. } if matches!(&hir[scrutinee], Expr::Var(path) if self.binder_of(path.name) == Some(binder)));
        (!is_split && !hir.idents.iter().any(is_shadowed)).then_some(body)
    }

    /// A variable that is all of a function's or an arm's result becomes a `match` on it.
    fn result(&self, expr: ExprId) -> Option<TextEdit> {
        let hir = &*self.item.item;
        let is_result = hir
            .exprs
            .values()
            .any(|outer| matches!(outer, Expr::Fun { body, .. } | Expr::Let { body, .. } if *body == expr));
        (is_result && matches!(hir[expr], Expr::Var(_)))
            .then(|| self.match_on(*self.item.typing.exprs.get(expr)?, expr))?
    }

    fn match_on(&self, ty: Ty, body: ExprId) -> Option<TextEdit> {
        let (cases, range) = (self.cases(ty)?, self.outer(body));
        let before = self.snapshot.code_before(range.start())?.range.end();
        let starts_line = self.snapshot.text[TextRange::new(before, range.start())].contains(['\n', '\r']);
        let new_line = self.new_line(range.start()) + if starts_line { "" } else { "  " };
        let copy = bracket(&self.snapshot.text[range], self.ends_in_arms(body));
        let arms: String = cases.iter().map(|case| format!("{new_line}| {} -> {copy}", case.pattern)).collect();
        // The last arm would take the arms that follow.
        let is_followed = self.snapshot.code_after(range.end()).is_some_and(|next| next.kind == SyntaxKind::Bar);
        Some(TextEdit { range, text: bracket(&format!("match {} with{arms}", self.variable), is_followed) })
    }

    fn ends_in_arms(&self, body: ExprId) -> bool {
        let (hir, range) = (&self.item.item, self.outer(body));
        hir.exprs.iter().any(|(id, expr)| {
            arms_of(expr).is_some()
                && self.item.range(id).end() == range.end()
                && range.contains_range(self.item.range(id))
        })
    }

    fn binder_of(&self, name: IdentId) -> Option<IdentId> {
        if let Entry::Local(local) = self.item.typing.meanings.get(name)? { Some(local.binder) } else { None }
    }

    /// None unless the pattern is a variable or `_`.
    fn is_used(&self, pat: PatId) -> Option<bool> {
        match self.item.item[pat] {
            Pat::Wildcard => Some(false),
            Pat::Var(binder) => {
                Some(self.item.item.idents.iter().any(|(id, _)| id != binder && self.binder_of(id) == Some(binder)))
            }
            _ => None,
        }
    }
}

fn bracket(text: &str, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text.to_owned() }
}

fn arms_of(expr: &Expr) -> Option<&[Arm]> {
    match expr {
        Expr::Match { arms, .. } | Expr::Try { arms, .. } | Expr::Function(arms) => Some(arms),
        _ => None,
    }
}

/// The constructor whose every value the arm takes.
fn whole_case<'a>(item: &'a Item, arm: &Arm) -> Option<&'a str> {
    let is_any = |pat: &PatId| matches!(item[*pat], Pat::Var(_) | Pat::Wildcard);
    let takes_all = |pat: PatId| is_any(&pat) || matches!(&item[pat], Pat::Tuple(parts) if parts.iter().all(is_any));
    match &item[arm.pat] {
        _ if arm.guard.is_some() => None,
        Pat::Constructor { path, arg } => arg.is_none_or(takes_all).then(|| item[path.name].as_str()),
        Pat::List(elements) => elements.is_empty().then_some("[]"),
        Pat::Cons { head, tail } => (takes_all(*head) && is_any(tail)).then_some("::"),
        _ => None,
    }
}
