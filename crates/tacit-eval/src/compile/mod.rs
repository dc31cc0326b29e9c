//! From checked items to the machine's code, in one pass. Every name becomes a register, a captured value or a global.

mod binding;
mod call;
mod cases;
mod data;
mod emit;
mod expr;
mod function;
mod library;
mod module;
mod operator;
mod pattern;
mod scope;
mod unit;

pub(crate) use unit::Unit;

use crate::machine::{Address, Code, Machine};
use crate::runtime::{Family, PREDEFINED_NAMES, Runtime, Value};
use crate::{Failure, Place};
use binding::Within;
use emit::{Builder, FunctionId, Goal, Label};
use expr::Operand;
use rustc_hash::FxHashMap;
use scope::{Location, Meaning, Members, Scope};
use std::rc::Rc;
use std::sync::Arc;
use tacit_hir::{Name, Namespace};
use tacit_types::env::{Facts, TypeDecl};

/// What lasts from one item to the next.
#[derive(Default)]
pub(crate) struct Program {
    scope: Scope,
    /// `Stdlib` and the predefined exceptions.
    pervasive: Members,
    /// None while the module is being compiled.
    library: FxHashMap<&'static str, Option<Rc<Members>>>,
    /// By `FunctionId`.
    addresses: Vec<Address>,
    /// Each declaration is kept, so that no other can come to have its address.
    families: FxHashMap<*const TypeDecl, (Family, Arc<TypeDecl>)>,
    /// The global that holds the value of the latest top-level expression or pattern.
    last_value: u32,
    /// Library modules that are compiled, and have yet to be run, in order.
    pub unstarted: Vec<Address>,
}

struct Compiler<'a> {
    program: &'a mut Program,
    runtime: &'a mut Runtime,
    code: &'a mut Code,
    facts: &'a Facts,
    /// The functions being written, innermost last.
    builders: Vec<Builder>,
    /// Of the expression being compiled.
    place: Option<Place>,
    /// The module path that an exception's name gets.
    prefix: String,
    applications: usize,
    /// Finished pieces of top-level code.
    entries: Vec<FunctionId>,
    refusal: Option<Failure>,
}

impl Program {
    pub fn new(machine: &mut Machine) -> Program {
        let mut program = Program::default();
        for (name, index) in PREDEFINED_NAMES.into_iter().zip(0..) {
            program.pervasive.insert((Namespace::Constructor, name.into()), Meaning::Value(Location::Global(index)));
        }
        let compiled = program.compile(machine, &Facts::default(), |this| {
            this.program.last_value = this.new_global(Value::UNIT);
            if let Some(Meaning::Structure(stdlib)) = this.library(library::STDLIB) {
                this.program.pervasive.extend(Members::clone(&stdlib));
            }
        });
        compiled.expect("Stdlib compiles");
        program
    }

    /// Compiles an item and binds its names. Gives the code to run after that of `unstarted`.
    pub fn item(&mut self, machine: &mut Machine, unit: &Unit, facts: &Facts) -> Result<Address, Failure> {
        let compiled = self.compile(machine, facts, |this| {
            this.place = unit.place(tacit_hir::Node::Item);
            this.top_level(|this| drop(this.decl(unit, &unit.item.decl, Within::TopLevel)));
        });
        let own = self.unstarted.pop().expect("the item's code was finished last");
        compiled.map(|()| own)
    }

    /// The code of a library function, if its module has been loaded.
    pub(crate) fn library_function(&self, module: &str, name: &str) -> Option<Address> {
        match self.library.get(module)?.as_ref()?.get(&(Namespace::Value, name.into()))? {
            Meaning::Function(_, known) => Some(self.addresses[known.id as usize]),
            _ => None,
        }
    }

    fn compile(
        &mut self,
        machine: &mut Machine,
        facts: &Facts,
        work: impl FnOnce(&mut Compiler),
    ) -> Result<(), Failure> {
        let Machine { runtime, code, .. } = machine;
        let start = code.ops.len();
        let (builders, prefix, entries) = Default::default();
        let mut compiler = Compiler {
            program: self,
            runtime,
            code,
            facts,
            builders,
            place: None,
            prefix,
            applications: 0,
            entries,
            refusal: None,
        };
        work(&mut compiler);
        let Compiler { entries, refusal, .. } = compiler;
        for function in code.ops[start..].iter_mut().filter_map(|op| op.function()) {
            *function = self.addresses[*function as usize];
        }
        self.unstarted.extend(entries.into_iter().map(|entry| self.addresses[entry as usize]));
        refusal.map_or(Ok(()), Err)
    }

    /// Gives a mark for `forget_since`.
    pub fn mark(&self) -> usize {
        self.scope.mark()
    }

    pub(crate) fn forget_since(&mut self, mark: usize) {
        self.scope.rewind(mark);
    }

    /// Of a top-level name, or without one, of the latest expression.
    pub fn value(&self, machine: &Machine, name: Option<&Name>) -> Option<Value> {
        let index = match name.map(|name| self.scope.names.get(&(Namespace::Value, name.clone()))) {
            None => self.last_value,
            Some(Some(Meaning::Value(Location::Global(index)) | Meaning::Function(Location::Global(index), _))) => {
                *index
            }
            Some(_) => return None,
        };
        Some(machine.runtime.globals[index as usize])
    }
}

impl Compiler<'_> {
    fn top_level(&mut self, work: impl FnOnce(&mut Self)) {
        let id = self.new_function();
        self.define_function(id, 0, None, |this| {
            work(this);
            this.constant(Value::UNIT, Goal::Return);
        });
        self.entries.push(id);
    }

    /// The instructions that `work` writes are at this place.
    fn at<T>(&mut self, place: Option<Place>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = work(self);
        self.place = outer;
        result
    }

    /// Compiling goes on, but the code is not run.
    fn refuse(&mut self, code: &'static str, message: String) {
        self.refusal.get_or_insert(Failure::new(code, message, self.place));
    }
}
