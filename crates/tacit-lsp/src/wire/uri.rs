//! Carries URIs through tower-lsp as the client spelt them.
//!
//! Its `Url` type normalises some URIs and refuses others, and a client that gets back another spelling may not know
//! the document. So between the reader and the writer, each URI travels wrapped in one that `Url` leaves alone.

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const SCHEME: &str = "wrapped:";

pub fn wrap(uri: &str) -> Url {
    let wrapped = format!("{SCHEME}{}", utf8_percent_encode(uri, NON_ALPHANUMERIC));
    wrapped.parse().expect("a scheme and escaped text make a URL")
}

pub fn unwrap(uri: &str) -> String {
    uri.strip_prefix(SCHEME).map_or(uri.into(), |escaped| percent_decode_str(escaped).decode_utf8_lossy()).into_owned()
}

pub(super) fn wrap_in(params: &mut Value) {
    if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri") {
        *uri = wrap(uri).into();
    }
    // A code action's context repeats our diagnostics, and with them URIs that we have no use for.
    let diagnostics = params.pointer_mut("/context/diagnostics").and_then(Value::as_array_mut);
    for diagnostic in diagnostics.into_iter().flatten().filter_map(Value::as_object_mut) {
        diagnostic.remove("relatedInformation");
    }
}

pub(super) fn unwrap_in(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(unwrap_in),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri", Value::String(uri)) => *uri = unwrap(uri),
                    ("changes", Value::Object(edits)) => {
                        *edits = std::mem::take(edits).into_iter().map(|(uri, list)| (unwrap(&uri), list)).collect();
                    }
                    ("range" | "selectionRange" | "data", _) => {}
                    (_, field) => unwrap_in(field),
                }
            }
        }
        _ => {}
    }
}
