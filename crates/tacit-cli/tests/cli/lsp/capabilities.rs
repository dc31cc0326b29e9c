//! A client gets only what it says it supports.

use super::*;
use crate::support::Folder;
use lsp_client::everywhere;

#[test]
fn related_places_are_in_the_message_unless_the_client_shows_them() {
    let capable = start_with(json!({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}}));
    let [plain, rich] = [start(), capable].map(|mut client| {
        client.open(URI, "let x = (1 +\n  2\nlet y = 3");
        client.diagnostics(URI).remove(0)
    });
    let note = &rich["relatedInformation"][0];
    assert_eq!(note["location"], json!({"uri": URI, "range": range(at(0, 8), at(0, 9))}));
    let [message, note] = [&rich["message"], &note["message"]].map(|text| text.as_str().unwrap());
    assert_eq!((&plain["message"], plain.get("relatedInformation")), (&json!(format!("{message}\n1:9: {note}")), None));
}

#[test]
fn symbols_nest_only_for_a_client_that_can_show_that() {
    let capable = start_with(json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}));
    let [flat, nested] = [start(), capable].map(|mut client| {
        client.open(URI, "module M = struct let x = 1 end");
        client.list("documentSymbol", URI, json!({}))
    });
    assert_eq!((strings(&flat, "name"), &flat[1]["containerName"]), (vec!["M", "x"], &json!("M")));
    assert_eq!((strings(&nested, "name"), &nested[0]["children"][0]["name"]), (vec!["M"], &json!("x")));
    let (whole, name) = (range(at(0, 18), at(0, 27)), range(at(0, 22), at(0, 23)));
    let variable = json!({"name": "x", "detail": "int", "kind": 13, "range": whole, "selectionRange": name});
    assert_eq!(nested[0]["children"], json!([variable]));
}

#[test]
fn a_client_with_no_action_literals_gets_commands() {
    let (text, uri) = ("let root (n : int) : float = sqrt n", "file:///é.tacit");
    let mut client = start_with(json!({"workspace": {"applyEdit": true}}));
    client.open(uri, text);
    let context = json!({"diagnostics": [], "only": ["quickfix"]});
    let command = client.list("codeAction", uri, json!({"range": everywhere(), "context": context})).remove(0);
    client.request("workspace/executeCommand", command);
    let asked = client.answer("workspace/applyEdit", json!({"applied": true}));
    assert!(apply(text, &asked["edit"]["changes"][uri]).ends_with("sqrt (float_of_int n)"));
}

#[test]
fn edits_carry_the_version_for_a_client_that_checks_it() {
    let mut client = start_with(json!({"workspace": {"workspaceEdit": {"documentChanges": true}}}));
    client.open(URI, "let x = 1");
    let edit = client.ask("rename", URI, json!({"position": at(0, 4), "newName": "y"}));
    assert_eq!(edit["documentChanges"][0]["textDocument"], json!({"uri": URI, "version": 1}));
}

#[test]
fn our_own_client_reads_the_library_from_the_server() {
    let mut client = start_with(json!({"experimental": {"tacit": true}}));
    client.open(URI, "let f = List.rev");
    let location = client.ask("definition", URI, json!({"position": at(0, 14)}));
    let source = client.request("tacit/librarySource", json!({"uri": location["uri"]}));
    assert_eq!(slice(source.as_str().unwrap(), &location["range"]), "rev");
}

#[test]
#[cfg_attr(windows, ignore = "needs a cache folder that follows the environment")]
fn other_clients_get_a_copy_of_the_library() {
    let home = Folder::with(&[]);
    let mut client = Client::spawn(home.command("").env("HOME", home.path()).env_remove("XDG_CACHE_HOME"));
    client.initialize(json!({}), Value::Null);
    client.open(URI, "let f = List.rev");
    let location = client.ask("definition", URI, json!({"position": at(0, 14)}));
    let path = location["uri"].as_str().unwrap().strip_prefix("file://").unwrap();
    assert!(std::path::Path::new(path).starts_with(home.path()));
    assert_eq!(slice(&std::fs::read_to_string(path).unwrap(), &location["range"]), "rev");
}
