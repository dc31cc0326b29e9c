//! Everything that is reported about a file.
//!
//! An item's reports are worded once, and kept with its cached result. So they hold only what follows from that result:
//! places in other items, and suggestions from all the names in scope, are filled in at each call.

mod advice;
mod clash;
mod coerce;
mod headline;
mod insertions;
mod lints;
mod names;
mod partial;
mod phrases;
mod problems;
mod report;
mod scope;
mod signature;
mod source;
mod suggestions;
mod why;

pub(super) use lints::arms;
pub(super) use names::needs_rec;
pub(super) use phrases::{is_reference, parameter_count};
pub(super) use report::{About, Report};
pub(super) use source::Source;
pub(super) use suggestions::{fitting_names, spellings};

use super::{MlSnapshot, level};
use crate::{Diagnostic, Related};
use report::Place;
use rustc_hash::FxHashSet;
use tacit_hir::Namespace;
use tacit_types::{Located, ProblemKind};

/// Each suggestion looks at every name in scope, so only this many errors of a file get one.
const MAX_SUGGESTIONS: usize = 8;

pub(super) fn diagnostics(snapshot: &MlSnapshot) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = level::diagnostics(&snapshot.file).collect();
    all.extend(coerce::not_a_lattice(&snapshot.analysis));
    for syntax in snapshot.file.errors() {
        let related = syntax.opener.into_iter().map(|(range, message)| Related { range, message }).collect();
        all.push(Diagnostic { related, ..Report::error(syntax.code, syntax.range, syntax.message).diagnostic });
    }
    let (mut unknown_modules, mut suggested) = (FxHashSet::default(), 0);
    for item in reporting_items(snapshot) {
        for report in reports(snapshot, item) {
            let problem = match report.about {
                About::Problem(index) => Some(&item.checked.typing.problems[index]),
                _ => None,
            };
            let kind = problem.map(|problem| &problem.kind);
            if matches!(kind, Some(ProblemKind::Unbound { namespace: Namespace::Module, path, .. }) if !unknown_modules.insert(path))
            {
                continue;
            }
            let mut diagnostic = report.at(item.offset, |place| match *place {
                Place::Here(range) => Some(range + item.offset),
                Place::Defined(origin) => snapshot.analysis.locate(origin).map(|(_, range)| range),
            });
            if let Some(problem) = problem
                && matches!(diagnostic.code, "unbound" | "hole")
                && suggested < MAX_SUGGESTIONS
            {
                suggested += 1;
                suggestions::add(&Source::new(snapshot, item), problem, &mut diagnostic);
            }
            all.push(diagnostic);
        }
    }
    all.sort_by_key(|diagnostic| diagnostic.range.start());
    all
}

/// Does ahead of time what `diagnostics` keeps with each item.
pub(super) fn word_all(snapshot: &MlSnapshot) {
    reporting_items(snapshot).for_each(drop);
}

fn reporting_items(snapshot: &MlSnapshot) -> impl Iterator<Item = Located<'_>> {
    snapshot.analysis.reporting_items(|item| !reports(snapshot, item).is_empty())
}

/// One item's reports, with ranges relative to it.
pub(super) fn reports<'a>(snapshot: &'a MlSnapshot, item: Located<'a>) -> &'a [Report] {
    let worded = item.checked.worded.get_or_init(|| Box::new(word(&Source::new(snapshot, item))));
    worded.downcast_ref::<Vec<Report>>().map_or(&[], Vec::as_slice)
}

fn word(source: &Source<'_>) -> Vec<Report> {
    let unsupported = source.item.unsupported.iter();
    let mut reports: Vec<Report> =
        unsupported.map(|feature| Report::error("unsupported", feature.range, &feature.message)).collect();
    for (index, problem) in source.typing.problems.iter().enumerate() {
        let mut report = problems::word(source, problem);
        report.diagnostic.suspects = problem.suspects.iter().map(|&node| source.range(node)).collect();
        reports.push(Report { about: About::Problem(index), ..report });
    }
    for (index, insertion) in source.typing.insertions.iter().enumerate() {
        reports.push(Report { about: About::Insertion(index), ..insertions::word(source, insertion) });
    }
    let conflicts = source.typing.partial.iter().flat_map(|record| &record.conflicts);
    reports.extend(conflicts.map(|conflict| partial::conflicting_checks(source, conflict)));
    for lint in tacit_types::lint::lints(source.item, source.typing) {
        let report = lints::word(source, &lint);
        reports.push(Report { about: About::Lint(lint), ..report });
    }
    reports
}
