//! Patterns, as tests that jump away on failure. A variable is the register that holds its value.

use super::data::Case;
use super::emit::START;
use super::{Compiler, Goal, Label, Meaning, Operand, Unit};
use crate::machine::{Op, Orders, Reg};
use crate::runtime::{Kind, Predefined, Value};
use tacit_hir::{Name, Namespace, Node, Pat, PatId, Path};

pub(super) type Variables = Vec<(Name, Reg)>;

#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Value(Reg),
    /// A tuple that has not been built.
    Row(&'a [Reg]),
    /// What the scrutinee raised, which only `exception` patterns see.
    Raised(Reg),
}

/// One pattern's tests while they are written.
struct Matcher<'a, 'c> {
    compiler: &'a mut Compiler<'c>,
    unit: &'a Unit,
    variables: Variables,
}

impl Compiler<'_> {
    pub(super) fn pattern(&mut self, unit: &Unit, pat: PatId, subject: Subject, fail: Label) -> Variables {
        let mut matcher = Matcher { compiler: self, unit, variables: Vec::new() };
        matcher.test(pat, subject, fail);
        matcher.variables
    }

    /// Raises `Match_failure` at `blamed` if the pattern fails.
    pub(super) fn destructure(&mut self, unit: &Unit, pat: PatId, value: Reg, blamed: Node) -> Variables {
        let (fail, end) = (self.label(), self.label());
        let variables = self.pattern(unit, pat, Subject::Value(value), fail);
        if self.arrive(fail) {
            self.emit(Op::Jump { target: end });
            self.arrive(fail);
            self.raise_located(unit, Predefined::MatchFailure, blamed);
            self.arrive(end);
        }
        variables
    }

    pub(super) fn bind_pattern(&mut self, unit: &Unit, pat: PatId, value: Reg, blamed: Node) {
        let variables = self.destructure(unit, pat, value, blamed);
        self.bind_variables(variables);
    }

    pub(super) fn bind_variables(&mut self, variables: Variables) {
        for (name, register) in variables {
            self.bind_all([((Namespace::Value, name), Meaning::Value(self.local(register)))]);
        }
    }
}

impl Matcher<'_, '_> {
    fn test(&mut self, pat: PatId, subject: Subject, fail: Label) {
        let unit = self.unit;
        crate::deeper(|| match (&unit.item[pat], subject) {
            (Pat::Or(alternatives), _) => self.alternatives(alternatives, subject, fail),
            (Pat::Annotated { pat, .. }, _) => self.test(*pat, subject, fail),
            (Pat::Open { module, pat }, _) => {
                let mark = self.compiler.program.scope.mark();
                self.compiler.open_exceptions(unit, module);
                self.test(*pat, subject, fail);
                self.compiler.program.scope.rewind(mark);
            }
            (Pat::Exception(pat), Subject::Raised(exception)) => self.test(*pat, Subject::Value(exception), fail),
            (Pat::Exception(_), _) | (_, Subject::Raised(_)) => self.compiler.emit(Op::Jump { target: fail }),
            (Pat::Wildcard, _) => {}
            (Pat::Tuple(parts), Subject::Row(row)) if parts.len() == row.len() => {
                parts.iter().zip(row).for_each(|(&part, &value)| self.test(part, Subject::Value(value), fail));
            }
            (_, Subject::Row(row)) => {
                let fields: Vec<_> = row.iter().map(|&value| Operand::Variable(self.compiler.local(value))).collect();
                let tuple = self.compiler.reserve(1);
                self.compiler.block(unit, Kind::tuple(row.len()), &fields, Goal::Into(tuple));
                self.test_value(pat, tuple, fail);
            }
            (_, Subject::Value(value)) => self.test_value(pat, value, fail),
        });
    }

