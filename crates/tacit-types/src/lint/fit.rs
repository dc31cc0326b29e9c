//! Whether a name could stand in a hole.

use crate::ty::{Scheme, Store, Ty, VarId};
use rustc_hash::FxHashMap;

const FUEL: u64 = 50_000;

/// Both types are as they stand in one item. A name whose type is unknown fits nothing.
pub fn fits(name: &Scheme, hole: &Scheme) -> bool {
    let is_plain = |head: &&crate::ty::Head| head.con().is_none_or(|con| con.manifest.is_none());
    let heads = name.head().filter(is_plain).zip(hole.head().filter(is_plain));
    if heads.is_some_and(|(a, b)| a != b) || name.has_error() {
        return false;
    }
    let (mut store, mut shared) = (Store::new(FUEL, 16), FxHashMap::<VarId, Ty>::default());
    let [name, hole] = [name, hole].map(|scheme| {
        let local = scheme.substitute(|id| {
            let is_shared = !matches!(id, VarId::Generic(_));
            is_shared.then(|| Scheme::of_var(VarId::Local(*shared.entry(id).or_insert_with(|| store.var()))))
        });
        store.instantiate(&local, &mut Vec::new())
    });
    store.unify(name, hole).is_ok() && !store.is_exhausted()
}
