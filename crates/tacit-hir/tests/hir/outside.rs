//! OCaml that is outside the language gets one report that names the feature.

use crate::{print, unsupported};
use tacit_hir::File;

#[track_caller]
fn check(text: &str, feature: &str, lowered: &str) {
    let file = File::parse(&format!("{text}\nlet next = 1"));
    assert_eq!(file.errors(), []);
    let reports = unsupported(&file);
    assert!(matches!(&reports[..], [(_, message)] if message.contains(feature)), "{reports:?}");
    assert_eq!(print::file(&file), format!("{lowered};;\nlet next = 1;;"));
}

#[test]
fn objects() {
    check("let o = object (self) val x = 1 method m = let y = x in begin y end end", "Objects", "let o = ??");
    check("class ['a] c x = let y = x in object end and d = object end", "Objects", "??/Type c/Type d");
    check("let f o = 1 + o#m", "Objects", "let f o = (1 + ??)");
    check("let o = new c", "Objects", "let o = ??");
    check("type t = < m : int; .. >", "Objects", "type t = ??");
    check("let f x = (x :> t)", ":>", "let f x = ??");
}

#[test]
fn polymorphic_variants() {
    check("let v = `A (`B, 1)", "Polymorphic variants", "let v = ??");
    check("let f (`A (x, y)) = x", "Polymorphic variants", "let f ??/x/y = x");
    check("type t = [ `A | `B of int ] list", "Polymorphic variants", "type t = (??) list");
}

#[test]
fn advanced_types() {
    check("type _ t = I : int t | P : 'a t * 'b t -> ('a * 'b) t", "GADTs", "type (_) t = | I of ?? | P of ??");
    check("type t = ..", "Extensible", "??/Type t");
    check("type M.t += A | B of int", "Extensible", "??/Constructor A/Constructor B");
    check("type t = { id : 'a. 'a -> 'a }", "Polymorphic record fields", "type t = {id : ??}");
    check("type 'a t = 'b constraint 'a = 'b list", "constraint", "??/Type t");
}

#[test]
fn advanced_modules() {
    check("let m = (module M : S with type t = int)", "First-class", "let m = ??");
    check("let f (module M : S) = 1", "First-class", "let f ??/M = 1");
    check("module M = (val m : S)", "First-class", "module M = ??");
    check("module rec A : S = struct end and B : S = A", "Recursive modules", "??/Module A/Module B");
    check("val x : int", "outside a signature", "??/Value x");
}

#[test]
fn effects() {
    check("effect Ask : int", "Effects", "??/Constructor Ask");
    check("let f = function effect (Ask x), k -> k", "Effects", "let f = (function ??/x/k -> k)");
    assert_eq!(unsupported(&File::parse("let effect = { r with effect = 1 } let f effect = effect A")), []);
}

#[test]
fn extensions_operators_and_directives() {
    check("let x = [%ext a b]", "Extension nodes", "let x = ??");
    check("[%%ext let a = 1]", "Extension nodes", "??");
    check("let%test t = 1", "Extension nodes", "??/Value t");
    check("let x = match%lwt y with _ -> 1", "Extension nodes", "let x = ??");
    check("let x = a.%(1) <- 2", "Index operators", "let x = ??");
    check("let x = a.{1}", "Index operators", "let x = ??");
    check("let x = 2x", "letter after", "let x = ??");
    check("#use \"list.ml\";;", "`#use` is a toplevel directive", "??");
    check("let x = y\n#use \"list.ml\"", "`#use`", "let x = y;;\n??");
}
