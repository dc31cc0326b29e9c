//! What the REPL says about an item, in the words of the `ocaml` toplevel.

use crate::compile::Program;
use crate::machine::Machine;
use tacit_hir::{Decl, Expr, ExprId, Name, Namespace, Node, Pat, bracketed};
use tacit_types::Located;
use tacit_types::env::{Binding, Entry, Facts, ModuleKind, TypeDecl};
use tacit_types::ty::{Printer, Scheme};

/// Modules nested deeper are shown as `...`.
const MAX_DEPTH: usize = 3;

/// Lasts for the session, so that weak variables keep their numbers.
#[derive(Default)]
pub(crate) struct Echo {
    printer: Printer,
}

impl Echo {
    pub fn item(
        &mut self,
        item: Located,
        text: &str,
        facts: &Facts,
        program: &Program,
        machine: &mut Machine,
    ) -> String {
        let mut line = |echo: &mut Echo, name: Option<&Name>, scheme: &Scheme| {
            let ty = machine.runtime.types.add(scheme, facts);
            let value = program.value(machine, name).map_or("<fun>".into(), |value| machine.runtime.show(value, ty));
            let head = name.map_or("-".into(), |name| format!("val {}", bracketed(name)));
            format!("{head} : {} = {value}\n", echo.ty(scheme, facts))
        };
        if let Some(expr) = unnamed_value(&item) {
            return shown_type(&item, expr).map(|scheme| line(self, None, &scheme)).unwrap_or_default();
        }
        if let Decl::Types(_) | Decl::Exception(_) | Decl::ExceptionAlias { .. } | Decl::ModuleType { .. } =
            item.item.decl
        {
            return format!("{}\n", &text[item.range(Node::Item)]);
        }
        let describe = |binding: &Binding| match &binding.entry {
            Entry::Value(value) => Some(line(self, Some(&binding.name), &value.scheme)),
            _ => self.member(binding, "", facts, 0),
        };
        item.members().iter().filter_map(describe).collect()
    }

    fn ty(&mut self, scheme: &Scheme, facts: &Facts) -> String {
        self.printer.forget_letters();
        self.printer.print(&facts.settle(scheme))
    }

    /// A line of a signature, which is inside the module with this prefix.
    fn member(&mut self, binding: &Binding, prefix: &str, facts: &Facts, depth: usize) -> Option<String> {
        let name = &binding.name;
        self.printer = std::mem::take(&mut self.printer).inside(prefix);
        self.printer.forget_letters();
        let text = match &binding.entry {
            Entry::Value(value) => format!("val {} : {}", bracketed(name), self.ty(&value.scheme, facts)),
            Entry::Type(decl) => format!("type {}", self.declaration(decl)),
            Entry::Constructor(case) if case.is_exception() => format!("exception {}", self.cases(&case.owner)),
            Entry::Module(module) => {
                format!("module {name} : {}", self.module(&module.kind, &format!("{prefix}{name}."), facts, depth))
            }
            _ if binding.namespace == Namespace::ModuleType => format!("module type {name} = ..."),
            _ => return None,
        };
        self.printer = std::mem::take(&mut self.printer).inside("");
        Some(format!("{}{text}\n", "  ".repeat(depth)))
    }

    fn module(&mut self, kind: &ModuleKind, prefix: &str, facts: &Facts, depth: usize) -> String {
        match kind {
            ModuleKind::Structure(signature) if depth < MAX_DEPTH => {
                let lines: String =
                    signature.visible().filter_map(|member| self.member(member, prefix, facts, depth + 1)).collect();
                format!("sig\n{lines}{}end", "  ".repeat(depth))
            }
            ModuleKind::Functor(functor) if depth < MAX_DEPTH => {
                let param = functor.param.as_ref().map_or(String::new(), |(name, kind)| {
                    format!("{name} : {}", self.module(kind, &format!("{name}."), facts, depth))
                });
                format!("functor ({param}) -> {}", crate::deeper(|| self.module(&functor.result, prefix, facts, depth)))
            }
            _ => "...".into(),
        }
    }

    fn declaration(&mut self, decl: &TypeDecl) -> String {
        let mut parts = vec![self.printer.print(&Scheme::of_con(&decl.con))];
        parts.extend(decl.con.manifest.as_ref().map(|manifest| self.printer.print(manifest)));
        parts.extend([self.cases(decl), self.fields(decl)].into_iter().filter(|part| !part.is_empty()));
        parts.join(" = ")
    }

    fn cases(&mut self, decl: &TypeDecl) -> String {
        let mut cases = Vec::new();
        for case in decl.constructors() {
            let args = match &case.inline {
                Some(record) => self.fields(record),
                None => {
                    case.args.iter().map(|arg| self.printer.print_argument(arg.root())).collect::<Vec<_>>().join(" * ")
                }
            };
            cases.push(if args.is_empty() { case.name.to_string() } else { format!("{} of {args}", case.name) });
        }
        cases.join(" | ")
    }

    fn fields(&mut self, decl: &TypeDecl) -> String {
        let fields = decl.fields().iter().map(|field| {
            format!(
                "{}{} : {}; ",
                if field.mutable { "mutable " } else { "" },
                field.name,
                self.printer.print(&field.ty)
            )
        });
        if decl.fields().is_empty() { String::new() } else { format!("{{ {}}}", fields.collect::<String>()) }
    }
}

/// Of `e` or `let _ = e`.
fn unnamed_value(item: &Located) -> Option<ExprId> {
    match &item.item.decl {
        Decl::Expr(expr) => Some(*expr),
        Decl::Let(group) => match &group.bindings[..] {
            [only] if matches!(item.item[only.pat], Pat::Wildcard) => Some(only.value),
            _ => None,
        },
        _ => None,
    }
}

/// A name is typed to see its type, so it shows the whole scheme and not the best instance.
fn shown_type(item: &Located, expr: ExprId) -> Option<Scheme> {
    if let Expr::Var(path) = &item.item[expr]
        && let Some(Entry::Value(value)) = item.typing.meanings.get(path.name)
    {
        return Some(value.scheme.clone());
    }
    item.typing.exprs.get(expr).map(|&ty| item.typing.store.unnamed_scheme(ty, item.item.key))
}
