//! Which values a list of patterns leaves unmatched, after Maranget's "Warnings for pattern matching".

use super::pattern::{Case, Pattern};
use crate::ty::deeper;
use smallvec::SmallVec;
use tacit_hir::Literal;

/// Patterns that are matched side by side. The next to look at is the last.
type Row<'p, 'a> = SmallVec<[&'p Pattern<'a>; 4]>;

/// One value for each column, in the order of a row.
type Example<'a> = Vec<Pattern<'a>>;

/// The problem is NP-hard, so every answer is None once the fuel is spent. It is None for ill-typed patterns too.
pub(super) struct Coverage {
    pub(super) fuel: usize,
}

impl Coverage {
    /// Up to `limit` patterns of values that `wanted` matches and none of `covered` does.
    pub(super) fn unmatched<'p, 'a>(
        &mut self,
        covered: &'p [Pattern<'a>],
        wanted: &'p Pattern<'a>,
        limit: usize,
    ) -> Option<Vec<Pattern<'a>>> {
        let rows = covered.iter().map(|pattern| Row::from_slice(&[pattern])).collect();
        Some(self.search(rows, Row::from_slice(&[wanted]), limit)?.into_iter().flatten().collect())
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.fuel.checked_sub(steps);
        self.fuel = left.unwrap_or(0);
        left.map(|_| ())
    }

    fn search<'p, 'a>(
        &mut self,
        rows: Vec<Row<'p, 'a>>,
        mut wanted: Row<'p, 'a>,
        limit: usize,
    ) -> Option<Vec<Example<'a>>> {
        self.spend((rows.len() + 4) * (wanted.len() + 1))?;
        if rows.is_empty() {
            return Some(vec![wanted.into_iter().cloned().collect()]);
        }
        if rows.iter().any(|row| row.iter().all(|pattern| matches!(pattern, Pattern::Any))) {
            return Some(Vec::new());
        }
        let first = wanted.pop()?;
        let rows = self.split_alternatives(rows)?;
        deeper(|| match first {
            Pattern::Case(case, args) => self.search_case(&rows, &wanted, *case, args, limit),
            Pattern::Any => self.search_every_case(&rows, &wanted, limit),
            Pattern::Or(alternatives) => {
                let mut found = Vec::new();
                for alternative in alternatives {
                    if found.len() < limit {
                        let wanted = wanted.iter().copied().chain([alternative]).collect();
                        found.extend(self.search(rows.clone(), wanted, limit - found.len())?);
                    }
                }
                Some(found)
            }
        })
    }

    /// Gives each alternative in the next column a row of its own.
    fn split_alternatives<'p, 'a>(&mut self, mut rows: Vec<Row<'p, 'a>>) -> Option<Vec<Row<'p, 'a>>> {
        let mut index = 0;
        while let Some(row) = rows.get(index) {
            let Pattern::Or(alternatives) = *row.last()? else {
                index += 1;
                continue;
            };
            self.spend(alternatives.len() * row.len())?;
            let mut rest = rows.swap_remove(index);
            rest.pop();
            rows.extend(alternatives.iter().map(|alternative| rest.iter().copied().chain([alternative]).collect()));
        }
        Some(rows)
    }

    /// Looks among the values of one case. Empty `args` stand for anything.
    fn search_case<'p, 'a>(
        &mut self,
        rows: &[Row<'p, 'a>],
        wanted: &Row<'p, 'a>,
        case: Case<'a>,
        args: &'p [Pattern<'a>],
        limit: usize,
    ) -> Option<Vec<Example<'a>>> {
        let arity = case.arity();
        let open = |rest: &[&'p Pattern<'a>], args: &'p [Pattern<'a>]| -> Row<'p, 'a> {
            let args = (0..arity).rev().map(|index| args.get(index).unwrap_or(&Pattern::Any));
            rest.iter().copied().chain(args).collect()
        };
        self.spend(rows.len())?;
        let mut kept = Vec::new();
        for row in rows {
            match row.split_last()? {
                (Pattern::Case(other, _), _) if !case.is(*other)? => {}
                (Pattern::Case(_, args), rest) => kept.push(open(rest, args)),
                (_, rest) => kept.push(open(rest, &[])),
            }
        }
        let mut found = self.search(kept, open(wanted, args), limit)?;
        for example in &mut found {
            let args = example.drain(example.len() - arity..).rev().collect();
            example.push(Pattern::Case(case, args));
        }
        Some(found)
    }

    fn search_every_case<'p, 'a>(
        &mut self,
        rows: &[Row<'p, 'a>],
        wanted: &Row<'p, 'a>,
        limit: usize,
    ) -> Option<Vec<Example<'a>>> {
        let case_of = |row: &Row<'p, 'a>| if let Pattern::Case(case, _) = row.last()? { Some(*case) } else { None };
        let named: SmallVec<[Case<'a>; 8]> = rows.iter().filter_map(case_of).collect();
        let (present, absent) = divide(&named)?;
        self.spend(present.len() + absent.len())?;
        let mut found = Vec::new();
        if !absent.is_empty() {
            let catching = rows.iter().filter(|row| case_of(row).is_none());
            let rest = catching.map(|row| Row::from_slice(&row[..row.len() - 1])).collect();
            let examples = self.search(rest, wanted.clone(), limit)?;
            // The rows that catch the absent cases catch the present ones too.
            if examples.is_empty() {
                return Some(found);
            }
            let all = absent.iter().flat_map(|case| examples.iter().map(move |rest| (rest, case)));
            found.extend(all.take(limit).map(|(rest, case)| rest.iter().chain([case]).cloned().collect::<Vec<_>>()));
        }
        for case in present {
            if found.len() < limit {
                found.extend(self.search_case(rows, wanted, case, &[], limit - found.len())?);
            }
        }
        Some(found)
    }
}

