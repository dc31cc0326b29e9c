//! Definitions and type declarations.

use crate::Generator;
use crate::types::{Decl, Head, Shape, Type, arrow, builtin};

impl Generator {
    /// The types `Declared(0)` and `Declared(1)`, which `subtype` knows.
    pub(crate) fn declare_coercions(&mut self) -> String {
        let nat = Shape::Variant(vec![("Z".into(), vec![]), ("S".into(), vec![Type::App(Head::Declared(0), vec![])])]);
        let boxed = Shape::Variant(vec![("Box".into(), vec![Type::Generic(0)])]);
        for (name, arity, shape) in [("nat", 0, nat), ("box", 1, boxed)] {
            self.decls.push(Decl { prefix: String::new(), name: name.into(), arity, shape, is_visible: true });
        }
        let shadowing = self.pick(&[
            "",
            "",
            "let count = 0\n",
            "let map_box = ()\nmodule Option = struct include Option let map = map end\n",
        ]);
        format!(
            "{}\n{}\nlet rec count = function Z -> 0 | S n -> 1 + count n [@@coercion]\n\
             let map_box f ( Box x ) = Box ( f x ) [@@coercion_map]\n{shadowing}",
            self.show_decl(0, false),
            self.show_decl(1, false)
        )
    }

    pub(crate) fn items(&mut self, count: usize, nesting: u32) -> String {
        self.join(0..count, "\n", |this, _| match this.rng.u32(..20) {
            0..4 => this.type_decl(),
            4..7 if nesting > 0 => this.module_item(nesting - 1),
            7 if nesting == 2 => {
                let (name, argument) = (this.fresh("E"), this.chance(60).then(|| this.any_type(1)));
                let written = argument.as_ref().map_or(String::new(), |ty| format!("of {}", this.show(ty)));
                this.exceptions.push((name.clone(), argument));
                format!("exception {name} {written}")
            }
            8 => format!(";; {} ;;", this.statement(2)),
            9 => format!("let () = {}", this.statement(2)),
            10..13 => {
                let ty = this.any_type(2);
                let value = this.expr(&ty, 2);
                format!("let {} = {value}", this.pattern(&ty, 2, false))
            }
            _ => this.definition(2),
        })
    }

    /// `let f ...`, which may be polymorphic, labelled or recursive.
    pub(crate) fn definition(&mut self, depth: u32) -> String {
        let (name, is_polymorphic) = (self.fresh("f"), self.rigid.is_empty() && self.chance(50));
        if is_polymorphic {
            self.rigid = (0..self.rng.usize(1..3)).map(Type::Rigid).collect();
        }
        let mut params: Vec<(String, Type)> = Vec::new();
        for _ in 0..self.rng.usize(..3) {
            let sign = self.pick(&["", "", "", "~", "?"]);
            params.push((
                if sign.is_empty() { String::new() } else { self.fresh(&format!("{sign}l")) },
                self.any_type(1),
            ));
        }
        params.extend(self.rigid.iter().filter(|_| is_polymorphic).map(|ty| (String::new(), ty.clone())));
        params.push((String::new(), self.any_type(1)));
        let result = self.any_type(2);
        let (written, params) = self.scoped(|this| {
            if this.chance(20) {
                this.recursive(&name, &result, depth)
            } else {
                (this.function(&name, &params, &result, depth), params)
            }
        });
        let ty = params.iter().rev().fold(result, |result, (label, param)| arrow(label, param, &result));
        self.bind(&name, &if is_polymorphic { ty.generalised() } else { ty });
        if is_polymorphic {
            self.rigid.clear();
        }
        written
    }

    fn function(&mut self, name: &str, params: &[(String, Type)], result: &Type, depth: u32) -> String {
        let written = self.join(params, " ", |this, (label, ty)| this.parameter(label, ty));
        let body = self.expr(result, depth);
        let whole = params.iter().rev().fold(result.clone(), |result, (label, param)| arrow(label, param, &result));
        match self.rng.u32(..10) {
            0..2 => format!("let {name} {written} : {} = {body}", self.annotation(result)),
            2 => format!("let {name} : {} = fun {written} -> {body}", self.annotation(&whole)),
            3 if self.chance(30) => format!("let {name} : 'a 'b . {} = fun {written} -> {body}", self.show(&whole)),
            _ => format!("let {name} {written} = {body}"),
        }
    }

