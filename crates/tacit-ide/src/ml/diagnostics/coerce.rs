//! What only the `coerce` level reports.

use super::{Report, Source};
use crate::{Diagnostic, Severity};
use tacit_hir::IdentId;
use tacit_types::ty::{Printer, Scheme};
use tacit_types::{Analysis, CoercionFault, Located};

/// The message of a `bad-coercion` error.
pub(super) fn bad_coercion(fault: &CoercionFault, item: Located<'_>) -> String {
    let show = |ty: &Scheme| Printer::default().inside(&item.prefix).print(ty);
    match fault {
        CoercionFault::Misplaced => {
            "Only a named definition at the top of a file or a module can be a coercion.".into()
        }
        CoercionFault::NotACoercion(ty) => format!(
            "A coercion is a function between two types without arguments, such as `int -> float`. This has type `{}`.",
            show(ty)
        ),
        CoercionFault::NotAMap(ty) => format!(
            "A map takes one function for each argument of its type, as in `('a -> 'b) -> 'a t -> 'b t`. This has type `{}`.",
            show(ty)
        ),
        CoercionFault::Cycle { from, to } if from == to => format!("This would coerce `{}` to itself.", from.path),
        CoercionFault::Cycle { from, to } => {
            let (from, to) = (&from.path, &to.path);
            format!("`{to}` is already coerced to `{from}`, so a coercion from `{from}` to `{to}` would make a cycle.")
        }
        CoercionFault::SecondMap { con, first } => {
            let which = if first.is_some() { "a map function" } else { "a built-in map function" };
            format!("`{}` already has {which}, and a type can have only one.", con.path)
        }
        CoercionFault::TooMany(limit) => format!("A file can have at most {limit} coercions and maps."),
    }
}

/// Adds to a clash that a local `let` caused it, and what to do.
pub(super) fn blame_let(source: &Source<'_>, report: Report, binder: IdentId, chosen: &Scheme) -> Report {
    let (name, chosen) = (&source.item[binder], Printer::default().inside(&source.located.prefix).print(chosen));
    let advice = format!(
        "The `let` of `{name}` had to choose one type before seeing its uses, and chose `{chosen}`. \
         Give `{name}` a type annotation to choose another."
    );
    report.line(Some(advice)).note(source.range(binder), format!("`{name}` gets the type `{chosen}` here."))
}

pub(super) fn not_a_lattice(analysis: &Analysis) -> Option<Diagnostic> {
    let fault = analysis.lattice_fault()?;
    let [a, b] = fault.types.each_ref().map(|con| &con.path);
    let lacking = if fault.lacks_join {
        "no smallest type that both are coerced to"
    } else {
        "no largest type that is coerced to both"
    };
    Some(Diagnostic {
        severity: Severity::Warning,
        code: "not-a-lattice",
        message: format!(
            "Coercions connect `{a}` and `{b}`, but there is {lacking}. Tacit may then miss coercions that would work."
        ),
        range: analysis.locate(fault.declaration)?.1,
        related: Vec::new(),
        suspects: Vec::new(),
        unnecessary: false,
    })
}
