//! Settings apply at once, however the editor hands them over.

use super::*;

const ROOT: &str = "let root (n : int) = sqrt n";

fn configure(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({"settings": {"tacit": settings}}));
}

#[test]
fn each_kind_of_hint_has_its_switch() {
    let mut client = start();
    let documents = [
        ("file:///a.tacit", "let f x = x + 1\nlet r = sqrt (f 1)", &["parameters", "results", "lets", "coercions"][..]),
        ("file:///b.tacit", "[@@@level \"partial\"] let n : int = List.hd [1; \"two\"] + 1", &["checks"]),
        ("file:///c.pl", "empty([]).\n?- empty(L).", &["predicates", "queries"]),
    ];
    for (uri, text, kinds) in documents {
        client.open(uri, text);
        let (mut switches, mut count) = (json!({}), client.hints(uri).len());
        for &kind in kinds {
            switches[kind] = false.into();
            configure(&mut client, json!({"hints": switches}));
            let before = std::mem::replace(&mut count, client.hints(uri).len());
            assert!(count < before, "{kind}");
        }
        assert_eq!(count, 0);
    }
}

#[test]
fn a_long_hint_is_cut_and_keeps_the_whole_in_its_tooltip() {
    let mut client = spawn();
    client.initialize(json!({}), json!({"hints": {"maxLength": 8}}));
    client.open(URI, "let names = List.rev [\"a\"]");
    let hint = &client.hints(URI)[0];
    assert_eq!((&hint["label"], &hint["tooltip"]), (&json!(": strin…"), &json!(": string list")));
    configure(&mut client, json!({"hints": {"maxLength": 0}}));
    assert_eq!(client.hints(URI)[0]["label"], ": string list");
}

#[test]
fn the_default_level_and_the_severity_of_notices_republish() {
    let mut client = editing(ROOT);
    assert_eq!(strings(&client.diagnostics(URI), "code"), ["type-clash"]);
    for (severity, expected) in
        [("info", json!([3])), ("warning", json!([2])), ("hint", json!([4])), ("off", json!([]))]
    {
        configure(&mut client, json!({"level": "coerce", "diagnostics": {"coercions": severity}}));
        assert_eq!(client.diagnostics(URI).iter().map(|found| found["severity"].clone()).collect::<Value>(), expected);
    }
    client.open(URI, &format!("[@@@level \"plain\"] {ROOT}"));
    assert_eq!(strings(&client.diagnostics(URI), "code"), ["type-clash"]);
}

#[test]
fn a_client_that_can_be_asked_is_asked_and_told_to_refresh() {
    let workspace = json!({
        "configuration": true,
        "inlayHint": {"refreshSupport": true},
        "didChangeConfiguration": {"dynamicRegistration": true},
    });
    let mut client = start_with(json!({"workspace": workspace}));
    client.open(URI, "let n = succ 1");
    let registered = client.answer("client/registerCapability", Value::Null);
    assert_eq!(registered["registrations"][0]["method"], "workspace/didChangeConfiguration");
    for is_on in [false, true] {
        let asked = client.answer("workspace/configuration", json!([{"hints": {"lets": is_on}}]));
        assert_eq!(asked["items"][0]["section"], "tacit");
        client.answer("workspace/inlayHint/refresh", Value::Null);
        assert_eq!(client.hints(URI).len(), usize::from(is_on));
        client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    }
}
