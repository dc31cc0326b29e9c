//! Carries a long answer through tower-lsp as finished JSON.
//!
//! tower-lsp turns each answer into a tree of JSON values, which for a large file's outline takes ten times as long as
//! finding it.

use serde::Serialize;
use serde_json::Value;

const KEY: &str = "$encoded";

/// tower-lsp fixes the type of a standard method's answer, so those with long answers go to methods of our own.
pub(super) fn route(method: String) -> String {
    match method.strip_prefix("textDocument/") {
        Some(name @ ("completion" | "documentSymbol" | "foldingRange" | "semanticTokens/full")) => {
            format!("encoded/{name}")
        }
        _ => method,
    }
}

/// Its URIs are sent as they are, so they must not be wrapped.
#[derive(Serialize)]
pub struct Encoded {
    #[serde(rename = "$encoded")]
    pub json: String,
}

impl Encoded {
    pub fn of(answer: &impl Serialize) -> Encoded {
        Encoded { json: serde_json::to_string(answer).expect("every key is a string") }
    }

    /// The JSON in a result that was an `Encoded`.
    pub(super) fn inside(result: &Value) -> Option<&str> {
        result.get(KEY)?.as_str()
    }
}
