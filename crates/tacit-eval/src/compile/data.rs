//! Building tuples, lists, arrays, records, constructors and exceptions.

use super::{Compiler, Goal, Location, Meaning, Operand, Unit};
use crate::machine::Op;
use crate::runtime::{Family, Kind, MAX_CASES, Predefined, Value};
use std::sync::Arc;
use tacit_hir::{Expr, ExprId, FieldInit, Namespace, Node, Path};
use tacit_types::env::TypeDecl;

#[derive(Clone, Copy)]
pub(super) enum Case {
    Constant(Value),
    Block { kind: Kind, arity: usize },
    Exception { identity: Location, arity: usize },
}

impl Compiler<'_> {
    fn family(&mut self, decl: &Arc<TypeDecl>) -> Family {
        if let Some(&(family, _)) = self.program.families.get(&Arc::as_ptr(decl)) {
            return family;
        }
        let family = self.runtime.families.of(decl).unwrap_or_else(|| {
            self.refuse("limit", format!("To be run, a type can have at most {MAX_CASES} constructors."));
            Family::UNIT
        });
        self.program.families.insert(Arc::as_ptr(decl), (family, decl.clone()));
        family
    }

    pub(super) fn case(&mut self, unit: &Unit, path: &Path) -> Case {
        let Some(constructor) = unit.constructor(path) else {
            self.lacking(&format!("`{}`", unit.item.path_text(path)));
            return Case::Constant(Value::UNIT);
        };
        let arity = constructor.decl().args.len();
        if constructor.is_exception() {
            let Meaning::Value(identity) = self.resolve(unit, Namespace::Constructor, path) else {
                unreachable!("exceptions are bound as values")
            };
            return Case::Exception { identity, arity };
        }
        let (family, case) = (self.family(&constructor.owner), constructor.index % MAX_CASES);
        if arity == 0 {
            Case::Constant(Value::atom(family.atom(case)))
        } else {
            Case::Block { kind: family.block(case), arity }
        }
    }

    /// What `[]` and `::` are at this node.
    pub(super) fn list_cases(&mut self, unit: &Unit, node: impl Into<Node>) -> (Value, Kind) {
        let own = unit.list_type(node.into()).map(|decl| (self.family(decl), decl.constructors()));
        let find = |name: &str, arity: usize| {
            let (family, cases) = own?;
            Some((family, cases.iter().position(|case| case.name == name && case.args.len() == arity)? % MAX_CASES))
        };
        let nil = find("[]", 0).map_or(Value::NIL, |(family, case)| Value::atom(family.atom(case)));
        (nil, find("::", 2).map_or(Kind::CONS, |(family, case)| family.block(case)))
    }

    /// The kind of the record, and the field's position in it.
    pub(super) fn field(&mut self, unit: &Unit, path: &Path) -> (Kind, u32) {
        let Some(field) = unit.field(path) else {
            self.lacking(&format!("the field `{}`", unit.item.path_text(path)));
            return (Kind::REF, 0);
        };
        (self.family(&field.owner).block(0), field.index as u32)
    }

    /// The operand's value, if it is a constant that needs no heap.
    pub(super) fn immediate(&mut self, unit: &Unit, operand: Operand) -> Option<Value> {
        let value = match (operand, unit.form(operand)) {
            (Operand::Constant(value), _) => value,
            (_, Some((_, Expr::Literal(literal)))) => self.literal(literal),
            (_, Some((id, Expr::List(items)))) if items.is_empty() => self.list_cases(unit, id).0,
            (_, Some((_, Expr::Constructor { path, .. }))) => match self.case(unit, path) {
                Case::Constant(value) => value,
                _ => return None,
            },
            _ => return None,
        };
        (!value.is_pointer()).then_some(value)
    }

    pub(super) fn block(&mut self, unit: &Unit, kind: Kind, fields: &[Operand], goal: Goal) {
        match *fields {
            [only] => {
                let a = self.operand(unit, only);
                self.produce(goal, |to| Op::Single { to, a, kind });
            }
            [first, second] => {
                let (b, a) = (self.operand(unit, second), self.operand(unit, first));
                self.produce(goal, |to| Op::Pair { to, a, b, kind });
            }
            _ => {
                let first = self.reserve(fields.len());
                self.evaluate_row(unit, fields, first);
                self.produce(goal, |to| Op::Block { to, first, len: fields.len() as u16, kind });
            }
        }
    }

    pub(super) fn construct(&mut self, unit: &Unit, path: &Path, arg: Option<ExprId>, goal: Goal) {
        let (kind, identity, arity) = match self.case(unit, path) {
            Case::Constant(value) => return self.constant(value, goal),
            Case::Exception { identity, arity: 0 } => return self.load(identity, goal),
            Case::Exception { identity, arity } => (Kind::EXCEPTION, Some(Operand::Variable(identity)), arity),
            Case::Block { kind, arity } => (kind, None, arity),
        };
        let args = match arg.map(|arg| &unit.item[arg]) {
            Some(Expr::Tuple(items)) if arity > 1 => items,
            _ => arg.as_slice(),
        };
        if args.len() != arity {
            self.lacking(&format!("the arguments of `{}`", unit.item.path_text(path)));
        }
        let fields: Vec<_> = identity.into_iter().chain(args.iter().map(|&arg| Operand::Expr(arg))).collect();
        self.block(unit, kind, &fields, goal);
    }

    pub(super) fn list(&mut self, unit: &Unit, id: ExprId, items: &[ExprId], goal: Goal) {
        let (list, (nil, kind)) = (self.register_for(goal), self.list_cases(unit, id));
        self.constant(nil, Goal::Into(list));
        for &item in items.iter().rev() {
            self.with_temporaries(|this| {
                let a = this.operand(unit, Operand::Expr(item));
                this.emit(Op::Pair { to: list, a, b: list, kind });
            });
        }
        self.deliver(list, goal);
    }

    pub(super) fn array(&mut self, unit: &Unit, items: &[ExprId], goal: Goal) {
        let array = self.register_for(goal);
        self.emit(Op::Blank { to: array, len: items.len() as u32, kind: Kind::ARRAY });
        for (index, &item) in items.iter().enumerate().rev() {
            self.with_temporaries(|this| {
                let from = this.operand(unit, Operand::Expr(item));
                this.emit(Op::SetField { a: array, from, index: index as u32, kind: Kind::ARRAY });
            });
        }
        self.deliver(array, goal);
    }

    /// The kind of the record that has these fields, and how many it has in all.
    pub(super) fn record_shape(&mut self, unit: &Unit, written: &[FieldInit]) -> Option<(Kind, usize)> {
        let path = &written.first()?.field;
        Some((self.field(unit, path).0, unit.field(path)?.owner.fields().len()))
    }

    pub(super) fn record(&mut self, unit: &Unit, base: Option<ExprId>, written: &[FieldInit], goal: Goal) {
        let Some((kind, len)) = self.record_shape(unit, written) else { return };
        let record = base.map_or(0, |base| self.operand(unit, Operand::Expr(base)));
        let mut fields: Vec<_> = (0..len as u32).map(|index| Operand::Field { record, index, kind }).collect();
        for init in written {
            fields[self.field(unit, &init.field).1 as usize] = Operand::Expr(init.value);
        }
        self.block(unit, kind, &fields, goal);
    }

    /// As in OCaml, what takes no work is forced from the start.
    pub(super) fn lazy(&mut self, unit: &Unit, body: ExprId, goal: Goal) {
        let operand = Operand::Expr(body);
        let is_ready = matches!(unit.form(operand), Some((_, Expr::Literal(_) | Expr::Fun { .. } | Expr::Function(_))))
            || self.immediate(unit, operand).is_some()
            || matches!(self.named(unit, operand), Some(Meaning::Value(_) | Meaning::Function(..)));
        if is_ready {
            return self.block(unit, Kind::LAZY, &[Operand::Constant(Value::FORCED), operand], goal);
        }
        let work = self.reserve(1);
        self.lambda(1, Goal::Into(work), |this| this.expr(unit, body, Goal::Return));
        self.block(unit, Kind::LAZY, &[Operand::Constant(Value::UNFORCED), Operand::Variable(self.local(work))], goal);
    }

    pub(super) fn raise_constant(&mut self, unit: &Unit, exception: Value) {
        let from = self.operand(unit, Operand::Constant(exception));
        self.emit(Op::Raise { from });
    }

    /// `Match_failure` or `Assert_failure`, with the file, line and column of the node.
    pub(super) fn raise_located(&mut self, unit: &Unit, exception: Predefined, node: Node) {
        let (place, heap) = (unit.outer_place(node), &mut self.runtime.heap);
        let at = unit.position(place);
        let fields = [heap.string(at.file.as_bytes()), Value::size(at.line), Value::size(at.column)];
        let position = heap.block(Kind::tuple(3), &fields);
        let exception = heap.pair(Kind::EXCEPTION, self.runtime.globals[exception as usize], position);
        self.at(place, |this| this.with_temporaries(|this| this.raise_constant(unit, exception)));
    }
}
