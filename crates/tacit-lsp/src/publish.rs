//! Tells the client about a document: its diagnostics and its level.

use crate::analyser::Input;
use crate::capabilities::Supports;
use crate::positions::{Positions, SpeltLocation};
use crate::settings::Notices;
use crate::wire::{Frame, Outbox};
use serde::Serialize;
use serde_json::json;
use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tacit_ide::{Diagnostic, Level, Severity, Snapshot, TextRange};
use tower_lsp::lsp_types::{DiagnosticSeverity, DiagnosticTag, Range};

const PUBLISH: &str = "textDocument/publishDiagnostics";

/// Every keystroke sends the whole list, and no one reads thousands of warnings.
fn most_published(severity: Severity) -> usize {
    match severity {
        Severity::Error | Severity::Info => 1000,
        Severity::Warning | Severity::Hint => 100,
    }
}

pub struct Publisher {
    uri: String,
    /// The library's own source gets no diagnostics.
    is_library: bool,
    supports: Supports,
    outbox: Outbox,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    newest: Ticket,
    announced_level: Option<Level>,
}

/// The right to publish, until the next ticket is issued.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Ticket(u64);

#[derive(Serialize)]
struct Params<'a> {
    uri: &'a str,
    version: i32,
    diagnostics: Vec<Published<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Published<'a> {
    range: Range,
    severity: DiagnosticSeverity,
    code: &'static str,
    source: &'static str,
    message: Cow<'a, str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related_information: Vec<Note<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tags: Option<[DiagnosticTag; 1]>,
}

#[derive(Serialize)]
struct Note<'a> {
    location: SpeltLocation<'a>,
    message: Cow<'a, str>,
}

impl Publisher {
    pub fn new(uri: String, supports: Supports, outbox: Outbox) -> Publisher {
        Publisher { is_library: crate::library::contains(&uri), uri, supports, outbox, state: Mutex::default() }
    }

    pub fn next_ticket(&self) -> Ticket {
        let mut state = self.lock();
        state.newest.0 += 1;
        state.newest
    }

    /// No snapshot means that the analysis panicked.
    pub fn publish(&self, ticket: Ticket, input: &Input, snapshot: Option<&Snapshot>, notices: Notices) {
        if self.lock().newest != ticket {
            return;
        }
        let found = snapshot.and_then(|snapshot| catch_unwind(AssertUnwindSafe(|| snapshot.diagnostics())).ok());
        let found = if self.is_library { Vec::new() } else { found.unwrap_or_else(|| vec![internal_error()]) };
        let positions = Positions(input.lines.locator(&input.text, self.supports.unit));
        let diagnostics = self.select(&found, &positions, notices);
        let frame = Frame::notification(PUBLISH, Params { uri: &self.uri, version: input.version, diagnostics });

        let mut state = self.lock();
        if state.newest != ticket {
            return;
        }
        let level = snapshot.filter(|_| self.supports.tacit).map(|snapshot| snapshot.level());
        if let Some(level) = level.filter(|&level| state.announced_level.replace(level) != Some(level)) {
            let status = json!({"uri": self.uri, "version": input.version, "level": level.name()});
            self.outbox.send(Frame::notification("tacit/status", status));
        }
        self.outbox.send(frame);
    }

    pub fn clear(&self) {
        self.next_ticket();
        self.outbox.send(Frame::notification(PUBLISH, json!({"uri": self.uri, "diagnostics": []})));
    }

    /// The first of each severity. The last one shown says how many follow.
    fn select<'a>(
        &'a self,
        found: &'a [Diagnostic],
        positions: &Positions<'a>,
        notices: Notices,
    ) -> Vec<Published<'a>> {
        let (mut published, mut counts, mut last_shown) = (Vec::new(), [0; 4], [0; 4]);
        let severities = found.iter().map(|diagnostic| match diagnostic.code {
            "coercion" => notices.coercions,
            "dynamic-check" => notices.checks,
            _ => Some(diagnostic.severity),
        });
        for (diagnostic, severity) in found.iter().zip(severities) {
            let (Some(severity), class) = (severity, diagnostic.severity as usize) else { continue };
            counts[class] += 1;
            if counts[class] <= most_published(diagnostic.severity) {
                last_shown[class] = published.len();
                published.push(self.convert(diagnostic, severity, positions));
            }
        }
        for severity in [Severity::Error, Severity::Warning, Severity::Info, Severity::Hint] {
            let hidden = counts[severity as usize].saturating_sub(most_published(severity));
            if hidden > 0 {
                let notice = format!("\n({hidden} more of this severity follow. `tacit check` lists them all.)");
                published[last_shown[severity as usize]].message.to_mut().push_str(&notice);
            }
        }
        published
    }

    fn convert<'a>(
        &'a self,
        diagnostic: &'a Diagnostic,
        severity: Severity,
        positions: &Positions<'a>,
    ) -> Published<'a> {
        let range = positions.range(diagnostic.range);
        let (mut message, mut notes) = (Cow::from(&diagnostic.message), Vec::new());
        for (at, note) in diagnostic.notes(positions.0.text()).map(|(at, note)| (positions.range(at), note)) {
            if self.supports.related_information {
                notes.push(Note { location: SpeltLocation { uri: &self.uri, range: at }, message: note });
            } else {
                message.to_mut().push_str(&format!("\n{}:{}: {note}", at.start.line + 1, at.start.character + 1));
            }
        }
        Published {
            range,
            severity: match severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Info => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            },
            code: diagnostic.code,
            source: "tacit",
            message,
            related_information: notes,
            tags: (diagnostic.unnecessary && self.supports.unnecessary_tag).then_some([DiagnosticTag::UNNECESSARY]),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn internal_error() -> Diagnostic {
    Diagnostic {
        severity: Severity::Error,
        code: "internal",
        message: "Tacit failed while checking this file. This is a bug in Tacit.".to_owned(),
        range: TextRange::default(),
        related: Vec::new(),
        suspects: Vec::new(),
        unnecessary: false,
    }
}
