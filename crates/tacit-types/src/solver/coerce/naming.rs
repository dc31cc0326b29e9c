//! Names for the functions that elaboration writes, which nothing in the program can capture.

use super::order::Function;
use crate::env::{Entry, Origin, Subject, member, name_key};
use crate::infer::Context;
use crate::{Analysis, Edit, Located, Typing, library};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use tacit_hir::{Decl, Item, ModExpr, Name, Namespace, Node, TextRange};

/// A second name for a function that is shadowed where it is needed. It is defined where the function is.
#[derive(Clone, Debug)]
pub(crate) struct Alias {
    pub(crate) name: String,
    function: Arc<Function>,
}

fn written(path: &[Name]) -> String {
    path.iter().map(|name| tacit_hir::bracketed(name)).collect::<Vec<_>>().join(".")
}

fn origin_of(function: &Function) -> Option<Origin> {
    function.origin.or_else(|| {
        let (name, modules) = function.path.split_last()?;
        member(library::module(modules.last()?)?, Namespace::Value, name)?.entry.origin()
    })
}

pub(super) struct Namer<'a, 'b> {
    item: &'a Item,
    context: &'a mut Context<'b>,
    /// The names that mean something else somewhere in the item, and what.
    local: FxHashMap<Name, Vec<Option<Origin>>>,
    known: FxHashMap<Arc<Function>, String>,
    pub(super) aliases: Vec<Alias>,
}

impl<'a, 'b> Namer<'a, 'b> {
    pub(super) fn new(item: &'a Item, context: &'a mut Context<'b>, typing: &Typing) -> Namer<'a, 'b> {
        let mut local: FxHashMap<Name, Vec<Option<Origin>>> = FxHashMap::default();
        let is_own = |entry: &Entry| entry.origin().is_none_or(|origin| origin.item == item.key);
        let own = typing.meanings.iter().filter(|(_, entry)| is_own(entry)).map(|(name, entry)| (&item[name], entry));
        let opened =
            typing.modules.values().filter_map(|module| module.signature()).flat_map(|signature| signature.members());
        for (name, entry) in own.chain(opened.map(|member| (&member.name, &member.entry))) {
            local.entry(name.clone()).or_default().push(entry.origin());
        }
        Namer { item, context, local, known: FxHashMap::default(), aliases: Vec::new() }
    }

    /// The shortest path that means the function throughout the item, or else an alias.
    pub(super) fn name(&mut self, function: &Arc<Function>) -> String {
        if let Some(known) = self.known.get(function) {
            return known.clone();
        }
        let (path, origin) = (&function.path, origin_of(function));
        let name = match (0..path.len()).rev().map(|start| &path[start..]).find(|path| self.means(path, origin)) {
            Some(path) => written(path),
            None => self.alias(function),
        };
        self.known.insert(function.clone(), name.clone());
        name
    }

    fn means(&mut self, path: &[Name], origin: Option<Origin>) -> bool {
        let namespace = if path.len() == 1 { Namespace::Value } else { Namespace::Module };
        self.context.dependencies.note(Subject::Name(name_key(namespace, &path[0])), self.context.env, usize::MAX);
        self.local.get(&path[0]).is_none_or(|meanings| meanings.iter().all(|&meaning| meaning == origin))
            && self.context.env.get_path(Namespace::Value, path).is_some_and(|binding| binding.entry.origin() == origin)
    }

    fn alias(&mut self, function: &Arc<Function>) -> String {
        let part = |name: &Name| {
            if !tacit_hir::is_word(name) {
                name.bytes().map(|byte| format!("op{byte}")).collect()
            } else {
                name.to_string()
            }
        };
        let mut name = format!("coerce_{}", function.path.iter().map(part).collect::<Vec<_>>().join("_"));
        name += &"'".repeat(self.context.env.coercions.namesakes_before(function));
        loop {
            self.context.dependencies.note(
                Subject::Name(name_key(Namespace::Value, &name)),
                self.context.env,
                usize::MAX,
            );
            let is_taken =
                self.item.idents.values().any(|ident| *ident == name) || self.local.contains_key(name.as_str());
            if !is_taken && self.context.env.get(Namespace::Value, &name).is_none() {
                self.aliases.push(Alias { name: name.clone(), function: function.clone() });
                return name;
            }
            name.push('_');
        }
    }
}

impl Analysis {
    /// Defines an alias on the line of its function, and again after each module around that.
    pub(crate) fn define_alias(&self, alias: &Alias) -> Vec<Edit> {
        let Alias { name, function } = alias;
        let Some(origin) = function.origin else {
            let first = self.items().find(|item| !matches!(item.item.decl, Decl::Attribute { .. }));
            return first
                .map(|first| (TextRange::empty(first.offset), format!("let {name} = {};; ", written(&function.path))))
                .into_iter()
                .collect();
        };
        let Some((declaration, range)) = self.locate(origin) else { return Vec::new() };
        let after = |item: Located<'_>, value: String| {
            (TextRange::empty(item.range(Node::Item).end()), format!(" let {name} = {value};;"))
        };
        let modules = self.items_in(range).filter_map(|item| match item.item.decl {
            Decl::Module { name: module, module: body } if matches!(item.item[body], ModExpr::Items(_)) => {
                Some(after(item, format!("{}.{name}", item.item[module])))
            }
            _ => None,
        });
        modules.chain([after(declaration, written(&function.path[function.path.len() - 1..]))]).collect()
    }
}
