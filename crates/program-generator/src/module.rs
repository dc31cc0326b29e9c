//! Structures, signatures and functors.

use crate::types::{Decl, Head, Shape, Type, arrow, builtin};
use crate::{Generator, Value};

/// Where a structure's declarations and values start.
#[derive(Clone, Copy)]
struct Mark {
    decls: usize,
    values: usize,
    modules: usize,
}

impl Generator {
    pub(crate) fn module_item(&mut self, nesting: u32) -> String {
        let (name, mark) = (self.fresh("M"), self.mark());
        let written = match self.rng.u32(..10) {
            0..3 => format!("module {name} = {}", self.structure(nesting)),
            3..5 => self.sealed(&name),
            5..8 => self.functor(&name),
            _ => self.collection(&name),
        };
        let other = self.fresh("M");
        let (path, after) = match self.rng.u32(..10) {
            0 if nesting > 0 => (None, format!("open {name}")),
            1 => (None, format!("include {name}")),
            2 => (Some(&other), format!("module {other} = {name}")),
            3 => (Some(&other), format!("module {other} = struct include {name} end")),
            _ => (Some(&name), String::new()),
        };
        if let Some(path) = path {
            let decls = self.decls[mark.decls..].iter_mut().map(|decl| &mut decl.prefix);
            let prefixes = decls.chain(self.values[mark.values..].iter_mut().map(|value| &mut value.prefix));
            prefixes
                .chain(&mut self.modules[mark.modules..])
                .for_each(|prefix| prefix.insert_str(0, &format!("{path}.")));
            self.modules.push(path.clone());
        }
        format!("{written}\n{after}")
    }

    fn mark(&self) -> Mark {
        Mark { decls: self.decls.len(), values: self.values.len(), modules: self.modules.len() }
    }

    fn structure(&mut self, nesting: u32) -> String {
        let count = self.rng.usize(1..5);
        format!("struct\n{}\nend", self.items(count, nesting))
    }

    fn sealed(&mut self, name: &str) -> String {
        let mark = self.mark();
        let body = self.structure(0);
        let mut specs = Vec::new();
        for id in mark.decls..self.decls.len() {
            if self.chance(50) {
                self.decls[id].shape = Shape::Abstract;
            }
            specs.push(self.show_decl(id, false));
        }
        let mut values = self.values.split_off(mark.values);
        values.retain(|_| self.rng.u32(..5) > 0);
        specs.extend(values.iter().map(|value| format!("val {} : {}", value.name, self.show(&value.ty))));
        self.values.extend(values);
        let signature = format!("sig\n{}\nend", specs.join("\n"));
        match self.rng.u32(..3) {
            0 => format!("module {name} : {signature} = {body}"),
            1 => format!("module {name} = ( {body} : {signature} )"),
            _ => format!("module type S{name} = {signature}\nmodule {name} : S{name} = {body}"),
        }
    }

    fn declare_abstract(&mut self, prefix: &str, arity: usize) -> Head {
        self.decls.push(Decl {
            prefix: prefix.into(),
            name: "t".into(),
            arity,
            shape: Shape::Abstract,
            is_visible: true,
        });
        Head::Declared(self.decls.len() - 1)
    }

    fn functor(&mut self, name: &str) -> String {
        let actual = self.any_type(1);
        let (zero, step) = (self.expr(&actual, 1), self.expr(&arrow("", &actual, &actual), 1));
        let mut argument =
            format!("struct type nonrec t = {} let zero = {zero} let step = {step} end", self.show(&actual));
        let start = self.mark();
        let formal = Type::App(self.declare_abstract("X.", 0), Vec::new());
        self.bind("X.zero", &formal);
        self.bind("X.step", &arrow("", &formal, &formal));
        let body = self.structure(0);
        self.values.drain(start.values..start.values + 2);
        self.decls[start.decls].is_visible = false;
        let replace = |ty: &mut Type| *ty = ty.map(&mut |part| (*part == formal).then(|| actual.clone()));
        self.values[start.values..].iter_mut().for_each(|value| replace(&mut value.ty));
        for decl in &mut self.decls[start.decls..] {
            match &mut decl.shape {
                Shape::Abstract => {}
                Shape::Alias(ty) => replace(ty),
                Shape::Variant(cases) => cases.iter_mut().flat_map(|(_, params)| params).for_each(replace),
                Shape::Record(fields) => fields.iter_mut().for_each(|(_, ty, _)| replace(ty)),
            }
        }
        let mut written = format!("module type P{name} = sig type t val zero : t val step : t -> t end\n");
        if self.chance(60) {
            let constraint = format!(": P{name} with type t = {}", self.show(&actual));
            written += &format!("module A{name} {} = {argument}\n", if self.chance(50) { &constraint } else { "" });
            argument = format!("A{name}");
        }
        let head = if self.chance(50) { format!("( X : P{name} ) =") } else { format!("= functor ( X : P{name} ) ->") };
        format!("{written}module F{name} {head} {body}\nmodule {name} = F{name} ( {argument} )")
    }

    fn collection(&mut self, name: &str) -> String {
        let other = self.any_type(1);
        let custom = format!("struct type nonrec t = {} let compare = Stdlib.compare end", self.show(&other));
        let (argument, key) = self.pick(&[("Int", Type::INT), ("String", Type::STRING), (&custom, other)]);
        let (is_map, value) = (self.chance(50), Type::Generic(0));
        let itself = Type::App(
            self.declare_abstract("", usize::from(is_map)),
            if is_map { vec![value.clone()] } else { Vec::new() },
        );
        let function = |params: &[&Type], result: &Type| {
            params.iter().rev().fold(result.clone(), |result, param| arrow("", param, &result))
        };
        let mut members = vec![("empty", itself.clone()), ("mem", function(&[&key, &itself], &Type::BOOL))];
        members.extend(if is_map {
            [
                ("add", function(&[&key, &value, &itself], &itself)),
                ("find_opt", function(&[&key, &itself], &builtin("option", &value))),
            ]
        } else {
            [("add", function(&[&key, &itself], &itself)), ("elements", function(&[&itself], &builtin("list", &key)))]
        });
        self.values.extend(members.into_iter().map(|(name, ty)| Value {
            prefix: String::new(),
            name: name.into(),
            ty,
        }));
        format!("module {name} = {}.Make ( {argument} )", if is_map { "Map" } else { "Set" })
    }
}
