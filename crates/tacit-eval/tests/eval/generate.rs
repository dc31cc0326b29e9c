//! Seeded programs that end, and print much of what they do.
//!
//! Each expression is made for a type. Now and then it slips: at `coerce` to a subtype, and at `partial` to any type.

use fastrand::Rng;
use tacit_eval::Level;

const PRELUDE: &str = "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type 'a box = { item : 'a; mutable count : int }
exception Thrown of int
let note n x = print_int n; print_char ' '; x
let apply ?(times = 1) ~f x = for _ = 2 to times do ignore (f x) done; f x
";

#[derive(Clone, PartialEq)]
enum Type {
    Base(&'static str),
    Of(&'static str, Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

const INT: Type = Type::Base("int");
const FLOAT: Type = Type::Base("float");
const BOOL: Type = Type::Base("bool");

fn of(container: &'static str, content: &Type) -> Type {
    Type::Of(container, Box::new(content.clone()))
}

fn function(param: &Type, result: &Type) -> Type {
    Type::Function(Box::new(param.clone()), Box::new(result.clone()))
}

struct Generator {
    rng: Rng,
    level: Level,
    scope: Vec<Type>,
    /// Inside a `try`.
    may_raise: bool,
}

pub fn program(level: Level, seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), level, scope: Vec::new(), may_raise: false };
    let mut text = PRELUDE.to_owned();
    for index in 0..3 {
        let ty = generator.ty(2);
        let (value, show) = (generator.expr(&ty, 3), generator.shower(&ty));
        text += &format!("let v{index} = {value}\nlet () = {show} v{index}; print_newline ()\n");
        generator.scope.push(ty);
    }
    text
}

impl Generator {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn ty(&mut self, depth: u32) -> Type {
        match if depth == 0 { 0 } else { self.rng.u8(..7) } {
            0..3 => self.pick(&[INT, INT, FLOAT, FLOAT, BOOL, Type::Base("string")]),
            3 | 4 => {
                of(self.pick(&["list", "list", "option", "ref", "array", "tree", "box", "lazy"]), &self.ty(depth - 1))
            }
            5 => Type::Pair(Box::new(self.ty(depth - 1)), Box::new(self.ty(depth - 1))),
            _ => function(&self.ty(depth - 1), &self.ty(depth - 1)),
        }
    }

    /// A subtype, or if not `down`, a supertype.
    fn related(ty: &Type, down: bool) -> Type {
        match ty {
            Type::Base("int" | "float") => [FLOAT, INT][usize::from(down)].clone(),
            Type::Of(name @ ("list" | "option"), content) => of(name, &Self::related(content, down)),
            Type::Pair(a, b) => Type::Pair(Box::new(Self::related(a, down)), Box::new(Self::related(b, down))),
            Type::Function(param, result) => function(&Self::related(param, !down), &Self::related(result, down)),
            _ => ty.clone(),
        }
    }

    /// An expression under new variables, whose names are given with it.
    fn under<const N: usize>(&mut self, bound: [&Type; N], ty: &Type, depth: u32) -> ([String; N], String) {
        let outer = self.scope.len();
        self.scope.extend(bound.into_iter().cloned());
        let body = self.expr(ty, depth);
        self.scope.truncate(outer);
        (std::array::from_fn(|index| format!("v{}", outer + index)), body)
    }

    /// What is evaluated later may be outside the `try`.
    fn raising<T>(&mut self, may_raise: bool, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.may_raise, may_raise);
        let made = make(self);
        self.may_raise = outer;
        made
    }

    fn expr(&mut self, ty: &Type, depth: u32) -> String {
        let other = self.ty(1);
        match (self.level, self.rng.u8(..40)) {
            (Level::Coerce, 0..5) => self.exactly(&Self::related(ty, true), &other, depth),
            (Level::Partial, 0..2) => {
                let (right, wrong) = (self.exactly(ty, &other, depth), self.exactly(&other, ty, 0));
                format!("(List.nth [{right}; {wrong}] {})", u8::from(self.rng.u8(..5) == 0))
            }
            _ => self.exactly(ty, &other, depth),
        }
    }

