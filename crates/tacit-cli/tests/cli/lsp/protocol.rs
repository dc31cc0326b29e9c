//! Bad messages, the life cycle, and documents that take long.

use super::*;

fn error_code(client: &mut Client) -> Value {
    client.wait(|message| message["error"].is_object())["error"]["code"].take()
}

fn assert_alive(client: &mut Client) {
    client.open("untitled:alive", "let x = y");
    assert_eq!(strings(&client.diagnostics("untitled:alive"), "code"), ["unbound"]);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let (mut client, deep) = (start(), "[".repeat(100_000));
    let bodies: [(&[u8], i32); 9] = [
        (b"{not json", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (deep.as_bytes(), -32700),
        (b"[]", -32600),
        (br#"{"jsonrpc": "2.0", "id": 7}"#, -32600),
        (br#"{"jsonrpc": "2.0", "id": 7, "method": "no/such"}"#, -32601),
        (br#"{"jsonrpc": "2.0", "id": 7, "method": "$/unknown"}"#, -32601),
        (br#"{"jsonrpc": "2.0", "id": 7, "method": "textDocument/hover", "params": [3]}"#, -32602),
    ];
    for (body, code) in bodies {
        client.send_body(body);
        assert_eq!(error_code(&mut client), code, "{}", String::from_utf8_lossy(body));
    }
    assert_alive(&mut client);
}

#[test]
fn a_wrong_length_costs_one_message() {
    let mut client = start();
    for length in ["99999999999999", "5000", "many"] {
        client.send_bytes(format!("Content-Length: {length}\r\n\r\n{{}}").as_bytes());
        assert_alive(&mut client);
        assert_eq!(error_code(&mut client), -32700);
    }
}

#[test]
fn a_lower_case_header_and_a_lone_surrogate_are_accepted() {
    let mut client = start();
    let document = r#"{"uri": "file:///a.ml", "languageId": "", "version": 1, "text": "let x = \"\ud83d\", y"}"#;
    let body =
        format!(r#"{{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {{"textDocument": {document}}}}}"#);
    client.next_version(URI);
    client.send_bytes(format!("content-length: {}\r\n\r\n{body}", body.len()).as_bytes());
    assert_eq!(client.diagnostics(URI)[0]["range"], range(at(0, 13), at(0, 14)));
}

#[test]
fn an_edit_that_cannot_be_read_is_reported() {
    let mut client = editing("let x = 1");
    client.change(URI, json!([{"range": "somewhere"}]));
    let shown = client.wait(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("could not read an edit"));
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let (mut client, params) = (spawn(), json!({"textDocument": {"uri": URI}, "position": at(0, 0)}));
    assert_eq!(client.try_request("textDocument/hover", params.clone()).unwrap_err()["code"], -32002);
    assert_eq!(client.try_request("tacit/trace", params.clone()).unwrap_err()["code"], -32002);
    client.initialize(json!({"textDocument": {"hover": "of an odd shape"}}), Value::Null);
    assert_eq!(client.try_request("textDocument/hover", params.clone()), Ok(Value::Null));
    client.request("shutdown", Value::Null);
    assert_eq!(client.try_request("textDocument/hover", params).unwrap_err()["code"], -32600);
}

#[test]
fn exit_after_shutdown_is_status_0_though_the_input_stays_open() {
    for params in [Value::Null, json!({}), json!([])] {
        let mut client = start();
        assert_eq!(client.request("shutdown", params.clone()), Value::Null);
        client.notify("exit", params);
        assert_eq!(client.exit_status(), Some(0));
    }
}

#[test]
fn any_other_end_is_status_1() {
    let mut clients = [start(), start()];
    clients[0].notify("exit", Value::Null);
    clients[1].close_input();
    assert_eq!(clients.map(|mut client| client.exit_status()), [Some(1); 2]);
}

/// Takes seconds to check, against milliseconds for the small documents beside it.
fn slow_text() -> String {
    "let f xs = List.fold_left (fun a (x, y) -> a + x * y) 0 (List.combine xs xs)\n".repeat(40_000)
}

#[test]
fn a_slow_document_delays_no_other_and_its_requests_can_be_cancelled() {
    let mut client = start();
    assert_alive(&mut client);
    client.open(URI, &slow_text());
    let params = json!({"textDocument": {"uri": URI}, "position": at(0, 4)});
    let ids: Vec<u64> = (0..10).map(|_| client.start_request("textDocument/hover", params.clone())).collect();
    assert_alive(&mut client);
    for id in ids {
        client.notify("$/cancelRequest", json!({"id": id}));
        assert_eq!(client.response(id)["error"]["code"], -32800);
    }
    assert_eq!(client.backlog, [Value::Null; 0]);
}

#[test]
fn a_newer_edit_cancels_stale_work() {
    let mut client = editing(&slow_text());
    client.change(URI, json!([{"text": "let x = y"}]));
    assert_eq!(strings(&client.diagnostics(URI), "code"), ["unbound"]);
    assert_eq!(client.backlog, [Value::Null; 0]);
}
