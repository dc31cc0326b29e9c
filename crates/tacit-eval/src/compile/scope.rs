//! What names mean while compiling. Modules exist only here: a functor's body is compiled anew for each application.

use super::emit::FunctionId;
use super::operator::Operator;
use super::{Compiler, Unit};
use crate::machine::Reg;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use tacit_hir::{ModExprId, Name, Namespace, Path};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Location {
    Global(u32),
    /// A register of the function that is nested this deep.
    Local {
        depth: usize,
        register: Reg,
    },
}

/// A function whose code is known where it is called.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub id: FunctionId,
    pub arity: usize,
    pub in_library: bool,
}

#[derive(Clone)]
pub(super) enum Meaning {
    /// Also an exception's identity.
    Value(Location),
    Function(Location, Known),
    /// A recursive definition that is not finished: the location holds a reference to it.
    Pending(Location),
    Operator(Operator),
    Structure(Rc<Members>),
    Functor(Rc<Functor>),
}

/// The only constructors among them are exceptions.
pub(super) type Key = (Namespace, Name);
pub(super) type Members = FxHashMap<Key, Meaning>;

pub(super) struct Functor {
    pub unit: Unit,
    pub param: Option<Name>,
    pub body: ModExprId,
    pub scope: Members,
    pub prefix: String,
}

#[derive(Default)]
pub(super) struct Scope {
    pub names: Members,
    /// What each binding hid, in order.
    hidden: Vec<(Key, Option<Meaning>)>,
}

impl Scope {
    pub fn of(names: Members) -> Scope {
        Scope { names, hidden: Vec::new() }
    }

    pub fn bind(&mut self, key: Key, meaning: Meaning) {
        self.hidden.push((key.clone(), self.names.insert(key, meaning)));
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    pub fn rewind(&mut self, mark: usize) {
        for (key, hidden) in self.hidden.drain(mark..).rev() {
            match hidden {
                Some(meaning) => self.names.insert(key, meaning),
                None => self.names.remove(&key),
            };
        }
    }
}

impl Compiler<'_> {
    /// Forgets the names that `work` binds, and frees its registers.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.program.scope.mark();
        let result = self.with_temporaries(work);
        self.program.scope.rewind(mark);
        result
    }

    pub(super) fn bind_all(&mut self, bindings: impl IntoIterator<Item = (Key, Meaning)>) {
        bindings.into_iter().for_each(|(key, meaning)| self.program.scope.bind(key, meaning));
    }

    pub(super) fn resolve(&mut self, unit: &Unit, namespace: Namespace, path: &Path) -> Meaning {
        let steps = path.modules.iter().map(|&module| (Namespace::Module, module)).chain([(namespace, path.name)]);
        let mut found = None;
        for (namespace, name) in steps {
            let key = (namespace, unit.item[name].clone());
            let meaning = match &found {
                Some(Meaning::Structure(members)) => members.get(&key),
                _ => self.program.scope.names.get(&key).or_else(|| self.program.pervasive.get(&key)),
            };
            found = meaning.cloned().or_else(|| (namespace == Namespace::Module).then(|| self.library(&key.1))?);
            if found.is_none() {
                break;
            }
        }
        found.unwrap_or_else(|| self.lacking(&format!("`{}`", unit.item.path_text(path))))
    }

    /// For what the checker has promised and not given.
    pub(super) fn lacking(&mut self, what: &str) -> Meaning {
        self.refuse("internal", format!("Tacit cannot find {what} to run it. This is a fault in Tacit."));
        Meaning::Value(Location::Global(0))
    }
}
