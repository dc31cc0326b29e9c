//! The coercions and map functions in force, and the order that they put on base types.

use crate::env::Origin;
use crate::ty::builtin::{FLOAT, INT, LIST, OPTION};
use crate::ty::{Head, Stamp, TyCon, fingerprint};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::{Arc, LazyLock, OnceLock};
use tacit_hir::Name;

/// A function that elaboration may have to write.
#[derive(Debug, Hash, PartialEq, Eq)]
pub(crate) struct Function {
    /// From outside every module.
    pub(crate) path: Vec<Name>,
    /// None for the library's.
    pub(crate) origin: Option<Origin>,
}

impl Function {
    pub(super) fn library(path: &[&str]) -> Arc<Function> {
        Arc::new(Function { path: ["Stdlib"].iter().chain(path).map(|&name| name.into()).collect(), origin: None })
    }
}

#[derive(Clone, Debug, Hash)]
pub(super) struct Coercion {
    pub(super) from: TyCon,
    pub(super) to: TyCon,
    pub(super) function: Arc<Function>,
}

#[derive(Clone, Debug, Hash)]
pub(super) struct Map {
    pub(super) con: TyCon,
    pub(super) is_covariant: Vec<bool>,
    pub(super) function: Arc<Function>,
}

#[derive(Debug, Default)]
pub(crate) struct Coercions {
    /// In the order of their declarations.
    coercions: Vec<Coercion>,
    maps: Vec<Map>,
    fingerprint: u64,
    closure: OnceLock<Closure>,
    fault: OnceLock<Option<LatticeFault>>,
}

#[derive(Debug, Default)]
struct Closure {
    bases: Vec<TyCon>,
    index: FxHashMap<Stamp, usize>,
    /// For each base type, those above it and those below it, itself included.
    cones: [Vec<FixedBitSet>; 2],
    apexes: [FxHashMap<FixedBitSet, usize>; 2],
    /// The connected components.
    classes: FxHashMap<Stamp, usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Up,
    Down,
}

/// Two related types with no least common supertype, or no greatest common subtype.
#[derive(Clone, Debug)]
pub struct LatticeFault {
    pub types: [TyCon; 2],
    pub lacks_join: bool,
    /// The last declaration that touches their part of the order.
    pub declaration: Origin,
}

impl Coercions {
    pub(crate) fn built_in() -> Arc<Coercions> {
        static BUILT_IN: LazyLock<Arc<Coercions>> = LazyLock::new(|| {
            let map = |con, module| Map {
                con: TyCon::Builtin(con),
                is_covariant: vec![true],
                function: Function::library(&[module, "map"]),
            };
            let (from, to) = (TyCon::Builtin(&INT), TyCon::Builtin(&FLOAT));
            let coercions = vec![Coercion { from, to, function: Function::library(&["float_of_int"]) }];
            Arc::new(Coercions {
                coercions,
                maps: vec![map(&LIST, "List"), map(&OPTION, "Option")],
                ..Coercions::default()
            })
        });
        BUILT_IN.clone()
    }

