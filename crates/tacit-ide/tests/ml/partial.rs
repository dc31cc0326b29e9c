//! The `partial` level: the paper's examples, the rest of the language, and what the editor says.

use crate::cursor::at_cursor;
use crate::support::{errors, open, types};
use expect_test::expect;
use tacit_ide::{Block, Level, Severity, Snapshot, TraceTarget};

fn marked(snapshot: &Snapshot, code: &str) -> Vec<String> {
    let found = snapshot.diagnostics().into_iter().filter(|diagnostic| diagnostic.code == code);
    found.map(|diagnostic| snapshot.text()[diagnostic.range].to_owned()).collect()
}

/// The program is accepted with this type for its last name and these checks, and so is its elaboration, with none.
#[track_caller]
fn accepts(text: &str, last: &str, checks: &[&str]) {
    let snapshot = open(Level::Partial, text);
    assert_eq!(errors(&snapshot), []);
    assert_eq!(types(&snapshot).last().unwrap().split_once(" : ").unwrap().1, last);
    assert_eq!(marked(&snapshot, "dynamic-check"), checks);
    assert_is_fixed_point(&snapshot);
}

#[track_caller]
pub fn assert_is_fixed_point(snapshot: &Snapshot) {
    let text = snapshot.elaborate().unwrap();
    let again = open(Level::Partial, &text);
    assert_eq!(errors(&again), [], "{text}");
    assert_eq!(again.elaborate().unwrap(), text);
    assert_eq!(types(&again), types(snapshot), "{text}");
}

#[track_caller]
fn refuses(text: &str, code: &'static str, place: &str) {
    assert_eq!(errors(&open(Level::Partial, text)), [(code, place.to_owned())]);
}

#[test]
fn the_best_type_keeps_what_values_have_in_common() {
    accepts("let r = [1; true; ['a']]", "any list", &[]);
    accepts("let r = [[1]; []; [true]]", "any list list", &[]);
    accepts("let r = [(1, Some 'a'); (2, Some 1.0)]", "(int * any option) list", &[]);
    accepts("let r = [succ; fun n -> n > 0]", "(int -> any) list", &[]);
    accepts("let r = [succ; not]", "any list", &[]);
    accepts("let r = [succ; fun (_ : any) -> 1]", "(int -> int) list", &[]);
    accepts("let r = (fun x -> x :: x) [1]", "any list", &[]);
    accepts("let r = (fun f (a, b) -> (f a, f b)) (fun x -> x) (1, true)", "any * any", &[]);
}

#[test]
fn a_type_that_would_hold_itself_has_any_there() {
    accepts("let rec all () = 1 :: List.map (fun x -> [x]) (all ())", "unit -> any list", &[]);
    accepts("let rec nest n = if n = 0 then [] else [nest (n - 1)]", "int -> any list", &[]);
    accepts("let rec eat x = eat", "'a -> any", &[]);
}

#[test]
fn schemes_keep_the_constraints_that_matter() {
    accepts("let f x = 1 :: x", "'a list -> 'a list where int <: 'a", &[]);
    accepts("let r = let f x = 1 :: x in (f [2], f [true])", "int list * any list", &[]);
    accepts("let self x = x x", "('a -> 'b) -> 'b where 'a -> 'b <: 'a", &[]);
    accepts("let twice f x = f (f x)", "('a -> 'b) -> 'a -> 'b where 'b <: 'a", &[]);
    accepts(
        "let pad a b = (0 :: a, 0 :: b)",
        "'a list -> 'b list -> 'a list * 'b list where int <: 'a, int <: 'b",
        &[],
    );
    accepts("let g x = let f y = [x; y] in (f 1, f true)\nlet r = g 1", "int list * any list", &[]);
}

#[test]
fn where_one_best_type_exists_it_is_shown_alone() {
    accepts("let rec map f = function [] -> [] | h :: t -> f h :: map f t", "('a -> 'b) -> 'a list -> 'b list", &[]);
    let fold = "let rec fold f a = function [] -> a | h :: t -> fold f (f a h) t";
    accepts(fold, "('a -> 'b -> 'a) -> 'a -> 'b list -> 'a", &[]);
    accepts("let swap b x y = if b then (x, y) else (y, x)", "bool -> 'a -> 'a -> 'a * 'a", &[]);
    accepts("let same x y = x = y", "'a -> 'a -> bool", &[]);
    accepts("let f x = if x = 1 then succ x else x", "int -> int", &[]);
}

