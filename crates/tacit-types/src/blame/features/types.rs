//! The type that the expression has beside the one needed, and the small repairs that would close the gap.

use super::{Case, Row};
use crate::ProblemKind;
use crate::blame::evidence::Evidence;
use crate::blame::sketch::{Class, Sketch};
use crate::env::Entry;
use crate::ty::MismatchKind;
use tacit_hir::{ExprId, Node};

impl Case<'_> {
    pub(super) fn types(&self, this: &Evidence, row: &mut Row) {
        let Evidence { has, needed, parts, definition, .. } = this;
        for ty in [has, needed] {
            let (params, result) = ty.signature();
            row.class(ty.class() as u8);
            row.class(result.class() as u8);
            row.class(ty.args.first().map(Sketch::class).unwrap_or_default() as u8);
            [params.len(), ty.size(), ty.unknowns(), ty.oddities()].into_iter().for_each(|count| row.count(count));
        }
        row.difference(has.size(), needed.size());
        row.difference(has.depth(), needed.depth());
        row.count(has.differences(needed));
        row.count(has.agreements(needed));
        row.class(parts[0].repair(&parts[1]) as u8);
        self.fault(Some(this), row);
        self.fault(self.of(self.tree.parent(this.expr)), row);
        self.parts(this, row);
        self.plausibility(definition, row);
        self.replacements(this, row);
        self.callee(Some(this.expr), row);
        self.callee(self.tree.parent(this.expr), row);
    }

    fn fault(&self, evidence: Option<&Evidence>, row: &mut Row) {
        let fault = evidence.and_then(|evidence| evidence.faults.first());
        row.class(match fault.map(|fault| (&fault.kind, fault.node)) {
            None => 0,
            Some((ProblemKind::Clash(_), Node::Pat(_))) => 1,
            Some((ProblemKind::Clash(clash), _)) if clash.kind == MismatchKind::Infinite => 2,
            Some((ProblemKind::Clash(_), _)) => 3,
            Some(_) => 4,
        });
        let depth =
            |(evidence, node): (&Evidence, Node)| self.tree.depth(node).saturating_sub(self.tree.depth(evidence.expr));
        row.optional(evidence.zip(fault.map(|fault| fault.node)).map(depth));
        let place = fault.and_then(|fault| if let Node::Expr(id) = fault.node { Some(id) } else { None });
        row.class(place.map(|id| self.tree.role(id)).unwrap_or_default() as u8);
        row.class(evidence.map(|it| it.repair).unwrap_or_default() as u8);
        for side in 0..2 {
            row.class(evidence.map(|evidence| evidence.parts[side].class()).unwrap_or_default() as u8);
        }
    }

    /// The types of the first and last part, of a sibling, and of the value that a variable names.
    fn parts(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let operands = |id| {
            let mut children = tree.children(id);
            children.retain(|child| tree.call(id).is_none_or(|(callee, _)| callee != *child));
            children
        };
        let own = operands(this.expr);
        let siblings = tree.parent(this.expr).map(operands).unwrap_or_default();
        let sibling = siblings.iter().rev().copied().find(|&id| id != this.expr);
        let definition = tree.binder(this.expr).and_then(|binder| tree.value_of(binder));
        let type_of = |id| self.of(id).map_or_else(|| self.plain_type(id), |evidence| evidence.has.clone());
        let relatives = [own.first().copied(), own.last().copied(), sibling, definition];
        let [first, last, sibling, _] = relatives.map(|relative| {
            let ty = relative.map(type_of);
            row.class(ty.as_ref().map(Sketch::class).unwrap_or_default() as u8);
            row.class(self.of(relative).map(|it| it.repair).unwrap_or_default() as u8);
            ty
        });
        row.class(first.as_ref().zip(last).map(|(first, last)| first.repair(&last)).unwrap_or_default() as u8);
        row.class(first.map(|first| first.repair(&this.needed)).unwrap_or_default() as u8);
        row.class(sibling.map(|sibling| this.has.repair(&sibling)).unwrap_or_default() as u8);
        // A type that a library function or an earlier definition demands is firmer than one a literal suggests.
        row.count(self.count(|other| other.needed == this.needed && other.has == this.has));
        row.count(self.count(|other| other.parts[1] == this.parts[1] && other.faults.len() > 1));
    }

    /// People seldom mean a definition to have an odd type, or one that ignores its parameters.
    fn plausibility(&self, definition: &Sketch, row: &mut Row) {
        let leaves = || self.all.iter().filter(|other| self.tree.size(other.expr) == 1).map(|other| &other.definition);
        row.count(definition.oddities());
        row.difference(definition.oddities(), leaves().map(Sketch::oddities).min().unwrap_or(0));
        row.difference(definition.unknowns(), leaves().map(Sketch::unknowns).min().unwrap_or(0));
        row.difference(definition.size(), leaves().map(Sketch::size).max().unwrap_or(0));
        row.count(leaves().filter(|other| other.fits(definition)).count() * 8 / leaves().count().max(1));
        row.flag(definition.signature().1.class() == Class::Unknown);
    }

    /// What else could stand here: a variable in scope, or one of the expression's own parts.
    fn replacements(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let others = || this.nearby.iter().filter(|(binder, _)| tree.binder(this.expr) != Some(*binder));
        let is_parameter = |binder| tree.value_of(binder).is_none();
        let unused = || others().filter(|(binder, _)| tree.uses(*binder).is_empty() && is_parameter(*binder));
        row.count(others().filter(|(_, ty)| ty.surely_fits(&this.needed)).count());
        row.count(unused().count());
        row.count(unused().filter(|(_, ty)| ty.fits(&this.needed)).count());
        row.count(unused().filter(|(_, ty)| ty.surely_fits(&this.needed)).count());
        row.count(others().filter(|(_, ty)| ty.surely_fits(&this.has)).count());
        let converts = |ty: &Sketch| {
            let (params, result) = ty.signature();
            !params.is_empty() && result.fits(&this.needed)
        };
        row.count(others().filter(|(_, ty)| converts(ty)).count());
        let could_replace = |id, whole: &Evidence| match self.of(id) {
            Some(part) => part.has.fits(&whole.needed),
            None => self.plain_type(id).surely_fits(&whole.needed),
        };
        row.count(tree.children(this.expr).into_iter().take(8).filter(|&id| could_replace(id, this)).count());
        let parent = self.of(tree.parent(this.expr));
        row.flag(parent.is_some_and(|parent| could_replace(this.expr, parent)));
        let siblings = parent.map(|parent| tree.children(parent.expr)).unwrap_or_default();
        let siblings = || siblings.iter().filter(|&&id| id != this.expr).take(8);
        row.count(siblings().filter(|&&id| parent.is_some_and(|parent| could_replace(id, parent))).count());
        row.count(siblings().filter(|&&id| self.plain_type(id).surely_fits(&this.needed)).count());
    }

    fn plain_type(&self, id: ExprId) -> Sketch {
        let typing = self.tree.typing;
        typing.exprs.get(id).map(|&ty| Sketch::of(&typing.store.snapshot(ty))).unwrap_or_default()
    }

    /// The function of a call, as it was declared and as it would have to be.
    fn callee(&self, call: Option<ExprId>, row: &mut Row) {
        let call = call.and_then(|call| self.tree.call(call));
        let callee = call.map(|(callee, _)| callee);
        let declared = callee.map(|callee| match self.tree.meaning(callee) {
            Some(Entry::Value(value)) => Sketch::of(&value.scheme),
            _ => self.plain_type(callee),
        });
        let signature = declared.as_ref().map(Sketch::signature);
        row.class(callee.map(|callee| self.tree.form(callee)).unwrap_or_default() as u8);
        row.class(signature.as_ref().map(|(_, result)| result.class()).unwrap_or_default() as u8);
        row.optional(declared.as_ref().map(Sketch::unknowns));
        row.difference(signature.map_or(0, |(params, _)| params.len()), call.map_or(0, |(_, given)| given));
        let evidence = self.of(callee);
        row.class(evidence.map(|it| it.repair).unwrap_or_default() as u8);
        row.optional(evidence.map(|it| it.has.differences(&it.needed)));
        row.optional(evidence.map(|it| it.has.agreements(&it.needed)));
        row.optional(evidence.map(|it| it.cut.left.len()));
    }
}
