//! Hovers.

use super::*;
use lsp_client::{position, position_of};

#[test]
fn a_variable_has_the_letter_that_it_has_in_its_function() {
    let text = "let second p q = q";
    let mut client = editing(text);
    assert!(hover_text(&mut client, URI, at(0, 4)).contains("'a -> 'b -> 'b"));
    let variable = hover_text(&mut client, URI, position_of(text, "q"));
    assert!(variable.contains("'b") && !variable.contains("'a"), "{variable}");
}

#[test]
fn the_range_contains_the_cursor_and_blanks_and_comments_give_nothing() {
    let text = "let size = 1\n\nlet f x = (* size *)   (x + size, \"a size\")\n";
    let mut client = editing(text);
    for cursor in 0..=text.len() {
        let hover = client.hover(URI, position(text, cursor));
        if !hover.is_null() {
            assert!((offset(text, &hover["range"]["start"])..=offset(text, &hover["range"]["end"])).contains(&cursor));
        }
    }
    for nothing in [at(1, 0), position_of(text, "size *)"), position_of(text, "  (x")] {
        assert_eq!(client.hover(URI, nothing), Value::Null);
    }
    let in_string = client.hover(URI, position_of(text, "size\""));
    assert_eq!(slice(text, &in_string["range"]), "\"a size\"");
    assert!(in_string["contents"]["value"].as_str().unwrap().contains("string"));
}

#[test]
fn recursive_and_doubling_types_are_cut_short() {
    let doubling: String = (1..=30).map(|n| format!("let x{n} = (x{0}, x{0}) in\n", n - 1)).collect();
    let text = format!("type a = A of b and b = B of a\nlet f (A b) = b\nlet big x0 =\n{doubling}x30");
    let mut client = editing(&text);
    assert!(hover_text(&mut client, URI, position_of(&text, "f (A")).contains("a -> b"));
    for part in ["a = A", "big", "x30", "x12"] {
        assert!(client.hover(URI, position_of(&text, part)).to_string().len() < 10_000, "{part}");
    }
    assert!(client.hints(URI).iter().all(|hint| hint.to_string().len() < 50_000));
}

#[test]
fn markdown_is_for_clients_that_take_it_and_a_doc_comment_stays_text() {
    let text = "(** See <b>this</b>. *)\nlet n = 1";
    let mut clients = [start(), start_with(json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}))];
    let [plain, markdown] = clients.each_mut().map(|client| {
        client.open(URI, text);
        hover_text(client, URI, at(1, 4))
    });
    assert!(plain.contains("<b>this</b>") && !plain.contains("```"), "{plain}");
    assert!(markdown.starts_with("```ocaml\n") && markdown.contains(r"\<b\>this"), "{markdown}");
}
