//! The library's sources, against their signatures and against OCaml's.

use crate::support::{ocaml, transcript};
use tacit_eval::Level;
use tacit_hir::{File, bracketed};
use tacit_types::env::{Binding, Entry, ModuleKind};
use tacit_types::ty::{Printer, Scheme};
use tacit_types::{Analysis, Settings, library};

#[test]
fn every_implementation_checks_against_its_signature() {
    for source in library::sources() {
        let file = File::parse(source.text);
        assert_eq!(file.errors(), [], "{}", source.file);
        let analysis = Analysis::new(&file, Settings { has_stdlib: source.module != "Stdlib", ..Level::Plain.into() });
        for item in analysis.all_items() {
            assert_eq!(item.item.unsupported, [], "{}", source.file);
            if let Some(problem) = item.typing.problems.first() {
                let place: String = source.text[item.range(problem.node)].chars().take(100).collect();
                panic!("{}: `{place}`: {:?}", source.file, problem.kind);
            }
        }
    }
}

/// Alone, so that no module depends on being loaded in some order.
#[test]
fn every_module_starts() {
    for source in library::sources() {
        assert_eq!(transcript(Level::Plain, &format!("include {}", source.module)), "", "{}", source.file);
    }
}

#[test]
fn every_value_has_a_line_of_documentation() {
    let undocumented: Vec<_> = library::sources()
        .iter()
        .flat_map(|source| {
            members(library::module(source.module).unwrap()).iter().map(|member| (source.module, member))
        })
        .filter(|(_, member)| matches!(&member.entry, Entry::Value(value) if library::doc(value.origin).is_none()))
        .map(|(module, member)| format!("{module}.{}", member.name))
        .collect();
    assert_eq!(undocumented, [""; 0]);
}

fn members(module: &Binding) -> &[Binding] {
    match &module.entry {
        Entry::Module(module) => module.kind.signature().map_or(&[], |signature| signature.members()),
        _ => &[],
    }
}

/// Gives names to the results of the functors.
pub const PRELUDE: &str = "
module IntMap = Map.Make (Int)
module IntSet = Set.Make (Int)
module IntTable = Hashtbl.Make (struct type t = int let equal = Int.equal let hash n = abs n end)
module SeededTable = Hashtbl.MakeSeeded (struct type t = int let equal = Int.equal let hash seed n = abs (seed + n) end)
";

/// Every value of the library, by its path.
pub fn values() -> Vec<(String, Scheme)> {
    let analysis = Analysis::new(&File::parse(PRELUDE), Level::Plain);
    let applied = analysis.items().flat_map(|item| item.checked.members());
    let modules = library::sources().iter().map(|source| library::module(source.module).unwrap()).chain(applied);
    let (mut pending, mut values): (Vec<_>, _) =
        (modules.map(|module| (module.name.to_string(), module)).collect(), Vec::new());
    while let Some((path, module)) = pending.pop() {
        for member in members(module) {
            match &member.entry {
                Entry::Value(value) => {
                    values.push((format!("{path}.{}", bracketed(&member.name)), value.scheme.clone()))
                }
                Entry::Module(inner) if matches!(inner.kind, ModuleKind::Structure(_)) => {
                    pending.push((format!("{path}.{}", member.name), member))
                }
                _ => {}
            }
        }
    }
    values
}

/// Runs phrases one by one in OCaml, and says which it accepts.
fn accepted_by_ocaml(phrases: &[String]) -> Vec<bool> {
    let each: String = phrases.iter().map(|phrase| format!("attempt {{q|{phrase};;|q}};;\n")).collect();
    let driver = r#"#directory "+compiler-libs";;
        let attempt text =
          let phrase = !Toploop.parse_toplevel_phrase (Lexing.from_string text) in
          print_char (match Toploop.execute_phrase false Format.err_formatter phrase with _ -> 'y' | exception _ -> 'n');;"#;
    let (output, ended) = ocaml(&format!("{driver}\n{PRELUDE};;\n{each}"));
    assert_eq!(ended, Ok(()));
    assert_eq!(output.len(), phrases.len());
    output.chars().map(|verdict| verdict == 'y').collect()
}

/// Those that OCaml has too. The rest are from versions later than Debian's.
pub fn values_in_ocaml() -> Vec<(String, Scheme)> {
    let all = values();
    let exists = accepted_by_ocaml(&all.iter().map(|(path, _)| format!("let _ = {path}")).collect::<Vec<_>>());
    let (shared, later): (Vec<_>, Vec<_>) = all.into_iter().zip(exists).partition(|(_, exists)| *exists);
    println!("{} values are OCaml's; these {} are not:", shared.len(), later.len());
    later.iter().for_each(|((path, _), _)| print!("{path} "));
    assert!(later.len() * 10 < shared.len());
    shared.into_iter().map(|(value, _)| value).collect()
}

#[test]
#[ignore = "needs OCaml"]
fn every_value_has_the_type_that_ocaml_gives_it() {
    // Each signature must match the other, so neither type is more general.
    let both_ways = |(path, scheme): &(String, Scheme)| {
        format!(
            "module Theirs = struct let x = {path} end module Ours : sig val x : {} end = Theirs
             module Back : module type of Theirs = Ours",
            Printer::with_limit(usize::MAX).print(scheme)
        )
    };
    let values = values_in_ocaml();
    let accepted = accepted_by_ocaml(&values.iter().map(both_ways).collect::<Vec<_>>());
    let differing: Vec<_> =
        values.iter().zip(accepted).filter(|(_, same)| !same).map(|(value, _)| both_ways(value)).collect();
    assert!(differing.is_empty(), "{}", differing.join("\n"));
}
