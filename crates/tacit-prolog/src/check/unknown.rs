//! A call of a predicate that nothing defines, with the near names and arities.

use crate::builtin::Builtin;
use crate::clause::Call;
use crate::problem::{Code, Problem, excerpt};
use crate::program::{Callee, Placed, Program};
use crate::syntax::quoted;
use crate::term::Functor;
use rustc_hash::FxHashMap;
use tacit_syntax::TextRange;

/// Near names are sought for so many unknown predicates of a file.
const MOST_SOUGHT: usize = 40;
const MOST_SHOWN: usize = 3;

#[derive(Clone, Copy)]
struct Candidate<'a> {
    name: &'a str,
    arity: u32,
    definition: Option<TextRange>,
}

pub(super) struct Finder<'a> {
    program: &'a Program,
    near: FxHashMap<Functor, Vec<Candidate<'a>>>,
}

pub(super) fn is_near(one: &str, other: &str) -> bool {
    let slips = if one.len() > 7 { 2 } else { usize::from(one.len() > 2) };
    one.eq_ignore_ascii_case(other)
        || one.len() < 64 && one.len().abs_diff(other.len()) <= slips && strsim::osa_distance(one, other) <= slips
}

fn indicator(name: &str, arity: u32) -> String {
    format!("`{}/{arity}`", quoted(&excerpt(name)))
}

impl<'a> Finder<'a> {
    pub fn new(program: &'a Program) -> Self {
        Finder { program, near: FxHashMap::default() }
    }

    pub fn check(&mut self, clause: &Placed, problems: &mut Vec<Problem>) {
        let program = self.program;
        for (_, call) in clause.calls() {
            if matches!(program.resolve(call.functor), Callee::Unknown)
                && program.is_called(call)
                && program.would_miss(call.functor)
            {
                problems.push(self.describe(call, call.name_range + clause.start));
            }
        }
    }

    fn describe(&mut self, call: &Call, range: TextRange) -> Problem {
        if self.near.len() < MOST_SOUGHT {
            self.near.entry(call.functor).or_insert_with(|| candidates(self.program, call));
        }
        let near = self.near.get(&call.functor).map_or(&[][..], |near| near);
        let names = near.iter().map(|near| indicator(near.name, near.arity)).collect::<Vec<_>>().join(" or ");
        let advice = if near.is_empty() { String::new() } else { format!(" Did you mean {names}?") };
        let message = format!("No predicate {} is defined.{advice}", indicator(&call.name, call.functor.arity));
        let mut problem = Problem::new(Code::UnknownPredicate, range, message);
        for &Candidate { name, arity, definition } in near {
            problem
                .related
                .extend(definition.map(|range| (range, format!("{} is defined here.", indicator(name, arity)))));
            if arity == call.functor.arity && !range.is_empty() {
                problem = problem.with_fix(&format!("Write `{}`", quoted(name)), range, &quoted(name));
            }
        }
        problem
    }
}

/// The same name with another arity, or else a near name. The file's own predicates come first.
fn candidates<'a>(program: &'a Program, call: &Call) -> Vec<Candidate<'a>> {
    let own = program.predicates().filter(|(_, predicate)| !predicate.is_query).map(|(_, predicate)| Candidate {
        name: &predicate.name,
        arity: predicate.functor.arity,
        definition: Some(predicate.name_range),
    });
    let built_in = Builtin::all().filter(|builtin| program.find(builtin.functor).is_none());
    let built_in =
        built_in.map(|builtin| Candidate { name: builtin.name, arity: builtin.functor.arity, definition: None });
    let arity = call.functor.arity;
    let fits = |near: &Candidate<'_>| {
        near.name == call.name || (near.arity == arity || near.definition.is_some()) && is_near(&call.name, near.name)
    };
    let mut near: Vec<Candidate<'a>> = own.chain(built_in).filter(fits).collect();
    let rank = |near: &Candidate<'a>| (near.definition.is_none(), near.name != call.name && near.arity != arity);
    near.sort_by_key(|near| (rank(near), near.name != call.name, near.arity.abs_diff(arity), near.name, near.arity));
    let best = near.first().map(rank);
    near.into_iter().take_while(|near| Some(rank(near)) == best).take(MOST_SHOWN).collect()
}
