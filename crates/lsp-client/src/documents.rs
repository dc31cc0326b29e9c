//! Opening and editing documents, and asking about them.

use crate::Client;
use serde_json::{Value, json};

/// In UTF-16 units, for a text whose lines end in LF or CRLF.
pub fn position(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap_or_default().encode_utf16().count();
    json!({"line": before.matches('\n').count(), "character": column})
}

/// Where the last `part` starts.
pub fn position_of(text: &str, part: &str) -> Value {
    position(text, text.rfind(part).expect("the part is in the text"))
}

pub fn everywhere() -> Value {
    json!({"start": {"line": 0, "character": 0}, "end": {"line": 1 << 30, "character": 0}})
}

impl Client {
    pub fn open(&mut self, uri: &str, text: &str) {
        self.open_as(uri, "ocaml", text);
    }

    pub fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        let document = json!({"uri": uri, "languageId": language, "version": self.next_version(uri), "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn change(&mut self, uri: &str, changes: Value) {
        let document = json!({"uri": uri, "version": self.next_version(uri)});
        self.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
    }

    pub fn replace(&mut self, uri: &str, start: &Value, end: &Value, text: &str) {
        self.change(uri, json!([{"range": {"start": start, "end": end}, "text": text}]));
    }

    pub fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    pub fn next_version(&mut self, uri: &str) -> i32 {
        *self.versions.entry(uri.into()).and_modify(|version| *version += 1).or_insert(1)
    }

    /// Waits for those of the newest version.
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        let version = self.versions[uri];
        let mut message = self.wait(|message| {
            let params = &message["params"];
            message["method"] == "textDocument/publishDiagnostics"
                && params["uri"] == uri
                && params["version"] == version
        });
        std::mem::take(message["params"]["diagnostics"].as_array_mut().expect("a list"))
    }

    /// Sends `textDocument/METHOD`, with `params` and the document.
    pub fn ask(&mut self, method: &str, uri: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": uri});
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Like `ask`, for an answer that is a list.
    pub fn list(&mut self, method: &str, uri: &str, params: Value) -> Vec<Value> {
        std::mem::take(self.ask(method, uri, params).as_array_mut().expect("a list"))
    }

    pub fn hover(&mut self, uri: &str, position: Value) -> Value {
        self.ask("hover", uri, json!({"position": position}))
    }

    pub fn hints(&mut self, uri: &str) -> Vec<Value> {
        self.list("inlayHint", uri, json!({"range": everywhere()}))
    }
}
