//! One pattern for each case of a type.

use super::Splitter;
use crate::ml::declaration::bracketed;
use rustc_hash::FxHashSet;
use tacit_hir::{Name, Namespace};
use tacit_types::env::{ConstructorDecl, TypeDecl};
use tacit_types::ty::{Head, Scheme, Shape, Ty, builtin};

/// More would copy a body beyond what anyone reads.
const MAX_CASES: usize = 64;

pub(super) struct Case {
    /// The constructor, if it has one.
    pub(super) name: Option<String>,
    pub(super) pattern: String,
    pub(super) needs_brackets: bool,
}

impl Splitter<'_> {
    pub(super) fn cases(&self, ty: Ty) -> Option<Vec<Case>> {
        let facts = self.snapshot.analysis.facts();
        let ty = facts.settle(&self.item.typing.store.snapshot(ty)).expanded();
        let mut fresh = Fresh(self.item.item.idents.values().map(|name| name.to_string()).collect());
        let Shape::App(head, args) = ty.root().shape() else { return None };
        let case = |name: Option<&str>, pattern, needs_brackets| Case {
            name: name.map(String::from),
            pattern,
            needs_brackets,
        };
        let con = match head {
            Head::Arrow(_) => return None,
            Head::Tuple => return Some(vec![case(None, fresh.tuple(args.iter().map(|arg| arg.to_scheme())), false)]),
            Head::Con(con) if con.is(&builtin::LIST) => {
                let cons = format!("{} :: {}", fresh.name("head"), fresh.name("tail"));
                return Some(vec![case(Some("[]"), "[]".into(), false), case(Some("::"), cons, true)]);
            }
            Head::Con(con) => con,
        };
        let decl =
            facts.declaration(con).filter(|decl| !con.is(&builtin::UNIT) && decl.constructors().len() <= MAX_CASES)?;
        let qualifier = self.qualifier(&decl)?;
        if !decl.fields().is_empty() {
            return Some(vec![case(None, fresh.record(&qualifier, &decl), false)]);
        }
        let constructor = |constructor: &ConstructorDecl| {
            let (name, mut fresh) = (&constructor.name, fresh.clone());
            let argument = match (&constructor.inline, &constructor.args[..]) {
                (Some(record), _) => format!(" {}", fresh.record("", record)),
                (None, []) => String::new(),
                (None, [only]) => format!(" {}", fresh.of_type(only)),
                (None, args) => format!(" {}", fresh.tuple(args.iter().cloned())),
            };
            case(Some(name), format!("{qualifier}{}{argument}", bracketed(name)), !argument.is_empty())
        };
        Some(decl.constructors().iter().map(constructor).collect())
    }

    /// What stands before the type's constructors or fields here. None if they have no name here.
    fn qualifier(&self, decl: &TypeDecl) -> Option<String> {
        let constructors = decl.constructors().iter().map(|case| (Namespace::Constructor, &case.name, case.origin));
        let parts: Vec<_> = constructors
            .chain(decl.fields().iter().map(|field| (Namespace::Field, &field.name, field.origin)))
            .collect();
        let inquiry = self.snapshot.analysis.inquire(self.item.offset);
        let modules: Vec<Name> = decl.con.path.split('.').map(Into::into).collect();
        let reaches = |modules: &&[Name]| {
            parts.iter().all(|&(namespace, name, origin)| {
                let found = inquiry.env().get_path(namespace, &[modules, std::slice::from_ref(name)].concat());
                found.is_some_and(|binding| binding.entry.origin() == Some(origin))
            })
        };
        let found = (0..modules.len()).rev().map(|start| &modules[start..modules.len() - 1]).find(reaches)?;
        (!parts.is_empty()).then(|| found.iter().map(|module| format!("{module}.")).collect())
    }
}

/// The names that a new variable may not have.
#[derive(Clone)]
struct Fresh(FxHashSet<String>);

impl Fresh {
    fn name(&mut self, stem: &str) -> String {
        let numbered = (1..).map(|number| format!("{stem}{number}"));
        [stem.to_owned()].into_iter().chain(numbered).find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }

    fn of_type(&mut self, ty: &Scheme) -> String {
        let name = ty.head().and_then(Head::con).and_then(|con| con.path.rsplit('.').next());
        match name {
            Some("int") => self.name("n"),
            Some(name) if name.starts_with(|first: char| first.is_ascii_lowercase()) => self.name(&name[..1]),
            _ => self.name("x"),
        }
    }

    fn tuple(&mut self, parts: impl Iterator<Item = Scheme>) -> String {
        format!("({})", parts.map(|part| self.of_type(&part)).collect::<Vec<_>>().join(", "))
    }

    fn record(&mut self, qualifier: &str, decl: &TypeDecl) -> String {
        let fields = decl.fields().iter().map(|field| match self.name(&field.name) {
            name if name == field.name => name,
            name => format!("{} = {name}", field.name),
        });
        format!("{{ {qualifier}{} }}", fields.collect::<Vec<_>>().join("; "))
    }
}
