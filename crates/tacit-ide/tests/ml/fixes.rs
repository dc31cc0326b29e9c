//! Quick fixes. A case is a program, and the same program after the first fix of its first diagnostic.

use crate::support::{errors, open};
use tacit_ide::{Action, ActionKind, Level, Snapshot, apply_edits};

fn fixes(snapshot: &Snapshot) -> Vec<Action> {
    let diagnostics = snapshot.diagnostics();
    let first = diagnostics.iter().min_by_key(|diagnostic| diagnostic.severity).expect("a diagnostic");
    let kind = ActionKind::QuickFix { code: first.code, range: first.range };
    snapshot.actions(first.range).into_iter().filter(|action| action.kind == kind).collect()
}

/// `«old¦new»` marks what the fix changes.
fn versions(case: &str) -> [String; 2] {
    let part = |side: usize, (index, text): (usize, &str)| match text.split_once('¦') {
        Some((old, new)) if index % 2 == 1 => [old, new][side].to_owned(),
        _ => text.to_owned(),
    };
    [0, 1].map(|side| case.split(['«', '»']).enumerate().map(|each| part(side, each)).collect())
}

#[track_caller]
fn check_at(level: Level, cases: &[&str]) {
    let mut failures = Vec::new();
    for case in cases {
        let [before, after] = versions(case);
        let offered: Vec<String> =
            fixes(&open(level, &before)).iter().map(|fix| apply_edits(&before, &fix.edits)).collect();
        if offered.first() != Some(&after) || !errors(&open(level, &after)).is_empty() {
            failures.push(format!("{case}\n  gets {offered:#?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[track_caller]
fn check(cases: &[&str]) {
    check_at(Level::Plain, cases);
}

#[test]
fn names() {
    check(&[
        "let «¦rec »fact n = if n = 0 then 1 else n * fact (n - 1)",
        "let f n = let «¦rec »go i = if i = 0 then 0 else go (i - 1) in go n",
        "let «¦rec »even n = n = 0 || odd (n - 1) and odd n = n > 0",
        "let f total = «totla¦total» + 1",
        "let n = List.«lenght¦length» [1]",
        "let n = «Lsit¦List».length [1]",
        "let n = «length¦List.length» [1]",
        "let b = «True¦true»",
        "type shape = Circle | Square\nlet s = «Cirlce¦Circle»",
        "type p = { width : int }\nlet f p = p.«widht¦width»",
        "let f (x : «itn¦int») = x",
        "module M = struct let count = 1 let n = «cuont¦count» end",
        "let name1 = \"a\" let name2 = 2 let n = «name3¦name2» + 1",
    ]);
}

#[test]
fn operators() {
    check(&[
        "let r = 1.5 «+¦+.» 2.5",
        "let r = \"a\" «+¦^» \"b\"",
        "let r = \"a\" «+¦^» \"b\" «+¦^» \"c\"",
        "let r = [1] «+¦@» [2]",
        "let r = [1] «::¦@» [2]",
        "let r = 1 «@¦::» [2]",
        "let add (xs : int list) (x : int) = xs «:: x¦@ [x]»",
        "let area r = 3.14 «*¦*.» r «*¦*.» r",
        "let f (b : bool) = «!¦not »b",
        "let r = \"a\" «¦^ »\"b\"",
    ]);
}

#[test]
fn lists_and_tuples() {
    check(&[
        "let n = List.fold_left (+) 0 [1«,¦;» 2«,¦;» 3]",
        "let xs = [1«,¦;» 2]\nlet n = List.hd xs + 1",
        "let add a b = a + b\nlet n = add «(1, 2)¦1 2»",
        "let add (a, b) = a + b\nlet n = add «1 2¦(1, 2)»",
        "let n = max «(1, abs 2)¦1 (abs 2)» + 1",
        "let rec sum = function [] -> 0 | «[h :: t]¦(h :: t)» -> h + sum t",
    ]);
}

#[test]
fn arguments() {
    check(&[
        "let r = List.map «[1; 2] succ¦succ [1; 2]»",
        "let n = succ 1« 2¦»",
        "let f xs = List.length (List.map succ«¦ xs»)",
        "let n = 1 + String.length (String.make 3«¦ (failwith \"TODO\")»)",
        "let n = 1 + read_int«¦ ()»",
        "let () = print_endline «read_line¦(read_line ())»",
        "let f ~size = size + 1\nlet n = f ~«sise¦size»:2",
        "type t = P of int * int\nlet f (P«¦ (_, _)») = 0",
    ]);
}

#[test]
fn brackets() {
    check(&[
        "let n = abs «-1¦(-1)»",
        "let n = max «-1¦(-1)» 2",
        "let rec show n = if n = 0 then \"\" else show «n - 1¦(n - 1)»",
        "let rec rep n s = if n = 0 then \"\" else s ^ rep «n - 1¦(n - 1)» s",
        "let () = print_int «succ 1¦(succ 1)»",
        "let () = print_int «1 + 2¦(1 + 2)»",
        "let n = max «(1 2)¦1 2»",
        "let f a b = match a with\n  | [] -> «¦(»match b with\n    | true -> 1\n    | false -> 2«¦)»\n  | _ :: _ -> 3",
    ]);
}

#[test]
fn values() {
    check(&[
        "let count = ref 0\nlet n = «¦!»count + 1",
        "let count = ref 0\nlet () = print_int «¦!»count",
        "let f () = let n = «¦ref »0 in n := 1; !n",
        "let sign n = if n > 0 then 1«¦ else failwith \"TODO\"»",
        "let s = \"a\" ^ «'b'¦\"b\"»",
        "let f (n : int) = \"n = \" ^ «¦string_of_int »n",
        "let () =\n  print_int 1«¦;»\n  print_int 2",
        "let x = 1«¦;;»\nprint_int x",
    ]);
}

#[test]
fn conversions_that_coerce_would_insert() {
    check(&[
        "let root (n : int) = sqrt «n¦(float_of_int n)»",
        "let mean (sum : float) xs = sum «/¦/.» «List.length xs¦float_of_int (List.length xs)»",
    ]);
    check_at(Level::Coerce, &["let root (n : int) = sqrt «n¦(float_of_int n)»"]);
}

#[test]
fn declarations() {
    check(&[
        "type p = { x : int; y : int }\nlet p = { x = 1«¦; y = failwith \"TODO\"» }",
        "type p = { «¦mutable »x : int }\nlet f p = p.x <- 1",
        "type «¦'a »box = Box of 'a",
        "let f (name : string) (age : int) = «_¦age» + 1",
    ]);
}

#[test]
fn syntax() {
    check(&[
        "let f x =\n  let y = x + 1«¦ in»\n  y * 2",
        "let f x = if x > 0«¦ then» 1 else 2",
        "let f x = match x with 0«¦ ->» 1 | _ -> 2",
        "let n = (1 + 2«¦)»",
        "let xs = [1; 2«¦]»",
        "let s = «“a”¦\"a\"»",
    ]);
}

#[test]
fn warnings() {
    check(&[
        "type t = A | B of int | C\nlet f = function\n  | A -> 1«¦\n  | B _ -> failwith \"TODO\"\n  | C -> failwith \"TODO\"»\n",
        "let f x =\r\n  match x with\r\n    [] -> 1 (* none *)«¦\r\n  | _ :: _ -> failwith \"TODO\"»\r\n",
        "let f = function 0 -> 1«¦ | _ -> failwith \"TODO\"»",
        "let f a b = match a with Some _ -> «¦(»match b with Some _ -> 1 | None -> 2«¦) | None -> failwith \"TODO\"»",
        "module M = struct type t = A | B end\nlet f = function M.A -> 1«¦ | M.B -> failwith \"TODO\"»",
        "let f = function _ -> 1« | [] -> 2¦»",
        "let f = function 1 | 2« | 1¦» -> 1 | _ -> 2",
        "let f x = let «¦_»y = 1 in x",
        "let f () = «succ 1¦ignore (succ 1)»; ()",
    ]);
}

#[test]
fn each_of_two_mistakes_has_its_own_fix() {
    let text = "let pair = (\"a\" + \"b\", [1] ^ [2])";
    let fixed = apply_edits(text, &fixes(&open(Level::Plain, text))[0].edits);
    assert_eq!(fixed, "let pair = (\"a\" ^ \"b\", [1] ^ [2])");
}

#[test]
fn a_guess_that_does_not_work_is_not_offered() {
    assert_eq!(fixes(&open(Level::Plain, "let r = true + fun x -> x")), []);
    assert_eq!(fixes(&open(Level::Plain, "let r = nothing_like_it")), []);
}

#[test]
fn a_fix_does_not_break_a_later_definition() {
    let text = "let half x = x / 2.0\nlet n = half 4 + 1";
    for fix in fixes(&open(Level::Plain, text)) {
        assert_eq!(errors(&open(Level::Plain, &apply_edits(text, &fix.edits))), [], "{}", fix.title);
    }
    assert!(!fixes(&open(Level::Plain, text)).is_empty());
}
