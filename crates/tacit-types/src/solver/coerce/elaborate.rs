//! Coercion insertion: from solved flows to the text that goes around each expression.

use super::conversion::{Conversion, conversion};
use super::flows::Flows;
use super::naming::{Alias, Namer};
use super::order::Function;
use crate::infer::{Context, Written};
use crate::ty::builtin::FLOAT;
use crate::{Insertion, InsertionKind, Reason, Typing, Wrapping};
use rustc_hash::FxHashMap;
use tacit_hir::{Expr, ExprId, Item, Literal, Name, Node, Notation, Span, TextRange};

#[derive(Default)]
pub(super) struct Plan {
    pub(super) written: Written,
    conversions: Vec<(ExprId, String, Wrapping)>,
    respellings: Vec<(TextRange, String)>,
    wrappings: Vec<Wrapping>,
    aliases: Vec<Alias>,
}

pub(super) fn plan(item: &Item, context: &mut Context<'_>, typing: &mut Typing, flows: &Flows<'_>) -> Plan {
    let (mut plan, mut namer, places) = (Plan::default(), Namer::new(item, context, typing), Places::of(item));
    let store = &mut typing.store;
    for flow in flows.all.iter().filter(|flow| flow.reason != Reason::Instance) {
        let Node::Expr(expr) = flow.node else { continue };
        let Some(found) = conversion(store, flows.order, &mut namer, flow.found, flow.expected) else { continue };
        let ty = store.function(&[found.from], found.to);
        plan.written.conversions.insert(expr, store.quantify(ty));
        let label: Vec<&str> = found.functions.iter().rev().map(String::as_str).collect();
        plan.conversions.push((expr, label.join(" ∘ "), places.wrap(expr, flow.reason, &found)));
    }
    for &(operator, ty) in &flows.operators {
        let ty = store.expand(ty);
        let Expr::Var(path) = &item[operator] else { continue };
        if store.head(ty).is_some_and(|head| head.is(&FLOAT)) {
            let (name, range) = (format!("{}.", item[path.name]), item.range(path.name.into()));
            plan.written.float_operators.insert(operator);
            match namer.name(&Function::library(&[&name])) {
                safe if safe == format!("( {name} )") => {
                    plan.respellings.push((TextRange::empty(range.end()), ".".into()))
                }
                safe => plan.call_by_name(item, operator, places.calls.get(&operator).copied(), safe),
            }
        }
    }
    plan.aliases = namer.aliases;
    plan
}

impl Plan {
    /// The operator on floats is shadowed, so `a + b` becomes `(Stdlib.( +. ) (a) (b))`.
    fn call_by_name(&mut self, item: &Item, operator: ExprId, call: Option<(ExprId, Notation)>, name: String) {
        let range = item.range(operator.into());
        let Some((call, notation)) = call else { return self.respellings.push((range, format!("({name})"))) };
        self.respellings.push((range, if notation == Notation::Infix { ") (" } else { "" }.into()));
        self.wrappings.push(Wrapping {
            range: item.range(call.into()),
            before: format!("({name} ("),
            after: "))".into(),
        });
    }

    pub(super) fn attach(self, typing: &mut Typing, item: &Item) {
        for (expr, label, wrapping) in self.conversions {
            let Some(&from) = typing.exprs.get(expr) else { continue };
            let store = &mut typing.store;
            let function = store.instantiate(&self.written.conversions[&expr], &mut Vec::new());
            let Some((_, source, to)) = store.as_arrow(function) else { continue };
            let erased = typing.erased.get(&expr).into_iter().flatten();
            let from = erased.fold(from, |ty, _| store.as_arrow(ty).map_or(ty, |(_, _, rest)| rest));
            let _ = store.unify(source, from);
            let (range, Wrapping { range: wrapped, before, after }) = (item.range(expr.into()), wrapping);
            typing.insertions.push(Insertion {
                kind: InsertionKind::Coercion,
                expr,
                range,
                from,
                to,
                label,
                wrapped,
                before,
                after,
            });
        }
        typing.insertions.sort_by_key(|insertion| (insertion.range.start(), std::cmp::Reverse(insertion.range.len())));
        (typing.respellings, typing.wrappings, typing.aliases) = (self.respellings, self.wrappings, self.aliases);
    }
}

