//! One file's report, for people.

use crate::excerpt::Excerpts;
use crate::source::Source;
use crate::terminal::{BOLD, Paint, printable};
use tacit_ide::{Diagnostic, Snapshot};

pub fn diagnostics(out: &mut String, source: &Source, diagnostics: &[Diagnostic], paint: Paint) {
    let excerpts = Excerpts::new(printable(&source.name), source.locator(), paint);
    diagnostics.iter().for_each(|diagnostic| excerpts.diagnostic(out, diagnostic));
}

/// A line for each definition, then a line for each query.
pub fn types(out: &mut String, source: &Source, snapshot: &Snapshot, paint: Paint) {
    for definition in snapshot.definitions() {
        paint.push(out, BOLD, &[&printable(&definition.name)]);
        out.extend([" : ", &printable(&definition.ty), "\n"]);
    }
    for query in snapshot.queries().into_iter().filter(|query| !query.variables.is_empty()) {
        let goal: Vec<_> = source.text[query.range].split_whitespace().collect();
        let answers: Vec<_> = query.variables.iter().map(|(name, ty)| format!("{name} : {ty}")).collect();
        paint.push(out, BOLD, &[&printable(&goal.join(" "))]);
        out.extend(["  % ", &printable(&answers.join(", ")), "\n"]);
    }
}
