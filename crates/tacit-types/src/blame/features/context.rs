//! What the rest of the definition says: names made for this place, uses that work, and the other conflicts.

use super::syntax::{Form, Role};
use super::{Case, Row};
use crate::blame::evidence::{Effect, Evidence};
use crate::blame::sketch::Repair;
use crate::env::Entry;
use tacit_hir::{Expr, ExprId};

/// How many other conflicts, parts or enclosing expressions are looked at.
const SAMPLE: usize = 32;

impl Case<'_> {
    pub(super) fn context(&self, this: &Evidence, row: &mut Row) {
        for relative in [Some(this.expr), self.tree.parent(this.expr)] {
            self.named_parts(relative, row);
        }
        self.enclosing_lets(this, row);
        self.other_uses(this, row);
        self.other_conflicts(this, row);
        self.other_repairs(this, row);
    }

    /// An expression that only puts together what `let`s have named is seldom changed: their values are.
    fn named_parts(&self, id: Option<ExprId>, row: &mut Row) {
        let tree = self.tree;
        let parts = id.map(|id| tree.children(id)).unwrap_or_default();
        let value = |&part: &ExprId| tree.value_of(tree.binder(part)?).filter(|&value| !tree.holds(value, part));
        let values = || parts.iter().take(SAMPLE).filter_map(value);
        row.count(values().count());
        row.count(values().filter(|&value| self.of(value).is_some()).count());
        row.count(parts.iter().filter(|&&part| tree.size(part) > 1).count());
    }

    fn enclosing_lets(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let around = || [this.expr].into_iter().chain(tree.ancestors(this.expr)).take(SAMPLE);
        let values = || around().filter(|&id| tree.role(id) == Role::Value);
        row.count(values().count());
        let value = values().next();
        row.class(value.map(|id| tree.form(id)).unwrap_or_default() as u8);
        row.optional(value.map(|id| tree.depth(this.expr) - tree.depth(id)));
        let uses = value.and_then(|id| tree.name_of(id)).map_or(&[][..], |name| tree.uses(name));
        let user = uses.iter().find_map(|&id| self.of(id));
        row.optional(user.map(|user| (user.cut.left.len() + 2).saturating_sub(this.cut.left.len()).min(4)));
        row.class(user.map(|user| user.repair).unwrap_or_default() as u8);
        row.class(user.map(|user| tree.role(user.expr)).unwrap_or_default() as u8);
        // Helpers that take part in the conflict, before this expression and outside it.
        let is_helper = |other: &Evidence| tree.role(other.expr) == Role::Value && !tree.holds(other.expr, this.expr);
        row.count(self.count(|other| is_helper(other) && tree.index(other.expr) < tree.index(this.expr)));
        row.count(self.count(|other| is_helper(other) && tree.index(other.expr) > tree.index(this.expr)));
        row.count(around().filter(|&id| matches!(tree.item[id], Expr::If { .. } | Expr::Match { .. })).count());
        let whole = tree.destination(this.expr);
        let is_branch = |other: &Evidence| other.expr != whole && tree.destination(other.expr) == whole;
        let is_apart = |other: &Evidence| !tree.holds(other.expr, this.expr) && !tree.holds(this.expr, other.expr);
        let branches = || self.all.iter().filter(|other| is_branch(other) && is_apart(other));
        row.count(branches().count());
        row.optional(branches().map(|other| tree.size(other.expr)).min());
        row.optional(branches().map(|other| other.detached.left.len()).min());
    }

    /// Whether the same function is used elsewhere in the definition, and with more success.
    fn other_uses(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let name = tree.call(this.expr).map_or(this.expr, |(callee, _)| callee);
        let uses = match tree.meaning(name) {
            Some(Entry::Local(local)) => tree.uses(local.binder),
            Some(Entry::Value(value)) => tree.uses_of_global(value.origin),
            _ => &[],
        };
        let failing = uses.iter().take(SAMPLE).filter(|&&id| self.of(id).is_some()).count();
        row.count(failing);
        row.count(uses.len().min(SAMPLE) - failing);
    }

    /// What the best other expression would add to this one, or could do without it.
    fn other_conflicts(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let own = this.cut.mended;
        let apart = || self.all.iter().filter(|it| !tree.holds(it.expr, this.expr) && !tree.holds(this.expr, it.expr));
        let covers = |effect: &Effect| effect.mended & own == own && effect.mended != own;
        row.count(apart().filter(|other| covers(&other.cut)).count());
        row.count(self.count(|other| other.expr != this.expr && covers(&other.loose)));
        row.count(apart().filter(|other| other.cut.mended == own).count());
        row.count(apart().filter(|other| other.cut.mended & own == 0).count());
        let is_twin = |other: &&Evidence| tree.form(other.expr) == tree.form(this.expr) && other.parts == this.parts;
        row.count(apart().filter(|other| other.cut.mended & own == 0).filter(is_twin).count());
        row.optional(self.all.iter().filter(|it| it.cut.mended == own).map(|it| tree.size(it.expr)).min());
        let is_innermost = |other: &Evidence| {
            let mends_as_much = |part: &Evidence| part.cut.left.len() <= other.cut.left.len();
            !tree.children(other.expr).into_iter().take(SAMPLE).any(|part| self.of(part).is_some_and(mends_as_much))
        };
        row.flag(is_innermost(this));
        row.count(self.count(|other| other.loose.left.is_empty()));
    }

    /// A mistake that one small edit undoes is likelier than one that needs new code.
    fn other_repairs(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let rivals = || {
            let is_rival = |it: &&Evidence| it.expr != this.expr && it.cut.left.len() <= this.cut.left.len();
            self.all.iter().filter(is_rival)
        };
        for repairs in [
            &[Repair::Wrap, Repair::Unwrap][..],
            &[Repair::AddArguments, Repair::AddParameters],
            &[Repair::Reorder, Repair::Curry, Repair::Uncurry],
            &[Repair::TakeComponent, Repair::AddComponents, Repair::Resize],
            &[Repair::Convert],
        ] {
            row.count(rivals().filter(|other| repairs.contains(&other.repair)).count());
        }
        let is_name = |other: &&Evidence| tree.size(other.expr) == 1 && tree.form(other.expr) != Form::Operator;
        row.count(rivals().filter(is_name).filter(|other| other.has_stand_in).count());
    }
}
