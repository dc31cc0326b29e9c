//! The library. Each module is one Tacit source, whose signature is read when the module is first used.

use crate::Level;
use crate::engine::NoBodies;
use crate::env::{Binding, Dependencies, Env, Module, ModuleKind, Origin, Signature, TypeDecl, member, predefined};
use crate::infer::{Checker, Context, Options};
use crate::ty::{TyCon, fingerprint};
use std::sync::{Arc, OnceLock};
use tacit_hir::{Decl, File, IdentId, ModExpr, Namespace, Node, TextRange};

pub struct Source {
    pub module: &'static str,
    pub file: &'static str,
    /// `module M : sig ... end = struct ... end`
    pub text: &'static str,
    loaded: OnceLock<Loaded>,
}

struct Loaded {
    binding: Binding,
    signature: File,
    definitions: Vec<IdentId>,
    declared: Vec<Arc<TypeDecl>>,
}

macro_rules! sources {
    ($($module:ident $file:literal)*) => {
        static SOURCES: [Source; [$($file),*].len()] = [$(Source {
            module: stringify!($module),
            file: $file,
            text: include_str!(concat!("../library/", $file)),
            loaded: OnceLock::new(),
        }),*];
    };
}

sources! {
    Stdlib "stdlib.ml"
    List "list.ml"
    Array "array.ml"
    ArrayLabels "arraylabels.ml"
    Bool "bool.ml"
    Buffer "buffer.ml"
    Bytes "bytes.ml"
    Char "char.ml"
    Either "either.ml"
    Float "float.ml"
    Format "format.ml"
    Fun "fun.ml"
    Hashtbl "hashtbl.ml"
    Int "int.ml"
    Int32 "int32.ml"
    Int64 "int64.ml"
    Lazy "lazy.ml"
    ListLabels "listlabels.ml"
    Map "map.ml"
    Nativeint "nativeint.ml"
    Option "option.ml"
    Printexc "printexc.ml"
    Printf "printf.ml"
    Queue "queue.ml"
    Random "random.ml"
    Result "result.ml"
    Seq "seq.ml"
    Set "set.ml"
    Stack "stack.ml"
    String "string.ml"
    StringLabels "stringlabels.ml"
    Sys "sys.ml"
    Uchar "uchar.ml"
    Unit "unit.ml"
}

/// The line that ends a source's signature.
const IMPLEMENTATION: &str = "\nend = struct";

pub(crate) const STDLIB_IDENTITY: u64 = 1;

/// Modules that come with OCaml and not with Tacit.
const OUTSIDE: &str = "Arg Atomic Bigarray BytesLabels Callback Complex Condition Digest Domain Dynarray Dynlink Effect \
    Ephemeron Filename Gc Genlex Graphics In_channel LargeFile Lexing Marshal MoreLabels Mutex Obj Oo Out_channel Parsing Scanf \
    Semaphore StdLabels Str Stream Thread Unix Weak";

pub fn is_outside(module: &str) -> bool {
    module.starts_with("Camlinternal") || OUTSIDE.split_whitespace().any(|name| name == module)
}

pub fn sources() -> &'static [Source] {
    &SOURCES
}

pub fn source(module: &str) -> Option<&'static Source> {
    let module = if module == "Pervasives" { "Stdlib" } else { module };
    SOURCES.iter().find(|source| source.module == module)
}

pub fn module(name: &str) -> Option<&'static Binding> {
    Some(&source(name)?.load().binding)
}

/// What is open in every program.
pub fn stdlib() -> &'static Signature {
    SOURCES[0].load().binding.module_kind().and_then(ModuleKind::signature).expect("Stdlib is a structure")
}

pub(crate) fn declaration(con: &TyCon) -> Option<Arc<TypeDecl>> {
    if let TyCon::Builtin(_) = con {
        return predefined().get(Namespace::Type, &con.path)?.entry.as_type().cloned();
    }
    let source = con.path.split_once('.').map_or(Some(&SOURCES[0]), |(module, _)| source(module))?;
    source.loaded.get()?.declared.iter().find(|decl| decl.con == *con).cloned()
}

/// Whether a type is one that a library module declares.
pub fn declares(con: &TyCon) -> bool {
    let (module_name, name) = con.path.split_once('.').unwrap_or(("Stdlib", &con.path));
    let found = source(module_name).and_then(|source| member(&source.loaded.get()?.binding, Namespace::Type, name));
    found.and_then(|found| found.entry.as_type()).is_some_and(|decl| decl.con == *con)
}

/// The source that a definition is in, and the range of its name there.
pub fn locate(origin: Origin) -> Option<(&'static Source, TextRange)> {
    SOURCES.iter().find_map(|source| {
        let loaded = source.loaded.get()?;
        let placed = loaded.signature.items().first().filter(|placed| placed.item.key == origin.item)?;
        let name = *loaded.definitions.get(origin.slot as usize)?;
        Some((source, placed.item.range(Node::Ident(name)) + placed.offset))
    })
}

pub fn doc(origin: Origin) -> Option<String> {
    let (source, range) = locate(origin)?;
    source.load().signature.doc_comment(range)
}

impl Source {
    fn load(&self) -> &Loaded {
        self.loaded.get_or_init(|| self.read_signature().expect("a library source is a module with a signature"))
    }

    fn read_signature(&self) -> Option<Loaded> {
        let signature = File::parse(&format!("{}{IMPLEMENTATION} end", &self.text[..self.text.find(IMPLEMENTATION)?]));
        let item = signature.items().first()?.item.clone();
        let Decl::Module { name, module } = item.decl else { return None };
        let ModExpr::Ascribed { ty, .. } = item[module] else { return None };
        let is_stdlib = self.module == "Stdlib";
        let mut env = Env::new(Level::Plain);
        env.has_stdlib = !is_stdlib;
        env.prefix = if is_stdlib { "".into() } else { format!("{}.", self.module).into() };
        let mut context =
            Context { env: &mut env, dependencies: &mut Dependencies::default(), fuel: 1 << 40, bodies: &mut NoBodies };
        let mut checker = Checker::new(&item, &mut context, Options::default(), None);
        let (origin, kind) = (checker.define(name), checker.mod_type(ty));
        let outcome = checker.finish();
        debug_assert!(outcome.typing.problems.is_empty(), "{}: {:?}", self.file, outcome.typing.problems);
        let identity = if is_stdlib { STDLIB_IDENTITY } else { fingerprint(origin) };
        let binding = Binding::of_module(self.module.into(), Module { kind, origin, identity });
        Some(Loaded { binding, signature, definitions: outcome.typing.definitions, declared: outcome.declared })
    }
}