#[test]
fn a_check_goes_where_a_constraint_is_inconsistent() {
    accepts("let r = succ (List.hd [1; true])", "int", &["List.hd [1; true]"]);
    accepts("let r = List.map succ [1; true]", "int list", &["[1; true]"]);
    accepts("let r = List.hd [succ; 1] 2", "any", &["List.hd [succ; 1]"]);
    accepts("let r = match List.hd [(1, 2); 3] with (a, _) -> succ a", "int", &["List.hd [(1, 2); 3]"]);
    accepts(
        "let r = succ (Fun.id (let n = List.hd [1; true] in n))",
        "int",
        &["Fun.id (let n = List.hd [1; true] in n)"],
    );
    accepts("let rec depth l = 1 + depth (List.hd l)", "any list -> int", &["List.hd l"]);
}

#[test]
fn what_a_check_does_not_look_at_is_any_or_what_was_known() {
    accepts("let first (x : any) = fst x", "any -> any", &["x"]);
    accepts("let bump (a, b) = (succ a, b)\nlet f (x : any) = bump (x, 'c')", "any -> int * char", &["x, 'c'"]);
}

#[test]
fn pass_one_finds_the_variables_that_hold_mixed_values() {
    let heads = "let f x = (succ (List.hd x), not (List.hd (List.tl x)))";
    accepts(heads, "any list -> int * bool", &["List.hd x", "List.hd (List.tl x)"]);
    accepts("let f = function a :: b :: _ -> (succ a, not b) | _ -> (0, true)", "any list -> int * bool", &["a", "b"]);
    accepts("let f a = (succ a.(0), not a.(1))", "any array -> int * bool", &["a.(0)", "a.(1)"]);
    accepts("let f g = (succ (g 1), not (g 2))", "(int -> any) -> int * bool", &["g 1", "g 2"]);
    accepts("let r = List.mapi (fun i x -> if i = 0 then succ x else 0) [1; true]", "int list", &["x"]);
    accepts("let f () = let c = ref 1 in let n = succ !c in c := true; n", "unit -> int", &["!c"]);
}

#[test]
fn a_check_that_cannot_pass_is_an_error() {
    refuses("let r = not (List.hd [1])", "impossible-check", "List.hd [1]");
    refuses("let r = (fun x -> succ x) true", "impossible-check", "true");
    refuses("let r = List.map succ [true]", "impossible-check", "[true]");
    refuses("let r = succ 1 2", "impossible-check", "succ 1");
    refuses("let apply x f = f x\nlet r = apply true succ", "impossible-check", "succ");
    refuses("let r = (1 : bool) [@check]", "impossible-check", "1");
}

#[test]
fn plausibility_is_quantified_at_let() {
    let f = "let f x = succ (List.hd [x; true])\n";
    accepts(f, "'a -> int", &["List.hd [x; true]"]);
    accepts(&format!("{f}let r = f 1"), "int", &["List.hd [x; true]"]);
    refuses(&format!("{f}let r = f false"), "impossible-check", "f");
    refuses(&format!("{f}let g y = f y\nlet r = g false"), "impossible-check", "g");
}

#[test]
fn constraints_with_no_finite_solution_are_an_error() {
    refuses("let loop () = (fun x -> x x) (fun x -> x x)", "infinite-type", "fun x -> x x");
    refuses("let y f = (fun x -> f (x x)) (fun x -> f (x x))", "infinite-type", "fun x -> f (x x)");
}

#[test]
fn checks_conflict_only_on_one_path() {
    let conflicts = |text| marked(&open(Level::Partial, text), "conflicting-checks").len();
    assert_eq!(conflicts("let f x = (succ x, not x)"), 1);
    assert_eq!(conflicts("let f x = if x then succ x else 0"), 1);
    assert_eq!(conflicts("let x = List.hd [1; true]\nlet r = (succ x, not x)"), 1);
    assert_eq!(conflicts("let f b x = if b then succ x else if not x then 0 else 1"), 0);
    assert_eq!(conflicts("let f n x = match n with 0 -> succ x | _ -> String.length x"), 0);
    assert_eq!(conflicts("let f x = (List.map succ x, List.map not x)"), 0, "`[]` passes both");
}

