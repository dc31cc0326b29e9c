//! What we know of the predicates that a program uses without defining them.

mod arithmetic;
mod sort;

pub(crate) use arithmetic::{Numbers, evaluate, is_evaluable};
pub(crate) use sort::Sort;

use crate::term::Functor;
use crate::types::{Types, Universe};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    pub functor: Functor,
    /// Empty if we know no more than that it exists.
    pub description: &'static str,
    pub parameters: Vec<&'static str>,
    /// A file that the program loads may define its own.
    pub(crate) is_library: bool,
    pub(crate) action: Action,
    /// The arguments that are goals, by index.
    pub(crate) goals: Vec<(usize, Meta)>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Action {
    /// Tells nothing of its arguments.
    Nothing,
    /// Fails, throws or halts.
    GiveUp,
    Unify,
    Evaluate,
    Compare,
    /// Its arguments have the sorts of one of these rows.
    Restrict(Vec<Vec<Sort>>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Meta {
    MustSucceed,
    Aside { added: u8 },
}

static BUILTINS: LazyLock<FxHashMap<Functor, Builtin>> = LazyLock::new(|| {
    let lines = |text: &'static str| text.lines().filter(|line| !line.is_empty() && !line.starts_with("# "));
    let mut all: Vec<Builtin> =
        lines(include_str!("names.txt")).flat_map(str::split_whitespace).flat_map(known).collect();
    let mut is_library = false;
    for line in lines(include_str!("summaries.txt")) {
        is_library |= line == "[library]";
        all.extend(summary(line, is_library));
    }
    all.into_iter().map(|builtin| (builtin.functor, builtin)).collect()
});

impl Builtin {
    pub fn find(functor: Functor) -> Option<&'static Builtin> {
        BUILTINS.get(&functor)
    }

    /// In no particular order.
    pub fn all() -> impl Iterator<Item = &'static Builtin> {
        BUILTINS.values()
    }

    /// Such as "length(List, Length): List has this many elements."
    pub fn documentation(&self) -> Option<String> {
        let head = match &self.parameters[..] {
            [] => self.name.to_owned(),
            [left, right] if self.name == "is" || !self.name.starts_with(char::is_alphabetic) => {
                format!("{left} {} {right}", self.name)
            }
            parameters => format!("{}({})", self.name, parameters.join(", ")),
        };
        (!self.description.is_empty()).then(|| format!("{head}: {}", self.description))
    }

    /// The types of its arguments when it succeeds. None if it never does.
    pub fn signature(&self, universe: &Universe) -> Option<Vec<Types>> {
        let types = |index: usize| match &self.action {
            Action::Restrict(ways) => ways.iter().map(|way| way[index].types(universe)).collect(),
            Action::Evaluate if index == 0 => Numbers::All.types(universe),
            _ => Types::ANY,
        };
        (self.action != Action::GiveUp).then(|| (0..self.functor.arity as usize).map(types).collect())
    }

    fn new(name: &'static str, arity: usize) -> Builtin {
        let (functor, action) = (Functor::new(name, arity as u32), Action::Nothing);
        Builtin { name, functor, description: "", parameters: Vec::new(), is_library: true, action, goals: Vec::new() }
    }
}

/// Reads an entry such as `open/3,4`.
fn known(entry: &'static str) -> impl Iterator<Item = Builtin> {
    let (name, arities) = entry.rsplit_once('/').unwrap_or_default();
    arities.split(',').filter_map(move |arity| Some(Builtin::new(name, arity.parse().ok()?)))
}

fn summary(line: &'static str, is_library: bool) -> Option<Builtin> {
    let (heads, description) = line.split_once(" -- ")?;
    let (heads, gives_up) = heads.strip_suffix(" never").map_or((heads, false), |heads| (heads, true));
    let mut heads = heads.split(" / ");
    let head = heads.next()?;
    let (name, arguments) = head.trim_end_matches(')').split_once('(').unwrap_or((head, ""));
    let arguments =
        arguments.split_terminator(", ").map(|argument| argument.split_once(':').unwrap_or((argument, "any")));
    let (parameters, sorts): (Vec<&str>, Vec<&str>) = arguments.unzip();
    let meta = |sort: &str| match sort.strip_prefix("call") {
        Some(added) => Some(Meta::Aside { added: added.parse().ok()? }),
        None => (sort == "goal").then_some(Meta::MustSucceed),
    };
    let goals = sorts.iter().enumerate().filter_map(|(index, sort)| Some((index, meta(sort)?))).collect();
    let first: Vec<Sort> =
        sorts.iter().map(|&sort| if meta(sort).is_some() { Sort::ANY } else { Sort::new(sort) }).collect();
    let action = match name {
        _ if gives_up => Action::GiveUp,
        "=" | "==" | "unify_with_occurs_check" => Action::Unify,
        "is" => Action::Evaluate,
        "=:=" | "=\\=" | "<" | ">" | "=<" | ">=" => Action::Compare,
        _ if first.iter().all(|&sort| sort == Sort::ANY) => Action::Nothing,
        _ => Action::Restrict(
            [first].into_iter().chain(heads.map(|row| row.split(' ').map(Sort::new).collect())).collect(),
        ),
    };
    let arity = parameters.len();
    Some(Builtin { description, parameters, is_library, action, goals, ..Builtin::new(name, arity) })
}

/// Whether we know the names and the operators that this library exports.
pub(crate) fn is_known_library(name: &str) -> bool {
    const KNOWN: &str = "aggregate apply apply_macros assoc clpfd debug dif error gensym heaps lists main occurs ordsets \
        pairs plunit random readutil solution_sequences statistics system tabling when yall";
    KNOWN.split(' ').any(|known| known == name)
}
