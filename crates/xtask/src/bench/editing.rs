//! Times the language server from outside, as an editor would see it.

use super::Times;
use anyhow::{Result, ensure};
use lsp_client::{Client, position};
use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

/// A line that is typed key by key, and the start of the lines before which it can go.
pub struct Typed {
    uri: &'static str,
    line: &'static str,
    before: &'static str,
}

pub const ML: Typed =
    Typed { uri: "file:///work.ml", line: "let probe xs = List.map (fun x -> x + 1) xs\n", before: "\nlet " };
pub const PROLOG: Typed =
    Typed { uri: "file:///work.pl", line: "probe(L, N) :- total0(L, M), N is M + 1.\n", before: "\ntotal" };

pub struct Editor {
    client: Client,
    typed: Typed,
    text: String,
}

impl Editor {
    /// Starts a server and waits for the text's diagnostics.
    pub fn open(tacit: &Path, typed: Typed, text: &str) -> Result<Editor> {
        let mut client = Client::spawn(&mut Command::new(tacit));
        let document = json!({
            "publishDiagnostics": {"relatedInformation": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        });
        client.initialize(json!({"textDocument": document, "experimental": {"tacit": true}}), Value::Null);
        client.open(typed.uri, text);
        let errors: Vec<_> = client.diagnostics(typed.uri).into_iter().filter(|found| found["severity"] == 1).collect();
        ensure!(errors.is_empty(), "the workload has an error: {}", errors[0]);
        Ok(Editor { client, typed, text: text.into() })
    }

    /// From each key to its diagnostics, near the start, the middle and the end.
    pub fn keystrokes(&mut self) -> Times {
        let mut times = Times::default();
        for percent in [0, 50, 98] {
            let from = self.text.len() * percent / 100;
            let start = from + self.text[from..].find(self.typed.before).expect("the workload has such lines") + 1;
            self.text.insert(start, '\n');
            let cursor = position(&self.text, start);
            self.client.replace(self.typed.uri, &cursor, &cursor, "\n");
            self.client.diagnostics(self.typed.uri);
            for (column, key) in self.typed.line.char_indices() {
                let (cursor, pressed) = (json!({"line": cursor["line"], "character": column}), Instant::now());
                self.client.replace(self.typed.uri, &cursor, &cursor, &key.to_string());
                self.client.diagnostics(self.typed.uri);
                times.push(self.client.arrived - pressed);
            }
            self.text.insert_str(start, self.typed.line);
        }
        times
    }

    /// Each request on the ML workload, at calls all over the text. Each comes right after an edit, as in an editor,
    /// so that none is answered from what an earlier one left behind.
    pub fn requests(&mut self) -> Vec<(&'static str, Times)> {
        let calls: Vec<usize> = self.text.match_indices("(total").map(|(at, _)| at + 2).collect();
        let mut times: Vec<(&str, Times)> = Vec::new();
        for &call in calls.iter().step_by(calls.len() / 20) {
            let (cursor, argument) = (position(&self.text, call), call + self.text[call..].find(' ').unwrap_or(0) + 1);
            for (index, (method, mut params)) in requests(&cursor, position(&self.text, argument)).enumerate() {
                let line_end = json!({"line": cursor["line"], "character": u32::MAX});
                self.client.replace(self.typed.uri, &line_end, &line_end, " ");
                self.client.diagnostics(self.typed.uri);
                params["textDocument"] = json!({"uri": self.typed.uri});
                let asked = Instant::now();
                let answer = self.client.request(method, params);
                assert!(!answer.is_null(), "{method} has no answer at {cursor}");
                times.resize_with(times.len().max(index + 1), || (method, Times::default()));
                times[index].1.push(self.client.arrived - asked);
            }
        }
        times
    }

    /// The most memory that the server has held. Only Linux tells.
    pub fn peak_megabytes(&self) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.client.process_id())).ok()?;
        Some(status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
    }
}

fn requests(cursor: &Value, argument: Value) -> impl Iterator<Item = (&'static str, Value)> + use<> {
    let below = cursor["line"].as_u64().unwrap_or(0) + 60;
    let (here, screen) =
        (json!({"position": cursor}), json!({"start": cursor, "end": {"line": below, "character": 0}}));
    [
        ("textDocument/hover", here.clone()),
        ("textDocument/inlayHint", json!({"range": screen})),
        ("textDocument/completion", here.clone()),
        ("textDocument/signatureHelp", json!({"position": argument})),
        ("textDocument/codeAction", json!({"range": {"start": cursor, "end": cursor}, "context": {"diagnostics": []}})),
        ("textDocument/definition", here.clone()),
        ("textDocument/references", json!({"position": cursor, "context": {"includeDeclaration": true}})),
        ("textDocument/documentHighlight", here.clone()),
        ("textDocument/prepareRename", here.clone()),
        ("textDocument/rename", json!({"position": cursor, "newName": "renamed"})),
        ("textDocument/documentSymbol", json!({})),
        ("textDocument/foldingRange", json!({})),
        ("textDocument/selectionRange", json!({"positions": [cursor]})),
        ("textDocument/semanticTokens/range", json!({"range": screen})),
        ("textDocument/semanticTokens/full", json!({})),
        ("tacit/trace", here),
    ]
    .into_iter()
}