    pub(super) fn with(&self, coercion: Option<Coercion>, map: Option<Map>) -> Coercions {
        let fingerprint = fingerprint((self.fingerprint, &coercion, &map));
        let coercions = self.coercions.iter().cloned().chain(coercion).collect();
        Coercions {
            coercions,
            maps: self.maps.iter().cloned().chain(map).collect(),
            fingerprint,
            ..Coercions::default()
        }
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    pub(super) fn len(&self) -> usize {
        self.coercions.len() + self.maps.len()
    }

    pub(super) fn map(&self, con: &TyCon) -> Option<&Map> {
        self.maps.iter().find(|map| map.con == *con)
    }

    /// Whether a subtype in this argument makes the whole a subtype. If not, it makes it a supertype.
    pub(super) fn is_covariant(&self, head: &Head, index: usize) -> bool {
        match head.con().and_then(|con| self.map(con)) {
            Some(map) => map.is_covariant[index],
            None => head.variance(index).positive,
        }
    }

    /// How many functions of the same path were declared before this one.
    pub(super) fn namesakes_before(&self, function: &Function) -> usize {
        let all =
            self.coercions.iter().map(|coercion| &coercion.function).chain(self.maps.iter().map(|map| &map.function));
        let namesakes: Vec<_> = all.filter(|other| other.path == function.path).collect();
        namesakes.iter().position(|other| ***other == *function).unwrap_or(0)
    }

    /// The base types that some coercion touches, each with its connected component.
    pub(super) fn classes(&self) -> &FxHashMap<Stamp, usize> {
        &self.closure().classes
    }

    pub(super) fn is_below(&self, lower: &TyCon, upper: &TyCon) -> bool {
        let Closure { index, cones, .. } = self.closure();
        let indices = index.get(&lower.stamp).zip(index.get(&upper.stamp));
        indices.map_or(lower == upper, |(&lower, &upper)| cones[Direction::Up as usize][lower].contains(upper))
    }

    /// The supremum or the infimum, if there is one.
    pub(super) fn extremum(&self, direction: Direction, a: &TyCon, b: &TyCon) -> Option<TyCon> {
        if a == b {
            return Some(a.clone());
        }
        let Closure { bases, index, cones, apexes, .. } = self.closure();
        let cone = |con: &TyCon| Some(&cones[direction as usize][*index.get(&con.stamp)?]);
        Some(bases[*apexes[direction as usize].get(&(cone(a)? & cone(b)?))?].clone())
    }

    /// The functions to apply, in order: the shortest path, and of those the one declared first.
    pub(super) fn path(&self, from: &TyCon, to: &TyCon) -> Option<Vec<&Arc<Function>>> {
        let mut reached: FxHashMap<Stamp, Option<&Coercion>> = [(from.stamp, None)].into_iter().collect();
        let mut queue = VecDeque::from([from]);
        while let Some(current) = queue.pop_front().filter(|_| !reached.contains_key(&to.stamp)) {
            for coercion in self.coercions.iter().filter(|coercion| coercion.from == *current) {
                reached.entry(coercion.to.stamp).or_insert_with(|| {
                    queue.push_back(&coercion.to);
                    Some(coercion)
                });
            }
        }
        let backwards = std::iter::successors(*reached.get(&to.stamp)?, |coercion| reached[&coercion.from.stamp]);
        let mut path: Vec<_> = backwards.map(|coercion| &coercion.function).collect();
        path.reverse();
        Some(path)
    }

    pub(crate) fn lattice_fault(&self) -> Option<&LatticeFault> {
        self.fault.get_or_init(|| self.find_fault()).as_ref()
    }

    fn find_fault(&self) -> Option<LatticeFault> {
        let Closure { bases, classes, .. } = self.closure();
        let pairs = || bases.iter().enumerate().flat_map(|(at, b)| bases[..at].iter().map(move |a| (a, b)));
        [Direction::Up, Direction::Down].into_iter().find_map(|direction| {
            let (a, b) = pairs()
                .find(|(a, b)| classes[&a.stamp] == classes[&b.stamp] && self.extremum(direction, a, b).is_none())?;
            let last = self.coercions.iter().rfind(|coercion| classes[&coercion.from.stamp] == classes[&a.stamp])?;
            Some(LatticeFault {
                types: [a.clone(), b.clone()],
                lacks_join: direction == Direction::Up,
                declaration: last.function.origin?,
            })
        })
    }

    fn closure(&self) -> &Closure {
        self.closure.get_or_init(|| Closure::of(&self.coercions))
    }
}

impl Closure {
    fn of(coercions: &[Coercion]) -> Closure {
        let mut closure = Closure::default();
        for con in coercions.iter().flat_map(|coercion| [&coercion.from, &coercion.to]) {
            closure.index.entry(con.stamp).or_insert_with(|| {
                closure.bases.push(con.clone());
                closure.bases.len() - 1
            });
        }
        let count = closure.bases.len();
        let alone = |index| {
            let mut set = FixedBitSet::with_capacity(count);
            set.insert(index);
            set
        };
        let mut components = petgraph::unionfind::UnionFind::new(count);
        closure.cones = [(); 2].map(|()| (0..count).map(alone).collect());
        for coercion in coercions {
            let [from, to] = [&coercion.from, &coercion.to].map(|con| closure.index[&con.stamp]);
            components.union(from, to);
            for (cones, (near, far)) in closure.cones.iter_mut().zip([(from, to), (to, from)]) {
                let reached = cones[far].clone();
                cones.iter_mut().filter(|cone| cone.contains(near)).for_each(|cone| cone.union_with(&reached));
            }
        }
        closure.apexes = closure.cones.each_ref().map(|cones| cones.iter().cloned().zip(0..).collect());
        closure.classes = closure.index.iter().map(|(&stamp, &index)| (stamp, components.find(index))).collect();
        closure
    }
}
