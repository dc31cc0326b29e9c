//! Types, constructors, fields and modules, written out as `ocamlc -i` declares them.

use super::MlSnapshot;
use tacit_hir::Name;
use tacit_types::env::{
    Binding, Constructor, ConstructorDecl, Entry, Field, FieldDecl, ModuleKind, Signature, TypeDecl,
};
use tacit_types::ty::{Head, Printer, Scheme, VarId};

pub(super) use tacit_hir::{bracketed, is_word};

const MAX_LINES: usize = 30;
const WIDTH: usize = 78;

/// `'a * 'a list -> 'a list`
pub(super) fn constructor_type(constructor: &Constructor, prefix: &str) -> String {
    let mut printer = Printer::default().inside(prefix);
    let args = arguments(constructor.decl(), &mut printer);
    let result = printer.print(&Scheme::of_con(&constructor.owner.con));
    args.map_or_else(|| result.clone(), |args| format!("{args} -> {result}"))
}

/// The type of what the field holds, and that of its record.
pub(super) fn field_types(field: &Field, prefix: &str) -> [String; 2] {
    let mut printer = Printer::default().inside(prefix);
    [printer.print(&field.decl().ty), printer.print(&Scheme::of_con(&field.owner.con))]
}

pub(super) fn exception(decl: &ConstructorDecl, prefix: &str) -> String {
    format!("exception {}", case(decl, &mut Printer::default().inside(prefix)))
}

pub(super) fn type_declaration(name: &str, decl: &TypeDecl, prefix: &str) -> String {
    cut(type_lines("type", name, decl, prefix)).join("\n")
}

/// `heading` is such as `module M : `.
pub(super) fn module_signature(snapshot: &MlSnapshot, heading: &str, kind: &ModuleKind, prefix: &str) -> String {
    let mut writer = Writer { snapshot, lines: vec![heading.to_owned()], room: MAX_LINES };
    writer.module(kind, prefix, 0);
    writer.lines.join("\n")
}

fn cut(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MAX_LINES {
        lines.truncate(MAX_LINES - 1);
        lines.push("  ...".into());
    }
    lines
}

fn arguments(decl: &ConstructorDecl, printer: &mut Printer) -> Option<String> {
    if let Some(record) = &decl.inline {
        let fields: Vec<String> = record.fields().iter().map(|decl| field(decl, printer)).collect();
        return Some(format!("{{ {} }}", fields.join(" ")));
    }
    let args: Vec<String> = decl.args.iter().map(|arg| printer.print_argument(arg.root())).collect();
    (!args.is_empty()).then(|| args.join(" * "))
}

fn case(decl: &ConstructorDecl, printer: &mut Printer) -> String {
    let name = bracketed(&decl.name);
    arguments(decl, printer).map_or_else(|| name.clone(), |args| format!("{name} of {args}"))
}

fn field(decl: &FieldDecl, printer: &mut Printer) -> String {
    format!("{}{} : {};", if decl.mutable { "mutable " } else { "" }, decl.name, printer.print(&decl.ty))
}

fn type_lines(keyword: &str, name: &str, decl: &TypeDecl, prefix: &str) -> Vec<String> {
    let mut printer = Printer::default().inside(prefix);
    // The definition is printed first, since it knows what the parameters are called.
    let manifest = decl.con.manifest.as_ref().map_or(String::new(), |ty| format!(" = {}", printer.print(ty)));
    let cases: Vec<String> = decl.constructors().iter().take(MAX_LINES).map(|decl| case(decl, &mut printer)).collect();
    let fields: Vec<String> = decl.fields().iter().take(MAX_LINES).map(|decl| field(decl, &mut printer)).collect();
    let params: Vec<String> =
        (0..decl.con.arity() as u32).map(|at| printer.name_of(VarId::Generic(at)).into()).collect();
    let params = match &params[..] {
        [] => String::new(),
        [only] => format!("{only} "),
        several => format!("({}) ", several.join(", ")),
    };
    let head = format!("{keyword} {params}{name}{manifest}");
    if cases.is_empty() && fields.is_empty() {
        return vec![head];
    }
    let head = head + if decl.private { " = private" } else { " =" };
    let line = if cases.is_empty() {
        format!("{head} {{ {} }}", fields.join(" "))
    } else {
        format!("{head} {}", cases.join(" | "))
    };
    match cases.is_empty() {
        _ if line.len() <= WIDTH => vec![line],
        true => [head + " {"]
            .into_iter()
            .chain(fields.iter().map(|field| format!("  {field}")))
            .chain(["}".into()])
            .collect(),
        false => [head].into_iter().chain(cases.iter().map(|case| format!("  | {case}"))).collect(),
    }
}

