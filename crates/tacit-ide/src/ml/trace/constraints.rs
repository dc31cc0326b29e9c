//! The constraints of the walk, as they were made.
//!
//! The walk names every expression's type with a variable. A constraint that only gives such a name, to a variable
//! that no step has shown yet, is applied in silence, as a lecturer would.

use super::board::{Board, MAX_ROWS, table};
use super::unification::Substitution;
use super::why::{is_definition, why};
use crate::ml::declaration::bracketed;
use crate::{Row, Step, Table};
use rustc_hash::FxHashSet;
use tacit_hir::{Expr, ExprId, Node};
use tacit_types::env::{Entry, Local};
use tacit_types::ty::{Scheme, Shape, VarId};
use tacit_types::{Assumed, Reason, Solved};

const PHASE: &str = "Constraints";

/// A constraint that is listed and not yet solved.
pub(super) struct Listed<'a> {
    pub(super) number: usize,
    pub(super) sides: [Scheme; 2],
    pub(super) solved: &'a Solved,
}

#[derive(Default)]
pub(super) struct Constraints<'a> {
    mentioned: FxHashSet<VarId>,
    pending: Vec<Listed<'a>>,
    count: usize,
    assumed: Vec<(&'a Assumed, Scheme)>,
}

impl<'a> Constraints<'a> {
    pub(super) fn take(&mut self) -> Vec<Listed<'a>> {
        std::mem::take(&mut self.pending)
    }

    /// Whether the type has a variable that is new to the reader.
    pub(super) fn mention(&mut self, ty: &Scheme) -> bool {
        let before = self.mentioned.len();
        self.mentioned.extend(ty.vars());
        self.mentioned.len() > before
    }

    pub(super) fn leave_scopes(&mut self, event: usize) {
        while self.assumed.pop_if(|(assumed, _)| assumed.scope.end <= event).is_some() {}
    }

    pub(super) fn assume(&mut self, board: &mut Board<'_>, substitution: &Substitution, group: &'a [Assumed]) {
        for assumed in group {
            let ty = substitution.made(board, assumed.ty);
            self.mention(&ty);
            self.assumed.push((assumed, ty));
        }
        board.step(PHASE, |board| {
            let new = &self.assumed[self.assumed.len() - group.len()..];
            let each: Vec<String> = new
                .iter()
                .take(MAX_ROWS)
                .map(|(assumed, ty)| format!("{} : {}", bracketed(&board.item.item[assumed.name]), board.print(ty)))
                .collect();
            // Only a recursive name is assumed first and generalised later.
            let is_recursive =
                !matches!(board.typing.meanings.get(group[0].name), Some(Entry::Local(Local { scheme: None, .. })));
            let note = match is_recursive {
                true => "Inside its own definition, a recursive name has one type for all its uses.",
                false => "A name has one type for all its uses. A variable stands for what is not known yet.",
            };
            let range = group.iter().map(|assumed| board.item.range(assumed.name)).reduce(|a, b| a.cover(b));
            let table = self.table(board, substitution, group.len());
            Step { rule: "Assume".into(), formula: each.join(", "), note: note.into(), range, table, ..Step::default() }
        });
    }

    pub(super) fn instantiate(
        &mut self,
        board: &mut Board<'_>,
        substitution: &Substitution,
        expr: ExprId,
        scheme: &Scheme,
    ) {
        let Some(&instance) = board.typing.exprs.get(expr) else { return };
        let instance = substitution.made(board, instance);
        self.mention(&instance);
        board.step(PHASE, |board| {
            let name = board.quote(expr);
            let formula = format!("{} : {}", bracketed_path(board, expr), board.print(&instance));
            let shared = scheme.vars().map(|var| (var, substitution.shown_as(var))).collect();
            let general = board.print_quantified(&scheme.rename_vars(&shared));
            let note = format!("{name} has type `{general}`, and this use gets new variables.");
            let table = self.table(board, substitution, 0);
            Step { rule: "Instantiate".into(), formula, note, range: board.range(expr), table, ..Step::default() }
        });
    }

    pub(super) fn add(&mut self, board: &mut Board<'_>, substitution: &mut Substitution, solved: &'a Solved) {
        let constraint = solved.constraint;
        let sides = [constraint.found, constraint.expected].map(|ty| substitution.made(board, ty));
        let names = if solved.failed { None } else { self.only_names(&sides) };
        let holds = names.as_ref().is_some_and(Vec::is_empty);
        if let Some(names) = names.filter(|names| !names.is_empty() || matches!(constraint.reason, Reason::Free)) {
            names.into_iter().for_each(|(var, ty)| substitution.abbreviate(var, ty));
            if let Node::Expr(expr) = constraint.node
                && matches!(board.item.item[expr], Expr::Fun { .. } | Expr::Function(_))
            {
                self.function(board, substitution, expr, constraint.reason, &substitution.apply(&sides[0]));
            }
            return;
        }
        sides.iter().for_each(|side| _ = self.mention(side));
        self.count += usize::from(!holds);
        board.step(PHASE, |board| {
            let [found, expected] = sides.each_ref().map(|side| board.print(side));
            let rule = if holds { "Holds already".into() } else { format!("Constraint {}", self.count) };
            let (formula, note) = (format!("{found} = {expected}"), why(board, constraint, &found, &expected));
            let table = self.table(board, substitution, 0);
            Step { rule, formula, note, range: board.range(constraint.node), table, ..Step::default() }
        });
        if !holds {
            self.pending.push(Listed { number: self.count, sides, solved });
        }
    }

    fn function(
        &mut self,
        board: &mut Board<'_>,
        substitution: &Substitution,
        expr: ExprId,
        reason: Reason,
        ty: &Scheme,
    ) {
        if !self.mention(ty) {
            return;
        }
        board.step(PHASE, |board| {
            let name = match reason {
                Reason::Binding { pat } => board.quote(pat),
                _ if is_definition(board, expr) => "the function".into(),
                _ => format!("({})", board.quote(expr).trim_matches('`')),
            };
            let formula = format!("{} : {}", name.trim_matches('`'), board.print(ty));
            let note = "A function gets a new variable for each parameter, and one for its result.".into();
            let table = self.table(board, substitution, 0);
            Step { rule: "Function".into(), formula, note, range: board.range(expr), table, ..Step::default() }
        });
    }

    /// What the constraint says, if all that it does is to give a meaning to variables that are not shown yet.
    fn only_names(&self, [found, expected]: &[Scheme; 2]) -> Option<Vec<(VarId, Scheme)>> {
        const MAX_PAIRS: usize = 200;
        let (mut names, mut pairs) = (Vec::<(VarId, Scheme)>::new(), vec![(found.root(), expected.root())]);
        for _ in 0..MAX_PAIRS {
            let Some((found, expected)) = pairs.pop() else { return Some(names) };
            let is_new = |var: VarId| {
                matches!(var, VarId::Local(_))
                    && !self.mentioned.contains(&var)
                    && names.iter().all(|(known, _)| *known != var)
            };
            match (found.shape(), expected.shape()) {
                (Shape::Var(a), Shape::Var(b)) if a == b => {}
                (_, Shape::Var(var)) if is_new(var) => names.push((var, found.to_scheme())),
                (Shape::Var(var), _) if is_new(var) => names.push((var, expected.to_scheme())),
                (Shape::App(a, left), Shape::App(b, right)) if a == b && left.len() == right.len() => {
                    pairs.extend(left.into_iter().zip(right));
                }
                _ => return None,
            }
        }
        None
    }

    /// The last `new` rows have just been added.
    fn table(&self, board: &mut Board<'_>, substitution: &Substitution, new: usize) -> Option<Table> {
        let total = self.assumed.len();
        let shown = self.assumed.iter().enumerate().skip(total.saturating_sub(MAX_ROWS));
        let rows = shown.map(|(index, (assumed, ty))| Row {
            cells: vec![bracketed(&board.item.item[assumed.name]), board.print(&substitution.apply(ty))],
            changed: index + new >= total,
        });
        let rows = rows.collect();
        table("Assumptions", ["name", "type"], rows, total)
    }
}

fn bracketed_path(board: &Board<'_>, expr: ExprId) -> String {
    let item = &board.item.item;
    match &item[expr] {
        Expr::Var(path) if path.modules.is_empty() => bracketed(&item[path.name]),
        _ => board.quote(expr).trim_matches('`').into(),
    }
}
