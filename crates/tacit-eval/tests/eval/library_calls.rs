//! Calls every library function with arguments made from its type, here and in OCaml, and compares all that happens:
//! the result or exception, the calls of each function passed, and the arguments afterwards.

use crate::library::{PRELUDE, values, values_in_ocaml};
use crate::support::{assert_same_lines, ocaml, run_with_input};
use fastrand::Rng;
use tacit_eval::Level;
use tacit_hir::Label;
use tacit_types::ty::{Head, Scheme, Shape, TypeRef};

const HELPERS: &str = include_str!("programs/library_calls.ml");

/// Parts of the paths of what reads, prints, exits, varies by machine, gives uninitialised memory, or may do anything
/// with a wrong argument.
const LEFT_OUT: &str = "unsafe .format Sys. Printexc. Format. prerr print_ read_ exit flush self_init randomize __ == != \
    String.create StringLabels.create Bytes.create Bytes.extend Float.Array.create make_float create_float";

/// A type with nothing left to expand: variables are `int`.
#[derive(Clone)]
struct Type {
    name: String,
    label: Label,
    args: Vec<Type>,
}

impl Type {
    fn of(ty: TypeRef) -> Type {
        let named = |name: &str, args: &[TypeRef]| Type {
            name: name.into(),
            label: Label::None,
            args: args.iter().map(|&arg| Type::of(arg)).collect(),
        };
        match ty.shape() {
            Shape::App(head @ Head::Arrow(_), args) => {
                Type { label: head.label().unwrap().clone(), ..named("->", &args) }
            }
            Shape::App(Head::Tuple, args) => named("*", &args),
            Shape::App(Head::Con(con), _) if con.manifest.is_some() && con.path != "Seq.t" => {
                Type::of(ty.to_scheme().expanded().root())
            }
            Shape::App(Head::Con(con), args) => named(&con.path, &args),
            _ => named("int", &[]),
        }
    }

    /// The helpers' name for it: `Queue.t` has `make_queue_t` and `show_queue_t`.
    fn helper(&self, verb: &str) -> Option<String> {
        let name = format!("{verb}_{}", self.name.to_lowercase().replace('.', "_"));
        HELPERS.contains(&format!("let {name} ")).then_some(name)
    }

    /// A function from the type to `string`.
    fn shower(&self) -> Option<String> {
        if self.name == "->" {
            return Some("(fun _ -> \"<fun>\")".into());
        }
        let parts = self.args.iter().map(Type::shower).collect::<Option<Vec<_>>>()?;
        let name = if self.name == "*" { format!("show_tuple{}", parts.len()) } else { self.helper("show")? };
        Some(format!("({name} {})", parts.join(" ")))
    }

    /// A function from `int`, which is the seed, to the type.
    fn maker(&self) -> Option<String> {
        if self.name != "->" {
            let parts = self.args.iter().map(Type::maker).collect::<Option<Vec<_>>>()?;
            let name = if self.name == "*" { format!("make_tuple{}", parts.len()) } else { self.helper("make")? };
            return Some(format!("({name} {})", parts.join(" ")));
        }
        let (params, result) = self.parameters();
        let names: Vec<_> = (0..params.len()).map(|index| format!("a{index}")).collect();
        let shown = params.iter().zip(&names).map(|((_, ty), name)| Some(format!("{} {name}", ty.shower()?)));
        let shown = shown.collect::<Option<Vec<_>>>()?.join("; ");
        Some(format!("(fun seed {} -> {} (called seed [{shown}]))", names.join(" "), result.maker()?))
    }

    fn parameters(&self) -> (Vec<(Label, Type)>, Type) {
        let (mut params, mut rest) = (Vec::new(), self);
        while rest.name == "->" {
            params.push((rest.label.clone(), rest.args[0].clone()));
            rest = &rest.args[1];
        }
        (params, rest.clone())
    }
}

/// None if the helpers lack one of its types.
fn trial(path: &str, scheme: &Scheme, rng: &mut Rng, rounds: usize) -> Option<String> {
    let (params, result) = Type::of(scheme.root()).parameters();
    let (mut setup, mut call, mut after) = (String::new(), path.to_owned(), Vec::new());
    for (index, (label, ty)) in params.iter().enumerate().filter(|(_, (label, _))| !matches!(label, Label::Optional(_)))
    {
        setup += &format!("let x{index} = {} (mix seed {}) in ", ty.maker()?, rng.u16(..));
        call += &label.name().map_or(format!(" x{index}"), |name| format!(" ~{name}:x{index}"));
        after.push(format!("{} x{index}", ty.shower()?));
    }
    let (rounds, after) = (if params.is_empty() { 1 } else { rounds }, after.join("; "));
    Some(format!(
        "let () = trial {path:?} {rounds} (fun seed -> {setup}((fun () -> [{after}]), fun () -> {} ({call})))\n",
        result.shower()?
    ))
}

fn program(values: &[(String, Scheme)], rounds: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let wanted = values.iter().filter(|(path, _)| !LEFT_OUT.split(' ').any(|part| path.contains(part)));
    let trials: Vec<String> = wanted.filter_map(|(path, scheme)| trial(path, scheme, &mut rng, rounds)).collect();
    println!("\n{} of {} values are tried", trials.len(), values.len());
    assert!(trials.len() * 3 > values.len() * 2);
    format!("{PRELUDE}{HELPERS}{}", trials.concat())
}

#[test]
fn every_function_runs() {
    let (output, ended) = run_with_input(Level::Plain, &program(&values(), 2), "");
    assert_eq!(ended, Ok(()), "after {:?}", output.lines().last());
}

#[test]
#[ignore = "needs OCaml"]
fn every_function_does_what_it_does_in_ocaml() {
    let program = program(&values_in_ocaml(), 40);
    let (expected, ended) = ocaml(&program);
    assert_eq!(ended, Ok(()), "after {:?}", expected.lines().last());
    let (found, ended) = run_with_input(Level::Plain, &program, "");
    assert_eq!(ended, Ok(()), "after {:?}", found.lines().last());
    assert_same_lines(&found, &expected);
}
