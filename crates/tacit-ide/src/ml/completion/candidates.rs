//! What may stand at a place, and how well its type fits there.

use super::place::{Place, Role};
use crate::ml::declaration::is_word;
use crate::ml::signature_help::{given_type, split};
use rustc_hash::FxHashSet;
use std::sync::Arc;
use tacit_hir::{Expr, ExprId, IdentId, Label, Name, Namespace, Node};
use tacit_types::env::{Binding, Constructor, Entry, Field, TypeDecl};
use tacit_types::library;
use tacit_types::lint::fits;
use tacit_types::ty::{Head, Scheme, Shape};

const STARTS_EXPRESSION: &str = "let fun function match if try begin assert lazy while for";
const FOLLOWS_EXPRESSION: &str = "in then else with when and do done to downto end mod";
const STARTS_ITEM: &str = "let type module open include exception";

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    /// Once it has its arguments.
    Applied,
    Unknown,
    Keyword,
    Wrong,
}

pub(super) enum Meaning {
    Name(Entry),
    /// Not loaded just to be listed.
    LibraryModule,
    Label(Scheme),
    Keyword,
}

pub(super) struct Candidate {
    pub(super) label: Name,
    pub(super) meaning: Meaning,
    pub(super) fit: Fit,
}

/// Within one `Fit`, nearer names come first.
pub(super) fn candidates(place: &Place, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Candidate> {
    let mut list = List { place, is_wanted, expected: None, found: Vec::new() };
    match &place.role {
        Role::Expr { call: Some(call), .. } if place.label_sign.is_some() => list.labels(*call),
        _ if place.label_sign.is_some() => {}
        Role::Expr { id, call } => {
            call.iter().filter(|_| place.modules.is_empty()).for_each(|&call| list.labels(call));
            list.expect((*id).into());
            list.names(&[Namespace::Value, Namespace::Constructor, Namespace::Module]);
            // After a whole expression, the grammar takes one more word for an argument.
            list.keywords(if call.is_some() {
                &[FOLLOWS_EXPRESSION, STARTS_ITEM]
            } else {
                &[STARTS_EXPRESSION, STARTS_ITEM]
            });
        }
        Role::Pattern(pat) => {
            list.expect((*pat).into());
            list.names(&[Namespace::Constructor, Namespace::Module]);
            list.keywords(&["when as exception"]);
        }
        Role::Access(record) => list.fields(list.record((*record).into()), &[]),
        Role::Field { record, others } => {
            let owner = |&other: &IdentId| {
                if let Entry::Field(field) = place.typing.meanings.get(other)? {
                    Some(field.owner.clone())
                } else {
                    None
                }
            };
            list.fields(others.iter().find_map(owner).or_else(|| list.record(*record)), others);
            if others.is_empty()
                && matches!(record, Node::Expr(_))
                && list.found.iter().all(|found| found.fit != Fit::Exact)
            {
                list.names(&[Namespace::Value]);
            }
        }
        Role::Only(Namespace::Type) => {
            list.names(&[Namespace::Type, Namespace::Module]);
            list.keywords(&[STARTS_ITEM, "and val end"]);
        }
        Role::Only(namespace) => {
            list.names(&[*namespace, Namespace::Module]);
            list.keywords(&[if *namespace == Namespace::Module { "struct functor" } else { "sig functor" }]);
        }
        Role::Binder => list.keywords(&["rec"]),
        Role::Unknown => list.keywords(&[STARTS_ITEM, FOLLOWS_EXPRESSION, "val of mutable struct sig"]),
    }
    list.found
}

struct List<'a> {
    place: &'a Place,
    is_wanted: &'a dyn Fn(&str) -> bool,
    expected: Option<Scheme>,
    found: Vec<Candidate>,
}

