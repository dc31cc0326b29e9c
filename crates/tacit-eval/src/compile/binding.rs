//! `let` and `let rec`.

use super::data::Case;
use super::function::Head;
use super::scope::{Key, Known};
use super::{Compiler, Goal, Location, Meaning, Operand, Unit};
use crate::machine::{Op, Reg};
use crate::runtime::{Kind, Value};
use tacit_hir::{Binding, Expr, ExprId, LetGroup, Namespace, Node, Pat, PatId};

/// Where a definition stands, which decides where its values are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    TopLevel,
    LocalModule,
    Let(ExprId),
}

/// How a recursive definition can be referred to before it is finished.
enum Plan<'a> {
    Function(Head<'a>, Known),
    /// The block is made first, and filled afterwards.
    Block(Kind, usize),
    Other,
}

struct Recursive<'a> {
    key: Option<Key>,
    value: ExprId,
    plan: Plan<'a>,
    register: Reg,
    location: Location,
}

impl Recursive<'_> {
    fn finished(&self) -> Meaning {
        match self.plan {
            Plan::Function(_, known) => Meaning::Function(self.location, known),
            _ => Meaning::Value(self.location),
        }
    }
}

pub(super) fn variable_of(unit: &Unit, mut pat: PatId) -> Option<Key> {
    loop {
        match unit.item[pat] {
            Pat::Var(name) => return Some((Namespace::Value, unit.item[name].clone())),
            Pat::Annotated { pat: inner, .. } => pat = inner,
            _ => return None,
        }
    }
}

