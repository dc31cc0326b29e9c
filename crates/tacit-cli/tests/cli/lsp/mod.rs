//! `tacit lsp`, over its real standard streams.

mod capabilities;
mod documents;
mod editing;
mod hints;
mod hover;
mod protocol;
mod requests;
mod settings;

use lsp_client::Client;
use serde_json::{Value, json};
use std::process::Stdio;

const URI: &str = "file:///a.ml";

fn spawn() -> Client {
    Client::spawn(crate::support::tacit().stderr(Stdio::null()))
}

fn start_with(capabilities: Value) -> Client {
    let mut client = spawn();
    client.initialize(capabilities, Value::Null);
    client
}

fn start() -> Client {
    start_with(json!({}))
}

/// A server with `text` open as `URI`.
fn editing(text: &str) -> Client {
    let mut client = start();
    client.open(URI, text);
    client
}

fn at(line: u32, character: u32) -> Value {
    json!({"line": line, "character": character})
}

fn range(start: Value, end: Value) -> Value {
    json!({"start": start, "end": end})
}

fn numbers(position: &Value) -> (u64, u64) {
    (position["line"].as_u64().unwrap(), position["character"].as_u64().unwrap())
}

fn strings<'a>(items: &'a [Value], field: &str) -> Vec<&'a str> {
    items.iter().map(|item| item[field].as_str().unwrap()).collect()
}

fn errors(client: &mut Client, uri: &str) -> Vec<Value> {
    client.diagnostics(uri).into_iter().filter(|diagnostic| diagnostic["severity"] == 1).collect()
}

fn hover_text(client: &mut Client, uri: &str, position: Value) -> String {
    client.hover(uri, position)["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

/// Panics for a position that is not exactly in the text.
fn offset(text: &str, position: &Value) -> usize {
    let (line, mut column) = numbers(position);
    let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let mut rest = text.split('\n').nth(line as usize).expect("the line is in the text").trim_end_matches('\r').chars();
    let length = rest.as_str().len();
    while column > 0 {
        column -= rest.next().expect("the column is in the line").len_utf16() as u64;
    }
    start + length - rest.as_str().len()
}

fn slice<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset(text, &range["start"])..offset(text, &range["end"])]
}

fn apply(text: &str, edits: &Value) -> String {
    let mut edits: Vec<&Value> = edits.as_array().unwrap().iter().collect();
    edits.sort_by_key(|edit| (numbers(&edit["range"]["start"]), numbers(&edit["range"]["end"])));
    edits.iter().rev().fold(text.to_owned(), |mut edited, edit| {
        let replaced = offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]);
        edited.replace_range(replaced, edit["newText"].as_str().unwrap());
        edited
    })
}
