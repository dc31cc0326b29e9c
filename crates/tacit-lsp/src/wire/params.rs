//! Rewrites parameters that real clients send and tower-lsp's types would refuse.

use super::uri;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::DidChangeTextDocumentParams;

/// An error is for the user: an edit is lost, which tower-lsp would pass over in silence.
pub fn prepare(method: &str, params: Option<Value>) -> Result<Option<Value>, String> {
    let Some(mut params) = params.filter(|_| method != "shutdown") else {
        return Ok((method == "initialized").then(|| json!({})));
    };
    match method {
        // One field of an odd shape would fail the whole request, so the capabilities go through undecoded.
        "initialize" => {
            let (capabilities, options) = (&params["capabilities"], &params["initializationOptions"]);
            params = json!({"capabilities": {"experimental": capabilities}, "initializationOptions": options});
        }
        "initialized" => params = json!({}),
        "workspace/didChangeConfiguration" => params = json!({"settings": params["settings"]}),
        _ if method.starts_with("textDocument/") || method.starts_with("tacit/") => {
            uri::wrap_in(&mut params);
            clamp_positions(&mut params);
        }
        _ => {}
    }
    if method == "textDocument/didChange" {
        if let Some(Value::Object(document)) = params.get_mut("textDocument") {
            let version = document.get("version").and_then(Value::as_i64).unwrap_or(0);
            document.insert("version".into(), version.into());
        }
        DidChangeTextDocumentParams::deserialize(&params).map_err(|error| {
            format!("Tacit could not read an edit ({error}). Close the file and open it again, to get back in step.")
        })?;
    }
    Ok(Some(params))
}

/// Clients say "the end" with numbers such as 2^53.
fn clamp_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field.as_f64()) {
                    ("line" | "character" | "rangeLength", Some(number)) => *field = (number as u32).into(),
                    _ => clamp_positions(field),
                }
            }
        }
        _ => {}
    }
}