impl Compiler<'_> {
    /// Gives the new names, which are not bound yet.
    pub(super) fn let_group(&mut self, unit: &Unit, group: &LetGroup, within: Within) -> Vec<(Key, Meaning)> {
        if group.recursive {
            return self.recursive_group(unit, &group.bindings, within);
        }
        group.bindings.iter().flat_map(|binding| self.plain_binding(unit, binding, within)).collect()
    }

    /// Where the register's value stays for as long as its name is in scope.
    pub(super) fn keep(&mut self, register: Reg, within: Within) -> Location {
        let location = self.new_location(register, within);
        self.publish(register, location);
        location
    }

    fn new_location(&mut self, register: Reg, within: Within) -> Location {
        if within != Within::TopLevel { self.local(register) } else { Location::Global(self.new_global(Value::UNIT)) }
    }

    fn publish(&mut self, from: Reg, location: Location) {
        if let Location::Global(index) = location {
            self.emit(Op::SetGlobal { from, index });
        }
    }

    fn plain_binding(&mut self, unit: &Unit, binding: &Binding, within: Within) -> Vec<(Key, Meaning)> {
        if let Some(key) = variable_of(unit, binding.pat) {
            if let Some(head) = Head::of(unit, binding.value) {
                let (known, to) = (self.declare_function(unit, &head), self.reserve(1));
                self.named_function(unit, &head, known, to);
                return vec![(key, Meaning::Function(self.keep(to, within), known))];
            }
            if let Some(function @ Meaning::Function(..)) = self.named(unit, Operand::Expr(binding.value)) {
                return vec![(key, function)];
            }
        }
        let value = self.operand(unit, Operand::Expr(binding.value));
        if within == Within::TopLevel {
            self.emit(Op::SetGlobal { from: value, index: self.program.last_value });
        }
        let blamed = if let Within::Let(id) = within { Node::Expr(id) } else { Node::Pat(binding.pat) };
        let variables = self.at(unit.place(binding.pat), |this| this.destructure(unit, binding.pat, value, blamed));
        let meaning = |(name, register)| ((Namespace::Value, name), Meaning::Value(self.keep(register, within)));
        variables.into_iter().map(meaning).collect()
    }

    fn recursive_group(&mut self, unit: &Unit, bindings: &[Binding], within: Within) -> Vec<(Key, Meaning)> {
        let group: Vec<Recursive> = bindings.iter().map(|binding| self.plan(unit, binding, within)).collect();
        let mark = self.program.scope.mark();
        if within != Within::TopLevel && group.iter().all(|member| matches!(member.plan, Plan::Function(..))) {
            self.local_functions(unit, &group);
        } else {
            self.recursive_values(unit, &group);
        }
        self.program.scope.rewind(mark);
        group.iter().filter_map(|member| Some((member.key.clone()?, member.finished()))).collect()
    }

    fn plan<'a>(&mut self, unit: &'a Unit, binding: &Binding, within: Within) -> Recursive<'a> {
        let plan = match Head::of(unit, binding.value) {
            Some(head) => {
                let known = self.declare_function(unit, &head);
                Plan::Function(head, known)
            }
            None => self.block_shape(unit, binding.value).map_or(Plan::Other, |(kind, len)| Plan::Block(kind, len)),
        };
        let register = self.reserve(1);
        let location = self.new_location(register, within);
        Recursive { key: variable_of(unit, binding.pat), value: binding.value, plan, register, location }
    }

    /// The kind and length of the block that the expression ends by making.
    fn block_shape(&mut self, unit: &Unit, mut id: ExprId) -> Option<(Kind, usize)> {
        loop {
            let (own, form) = unit.form(Operand::Expr(id))?;
            id = match form {
                Expr::Let { body, .. } | Expr::Local { body, .. } => *body,
                Expr::Sequence(steps) => *steps.last()?,
                Expr::Tuple(items) => return Some((Kind::tuple(items.len()), items.len())),
                Expr::List(items) => return items.first().map(|_| (self.list_cases(unit, own).1, 2)),
                Expr::Cons { .. } => return Some((self.list_cases(unit, own).1, 2)),
                Expr::Array(items) => return Some((Kind::ARRAY, items.len())),
                // A closure's size is not known yet, so it will be reached through an application to nothing.
                Expr::Fun { .. } | Expr::Function(_) => return Some((Kind::PARTIAL, 1)),
                Expr::Lazy(_) => return Some((Kind::LAZY, 2)),
                Expr::Record { fields, .. } => return self.record_shape(unit, fields),
                Expr::Constructor { path, .. } if !unit.constructor(path)?.is_exception() => {
                    return if let Case::Block { kind, arity } = self.case(unit, path) {
                        Some((kind, arity))
                    } else {
                        None
                    };
                }
                _ => return None,
            }
        }
    }

    /// The closures capture each other, so those made first are mended at the end.
    fn local_functions(&mut self, unit: &Unit, group: &[Recursive]) {
        self.bind_all(group.iter().filter_map(|member| Some((member.key.clone()?, member.finished()))));
        let mut repairs = Vec::new();
        for member in group {
            let Plan::Function(head, known) = &member.plan else { continue };
            for (location, index) in self.named_function(unit, head, *known, member.register).into_iter().zip(1..) {
                let sibling = group.iter().find(|other| other.location == location).map(|other| other.register);
                repairs.extend(sibling.map(|from| Op::SetField {
                    a: member.register,
                    from,
                    index,
                    kind: Kind::CLOSURE,
                }));
            }
        }
        repairs.into_iter().for_each(|repair| self.emit(repair));
    }

    fn recursive_values(&mut self, unit: &Unit, group: &[Recursive]) {
        let mut cells = Vec::new();
        for member in group {
            let (mut meaning, mut cell) = (member.finished(), None);
            if let Plan::Block(kind, len) = member.plan {
                self.emit(Op::Blank { to: member.register, len: len as u32, kind });
                self.publish(member.register, member.location);
            } else if !matches!(member.location, Location::Global(_)) {
                let to = self.reserve(1);
                self.emit(Op::Blank { to, len: 1, kind: Kind::REF });
                (meaning, cell) = (Meaning::Pending(self.local(to)), Some(to));
            }
            self.bind_all(member.key.clone().map(|key| (key, meaning)));
            cells.push(cell);
        }
        // Blocks come last, because they may hold the other values directly.
        for (member, cell) in group.iter().zip(cells) {
            match &member.plan {
                Plan::Function(head, known) => drop(self.named_function(unit, head, *known, member.register)),
                Plan::Other => self.expr(unit, member.value, Goal::Into(member.register)),
                Plan::Block(..) => continue,
            }
            self.publish(member.register, member.location);
            if let Some(a) = cell {
                self.emit(Op::SetField { a, from: member.register, index: 0, kind: Kind::REF });
            }
        }
        for member in group.iter().filter(|member| matches!(member.plan, Plan::Block(..))) {
            let from = self.operand(unit, Operand::Expr(member.value));
            self.emit(match member.plan {
                Plan::Block(kind @ Kind::PARTIAL, _) => Op::SetField { a: member.register, from, index: 0, kind },
                _ => Op::Fill { to: member.register, from },
            });
        }
    }
}
