//! The code and the words for each kind of problem.

use super::phrases::{Types, counted, listed};
use super::{Report, Source, advice, clash, coerce, names, signature};
use tacit_hir::{Label, Namespace, Node};
use tacit_types::env::Entry;
use tacit_types::ty::{Head, Scheme, TyCon};
use tacit_types::{Problem, ProblemKind};

pub(super) fn word(source: &Source<'_>, problem: &Problem) -> Report {
    let (item, range) = (source.item, source.range(problem.node));
    let error = |code, message: &str| Report::error(code, range, message);
    let text = source.text_of(problem.node);
    let type_name = |con: &TyCon| Types::new(source, &[]).name(con);
    match &problem.kind {
        ProblemKind::Clash(clash) => clash::word(source, problem, clash),
        ProblemKind::FixedAtLet { clash, binder, chosen } => {
            coerce::blame_let(source, clash::word(source, problem, clash), *binder, chosen)
        }
        ProblemKind::ImpossibleCheck(check) => super::partial::impossible_check(source, problem.node, check),
        ProblemKind::BadCoercion(fault) => error("bad-coercion", &coerce::bad_coercion(fault, source.located)),
        ProblemKind::Signature(mismatch) => signature::word(source, problem.node, mismatch),
        ProblemKind::Unbound { namespace, path, owner } => {
            names::unbound(source, problem.node, *namespace, path, owner.as_ref())
        }
        ProblemKind::UnboundTypeVariable(name) if name == "_" => {
            error("unbound", "A type definition must spell its types out, so `_` cannot stand here.")
        }
        ProblemKind::UnboundTypeVariable(name) => error(
            "unbound",
            &format!(
                "`'{name}` is not a parameter of this definition. A type lists its parameters before its name: `type '{name} t = ...`."
            ),
        ),
        ProblemKind::Hole => match source.type_of(problem.node).filter(|ty| ty.head().is_some()) {
            Some(ty) => error("hole", &format!("This hole needs {}.", Types::new(source, &[&ty]).a(&ty))),
            None => error("hole", "This hole needs a value, which can have any type."),
        },
        &ProblemKind::ConstructorArity { name, expected, given } => {
            let (constructor, takes) = (&item[name], counted(expected, "argument"));
            let written = source.parent(Node::Ident(name));
            let call = written.and_then(|written| source.call(source.parent(written)?));
            let shape = match call.and_then(|(_, args)| args.split_last()) {
                Some((_, others)) if given == 0 && others.iter().any(|arg| written == Some(arg.value.into())) => {
                    Some(advice::constructor_brackets(constructor))
                }
                _ => (expected > 1).then(|| {
                    format!("Write them as one tuple: `{constructor} ({})`.", vec!["_"; expected.min(12)].join(", "))
                }),
            };
            let given = if given == 0 { "none".into() } else { given.to_string() };
            let report = error("type-clash", &format!("`{constructor}` takes {takes}, but here it is given {given}."))
                .line(shape);
            defined(source, report, name.into())
        }
        &ProblemKind::TypeArity { name, expected, given } => {
            let (ty, takes) = (&item[name], counted(expected, "type argument"));
            let given = if given == 0 { "none".into() } else { given.to_string() };
            let example = match expected {
                0 => None,
                1 => Some(format!("The argument comes first, as in `int {ty}`.")),
                _ => Some(format!(
                    "The arguments come first, as in `({}) {ty}`.",
                    vec!["int"; expected.min(12)].join(", ")
                )),
            };
            let report = error("type-clash", &format!("The type `{ty}` takes {takes}, but here it is given {given}."));
            defined(source, report.line(example), name.into())
        }
        ProblemKind::WrongLabel { label, function } => error("type-clash", &wrong_label(source, label, function)),
        ProblemKind::MissingFields(names) => {
            let fields = if names.len() == 1 { "field" } else { "fields" };
            error("missing-field", &format!("This record has no value for the {fields} {}.", listed(names, "and")))
        }
        ProblemKind::ForeignField { found, expected } => {
            let mut types = Types::new(source, &[&Scheme::of_con(found), &Scheme::of_con(expected)]);
            let (found, expected) = (types.name(found), types.a(&Scheme::of_con(expected)));
            let message = format!("The field `{text}` belongs to the type {found}, but this record is {expected}.");
            types.tell_apart(source, defined(source, error("type-clash", &message), problem.node))
        }
        ProblemKind::ImmutableField(origin) => {
            let message = format!("The field `{text}` is not `mutable`, so `<-` cannot change it.");
            let copy = format!("To make a changed copy of the record, write `{{ record with {text} = ... }}`.");
            error("immutable", &message).line(Some(copy)).note(*origin, format!("`{text}` is declared here."))
        }
        ProblemKind::Private(con) => error(
            "immutable",
            &format!("The type {} is `private`: only its own module can build or change its values.", type_name(con)),
        ),
        ProblemKind::InlineRecordEscapes => error(
            "type-clash",
            "This constructor's record is not a value of its own. Write its fields here: `{ field = ... }`.",
        ),
        &ProblemKind::Duplicate { namespace, first } => {
            let is_variable = namespace == Namespace::Value;
            let compare = (is_variable && item.pats.len() > 2)
                .then(|| "A pattern cannot compare two values: use two names, and `when` to compare them.".into());
            let message = format!(
                "The {} `{text}` appears twice here.",
                if is_variable { "name" } else { names::noun(namespace) }
            );
            error("duplicate", &message).line(compare).note(source.range(first), "The first is here.")
        }
        &ProblemKind::UnevenAlternatives(name) => {
            let message =
                format!("Every side of a `|` must bind the same names, but this one has no `{}`.", item[name]);
            error("bad-pattern", &message).note(source.range(name), format!("`{}` is bound here.", item[name]))
        }
        ProblemKind::MisplacedExceptionPattern => {
            error("bad-pattern", "`exception` can only start an arm of a `match`. In a `try`, leave the word out.")
        }
        ProblemKind::NoValueArm => {
            error("bad-pattern", "This `match` has only `exception` arms. Add an arm for the value, or use `try`.")
        }
        ProblemKind::CounterPattern => error("bad-pattern", "The counter of a `for` can only be a name, or `_`."),
        ProblemKind::RecursivePattern => error("bad-recursion", "`let rec` can only define a name, not a pattern."),
        ProblemKind::RecursiveValue => error(
            "bad-recursion",
            "This value is needed in order to compute itself. A recursive definition is usually a function: is a parameter missing?",
        ),
        ProblemKind::BadFormat(conversion) => error(
            "bad-format",
            &format!(
                "`{conversion}` means nothing in a format. Use `%d`, `%f`, `%s`, `%c` or `%b`, or `%%` for a percent sign."
            ),
        ),
        ProblemKind::UnsupportedFormat(conversion) => error(
            "unsupported",
            &format!("The conversion `{conversion}` is part of OCaml's formats, but not of Tacit's."),
        ),
        ProblemKind::CyclicAbbreviation => error(
            "infinite-type",
            &format!(
                "The type `{text}` is only another name for a type that contains it. To be recursive, it needs a constructor or a record."
            ),
        ),
        ProblemKind::WrongVariance => error(
            "type-clash",
            &format!("The definition of `{text}` does not use its parameter as the `+` or `-` before that promises."),
        ),
        ProblemKind::WrongReexport => error(
            "type-clash",
            &format!(
                "`{text}` is said to equal another type, so it must have the same parameters, and the same constructors or fields."
            ),
        ),
        ProblemKind::NotAnException => {
            let report = error("type-clash", &format!("`{text}` is a constructor of a type, not an exception."));
            defined(source, report, problem.node)
        }
        ProblemKind::NotAFunctor => {
            error("type-clash", "This module is not a functor, so it cannot be given an argument.")
        }
        ProblemKind::NotAStructure => {
            error("type-clash", "This module is a functor, so it has no members until it is given an argument.")
        }
        ProblemKind::WrongFunctorArgument => error("type-clash", "This functor takes `()`, not a module."),
        ProblemKind::TypeTooLarge => {
            error("limit", "The type of this is too large: written out, it has over 20,000 parts.")
        }
        ProblemKind::TooMuchWork => {
            error("limit", "This definition takes too much work to check. Split it up, or add type annotations.")
        }
        ProblemKind::Internal => {
            error("internal", "Tacit failed on this definition. That is a fault of Tacit's, not of the program.")
        }
    }
}

/// Points at the definition of a name.
fn defined(source: &Source<'_>, report: Report, name: Node) -> Report {
    let Node::Ident(name) = name else { return report };
    match source.typing.meanings.get(name).and_then(Entry::origin) {
        Some(origin) => report.note(origin, format!("`{}` is defined here.", source.item[name])),
        None => report,
    }
}

fn wrong_label(source: &Source<'_>, label: &Label, function: &Scheme) -> String {
    let ty = Types::new(source, &[function]).code(function);
    let has_it = |name| function.heads().filter_map(Head::label).any(|other| other.name() == Some(name));
    match label.name() {
        Some(name) if has_it(name) => format!("The function cannot take `~{name}` at this point. Its type is {ty}."),
        Some(name) => format!("The function has no parameter `~{name}`. Its type is {ty}."),
        None => {
            format!("This argument needs a label: the function has no unlabelled parameter left. Its type is {ty}.")
        }
    }
}