/// The cases that a column names, and patterns for those that it does not. Of an endless type, one example stands for
/// all its cases.
fn divide<'a>(named: &[Case<'a>]) -> Option<(SmallVec<[Case<'a>; 8]>, Vec<Pattern<'a>>)> {
    let Some(&first) = named.first() else { return Some((SmallVec::new(), vec![Pattern::Any])) };
    named.iter().try_for_each(|&case| first.is(case).map(|_| ()))?;
    let Some((count, _)) = first.rank() else { return Some((SmallVec::new(), vec![unnamed(first, named)])) };
    let mut is_named = SmallVec::<[bool; 16]>::from_elem(false, count);
    named.iter().filter_map(|case| case.rank()).for_each(|(_, rank)| is_named[rank] = true);
    let cases = |wanted: bool| {
        let is_named = &is_named;
        (0..count).filter(move |&rank| is_named[rank] == wanted).map(move |rank| first.sibling(rank))
    };
    let shown = if let Case::Char(_) = first { 1 } else { count };
    Some((cases(true).collect(), cases(false).take(shown).map(Case::with_anything).collect()))
}

/// The plainest value of an endless type that none of `named` is.
fn unnamed<'a>(first: Case<'a>, named: &[Case<'a>]) -> Pattern<'a> {
    let position = |case: &Case<'_>| match *case {
        Case::Array(length) => Some(length),
        Case::Literal(&(Literal::Int(n) | Literal::Int64(n) | Literal::NativeInt(n))) => n.try_into().ok(),
        Case::Literal(&Literal::Int32(n)) => n.try_into().ok(),
        Case::Literal(&Literal::Float(x)) => (x >= 0.0 && x.fract() == 0.0).then_some(x as usize),
        Case::Literal(Literal::String(text)) => text.iter().all(|&byte| byte == b'a').then_some(text.len()),
        _ => None,
    };
    let mut taken: Vec<usize> = named.iter().filter_map(position).collect();
    taken.sort_unstable();
    let free = taken.into_iter().fold(0, |free, taken| free + usize::from(taken == free));
    match first {
        Case::Array(_) => Case::Array(free).with_anything(),
        Case::Literal(literal) => Case::Other(literal, free).with_anything(),
        _ => Pattern::Any,
    }
}