    fn exactly(&mut self, ty: &Type, other: &Type, depth: u32) -> String {
        let variables: Vec<usize> = (0..self.scope.len()).filter(|&index| self.scope[index] == *ty).collect();
        if !variables.is_empty() && self.rng.u32(..depth + 2) < 2 - u32::from(self.rng.bool()) {
            return format!("v{}", self.pick(&variables));
        }
        let Some(depth) = depth.checked_sub(1) else { return self.build(ty, 0) };
        let own = match self.rng.u8(..22) {
            0 | 1 => format!("note {} {}", self.rng.u8(..), self.expr(ty, depth)),
            2 => format!("if {} then {} else {}", self.expr(&BOOL, depth), self.expr(ty, depth), self.expr(ty, depth)),
            3 | 4 => {
                let ([x], body) = self.under([other], ty, depth);
                format!("let {x} = {} in {body}", self.expr(other, depth))
            }
            5 => format!("{} {}", self.expr(&function(other, ty), depth), self.expr(other, depth)),
            6 => format!("apply {} ~times:2 ~f:{}", self.expr(other, depth), self.expr(&function(other, ty), depth)),
            7 => {
                let list = of("list", other);
                let ([x, rest], body) = self.under([other, &list], ty, depth);
                format!(
                    "match {} with {x} :: {rest} -> {body} | [] -> {}",
                    self.expr(&list, depth),
                    self.expr(ty, depth)
                )
            }
            8 => {
                let ([x], body) = self.under([other], ty, depth);
                let (a, b) = (self.expr(&of("option", other), depth), self.expr(&of("tree", other), depth));
                let (guard, otherwise) = (self.under([other], &BOOL, depth).1, self.expr(ty, depth));
                format!(
                    "match {a}, {b} with (Some {x}, _ | _, Node (_, {x}, _)) when {guard} -> {body} | _ -> {otherwise}"
                )
            }
            9 => {
                let ([n], handler) = self.under([&INT], ty, depth);
                format!("try {} with Thrown {n} -> {handler}", self.raising(true, |this| this.expr(ty, depth)))
            }
            10 if self.may_raise => format!("raise (Thrown {})", self.expr(&INT, depth)),
            11 => {
                let ([n, a, b], step) = self.under([&INT, ty, ty], ty, depth);
                let start = format!("{} {}", self.expr(ty, depth), self.expr(ty, depth));
                format!("let rec go {n} {a} {b} = if {n} <= 0 then {a} else go ({n} - 1) {step} {a} in go 2 {start}")
            }
            12 => {
                let ([sum, x], step) = self.under([ty, other], ty, depth);
                format!(
                    "List.fold_left (fun {sum} {x} -> {step}) {} {}",
                    self.expr(ty, depth),
                    self.expr(&of("list", other), depth)
                )
            }
            13 => {
                let ([cell], new) = self.under([&of("ref", ty)], ty, depth);
                format!("let {cell} = {} in {cell} := {new}; !{cell}", self.expr(&of("ref", ty), depth))
            }
            14 => format!("fst {}", self.expr(&Type::Pair(Box::new(ty.clone()), Box::new(other.clone())), depth)),
            15 => format!("{}.item", self.expr(&of("box", ty), depth)),
            16 => format!("Lazy.force {}", self.expr(&of("lazy", ty), depth)),
            _ => return self.build(ty, depth + 1),
        };
        format!("({own})")
    }

    fn build(&mut self, ty: &Type, depth: u32) -> String {
        let (is_leaf, depth) = (depth == 0, depth.saturating_sub(1));
        let own = match ty {
            Type::Base("int") if is_leaf => self.rng.i8(-3..10).to_string(),
            Type::Base("float") if is_leaf => format!("{}.5", self.rng.u8(..5)),
            Type::Base("bool") if is_leaf => self.rng.bool().to_string(),
            Type::Base("string") if is_leaf => format!("\"{}\"", self.rng.alphabetic()),
            Type::Base(name) => {
                let (operand, operators): (_, &[&str]) = match *name {
                    "int" => (INT, &["+", "-", "*", "land"]),
                    "float" if self.level == Level::Coerce => (FLOAT, &["+", "-", "*", "+."]),
                    "float" => (FLOAT, &["+.", "-.", "*."]),
                    "bool" if self.rng.bool() => (BOOL, &["&&", "||"]),
                    "bool" => (self.ty(0), &["<", "=", ">=", "<>"]),
                    _ => (ty.clone(), &["^"]),
                };
                format!("{} {} {}", self.expr(&operand, depth), self.pick(operators), self.expr(&operand, depth))
            }
            Type::Of("lazy", content) => format!("lazy {}", self.raising(false, |this| this.expr(content, depth))),
            Type::Of(container, content) => {
                let item = self.expr(content, depth);
                match (*container, self.rng.u8(..3)) {
                    ("list", 0) => format!("[{item}; {}]", self.expr(content, depth)),
                    ("list", 1) if !is_leaf => format!("{item} :: {}", self.expr(ty, depth)),
                    ("list", _) => self.pick(&["[]".into(), format!("[{item}]")]),
                    ("option", 0) => "None".into(),
                    ("option", _) => format!("Some {item}"),
                    ("ref", _) => format!("ref {item}"),
                    ("array", _) => format!("[|{item}; {}|]", self.expr(content, depth)),
                    ("tree", _) => format!("Node (Leaf, {item}, Leaf)"),
                    _ => format!("{{ count = {}; item = {item} }}", self.expr(&INT, depth)),
                }
            }
            Type::Pair(a, b) => format!("{}, {}", self.expr(a, depth), self.expr(b, depth)),
            Type::Function(param, result) => {
                let ([x], body) = self.raising(false, |this| this.under([param], result, depth));
                format!("fun {x} -> {body}")
            }
        };
        format!("({own})")
    }

    /// A function that prints a value of the type, and so uses every part of it.
    fn shower(&mut self, ty: &Type) -> String {
        match ty {
            Type::Base("bool") => "(fun b -> print_string (string_of_bool b))".into(),
            Type::Base(name) => format!("print_{name}"),
            Type::Of(container, content) => {
                let show = self.shower(content);
                match *container {
                    "list" => format!("(List.iter {show})"),
                    "option" => format!("(Option.iter {show})"),
                    "array" => format!("(Array.iter {show})"),
                    "ref" => format!("(fun r -> {show} !r)"),
                    "lazy" => format!("(fun l -> {show} (Lazy.force l))"),
                    "tree" => format!("(function Leaf -> () | Node (_, x, _) -> {show} x)"),
                    _ => format!("(fun b -> print_int b.count; {show} b.item)"),
                }
            }
            Type::Pair(a, b) => format!("(fun (a, b) -> {} a; {} b)", self.shower(a), self.shower(b)),
            Type::Function(param, result) => format!("(fun f -> {} (f {}))", self.shower(result), self.expr(param, 0)),
        }
    }
}