#[test]
fn declared_types_have_the_variances_of_their_definitions() {
    let types =
        "type 'a box = { item : 'a }\ntype 'a sink = Sink of ('a -> unit)\ntype 'a cell = { mutable now : 'a }\n";
    accepts(&format!("{types}let n = {{ item = 1 }}\nlet r = [n; {{ item = true }}]"), "any box list", &[]);
    accepts(&format!("{types}let f (s : any sink) = (s : int sink)"), "any sink -> int sink", &[]);
    refuses(&format!("{types}let f (c : int cell) = (c : any cell)"), "impossible-check", "c");
}

#[test]
fn what_is_mutable_or_abstract_cannot_be_checked() {
    refuses("let spoil (r : any ref) = r := true\nlet c = ref 1\nlet () = spoil c", "impossible-check", "c");
    refuses("let c = ref []\nlet () = c := [1]\nlet () = c := [true]", "impossible-check", "[true]");
    refuses("let f (x : any) = succ !x", "impossible-check", "x");
    refuses("let f (x : any) = Buffer.length x", "impossible-check", "x");
    refuses("let cast : type a. any -> a = fun x -> (x : a) [@check]", "impossible-check", "x");
    refuses("let cast : 'a. any -> 'a = fun x -> (x : 'a) [@check]", "type-clash", "fun x -> (x : 'a) [@check]");
}

#[test]
fn a_computed_value_has_one_type() {
    accepts("let c = ref [1; true]", "any list ref", &[]);
    accepts("let f = List.map (fun x -> [1; x])", "int list -> int list list", &[]);
    let remember =
        "let r = let f = let c = ref [] in fun x -> c := x :: !c; !c in ignore (f true); succ (List.hd (f 1))";
    accepts(remember, "int", &["List.hd (f 1)"]);
}

#[test]
fn a_signature_may_give_a_supertype() {
    let module = |signature| format!("module M : sig {signature} end = struct let l = [1] let f x = 1 :: x end\n");
    accepts(&(module("val l : any list val f : int list -> any list") + "let r = M.f []"), "any list", &[]);
    assert_eq!(errors(&open(Level::Partial, &module("val f : 'a list -> 'a list"))).len(), 1);
}

#[test]
fn checks_can_be_written_wherever_they_stand() {
    accepts("let f ~a ?(b = 1) () = a + b\nlet g (a : any) b = f ~a ~b ()", "any -> int -> int", &["a"]);
    accepts("type t = { n : int }\nlet make (n : any) = { n }", "any -> t", &["n"]);
    accepts("type t = { n : int }\nlet get (r : any) = r.n", "any -> int", &["r"]);
    accepts("let f (( +! ) : any) = 1 +! 2", "any -> any", &["+!"]);
    accepts("let f (g : a:int -> any) = g ~a:1 2", "(a:int -> any) -> any", &["g"]);
    accepts("let f (x : any) = Printf.sprintf \"%d %s\" x \"a\"", "any -> string", &["x"]);
    accepts("type t = A\nlet is_a A = true\ntype t = B\nlet f (x : any) = is_a x", "any -> bool", &["x"]);
    accepts("let f (g : any) = g (fun x -> x)", "any -> any", &["g"]);
}

#[test]
fn written_checks_that_suffice_get_no_more() {
    let text = "let r y = (fun f -> f y) ((fun x -> x x : any -> any) [@check])";
    assert_eq!(marked(&open(Level::Partial, text), "dynamic-check"), [""; 0]);
}