/// What the surroundings of an expression mean for the text put around it.
struct Places<'a> {
    item: &'a Item,
    /// For the value of a punned label or field: where the pun starts, and what must be spelt out there.
    puns: FxHashMap<ExprId, (TextRange, Name, bool)>,
    /// For an operator written between or before its operands: that application.
    calls: FxHashMap<ExprId, (ExprId, Notation)>,
}

impl<'a> Places<'a> {
    fn of(item: &'a Item) -> Places<'a> {
        let mut places = Places { item, puns: FxHashMap::default(), calls: FxHashMap::default() };
        for (id, expr) in item.exprs.iter() {
            match expr {
                Expr::Record { fields, .. } => {
                    for init in fields.iter().filter(|init| init.punned) {
                        places
                            .puns
                            .insert(init.value, (item.range(init.value.into()), item[init.field.name].clone(), false));
                    }
                }
                Expr::Apply { func, notation: notation @ (Notation::Infix | Notation::Prefix), .. } => {
                    places.calls.insert(*func, (id, *notation));
                }
                Expr::Apply { args, .. } => {
                    for (arg, name) in
                        args.iter().filter(|arg| arg.punned).filter_map(|arg| Some((arg, arg.label.name()?)))
                    {
                        let range = item.source.exprs[arg.value].outer;
                        places.puns.insert(arg.value, (range, name.clone(), true));
                    }
                }
                _ => {}
            }
        }
        places
    }

    fn wrap(&self, expr: ExprId, reason: Reason, conversion: &Conversion) -> Wrapping {
        let Span { inner, outer } = self.item.source.exprs[expr];
        let (mut before, mut after) = conversion.around();
        if !self.is_atomic(expr) {
            (before, after) = (before + "(", after + ")");
        }
        let (range, before, after) = match self.puns.get(&expr) {
            Some((range, label, true)) => (*range, format!("{label}:({before}"), after + ")"),
            Some((range, field, false)) => (*range, format!("{field} = {before}"), after),
            // `begin` may stand right against a bracket or a quote.
            None if u32::from(inner.start() - outer.start()) == 5 => (inner, format!(" {before}"), after),
            None if outer != inner || self.may_go_bare(expr, reason) => (inner, before, after),
            None => (inner, format!("({before}"), after + ")"),
        };
        Wrapping { range, before, after }
    }

    /// Whether it can be a function's argument without brackets.
    fn is_atomic(&self, expr: ExprId) -> bool {
        match &self.item[expr] {
            Expr::Literal(Literal::Int(value)) => {
                *value >= 0 && value.to_string().len() == usize::from(self.item.range(expr.into()).len())
            }
            Expr::Literal(literal) => matches!(literal, Literal::Char(_) | Literal::String(_)),
            Expr::Constructor { arg, .. } => arg.is_none(),
            Expr::Var(_) | Expr::List(_) | Expr::Array(_) | Expr::Record { .. } | Expr::Annotated { .. } => true,
            Expr::Field { .. } | Expr::Index { value: None, .. } => true,
            _ => false,
        }
    }

    /// Whether an application can stand in its place without brackets.
    fn may_go_bare(&self, expr: ExprId, reason: Reason) -> bool {
        let item = self.item;
        // After a keyword, only what starts like a word is sure to have a space before it.
        let starts_like_word = match &item[expr] {
            Expr::Var(path) => item.range(path.name.into()).end() == item.range(expr.into()).end(),
            Expr::Literal(Literal::Int(_)) | Expr::Constructor { arg: None, .. } => self.is_atomic(expr),
            _ => false,
        };
        match reason {
            Reason::Argument { call, .. } => match &item[call] {
                Expr::Apply { func, notation: Notation::Infix, .. } => {
                    let Expr::Var(path) = &item[*func] else { return false };
                    !item[path.name].starts_with('#')
                        && (starts_like_word || !item[path.name].starts_with(char::is_alphabetic))
                }
                _ => false,
            },
            Reason::Branch { .. } => {
                starts_like_word && !matches!(&item[expr], Expr::Constructor { path, .. } if item[path.name] == "()")
            }
            Reason::Element { .. } | Reason::Tail { .. } | Reason::Field { .. } | Reason::Annotation { .. } => true,
            _ => false,
        }
    }
}
