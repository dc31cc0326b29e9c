//! The `tacit` section of the editor's settings.

use serde_json::Value;
use tacit_ide::{HintKind, Level, Severity};

pub const SECTION: &str = "tacit";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The default for ML documents. None leaves it to each file's extension.
    pub level: Option<Level>,
    pub hints: Hints,
    pub notices: Notices,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hints {
    /// In the order of `HINT_SWITCHES`.
    shown: [bool; HINT_SWITCHES.len()],
    /// In characters; 0 for no limit.
    pub max_length: usize,
}

/// The severities of the `coercion` and `dynamic-check` diagnostics. None hides them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Notices {
    pub coercions: Option<Severity>,
    pub checks: Option<Severity>,
}

const HINT_SWITCHES: [(&str, HintKind); 7] = [
    ("hints.parameters", HintKind::Parameter),
    ("hints.results", HintKind::Result),
    ("hints.lets", HintKind::Let),
    ("hints.coercions", HintKind::Coercion),
    ("hints.checks", HintKind::Check),
    ("hints.predicates", HintKind::Predicate),
    ("hints.queries", HintKind::Query),
];

impl Hints {
    pub fn shows(&self, kind: HintKind) -> bool {
        HINT_SWITCHES.iter().zip(self.shown).any(|((_, switched), is_on)| *switched == kind && is_on)
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            level: None,
            hints: Hints { shown: [true; _], max_length: 40 },
            notices: Notices { coercions: Some(Severity::Info), checks: Some(Severity::Info) },
        }
    }
}

impl Settings {
    /// These settings, overridden by the valid ones in `given`. Editors differ in whether they wrap them in `tacit`
    /// and in whether they nest keys or join them with dots, so all of that is accepted.
    pub fn with(mut self, given: &Value) -> Settings {
        read(&mut self.level, given, "level", |value| match value.as_str()? {
            "auto" => Some(None),
            name => Level::from_name(name).filter(|&level| level != Level::Prolog).map(Some),
        });
        for ((key, _), is_on) in HINT_SWITCHES.iter().zip(&mut self.hints.shown) {
            read(is_on, given, key, Value::as_bool);
        }
        read(&mut self.hints.max_length, given, "hints.maxLength", |value| value.as_u64()?.try_into().ok());
        read(&mut self.notices.coercions, given, "diagnostics.coercions", severity);
        read(&mut self.notices.checks, given, "diagnostics.checks", severity);
        self
    }
}

/// Some clients send nothing, or every extension's settings but ours, to say that we should ask.
pub fn are_ours(given: &Value) -> bool {
    let sections = given.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    sections
        .filter_map(|(key, _)| key.split('.').next())
        .any(|key| [SECTION, "level", "hints", "diagnostics"].contains(&key))
}

fn severity(value: &Value) -> Option<Option<Severity>> {
    match value.as_str()? {
        "warning" => Some(Some(Severity::Warning)),
        "info" => Some(Some(Severity::Info)),
        "hint" => Some(Some(Severity::Hint)),
        "off" => Some(None),
        _ => None,
    }
}

fn read<T>(setting: &mut T, given: &Value, key: &str, parse: impl FnOnce(&Value) -> Option<T>) {
    let found = find(given, &format!("{SECTION}.{key}")).or_else(|| find(given, key));
    if let Some(value) = found.filter(|value| !value.is_null()) {
        match parse(value) {
            Some(parsed) => *setting = parsed,
            None => crate::log(format_args!("ignoring the setting {SECTION}.{key}: {value} is not one of its values")),
        }
    }
}

fn find<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    value.get(key).or_else(|| key.split_once('.').and_then(|(first, rest)| find(value.get(first)?, rest)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn every_spelling_means_the_same() {
        let nested = json!({"hints": {"lets": false}});
        for given in
            [json!({"tacit": nested}), nested, json!({"tacit.hints.lets": false}), json!({"hints.lets": false})]
        {
            let hints = Settings::default().with(&given).hints;
            assert!(!hints.shows(HintKind::Let) && hints.shows(HintKind::Result), "{given}");
        }
    }

    #[test]
    fn a_bad_value_spoils_no_other() {
        let settings = Settings::default().with(&json!({"level": "prolog", "hints": {"maxLength": 7, "lets": "no"}}));
        assert_eq!((settings.level, settings.hints.max_length, settings.hints.shows(HintKind::Let)), (None, 7, true));
    }
}
