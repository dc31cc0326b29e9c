//! The variances of declared types' parameters.

use crate::ty::{Scheme, Stamp, VarId, Variance};
use rustc_hash::FxHashMap;

/// One type of a recursive group: what it is known to have, and the types in its definition with their positions.
pub(crate) struct Definition<'a> {
    pub(crate) stamp: Stamp,
    pub(crate) given: Vec<Variance>,
    pub(crate) parts: Vec<(&'a Scheme, Variance)>,
}

/// The least variances that agree with every definition.
pub(crate) fn solve(group: &[Definition<'_>]) -> FxHashMap<Stamp, Vec<Variance>> {
    let mut known: FxHashMap<Stamp, Vec<Variance>> =
        group.iter().map(|each| (each.stamp, each.given.clone())).collect();
    loop {
        let mut changed = false;
        for definition in group.iter().filter(|definition| !definition.given.is_empty()) {
            let mut variances = known[&definition.stamp].clone();
            for &(part, position) in &definition.parts {
                for (variance, found) in variances.iter_mut().zip(occurrences(part, definition.given.len(), &known)) {
                    *variance = variance.union(position.compose(found));
                }
            }
            changed |= variances != known[&definition.stamp];
            known.insert(definition.stamp, variances);
        }
        if !changed {
            return known;
        }
    }
}

/// Where each of `arity` parameters occurs in a type.
pub(crate) fn occurrences(ty: &Scheme, arity: usize, known: &FxHashMap<Stamp, Vec<Variance>>) -> Vec<Variance> {
    let leaf = |id| {
        let of = |index| if id == Some(VarId::Generic(index as u32)) { Variance::COVARIANT } else { Variance::UNUSED };
        (0..arity).map(of).collect::<Vec<_>>()
    };
    ty.fold(leaf, |head, args| {
        let declared = head.con().and_then(|con| known.get(&con.stamp));
        let position = |index: usize| declared.map_or_else(|| head.variance(index), |variances| variances[index]);
        let of = |param| {
            let each = args
                .iter()
                .enumerate()
                .map(|(index, arg): (usize, &Vec<Variance>)| position(index).compose(arg[param]));
            each.fold(Variance::UNUSED, Variance::union)
        };
        (0..arity).map(of).collect()
    })
}
