//! Finds the classes of terms, by the subset construction on a tree automaton: a class is the set of states that some
//! term is in.

use super::{Case, Constructor, NamedType, Types, Universe};
use crate::builtin::is_evaluable;
use crate::problem::{Code, Problem};
use crate::term::{Functor, Shape};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tacit_syntax::TextRange;

/// One bit for each shape, then `list`, the declared types, and the terms inside their heads.
pub(super) type States = u128;
pub(super) const LIST: States = 1 << Shape::ALL.len();
pub(super) const FIRST_DECLARED: u32 = Shape::ALL.len() as u32 + 1;

pub(super) fn shape_state(shape: Shape) -> States {
    1 << shape as u32
}

/// Holds of a term that is in some state of each of these sets.
pub(super) type Condition = Vec<States>;

pub(super) struct Rule {
    pub functor: Functor,
    pub arguments: Vec<Condition>,
    pub state: States,
    pub source: TextRange,
}

#[derive(Default)]
pub(super) struct Grammar {
    pub declared: Vec<SmolStr>,
    pub rules: Vec<Rule>,
    pub states: u32,
}

/// Argument sets for which exactly these rules of a functor hold.
type Cube<'a> = (Vec<Types>, Vec<&'a Rule>);

/// The classes found so far. The first is that of `other` compound terms.
struct Classes(Vec<States>);

impl Classes {
    /// The bits that no class has go with the first, so that every set has one spelling and `any` is a constant.
    fn select(&self, holds: impl Fn(States) -> bool) -> Types {
        let spare = u64::MAX.checked_shl(self.0.len() as u32).unwrap_or(0);
        let selected = self.0.iter().enumerate().filter(|&(_, &class)| holds(class));
        selected.map(|(index, _)| Types(if index == 0 { 1 | spare } else { 1 << index })).collect()
    }

    fn cubes<'a>(&self, rules: &[&'a Rule]) -> Option<Vec<Cube<'a>>> {
        let mut cubes: Vec<Cube<'a>> = vec![(vec![Types::ANY; rules[0].arguments.len()], Vec::new())];
        for &rule in rules {
            let satisfying = |condition: &Condition| self.select(|class| condition.iter().all(|one| class & one != 0));
            let wanted: Vec<Types> = rule.arguments.iter().map(satisfying).collect();
            for (mut inside, mut held) in std::mem::take(&mut cubes) {
                if inside.iter().zip(&wanted).all(|(types, &wanted)| types.meets(wanted)) {
                    for (index, &wanted) in wanted.iter().enumerate() {
                        if inside[index].meets(!wanted) && cubes.len() <= 64 {
                            let mut outside = inside.clone();
                            (outside[index], inside[index]) = (inside[index] & !wanted, inside[index] & wanted);
                            cubes.push((outside, held.clone()));
                        }
                    }
                    held.push(rule);
                }
                cubes.push((inside, held));
            }
            if cubes.len() > 64 {
                return None;
            }
        }
        Some(cubes)
    }
}

fn class_of(functor: Functor, held: &[&Rule]) -> States {
    held.iter().fold(shape_state(functor.shape), |states, rule| states | rule.state)
}

