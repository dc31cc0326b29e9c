//! Which argument goes to which parameter.

use super::Checker;
use crate::Argument;
use crate::ty::Ty;
use tacit_hir::{Arg, Expr, Item, Label};

pub(super) fn has_labelled_call(item: &Item) -> bool {
    let is_labelled =
        |expr: &Expr| matches!(expr, Expr::Apply { args, .. } if args.iter().any(|arg| arg.label != Label::None));
    item.exprs.values().any(is_labelled)
}

fn is_optional(label: &Label) -> bool {
    matches!(label, Label::Optional(_))
}

impl Checker<'_> {
    /// The labels of a function's parameters, and whether its result is a variable, which may take more.
    pub(super) fn labels_of(&mut self, mut ty: Ty) -> (Vec<Label>, bool) {
        let mut labels = Vec::new();
        while let Some((label, _, result)) = self.store.as_arrow(ty) {
            self.store.spend(1);
            labels.push(label);
            ty = result;
        }
        let ty = self.store.expand(ty);
        (labels, self.store.is_var(ty))
    }

    /// An argument has a label that none of the function's parameters has.
    pub(super) fn lacks_label(&mut self, function: Ty, args: &[Arg]) -> bool {
        let mut given = args.iter().filter_map(|arg| arg.label.name()).peekable();
        given.peek().is_some() && {
            let (labels, _) = self.labels_of(function);
            given.any(|name| labels.iter().all(|label| label.name() != Some(name)))
        }
    }

    /// How many leading parameters have an order that a definition fixed, and not a call to an unknown function.
    fn commuting(&mut self, mut ty: Ty) -> usize {
        let mut count = 0;
        while let Some((_, _, result)) = self.store.as_arrow(ty)
            && !self.store.is_guessed(ty)
        {
            (count, ty) = (count + 1, result);
        }
        count
    }

    /// None if no label is involved, so that the arguments go in order.
    pub(super) fn plan_call(&mut self, function: Ty, args: &[Arg]) -> Option<Vec<(Label, Argument)>> {
        let mut rest = function;
        let mut next_label = || {
            let (label, _, result) = self.store.as_arrow(rest)?;
            rest = result;
            Some(label)
        };
        if args.iter().all(|arg| arg.label == Label::None && next_label().is_none_or(|label| label == Label::None)) {
            return None;
        }
        let (labels, is_open) = self.labels_of(function);
        // A full application may leave out every label.
        let in_order = !is_open
            && labels.iter().filter(|label| !is_optional(label)).count() == args.len()
            && args.iter().all(|arg| arg.label == Label::None);
        let commuting = self.commuting(function);
        self.store.spend(commuting * args.len());
        let (mut pending, mut plan): (Vec<&Arg>, Vec<_>) = (args.iter().collect(), Vec::new());
        for label in labels.into_iter().take(commuting) {
            if pending.is_empty() {
                break;
            }
            let matching = pending.iter().position(|arg| arg.label.name() == label.name());
            let argument =
                match matching.or((in_order && !is_optional(&label)).then_some(0)).map(|at| pending.remove(at)) {
                    Some(arg) if is_optional(&label) && !is_optional(&arg.label) => Argument::Wrapped(arg.value),
                    Some(arg) => Argument::Given(arg.value),
                    None if is_optional(&label) && pending.iter().any(|arg| arg.label == Label::None) => {
                        Argument::Defaulted
                    }
                    None => Argument::Omitted,
                };
            plan.push((label, argument));
        }
        plan.extend(pending.into_iter().map(|arg| (arg.label.clone(), Argument::Given(arg.value))));
        Some(plan)
    }

    /// The leading optional parameters that a function drops to be passed as `expected`, and what is left of its type.
    pub(super) fn erasable(&mut self, function: Ty, expected: Ty) -> Option<(Vec<Label>, Ty)> {
        let (mut erased, mut rest) = (Vec::new(), function);
        while let Some((label @ Label::Optional(_), _, result)) = self.store.as_arrow(rest) {
            erased.push(label);
            rest = result;
        }
        if erased.is_empty() {
            return None;
        }
        let is_plain =
            |(labels, is_open): &(Vec<Label>, bool)| !is_open && labels.iter().all(|label| *label == Label::None);
        let left = self.labels_of(rest);
        let may_be_plain = left.0.first().map_or(left.1, |label| *label == Label::None);
        (may_be_plain && (is_plain(&left) || is_plain(&self.labels_of(expected)))).then_some((erased, rest))
    }
}
