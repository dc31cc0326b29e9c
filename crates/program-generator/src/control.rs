//! Expressions that can have any type.

use crate::Generator;
use crate::types::{Head, Shape, Type, arrow, builtin};

impl Generator {
    pub(crate) fn control(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let other = self.any_type(1);
        Some(match self.rng.u32(..22) {
            0..3 => format!(
                "if {} then {} else {}",
                self.expr(&Type::BOOL, depth),
                self.argument(ty, depth),
                self.argument(ty, depth)
            ),
            3..6 => {
                let catches =
                    if self.chance(15) { format!("| exception {}", self.handler(ty, depth)) } else { String::new() };
                format!("match {} with {} {catches}", self.expr(&other, depth), self.arms(&other, ty, depth))
            }
            6..8 => self.scoped(|this| {
                let value = this.expr(&other, depth);
                format!("let {} = {value} in {}", this.pattern(&other, 2, false), this.expr(ty, depth))
            }),
            8..11 => self.scoped(|this| format!("{} in {}", this.definition(depth), this.expr(ty, depth))),
            11 => format!("try {} with {}", self.expr(ty, depth), self.handler(ty, depth)),
            12..14 => format!("{} ; {}", self.statement(depth), self.expr(ty, depth)),
            14..16 => format!("{} : {}", self.argument(ty, depth), self.annotation(ty)),
            16 => format!("{} {}", self.expr(&arrow("", &other, ty), depth), self.argument(&other, depth)),
            17 => format!("[| {} |] .( 0 )", self.expr(ty, depth)),
            18 => {
                let module = self.pick(&[&self.modules[..], &["Fun".into(), "Printf".into()]].concat());
                let body = self.expr(ty, depth);
                if self.chance(50) { format!("let open {module} in {body}") } else { format!("{module}.( {body} )") }
            }
            19 => {
                let (name, member) = (self.fresh("L"), self.fresh("v"));
                let value = self.expr(&other, depth);
                self.scoped(|this| {
                    this.bind(&format!("{name}.{member}"), &other);
                    format!("let module {name} = struct let {member} = {value} end in {}", this.expr(ty, depth))
                })
            }
            _ if *ty == Type::STRING => {
                let (text, args) = self.format(depth);
                format!("Printf.sprintf {text} {args}")
            }
            _ => {
                let (record, field, _) = self.field(Some(ty))?;
                format!("{} . {field}", self.expr(&record, depth))
            }
        })
    }

    pub(crate) fn annotation(&mut self, ty: &Type) -> String {
        let blanked = ty.map(&mut |_| self.chance(8).then_some(Type::App(Head::Builtin("_"), Vec::new())));
        self.show(&blanked)
    }

    /// A record type, one of its fields with a type that fits, and that field's type. With no type, a mutable field.
    fn field(&mut self, wanted: Option<&Type>) -> Option<(Type, String, Type)> {
        let mut fitting = Vec::new();
        for (id, decl) in self.decls.iter().enumerate().filter(|(_, decl)| decl.is_visible) {
            let Shape::Record(fields) = &decl.shape else { continue };
            for (name, ty, is_mutable) in fields {
                let mut bound = [const { None }; 4];
                if wanted.map_or(*is_mutable, |wanted| self.is_instance(wanted, ty, &mut bound)) {
                    let args = bound.map(|arg| arg.unwrap_or(Type::INT));
                    fitting.push((
                        Type::App(Head::Declared(id), args[..decl.arity].to_vec()),
                        format!("{}{name}", decl.prefix),
                        ty.with(&args),
                    ));
                }
            }
        }
        self.rng.choice(fitting)
    }

    pub(crate) fn statement(&mut self, depth: u32) -> String {
        let unit = Type::UNIT;
        let written = match (self.rng.u32(..8), self.field(None)) {
            (0, _) => format!("if {} then {}", self.expr(&Type::BOOL, depth), self.expr(&unit, depth)),
            (1, _) => self.scoped(|this| {
                let index = this.fresh("i");
                this.bind(&index, &Type::INT);
                format!("for {index} = 1 {} 2 do {} done", this.pick(&["to", "downto"]), this.expr(&unit, depth))
            }),
            (2, _) => format!("while false do {} done", self.expr(&unit, depth)),
            (3, _) => format!("assert ( {} || true )", self.expr(&Type::BOOL, depth)),
            (4, _) => {
                let (text, args) = self.format(depth);
                format!("Printf.printf {text} {args}")
            }
            (5, _) => {
                let element = self.any_type(0);
                format!(
                    "{} .( 0 ) <- {}",
                    self.expr(&builtin("array", &element), depth),
                    self.argument(&element, depth)
                )
            }
            (6, Some((record, field, ty))) => {
                format!("{} . {field} <- {}", self.expr(&record, depth), self.argument(&ty, depth))
            }
            _ => self.expr(&unit, depth),
        };
        format!("begin {written} end")
    }

    fn format(&mut self, depth: u32) -> (String, String) {
        let conversions = [
            ("%d", Type::INT),
            ("%-4s", Type::STRING),
            ("%.2f", Type::FLOAT),
            ("%c%%", Type::CHAR),
            ("%B%!", Type::BOOL),
        ];
        let chosen: Vec<_> = (0..self.rng.u32(..3)).map(|_| self.pick(&conversions)).collect();
        let text: String = chosen.iter().map(|(conversion, _)| *conversion).collect();
        (format!("\"{text}\""), self.join(&chosen, " ", |this, (_, ty)| this.argument(ty, depth)))
    }

    fn handler(&mut self, ty: &Type, depth: u32) -> String {
        let (name, argument) = self.pick(&self.exceptions.clone());
        self.scoped(|this| {
            let argument = argument.map_or(String::new(), |argument| this.pattern(&argument, 1, true));
            format!("{name} {argument} -> {}", this.argument(ty, depth))
        })
    }

    pub(crate) fn arms(&mut self, scrutinee: &Type, ty: &Type, depth: u32) -> String {
        let last = self.rng.u32(..3);
        self.join(0..=last, " | ", |this, position| {
            this.scoped(|this| {
                let pattern = this.pattern(scrutinee, 2, position < last);
                let guard = if position < last && this.chance(20) {
                    format!("when {}", this.expr(&Type::BOOL, depth))
                } else {
                    String::new()
                };
                format!("{pattern} {guard} -> {}", this.argument(ty, depth))
            })
        })
    }
}
