//! `[@@coercion]` and `[@@coercion_map]`.

use super::order::{Coercion, Coercions, Function, Map};
use crate::env::{Entry, Origin, Subject};
use crate::infer::{Context, Outcome};
use crate::ty::{Head, Scheme, Shape, TyCon, VarId};
use crate::{Problem, ProblemKind};
use std::sync::Arc;
use tacit_hir::{Binding, CoercionAttribute, Decl, Expr, Item, Name, Pat};

/// The order's closure is cubic in this at worst.
const MAX_DECLARATIONS: usize = 256;

#[derive(Clone, Debug)]
pub enum CoercionFault {
    /// It is not `let name ...` at the top of a file or a module.
    Misplaced,
    /// Its type is not that of a function between two base types.
    NotACoercion(Scheme),
    NotAMap(Scheme),
    /// `to` is `from`, or is already coerced to it.
    Cycle {
        from: TyCon,
        to: TyCon,
    },
    /// `first` is none for a built-in map.
    SecondMap {
        con: TyCon,
        first: Option<Origin>,
    },
    TooMany(usize),
}

/// Puts what a checked item declares in force.
pub(super) fn declare(item: &Item, context: &mut Context<'_>, outcome: &mut Outcome) {
    let mut report = |binding: &Binding, fault| {
        outcome.typing.problems.push(Problem::new(binding.pat, ProblemKind::BadCoercion(fault)))
    };
    let locals =
        item.exprs.values().filter_map(|expr| if let Expr::Let { group, .. } = expr { Some(group) } else { None });
    for binding in locals.flat_map(|group| &group.bindings).filter(|binding| binding.attribute.is_some()) {
        report(binding, CoercionFault::Misplaced);
    }
    let Decl::Let(group) = &item.decl else { return };
    for (binding, attribute) in group.bindings.iter().filter_map(|binding| Some((binding, binding.attribute?))) {
        context.dependencies.note(Subject::Coercions, context.env, usize::MAX);
        let Pat::Var(name) = item[binding.pat] else {
            report(binding, CoercionFault::Misplaced);
            continue;
        };
        let Some(Entry::Value(value)) = outcome.typing.meanings.get(name) else { continue };
        let scheme = context.env.facts.settle(&value.scheme);
        if scheme.has_error() || item.has_syntax_error {
            continue;
        }
        let path = context.env.prefix.split_terminator('.').map(Name::from).chain([item[name].clone()]).collect();
        let function = Arc::new(Function { path, origin: Some(value.origin) });
        let order = &context.env.coercions;
        let extended = match attribute {
            _ if order.len() >= MAX_DECLARATIONS => Err(CoercionFault::TooMany(MAX_DECLARATIONS)),
            CoercionAttribute::Base => with_coercion(order, &scheme, function),
            CoercionAttribute::Map => with_map(order, &scheme, function),
        };
        match extended {
            Ok(order) => context.env.coercions = Arc::new(order),
            Err(fault) => report(binding, fault),
        }
    }
}

fn with_coercion(order: &Coercions, scheme: &Scheme, function: Arc<Function>) -> Result<Coercions, CoercionFault> {
    let base = |ty: Scheme| applied(&ty).filter(|(_, args)| args.is_empty()).map(|(con, _)| con);
    let bases = arrow(scheme).and_then(|(from, to)| base(from).zip(base(to)));
    let (from, to) = bases.ok_or_else(|| CoercionFault::NotACoercion(scheme.clone()))?;
    if order.path(&to, &from).is_some() {
        return Err(CoercionFault::Cycle { from, to });
    }
    Ok(order.with(Some(Coercion { from, to, function }), None))
}

fn with_map(order: &Coercions, scheme: &Scheme, function: Arc<Function>) -> Result<Coercions, CoercionFault> {
    let (con, is_covariant) = map_shape(scheme).ok_or_else(|| CoercionFault::NotAMap(scheme.clone()))?;
    if let Some(first) = order.map(&con) {
        return Err(CoercionFault::SecondMap { con, first: first.function.origin });
    }
    Ok(order.with(None, Some(Map { con, is_covariant, function })))
}

/// The paper's Definition 1: `t1 -> ... -> tn -> ('a1, ..., 'an) c -> ('b1, ..., 'bn) c`, where each `ti` is `'ai -> 'bi`
/// or `'bi -> 'ai`.
fn map_shape(scheme: &Scheme) -> Option<(TyCon, Vec<bool>)> {
    let (mut params, mut result) = (Vec::new(), scheme.clone());
    while let Some((param, rest)) = arrow(&result) {
        params.push(param);
        result = rest;
    }
    let ((con, sources), (result_con, targets)) = (applied(&params.pop()?)?, applied(&result)?);
    let all: Vec<u32> = sources.iter().chain(&targets).map(generic).collect::<Option<_>>()?;
    let are_distinct = all.iter().enumerate().all(|(at, var)| !all[..at].contains(var));
    if con != result_con || sources.is_empty() || params.len() != sources.len() || !are_distinct {
        return None;
    }
    let (sources, targets) = all.split_at(sources.len());
    let direction = |(param, (&source, &target)): (&Scheme, (&u32, &u32))| {
        let (from, to) = arrow(param)?;
        let ends = (generic(&from)?, generic(&to)?);
        (ends == (source, target) || ends == (target, source)).then_some(ends.0 == source)
    };
    Some((con, params.iter().zip(sources.iter().zip(targets)).map(direction).collect::<Option<_>>()?))
}

fn parts(ty: &Scheme) -> Option<(Head, Vec<Scheme>)> {
    let ty = ty.expanded();
    let Shape::App(head, args) = ty.root().shape() else { return None };
    Some((head.clone(), args.into_iter().map(|arg| arg.to_scheme()).collect()))
}

fn arrow(ty: &Scheme) -> Option<(Scheme, Scheme)> {
    let (Head::Arrow(None), args) = parts(ty)? else { return None };
    Some((args[0].clone(), args[1].clone()))
}

fn applied(ty: &Scheme) -> Option<(TyCon, Vec<Scheme>)> {
    let (head, args) = parts(ty)?;
    Some((head.con()?.clone(), args))
}

fn generic(ty: &Scheme) -> Option<u32> {
    if let Shape::Var(VarId::Generic(index)) = ty.expanded().root().shape() { Some(index) } else { None }
}
