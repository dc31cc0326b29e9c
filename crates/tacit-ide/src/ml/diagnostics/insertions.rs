//! What a level puts around an expression.

use super::phrases::Types;
use super::{Report, Source};
use crate::Severity;
use tacit_types::{Insertion, InsertionKind};

pub(super) fn word(source: &Source<'_>, insertion: &Insertion) -> Report {
    let [from, to] = [insertion.from, insertion.to].map(|ty| source.typing.store.snapshot(ty));
    let mut types = Types::new(source, &[&from, &to]);
    let [from, to] = [from, to].map(|ty| types.code(&ty));
    let (code, message) = match insertion.kind {
        InsertionKind::Coercion => ("coercion", format!("Converted from {from} to {to} by `{}`.", insertion.label)),
        InsertionKind::Check => ("dynamic-check", format!("This {from} is checked to be {to} when the program runs.")),
    };
    Report::new(Severity::Info, code, insertion.range, message)
}
