//! The types that expressions are built for.

use crate::Generator;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    /// A variable of the definition being written.
    Rigid(usize),
    /// A variable of a finished definition, or a declaration's parameter.
    Generic(usize),
    App(Head, Vec<Type>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Head {
    Builtin(&'static str),
    Declared(usize),
    Tuple,
    /// With `~x`, `?x` or nothing. An optional parameter's type is given without its `option`.
    Arrow(String),
}

#[derive(Clone)]
pub(crate) struct Decl {
    pub(crate) prefix: String,
    pub(crate) name: String,
    pub(crate) arity: usize,
    pub(crate) shape: Shape,
    pub(crate) is_visible: bool,
}

#[derive(Clone)]
pub(crate) enum Shape {
    Abstract,
    Alias(Type),
    /// The first constructor does not mention the type itself.
    Variant(Vec<(String, Vec<Type>)>),
    Record(Vec<(String, Type, bool)>),
}

pub(crate) fn builtin(name: &'static str, arg: &Type) -> Type {
    Type::App(Head::Builtin(name), vec![arg.clone()])
}

pub(crate) fn arrow(label: &str, param: &Type, result: &Type) -> Type {
    Type::App(Head::Arrow(label.into()), vec![param.clone(), result.clone()])
}

impl Type {
    pub(crate) const INT: Type = Type::App(Head::Builtin("int"), Vec::new());
    pub(crate) const FLOAT: Type = Type::App(Head::Builtin("float"), Vec::new());
    pub(crate) const BOOL: Type = Type::App(Head::Builtin("bool"), Vec::new());
    pub(crate) const STRING: Type = Type::App(Head::Builtin("string"), Vec::new());
    pub(crate) const CHAR: Type = Type::App(Head::Builtin("char"), Vec::new());
    pub(crate) const UNIT: Type = Type::App(Head::Builtin("unit"), Vec::new());

    /// A copy in which `replace` may swap any part.
    pub(crate) fn map(&self, replace: &mut impl FnMut(&Type) -> Option<Type>) -> Type {
        let rebuilt = match self {
            Type::App(head, args) => Type::App(head.clone(), args.iter().map(|arg| arg.map(replace)).collect()),
            var => var.clone(),
        };
        replace(&rebuilt).unwrap_or(rebuilt)
    }

    pub(crate) fn with(&self, args: &[Type]) -> Type {
        self.map(&mut |part| if let Type::Generic(index) = part { args.get(*index).cloned() } else { None })
    }

    pub(crate) fn generalised(&self) -> Type {
        self.map(&mut |part| if let Type::Rigid(index) = part { Some(Type::Generic(*index)) } else { None })
    }
}

impl Generator {
    pub(crate) fn any_type(&mut self, depth: u32) -> Type {
        let visible: Vec<usize> = (0..self.decls.len()).filter(|&id| self.decls[id].is_visible).collect();
        match self.rng.u32(..if depth == 0 { 10 } else { 20 }) {
            5..8 if self.gives_subtypes => Type::FLOAT,
            0..=1 if !self.rigid.is_empty() => self.pick(&self.rigid.clone()),
            2..=4 | 10..=12 if !visible.is_empty() => {
                let id = self.pick(&visible);
                let args = (0..self.decls[id].arity)
                    .map(|_| if depth == 0 { Type::INT } else { self.any_type(depth - 1) })
                    .collect();
                Type::App(Head::Declared(id), args)
            }
            ..10 => self.pick(&[
                Type::INT,
                Type::INT,
                Type::FLOAT,
                Type::FLOAT,
                Type::BOOL,
                Type::STRING,
                Type::CHAR,
                Type::UNIT,
            ]),
            10..16 => builtin(
                self.pick(&["list", "list", "list", "option", "option", "array", "ref", "lazy_t"]),
                &self.any_type(depth - 1),
            ),
            16..18 => Type::App(Head::Tuple, (0..self.rng.usize(2..4)).map(|_| self.any_type(depth - 1)).collect()),
            _ => arrow("", &self.any_type(depth - 1), &self.any_type(depth - 1)),
        }
    }

    pub(crate) fn expand(&self, ty: &Type) -> Type {
        match ty {
            Type::App(Head::Declared(id), args) => match &self.decls[*id].shape {
                Shape::Alias(body) => self.expand(&body.with(args)),
                _ => ty.clone(),
            },
            _ => ty.clone(),
        }
    }

    /// Whether `ty` is an instance of `general`, whose variables are then in `bound`.
    pub(crate) fn is_instance(&self, ty: &Type, general: &Type, bound: &mut [Option<Type>]) -> bool {
        match (self.expand(ty), self.expand(general)) {
            (_, Type::Generic(index)) => *bound[index].get_or_insert_with(|| ty.clone()) == *ty,
            (Type::App(head, args), Type::App(other, parts)) => {
                head == other
                    && args.len() == parts.len()
                    && args.iter().zip(&parts).all(|(arg, part)| self.is_instance(arg, part, bound))
            }
            (ty, general) => ty == general,
        }
    }

    /// A type that can be coerced to this one.
    pub(crate) fn subtype(&mut self, ty: &Type) -> Type {
        match self.expand(ty) {
            ty if ty == Type::FLOAT && self.chance(70) => self.subtype(&Type::INT),
            ty if ty == Type::INT && self.chance(30) => Type::App(Head::Declared(0), Vec::new()),
            Type::App(head @ (Head::Tuple | Head::Builtin("list" | "option") | Head::Declared(1)), args) => {
                Type::App(head, args.iter().map(|arg| self.subtype(arg)).collect())
            }
            Type::App(Head::Arrow(label), args) => {
                let param = if args[0] == Type::INT && self.chance(50) { Type::FLOAT } else { args[0].clone() };
                arrow(&label, &param, &self.subtype(&args[1]))
            }
            _ => ty.clone(),
        }
    }

    pub(crate) fn show(&self, ty: &Type) -> String {
        let all = |args: &[Type], separator| args.iter().map(|arg| self.show(arg)).collect::<Vec<_>>().join(separator);
        let applied = |name: &str, args: &[Type]| match args {
            [] => name.to_owned(),
            [arg] => format!("{} {name}", self.show(arg)),
            _ => format!("( {} ) {name}", all(args, " , ")),
        };
        match ty {
            Type::Rigid(index) | Type::Generic(index) => format!("'{}", ["a", "b", "c", "d"][*index]),
            Type::App(Head::Builtin(name), args) => applied(name, args),
            Type::App(Head::Declared(id), args) => {
                applied(&format!("{}{}", self.decls[*id].prefix, self.decls[*id].name), args)
            }
            Type::App(Head::Tuple, args) => format!("( {} )", all(args, " * ")),
            Type::App(Head::Arrow(label), args) if label.is_empty() => format!("( {} )", all(args, " -> ")),
            Type::App(Head::Arrow(label), args) => {
                format!("( {}: {} )", label.trim_start_matches('~'), all(args, " -> "))
            }
        }
    }
}
