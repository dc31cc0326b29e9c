//! Seeded well-typed programs, with or without annotations, that shadow types and generalise locally.

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    /// The `n`th variant. All are called `t`.
    Variant(usize),
    List(Box<Type>),
    Ref(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

pub struct Generator {
    random: fastrand::Rng,
    annotates: bool,
    scope: Vec<(String, Type)>,
    variants: usize,
    names: usize,
}

impl Generator {
    /// One seed gives one program, but for its annotations.
    pub fn new(seed: u64, annotates: bool) -> Generator {
        Generator { random: fastrand::Rng::with_seed(seed), annotates, scope: Vec::new(), variants: 0, names: 0 }
    }

    pub fn program(mut self) -> String {
        (0..5).map(|_| self.item() + "\n").collect()
    }

    fn item(&mut self) -> String {
        if self.random.u8(..4) == 0 {
            self.variants += 1;
            return format!("type t = C{}", self.variants);
        }
        self.binding(3)
    }

    fn ty(&mut self, depth: u8) -> Type {
        let part = |this: &mut Self| Box::new(this.ty(depth - 1));
        match self.random.u8(..if depth == 0 { 3 } else { 7 }) {
            0 if self.variants > 0 => Type::Variant(self.random.usize(1..=self.variants)),
            0 | 1 => Type::Int,
            2 => Type::Bool,
            3 => Type::List(part(self)),
            4 => Type::Ref(part(self)),
            5 => Type::Pair(part(self), part(self)),
            _ => Type::Function(part(self), part(self)),
        }
    }

    fn written(&self, ty: &Type) -> String {
        match ty {
            Type::Int => "int".into(),
            Type::Bool => "bool".into(),
            Type::Variant(number) => if *number == self.variants { "t" } else { "_" }.into(),
            Type::List(element) => format!("{} list", self.written(element)),
            Type::Ref(content) => format!("{} ref", self.written(content)),
            Type::Pair(a, b) => format!("({} * {})", self.written(a), self.written(b)),
            Type::Function(a, b) => format!("({} -> {})", self.written(a), self.written(b)),
        }
    }

    fn annotation(&self, ty: &Type) -> String {
        if self.annotates { format!(" : {}", self.written(ty)) } else { String::new() }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    /// The parameter and the body of a function.
    fn function(&mut self, param: &Type, result: &Type, depth: u8) -> (String, String) {
        let (name, outer) = (self.name(), self.scope.len());
        self.scope.push((name.clone(), param.clone()));
        let body = self.expr(result, depth);
        self.scope.truncate(outer);
        (if self.annotates { format!("({name}{})", self.annotation(param)) } else { name }, body)
    }

    fn binding(&mut self, depth: u8) -> String {
        let (name, ty) = (self.name(), self.ty(2));
        let text = match &ty {
            Type::Function(param, result) if self.random.bool() => {
                let (param, body) = self.function(param, result, depth);
                format!("let {name} {param}{} = {body}", self.annotation(result))
            }
            _ => format!("let {name}{} = {}", self.annotation(&ty), self.expr(&ty, depth)),
        };
        self.scope.push((name, ty));
        text
    }

    fn expr(&mut self, ty: &Type, depth: u8) -> String {
        let known: Vec<String> =
            self.scope.iter().filter(|(_, known)| known == ty).map(|(name, _)| name.clone()).collect();
        let (inner, outer) = (depth.saturating_sub(1), self.scope.len());
        match self.random.u8(..10) {
            0..3 if !known.is_empty() => known[self.random.usize(..known.len())].clone(),
            3 if depth > 0 => {
                let text = format!("({} in {})", self.binding(inner), self.expr(ty, inner));
                self.scope.truncate(outer);
                text
            }
            4 if depth > 0 => {
                let (keep, other) = (self.name(), self.ty(1));
                let (kept, dropped) = (self.expr(ty, inner), self.expr(&other, inner));
                format!(
                    "(let {keep} ?(o = []) ~l (x, _) = ignore (o, [l]); x in {keep} ~l:0 ({kept}, {keep} ~l:'c' ({dropped}, ())))"
                )
            }
            5 if depth > 0 => {
                let argument = self.ty(1);
                let function = self.expr(&Type::Function(Box::new(argument.clone()), Box::new(ty.clone())), inner);
                format!("({function} {})", self.expr(&argument, inner))
            }
            6 if depth > 0 => {
                // `Queue` has a `t` of its own.
                let annotates = std::mem::replace(&mut self.annotates, false);
                let value = self.expr(ty, inner);
                self.annotates = annotates;
                format!("(let open Queue in let a, b = {value}, [] in ignore (1 :: b, true :: b); a)")
            }
            _ => self.value(ty, inner),
        }
    }

    fn value(&mut self, ty: &Type, depth: u8) -> String {
        match ty {
            Type::Int => self.random.u8(..).to_string(),
            Type::Bool => self.random.bool().to_string(),
            Type::Variant(number) => format!("C{number}"),
            Type::List(_) if self.random.bool() => "[]".into(),
            Type::List(element) => format!("[{}]", self.expr(element, depth)),
            Type::Ref(content) => format!("(ref {})", self.expr(content, depth)),
            Type::Pair(a, b) => format!("({}, {})", self.expr(a, depth), self.expr(b, depth)),
            Type::Function(param, result) => {
                let (param, body) = self.function(param, result, depth);
                format!("(fun {param} -> {body})")
            }
        }
    }
}
