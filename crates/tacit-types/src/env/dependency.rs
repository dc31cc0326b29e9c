//! What an item's result was computed from. The result holds for as long as each fingerprint stays the same.

use super::{Binding, Env, NameKey, member, name_key};
use crate::ty::{WeakId, fingerprint};
use rustc_hash::FxHashMap;
use tacit_hir::{Name, Namespace};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    /// The program's meaning of a name; a library name depends on there being none.
    Name(NameKey),
    /// Every meaning of a field's name, since a record picks among shadowed ones.
    Overloads(NameKey),
    /// A member of one of the program's modules, by its whole path.
    Member(Box<(Namespace, Vec<Name>)>),
    Weak(WeakId),
    Coercions,
}

#[derive(Clone, Debug)]
pub(crate) struct Dependency {
    pub(crate) subject: Subject,
    pub(crate) fingerprint: u64,
}

/// The first fingerprint seen of each subject: an item may itself change what it then looks up again.
#[derive(Default)]
pub(crate) struct Dependencies(FxHashMap<Subject, u64>);

impl Dependencies {
    pub(crate) fn insert(&mut self, subject: Subject, fingerprint: u64) {
        self.0.entry(subject).or_insert(fingerprint);
    }

    pub(crate) fn note(&mut self, subject: Subject, env: &Env, visible: usize) {
        self.0.entry(subject).or_insert_with_key(|subject| env.fingerprint(subject, visible));
    }

    /// Takes on a nested item's dependency, unless it is on a binding from `base` on.
    pub(crate) fn inherit(&mut self, dependency: &Dependency, env: &Env, base: usize) {
        let subject = dependency.subject.clone();
        match subject.root().and_then(|key| env.with_key(key).next()) {
            _ if matches!(subject, Subject::Overloads(_)) => self.note(subject, env, base),
            Some((height, _)) if height > base => {}
            _ => self.insert(subject, dependency.fingerprint),
        }
    }

    pub(crate) fn take(&mut self) -> Box<[Dependency]> {
        self.0.drain().map(|(subject, fingerprint)| Dependency { subject, fingerprint }).collect()
    }
}

impl Subject {
    /// The key of the binding that the lookup starts from.
    pub(crate) fn root(&self) -> Option<NameKey> {
        match self {
            Subject::Name(key) | Subject::Overloads(key) => Some(*key),
            Subject::Member(member) => Some(name_key(Namespace::Module, &member.1[0])),
            Subject::Weak(_) | Subject::Coercions => None,
        }
    }
}

impl Env {
    /// The subject's fingerprint, counting only the first `visible` bindings.
    pub(crate) fn fingerprint(&self, subject: &Subject, visible: usize) -> u64 {
        let bindings = |key| self.with_key(key).filter(|(height, _)| *height <= visible).map(|(_, binding)| binding);
        match subject {
            Subject::Name(key) => bindings(*key).next().map_or(0, |binding| binding.fingerprint),
            Subject::Overloads(key) => bindings(*key).fold(0, |rest, binding| fingerprint((rest, binding.fingerprint))),
            Subject::Member(path) => {
                let first = subject.root().and_then(|key| bindings(key).next());
                first.map_or(0, |first| member_fingerprint(first, path.0, &path.1[1..]))
            }
            Subject::Weak(id) => self.facts.weak.get(id).map_or(0, fingerprint),
            Subject::Coercions => self.coercions.fingerprint(),
        }
    }

    pub(crate) fn holds(&self, dependency: &Dependency) -> bool {
        self.fingerprint(&dependency.subject, usize::MAX) == dependency.fingerprint
    }
}

/// Covers the member and which modules lead to it, but not their other members.
fn member_fingerprint(first: &Binding, namespace: Namespace, rest: &[Name]) -> u64 {
    let (mut current, mut route) = (first, 0);
    for (index, name) in rest.iter().enumerate() {
        route = fingerprint((route, current.entry.origin()));
        match member(current, if index + 1 == rest.len() { namespace } else { Namespace::Module }, name) {
            Some(next) => current = next,
            None => break,
        }
    }
    fingerprint((route, current.fingerprint))
}
