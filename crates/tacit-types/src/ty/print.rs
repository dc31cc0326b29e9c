//! Types as `ocamlc -i` prints them.

use super::{BoundKind, Head, Scheme, Shape, Stamp, TyCon, TypeRef, VarId, builtin, deeper};
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Label, Name};

/// How tightly the surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Top,
    Parameter,
    Argument,
}

/// Gives a variable the same name in everything that it prints.
#[derive(Clone, Debug)]
pub struct Printer {
    names: FxHashMap<VarId, String>,
    taken: FxHashSet<String>,
    letters: usize,
    weak: usize,
    prefix: String,
    max_len: usize,
    renamed: Vec<(Stamp, String)>,
}

impl Default for Printer {
    fn default() -> Printer {
        Printer::with_limit(1000)
    }
}

impl Printer {
    /// Past about `max_len` bytes, the parts that remain print as `...`.
    pub fn with_limit(max_len: usize) -> Printer {
        let (names, taken) = Default::default();
        Printer { names, taken, letters: 0, weak: 0, prefix: String::new(), max_len, renamed: Vec::new() }
    }

    /// Prints paths as seen from inside the module with this prefix, such as `M.N.`.
    pub fn inside(mut self, prefix: &str) -> Printer {
        self.prefix = prefix.to_owned();
        self
    }

    /// Starts again from `'a`, and with no type renamed. Weak variables keep their numbers.
    pub fn forget_letters(&mut self) {
        self.names.retain(|id, _| matches!(id, VarId::Weak(_)));
        self.taken.clear();
        self.renamed.clear();
        self.letters = 0;
    }

    /// The type and its subtype bounds.
    pub fn print(&mut self, scheme: &Scheme) -> String {
        let mut text = self.print_part(scheme.root());
        for (index, bound) in scheme.bounds().filter(|bound| bound.kind == BoundKind::Subtype).enumerate() {
            if text.len() > self.max_len {
                return text + ", ...";
            }
            text += if index == 0 { " where " } else { ", " };
            self.write(&mut text, bound.lower, Context::Top);
            text += " <: ";
            self.write(&mut text, bound.upper, Context::Top);
        }
        text
    }

    pub fn print_part(&mut self, ty: TypeRef<'_>) -> String {
        self.print_in(ty, Context::Top)
    }

    /// In brackets if it is a function or a tuple, as a constructor's argument must be.
    pub fn print_argument(&mut self, ty: TypeRef<'_>) -> String {
        self.print_in(ty, Context::Argument)
    }

    fn print_in(&mut self, ty: TypeRef<'_>, context: Context) -> String {
        for (id, name) in &ty.scheme.0.names {
            if !matches!(id, VarId::Weak(_)) {
                self.assign(*id, name);
            }
        }
        let mut text = String::new();
        self.write(&mut text, ty, context);
        text
    }

    pub fn name_of(&mut self, id: VarId) -> &str {
        if !self.names.contains_key(&id) {
            let name = if let VarId::Weak(_) = id {
                self.weak += 1;
                format!("'_weak{}", self.weak)
            } else {
                self.next_letter()
            };
            self.names.insert(id, name);
        }
        &self.names[&id]
    }

    /// Gives a variable a name such as `a`, unless it has one or another variable has that.
    pub fn assign(&mut self, id: VarId, name: &str) {
        if !self.names.contains_key(&id) && self.taken.insert(format!("'{name}")) {
            self.names.insert(id, format!("'{name}"));
        }
    }

    /// Keeps a name such as `a` from being given to any variable that does not have it yet.
    pub fn reserve(&mut self, name: &Name) {
        self.taken.insert(format!("'{name}"));
    }

    fn next_letter(&mut self) -> String {
        loop {
            let (letter, round) = ((b'a' + (self.letters % 26) as u8) as char, self.letters / 26);
            self.letters += 1;
            let name = if round == 0 { format!("'{letter}") } else { format!("'{letter}{round}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// Gives a constructor another name, to tell it from a namesake.
    pub fn rename(&mut self, con: &TyCon, name: String) {
        self.renamed.push((con.stamp, name));
    }

    pub fn con_name<'a>(&'a self, con: &'a TyCon) -> &'a str {
        let renamed = self.renamed.iter().find(|(stamp, _)| *stamp == con.stamp);
        renamed.map_or_else(|| self.relative(&con.path), |(_, name)| name)
    }

    fn relative<'a>(&self, path: &'a str) -> &'a str {
        let ends = self.prefix.match_indices('.').rev();
        ends.into_iter().find_map(|(end, _)| path.strip_prefix(&self.prefix[..=end])).unwrap_or(path)
    }

    fn write(&mut self, text: &mut String, ty: TypeRef<'_>, context: Context) {
        if text.len() > self.max_len {
            return text.push_str("...");
        }
        match ty.shape() {
            Shape::Var(id) => text.push_str(self.name_of(id)),
            Shape::Error => text.push('_'),
            Shape::App(head, args) => {
                let bracketed = match head {
                    Head::Arrow(_) => context >= Context::Parameter,
                    Head::Tuple => context >= Context::Argument,
                    Head::Con(_) => false,
                };
                text.push_str(if bracketed { "(" } else { "" });
                deeper(|| self.write_app(text, head, &args));
                text.push_str(if bracketed { ")" } else { "" });
            }
        }
    }

    fn write_app(&mut self, text: &mut String, head: &Head, args: &[TypeRef<'_>]) {
        match (head, args) {
            (Head::Arrow(label), _) => {
                let mut param = args[0];
                match label.as_deref() {
                    Some(Label::Named(name)) => text.extend([name, ":"]),
                    Some(Label::Optional(name)) => {
                        text.extend(["?", name, ":"]);
                        if let Shape::App(head, inner) = param.shape()
                            && head.is(&builtin::OPTION)
                        {
                            param = inner[0];
                        }
                    }
                    _ => {}
                }
                self.write(text, param, Context::Parameter);
                text.push_str(" -> ");
                self.write(text, args[1], Context::Top);
            }
            (Head::Tuple, _) => self.write_list(text, args, " * ", Context::Argument),
            (Head::Con(con), []) => text.push_str(self.con_name(con)),
            (Head::Con(con), &[arg]) => {
                self.write(text, arg, Context::Argument);
                text.extend([" ", self.con_name(con)]);
            }
            (Head::Con(con), _) => {
                text.push('(');
                self.write_list(text, args, ", ", Context::Top);
                text.extend([") ", self.con_name(con)]);
            }
        }
    }

    fn write_list(&mut self, text: &mut String, types: &[TypeRef<'_>], separator: &str, context: Context) {
        for (index, &ty) in types.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { separator });
            let is_cut = text.len() > self.max_len;
            self.write(text, ty, context);
            if is_cut {
                break;
            }
        }
    }
}
