//! Prints the HIR as OCaml with every bracket written out, and `??` for what is missing.

use tacit_hir::*;

pub fn file(file: &File) -> String {
    items(file.items(), "\n")
}

fn items(items: &[Placed], separator: &str) -> String {
    join(items, separator, |placed| Printer(&placed.item).decl(&placed.item.decl) + ";;")
}

fn join<T>(all: &[T], separator: &str, print: impl Fn(&T) -> String) -> String {
    all.iter().map(print).collect::<Vec<_>>().join(separator)
}

/// `before` and the part, if there is one.
fn some<T>(before: &str, part: Option<T>, print: impl Fn(T) -> String) -> String {
    part.map(|part| format!("{before}{}", print(part))).unwrap_or_default()
}

fn flag(is_set: bool, text: &str) -> &str {
    if is_set { text } else { "" }
}

fn label(label: &Label) -> String {
    match label {
        Label::None => String::new(),
        Label::Named(name) => format!("~{name}:"),
        Label::Optional(name) => format!("?{name}:"),
    }
}

fn literal(literal: &Literal) -> String {
    let text = match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Int32(value) => format!("{value}l"),
        Literal::Int64(value) => format!("{value}L"),
        Literal::NativeInt(value) => format!("{value}n"),
        Literal::Float(value) => format!("{value:?}"),
        Literal::Char(value) => format!("'{}'", value.escape_ascii()),
        Literal::String(value) => format!("\"{}\"", value.escape_ascii()),
    };
    if text.starts_with('-') { format!("({text})") } else { text }
}

struct Printer<'a>(&'a Item);

