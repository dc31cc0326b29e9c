//! What a level puts around an expression.

use super::phrases::Types;
use super::{Report, Source};
use crate::Severity;
use tacit_types::{Insertion, InsertionKind};

pub(super) fn word(source: &Source<'_>, insertion: &Insertion) -> Report {
    if insertion.kind == InsertionKind::Check {
        return super::partial::dynamic_check(source, insertion);
    }
    let [from, to] = [insertion.from, insertion.to].map(|ty| source.typing.store.snapshot(ty));
    let mut types = Types::new(source, &[&from, &to]);
    let [from, to] = [from, to].map(|ty| types.code(&ty));
    let message = format!("Converted from {from} to {to} by `{}`.", insertion.label);
    Report::new(Severity::Info, "coercion", insertion.range, message)
}
