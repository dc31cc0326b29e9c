//! Patterns and parameters. Writing one binds its variables.

use crate::Generator;
use crate::types::{Head, Shape, Type, builtin};

impl Generator {
    pub(crate) fn variable(&mut self, ty: &Type) -> String {
        let name = self.fresh("x");
        self.bind(&name, ty);
        name
    }

    pub(crate) fn parameter(&mut self, label: &str, ty: &Type) -> String {
        let Some((sign, name)) = label.split_at_checked(1) else { return self.pattern(ty, 1, false) };
        let (written, ty) = match (sign, self.rng.u32(..3)) {
            ("?", 0) => (label.to_owned(), builtin("option", ty)),
            ("?", _) => (format!("?( {name} = {} )", self.expr(ty, 0)), ty.clone()),
            (_, 0) => return format!("{label}: {}", self.pattern(ty, 1, false)),
            (_, 1) => (format!("~( {name} : {} )", self.show(ty)), ty.clone()),
            _ => (label.to_owned(), ty.clone()),
        };
        self.bind(name, &ty);
        written
    }

    pub(crate) fn pattern(&mut self, ty: &Type, depth: u32, may_fail: bool) -> String {
        let less = depth.saturating_sub(1);
        let written = match self.rng.u32(..20) {
            _ if depth == 0 => None,
            0 => Some("_".into()),
            1..5 => Some(format!("( {} : {} )", self.pattern(ty, less, may_fail), self.annotation(ty))),
            5..7 => Some(format!("( {} as {} )", self.pattern(ty, depth, may_fail), self.variable(ty))),
            7 if may_fail => {
                // Two sides that bind nothing.
                let outer = self.values.len();
                let sides = [(); 2].map(|()| {
                    self.destructure(ty, 0, true).filter(|_| self.values.len() == outer).unwrap_or("_".into())
                });
                self.values.truncate(outer);
                Some(format!("( {} | {} )", sides[0], sides[1]))
            }
            8..18 => self.destructure(ty, less, may_fail),
            _ => None,
        };
        written.unwrap_or_else(|| self.variable(ty))
    }

    fn destructure(&mut self, ty: &Type, depth: u32, may_fail: bool) -> Option<String> {
        let Type::App(head, args) = self.expand(ty) else { return None };
        let part = |this: &mut Self, ty: &Type| this.pattern(ty, depth, may_fail);
        Some(match head {
            Head::Tuple => format!("( {} )", self.join(&args, " , ", part)),
            Head::Builtin("unit") => "()".into(),
            Head::Builtin("lazy_t") => format!("( lazy {} )", part(self, &args[0])),
            Head::Builtin("ref") => format!("{{ contents = {} }}", part(self, &args[0])),
            Head::Declared(id) => {
                let decl = self.decls[id].clone();
                match decl.shape {
                    Shape::Record(fields) => {
                        let (name, ty, _) = self.pick(&fields);
                        format!("{{ {}{name} = {} ; _ }}", decl.prefix, part(self, &ty.with(&args)))
                    }
                    Shape::Variant(cases) if may_fail || cases.len() == 1 => match self.pick(&cases) {
                        (name, params) if params.is_empty() => format!("{}{name}", decl.prefix),
                        (name, _) if self.chance(20) => format!("( {}{name} _ )", decl.prefix),
                        (name, params) => {
                            format!(
                                "( {}{name} ( {} ) )",
                                decl.prefix,
                                self.join(&params, " , ", |this, param| part(this, &param.with(&args)))
                            )
                        }
                    },
                    _ => return None,
                }
            }
            Head::Arrow(_) => return None,
            _ if !may_fail => return None,
            Head::Builtin("list") if self.chance(40) => self.pick(&["[]", "[ _ ]", "[ _ ; _ ]"]).into(),
            Head::Builtin("list") => format!("( {} :: {} )", part(self, &args[0]), part(self, ty)),
            Head::Builtin("option") if self.chance(40) => "None".into(),
            Head::Builtin("option") => format!("( Some {} )", part(self, &args[0])),
            Head::Builtin("array") => format!("[| {} |]", part(self, &args[0])),
            Head::Builtin("char") if self.chance(50) => "( 'a' .. 'z' )".into(),
            Head::Builtin(name) => self.literal(name).into(),
        })
    }
}
