//! Everything that is reported about a file.

use super::{MlSnapshot, level};
use crate::{Diagnostic, Related, Severity, TextRange};
use rustc_hash::FxHashSet;
use tacit_hir::Namespace;
use tacit_types::ty::{MismatchKind, Printer};
use tacit_types::{InsertionKind, Problem, ProblemKind, library};

fn error(code: &'static str, range: TextRange, message: String) -> Diagnostic {
    Diagnostic {
        severity: Severity::Error,
        code,
        message,
        range,
        related: Vec::new(),
        suspects: Vec::new(),
        unnecessary: false,
    }
}

pub(super) fn diagnostics(snapshot: &MlSnapshot) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = level::diagnostics(&snapshot.file).collect();
    for syntax in snapshot.file.errors() {
        let related = syntax.opener.into_iter().map(|(range, message)| Related { range, message }).collect();
        all.push(Diagnostic { related, ..error(syntax.code, syntax.range, syntax.message) });
    }
    let mut unknown_modules = FxHashSet::default();
    for item in snapshot.analysis.all_items() {
        all.extend(
            item.item
                .unsupported
                .iter()
                .map(|feature| error("unsupported", feature.range + item.offset, feature.message.clone())),
        );
        for problem in &item.checked.typing.problems {
            if matches!(&problem.kind, ProblemKind::Unbound { namespace: Namespace::Module, path, .. } if !unknown_modules.insert(path))
            {
                continue;
            }
            let (code, message) = word(problem);
            let suspects = problem.suspects.iter().map(|&node| item.range(node)).collect();
            all.push(Diagnostic { suspects, ..error(code, item.range(problem.node), message) });
        }
        for insertion in &item.typing.insertions {
            let mut printer = Printer::default();
            let [from, to] = [insertion.from, insertion.to].map(|ty| printer.print(&item.typing.store.snapshot(ty)));
            let (code, message) = match insertion.kind {
                InsertionKind::Coercion => {
                    ("coercion", format!("Converted from `{from}` to `{to}` by `{}`.", insertion.label))
                }
                InsertionKind::Check => {
                    ("dynamic-check", format!("This `{from}` is checked to be `{to}` when the program runs."))
                }
            };
            all.push(Diagnostic { severity: Severity::Info, ..error(code, insertion.range + item.offset, message) });
        }
    }
    all.sort_by_key(|diagnostic| diagnostic.range.start());
    all
}

fn word(problem: &Problem) -> (&'static str, String) {
    match &problem.kind {
        ProblemKind::Clash(clash) => {
            let mut printer = Printer::default();
            let [found, expected] = [&clash.found, &clash.expected].map(|ty| printer.print(ty));
            let code = if clash.kind == MismatchKind::Infinite { "infinite-type" } else { "type-clash" };
            (code, format!("This has type `{found}`, but `{expected}` is needed here."))
        }
        ProblemKind::Unbound { namespace: Namespace::Module, path, .. }
            if library::is_outside(&path[path.len() - 1]) =>
        {
            ("unsupported", format!("The module `{}` is not in Tacit's library.", path.join(".")))
        }
        ProblemKind::Unbound { path, .. } => ("unbound", format!("`{}` is not defined.", path.join("."))),
        ProblemKind::UnboundTypeVariable(name) => ("unbound", format!("`'{name}` is not a parameter of this type.")),
        ProblemKind::UnsupportedFormat(text) => ("unsupported", format!("Tacit's formats do not have `{text}`.")),
        ProblemKind::TypeTooLarge => ("limit", "This type is too large.".into()),
        ProblemKind::TooMuchWork => ("limit", "This definition takes too much work to check.".into()),
        ProblemKind::Internal => ("internal", "Tacit failed on this definition.".into()),
        ProblemKind::Hole => ("hole", "This hole is still to be filled.".into()),
        other => ("type-clash", format!("{other:?}")),
    }
}
