//! A module that does not suit its signature, told as the one member at fault.

use super::phrases::{Types, capitalised, counted};
use super::{Report, Source, names};
use crate::TextRange;
use tacit_hir::{Namespace, Node};
use tacit_types::env::Origin;
use tacit_types::ty::{Head, Scheme};
use tacit_types::{Located, SignatureFault, SignatureMismatch};

pub(super) fn word(source: &Source<'_>, node: Node, mismatch: &SignatureMismatch) -> Report {
    let name = mismatch.path.join(".");
    let member = match mismatch.namespace {
        _ if name.is_empty() => "this module".into(),
        Namespace::Value => format!("`{name}`"),
        Namespace::Constructor => format!("the exception `{name}`"),
        namespace => format!("the {} `{name}`", names::noun(namespace)),
    };
    let own = mismatch.provided.and_then(|origin| inside(source, origin));
    let own = own.filter(|&(_, range)| source.range(node).contains_range(range));
    let prefix = &own.map_or(source.located, |(item, _)| item).checked.prefix;
    let mut abbreviations = None;
    let message = match &mismatch.fault {
        SignatureFault::Missing => format!("the signature asks for {member}, but this module does not define it."),
        SignatureFault::Type { provided, required } => {
            let verb = if mismatch.namespace == Namespace::Value { "has type" } else { "is defined as" };
            abbreviations = spell_out(prefix, [provided, required]);
            let [provided, required] = [provided, required].map(|ty| Types::inside(prefix, &[]).code(ty));
            format!("{member} {verb} {provided}, but the signature asks for {required}.")
        }
        &SignatureFault::Arity { provided, required } => {
            format!(
                "{member} has {}, but in the signature it has {}.",
                counted(provided, "parameter"),
                counted(required, "parameter")
            )
        }
        SignatureFault::Definition => match mismatch.namespace {
            Namespace::Type => format!(
                "{member} must be defined just as in the signature, with the same constructors or fields in the same order."
            ),
            _ => format!("{member} must be defined just as in the signature."),
        },
        SignatureFault::Kind => format!("{member} and its signature do not take the same module arguments."),
    };
    let range = own.map_or_else(|| first_word(source, node), |(_, range)| range);
    let mut report = Report::error("type-clash", range, capitalised(message)).line(abbreviations);
    if let Some(required) = mismatch.required {
        report = report.note(required, "The signature asks for it here.");
    }
    match mismatch.provided {
        Some(provided) if own.is_none() => report.note(provided, "It is defined here."),
        _ => report,
    }
}

/// What the first abbreviation in the types stands for.
fn spell_out(prefix: &str, types: [&Scheme; 2]) -> Option<String> {
    let con = types.into_iter().flat_map(Scheme::heads).filter_map(Head::con).find(|con| con.manifest.is_some())?;
    let (short, mut types) = (Scheme::of_con(con), Types::inside(prefix, &[]));
    let [short, long] = [&short, &short.expanded()].map(|ty| types.code(ty));
    (short != long).then(|| format!("Here {short} is {long}."))
}

/// Of a `struct` of several lines, only the keyword, so that what is right in it stays readable.
fn first_word(source: &Source<'_>, node: Node) -> TextRange {
    let (range, text) = (source.range(node), source.text_of(node));
    let is_long = text.starts_with("struct") && text.contains(['\n', '\r']);
    if is_long { TextRange::at(range.start(), crate::TextSize::of("struct")) } else { range }
}

/// Where a definition's name is, if that is in this item or one inside it.
fn inside<'a>(source: &Source<'a>, origin: Origin) -> Option<(Located<'a>, TextRange)> {
    let mut pending = vec![source.located];
    while let Some(item) = pending.pop() {
        if item.item.key == origin.item {
            let name = item.range(*item.typing.definitions.get(origin.slot as usize)?);
            return Some((item, name.checked_sub(source.located.offset)?));
        }
        pending.extend(item.children());
    }
    None
}