struct Writer<'a> {
    snapshot: &'a MlSnapshot,
    lines: Vec<String>,
    /// How many more lines may be written. It also bounds the recursion.
    room: usize,
}

impl Writer<'_> {
    fn append(&mut self, text: &str) {
        self.lines.last_mut().into_iter().for_each(|line| line.push_str(text));
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.room = self.room.saturating_sub(1);
        self.lines.push(format!("{}{text}", "  ".repeat(depth)));
    }

    fn module(&mut self, kind: &ModuleKind, prefix: &str, depth: usize) {
        match kind {
            ModuleKind::Unknown => self.append("_"),
            _ if self.room == 0 => self.append("..."),
            ModuleKind::Structure(signature) if signature.members().is_empty() => self.append("sig end"),
            ModuleKind::Structure(signature) => {
                self.append("sig");
                self.members(signature, own_prefix(signature).unwrap_or(prefix), depth + 1);
                self.line(depth, "end");
            }
            ModuleKind::Functor(functor) => {
                self.room -= 1;
                self.append("functor (");
                if let Some((name, param)) = &functor.param {
                    self.append(&format!("{name} : "));
                    self.module(param, prefix, depth);
                }
                self.append(") -> ");
                self.module(&functor.result, prefix, depth);
            }
        }
    }

    fn members(&mut self, signature: &Signature, prefix: &str, depth: usize) {
        let mut members = signature.visible().filter(|member| has_line(member));
        let mut mentioned = Vec::new();
        while let Some(Binding { name, entry, .. }) = members.next() {
            if self.room == 0 {
                return self.line(depth, &format!("(* {} more *)", members.count() + 1));
            }
            match entry {
                Entry::Value(value) => {
                    let ty = self.snapshot.print_general(&value.scheme, prefix);
                    self.line(depth, &format!("val {} : {ty}", bracketed(name)));
                }
                Entry::Type(decl) => {
                    let keyword = if mentioned.contains(&decl.con.stamp) { "and" } else { "type" };
                    cut(type_lines(keyword, name, decl, prefix)).iter().for_each(|line| self.line(depth, line));
                    mentioned.extend(parts(decl).flat_map(Scheme::heads).filter_map(Head::con).map(|con| con.stamp));
                }
                Entry::Constructor(constructor) => self.line(depth, &exception(constructor.decl(), prefix)),
                Entry::Module(module) => self.nested(format!("module {name} : "), name, &module.kind, prefix, depth),
                Entry::ModuleType(module) => {
                    self.nested(format!("module type {name} = "), name, &module.kind, prefix, depth)
                }
                Entry::Unknown | Entry::Local(_) | Entry::Field(_) => {}
            }
        }
    }

    fn nested(&mut self, heading: String, name: &Name, kind: &ModuleKind, prefix: &str, depth: usize) {
        self.line(depth, &heading);
        self.module(kind, &format!("{prefix}{name}."), depth);
    }
}

fn has_line(member: &Binding) -> bool {
    match &member.entry {
        Entry::Constructor(constructor) => constructor.is_exception(),
        Entry::Unknown | Entry::Local(_) | Entry::Field(_) => false,
        _ => true,
    }
}

fn parts(decl: &TypeDecl) -> impl Iterator<Item = &Scheme> {
    let args = decl.constructors().iter().flat_map(|constructor| &constructor.args);
    args.chain(decl.fields().iter().map(|field| &field.ty)).chain(&decl.con.manifest)
}

/// The path that a structure's own types start with.
fn own_prefix(signature: &Signature) -> Option<&str> {
    signature.members().iter().find_map(|member| member.entry.as_type()?.con.path.strip_suffix(member.name.as_str()))
}
