//! `tacit check --format json`. Users script against these fields, so they only ever grow.

use crate::excerpt::severity_name;
use crate::json::{self, Range};
use crate::source::Source;
use serde::{Serialize, Serializer};
use std::borrow::Cow;
use tacit_ide::{Level, Snapshot};

#[derive(Serialize)]
struct Report<'a> {
    file: &'a str,
    level: &'static str,
    diagnostics: Vec<Diagnostic<'a>>,
    definitions: Vec<Definition>,
    #[serde(skip_serializing_if = "Option::is_none")]
    queries: Option<Vec<Query>>,
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    range: Range,
    related: Vec<Related<'a>>,
    suspects: Vec<Range>,
}

#[derive(Serialize)]
struct Related<'a> {
    range: Range,
    message: Cow<'a, str>,
}

#[derive(Serialize)]
struct Definition {
    name: String,
    r#type: String,
}

#[derive(Serialize)]
struct Query {
    range: Range,
    #[serde(serialize_with = "as_object")]
    variables: Vec<(String, String)>,
}

fn as_object<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

pub fn report(source: &Source, snapshot: &Snapshot, diagnostics: &[tacit_ide::Diagnostic]) -> String {
    let locator = source.locator();
    let range = |range| json::range(&locator, range);
    let diagnostics = diagnostics.iter().map(|found| Diagnostic {
        severity: severity_name(found.severity),
        code: found.code,
        message: &found.message,
        range: range(found.range),
        related: found.notes(&source.text).map(|(at, message)| Related { range: range(at), message }).collect(),
        suspects: found.suspects.iter().copied().map(range).collect(),
    });
    let definitions = snapshot.definitions().into_iter().map(|found| Definition { name: found.name, r#type: found.ty });
    let query = |found: tacit_ide::Query| Query { range: range(found.range), variables: found.variables };
    json::line(&Report {
        file: &source.name,
        level: snapshot.level().name(),
        diagnostics: diagnostics.collect(),
        definitions: definitions.collect(),
        queries: (snapshot.level() == Level::Prolog).then(|| snapshot.queries().into_iter().map(query).collect()),
    })
}
