//! Diagnostics, and what kinds of document are served.

use super::*;
use lsp_client::position_of;

#[test]
fn good_text_after_bad_leaves_nothing_and_closing_clears() {
    let mut client = editing("let n = succ 1");
    for (text, count) in [("let n = succ true", 1), ("let n = succ 1", 0), ("let n = succ (", 1)] {
        client.change(URI, json!([{"text": text}]));
        assert_eq!(client.diagnostics(URI).len(), count, "{text}");
    }
    client.close(URI);
    let cleared = client.wait(|message| message["params"]["uri"] == URI && message["params"]["version"].is_null());
    assert_eq!(cleared["params"]["diagnostics"], json!([]));
    assert_eq!(client.hover(URI, at(0, 4)), Value::Null);
}

#[test]
fn a_syntax_error_hides_nothing_in_other_definitions() {
    let text = "let broken x = (x +\nlet wrong = not 1\nlet fine = [1.5]\n";
    let mut client = editing(text);
    let found = errors(&mut client, URI);
    assert_eq!((strings(&found, "code")[0], &found[found.len() - 1]["code"]), ("syntax", &json!("type-clash")));
    assert!(hover_text(&mut client, URI, position_of(text, "fine")).contains("float list"));
}

#[test]
fn a_missing_arm_marks_the_head_of_its_match() {
    let arms: String = (0..30).map(|n| format!("  | {n} -> {n}\n")).collect();
    let found = editing(&format!("let f n =\n  match n with\n{arms}")).diagnostics(URI);
    assert_eq!(
        (found.len(), &found[0]["range"]["start"], &found[0]["range"]["end"]["line"]),
        (1, &at(1, 2), &json!(1))
    );
}

#[test]
fn any_uri_is_served_and_comes_back_as_it_was_spelt() {
    let mut client = start();
    for uri in [
        "untitled:Untitled-1",
        "vscode-vfs://github/a/b.ml?ref=main#x",
        "file:///home/TP 1 été/a.ml",
        "file:///home/TP%201%20%C3%A9t%c3%a9/a.ml",
        "file:///C%3A/Users/../a.ml",
        "no scheme",
    ] {
        client.open(uri, "let x = 1 let y = x + z");
        assert_eq!(strings(&client.diagnostics(uri), "code"), ["unbound"], "{uri}");
        assert_eq!(client.ask("definition", uri, json!({"position": at(0, 18)}))["uri"], uri);
        assert_eq!(client.list("documentSymbol", uri, json!({}))[0]["location"]["uri"], uri);
    }
}

#[test]
fn the_level_follows_the_extension_and_else_the_language() {
    let mut client = start_with(json!({"experimental": {"tacit": true}}));
    for (uri, language, text, level) in [
        ("file:///a.ml", "tacit", "", "plain"),
        ("file:///a.tacit", "ocaml", "", "coerce"),
        ("file:///a.pl", "perl", "", "prolog"),
        ("git:/a.pro?%7B%22ref%22:%221.0%22%7D", "", "", "prolog"),
        ("untitled:1", "tacit", "", "coerce"),
        ("untitled:2", "prolog", "", "prolog"),
        ("untitled:3", "ocaml", "[@@@level \"partial\"]", "partial"),
    ] {
        client.open_as(uri, language, text);
        let status = client.wait(|message| message["method"] == "tacit/status");
        assert_eq!(status["params"], json!({"uri": uri, "version": 1, "level": level}));
    }
}

#[test]
fn a_flood_of_warnings_is_cut_with_a_notice_and_hides_no_error() {
    let found = editing(&format!("{}let x = y", "let f (Some x) = x\n".repeat(130))).diagnostics(URI);
    assert_eq!((found.len(), &found[100]["code"]), (101, &json!("unbound")));
    assert!(found[99]["message"].as_str().unwrap().contains("30 more"));
}
