//! Programs for the `partial` level. Each expression is made for a type, but mixed with values of other types on its
//! way, so that it needs a check and sometimes fails it.

use fastrand::Rng;

const PRELUDE: &str = "type 'a box = { item : 'a; size : int }
let pick first a b = if first then a else b
let with_one list = 1 :: list
let twice f x = f (f x)
let head_plus x = succ (List.hd [x; true])
let shared = ref []
";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    List(Box<Type>),
    Box(Box<Type>),
    Cell(Box<Type>),
    Pair(Box<[Type; 2]>),
    Function(Box<[Type; 2]>),
}

struct Generator {
    rng: Rng,
    scope: Vec<(String, Type)>,
    names: u32,
}

/// A program that ends, and that prints every part of what it defines.
pub fn mixed(seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), scope: Vec::new(), names: 0 };
    let mut program = PRELUDE.to_owned();
    for _ in 0..generator.rng.usize(1..4) {
        let (name, ty) = (generator.name(), generator.ty(2));
        let (value, used) = (generator.expr(&ty, 3), generator.consume(&name, &ty));
        program += &format!("let {name} = {value}\nlet () = print_int ({used})\n");
        generator.scope.push((name, ty));
    }
    program
}

/// A closed term of the untyped lambda calculus, with pairs and lists.
pub fn lambda_term(seed: u64) -> String {
    fn term(rng: &mut Rng, bound: u32, depth: u32) -> String {
        let part = |rng: &mut Rng| term(rng, bound, depth - 1);
        match if depth == 0 { 0 } else { rng.u32(0..12) } {
            0..=2 if bound > 0 => format!("x{}", rng.u32(0..bound)),
            0 => "1".into(),
            1..=5 => format!("(fun x{bound} -> {})", term(rng, bound + 1, depth - 1)),
            6 => format!("[{}; {}]", part(rng), part(rng)),
            7 => format!("(let x{bound} = {} in {})", part(rng), term(rng, bound + 1, depth - 1)),
            8 => format!("({}, fst {})", part(rng), part(rng)),
            _ => format!("({} {})", part(rng), part(rng)),
        }
    }
    format!("let term x0 = {}\n", term(&mut Rng::with_seed(seed), 1, 6))
}

impl Generator {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn ty(&mut self, depth: u32) -> Type {
        match self.rng.u32(0..if depth == 0 { 4 } else { 11 }) {
            0..=1 => Type::Int,
            2..=3 => Type::Bool,
            4..=5 => Type::List(self.ty(depth - 1).into()),
            6 => Type::Box(self.ty(depth - 1).into()),
            7 => Type::Cell(self.ty(depth - 1).into()),
            8 => Type::Pair([self.ty(depth - 1), self.ty(depth - 1)].into()),
            _ => Type::Function([self.ty(depth - 1), self.ty(depth - 1)].into()),
        }
    }

    /// An `int` that depends on every part of the value.
    fn consume(&mut self, value: &str, ty: &Type) -> String {
        let name = self.name();
        match ty {
            Type::Int => format!("succ {value}"),
            Type::Bool => format!("if {value} then 1 else 0"),
            Type::List(item) => {
                format!("List.fold_left (fun sum {name} -> sum + ({})) 0 {value}", self.consume(&name, item))
            }
            Type::Box(item) => self.consume(&format!("{value}.item"), item),
            Type::Cell(item) => self.consume(&format!("(!{value})"), item),
            Type::Pair(parts) => {
                let first = self.consume(&format!("(fst {value})"), &parts[0]);
                format!("({first}) + (match {value} with (_, {name}) -> {})", self.consume(&name, &parts[1]))
            }
            Type::Function(parts) => {
                let argument = self.expr(&parts[0], 1);
                format!("let {name} = {value} {argument} in {}", self.consume(&name, &parts[1]))
            }
        }
    }

    fn under(&mut self, name: &str, bound: &Type, ty: &Type, depth: u32) -> String {
        self.scope.push((name.into(), bound.clone()));
        let body = self.expr(ty, depth);
        self.scope.pop();
        body
    }

    fn expr(&mut self, ty: &Type, depth: u32) -> String {
        let is_wrong = self.rng.u32(0..40) == 0;
        let fitting: Vec<&String> =
            self.scope.iter().filter(|(_, own)| own == ty || is_wrong).map(|(name, _)| name).collect();
        if let Some(name) = self.rng.choice(fitting).filter(|_| self.rng.u32(0..3) > 0 || depth == 0) {
            return name.clone();
        }
        let Some(depth) = depth.checked_sub(1) else { return self.construct(ty, 0) };
        let (other, name) = (self.ty(1), self.name());
        let (value, stray) = (self.expr(ty, depth), self.expr(&other, depth.min(1)));
        let is_first = self.rng.u32(0..5) > 0;
        match self.rng.u32(0..22) {
            0 => format!("(List.nth [{value}; {stray}] {})", u32::from(!is_first)),
            1 => format!("(pick {is_first} {value} {stray})"),
            2 => format!("(if {is_first} then {value} else {stray})"),
            3 => format!("(let {name} = ref {stray} in if {is_first} then {name} := {value}; !{name})"),
            4 => format!("(fst ({value}, {stray}))"),
            5 => format!("(twice (fun {name} -> {}) {value})", self.under(&name, ty, ty, depth)),
            6 => format!("(let {name} = {stray} in {})", self.under(&name, &other, ty, depth)),
            7 => format!("((fun {name} -> {}) {stray})", self.under(&name, &other, ty, depth)),
            8 => format!(
                "(match [{stray}] with [] -> {value} | {name} :: _ -> {})",
                self.under(&name, &other, ty, depth)
            ),
            9 => format!("(let {name} x = [x; {value}] in ignore ({name} {stray}); List.hd ({name} {value}))"),
            10 => format!("(let rec {name} n x = if n = 0 then x else {name} (n - 1) {value} in {name} 1 {stray})"),
            11 if is_wrong || *ty == Type::Int => format!("(shared := {value} :: !shared; List.hd !shared)"),
            12 => format!("(List.nth (with_one [{value}]) 1)"),
            13 => {
                let used = self.consume(&name, &other);
                format!("(let {name} = {stray} in ignore ({used}); {value})")
            }
            14 if *ty == Type::Int => format!("(head_plus {value})"),
            _ => self.construct(ty, depth),
        }
    }

    fn construct(&mut self, ty: &Type, depth: u32) -> String {
        match ty {
            Type::Int => format!("(succ {})", if depth == 0 { "1".into() } else { self.expr(ty, depth) }),
            Type::Bool => format!("(not {})", if depth == 0 { "true".into() } else { self.expr(ty, depth) }),
            Type::List(_) if self.rng.u32(0..4) == 0 => "[]".into(),
            Type::List(item) if depth > 0 => format!("({} :: {})", self.expr(item, depth), self.expr(ty, depth - 1)),
            Type::List(item) => format!("[{}]", self.expr(item, 0)),
            Type::Box(item) => format!("{{ item = {}; size = 1 }}", self.expr(item, depth)),
            Type::Cell(item) => format!("(ref {})", self.expr(item, depth)),
            Type::Pair(parts) => format!("({}, {})", self.expr(&parts[0], depth), self.expr(&parts[1], depth)),
            Type::Function(parts) => {
                let name = self.name();
                format!("(fun {name} -> {})", self.under(&name, &parts[0], &parts[1], depth + 1))
            }
        }
    }
}