impl List<'_> {
    fn push(&mut self, label: impl Into<Name>, meaning: Meaning, fit: Fit) {
        let label = label.into();
        self.found.extend((self.is_wanted)(&label).then_some(Candidate { label, meaning, fit }));
    }

    fn keywords(&mut self, lists: &[&'static str]) {
        let mut seen = FxHashSet::default();
        let words = lists.iter().flat_map(|list| list.split(' ')).filter(|_| self.place.modules.is_empty());
        words.filter(|word| seen.insert(*word)).for_each(|word| self.push(word, Meaning::Keyword, Fit::Keyword));
    }

    /// Also offers the expected type's constructors that need their module's name here.
    fn expect(&mut self, node: Node) {
        let place = self.place;
        self.expected = place.type_of_node(node).filter(|ty| ty.head().is_some());
        let Some(owner) =
            self.expected.as_ref().and_then(|ty| place.declaration(ty)).filter(|_| place.modules.is_empty())
        else {
            return;
        };
        let Some((module, _)) = owner.con.path.rsplit_once('.') else { return };
        for (index, constructor) in owner.constructors().iter().enumerate() {
            let means_it = |path: &[Name]| {
                place.lookup(Namespace::Constructor, path).and_then(|found| found.entry.origin())
                    == Some(constructor.origin)
            };
            let path: Vec<Name> = module.split('.').map(Name::new).chain([constructor.name.clone()]).collect();
            if is_word(&constructor.name) && !means_it(&path[path.len() - 1..]) && means_it(&path) {
                self.push(
                    path.join("."),
                    Meaning::Name(Entry::Constructor(Constructor { owner: owner.clone(), index })),
                    Fit::Exact,
                );
            }
        }
    }

    fn names(&mut self, namespaces: &[Namespace]) {
        let (place, env) = (self.place, self.place.inquiry.env());
        let module = place.lookup(Namespace::Module, &place.modules).map(|found| &found.entry);
        let bindings: Box<dyn Iterator<Item = &Binding>> = match module {
            _ if place.modules.is_empty() => {
                Box::new(place.locals().chain(env.visible()).chain(env.get(Namespace::Type, "any")))
            }
            Some(Entry::Module(module)) => {
                Box::new(module.kind.signature().into_iter().flat_map(|members| members.visible()))
            }
            _ => return,
        };
        let mut seen = FxHashSet::default();
        for Binding { namespace, name, entry, .. } in bindings {
            if namespaces.contains(namespace)
                && is_word(name)
                && (self.is_wanted)(name)
                && seen.insert((*namespace, name.as_str()))
            {
                let fit = if *namespace == Namespace::Module && namespaces[0] != *namespace {
                    Fit::Keyword
                } else {
                    self.fit(entry)
                };
                self.push(name.clone(), Meaning::Name(entry.clone()), fit);
            }
        }
        if namespaces.contains(&Namespace::Module) && place.modules.iter().all(|module| module == "Stdlib") {
            let fit = if namespaces[0] == Namespace::Module { Fit::Unknown } else { Fit::Keyword };
            let unshadowed =
                library::sources().iter().filter(|source| !seen.contains(&(Namespace::Module, source.module)));
            unshadowed.for_each(|source| self.push(source.module, Meaning::LibraryModule, fit));
        }
    }

    fn fit(&self, entry: &Entry) -> Fit {
        let Some(expected) = &self.expected else { return Fit::Unknown };
        let ty = match entry {
            Entry::Constructor(constructor) if fits(&Scheme::of_con(&constructor.owner.con), expected) => {
                return Fit::Exact;
            }
            _ => self.place.type_of(entry),
        };
        let Some(ty) = ty else { return Fit::Wrong };
        if ty.is_error() {
            return Fit::Unknown;
        }
        if fits(&ty, expected) {
            return Fit::Exact;
        }
        let (mut rest, mut fit) = (ty.root(), Fit::Wrong);
        while let Shape::App(head, args) = rest.shape()
            && head.label().is_some()
        {
            rest = args[1];
            let is_abbreviation =
                |head: Option<&Head>| head.and_then(|head| head.con()).is_some_and(|con| con.manifest.is_some());
            match rest.shape() {
                // What gives any type says nothing.
                Shape::Var(_) => fit = Fit::Unknown,
                Shape::App(head, _)
                    if Some(head) != expected.head()
                        && !is_abbreviation(Some(head))
                        && !is_abbreviation(expected.head()) => {}
                _ if fits(&rest.to_scheme(), expected) => return Fit::Applied,
                _ => {}
            }
        }
        fit
    }

    fn record(&self, node: Node) -> Option<Arc<TypeDecl>> {
        self.place.declaration(&self.place.type_of_node(node)?).filter(|decl| !decl.fields().is_empty())
    }

    /// Those of a known record that are not among `given`, and else all in scope.
    fn fields(&mut self, owner: Option<Arc<TypeDecl>>, given: &[IdentId]) {
        let (Some(owner), Some(item), []) = (owner, &self.place.item, &self.place.modules[..]) else {
            return self.names(&[Namespace::Field, Namespace::Module]);
        };
        let given: FxHashSet<&Name> = given.iter().map(|&name| &item[name]).collect();
        for (index, field) in owner.fields().iter().enumerate().filter(|(_, field)| !given.contains(&field.name)) {
            self.push(
                field.name.clone(),
                Meaning::Name(Entry::Field(Field { owner: owner.clone(), index })),
                Fit::Exact,
            );
        }
    }

    /// The labels of a call's function that it has no argument for yet.
    fn labels(&mut self, call: ExprId) {
        let place = self.place;
        let Some(Expr::Apply { func, args, .. }) = place.item.as_ref().map(|item| &item[call]) else { return };
        let Some(function) = place.type_of_node((*func).into()).map(|ty| ty.expanded()) else { return };
        for (label, ty) in split(&function).0 {
            let is_given = |name: &&Name| args.iter().any(|arg| arg.label.name() == Some(name));
            match (label.name().filter(|name| !is_given(name)), place.label_sign) {
                (Some(name), Some('?')) if matches!(label, Label::Optional(_)) => {
                    self.push(format!("?{name}:"), Meaning::Label(ty.to_scheme()), Fit::Exact)
                }
                (Some(name), Some('~') | None) => {
                    self.push(format!("~{name}:"), Meaning::Label(given_type(label, ty).to_scheme()), Fit::Exact)
                }
                _ => {}
            }
        }
    }
}
