//! Names to offer for one that is unbound, and for a hole.

use super::phrases::listed;
use super::{Source, names};
use crate::{Diagnostic, Related};
use rustc_hash::FxHashSet;
use tacit_hir::{Name, Namespace, Node};
use tacit_types::env::{Binding, Entry, Signature};
use tacit_types::ty::Scheme;
use tacit_types::{Problem, ProblemKind, library, lint};

const MAX_SPELLINGS: usize = 3;
const MAX_FITS: usize = 8;
/// The modules whose functions are most often written without the module's name.
const EVERYDAY_MODULES: [&str; 3] = ["List", "String", "Printf"];

pub(super) fn add(source: &Source<'_>, problem: &Problem, diagnostic: &mut Diagnostic) {
    let line = match &problem.kind {
        ProblemKind::Hole => {
            let names = source.type_of(problem.node).map_or(Vec::new(), |ty| fitting_names(source, problem.node, &ty));
            Some(names)
                .filter(|names| !names.is_empty())
                .map(|names| format!("Names in scope that fit: {}.", listed(&names, "and")))
        }
        ProblemKind::Unbound { .. } if names::needs_rec(source, problem.node).is_some() => None,
        ProblemKind::Unbound { namespace, path, .. } => match defined_later(source, *namespace, path) {
            Some(related) => {
                diagnostic.related.push(related);
                Some("A name can only be used after its definition.".into())
            }
            None => {
                let names = spellings(source, problem);
                Some(names)
                    .filter(|names| !names.is_empty())
                    .map(|names| format!("Did you mean {}?", listed(&names, "or")))
            }
        },
        _ => None,
    };
    diagnostic.message.extend(line.iter().flat_map(|line| ["\n", line]));
}

fn defined_later(source: &Source<'_>, namespace: Namespace, path: &[Name]) -> Option<Related> {
    let [name] = path else { return None };
    let later = source.snapshot.analysis.items().rev().take_while(|item| item.offset > source.located.offset);
    let defines = |binding: &&Binding| binding.namespace == namespace && binding.name == *name;
    let origin = later.filter_map(|item| item.checked.exports.iter().find(defines)?.entry.origin()).last()?;
    let (_, range) = source.snapshot.analysis.locate(origin)?;
    Some(Related { range, message: format!("`{name}` is defined here, further down.") })
}

/// What an unbound name may have been meant to be, likeliest first.
pub(in crate::ml) fn spellings(source: &Source<'_>, problem: &Problem) -> Vec<String> {
    let ProblemKind::Unbound { namespace, path, owner } = &problem.kind else { return Vec::new() };
    let Some((name, modules)) = path.split_last() else { return Vec::new() };
    // A capital makes a constructor of a variable's name, and the other way round.
    let is_kin = |binding: &&Binding| match namespace {
        Namespace::Value | Namespace::Constructor if binding.name.eq_ignore_ascii_case(name) => {
            matches!(binding.namespace, Namespace::Value | Namespace::Constructor)
        }
        _ => binding.namespace == *namespace,
    };
    let mut nearest = Nearest::new(name);
    if let Some(decl) = owner.as_ref().and_then(|owner| source.snapshot.analysis.facts().declaration(owner)) {
        decl.constructors().iter().for_each(|constructor| nearest.offer(&constructor.name));
        decl.fields().iter().for_each(|field| nearest.offer(&field.name));
    }
    if !modules.is_empty() {
        let members = members_of(source, modules).into_iter().flat_map(Signature::members);
        members.filter(is_kin).for_each(|binding| nearest.offer(&binding.name));
        return nearest.names;
    }
    if matches!(namespace, Namespace::Value | Namespace::Constructor) {
        let locals = source.locals(problem.node).into_iter().map(|binder| &source.item[binder]);
        locals
            .filter(|local| *namespace == Namespace::Value || local.eq_ignore_ascii_case(name))
            .for_each(|local| nearest.offer(local));
    }
    let built_in = library::stdlib().members().iter().chain(tacit_types::env::predefined().members());
    source.earlier().chain(built_in).filter(is_kin).for_each(|binding| nearest.offer(&binding.name));
    if *namespace == Namespace::Module {
        library::sources().iter().for_each(|module| nearest.offer(module.module));
    }
    let owners = EVERYDAY_MODULES.into_iter().filter(|&module| {
        *namespace == Namespace::Value
            && members_of(source, &[module.into()]).is_some_and(|members| members.get(*namespace, name).is_some())
    });
    owners.map(|module| format!("{module}.{name}")).chain(nearest.names).take(MAX_SPELLINGS).collect()
}

fn members_of<'a>(source: &Source<'a>, modules: &[Name]) -> Option<&'a Signature> {
    let signature =
        |binding: &'a Binding| if let Entry::Module(module) = &binding.entry { module.kind.signature() } else { None };
    let own = source.earlier().find(|binding| binding.namespace == Namespace::Module && binding.name == modules[0]);
    let first = signature(own.or_else(|| library::module(&modules[0]))?)?;
    modules[1..].iter().try_fold(first, |module, name| signature(module.get(Namespace::Module, name)?))
}

/// The closest of the names offered, in the order in which they came.
struct Nearest<'a> {
    typed: &'a str,
    distance: usize,
    names: Vec<String>,
}

impl<'a> Nearest<'a> {
    fn new(typed: &'a str) -> Nearest<'a> {
        let distance = match typed.len() {
            0..=2 | 65.. => 0,
            3..=5 => 1,
            _ => 2,
        };
        Nearest { typed, distance, names: Vec::new() }
    }

    fn offer(&mut self, name: &str) {
        if name.len().abs_diff(self.typed.len()) > self.distance || name == self.typed {
            return;
        }
        // Each edit adds or takes away at most two letters of the alphabet, and most names fail that cheaper test.
        let letters = |name: &str| name.bytes().fold(0u32, |set, byte| set | 1 << (byte % 32));
        if (letters(name) ^ letters(self.typed)).count_ones() as usize > 2 * self.distance {
            return;
        }
        let distance = strsim::osa_distance(&name.to_ascii_lowercase(), &self.typed.to_ascii_lowercase());
        if distance < self.distance {
            (self.distance, self.names) = (distance, Vec::new());
        }
        if distance == self.distance
            && self.names.len() < MAX_SPELLINGS
            && !self.names.iter().any(|known| known == name)
        {
            self.names.push(name.into());
        }
    }
}

/// The program's own names that could stand at `node` with the type `needed`, nearest first.
pub(in crate::ml) fn fitting_names(source: &Source<'_>, node: Node, needed: &Scheme) -> Vec<Name> {
    let (store, facts) = (&source.typing.store, source.snapshot.analysis.facts());
    let locals =
        source.locals(node).into_iter().map(|binder| (&source.item[binder], source.typing.meanings.get(binder)));
    let earlier = source.earlier().filter(|binding| binding.namespace == Namespace::Value && needed.head().is_some());
    let fits = |entry: &Entry| match entry {
        Entry::Local(local) => lint::fits(
            &local.scheme.as_ref().map_or_else(|| store.snapshot(local.ty), |scheme| store.resolve(scheme)),
            needed,
        ),
        Entry::Value(value) => lint::fits(&facts.settle(&value.scheme), needed),
        _ => false,
    };
    let mut seen = FxHashSet::default();
    let names = locals.chain(earlier.map(|binding| (&binding.name, Some(&binding.entry))));
    let names = names
        .filter(|(name, entry)| seen.insert(*name) && name.starts_with(char::is_alphabetic) && entry.is_some_and(fits));
    names.map(|(name, _)| name.clone()).take(MAX_FITS).collect()
}
