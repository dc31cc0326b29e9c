//! Words that stand for two names, and must be written out when one of them changes.

use crate::ml::MlSnapshot;
use crate::{TextEdit, TextRange, TextSize};
use rustc_hash::FxHashMap;
use tacit_hir::{Expr, IdentId, Item, Node, Param, Pat};
use tacit_syntax::SyntaxKind;
use tacit_types::Located;

pub(super) enum Pun {
    /// `{x}` or `let* x in`. The value or the pattern would go at `end`.
    Definition { left: IdentId, end: TextSize },
    /// `~x`, `?x` or `~(x : t)`
    Label,
}

pub(super) fn puns(item: Located<'_>) -> FxHashMap<TextRange, Pun> {
    let (hir, mut puns): (&Item, _) = (&item.item, FxHashMap::default());
    let mut definition = |left: IdentId, right: Node| {
        _ = puns.insert(item.range(left), Pun::Definition { left, end: pun_end(item, left, right) })
    };
    let mut labels = Vec::new();
    for expr in hir.exprs.values() {
        match expr {
            Expr::Record { fields, .. } => fields
                .iter()
                .filter(|field| field.punned)
                .for_each(|field| definition(field.field.name, field.value.into())),
            Expr::LetOp { bindings, .. } => {
                for binding in bindings.iter().filter(|binding| item.range(binding.pat) == item.range(binding.value)) {
                    if let Pat::Var(left) = hir[binding.pat] {
                        definition(left, binding.value.into());
                    }
                }
            }
            Expr::Apply { args, .. } => {
                labels.extend(args.iter().filter(|arg| arg.punned).map(|arg| match hir[arg.value] {
                    Expr::Annotated { expr, .. } => item.range(expr),
                    _ => item.range(arg.value),
                }))
            }
            Expr::Fun { params, .. } => labels.extend(params.iter().filter_map(|param| match *param {
                Param::Value { pat, punned: true, .. } => {
                    Some(item.range(if let Pat::Annotated { pat, .. } = hir[pat] { pat } else { pat }))
                }
                _ => None,
            })),
            _ => {}
        }
    }
    for pat in hir.pats.values() {
        if let Pat::Record(fields) = pat {
            fields.iter().filter(|field| field.punned).for_each(|field| definition(field.field.name, field.pat.into()));
        }
    }
    puns.extend(labels.into_iter().map(|range| (range, Pun::Label)));
    puns
}

fn pun_end(item: Located<'_>, left: IdentId, right: Node) -> TextSize {
    item.range(left).end().max(item.range(right).end())
}

pub(super) fn respell(
    snapshot: &MlSnapshot,
    item: Located<'_>,
    ident: IdentId,
    pun: Option<&Pun>,
    new: &str,
) -> Vec<TextEdit> {
    let (range, old) = (item.range(ident), &item.item[ident]);
    let (replaced, insert) =
        (TextEdit { range, text: new.into() }, |at, text| TextEdit { range: TextRange::empty(at), text });
    match pun {
        None => vec![replaced],
        Some(&Pun::Definition { left, end }) if left != ident => vec![insert(end, format!(" = {new}"))],
        Some(&Pun::Definition { end, .. }) if end == range.end() => {
            vec![TextEdit { range, text: format!("{new} = {old}") }]
        }
        Some(&Pun::Definition { end, .. }) => vec![replaced, insert(end, format!(" = {old}"))],
        Some(Pun::Label) => {
            let before = std::iter::successors(snapshot.code_before(range.start()), |token| {
                snapshot.code_before(token.range.start())
            });
            match before.take(2).find(|token| matches!(token.kind, SyntaxKind::Tilde | SyntaxKind::Question)) {
                Some(sign) if sign.range.end() != range.start() => {
                    vec![insert(sign.range.end(), format!("{old}:")), replaced]
                }
                _ => vec![TextEdit { range, text: format!("{old}:{new}") }],
            }
        }
    }
}
