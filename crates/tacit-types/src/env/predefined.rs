//! The types and exceptions that exist before the library.

use super::{Binding, ConstructorDecl, DeclShape, ModuleKind, Origin, Signature, TypeDecl};
use crate::ty::builtin::*;
use crate::ty::{ConData, Head, Scheme, SchemeBuilder, TyCon, VarId};
use std::sync::{Arc, LazyLock};

pub fn predefined() -> &'static Signature {
    static PREDEFINED: LazyLock<ModuleKind> = LazyLock::new(|| ModuleKind::structure([types(), exceptions()].concat()));
    PREDEFINED.signature().expect("it is built as a structure")
}

/// In scope at the `partial` level only.
pub(super) fn any() -> &'static Binding {
    static BINDING: LazyLock<Binding> = LazyLock::new(|| declare(&ANY, DeclShape::Abstract).remove(0));
    &BINDING
}

fn declare(con: &'static ConData, shape: DeclShape) -> Vec<Binding> {
    let decl = TypeDecl { con: TyCon::Builtin(con), shape, private: false, origin: Origin::PREDEFINED };
    Binding::of_type(con.path.clone(), Arc::new(decl))
}

fn constructor(name: &str, args: Vec<Scheme>) -> ConstructorDecl {
    ConstructorDecl { name: name.into(), args, inline: None, is_unknown: false, origin: Origin::PREDEFINED }
}

fn of(con: &'static ConData) -> Scheme {
    Scheme::of_con(&TyCon::Builtin(con))
}

fn types() -> Vec<Binding> {
    let mut builder = SchemeBuilder::default();
    let root = builder.var(VarId::Generic(0));
    let element = builder.finish(root);
    let variants = [
        (&BOOL, vec![constructor("false", vec![]), constructor("true", vec![])]),
        (&UNIT, vec![constructor("()", vec![])]),
        (&LIST, vec![constructor("[]", vec![]), constructor("::", vec![element.clone(), of(&LIST)])]),
        (&OPTION, vec![constructor("None", vec![]), constructor("Some", vec![element])]),
    ];
    let opaque = [&INT, &CHAR, &STRING, &BYTES, &FLOAT, &EXN, &ARRAY, &LAZY, &INT32, &INT64, &NATIVEINT, &FORMAT];
    let opaque = opaque.into_iter().flat_map(|con| declare(con, DeclShape::Abstract));
    opaque.chain(variants.into_iter().flat_map(|(con, cases)| declare(con, DeclShape::Variant(cases)))).collect()
}

fn exceptions() -> Vec<Binding> {
    let mut builder = SchemeBuilder::default();
    let parts = [&STRING, &INT, &INT].map(|con| builder.graft(&of(con), &[]));
    let root = builder.app(Head::Tuple, &parts);
    let groups: [(&[&str], Vec<Scheme>); 3] = [
        (&["Match_failure", "Assert_failure", "Undefined_recursive_module"], vec![builder.finish(root)]),
        (&["Invalid_argument", "Failure", "Sys_error"], vec![of(&STRING)]),
        (
            &["Not_found", "Out_of_memory", "Stack_overflow", "End_of_file", "Division_by_zero", "Sys_blocked_io"],
            vec![],
        ),
    ];
    let declare = |name: &&str, args: &Vec<Scheme>| Binding::of_exception(constructor(name, args.clone()));
    groups.iter().flat_map(|(names, args)| names.iter().map(|name| declare(name, args))).collect()
}
