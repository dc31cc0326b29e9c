//! Seeded random programs over the whole ML language.
//!
//! Each expression is built for a type, so most programs are well typed, and all of them end when run. In those of
//! `plain` and `coerce`, a space stands between any two tokens.

mod control;
mod expr;
mod item;
mod library;
mod mixed;
mod module;
mod mutate;
mod pattern;
mod types;

pub use mixed::{lambda_term, mixed};
pub use mutate::mutate;

use fastrand::Rng;
use types::{Decl, Type};

/// A program for the `plain` level.
pub fn plain(seed: u64) -> String {
    Generator::new(seed, false).program()
}

/// A program that often gives a subtype where a type is needed.
pub fn coerce(seed: u64) -> String {
    let mut generator = Generator::new(seed, true);
    generator.declare_coercions() + &generator.program()
}

#[derive(Clone)]
struct Value {
    /// The modules that lead to it from here, such as `M.N.`.
    prefix: String,
    name: String,
    ty: Type,
}

struct Generator {
    rng: Rng,
    gives_subtypes: bool,
    names: usize,
    decls: Vec<Decl>,
    values: Vec<Value>,
    /// The type variables of the definition being written.
    rigid: Vec<Type>,
    exceptions: Vec<(String, Option<Type>)>,
    modules: Vec<String>,
}

impl Generator {
    fn new(seed: u64, gives_subtypes: bool) -> Generator {
        let exceptions = vec![("Not_found".into(), None), ("Failure".into(), Some(Type::STRING))];
        let (decls, rigid, modules) = Default::default();
        Generator {
            rng: Rng::with_seed(seed),
            gives_subtypes,
            names: 0,
            decls,
            values: library::values(),
            rigid,
            exceptions,
            modules,
        }
    }

    fn program(&mut self) -> String {
        let count = self.rng.usize(3..9);
        self.items(count, 2) + "\n"
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn bind(&mut self, name: &str, ty: &Type) {
        self.values.push(Value { prefix: String::new(), name: name.into(), ty: ty.clone() });
    }

    /// Runs `write`, then forgets the values that it bound.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.values.len();
        let written = write(self);
        self.values.truncate(outer);
        written
    }

    fn join<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> String,
    ) -> String {
        parts.into_iter().map(|part| write(self, part)).collect::<Vec<_>>().join(separator)
    }
}
