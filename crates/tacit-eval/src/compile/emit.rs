//! The function being written: its instructions, labels, registers and captured variables.

use super::{Compiler, Location};
use crate::Place;
use crate::machine::{Address, Op, Reg};
use crate::runtime::Value;
use rustc_hash::FxHashMap;

/// Under half of what `Reg` can count, which leaves room to spread out a partial application.
const MAX_REGISTERS: usize = 32_000;

pub(super) type Label = Address;
pub(super) type FunctionId = Address;

/// The function's first instruction. It also stands in where a jump is never taken.
pub(super) const START: Label = 0;

/// What to do with an expression's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// A register that holds nothing yet.
    Into(Reg),
    Return,
    Discard,
}

pub(super) struct Builder {
    pub id: FunctionId,
    ops: Vec<(Op, Option<Place>)>,
    /// Each label's position, and whether anything jumps to it.
    labels: Vec<(usize, bool)>,
    /// Registers are a stack: those from here on are free.
    top: Reg,
    registers: usize,
    captured: FxHashMap<Location, u16>,
    /// The variable that holds this very closure, which is therefore in register 0.
    own: Option<Location>,
}

impl Compiler<'_> {
    fn builder(&mut self) -> &mut Builder {
        self.builders.last_mut().expect("all code is inside a function")
    }

    pub(super) fn emit(&mut self, mut op: Op) {
        let place = self.place;
        let builder = self.builder();
        if let Some(&mut label) = op.target() {
            builder.labels[label as usize].1 = true;
        }
        builder.ops.push((op, place));
    }

    pub(super) fn label(&mut self) -> Label {
        let labels = &mut self.builder().labels;
        labels.push((0, false));
        labels.len() as Label - 1
    }

    /// Puts the label at the next instruction, and says whether anything has jumped to it.
    pub(super) fn arrive(&mut self, label: Label) -> bool {
        let Builder { ops, labels, .. } = self.builder();
        labels[label as usize].0 = ops.len();
        labels[label as usize].1
    }

    /// Ends one branch of several.
    pub(super) fn leave_branch(&mut self, goal: Goal, end: Label) {
        if goal != Goal::Return {
            self.emit(Op::Jump { target: end });
        }
    }

    /// The first of `count` free registers in a row.
    pub(super) fn reserve(&mut self, count: usize) -> Reg {
        let first = self.top();
        if usize::from(first) + count > MAX_REGISTERS {
            self.refuse(
                "limit",
                format!("This function keeps more than {MAX_REGISTERS} values at once, too many to run."),
            );
            return 0;
        }
        let builder = self.builder();
        builder.top += count as Reg;
        builder.registers = builder.registers.max(builder.top.into());
        first
    }

    pub(super) fn top(&mut self) -> Reg {
        self.builder().top
    }

    /// Frees the registers that `work` reserves.
    pub(super) fn with_temporaries<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let top = self.top();
        let result = work(self);
        self.builder().top = top;
        result
    }

    /// Meets the goal with an instruction that writes one register.
    pub(super) fn produce(&mut self, goal: Goal, op: impl FnOnce(Reg) -> Op) {
        let to = self.register_for(goal);
        self.emit(op(to));
        self.deliver(to, goal);
    }

    pub(super) fn register_for(&mut self, goal: Goal) -> Reg {
        if let Goal::Into(to) = goal { to } else { self.reserve(1) }
    }

    pub(super) fn deliver(&mut self, from: Reg, goal: Goal) {
        match goal {
            Goal::Into(to) if to != from => self.emit(Op::Move { to, from }),
            Goal::Return => self.emit(Op::Return { from }),
            _ => {}
        }
    }

    pub(super) fn constant(&mut self, value: Value, goal: Goal) {
        if goal == Goal::Discard {
        } else if value.is_pointer() {
            let index = self.new_global(value);
            self.produce(goal, |to| Op::Global { to, index });
        } else {
            self.produce(goal, |to| Op::Constant { to, value });
        }
    }

    pub(super) fn new_global(&mut self, value: Value) -> u32 {
        self.runtime.globals.push(value);
        self.runtime.globals.len() as u32 - 1
    }

    pub(super) fn local(&self, register: Reg) -> Location {
        Location::Local { depth: self.builders.len(), register }
    }

    /// The register of this function that holds the variable, if one does.
    pub(super) fn register_of(&mut self, location: Location) -> Option<Reg> {
        match location {
            Location::Local { depth, register } if depth == self.builders.len() => Some(register),
            _ => (self.builder().own == Some(location)).then_some(0),
        }
    }

    pub(super) fn load(&mut self, location: Location, goal: Goal) {
        if let Some(from) = self.register_of(location) {
            self.deliver(from, goal);
        } else if let Location::Global(index) = location {
            self.produce(goal, |to| Op::Global { to, index });
        } else {
            let captured = &mut self.builder().captured;
            let next = (captured.len() as u16).saturating_add(1);
            let index = *captured.entry(location).or_insert(next);
            self.produce(goal, |to| Op::Captured { to, index });
        }
    }

    pub(super) fn new_function(&mut self) -> FunctionId {
        self.program.addresses.push(0);
        self.program.addresses.len() as FunctionId - 1
    }

    pub(super) fn is_compiling(&mut self, function: FunctionId) -> bool {
        self.builder().id == function
    }

    /// Compiles a function whose arguments are in the registers from 1 on. Gives the variables that it captures.
    pub(super) fn define_function(
        &mut self,
        id: FunctionId,
        arity: usize,
        own: Option<Location>,
        body: impl FnOnce(&mut Self),
    ) -> Vec<Location> {
        let (ops, labels, captured) = (Vec::new(), vec![(0, true)], FxHashMap::default());
        self.builders.push(Builder { id, ops, labels, top: 0, registers: 0, captured, own });
        self.reserve(1 + arity);
        body(self);
        let Builder { mut ops, labels, registers, captured, .. } = self.builders.pop().expect("it was pushed above");
        let start = self.code.end();
        for target in ops.iter_mut().filter_map(|(op, _)| op.target()) {
            *target = start + labels[*target as usize].0 as Address;
        }
        self.code.add(ops, registers);
        self.program.addresses[id as usize] = start;
        let mut captured: Vec<_> = captured.into_iter().collect();
        captured.sort_by_key(|&(_, index)| index);
        captured.into_iter().map(|(location, _)| location).collect()
    }

    pub(super) fn closure(&mut self, function: FunctionId, arity: usize, captured: &[Location], goal: Goal) {
        self.with_temporaries(|this| {
            let first = this.reserve(captured.len());
            for (&location, to) in captured.iter().zip(first..Reg::MAX) {
                this.load(location, Goal::Into(to));
            }
            let (len, arity) = (captured.len() as u16, arity as u16);
            this.produce(goal, |to| Op::Closure { to, first, len, arity, function });
        });
    }

    /// A function with no name, whose body is written by `body`.
    pub(super) fn lambda(&mut self, arity: usize, goal: Goal, body: impl FnOnce(&mut Self)) {
        let id = self.new_function();
        let captured = self.define_function(id, arity, None, |this| this.scoped(body));
        self.closure(id, arity, &captured, goal);
    }
}
