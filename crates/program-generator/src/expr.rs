//! Expressions that build a value of a type, or get one from what is in scope. Each can be a function's argument.

use crate::types::{Head, Shape, Type};
use crate::{Generator, Value};

fn is_operator(name: &str) -> bool {
    !name.starts_with(char::is_alphabetic)
}

impl Generator {
    pub(crate) fn expr(&mut self, ty: &Type, depth: u32) -> String {
        let written = match self.rng.u32(..10) {
            ..5 => self.use_value(ty, depth),
            5..8 if depth > 0 => self.control(ty, depth - 1).map(|text| format!("( {text} )")),
            _ => None,
        };
        written
            .or_else(|| self.build(ty, depth))
            .or_else(|| self.use_value(ty, depth))
            .unwrap_or_else(|| "( raise Not_found )".into())
    }

    /// An expression in a place where a coercion may go.
    pub(crate) fn argument(&mut self, ty: &Type, depth: u32) -> String {
        let ty = if self.gives_subtypes && self.chance(80) { self.subtype(ty) } else { ty.clone() };
        self.expr(&ty, depth)
    }

    fn build(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let Type::App(head, args) = self.expand(ty) else { return None };
        let less = depth.saturating_sub(1);
        let count = self.rng.u32(..=depth.min(3));
        Some(match head {
            Head::Builtin("list") if depth > 0 && self.chance(30) => {
                format!("( {} :: {} )", self.argument(&args[0], less), self.expr(ty, less))
            }
            Head::Builtin("list") => {
                format!("[ {} ]", self.join(0..count, " ; ", |this, _| this.argument(&args[0], less)))
            }
            Head::Builtin("array") => {
                format!("[| {} |]", self.join(0..count, " ; ", |this, _| this.argument(&args[0], less)))
            }
            Head::Builtin("option") if count == 0 => "None".into(),
            Head::Builtin("option") => format!("( Some {} )", self.argument(&args[0], less)),
            Head::Builtin("ref") if self.chance(20) => format!("{{ contents = {} }}", self.expr(&args[0], less)),
            Head::Builtin("ref") => format!("( ref {} )", self.expr(&args[0], less)),
            Head::Builtin("lazy_t") => format!("( lazy {} )", self.expr(&args[0], less)),
            Head::Builtin(name) => self.literal(name).into(),
            Head::Tuple => format!("( {} )", self.join(&args, " , ", |this, arg| this.expr(arg, less))),
            Head::Arrow(label) if label.is_empty() && self.chance(30) => {
                format!("( function {} )", self.arms(&args[0], &args[1], less))
            }
            Head::Arrow(label) => self.scoped(|this| {
                format!("( fun {} -> {} )", this.parameter(&label, &args[0]), this.expr(&args[1], less))
            }),
            Head::Declared(id) => return self.build_declared(ty, id, &args, depth),
        })
    }

    pub(crate) fn literal(&mut self, ty: &str) -> &'static str {
        self.pick(match ty {
            "int" => &["0", "1", "2", "7", "( -3 )", "0x1F", "1_000"],
            "float" => &["0.5", "2.", "1e3", "( -1.5 )"],
            "bool" => &["true", "false"],
            "string" => &["\"\"", "\"a\"", "\"b\\n\"", "{|c|}"],
            "char" => &["'x'", "'\\n'", "'\\065'"],
            _ => &["()"],
        })
    }

    fn build_declared(&mut self, ty: &Type, id: usize, args: &[Type], depth: u32) -> Option<String> {
        let (decl, less) = (self.decls[id].clone(), depth.saturating_sub(1));
        let prefix = &decl.prefix;
        match decl.shape {
            Shape::Variant(cases) => {
                let (name, params) = if depth == 0 { cases[0].clone() } else { self.pick(&cases) };
                let given = self.join(&params, " , ", |this, param| this.argument(&param.with(args), less));
                Some(if params.is_empty() {
                    format!("{prefix}{name}")
                } else {
                    format!("( {prefix}{name} ( {given} ) )")
                })
            }
            Shape::Record(mut fields) => {
                self.rng.shuffle(&mut fields);
                let base =
                    if depth > 0 && self.chance(30) { format!("{} with", self.expr(ty, less)) } else { String::new() };
                fields.truncate(if base.is_empty() { fields.len() } else { 1 });
                let given = self.join(&fields, " ; ", |this, (name, ty, _)| {
                    format!("{name} = {}", this.argument(&ty.with(args), less))
                });
                Some(format!("{{ {base} {prefix}{given} }}"))
            }
            Shape::Abstract | Shape::Alias(_) => None,
        }
    }

    /// A name, or a call that gives the type.
    fn use_value(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let mut fitting = Vec::new();
        for (position, value) in self.values.iter().enumerate() {
            let (mut result, mut params) = (value.ty.clone(), Vec::new());
            loop {
                let mut bound = [const { None }; 4];
                if self.is_instance(ty, &result, &mut bound) && (params.is_empty() || depth > 0) {
                    // Recent names matter most, and what fits every type would crowd out the rest.
                    let weight = if matches!(result, Type::Generic(_)) {
                        1
                    } else if position + 12 > self.values.len() {
                        24
                    } else {
                        4
                    };
                    fitting.extend(std::iter::repeat_n((position, params.clone(), bound), weight));
                }
                let Type::App(Head::Arrow(label), parts) = self.expand(&result) else { break };
                params.push((label, parts[0].clone()));
                result = parts[1].clone();
            }
        }
        let (position, params, bound) = self.rng.choice(fitting)?;
        let bound = bound.map(|ty| ty.unwrap_or_else(|| self.any_type(1)));
        let params: Vec<(String, Type)> =
            params.into_iter().map(|(label, param)| (label, param.with(&bound))).collect();
        Some(self.call(&self.values[position].clone(), params, depth.saturating_sub(1)))
    }

    fn call(&mut self, value: &Value, mut params: Vec<(String, Type)>, depth: u32) -> String {
        let Value { prefix, name, .. } = value;
        let function = if is_operator(name) { format!("( {name} )") } else { format!("{prefix}{name}") };
        if params.iter().any(|(label, _)| label.is_empty()) {
            params.retain(|(label, _)| !label.starts_with('?') || self.rng.bool());
        }
        if params.len() > 1 && !params[0].0.is_empty() && self.chance(50) {
            params.rotate_left(1);
        }
        let argument = |(label, ty): &(String, Type)| match label.split_at_checked(1) {
            Some(("?", name)) if self.chance(30) => {
                format!("?{name}: {}", self.expr(&crate::types::builtin("option", ty), depth))
            }
            Some((_, name)) => format!("~{name}: {}", self.argument(ty, depth)),
            None => self.argument(ty, depth),
        };
        let args: Vec<String> = params.iter().map(argument).collect();
        let is_last_plain = params.last().is_some_and(|(label, _)| label.is_empty());
        match &args[..] {
            [] => function,
            [only] if name == "!" => format!("( ! {only} )"),
            [left, right] if is_operator(name) && name != "!" => {
                let name = if self.gives_subtypes && self.chance(50) { name.trim_end_matches('.') } else { name };
                format!("( {left} {name} {right} )")
            }
            [first @ .., last] if is_last_plain && self.chance(8) => {
                format!("( {last} |> {function} {} )", first.join(" "))
            }
            [first @ .., last] if is_last_plain && self.chance(5) => {
                format!("( {function} {} @@ {last} )", first.join(" "))
            }
            _ => format!("( {function} {} )", args.join(" ")),
        }
    }
}
