//! Document symbols. Editors ask for thousands after each edit, so the nested form is written without serde,
//! which would search each field's name for characters to escape.

use super::Context;
use crate::positions::SpeltLocation;
use crate::wire::{Encoded, uri};
use serde::Serialize;
use tacit_ide::{Symbol, SymbolKind, TextRange};

/// Clients' parsers give up on deep nesting.
const MAX_DEPTH: usize = 50;

pub fn symbols(context: &Context) -> Encoded {
    let found = context.snapshot.symbols();
    if !context.supports.hierarchical_symbols {
        return flat(context, found);
    }
    let mut writer = Nested { context, json: Vec::with_capacity(found.len() * 256) };
    writer.list(&found, 0);
    Encoded { json: String::from_utf8(writer.json).expect("JSON is UTF-8") }
}

fn flat(context: &Context, symbols: Vec<Symbol>) -> Encoded {
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Information<'a> {
        name: String,
        kind: u32,
        location: SpeltLocation<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        container_name: Option<String>,
    }
    let (uri, mut flat) = (&uri::unwrap(context.uri.as_str()), Vec::new());
    let mut pending: Vec<_> = symbols.into_iter().rev().map(|symbol| (symbol, None)).collect();
    while let Some((Symbol { name, kind, range, children, .. }, container_name)) = pending.pop() {
        pending.extend(children.into_iter().rev().map(|child| (child, Some(name.clone()))));
        let location = SpeltLocation { uri, range: context.positions.range(range) };
        flat.push(Information { name, kind: number_of(kind), location, container_name });
    }
    Encoded::of(&flat)
}

struct Nested<'a> {
    context: &'a Context<'a>,
    json: Vec<u8>,
}

impl Nested<'_> {
    fn list(&mut self, symbols: &[Symbol], depth: usize) {
        self.json.push(b'[');
        // VS Code refuses the whole outline over one empty name.
        for (index, symbol) in symbols.iter().filter(|symbol| !symbol.name.trim().is_empty()).enumerate() {
            self.value(if index == 0 { r#"{"name":"# } else { r#",{"name":"# }, &symbol.name);
            symbol.detail.iter().for_each(|detail| self.value(r#","detail":"#, detail));
            self.value(r#","kind":"#, number_of(symbol.kind));
            self.range(r#","selectionRange":"#, symbol.name_range);
            self.range(r#","range":"#, symbol.range.cover(symbol.name_range));
            if !symbol.children.is_empty() && depth < MAX_DEPTH {
                self.json.extend_from_slice(br#","children":"#);
                self.list(&symbol.children, depth + 1);
            }
            self.json.push(b'}');
        }
        self.json.push(b']');
    }

    fn range(&mut self, before: &str, range: TextRange) {
        let range = self.context.positions.range(range);
        self.json.extend_from_slice(before.as_bytes());
        self.value(r#"{"start":{"line":"#, range.start.line);
        self.value(r#","character":"#, range.start.character);
        self.value(r#"},"end":{"line":"#, range.end.line);
        self.value(r#","character":"#, range.end.character);
        self.json.extend_from_slice(b"}}");
    }

    fn value(&mut self, before: &str, value: impl Serialize) {
        self.json.extend_from_slice(before.as_bytes());
        serde_json::to_writer(&mut self.json, &value).expect("memory takes a string or a number");
    }
}

/// The protocol's `SymbolKind`, of those that every client knows.
fn number_of(kind: SymbolKind) -> u32 {
    match kind {
        SymbolKind::Module => 2,
        SymbolKind::Type | SymbolKind::TypeVariable => 5,
        SymbolKind::Field => 8,
        SymbolKind::Constructor => 9,
        SymbolKind::ModuleType => 11,
        SymbolKind::Function => 12,
        SymbolKind::Variable | SymbolKind::Parameter | SymbolKind::Label | SymbolKind::Keyword => 13,
    }
}
