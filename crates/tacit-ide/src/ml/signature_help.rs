//! The type of the function or constructor being applied, and which of its parameters the cursor is at.

use super::MlSnapshot;
use super::declaration::bracketed;
use super::naming::Naming;
use crate::{SignatureHelp, TextRange, TextSize};
use rustc_hash::FxHashSet;
use tacit_hir::{Arg, Expr, ExprId, Label, Notation, Path};
use tacit_syntax::SyntaxKind;
use tacit_types::Located;
use tacit_types::env::Entry;
use tacit_types::ty::{Printer, Scheme, Shape, TypeRef, builtin};

const MAX_PARAMETERS: usize = 64;
/// The calls around the cursor that are tried, from the inside out.
const MAX_CALLS: usize = 16;

pub(super) fn signature_help(snapshot: &MlSnapshot, offset: TextSize) -> Option<SignatureHelp> {
    if snapshot
        .token_before(offset)
        .is_some_and(|token| token.kind == SyntaxKind::Comment && offset < token.range.end())
    {
        return None;
    }
    let last = snapshot.code_before(offset)?.range;
    let item = snapshot.item_around(last)?;
    let (hir, last) = (&*item.item, last - item.offset);
    let mut calls: Vec<(TextSize, ExprId, &[Arg])> = Vec::new();
    let mut operands = FxHashSet::default();
    for (id, expr) in hir.exprs.iter().rev().filter(|&(id, _)| hir.range(id.into()).contains_range(last)) {
        let len = hir.range(id.into()).len();
        match expr {
            Expr::Apply { func, args, notation } => {
                let is_call = *notation == Notation::Call;
                calls.extend(is_call.then_some((len, *func, &args[..])));
                operands.insert(*func);
                operands.extend(
                    args.iter()
                        .map(|arg| arg.value)
                        .filter(|&arg| is_call && hir.source.exprs[arg].outer == hir.range(arg.into())),
                );
            }
            // A function with no argument yet.
            Expr::Var(_) if !operands.contains(&id) => calls.push((len, id, &[])),
            Expr::Constructor { .. } if !operands.contains(&id) => calls.push((len, id, &[])),
            _ => {}
        }
    }
    calls.sort_by_key(|(len, ..)| *len);
    let head_end = |func| match &hir[func] {
        Expr::Constructor { path, .. } => item.range(path.name).end(),
        _ => item.range(func).end(),
    };
    let started = calls.into_iter().filter(|&(_, func, _)| head_end(func) < offset);
    started.take(MAX_CALLS).find_map(|(_, func, args)| match &hir[func] {
        Expr::Constructor { path, arg } => constructor_help(snapshot, item, path, *arg, last),
        _ => help(snapshot, item, func, args, offset),
    })
}

/// `last` is the token before the cursor, in the item.
fn constructor_help(
    snapshot: &MlSnapshot,
    item: Located<'_>,
    path: &Path,
    arg: Option<ExprId>,
    last: TextRange,
) -> Option<SignatureHelp> {
    let (hir, spans) = (&item.item, &item.item.source.exprs);
    let Entry::Constructor(constructor) = item.typing.meanings.get(path.name)? else { return None };
    let decl = constructor.decl();
    let is_closed = |arg| spans[arg].outer.end() == last.end() && &snapshot.text[last + item.offset] == ")";
    let active = match arg.map(|arg| (arg, &hir[arg])) {
        Some((arg, _)) if is_closed(arg) => return None,
        Some((_, Expr::Tuple(parts))) if decl.args.len() > 1 => {
            parts.iter().take_while(|&&part| spans[part].outer.end() <= last.start()).count()
        }
        _ => 0,
    };
    if decl.inline.is_some() || active >= decl.args.len() {
        return None;
    }
    let mut printer = Printer::default().inside(&item.prefix);
    let (mut label, mut parameters) = (hir.path_text(path), Vec::new());
    for ty in &decl.args {
        label += if parameters.is_empty() { " : " } else { " * " };
        let printed = printer.print_argument(ty.root());
        parameters.push(TextRange::at(TextSize::of(&label), TextSize::of(&printed)));
        label += &printed;
    }
    label += &format!(" -> {}", printer.print(&Scheme::of_con(&constructor.owner.con)));
    Some(SignatureHelp { label, parameters, active: Some(active), doc: snapshot.doc(decl.origin) })
}

