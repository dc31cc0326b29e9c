//! Positions and edits.

use super::*;
use crate::support::files_in;
use lsp_client::{everywhere, position};

#[test]
fn ranges_are_exact_in_each_encoding_and_with_each_line_end() {
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 15),
        (json!(["utf-8", "utf-16"]), "utf-8", 18),
        (json!(["ebcdic", "utf-32"]), "utf-32", 14),
    ] {
        let mut client = spawn();
        let offer = client.initialize(json!({"general": {"positionEncodings": offered}}), Value::Null);
        assert_eq!(offer["positionEncoding"], chosen);
        for line_end in ["\n", "\r\n", "\r"] {
            client.open(URI, &format!("let a = 1{line_end}let p = \"é😀\", nothing{line_end}"));
            assert_eq!(client.diagnostics(URI)[0]["range"], range(at(1, column), at(1, column + 7)));
            client.replace(URI, &at(1, column), &at(1, column + 7), "a");
            assert_eq!(client.diagnostics(URI), [Value::Null; 0]);
            assert_eq!(client.hover(URI, at(1, column))["range"], range(at(1, column), at(1, column + 1)));
        }
    }
}

#[test]
fn a_position_past_the_end_is_clamped() {
    let mut client = editing("let a = 1\r\nlet b = a");
    client.replace(URI, &at(0, 500), &at(0, 501), ".5");
    let the_end = json!({"line": 1_u64 << 53, "character": 1_u64 << 53});
    client.replace(URI, &the_end, &the_end, " +. 1.");
    assert_eq!(client.diagnostics(URI), [Value::Null; 0]);
    assert!(hover_text(&mut client, URI, at(1, 4)).contains("float"));
}

/// Visits everything in `value` that is a position.
fn assert_in_bounds(text: &str, value: &Value) {
    match value {
        Value::Object(fields) if fields.contains_key("character") => assert!(offset(text, value) <= text.len()),
        Value::Object(fields) => fields.values().for_each(|field| assert_in_bounds(text, field)),
        Value::Array(items) => items.iter().for_each(|item| assert_in_bounds(text, item)),
        _ => {}
    }
}

#[test]
fn ranges_are_in_bounds_for_every_prefix_of_every_example() {
    let examples = files_in("examples", &["ml", "tacit", "pl"]);
    assert!(!examples.is_empty());
    let mut client = start_with(json!({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}}));
    for path in examples {
        let (text, uri) = (std::fs::read_to_string(&path).unwrap(), format!("file:///{}", path.display()));
        client.open(&uri, "");
        for (start, key) in text.char_indices() {
            let (typed, cursor) = (&text[..start + key.len_utf8()], position(&text, start));
            client.replace(&uri, &cursor, &cursor, &key.to_string());
            let diagnostics = client.diagnostics(&uri);
            assert!(!strings(&diagnostics, "code").contains(&"internal"), "{typed}");
            let this_line = range(position(typed, typed.rfind('\n').unwrap_or(0)), everywhere()["end"].take());
            let hints = client.ask("inlayHint", &uri, json!({"range": this_line}));
            assert_in_bounds(typed, &json!([diagnostics, hints, client.hover(&uri, cursor)]));
        }
    }
}

#[test]
fn random_unicode_edits_match_a_model_buffer() {
    const PIECES: [&str; 14] =
        ["\nlet ", "x", "y ", " = ", "\"é😀\"", "\r\n", "(* 日本 *)", "😀", "1", " + ", "\"", "(", "\t", "e\u{301}"];
    let (mut random, mut model, mut client) = (fastrand::Rng::with_seed(4), String::new(), editing(""));
    for _ in 0..150 {
        let mut changes = Vec::new();
        for _ in 0..random.usize(1..4) {
            let boundary = |offset: usize| {
                let offset = model.floor_char_boundary(offset);
                offset - usize::from(model[..offset].ends_with('\r'))
            };
            let start = boundary(random.usize(..=model.len()));
            let (end, piece) = (boundary(start + random.usize(..4)), PIECES[random.usize(..PIECES.len())]);
            changes.push(json!({"range": range(position(&model, start), position(&model, end)), "text": piece}));
            model.replace_range(start..end, piece);
        }
        client.change(URI, changes.into());
        client.open("file:///model.ml", &model);
        let [edited, fresh] = [URI, "file:///model.ml"].map(|uri| (client.diagnostics(uri), client.hints(uri)));
        assert_eq!(edited, fresh, "{model:?}");
    }
}

#[test]
fn a_hover_after_a_burst_of_edits_sees_the_last() {
    let mut client = editing("let t = 0");
    for column in (9..).step_by(4).take(300) {
        client.replace(URI, &at(0, column), &at(0, column), " + 1");
    }
    client.replace(URI, &at(0, 5000), &at(0, 5000), ", 'c'");
    assert!(hover_text(&mut client, URI, at(0, 4)).contains("int * char"));
    assert_eq!(client.diagnostics(URI), [Value::Null; 0]);
    let versions: Vec<_> = client.backlog.iter().map(|message| message["params"]["version"].as_i64()).collect();
    assert!(versions.is_sorted(), "{versions:?}");
}

#[test]
fn a_request_never_sees_an_edit_that_came_after_it() {
    let mut client = editing("let t = 0");
    let id = client.start_request("textDocument/hover", json!({"textDocument": {"uri": URI}, "position": at(0, 4)}));
    client.change(URI, json!([{"text": "let t = 'c'"}]));
    let response = client.response(id);
    let is_given_up = response["error"]["code"] == -32801;
    assert!(is_given_up || response["result"]["contents"]["value"].as_str().unwrap().contains("int"), "{response}");
}
