//! How much a change to the expression mends, beside what changes to its neighbours mend.

use super::syntax::Form;
use super::{Case, Row};
use crate::blame::evidence::{Effect, Evidence};
use tacit_hir::{ExprId, Node};

impl Case<'_> {
    pub(super) fn counterfactuals(&self, this: &Evidence, row: &mut Row) {
        let conflicts = self.round.conflicts;
        row.count(conflicts.len());
        row.count(self.round.blamed.len());
        row.flag(self.round.blamed.iter().any(|&blamed| self.tree.holds(this.expr, blamed)));
        row.flag(self.round.blamed.iter().any(|&blamed| self.tree.form(blamed) == self.tree.form(this.expr)));
        let best = self.all.iter().filter(|other| self.is_leaf(other)).map(|other| other.cut.left.len()).min();
        for effect in [&this.cut, &this.detached, &this.loose] {
            row.count(effect.left.len());
            row.difference(conflicts.len(), effect.left.len());
            row.difference(effect.left.len(), best.unwrap_or(conflicts.len()));
            row.flag(effect.left.contains(&conflicts[0]));
            row.count(effect.left.iter().filter(|left| conflicts.iter().all(|old| old.node != left.node)).count());
        }
        row.count(this.faults.len());
        self.rivals(this, row);
        self.neighbours(this, row);
        self.noticed(this, row);
    }

    fn is_leaf(&self, evidence: &Evidence) -> bool {
        self.tree.size(evidence.expr) == 1
    }

    fn mends(&self, effect: &Effect) -> bool {
        effect.left.len() < self.round.conflicts.len()
    }

    /// The other expressions whose removal mends as much.
    fn rivals(&self, this: &Evidence, row: &mut Row) {
        let tree = self.tree;
        let is_rival = |other: &&Evidence| other.expr != this.expr && other.cut.left.len() <= this.cut.left.len();
        let rivals: Vec<&Evidence> = self.all.iter().filter(is_rival).collect();
        let (inside, outside): (Vec<&Evidence>, Vec<_>) = rivals.iter().partition(|it| tree.holds(this.expr, it.expr));
        let apart: Vec<&Evidence> = outside.into_iter().filter(|other| !tree.holds(other.expr, this.expr)).collect();
        let leaves = |group: &[&Evidence]| group.iter().filter(|other| self.is_leaf(other)).count();
        for group in [&inside, &apart] {
            row.count(group.len());
            row.count(leaves(group));
        }
        let before = apart.iter().filter(|other| tree.index(other.expr) < tree.index(this.expr)).count();
        row.count(before);
        row.count(apart.len() - before);
        row.count(inside.iter().filter(|other| other.loose.left.len() <= this.cut.left.len()).count());
        row.count(rivals.iter().filter(|other| tree.size(other.expr) < tree.size(this.expr)).count());
        for forms in [
            &[Form::Int, Form::Float, Form::Text, Form::Constant][..],
            &[Form::Nil, Form::Singleton, Form::List],
            &[Form::Parameter, Form::PatternVariable],
            &[Form::Operator],
            &[Form::Cons],
            &[Form::Tuple],
            &[Form::Library, Form::Global],
            &[Form::Recursive],
        ] {
            row.count(apart.iter().filter(|other| forms.contains(&tree.form(other.expr))).count());
        }
        row.count(apart.iter().filter(|other| other.parts == this.parts).count());
        row.count(apart.iter().filter(|other| other.parts.iter().eq(this.parts.iter().rev())).count());
        row.count(self.count(|other| other.cut.left.len() < this.cut.left.len() && !tree.holds(other.expr, this.expr)));
        row.count(self.count(|other| tree.holds(this.expr, other.expr)) * 8 / tree.size(this.expr));
    }

    fn neighbours(&self, this: &Evidence, row: &mut Row) {
        let (tree, parent) = (self.tree, self.tree.parent(this.expr));
        let children = tree.children(this.expr);
        let siblings = parent.map(|parent| tree.children(parent)).unwrap_or_default();
        for group in [&children, &siblings] {
            let involved = || group.iter().filter(|&&id| id != this.expr).filter_map(|&id| self.of(id));
            row.count(involved().count());
            row.count(involved().filter(|other| self.mends(&other.cut)).count());
            row.count(involved().filter(|other| self.mends(&other.detached)).count());
            row.count(group.len() - involved().count());
        }
        let definition = tree.binder(this.expr).and_then(|binder| tree.value_of(binder));
        let last = children.last().copied();
        for relative in [parent, parent.and_then(|id| tree.parent(id)), children.first().copied(), last, definition] {
            let relative = self.of(relative);
            for effect in [relative.map(|it| &it.cut), relative.map(|it| &it.detached), relative.map(|it| &it.loose)] {
                row.optional(effect.map(|effect| (effect.left.len() + 2).saturating_sub(this.cut.left.len()).min(4)));
            }
        }
        let binder = tree.binder(this.expr).or_else(|| tree.name_of(tree.destination(this.expr)));
        let uses = binder.map_or(&[][..], |binder| tree.uses(binder));
        let involved = || uses.iter().filter(|&&id| id != this.expr).filter_map(|&id| self.of(id));
        row.count(uses.len());
        row.count(involved().count());
        row.count(involved().filter(|other| self.mends(&other.cut)).count());
        row.count(uses.iter().filter(|&&id| tree.index(id) < tree.index(this.expr)).count());
    }

    /// Where the expression stands from where inference met the conflicts.
    fn noticed(&self, this: &Evidence, row: &mut Row) {
        let (tree, conflicts) = (self.tree, self.round.conflicts);
        let first = conflicts[0].node;
        let around: Option<ExprId> =
            [this.expr].into_iter().chain(tree.ancestors(this.expr)).find(|&id| tree.holds(id, first));
        row.optional(around.map(|around| tree.depth(this.expr) - tree.depth(around)));
        row.optional(around.map(|around| tree.depth(first) - tree.depth(around)));
        row.class(around.map_or(Form::Absent, |around| tree.form(around)) as u8);
        row.flag(tree.index(this.expr) < tree.index(first));
        row.flag(conflicts.iter().any(|conflict| conflict.node == this.expr.into()));
        row.count(conflicts.iter().filter(|conflict| tree.holds(this.expr, conflict.node)).count());
        row.count(conflicts.iter().filter(|conflict| tree.parent(conflict.node) == Some(this.expr)).count());
        let first = if let Node::Expr(id) = first { Some(id) } else { None };
        row.class(first.map(|id| tree.form(id)).unwrap_or_default() as u8);
        row.class(first.map(|id| tree.role(id)).unwrap_or_default() as u8);
    }
}