    /// Recursion down a list, so that it ends.
    fn recursive(&mut self, name: &str, result: &Type, depth: u32) -> (String, Vec<(String, Type)>) {
        let element = self.any_type(1);
        let empty = self.expr(result, depth);
        let (head, rest) = (self.variable(&element), self.variable(result));
        let step = self.expr(result, depth);
        let (callee, partner) =
            if self.chance(30) { ("other", format!("and other l = {name} l")) } else { (name, String::new()) };
        let written = format!(
            "let rec {name} = function [] -> {empty} | {head} :: tail -> let {rest} = {callee} tail in {step} {partner}"
        );
        (written, vec![(String::new(), builtin("list", &element))])
    }

    fn type_decl(&mut self) -> String {
        let (id, arity) = (self.decls.len(), self.pick(&[0, 0, 0, 1, 1, 2]));
        self.rigid = (0..arity).map(Type::Rigid).collect();
        let itself = Type::App(Head::Declared(id), (0..arity).map(Type::Generic).collect());
        let count = self.rng.usize(1..4);
        // Some names repeat those of other types, for the known type to choose among.
        let name = |this: &mut Self, stem: &str, at: usize| {
            if this.chance(12) { format!("{stem}_{at}") } else { this.fresh(stem) }
        };
        let shape = match self.rng.u32(..3) {
            0 if arity == 0 => Shape::Alias(self.any_type(1)),
            // Whether OCaml prints an abbreviation with an unused parameter depends on its checker's inner workings.
            0 => Shape::Alias(match (&self.rigid.clone()[..], self.any_type(1)) {
                ([only], _) if self.chance(50) => builtin("list", only).generalised(),
                ([only], other) if self.chance(50) => arrow("", &other, only).generalised(),
                (params, other) => Type::App(Head::Tuple, [params, &[other]].concat()).generalised(),
            }),
            1 => Shape::Record(
                (0..count).map(|at| (name(self, "r", at), self.any_type(1).generalised(), self.chance(30))).collect(),
            ),
            _ => {
                let case = |at| {
                    let name = name(self, "C", at);
                    let count = self.rng.usize(..3);
                    let param =
                        |_| if at > 0 && self.chance(30) { itself.clone() } else { self.any_type(1).generalised() };
                    (name, (0..count).map(param).collect())
                };
                Shape::Variant((0..count).map(case).collect())
            }
        };
        self.rigid.clear();
        let name = self.fresh("t");
        self.decls.push(Decl { prefix: String::new(), name, arity, shape, is_visible: true });
        self.show_decl(id, false)
    }

    pub(crate) fn show_decl(&self, id: usize, is_abstract: bool) -> String {
        let decl = &self.decls[id];
        let head = self.show(&Type::App(Head::Declared(id), (0..decl.arity).map(Type::Generic).collect()));
        let body = match &decl.shape {
            _ if is_abstract => return format!("type {head}"),
            Shape::Abstract => return format!("type {head}"),
            Shape::Alias(ty) => self.show(ty),
            Shape::Record(fields) => {
                let field = |(name, ty, is_mutable): &(String, Type, bool)| {
                    format!("{} {name} : {} ;", if *is_mutable { "mutable" } else { "" }, self.show(ty))
                };
                format!("{{ {} }}", fields.iter().map(field).collect::<Vec<_>>().join(" "))
            }
            Shape::Variant(cases) => {
                let case = |(name, params): &(String, Vec<Type>)| {
                    let params: Vec<String> = params.iter().map(|param| self.show(param)).collect();
                    if params.is_empty() { name.clone() } else { format!("{name} of {}", params.join(" * ")) }
                };
                cases.iter().map(case).collect::<Vec<_>>().join(" | ")
            }
        };
        format!("type {head} = {body}")
    }
}
