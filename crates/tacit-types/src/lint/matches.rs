//! Cases that no pattern matches, and patterns that no value reaches.

use super::coverage::Coverage;
use super::pattern::{Pattern, lower};
use super::{Lint, example};
use crate::Typing;
use crate::env::{Entry, TypeDecl};
use tacit_hir::{Arm, Decl, Expr, ExprId, Item, LetGroup, Node, Param, Pat, PatId, Path};

const FUEL_PER_ITEM: usize = 20_000;
const FUEL_PER_PATTERN: usize = 1_000;
const MAX_EXAMPLES: usize = 30;
const MAX_QUALIFIED: usize = 200;

struct Matches<'a> {
    item: &'a Item,
    typing: &'a Typing,
    coverage: Coverage,
    /// The first constructors that the item's patterns write with a module.
    qualified: Vec<&'a Path>,
    lints: &'a mut Vec<Lint>,
}

/// The patterns so far, of values or of exceptions.
#[derive(Default)]
struct Seen<'a> {
    certain: Vec<Pattern<'a>>,
    guarded: Vec<Pattern<'a>>,
}

pub(super) fn check(item: &Item, typing: &Typing, lints: &mut Vec<Lint>) {
    let coverage = Coverage { fuel: FUEL_PER_ITEM + FUEL_PER_PATTERN * item.pats.len() };
    let paths =
        item.pats.values().filter_map(|pat| if let Pat::Constructor { path, .. } = pat { Some(path) } else { None });
    let qualified = paths.filter(|path| !path.modules.is_empty()).take(MAX_QUALIFIED).collect();
    let mut matches = Matches { item, typing, coverage, qualified, lints };
    if let Decl::Let(group) = &item.decl {
        matches.bindings(group);
    }
    for (id, expr) in item.exprs.iter() {
        match expr {
            Expr::Match { arms, .. } | Expr::Function(arms) => _ = matches.arms(id, arms, true),
            Expr::Try { arms, .. } => _ = matches.arms(id, arms, false),
            Expr::Let { group, .. } => matches.bindings(group),
            Expr::Fun { params, .. } => {
                for param in params {
                    if let Param::Value { pat, .. } = param {
                        matches.lone_pattern(*pat);
                    }
                }
            }
            _ => {}
        }
    }
}

impl<'a> Matches<'a> {
    fn bindings(&mut self, group: &LetGroup) {
        group.bindings.iter().for_each(|binding| _ = self.lone_pattern(binding.pat));
    }

    fn lone_pattern(&mut self, pat: PatId) -> Option<()> {
        if matches!(self.item[pat], Pat::Var(_) | Pat::Wildcard) {
            return None;
        }
        let certain = vec![lower(self.item, self.typing, pat)?];
        self.report_missing(pat.into(), Seen { certain, guarded: Vec::new() })
    }

    /// Gives up, with None, at a broken pattern or when the fuel is spent.
    fn arms(&mut self, of: ExprId, arms: &[Arm], must_cover: bool) -> Option<()> {
        let (mut values, mut exceptions) = (Seen::default(), Seen::default());
        for (index, arm) in arms.iter().enumerate() {
            let alternatives = if let Pat::Or(alternatives) = &self.item[arm.pat] {
                alternatives
            } else {
                std::slice::from_ref(&arm.pat)
            };
            let mut unreachable = Vec::new();
            for &alternative in alternatives {
                let (seen, pat) = match self.item[alternative] {
                    Pat::Exception(inner) => (&mut exceptions, inner),
                    _ => (&mut values, alternative),
                };
                let pattern = lower(self.item, self.typing, pat)?;
                if !seen.certain.is_empty() && self.coverage.unmatched(&seen.certain, &pattern, 1)?.is_empty() {
                    unreachable.push(alternative);
                } else if arm.guard.is_some() {
                    seen.guarded.push(pattern);
                } else {
                    seen.certain.push(pattern);
                }
            }
            if unreachable.len() == alternatives.len() {
                unreachable = vec![arm.pat];
            }
            self.lints.extend(unreachable.into_iter().map(|pat| Lint::Unreachable { of, arm: index, pat }));
        }
        let has_value_arm = !values.certain.is_empty() || !values.guarded.is_empty();
        if must_cover && has_value_arm { self.report_missing(of.into(), values) } else { None }
    }

    /// The module path that the patterns of a match write before the constructors of this type.
    fn modules(&self, of: Node, decl: &TypeDecl) -> String {
        let (item, whole) = (self.item, self.item.range(of));
        let is_of_it =
            |name| matches!(self.typing.meanings.get(name), Some(Entry::Constructor(it)) if it.owner.con == decl.con);
        let path = self
            .qualified
            .iter()
            .find(|path| whole.contains_range(item.range(path.name.into())) && is_of_it(path.name));
        path.into_iter().flat_map(|path| &path.modules).flat_map(|&module| [item[module].as_str(), "."]).collect()
    }

    fn report_missing(&mut self, of: Node, mut seen: Seen<'a>) -> Option<()> {
        if self.coverage.unmatched(&seen.certain, &Pattern::Any, 1)?.is_empty() {
            return None;
        }
        let mut missing = self.coverage.unmatched(&seen.certain, &Pattern::Any, MAX_EXAMPLES)?;
        let is_complete = missing.len() < MAX_EXAMPLES && !missing.iter().any(example::is_one_of_many);
        let mut is_guarded = false;
        if !seen.guarded.is_empty() {
            // The best example is one that not even a guarded arm could match.
            seen.certain.append(&mut seen.guarded);
            let surely = self.coverage.unmatched(&seen.certain, &Pattern::Any, 1)?.pop();
            is_guarded = surely.is_none();
            if let Some(surely) = surely {
                missing.insert(0, surely);
            }
        }
        let mut examples: Vec<String> =
            missing.iter().map(|each| example::write(each, &|decl| self.modules(of, decl))).collect();
        if let Some(again) = examples.iter().rposition(|other| *other == examples[0]).filter(|&at| at > 0) {
            examples.remove(again);
        }
        self.lints.push(Lint::NonExhaustive { of, examples, is_complete, is_guarded });
        Some(())
    }
}
