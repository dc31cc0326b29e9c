//! The other requests. What each finds is tested in `tacit-ide`; here, how it is sent.

use super::*;
use lsp_client::{everywhere, position, position_of};

const TEXT: &str = "(* é😀 *) let add a b =\n  a + b\nlet sum = add 1 (List.length [])\n";

#[test]
fn completions_replace_the_word_and_have_types() {
    let text = "let s = \"😀\", List.leng";
    let list = editing(text).ask("completion", URI, json!({"position": position(text, text.len())}));
    let item = list["items"].as_array().unwrap().iter().find(|item| item["label"] == "length").unwrap();
    assert_eq!(item["detail"], "'a list -> int");
    assert_eq!(apply(text, &json!([item["textEdit"]])), "let s = \"😀\", List.length");
}

#[test]
fn references_highlights_and_rename_agree() {
    let (mut client, used) = (editing(TEXT), position_of(TEXT, "add"));
    let expected = [range(at(0, 14), at(0, 17)), range(at(2, 10), at(2, 13))];
    let mut ranges = |method: &str, with_definition: bool| -> Vec<Value> {
        let params = json!({"position": used, "context": {"includeDeclaration": with_definition}});
        client.list(method, URI, params).iter().map(|found| found["range"].clone()).collect()
    };
    assert_eq!(ranges("references", true), expected);
    assert_eq!(ranges("references", false), expected[1..]);
    assert_eq!(ranges("documentHighlight", true), expected);
    assert_eq!(client.ask("prepareRename", URI, json!({"position": used})), expected[1]);
    let edit = client.ask("rename", URI, json!({"position": used, "newName": "plus"}));
    assert_eq!(apply(TEXT, &edit["changes"][URI]), TEXT.replace("add", "plus"));
}

#[test]
fn a_rename_that_would_capture_is_refused_with_a_sentence() {
    let params = json!({"textDocument": {"uri": URI}, "position": at(1, 2), "newName": "b"});
    let error = editing(TEXT).try_request("textDocument/rename", params).unwrap_err();
    assert!(error["code"] == -32803 && error["message"].as_str().unwrap().contains("`b`"), "{error}");
}

#[test]
fn signature_help_marks_the_argument() {
    let text = "let s = String.sub \"abc\" ";
    let help = editing(text).ask("signatureHelp", URI, json!({"position": position(text, text.len())}));
    assert_eq!(help["activeParameter"], 1);
    assert!(help["signatures"][0]["parameters"][1]["label"].as_str().unwrap().contains("int"), "{help}");
}

#[test]
fn semantic_tokens_are_relative_and_follow_the_legend() {
    let mut client = spawn();
    let legend = client.initialize(json!({}), Value::Null)["semanticTokensProvider"]["legend"]["tokenTypes"].take();
    client.open(URI, TEXT);
    let data: Vec<u32> =
        serde_json::from_value(client.ask("semanticTokens/full", URI, json!({}))["data"].take()).unwrap();
    let (mut line, mut column, mut tokens) = (0, 0, Vec::new());
    for &[down, right, length, kind, _] in data.as_chunks().0 {
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let text = slice(TEXT, &range(at(line, column), at(line, column + length)));
        tokens.push((text, legend[kind as usize].as_str().unwrap()));
    }
    for expected in [("add", "function"), ("b", "parameter"), ("sum", "variable"), ("List", "namespace")] {
        assert!(tokens.contains(&expected), "{tokens:?}");
    }
    assert_eq!(client.ask("semanticTokens/range", URI, json!({"range": everywhere()}))["data"], json!(data));
}

#[test]
fn folds_and_selection_ranges_follow_the_syntax() {
    let mut client = editing(TEXT);
    let fold = &client.list("foldingRange", URI, json!({}))[0];
    assert_eq!((&fold["startLine"], &fold["endLine"]), (&json!(0), &json!(1)));
    let selection = &client.list("selectionRange", URI, json!({"positions": [at(1, 2)]}))[0];
    assert_eq!([&selection["range"], &selection["parent"]["range"]].map(|range| slice(TEXT, range)), ["a", "a + b"]);
}

fn actions(client: &mut Client, uri: &str, range: &Value) -> Vec<Value> {
    client.list("codeAction", uri, json!({"range": range, "context": {"diagnostics": []}}))
}

#[test]
fn any_range_may_be_asked_about_and_each_action_parses_and_is_not_offered_again() {
    let text = "let root (n : int) = sqrt n\r\nlet f o = match o with Some x -> lenght x\r\nlet g (b : bool) = b\r\nlet length = 1";
    let (mut client, uri, mut seen) = (start(), "file:///a.tacit", Vec::new());
    client.open(uri, text);
    let cursors = (0..=text.len()).map(|cursor| range(position(text, cursor), position(text, cursor)));
    for asked in cursors.chain([everywhere(), range(at(9, 9), at(0, 3))]) {
        for action in actions(&mut client, uri, &asked) {
            let edits = &action["edit"]["changes"][uri];
            if !seen.contains(edits) {
                seen.push(edits.clone());
                let result = apply(text, edits);
                assert!(!result.replace("\r\n", "").contains('\n'), "{result:?}");
                client.open("file:///result.tacit", &result);
                assert!(!strings(&client.diagnostics("file:///result.tacit"), "code").contains(&"syntax"), "{result}");
                let again = actions(&mut client, "file:///result.tacit", &asked);
                assert!(again.iter().all(|other| other["title"] != action["title"]), "{action}");
            }
        }
    }
    assert!(seen.len() >= 4, "{seen:?}");
}

#[test]
fn a_character_pasted_from_slides_has_a_fix() {
    let (mut client, clean) = (start(), "let f = fun x -> (x - 1, \"a\")");
    for (plain, pasted) in [("->", "→"), ("- ", "− "), ("\"a\"", "“a”"), (" f", "\u{a0}f")] {
        let text = clean.replacen(plain, pasted, 1);
        client.open(URI, &text);
        let error = errors(&mut client, URI).remove(0);
        let fix = actions(&mut client, URI, &error["range"]).remove(0);
        assert_eq!(apply(&text, &fix["edit"]["changes"][URI]), clean);
    }
}

#[test]
fn our_own_client_is_offered_the_inference() {
    let mut client = start_with(json!({"experimental": {"tacit": true}}));
    client.open(URI, TEXT);
    let offered = actions(&mut client, URI, &range(at(0, 15), at(0, 15)));
    let command = &offered.iter().find(|action| action["command"].is_object()).unwrap()["command"];
    assert_eq!((&command["command"], &command["arguments"][0]), (&json!("tacit.showInference"), &json!(URI)));
    let trace =
        client.request("tacit/trace", json!({"textDocument": {"uri": URI}, "position": command["arguments"][1]}));
    assert!(trace["name"] == "add" && trace["html"].as_str().unwrap().contains("Inference of add"));
}

#[test]
fn a_long_list_of_completions_is_cut_and_marked() {
    let names: String = (0..150).map(|n| format!("let name{n} = {n}\n")).collect();
    for (typed, count, is_incomplete) in [("name", 100, true), ("name149", 1, false)] {
        let text = format!("{names}let last = {typed}");
        let list = editing(&text).ask("completion", URI, json!({"position": position(&text, text.len())}));
        let items = list["items"].as_array().unwrap();
        assert_eq!((items.len(), &list["isIncomplete"]), (count, &json!(is_incomplete)));
        assert_eq!(items[0]["label"], "name149");
    }
}