fn help(
    snapshot: &MlSnapshot,
    item: Located<'_>,
    func: ExprId,
    args: &[Arg],
    offset: TextSize,
) -> Option<SignatureHelp> {
    let (naming, facts) = (Naming::new(snapshot, item), snapshot.analysis.facts());
    let here = naming.scheme(*item.typing.exprs.get(func)?);
    let (name, entry) = match &item.item[func] {
        Expr::Var(path) if path.modules.is_empty() => {
            (bracketed(&item.item[path.name]) + " : ", item.typing.meanings.get(path.name))
        }
        Expr::Var(path) => (item.item.path_text(path) + " : ", item.typing.meanings.get(path.name)),
        _ => (String::new(), None),
    };
    // Half-written arguments say little, so the general type is shown, unless this use takes more, as `printf` does.
    let general =
        if let Some(Entry::Value(value)) = entry { Some(facts.settle(&value.scheme).expanded()) } else { None };
    let here = here.expanded();
    let ty = general.filter(|general| split(general).0.len() >= split(&here).0.len()).unwrap_or(here);
    let (params, result) = split(&ty);
    let active = active(&params, args, |arg| item.item.source.exprs[arg.value].outer.end() + item.offset >= offset)?;
    let mut printer = if ty.is_polymorphic() { Printer::default().inside(&item.prefix) } else { naming.into_printer() };
    snapshot.number_weak(&ty, &mut printer);
    let (mut label, mut parameters) = (name, Vec::new());
    for (param, ty) in params {
        let start = TextSize::of(&label);
        label += &parameter(&mut printer, param, ty);
        parameters.push(TextRange::new(start, TextSize::of(&label)));
        label += " -> ";
    }
    label += &printer.print_part(result);
    Some(SignatureHelp {
        label,
        parameters,
        active: Some(active),
        doc: entry.and_then(Entry::origin).and_then(|origin| snapshot.doc(origin)),
    })
}

/// The parameters and the result.
pub(super) fn split(function: &Scheme) -> (Vec<(&Label, TypeRef<'_>)>, TypeRef<'_>) {
    let (mut params, mut rest) = (Vec::new(), function.root());
    while let Shape::App(head, args) = rest.shape()
        && let Some(label) = head.label().filter(|_| params.len() < MAX_PARAMETERS)
    {
        params.push((label, args[0]));
        rest = args[1];
    }
    (params, rest)
}

/// An optional parameter's type without its `option`.
pub(super) fn given_type<'a>(label: &Label, ty: TypeRef<'a>) -> TypeRef<'a> {
    match (label, ty.shape()) {
        (Label::Optional(_), Shape::App(head, args)) if head.is(&builtin::OPTION) => args[0],
        _ => ty,
    }
}

fn parameter(printer: &mut Printer, label: &Label, ty: TypeRef<'_>) -> String {
    let ty = given_type(label, ty);
    let is_function = matches!(ty.shape(), Shape::App(head, _) if head.label().is_some());
    let ty = if is_function { printer.print_argument(ty) } else { printer.print_part(ty) };
    match label {
        Label::None => ty,
        Label::Named(name) => format!("{name}:{ty}"),
        Label::Optional(name) => format!("?{name}:{ty}"),
    }
}

/// The parameter of the first argument that the cursor is not past, or else the next that needs one.
fn active(params: &[(&Label, TypeRef<'_>)], args: &[Arg], is_current: impl Fn(&Arg) -> bool) -> Option<usize> {
    let mut free: Vec<usize> = (0..params.len()).collect();
    let required = |free: &[usize]| free.iter().position(|&at| !matches!(params[at].0, Label::Optional(_)));
    for arg in args {
        let matching = free.iter().position(|&at| params[at].0.name() == arg.label.name());
        let taken = free.remove(matching.or_else(|| required(&free).filter(|_| arg.label == Label::None))?);
        if is_current(arg) {
            return Some(taken);
        }
    }
    required(&free).map(|at| free[at])
}
