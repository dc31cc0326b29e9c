//! Rename.

use crate::cursor::at_cursor;
use crate::support::{errors, open};
use tacit_ide::{Level, apply_edits};

fn try_rename(text: &str, name: &str) -> Result<String, String> {
    let (snapshot, offset) = at_cursor(Level::Plain, text);
    let renamed = apply_edits(snapshot.text(), &snapshot.rename(offset, name)?);
    assert!(snapshot.prepare_rename(offset).unwrap().contains_inclusive(offset));
    assert_eq!(errors(&open(Level::Plain, &renamed)).len(), errors(&snapshot).len(), "{renamed}");
    Ok(renamed)
}

fn rename(text: &str, name: &str) -> String {
    try_rename(text, name).unwrap()
}

#[track_caller]
fn refused(text: &str, name: &str, reason: &str) {
    let message = try_rename(text, name).unwrap_err();
    assert!(message.contains(reason), "{message}");
}

#[test]
fn every_use_and_no_namesake() {
    assert_eq!(
        rename("let rec $f n = f n\nlet g f = f\nlet r () = f 1 (* f *)", "h"),
        "let rec h n = h n\nlet g f = f\nlet r () = h 1 (* f *)"
    );
    assert_eq!(
        rename("let f = function [x] | [_; x] -> $x | _ -> 0", "y"),
        "let f = function [y] | [_; y] -> y | _ -> 0"
    );
    assert_eq!(rename("let y = 1\nlet f $x = x", "y"), "let y = 1\nlet f y = y");
    assert_eq!(rename("type '$a t = A of 'a", "'elt"), "type 'elt t = A of 'elt");
    assert_eq!(rename("let ( $+! ) = max\nlet r = 1 +! 2", "+?"), "let ( +? ) = max\nlet r = 1 +? 2");
}

#[test]
fn a_capture_is_refused_either_way() {
    refused("let f $x =\n  let y = 1 in x + y", "y", "line 2");
    refused("let y = 1\nlet f $x = x + y", "y", "captured");
    refused("let $n = 1\nlet r = succ n", "succ", "captured");
    refused("let $size _ = 0\nlet r = List.(size [])", "length", "capture");
    refused("let f ($a, b) = 0", "b", "clash");
    refused("type t = $A | B", "B", "clash");
    refused("let f (x : '$a) (y : 'b) = 0", "b", "captured");
}

#[test]
fn a_pun_is_written_out() {
    let record = "type r = { x : int }\n";
    assert_eq!(
        rename(&format!("{record}let f {{ x }} = {{ $x }}"), "y"),
        format!("{record}let f {{ x = y }} = {{ x = y }}")
    );
    assert_eq!(
        rename("type r = { $x : int }\nlet f { x } = { x : int }", "y"),
        "type r = { y : int }\nlet f { y = x } = { y : int = x }"
    );
    assert_eq!(rename("let g ~x = x\nlet f ~$x = g ~x", "y"), "let g ~x = x\nlet f ~x:y = g ~x:y");
    assert_eq!(rename("let f ?($x = 1) () = x", "y"), "let f ?x:(y = 1) () = y");
    assert_eq!(rename("let f ~($x : int) = x", "y"), "let f ~x:(y : int) = y");
}

#[test]
fn a_signature_and_all_that_suit_it_change_together() {
    let text = "module type S = sig val x : int end\nmodule A : S = struct let $x = 1 end\nmodule B : S = struct let x = A.x end\nmodule F (M : S) = struct let r = M.x end";
    assert_eq!(rename(text, "y"), text.replace('$', "").replace('x', "y"));
    let text = "module M = struct type t = $A end\ntype t = M.t = A\nlet a = A";
    assert_eq!(rename(text, "B"), text.replace('$', "").replace('A', "B"));
}

#[test]
fn what_cannot_be_renamed_says_why() {
    refused("let r = List.$length []", "size", "library");
    refused("module S = Set.Make (struct type t = int let $compare = compare end)", "cmp", "library");
    refused("let $x = 1", "X", "small letter");
    refused("let $x = 1", "a b", "one word");
    refused("let $x = 1", "match", "keyword");
    refused("let ( $+! ) = max", "*!", "precedence");
    refused("let f ~$by:x = x", "step", "label");
    refused("let $x = 1\nlet o = object method m = x end", "y", "cannot read");
}

#[test]
fn a_half_written_definition_is_renamed_too() {
    assert_eq!(rename("let $x = 1\nlet r = (x +", "y"), "let y = 1\nlet r = (y +");
}
