//! The type of what is under the cursor.

use super::MlSnapshot;
use super::cursor::{ident_around, node_around};
use super::declaration::{self, bracketed};
use super::naming::Naming;
use crate::{Block, Hover, TextSize};
use tacit_hir::{Expr, ExprId, IdentId, Node, Pat, Path};
use tacit_syntax::SyntaxKind;
use tacit_types::env::{Entry, Origin};
use tacit_types::ty::{Printer, Scheme, Ty};
use tacit_types::{InsertionKind, Level, Located, library};

pub(super) fn hover(snapshot: &MlSnapshot, offset: TextSize) -> Option<Hover> {
    let token = snapshot.token_at(offset).filter(|token| !token.kind.is_trivia())?;
    let item = snapshot.item_around(token.range)?;
    let mut writer = Writer { snapshot, item, naming: Naming::new(snapshot, item), blocks: Vec::new() };
    let around = node_around(&item.item, token.range - item.offset);
    let node = around.map(|(node, _)| node);
    let name = ident_around(&item.item, token.range - item.offset);
    let range = match name.and_then(|name| Some((name, item.typing.meanings.get(name)?))) {
        Some((name, entry)) => {
            writer.name(name, entry, node);
            item.range(name)
        }
        None if matches!(token.kind, SyntaxKind::Label | SyntaxKind::OptionalLabel) => {
            writer.label(token.range.end(), &snapshot.text[token.range])?;
            token.range
        }
        None => {
            writer.node(node?);
            around?.1 + item.offset
        }
    };
    if let Some(node) =
        node.filter(|_| snapshot.analysis.settings().level == Level::Partial && !writer.blocks.is_empty())
    {
        writer.blocks.extend(super::why_any::why_any(snapshot, item, node));
    }
    (!writer.blocks.is_empty()).then_some(Hover { range, blocks: writer.blocks })
}

impl MlSnapshot {
    /// The doc comment of a definition, here or in the library.
    pub(super) fn doc(&self, origin: Origin) -> Option<String> {
        match library::locate(origin) {
            Some(_) => library::doc(origin),
            None => self.file.doc_comment(self.analysis.locate(origin)?.1),
        }
    }
}

struct Writer<'a> {
    snapshot: &'a MlSnapshot,
    item: Located<'a>,
    naming: Naming<'a>,
    blocks: Vec<Block>,
}

