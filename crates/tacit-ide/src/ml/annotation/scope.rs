//! What a type is called at a place inside an item.

use crate::{TextRange, TextSize};
use tacit_hir::{Decl, Expr, IdentId, ModExpr, Name, Namespace, Param};
use tacit_types::Located;
use tacit_types::env::{Entry, Env, Signature};
use tacit_types::ty::TyCon;

enum Names<'a> {
    One(&'a Name, &'a Entry),
    Opened(&'a Signature),
}

pub(in crate::ml) struct Scope<'a> {
    item: Located<'a>,
    env: &'a Env,
    /// The types and modules that the item itself brings into scope, and where. Inner ones come last.
    local: Vec<(TextRange, Names<'a>)>,
}

impl<'a> Scope<'a> {
    pub(in crate::ml) fn new(item: Located<'a>, env: &'a Env) -> Scope<'a> {
        let (mut scope, hir) = (Scope { item, env, local: Vec::new() }, &*item.checked.item);
        let mut groups = Vec::new();
        scope.note_decl(&hir.decl, None, &mut groups);
        for (id, expr) in hir.exprs.iter() {
            match expr {
                Expr::Local { decl, .. } => scope.note_decl(decl, Some(item.range(id).end()), &mut groups),
                Expr::Let { group, .. } => groups.push(group),
                Expr::Fun { params, .. } => {
                    let names = params
                        .iter()
                        .filter_map(|param| if let Param::Type(name) = param { Some(*name) } else { None });
                    names.for_each(|name| scope.note(name, item.range(name).end(), item.range(id).end()));
                }
                _ => {}
            }
        }
        for (id, module) in hir.mod_exprs.iter() {
            let end = item.range(id).end();
            match module {
                ModExpr::Inline(decls) => decls.iter().for_each(|decl| scope.note_decl(decl, Some(end), &mut groups)),
                ModExpr::Functor { param: Some((name, _)), .. } => scope.note(*name, item.range(*name).end(), end),
                _ => {}
            }
        }
        for binding in groups.into_iter().flat_map(|group| &group.bindings) {
            let value = item.range(binding.value);
            let names = binding.annotation.iter().flat_map(|annotation| &annotation.universals);
            names.for_each(|&name| scope.note(name, value.start(), value.end()));
        }
        scope.local.sort_by_key(|(range, _)| range.start());
        scope
    }

    fn note(&mut self, name: IdentId, start: TextSize, end: TextSize) {
        let checked = self.item.checked;
        if let Some(entry) = checked.typing.meanings.get(name) {
            self.local.push((TextRange::new(start.min(end), end), Names::One(&checked.item[name], entry)));
        }
    }

    /// `end` is where its scope ends, if that is inside the item.
    fn note_decl(&mut self, decl: &'a Decl, end: Option<TextSize>, groups: &mut Vec<&'a tacit_hir::LetGroup>) {
        let item = self.item;
        match (decl, end) {
            (Decl::Let(group), _) => groups.push(group),
            (Decl::Types(group), Some(end)) => {
                group.decls.iter().for_each(|decl| self.note(decl.name, item.range(decl.name).end(), end));
            }
            (Decl::Module { name, module }, Some(end)) => self.note(*name, item.range(*module).end(), end),
            (Decl::Open(module) | Decl::Include(module), Some(end)) => {
                let signature = item.checked.typing.modules.get(*module).and_then(|kind| kind.signature());
                let range = TextRange::new(item.range(*module).end().min(end), end);
                self.local.extend(signature.map(|signature| (range, Names::Opened(signature))));
            }
            _ => {}
        }
    }

    fn get(&self, namespace: Namespace, name: &str, offset: TextSize) -> Option<&'a Entry> {
        let mut around = self.local.iter().rev().filter(|(range, _)| range.contains_inclusive(offset));
        let local = around.find_map(|(_, names)| match *names {
            // The case of a name tells a type from a module.
            Names::One(known, entry) => (known == name).then_some(entry),
            Names::Opened(signature) => signature.get(namespace, name).map(|member| &member.entry),
        });
        local.or_else(|| Some(&self.env.get(namespace, name)?.entry))
    }

    /// Whether a path such as `M.t`, written at `offset`, means this type.
    pub(super) fn means(&self, path: &str, con: &TyCon, offset: TextSize) -> bool {
        let namespace =
            |part: &str| if part.starts_with(char::is_uppercase) { Namespace::Module } else { Namespace::Type };
        let mut parts = path.split('.');
        let first = parts.next().and_then(|first| self.get(namespace(first), first, offset));
        let found = parts.fold(first, |module, part| {
            let Entry::Module(module) = module? else { return None };
            Some(&module.kind.signature()?.get(namespace(part), part)?.entry)
        });
        found.and_then(Entry::as_type).is_some_and(|decl| decl.con == *con)
    }

    /// A type's full path as the item's module prints it.
    pub(super) fn relative<'p>(&self, path: &'p str) -> &'p str {
        let prefix = &self.item.prefix;
        prefix.rmatch_indices('.').find_map(|(end, _)| path.strip_prefix(&prefix[..=end])).unwrap_or(path)
    }

    /// A path that means this type at `offset`.
    pub(in crate::ml) fn path_of(&self, con: &TyCon, offset: TextSize) -> Option<Name> {
        let full = con.path.as_str();
        let shorter = full.match_indices('.').map(|(dot, _)| &full[dot + 1..]);
        let in_library = format!("Stdlib.{full}");
        let mut paths = [self.relative(full), full].into_iter().chain(shorter).chain([in_library.as_str()]);
        paths.find(|path| self.means(path, con, offset)).map(Name::new)
    }
}