    fn test_value(&mut self, pat: PatId, a: Reg, fail: Label) {
        let unit = self.unit;
        match &unit.item[pat] {
            Pat::Var(name) => self.variables.push((unit.item[*name].clone(), a)),
            Pat::As { pat, name } => {
                self.test(*pat, Subject::Value(a), fail);
                self.variables.push((unit.item[*name].clone(), a));
            }
            Pat::Literal(literal) => {
                let value = self.compiler.literal(literal);
                self.fail_if(a, Orders::EQUAL.others(), value, fail);
            }
            Pat::Range(one, other) => {
                self.fail_if(a, Orders::LESS, Value::char(*one.min(other)), fail);
                self.fail_if(a, Orders::GREATER, Value::char(*one.max(other)), fail);
            }
            Pat::Constructor { path, arg } => self.constructor(path, *arg, a, fail),
            Pat::Tuple(parts) => {
                let first = self.unpack(a, Kind::tuple(parts.len()), parts.len(), START);
                self.test_row(parts, first, fail);
            }
            Pat::Cons { head, tail } => {
                let (_, cons) = self.compiler.list_cases(unit, pat);
                let first = self.unpack(a, cons, 2, fail);
                self.test_row(&[*head, *tail], first, fail);
            }
            Pat::List(items) => {
                let (nil, cons) = self.compiler.list_cases(unit, pat);
                let end = items.iter().fold(a, |list, &item| {
                    let first = self.unpack(list, cons, 2, fail);
                    self.test(item, Subject::Value(first), fail);
                    first + 1
                });
                self.compiler.emit(Op::JumpUnlessKind { a: end, kind: nil.kind(), target: fail });
            }
            Pat::Array(items) => {
                self.compiler.emit(Op::JumpUnlessLength { a, len: items.len() as u16, target: fail });
                let first = self.unpack(a, Kind::ARRAY, items.len(), START);
                self.test_row(items, first, fail);
            }
            Pat::Record(fields) => {
                for part in fields {
                    let (kind, index) = self.compiler.field(unit, &part.field);
                    let value = self.compiler.operand(unit, Operand::Field { record: a, index, kind });
                    self.test(part.pat, Subject::Value(value), fail);
                }
            }
            Pat::Lazy(pat) => {
                let force = self.compiler.library_value("Lazy", "force");
                let slot = self.compiler.reserve(1);
                self.compiler.with_temporaries(|compiler| {
                    let args = [Operand::Variable(compiler.local(a))];
                    compiler.call(unit, Operand::Variable(force), &args, Goal::Into(slot));
                });
                self.test(*pat, Subject::Value(slot), fail);
            }
            _ => drop(self.compiler.lacking("a pattern")),
        }
    }

    fn test_row(&mut self, parts: &[PatId], first: Reg, fail: Label) {
        parts.iter().zip(first..Reg::MAX).for_each(|(&part, value)| self.test(part, Subject::Value(value), fail));
    }

    fn fail_if(&mut self, a: Reg, is: Orders, constant: Value, fail: Label) {
        let args = [Operand::Variable(self.compiler.local(a)), Operand::Constant(constant)];
        self.compiler.with_temporaries(|compiler| compiler.branch_on_order(self.unit, &args, is, fail));
    }

    /// Gives the register of the first field.
    fn unpack(&mut self, a: Reg, kind: Kind, len: usize, target: Label) -> Reg {
        let first = self.compiler.reserve(len);
        self.compiler.emit(match len {
            2 => Op::UnpackPair { a, first, kind, target },
            _ => Op::Unpack { a, first, len: len as u16, kind, target },
        });
        first
    }

    fn constructor(&mut self, path: &Path, arg: Option<PatId>, a: Reg, fail: Label) {
        let unit = self.unit;
        let (first, arity) = match self.compiler.case(unit, path) {
            Case::Constant(value) => {
                let target = if value == Value::UNIT { START } else { fail };
                return self.compiler.emit(Op::JumpUnlessKind { a, kind: value.kind(), target });
            }
            Case::Block { kind, arity } => (self.unpack(a, kind, arity, fail), arity),
            Case::Exception { identity, arity } => {
                let identity = self.compiler.operand(unit, Operand::Variable(identity));
                self.compiler.emit(Op::JumpUnlessException { a, identity, target: fail });
                if arity == 0 {
                    return;
                }
                (self.unpack(a, Kind::EXCEPTION, 1 + arity, START) + 1, arity)
            }
        };
        match arg.map(|arg| &unit.item[arg]) {
            Some(Pat::Tuple(parts)) if arity > 1 => self.test_row(parts, first, fail),
            _ => self.test_row(arg.as_slice(), first, fail),
        }
    }

    /// Each alternative moves its variables to registers that all of them share.
    fn alternatives(&mut self, alternatives: &[PatId], subject: Subject, fail: Label) {
        let mut names = Vec::new();
        alternatives.first().inspect(|&&first| variable_names(self.unit, first, &mut names));
        let shared: Variables = names.into_iter().map(|name| (name, self.compiler.reserve(1))).collect();
        let matched = self.compiler.label();
        for (index, &alternative) in alternatives.iter().enumerate() {
            let is_last = index + 1 == alternatives.len();
            let next = if is_last { fail } else { self.compiler.label() };
            self.compiler.with_temporaries(|compiler| {
                for (name, from) in compiler.pattern(self.unit, alternative, subject, next) {
                    shared.iter().filter(|own| own.0 == name).for_each(|own| compiler.deliver(from, Goal::Into(own.1)));
                }
            });
            if !is_last {
                self.compiler.emit(Op::Jump { target: matched });
                self.compiler.arrive(next);
            }
        }
        self.compiler.arrive(matched);
        self.variables.extend(shared);
    }
}

fn variable_names(unit: &Unit, pat: PatId, names: &mut Vec<Name>) {
    if let Pat::Var(name) | Pat::As { name, .. } = unit.item[pat]
        && !names.contains(&unit.item[name])
    {
        names.push(unit.item[name].clone());
    }
    unit.item[pat].for_each_child(|child| crate::deeper(|| variable_names(unit, child, names)));
}
