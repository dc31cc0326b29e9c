//! Keeps sets small, by merging the members that are most alike.

use super::pattern::Pattern;
use crate::types::{Types, Universe};

fn distance(one: &[Types], other: &[Types]) -> usize {
    one.iter().zip(other).filter(|(one, other)| one != other).count()
}

/// At most `most` patterns that cover the given ones. Past that number, those whose terms have the same types become one.
pub(super) fn widen(mut patterns: Vec<Pattern>, most: usize, universe: &Universe) -> Vec<Pattern> {
    if patterns.len() <= most {
        for index in (1..patterns.len()).rev() {
            if patterns[..index].contains(&patterns[index]) {
                patterns.remove(index);
            }
        }
        return patterns;
    }
    let (mut kept, mut kinds) = (Vec::<Pattern>::new(), Vec::<Vec<Types>>::new());
    for pattern in patterns {
        let whole = |types| if types == Types::ANY { types } else { universe.whole_types(types) };
        let kind: Vec<Types> = pattern.term_types(universe).map(whole).collect();
        match kinds.iter().map(|earlier| distance(earlier, &kind)).zip(0..).min() {
            Some((distance, nearest)) if distance == 0 || kept.len() == most => {
                kept[nearest] = pattern.generalise(&kept[nearest], universe);
            }
            _ => {
                kept.push(pattern);
                kinds.push(kind);
            }
        }
    }
    kept
}

/// Adds a type substitution to at most `most` others, and tells whether they now cover more.
pub(super) fn add_row(rows: &mut Vec<Vec<Types>>, mut row: Vec<Types>, most: usize) -> bool {
    let covers =
        |wide: &[Types], narrow: &[Types]| wide.iter().zip(narrow).all(|(wide, &narrow)| wide.contains(narrow));
    if rows.iter().any(|earlier| covers(earlier, &row)) {
        return false;
    }
    loop {
        rows.retain(|earlier| !covers(&row, earlier));
        // The union of two that differ in one variable loses nothing.
        match rows.iter().map(|earlier| distance(earlier, &row)).zip(0..).min() {
            Some((distance, nearest)) if distance == 1 || rows.len() >= most => {
                row.iter_mut().zip(rows.remove(nearest)).for_each(|(types, earlier)| *types = *types | earlier);
            }
            _ => break,
        }
    }
    rows.push(row);
    true
}
