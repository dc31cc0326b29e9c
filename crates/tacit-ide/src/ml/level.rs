//! Which level a file is checked at.

use crate::{Diagnostic, Level, LevelChoice, Severity};
use tacit_hir::File;
use tacit_types::LevelAttribute;

pub(super) fn choose(file: &File, choice: LevelChoice) -> tacit_types::Level {
    let of = |level| match level {
        Level::Coerce => tacit_types::Level::Coerce,
        Level::Partial => tacit_types::Level::Partial,
        Level::Plain | Level::Prolog => tacit_types::Level::Plain,
    };
    match choice {
        LevelChoice::Forced(level) => of(level),
        LevelChoice::Default(level) => LevelAttribute::first(file).and_then(|first| first.level).unwrap_or(of(level)),
    }
}

pub(super) fn public(level: tacit_types::Level) -> Level {
    match level {
        tacit_types::Level::Plain => Level::Plain,
        tacit_types::Level::Coerce => Level::Coerce,
        tacit_types::Level::Partial => Level::Partial,
    }
}

/// The `[@@@level]` attributes that choose nothing.
pub(super) fn diagnostics(file: &File) -> impl Iterator<Item = Diagnostic> {
    let first = LevelAttribute::first(file);
    LevelAttribute::all(file).filter_map(move |attribute| {
        let message = match attribute.level {
            None => r#"This names no level. Write "plain", "coerce" or "partial"."#,
            Some(_) if Some(attribute) != first => {
                "The level is chosen once, before the first definition, so this has no effect."
            }
            Some(_) => return None,
        };
        let (related, suspects) = Default::default();
        Some(Diagnostic {
            severity: Severity::Warning,
            code: "bad-level",
            message: message.into(),
            range: attribute.range,
            related,
            suspects,
            unnecessary: false,
        })
    })
}
