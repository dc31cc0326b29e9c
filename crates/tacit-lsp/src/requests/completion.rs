//! Completion.

use super::Context;
use crate::markup;
use tacit_ide::{Completion, SymbolKind, TextSize};
use tower_lsp::lsp_types::*;

/// A longer list is cut and marked incomplete, so that the editor asks again as the word grows.
const MAX_ITEMS: usize = 100;

pub fn completion(context: &Context, offset: TextSize) -> CompletionResponse {
    let mut found = context.snapshot.completions(offset);
    let is_incomplete = found.len() > MAX_ITEMS;
    found.truncate(MAX_ITEMS);
    let convert = |(rank, item): (usize, Completion)| CompletionItem {
        label: item.label,
        kind: Some(kind(item.kind)),
        detail: item.detail,
        documentation: item.doc.map(|doc| markup::documentation(doc, context.supports.markdown_completion)),
        sort_text: Some(format!("{rank:03}")),
        text_edit: Some(context.positions.edit(item.edit).into()),
        ..Default::default()
    };
    CompletionList { is_incomplete, items: found.into_iter().enumerate().map(convert).collect() }.into()
}

/// Only kinds that every client knows.
fn kind(kind: SymbolKind) -> CompletionItemKind {
    match kind {
        SymbolKind::Variable | SymbolKind::Parameter => CompletionItemKind::VARIABLE,
        SymbolKind::Function => CompletionItemKind::FUNCTION,
        SymbolKind::Constructor => CompletionItemKind::CONSTRUCTOR,
        SymbolKind::Field => CompletionItemKind::FIELD,
        SymbolKind::Label => CompletionItemKind::PROPERTY,
        SymbolKind::Type | SymbolKind::TypeVariable => CompletionItemKind::CLASS,
        SymbolKind::Module => CompletionItemKind::MODULE,
        SymbolKind::ModuleType => CompletionItemKind::INTERFACE,
        SymbolKind::Keyword => CompletionItemKind::KEYWORD,
    }
}
