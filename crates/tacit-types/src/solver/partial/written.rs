//! Where a check stands in the text, and how it is written out: `(e : t) [@check]`.

use super::check::Check;
use crate::env::{Subject, name_key};
use crate::infer::Context;
use crate::ty::{Head, Printer, Scheme, TyCon};
use crate::{Insertion, InsertionKind, Reason, Typing};
use rustc_hash::FxHashSet;
use tacit_hir::{Expr, ExprId, Item, Label, Name, Namespace, Notation, Param, TextRange};

/// A longer type is written `_`, and found again by inference.
const MAX_WRITTEN_SIZE: u32 = 200;

/// The text that a flow from `expr` is about: in `f a b`, what must take `b` is `f a`.
pub(super) fn checked_range(item: &Item, typing: &Typing, expr: ExprId, reason: Option<Reason>) -> TextRange {
    partial_call(item, typing, expr, reason).unwrap_or_else(|| item.range(expr.into()))
}

fn partial_call(item: &Item, typing: &Typing, callee: ExprId, reason: Option<Reason>) -> Option<TextRange> {
    let Some(Reason::Callee { call, given: given @ 1.. }) = reason else { return None };
    let Expr::Apply { func, args, notation: Notation::Call } = &item[call] else { return None };
    let outer = |expr: ExprId| item.source.exprs[expr].outer;
    let is_in_order = *func == callee && !typing.calls.contains_key(&call);
    is_in_order.then(|| outer(callee).cover(outer(args[given as usize - 1].value)))
}

pub(super) struct Writer<'a, 'b> {
    item: &'a Item,
    context: &'a mut Context<'b>,
    /// The item binds or opens types itself, so a declared type's name may mean another one where a check stands.
    has_own_types: bool,
    punned_labels: FxHashSet<ExprId>,
    punned_fields: FxHashSet<ExprId>,
}

impl<'a, 'b> Writer<'a, 'b> {
    pub(super) fn new(item: &'a Item, context: &'a mut Context<'b>) -> Writer<'a, 'b> {
        let (punned_labels, punned_fields) = Default::default();
        let mut writer = Writer { item, context, has_own_types: false, punned_labels, punned_fields };
        for expr in item.exprs.values() {
            match expr {
                Expr::Local { .. } => writer.has_own_types = true,
                Expr::Fun { params, .. } => {
                    writer.has_own_types |= params.iter().any(|at| matches!(at, Param::Type(_)))
                }
                Expr::Apply { args, .. } => {
                    writer.punned_labels.extend(args.iter().filter(|arg| arg.punned).map(|arg| arg.value));
                }
                Expr::Record { fields, .. } => {
                    writer.punned_fields.extend(fields.iter().filter(|field| field.punned).map(|field| field.value));
                }
                _ => {}
            }
        }
        writer
    }

    pub(super) fn insertion(&mut self, typing: &mut Typing, check: &Check, reason: Reason) -> Insertion {
        let (item, &Check { expr, mut from, mut to, .. }) = (self.item, check);
        let part = partial_call(item, typing, expr, Some(reason));
        if let (Reason::Callee { call, given: given @ 1.. }, None) = (reason, part) {
            // The arguments given so far do not stand together, so the function itself is checked.
            let plan = typing.calls.get(&call).map(|call| &call.arguments);
            for index in (0..given as usize).rev() {
                let (label, param) = (plan.map_or(&Label::None, |plan| &plan[index].0), typing.store.var());
                [from, to] = [from, to].map(|result| typing.store.arrow(label, param, result));
            }
        }
        // To write out a function that is only passed to the checked one would put checks on its parameters too.
        let (solved, arrows) = (typing.store.snapshot(to), |ty: &Scheme| ty.heads().filter_map(Head::label).count());
        let closed = check.closed.as_ref().filter(|closed| to == check.to && arrows(closed) != arrows(&solved));
        let (span, label) = (item.source.exprs[expr], self.text(closed.unwrap_or(&solved)));
        let closing = format!(" : {label}) [@check]");
        let name = if let Expr::Var(path) = &item[expr] { item[path.name].as_str() } else { "" };
        let (wrapped, before, after) = match (part, self.operator_call(expr, reason)) {
            (Some(range), _) => (range, "(".into(), closing),
            (_, Some(call)) => (call, format!("(let ( {name} ) = (( {name} ){closing} in "), ")".into()),
            _ if self.punned_labels.contains(&expr) && span.inner == span.outer => {
                (span.inner, String::new(), format!(":(({name}{closing})"))
            }
            _ if self.punned_fields.contains(&expr) => (span.inner, String::new(), format!(" = ({name}{closing}")),
            _ if span.inner != span.outer && name.is_empty() => (span.inner, "(".into(), closing),
            _ => (span.outer, "((".into(), closing + ")"),
        };
        let range = part.unwrap_or(span.inner);
        Insertion { kind: InsertionKind::Check, expr, range, from, to, label, wrapped, before, after }
    }

    /// The whole of `a op b`, if `op` is what is checked: no brackets can go around it there.
    fn operator_call(&self, expr: ExprId, reason: Reason) -> Option<TextRange> {
        let Reason::Callee { call, .. } = reason else { return None };
        let is_operator =
            matches!(self.item[call], Expr::Apply { func, notation, .. } if func == expr && notation != Notation::Call);
        is_operator.then(|| self.item.range(call.into()))
    }

    /// The type with `_` for its variables and for what has no name here. The place of the check fills those in.
    fn text(&mut self, ty: &Scheme) -> String {
        if ty.written_size() > MAX_WRITTEN_SIZE {
            return "_".into();
        }
        let blank = Scheme::error();
        let written = ty.rebuild(
            |builder, _| builder.graft(&blank, &[]),
            |builder, head, args| match head {
                Head::Con(con) if !self.has_name(con) => builder.graft(&blank, &[]),
                _ => builder.app(head.clone(), args),
            },
        );
        Printer::with_limit(usize::MAX).inside(&self.context.env.prefix).print(&written)
    }

    fn has_name(&mut self, con: &TyCon) -> bool {
        let Context { env, dependencies, .. } = self.context;
        let shown = Printer::default().inside(&env.prefix).print(&Scheme::of_con(con));
        let path: Vec<Name> = shown.rsplit(' ').next().unwrap_or_default().split('.').map(Name::from).collect();
        let subject = match &path[..] {
            [name] => Subject::Name(name_key(Namespace::Type, name)),
            _ => Subject::Member(Box::new((Namespace::Type, path.clone()))),
        };
        dependencies.note(subject, env, usize::MAX);
        let meant = env.get_path(Namespace::Type, &path).and_then(|binding| binding.entry.as_type());
        meant.is_some_and(|decl| decl.con == *con) && (matches!(con, TyCon::Builtin(_)) || !self.has_own_types)
    }
}