impl Writer<'_> {
    fn code(&mut self, code: String) {
        self.blocks.push(Block::Code(code));
    }

    fn explained(&mut self, text: &str, code: String) {
        self.blocks.extend([Block::Text(text.into()), Block::Code(code)]);
    }

    fn type_of(&self, node: Node) -> Option<Ty> {
        match node {
            Node::Expr(expr) => self.item.typing.exprs.get(expr).copied(),
            Node::Pat(pat) => self.item.typing.pats.get(pat).copied(),
            _ => None,
        }
    }

    fn node(&mut self, node: Node) {
        let item = self.item;
        if let Node::ModExpr(module) = node
            && let Some(kind) = item.typing.modules.get(module)
        {
            self.code(declaration::module_signature(self.snapshot, "", kind, &item.prefix));
        }
        if let Some(ty) = self.type_of(node).map(|ty| self.naming.scheme(ty)).filter(|ty| !ty.is_error()) {
            let ty = self.naming.print(&ty);
            self.code(ty);
            self.insertions(node);
        }
    }

    /// The `~name:` of an argument or a parameter, whose value starts at `end` or after it.
    fn label(&mut self, end: TextSize, label: &str) -> Option<()> {
        let source = &self.item.item.source;
        let exprs = source.exprs.iter().map(|(id, span)| (Node::Expr(id), span.outer));
        let nodes = exprs.chain(source.pats.iter().map(|(id, span)| (Node::Pat(id), span.outer)));
        let after = nodes.filter(|(_, range)| range.start() + self.item.offset >= end);
        let (value, _) = after.min_by_key(|(_, range)| (range.start(), std::cmp::Reverse(range.len())))?;
        let is_type = matches!(
            node_around(&self.item.item, crate::TextRange::empty(end - self.item.offset)),
            Some((Node::Type(_), _))
        );
        let ty = self.naming.ty(self.type_of(value).filter(|_| !is_type)?);
        self.code(format!("{} : {ty}", label.trim_end_matches(':')));
        Some(())
    }

    /// `node` is the smallest one around the name.
    fn name(&mut self, ident: IdentId, entry: &Entry, node: Option<Node>) {
        let (snapshot, item) = (self.snapshot, self.item);
        let (name, prefix) = (&item.item[ident], item.prefix.as_str());
        let path = node.and_then(|node| self.path_of(node)).filter(|path| path.name == ident);
        let qualifier: String =
            path.iter().flat_map(|path| &path.modules).map(|&id| format!("{}.", item.item[id])).collect();
        let written = qualifier + &bracketed(name);
        // In `{x}` the smallest node is the pattern; in `let* x in` it is too, though the name is then the value.
        let node = node.filter(|&node| path.is_some() || matches!(node, Node::Pat(_)));
        let here = node.filter(|_| path.is_some()).and_then(|node| self.type_of(node)).map(|ty| self.naming.scheme(ty));
        let mut origin = entry.origin();
        match entry {
            Entry::Unknown => return,
            Entry::Local(local) => {
                let general = match &local.scheme {
                    Some(scheme) => self.naming.generalised(scheme, local.ty),
                    None => self.naming.scheme(local.ty),
                };
                let printed = self.naming.print(&general);
                self.value(&written, here, &general, printed);
                origin = item.typing.meanings.get(local.binder).and_then(Entry::origin);
            }
            Entry::Value(value) => match node.filter(|_| path.is_none()).and_then(|pat| self.type_of(pat)) {
                Some(ty) => {
                    let general = self.naming.generalised(&value.scheme, ty);
                    let printed = self.naming.print(&general);
                    self.value(&written, None, &general, printed);
                }
                None => {
                    let general = snapshot.analysis.facts().settle(&value.scheme);
                    self.value(&written, here, &general, snapshot.print_general(&general, prefix));
                }
            },
            Entry::Constructor(constructor) if constructor.is_exception() => {
                self.code(declaration::exception(constructor.decl(), prefix));
            }
            Entry::Constructor(constructor) => {
                let general = declaration::constructor_type(constructor, prefix);
                self.code(format!("{written} : {general}"));
                if let Some(here) = here.filter(|here| !is_alike(here, &Scheme::of_con(&constructor.owner.con))) {
                    let here = self.naming.print(&here);
                    self.explained("Here the value has type", here);
                }
            }
            Entry::Field(field) => {
                let [ty, record] = declaration::field_types(field, prefix);
                let mutable = if field.decl().mutable { "mutable " } else { "" };
                let here = here.filter(|here| !here.is_error()).map_or(ty.clone(), |here| self.naming.print(&here));
                self.code(format!("{mutable}{written} : {here}"));
                self.explained("A field of", format!("type {record} = {{ {mutable}{name} : {ty}; ... }}"));
            }
            Entry::Type(decl) => {
                // Inside its own definition a type has no constructors yet.
                let finished = (decl.origin.item == item.item.key && decl.is_abstract()).then(|| {
                    item.typing.meanings.get(*item.typing.definitions.get(decl.origin.slot as usize)?)?.as_type()
                });
                self.code(declaration::type_declaration(&written, finished.flatten().unwrap_or(decl), prefix));
            }
            Entry::Module(module) => {
                self.code(declaration::module_signature(
                    snapshot,
                    &format!("module {written} : "),
                    &module.kind,
                    prefix,
                ));
            }
            Entry::ModuleType(module) => {
                let heading = format!("module type {written} = ");
                self.code(declaration::module_signature(snapshot, &heading, &module.kind, prefix));
            }
        }
        if self.blocks.is_empty() {
            return;
        }
        node.into_iter().for_each(|node| self.insertions(node));
        let doc = match (origin, entry) {
            (Some(origin), _) => snapshot.doc(origin),
            (None, Entry::Local(local)) => snapshot.file.doc_comment(item.range(local.binder)),
            (None, _) => None,
        };
        self.blocks.extend(doc.filter(|doc| !doc.is_empty()).map(Block::Text));
    }

    fn path_of(&self, node: Node) -> Option<&Path> {
        let item = &self.item.checked.item;
        match node {
            Node::Expr(expr) => match &item[expr] {
                Expr::Var(path) | Expr::Constructor { path, .. } | Expr::Field { field: path, .. } => Some(path),
                _ => None,
            },
            Node::Pat(pat) => match &item[pat] {
                Pat::Constructor { path, .. } => Some(path),
                _ => None,
            },
            Node::Type(ty) => match &item[ty] {
                tacit_hir::TypeExpr::Named { path, .. } => Some(path),
                _ => None,
            },
            _ => None,
        }
    }

    fn value(&mut self, name: &str, here: Option<Scheme>, general: &Scheme, printed: String) {
        match here.filter(|here| !here.is_error()) {
            Some(here) => {
                let ty = self.naming.print(&here);
                self.code(format!("{name} : {ty}"));
                if !is_alike(&here, general) && !general.is_error() {
                    self.explained("In general", format!("{name} : {printed}"));
                }
            }
            None if general.is_error() => {}
            None => self.code(format!("{name} : {printed}")),
        }
    }

    /// What is put around the expression, and around the call that it is the function of.
    fn insertions(&mut self, node: Node) {
        let (Node::Expr(expr), item) = (node, self.item) else { return };
        let calls = |outer: ExprId| matches!(item.item[outer], Expr::Apply { func, .. } if func == expr);
        for insertion in item.typing.insertions.iter().filter(|found| found.expr == expr || calls(found.expr)) {
            let subject = if insertion.expr == expr { "It" } else { "Its result" };
            let [from, to] = [insertion.from, insertion.to].map(|ty| self.naming.ty(ty));
            match insertion.kind {
                InsertionKind::Coercion => self.explained(
                    &format!("{subject} is converted by a coercion"),
                    format!("{} : {} -> {to}", insertion.label, as_parameter(&from)),
                ),
                InsertionKind::Check => self.explained(
                    &format!("{subject} is checked when the program runs"),
                    format!("{} -> {to}", as_parameter(&from)),
                ),
            }
        }
    }
}

fn as_parameter(ty: &str) -> String {
    if ty.contains("->") { format!("({ty})") } else { ty.to_owned() }
}

/// Whether two types differ only in what their variables are called.
fn is_alike(a: &Scheme, b: &Scheme) -> bool {
    let [a, b] = [a, b].map(|ty| {
        let mut printer = Printer::default();
        ty.vars().for_each(|var| _ = printer.name_of(var));
        printer.print(ty)
    });
    a == b
}
