//! Names that mean nothing.

use super::phrases::Types;
use super::{Report, Source};
use tacit_hir::{Binding, Expr, Name, Namespace, Node, Pat};
use tacit_types::env::Entry;
use tacit_types::library;
use tacit_types::ty::TyCon;

/// What OCaml has in a module that Tacit has only in part. `*` stands for any text.
const LEFT_OUT: &[(&str, &str)] = &[
    (
        "Format",
        "*_tag *_tags *_stag *_tab *_tbox *_tbreak *_geometry *_functions *_symbolic_output_* bprintf *_out_channel",
    ),
    ("Printexc", "*_slot* raw_backtrace_* *_uncaught_exception_handler Slot"),
    ("Sys", "sig* set_signal Signal_* *runtime_* backend_type Immediate64"),
    ("Array", "Floatarray shuffle"),
    ("Float", "ArrayLabels"),
    ("String", "get_utf_* is_valid_utf_*"),
    ("Random", "bits32 bits64"),
    ("Stdlib", "LargeFile"),
];
const LEFT_OUT_TYPES: [&str; 2] = ["floatarray", "extension_constructor"];

pub(super) fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Value => "value",
        Namespace::Constructor => "constructor",
        Namespace::Field => "field",
        Namespace::Type => "type",
        Namespace::Module => "module",
        Namespace::ModuleType => "module type",
    }
}

pub(super) fn unbound(
    source: &Source<'_>,
    node: Node,
    namespace: Namespace,
    path: &[Name],
    owner: Option<&TyCon>,
) -> Report {
    let error = |code, message: String| Report::error(code, source.range(node), message);
    let (name, modules) = path.split_last().map_or(("", path), |(name, modules)| (name.as_str(), modules));
    let (noun, whole) = (noun(namespace), path.join("."));
    if namespace == Namespace::Module && library::is_outside(name) && modules.iter().all(|module| module == "Stdlib") {
        return error("unsupported", format!("The module `{whole}` comes with OCaml, but is not in Tacit's library."));
    }
    let is_predefined = namespace == Namespace::Type && LEFT_OUT_TYPES.contains(&whole.as_str());
    if is_predefined || is_left_out(source, node, modules, name) {
        return error("unsupported", format!("`{whole}` comes with OCaml, but is not in Tacit's library."));
    }
    if !modules.is_empty() {
        return error("unbound", format!("The module `{}` has no {noun} `{name}`.", modules.join(".")));
    }
    if let Some(binding) = needs_rec(source, node) {
        let message = format!("`{name}` is not defined yet: it is used in its own definition. That needs `let rec`.");
        return error("unbound", message).note(source.range(binding.pat), "This definition has no `rec`.");
    }
    match (namespace, owner) {
        (Namespace::Value, _) => error("unbound", format!("`{name}` is not defined.")),
        (_, Some(owner)) => {
            error("unbound", format!("The type {} has no {noun} `{name}`.", Types::new(source, &[]).name(owner)))
        }
        _ => error("unbound", format!("The {noun} `{name}` is not defined.")),
    }
}

fn is_left_out(source: &Source<'_>, node: Node, modules: &[Name], name: &str) -> bool {
    let [module] = modules else { return false };
    let matches = |pattern: &str| {
        let core = pattern.trim_matches('*');
        match (pattern.starts_with('*'), pattern.ends_with('*')) {
            (true, true) => name.contains(core),
            (true, false) => name.ends_with(core),
            (false, true) => name.starts_with(core),
            (false, false) => name == core,
        }
    };
    let is_own =
        source.module_before(node).and_then(Entry::origin).is_some_and(|origin| library::locate(origin).is_none());
    !is_own && LEFT_OUT.iter().any(|(owner, names)| owner == module && names.split(' ').any(matches))
}

/// The first binding of the `let` without `rec` that defines an unbound name and has its use inside.
pub(in crate::ml) fn needs_rec<'a>(source: &Source<'a>, name: Node) -> Option<&'a Binding> {
    let (Node::Ident(id), Expr::Var(path)) = (name, source.expr(source.parent(name)?)?) else { return None };
    let defines = |binding: &Binding| {
        let is_function = matches!(source.item[binding.value], Expr::Fun { .. } | Expr::Function(_));
        is_function && matches!(source.item[binding.pat], Pat::Var(own) if source.item[own] == source.item[id])
    };
    let mut groups = source.ancestors(name).filter_map(|node| Some(source.binding_of(node)?.0));
    groups
        .find(|group| path.modules.is_empty() && !group.recursive && group.bindings.iter().any(defines))?
        .bindings
        .first()
}
