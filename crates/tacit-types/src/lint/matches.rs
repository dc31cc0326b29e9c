//! Cases that no pattern matches, and patterns that no value reaches.

use super::coverage::Coverage;
use super::pattern::{Pattern, lower};
use super::{Lint, example};
use crate::Typing;
use tacit_hir::{Arm, Decl, Expr, ExprId, Item, LetGroup, Node, Param, Pat, PatId};

const FUEL_PER_ITEM: usize = 20_000;
const FUEL_PER_PATTERN: usize = 1_000;
const MAX_EXAMPLES: usize = 30;

struct Matches<'a> {
    item: &'a Item,
    typing: &'a Typing,
    coverage: Coverage,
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
    let mut matches = Matches { item, typing, coverage, lints };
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
                missing.retain(|other| example::write(other) != example::write(&surely));
                missing.insert(0, surely);
            }
        }
        let examples = missing.iter().map(example::write).collect();
        self.lints.push(Lint::NonExhaustive { of, examples, is_complete, is_guarded });
        Some(())
    }
}