impl Printer<'_> {
    fn name(&self, id: IdentId) -> String {
        let name = self.0[id].as_str();
        let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !name.contains(['*', '+']);
        let is_operator = !is_word || ["mod", "or", "land", "lor", "lxor", "lsl", "lsr", "asr"].contains(&name);
        if is_operator && !matches!(name, "()" | "[]") { format!("( {name} )") } else { name.to_owned() }
    }

    fn path(&self, path: &Path) -> String {
        join(&path.modules, "", |&module| format!("{}.", self.0[module])) + &self.name(path.name)
    }

    fn expr(&self, id: ExprId) -> String {
        let (e, p, t) = (|id: &ExprId| self.expr(*id), |id: &PatId| self.pat(*id), |id: &TypeExprId| self.ty(*id));
        let text = match &self.0[id] {
            Expr::Missing => return "??".to_owned(),
            Expr::Hole => return "_".to_owned(),
            Expr::Literal(value) => return literal(value),
            Expr::Var(path) | Expr::Constructor { path, arg: None } => return self.path(path),
            Expr::List(all) => return format!("[{}]", join(all, "; ", e)),
            Expr::Array(all) => return format!("[|{}|]", join(all, "; ", e)),
            Expr::Record { base, fields } => {
                let fields = join(fields, "; ", |field| format!("{} = {}", self.path(&field.field), e(&field.value)));
                return format!("{{{}{fields}}}", some("", base.as_ref(), |base| e(base) + " with "));
            }
            Expr::Constructor { path, arg: Some(arg) } => format!("{} {}", self.path(path), e(arg)),
            Expr::Tuple(all) => join(all, ", ", e),
            Expr::Sequence(all) => join(all, "; ", e),
            Expr::Cons { head, tail } => format!("{} :: {}", e(head), e(tail)),
            Expr::Field { record, field } => format!("({}).{}", e(record), self.path(field)),
            Expr::SetField { record, field, value } => format!("({}).{} <- {}", e(record), self.path(field), e(value)),
            Expr::Index { kind, target, index, value } => {
                let (open, close) = if *kind == IndexKind::Array { ('(', ')') } else { ('[', ']') };
                format!("({}).{open}{}{close}{}", e(target), e(index), some(" <- ", value.as_ref(), e))
            }
            Expr::Apply { func, args, notation } => match (&self.0[*func], notation) {
                (Expr::Var(op), Notation::Infix) => join(args, &format!(" {} ", self.0[op.name]), |arg| e(&arg.value)),
                (Expr::Constructor { .. } | Expr::List(_), _) => format!("({}) {}", e(func), self.args(args)),
                _ => format!("{} {}", e(func), self.args(args)),
            },
            Expr::Fun { .. } => format!("fun {}", self.function(id, "->")),
            Expr::Function(arms) => format!("function {}", self.arms(arms)),
            Expr::Let { group, body } => format!("{} in {}", self.group(group), e(body)),
            Expr::LetOp { bindings, body } => {
                let operator = |binding: &OpBinding| e(&binding.operator).replace(['(', ')', ' '], "");
                format!(
                    "{} in {}",
                    join(bindings, " ", |b| format!("{} {} = {}", operator(b), p(&b.pat), e(&b.value))),
                    e(body)
                )
            }
            Expr::Local { decl, body } => format!("let {} in {}", self.decl(decl), e(body)),
            Expr::If { condition, then, otherwise } => {
                format!("if {} then {}{}", e(condition), e(then), some(" else ", otherwise.as_ref(), e))
            }
            Expr::Match { scrutinee, arms } => format!("match {} with {}", e(scrutinee), self.arms(arms)),
            Expr::Try { body, arms } => format!("try {} with {}", e(body), self.arms(arms)),
            Expr::While { condition, body } => format!("while {} do {} done", e(condition), e(body)),
            Expr::For { var, from, to, ascending, body } => {
                format!("for {} = {} {}to {} do {} done", p(var), e(from), flag(!ascending, "down"), e(to), e(body))
            }
            Expr::Assert(inner) => format!("assert {}", e(inner)),
            Expr::Lazy(inner) => format!("lazy {}", e(inner)),
            Expr::Annotated { expr, ty } => format!("{} : {}", e(expr), t(ty)),
            Expr::Check { expr, ty } => format!("({} : {}) [@check]", e(expr), t(ty)),
        };
        format!("({text})")
    }

    fn args(&self, args: &[Arg]) -> String {
        join(args, " ", |arg| label(&arg.label) + &self.expr(arg.value))
    }

    fn arms(&self, arms: &[Arm]) -> String {
        let guard = |arm: &Arm| some(" when ", arm.guard, |guard| self.expr(guard));
        join(arms, " | ", |arm| format!("{}{} -> {}", self.pat(arm.pat), guard(arm), self.expr(arm.body)))
    }

    fn function(&self, id: ExprId, arrow: &str) -> String {
        let Expr::Fun { params, result, body } = &self.0[id] else { panic!("`has_params` goes with a `Fun`") };
        let params = join(params, " ", |param| match param {
            Param::Type(name) => format!("(type {})", self.0[*name]),
            Param::Value { label: name @ Label::Optional(_), pat, default, .. } => {
                format!("{}({}{})", label(name), self.pat(*pat), some(" = ", *default, |e| self.expr(e)))
            }
            Param::Value { label: name, pat, .. } => label(name) + &self.pat(*pat),
        });
        format!("{params}{} {arrow} {}", some(" : ", *result, |ty| self.ty(ty)), self.expr(*body))
    }

    fn group(&self, group: &LetGroup) -> String {
        let bindings = join(&group.bindings, " and ", |binding| {
            let annotation = some(" : ", binding.annotation.as_ref(), |annotation| {
                let (keyword, quote) = if annotation.locally_abstract { ("type ", "") } else { ("", "'") };
                let names = join(&annotation.universals, " ", |&name| format!("{quote}{}", self.0[name]));
                format!("{keyword}{names}{}{}", flag(!names.is_empty(), ". "), self.ty(annotation.ty))
            });
            let value = match binding.has_params {
                true => self.function(binding.value, "="),
                false => format!("= {}", self.expr(binding.value)),
            };
            let attribute = some(" [@@", binding.attribute, |attribute| format!("{attribute:?}]"));
            format!("{}{annotation} {value}{attribute}", self.pat(binding.pat))
        });
        format!("let {}{bindings}", flag(group.recursive, "rec "))
    }

    fn pat(&self, id: PatId) -> String {
        let p = |id: &PatId| self.pat(*id);
        let text = match &self.0[id] {
            Pat::Missing(names) => return format!("??{}", join(names, "", |&name| format!("/{}", self.0[name]))),
            Pat::Wildcard => return "_".to_owned(),
            Pat::Var(name) => return self.name(*name),
            Pat::Literal(value) => return literal(value),
            Pat::Constructor { path, arg: None } => return self.path(path),
            Pat::List(all) => return format!("[{}]", join(all, "; ", p)),
            Pat::Array(all) => return format!("[|{}|]", join(all, "; ", p)),
            Pat::Record(all) => {
                return format!("{{{}}}", join(all, "; ", |f| format!("{} = {}", self.path(&f.field), p(&f.pat))));
            }
            Pat::Range(low, high) => format!("'{}'..'{}'", low.escape_ascii(), high.escape_ascii()),
            Pat::Constructor { path, arg: Some(arg) } => format!("{} {}", self.path(path), p(arg)),
            Pat::Tuple(all) => join(all, ", ", p),
            Pat::Or(all) => join(all, " | ", p),
            Pat::Cons { head, tail } => format!("{} :: {}", p(head), p(tail)),
            Pat::As { pat, name } => format!("{} as {}", p(pat), self.name(*name)),
            Pat::Annotated { pat, ty } => format!("{} : {}", p(pat), self.ty(*ty)),
            Pat::Lazy(pat) => format!("lazy {}", p(pat)),
            Pat::Exception(pat) => format!("exception {}", p(pat)),
            Pat::Open { module, pat } => format!("{}.({})", self.path(module), p(pat)),
        };
        format!("({text})")
    }

    fn ty(&self, id: TypeExprId) -> String {
        let t = |id: &TypeExprId| self.ty(*id);
        let args =
            |args: &[TypeExprId]| if args.is_empty() { String::new() } else { format!("({}) ", join(args, ", ", t)) };
        match &self.0[id] {
            TypeExpr::Missing => "??".to_owned(),
            TypeExpr::Wildcard => "_".to_owned(),
            TypeExpr::Var(name) => format!("'{}", self.0[*name]),
            TypeExpr::Arrow { label: name, param, result } => {
                format!("({}{} -> {})", label(name).trim_start_matches('~'), t(param), t(result))
            }
            TypeExpr::Tuple(all) => format!("({})", join(all, " * ", t)),
            TypeExpr::Named { path, args: all } => args(all) + &self.path(path),
            TypeExpr::Applied { functor, modules, path, args: all } => {
                let modules = join(modules, "", |module| format!("({})", self.path(module)));
                format!("{}{}{modules}.{}", args(all), self.path(functor), self.path(path))
            }
            TypeExpr::Alias { ty, var } => format!("({} as '{})", t(ty), self.0[*var]),
        }
    }

    fn missing(&self, names: &[(Namespace, IdentId)]) -> String {
        format!("??{}", join(names, "", |(namespace, name)| format!("/{namespace:?} {}", self.0[*name])))
    }

    fn decl(&self, decl: &Decl) -> String {
        match decl {
            Decl::Missing(names) => self.missing(names),
            Decl::Let(group) => self.group(group),
            Decl::Expr(expr) => self.expr(*expr),
            Decl::Types(group) => self.types(group),
            Decl::Exception(constructor) => format!("exception {}", self.constructor(constructor)),
            Decl::ExceptionAlias { name, target } => format!("exception {} = {}", self.name(*name), self.path(target)),
            Decl::External { name, ty, primitive } => {
                format!("external {} : {} = {primitive:?}", self.name(*name), self.ty(*ty))
            }
            Decl::Module { name, module } => format!("module {} = {}", self.0[*name], self.module(*module)),
            Decl::ModuleType { name, ty } => {
                format!("module type {}{}", self.0[*name], some(" = ", *ty, |ty| self.signature(ty)))
            }
            Decl::Open(module) => format!("open {}", self.module(*module)),
            Decl::Include(module) => format!("include {}", self.module(*module)),
            Decl::Attribute { name, argument } => {
                format!("[@@@{}{}]", self.0[*name], some(" ", *argument, |e| self.expr(e)))
            }
        }
    }

    fn params(&self, params: &[TypeParam]) -> String {
        let all = join(params, ", ", |param| {
            let sign = some("", param.sign, |sign| if sign == Sign::Plus { "+" } else { "-" }.to_owned());
            sign + &param.name.map_or("_".to_owned(), |name| format!("'{}", self.0[name]))
        });
        if all.is_empty() { all } else { format!("({all}) ") }
    }

    fn types(&self, group: &TypeGroup) -> String {
        let decls = join(&group.decls, " and ", |decl| {
            let shape = match &decl.shape {
                TypeShape::Abstract => None,
                TypeShape::Variant(all) => Some(format!("| {}", join(all, " | ", |c| self.constructor(c)))),
                TypeShape::Record(fields) => Some(self.fields(fields)),
            };
            let mut parts: Vec<String> = decl.manifest.map(|ty| self.ty(ty)).into_iter().chain(shape).collect();
            parts.last_mut().into_iter().for_each(|last| last.insert_str(0, flag(decl.private, "private ")));
            format!(
                "{}{}{}",
                self.params(&decl.params),
                self.0[decl.name],
                join(&parts, "", |part| format!(" = {part}"))
            )
        });
        format!("type {}{decls}", flag(!group.recursive, "nonrec "))
    }

    fn fields(&self, fields: &[FieldDecl]) -> String {
        let field = |f: &FieldDecl| format!("{}{} : {}", flag(f.mutable, "mutable "), self.0[f.name], self.ty(f.ty));
        format!("{{{}}}", join(fields, "; ", field))
    }

    fn constructor(&self, constructor: &ConstructorDecl) -> String {
        let args = match &constructor.args {
            ConstructorArgs::Tuple(all) => join(all, " * ", |&ty| self.ty(ty)),
            ConstructorArgs::Record(fields) => self.fields(fields),
            ConstructorArgs::Missing => "??".to_owned(),
        };
        format!("{}{}{args}", self.name(constructor.name), flag(!args.is_empty(), " of "))
    }

    fn functor(&self, param: &FunctorParam, result: String) -> String {
        let param = some("", *param, |(name, ty)| format!("{} : {}", self.0[name], self.signature(ty)));
        format!("(functor ({param}) -> {result})")
    }

    fn module(&self, id: ModExprId) -> String {
        match &self.0[id] {
            ModExpr::Missing => "??".to_owned(),
            ModExpr::Path(path) => self.path(path),
            ModExpr::Items(all) => format!("struct {} end", items(all, " ")),
            ModExpr::Inline(all) => format!("struct {} end", join(all, ";; ", |decl| self.decl(decl))),
            ModExpr::Functor { param, body } => self.functor(param, self.module(*body)),
            ModExpr::Apply { functor, arg } => {
                format!("{} ({})", self.module(*functor), some("", *arg, |arg| self.module(arg)))
            }
            ModExpr::Ascribed { module, ty } => format!("({} : {})", self.module(*module), self.signature(*ty)),
        }
    }

    fn signature(&self, id: ModTypeId) -> String {
        match &self.0[id] {
            ModType::Missing => "??".to_owned(),
            ModType::Path(path) => self.path(path),
            ModType::Signature(specs) => format!("sig {} end", join(specs, " ", |spec| self.spec(spec))),
            ModType::Functor { param, result } => self.functor(param, self.signature(*result)),
            ModType::Of(module) => format!("(module type of {})", self.module(*module)),
            ModType::With { base, constraints } => {
                let constraints = join(constraints, " and ", |constraint| match constraint {
                    WithConstraint::Type { path, params, ty, destructive } => {
                        format!(
                            "type {}{} {}= {}",
                            self.params(params),
                            self.path(path),
                            flag(*destructive, ":"),
                            self.ty(*ty)
                        )
                    }
                    WithConstraint::Module { path, module, destructive } => {
                        format!("module {} {}= {}", self.path(path), flag(*destructive, ":"), self.path(module))
                    }
                });
                format!("({} with {constraints})", self.signature(*base))
            }
        }
    }

    fn spec(&self, spec: &Spec) -> String {
        match spec {
            Spec::Missing(names) => self.missing(names),
            Spec::Value { name, ty } => format!("val {} : {}", self.name(*name), self.ty(*ty)),
            Spec::Types(group) => self.types(group),
            Spec::Exception(constructor) => format!("exception {}", self.constructor(constructor)),
            Spec::Module { name, ty } => format!("module {} : {}", self.0[*name], self.signature(*ty)),
            Spec::ModuleAlias { name, target } => format!("module {} = {}", self.0[*name], self.path(target)),
            Spec::ModuleType { name, ty } => self.decl(&Decl::ModuleType { name: *name, ty: *ty }),
            Spec::Open(path) => format!("open {}", self.path(path)),
            Spec::Include(ty) => format!("include {}", self.signature(*ty)),
        }
    }
}