impl Grammar {
    /// None if there are too many states, classes or cases.
    pub fn universe(&self, problems: &mut Vec<Problem>) -> Option<Universe> {
        if self.states > States::BITS {
            return None;
        }
        let list = |functor, arguments| Rule { functor, arguments, state: LIST, source: TextRange::default() };
        let lists = [list(Functor::NIL, Vec::new()), list(Functor::PAIR, vec![Vec::new(), vec![LIST]])];
        let (mut functors, mut index) = (Vec::<Vec<&Rule>>::new(), FxHashMap::default());
        for rule in lists.iter().chain(&self.rules) {
            let at = *index.entry(rule.functor).or_insert(functors.len());
            functors.resize_with(functors.len().max(at + 1), Vec::new);
            functors[at].push(rule);
        }
        let unlisted = Shape::ALL.into_iter().filter(|shape| !matches!(shape, Shape::Nil | Shape::Pair));
        let mut classes = Classes(unlisted.map(shape_state).collect());
        loop {
            let cubes = functors.iter().map(|rules| Some((rules[0].functor, classes.cubes(rules)?)));
            let cubes: Vec<(Functor, Vec<Cube<'_>>)> = cubes.collect::<Option<_>>()?;
            let known = classes.0.len();
            for class in cubes.iter().flat_map(|(functor, cubes)| cubes.iter().map(|cube| class_of(*functor, &cube.1)))
            {
                if !classes.0.contains(&class) {
                    classes.0.push(class);
                }
                if classes.0.len() > 64 {
                    return None;
                }
            }
            if classes.0.len() == known {
                self.report_overlaps(cubes.iter().flat_map(|(_, cubes)| cubes), problems);
                return Some(self.finish(&classes, cubes));
            }
        }
    }

    fn declared_name(&self, states: States) -> Option<&SmolStr> {
        self.declared.get((states >> FIRST_DECLARED).trailing_zeros() as usize)
    }

    fn name(&self, class: States) -> &str {
        let has = |shape| class & shape_state(shape) != 0;
        match self.declared_name(class) {
            Some(name) => name,
            None if class & LIST != 0 => "list",
            None if has(Shape::Integer) => "integer",
            None if has(Shape::Float) || has(Shape::Rational) => "float",
            None if has(Shape::Atom) => "atom",
            None if has(Shape::String) => "string",
            None => "other",
        }
    }

    fn report_overlaps<'a>(&self, cubes: impl Iterator<Item = &'a Cube<'a>>, problems: &mut Vec<Problem>) {
        let mut reported = FxHashSet::default();
        for (_, held) in cubes {
            let mut declared = held.iter().filter_map(|rule| Some((rule, self.declared_name(rule.state)?)));
            let Some((first, one)) = declared.next() else { continue };
            for (rule, other) in declared {
                if one != other && reported.insert(first.state | rule.state) {
                    let message = format!("`{other}` overlaps `{one}`: a term of this form can belong to both types.");
                    let problem = Problem::new(Code::OverlappingTypes, rule.source, message);
                    problems.push(problem.with_related(first.source, format!("`{one}` takes such terms here.")));
                }
            }
        }
    }

    fn finish(&self, classes: &Classes, cubes: Vec<(Functor, Vec<Cube<'_>>)>) -> Universe {
        let built_in = ["list", "integer", "float", "atom", "string", "other"];
        let mut named = Vec::<NamedType>::new();
        for name in self.declared.iter().map(|name| &**name).chain(built_in) {
            let classes = classes.select(|class| self.name(class) == name);
            if classes != Types::NONE && named.iter().all(|earlier| earlier.name != name) {
                named.push(NamedType { name: name.into(), classes });
            }
        }
        let other = classes.select(|class| self.name(class) == "other");
        let plain = Shape::ALL.map(|shape| classes.select(|class| class == shape_state(shape)));
        let (mut constructors, mut evaluable) = (FxHashMap::default(), plain.into_iter().collect::<Types>());
        for (functor, cubes) in cubes {
            let class = |held: &[&Rule]| classes.select(|class| class == class_of(functor, held));
            let cases: Vec<Case> =
                cubes.into_iter().map(|(arguments, held)| Case { arguments, class: class(&held) }).collect();
            let decides = |&index: &u32| cases.iter().any(|case| case.arguments[index as usize] != Types::ANY);
            let results: Types = cases.iter().map(|case| case.class).collect();
            if is_evaluable(functor) {
                evaluable = evaluable | results;
            }
            let deciding = (0..functor.arity).filter(decides).collect();
            constructors.insert(functor, Constructor { cases, deciding, builds: results & !other });
        }
        Universe {
            named,
            by_shape: Shape::ALL.map(|shape| classes.select(|class| class & shape_state(shape) != 0)),
            plain,
            pair: constructors.remove(&Functor::PAIR).unwrap_or_default(),
            constructors,
            lists: classes.select(|class| class & LIST != 0),
            evaluable,
        }
    }
}
