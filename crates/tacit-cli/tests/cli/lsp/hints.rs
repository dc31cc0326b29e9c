//! Inlay hints.

use super::*;
use lsp_client::position_of;

/// Each hint's line, column and label.
fn placed(hints: &[Value]) -> Vec<((u64, u64), &str)> {
    hints.iter().map(|hint| numbers(&hint["position"])).zip(strings(hints, "label")).collect()
}

#[test]
fn what_is_annotated_has_none() {
    assert_eq!(editing("let f (x : int) : int = let y : int = x in y").hints(URI), [Value::Null; 0]);
}

#[test]
fn the_result_follows_the_last_parameter_and_local_lets_have_theirs() {
    let hints = editing("let f (x : int) (y : int) =\n  let half = 0.5 in half").hints(URI);
    assert_eq!(placed(&hints), [((0, 25), ": float"), ((1, 10), ": float")]);
}

#[test]
fn accepting_any_hint_keeps_the_type() {
    let text =
        "let f g (a, b) ~size ?(by = 1) xs =\n  let pair = (g a, b) in\n  List.map (fun x -> (x + size + by, pair)) xs";
    let mut client = editing(text);
    let (hints, before) = (client.hints(URI), hover_text(&mut client, URI, at(0, 4)));
    let edits: Vec<&Value> = hints.iter().filter_map(|hint| hint.get("textEdits")).collect();
    assert!(edits.len() >= 5);
    for edit in edits {
        let accepted = apply(text, edit);
        client.open(URI, &accepted);
        assert_eq!(errors(&mut client, URI), [Value::Null; 0], "{accepted}");
        assert_eq!(hover_text(&mut client, URI, at(0, 4)), before, "{accepted}");
    }
}

#[test]
fn hints_elsewhere_stay_while_a_line_is_typed_and_move_with_enter() {
    let text = "let next x = x + 1\n\nlet last = next 2\n";
    let mut client = editing(text);
    let before = client.hints(URI);
    assert_eq!(placed(&before).last(), Some(&((2, 8), ": int")));
    for (key, column) in "let g y = if y then (next 1, [2]) else (3, [])".chars().zip(0..) {
        client.replace(URI, &at(1, column), &at(1, column), &key.to_string());
        let elsewhere: Vec<Value> =
            client.hints(URI).into_iter().filter(|hint| hint["position"]["line"] != 1).collect();
        assert_eq!(elsewhere, before, "at column {column}");
    }
    let last = position_of(text, "let last");
    client.replace(URI, &last, &last, "\n");
    assert_eq!(placed(&client.hints(URI)).last(), Some(&((3, 8), ": int")));
}

#[test]
fn only_the_range_asked_for_is_answered() {
    let mut client = editing(&"let n = succ 1\n".repeat(50));
    let hints = client.list("inlayHint", URI, json!({"range": range(at(20, 0), at(21, 0))}));
    assert_eq!(placed(&hints), [((20, 5), ": int")]);
}
