//! The step-by-step trace at the plain level.

use crate::support::open;
use expect_test::expect;
use tacit_ide::{ActionKind, Level, TextRange, Trace, TraceTarget};

fn trace(text: &str, name: &str) -> Trace {
    open(Level::Plain, text).trace(TraceTarget::Name(name)).unwrap()
}

/// Each step beside its source, and the outcome.
fn board(text: &str, name: &str) -> String {
    let trace = trace(text, name);
    let steps = trace.steps.iter().map(|step| {
        let (verdict, source) = (if step.failed { " fails" } else { "" }, &text[step.range.unwrap()]);
        format!("{:34}{source}\n", format!("{}{verdict}: {}  ", step.rule, step.formula))
    });
    steps.collect::<String>() + &trace.outcome
}

#[test]
fn constraints_then_unification_then_generalisation() {
    expect![[r#"
        Assume: len : 'a -> 'b            len
        Assume: l : 'a                    l
        Constraint 1: 'c list = 'a        []
        Constraint 2: 'd list = 'a        _ :: t
        Constraint 3: int = 'b            0
        Assume: t : 'd list               t
        Holds already: int = int          1
        Constraint 4: 'd list = 'a        t
        Constraint 5: 'b = int            len t
        Constraint 6: int = 'b            1 + len t
        Bind: 'a := 'c list               []
        Decompose: 'd list = 'c list      _ :: t
        Bind: 'd := 'c                    _ :: t
        Bind: 'b := int                   0
        Drop: 'c list = 'c list           t
        Drop: int = int                   len t
        Drop: int = int                   1 + len t
        Generalise: len : ∀'c. 'c list -> int  len
        len : 'a list -> int"#]]
    .assert_eq(&board("let rec len l = match l with [] -> 0 | _ :: t -> 1 + len t", "len"));
}

#[test]
fn each_use_of_a_general_name_is_instantiated() {
    expect![[r#"
        Function: id : 'a -> 'b           x = x
        Assume: x : 'a                    x
        Constraint 1: 'a = 'b             x
        Bind: 'b := 'a                    x
        Generalise: id : ∀'a. 'a -> 'a    id
        Instantiate: id : 'c -> 'c        id
        Constraint 2: int = 'c            1
        Instantiate: id : 'd -> 'd        id
        Constraint 3: bool = 'd           true
        Bind: 'c := int                   1
        Bind: 'd := bool                  true
        Generalise: r : int * bool        r
        r : int * bool"#]]
    .assert_eq(&board("let r = let id x = x in (id 1, id true)", "r"));
}

#[test]
fn the_substitution_so_far_is_applied_to_itself() {
    let trace = trace("let apply f x = f x + 1", "apply");
    let table = trace.steps.last().unwrap().table.as_ref().unwrap();
    let rows: Vec<String> = table.rows.iter().map(|row| row.cells.join(" := ")).collect();
    assert_eq!(rows, ["'a := 'b -> int", "'d := 'b", "'e := int", "'c := int"]);
}

#[test]
fn it_ends_at_the_step_that_fails() {
    expect![[r#"
        Function: f : 'a -> 'b            x = if x then x + 1 else 0
        Assume: x : 'a                    x
        Constraint 1: 'a = bool           x
        Constraint 2: 'a = int            x
        Holds already: int = int          1
        Constraint 3: int = 'b            x + 1
        Constraint 4: int = 'b            0
        Bind: 'a := bool                  x
        Unify fails: bool = int           x
        No type: the constraints have no solution."#]]
    .assert_eq(&board("let f x = if x then x + 1 else 0", "f"));
    assert!(trace("let self x = x x", "self").steps.last().unwrap().note.contains("occurs check"));
    let unbound = trace("let f x = missing x", "f");
    assert!(unbound.steps.last().unwrap().failed && unbound.outcome.contains("`missing`"));
}

#[test]
fn the_value_restriction_is_named() {
    let last = trace("let cell = ref []", "cell").steps.pop().unwrap();
    assert_eq!(last.formula, "cell : '_weak1 list ref");
    assert!(last.note.contains("value restriction"));
}

#[test]
fn a_long_trace_is_cut_but_keeps_its_failure() {
    let trace = trace(&format!("let f x = [{}x; true]", "x + 1; ".repeat(1000)), "f");
    assert!(trace.steps.len() < 500 && trace.omitted > 3000);
    assert!(trace.steps.last().unwrap().failed);
}

#[test]
fn a_name_means_its_last_definition() {
    let text = "let f = 1\nlet f = 'c'\nmodule M = struct let f = 2.5 let ( +! ) = () end";
    assert_eq!(["f", "M.f", "(+!)"].map(|name| trace(text, name).outcome), ["f : char", "f : float", "( +! ) : unit"]);
    assert!(open(Level::Plain, text).trace(TraceTarget::Name("g")).unwrap_err().contains("`g`"));
}

#[test]
fn the_action_leads_to_the_definition_around_the_cursor() {
    let snapshot = open(Level::Plain, "let a = 1\nlet b x = x");
    let offset = snapshot.actions(TextRange::empty(18.into())).into_iter().find_map(|action| match action.kind {
        ActionKind::ShowInference { name, offset } => (name == "b").then_some(offset),
        _ => None,
    });
    assert_eq!(snapshot.trace(TraceTarget::Offset(offset.unwrap())).unwrap().outcome, "b : 'a -> 'a");
}

#[test]
fn the_assumptions_are_those_in_scope() {
    let trace = trace("let f x = let g y = y in match x with Some a -> g a | None -> (fun z -> z) 1", "f");
    let tables = trace.steps.iter().filter(|step| step.rule == "Assume").filter_map(|step| step.table.as_ref());
    let names: Vec<String> = tables.map(|table| table.rows.iter().map(|row| &*row.cells[0]).collect()).collect();
    assert_eq!(names, ["x", "xy", "xa", "xz"]);
}