#[test]
fn an_impossible_check_comes_with_advice() {
    let text = "let a = 1 + 2.5\nlet cell = ref 1\nlet () = cell := true\nlet row = [|1|]\nlet () = row.(0) <- 'c'";
    let messages = open(Level::Partial, text).diagnostics().into_iter().map(|found| found.message + "\n");
    expect![[r#"
        `+` needs an `int` on its right, but `2.5` is a `float`.
        A check could never pass.
        `+` is for `int`s. For `float`s, use `+.`.
        `:=` needs an `int` on its right, but `true` is a `bool`.
        A check could never pass.
        To let `cell` hold values of several types, give its definition a type with `any` in it.
        The new element must be an `int`, but `'c'` is a `char`.
        A check could never pass.
        To let `row` hold values of several types, give its definition a type with `any` in it.
    "#]]
    .assert_eq(&messages.collect::<String>());
}

#[test]
fn messages_say_what_is_known_and_what_is_needed() {
    let text = "let a = not (List.hd [1])\nlet b = succ (List.hd [1; true])\nlet c x = (succ x, not x)";
    let all = open(Level::Partial, text).diagnostics();
    let shown = all.iter().filter(|found| found.severity != Severity::Info || &text[found.range] != "x");
    expect![[r#"
        `not` needs a `bool`, but `List.hd [1]` is an `int`.
        A check could never pass.
        `List.hd [1; true]` has type `any`. When the program runs, it is checked to be an `int`.
        `x` is checked to be a `bool` here, and an `int` on the same path. No value is both, so a check will fail.
    "#]]
    .assert_eq(&shown.map(|found| found.message.clone() + "\n").collect::<String>());
}

fn hover(text: &str) -> String {
    let (snapshot, offset) = at_cursor(Level::Partial, text);
    let blocks = snapshot.hover(offset).unwrap().blocks.into_iter();
    blocks.map(|(Block::Code(text) | Block::Text(text))| text + "\n").collect()
}

#[test]
fn hover_says_which_uses_made_a_type_any() {
    expect![[r#"
        first : any
        The any covers values of these types
        int  (* 1, line 1 *)
        string  (* "two", line 1 *)
        float  (* 3.0, line 2 *)
    "#]]
    .assert_eq(&hover("let all = [1; \"two\";\n 3.0]\nlet first = List.hd all\nlet r = $first"));
    expect![[r#"
        x : any
        The any covers uses at these types
        int  (* succ x, line 1 *)
        string  (* String.length x, line 1 *)
    "#]]
    .assert_eq(&hover("let f b $x = if b then succ x else String.length x"));
    assert_eq!(hover("let $f x = 1 :: x"), "f : 'a list -> 'a list where int <: 'a\n");
}

#[test]
fn the_trace_shows_both_passes_and_each_verdict() {
    let trace = open(Level::Partial, "let f x = (succ x, not x)").trace(TraceTarget::Name("f")).unwrap();
    let steps = trace.steps.iter().map(|step| format!("{} / {}: {}\n", step.phase, step.rule, step.formula));
    expect![[r#"
        Pass 1 / Start
        Pass 1 / Use: x : 'a
        Pass 1 / Constraint: 'a <: int
        Pass 1 / Eliminate: 'a <: int
        Pass 1 / Constraint: int <: 'b
        Pass 1 / Use: x : 'c
        Pass 1 / Constraint: 'c <: bool
        Pass 1 / Eliminate: 'c <: bool
        Pass 1 / Constraint: bool <: 'd
        Pass 1 / Constraint: 'b * 'd <: 'e
        Pass 2 / Start
        Pass 2 / Assume: x : any
        Pass 2 / Constraint: any <: int
        Pass 2 / Check
        Pass 2 / Constraint: int <: 'a
        Pass 2 / Constraint: any <: bool
        Pass 2 / Check
        Pass 2 / Constraint: bool <: 'b
        Pass 2 / Constraint: 'a * 'b <: 'c
        Pass 2 / Best type: 'a := int
        Pass 2 / Best type: 'b := bool
        Pass 2 / Best type: 'c := int * bool
        Pass 2 / Generalise: f : any -> int * bool
        Plausibility / Plausible: int <: any ?
        Plausibility / Plausible: bool <: any ?
    "#]]
    .assert_eq(&steps.collect::<String>().replace(": \n", "\n"));
    assert_eq!(trace.outcome, "f : any -> int * bool");
}

#[test]
fn the_trace_shows_the_bounds_and_the_check_that_cannot_pass() {
    let trace = open(Level::Partial, "let r = not (List.hd [1])").trace(TraceTarget::Name("r")).unwrap();
    let rows = trace.steps.iter().flat_map(|step| &step.table).flat_map(|table| &table.rows);
    assert!(rows.into_iter().any(|row| row.cells[0] == "int" && row.changed));
    let failed: Vec<&str> = trace.steps.iter().filter(|step| step.failed).map(|step| step.formula.as_str()).collect();
    assert_eq!(failed, ["bool <: int ?"]);
}
