//! A trace as one self-contained HTML page. All content is written here; the script only chooses what shows.

mod graph;
mod layout;
mod source;
#[cfg(test)]
mod tests;

use crate::{Step, Table, TextRange, Trace};
use base64::prelude::{BASE64_STANDARD, Engine};
use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};
use source::Source;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// `text` is the whole document that the trace's ranges point into.
pub fn trace_page(trace: &Trace, text: &str) -> String {
    let source = Source::new(trace, text);
    let mut panes = Panes::default();
    let steps = step_list(trace, &source, &mut panes);
    let (name, outcome, level) = (escape(&trace.name), escape(&trace.outcome), trace.level.name());
    let (style_hash, script_hash) = (hash(STYLE), hash(SCRIPT));
    let (source, panes, notice) = (source.html(), panes.html, notice(trace));
    let failed = if trace.steps.iter().any(|step| step.failed) { " failed" } else { "" };
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; style-src '{style_hash}'; script-src '{script_hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Inference of {name}</title>
<style>{STYLE}</style>
</head>
<body data-level="{level}">
<header>
<h1>Inference of <code>{name}</code> <span class="level">{level}</span></h1>
<nav aria-label="Steps">
<button id="first" title="First step (Home)" aria-label="First step">«</button>
<button id="back" title="Previous step (Left arrow)">‹ Back</button>
<output id="counter"></output>
<button id="next" title="Next step (Right arrow)">Next ›</button>
<button id="last" title="Last step (End)" aria-label="Last step">»</button>
<button id="theme" title="Light or dark (T)" aria-label="Light or dark">◐</button>
</nav>
<progress id="progress" aria-hidden="true"></progress>
</header>
<main>
<pre id="source" aria-label="Source">{source}</pre>
<section id="current" aria-live="polite"></section>
<section id="state" aria-label="State after this step">{panes}</section>
<section id="steps" aria-label="All steps">
{steps}{notice}
</section>
<p id="outcome" class="outcome{failed}"><span class="label">Outcome</span> <code>{outcome}</code></p>
</main>
<script>{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn step_list(trace: &Trace, source: &Source, panes: &mut Panes) -> String {
    let mut html = String::new();
    for phase in trace.steps.chunk_by(|a, b| a.phase == b.phase) {
        html += &format!("<section><h2>{}</h2><ol>\n", escape(&phase[0].phase));
        html.extend(phase.iter().map(|step| step_item(step, trace.range, source, panes)));
        html += "</ol></section>\n";
    }
    html
}

/// A step about the `whole` definition quotes none of it.
fn step_item(step: &Step, whole: TextRange, source: &Source, panes: &mut Panes) -> String {
    let shown = [step.graph.as_ref().map(graph::figure), step.table.as_ref().map(table)];
    let shown: Vec<String> = shown.into_iter().flatten().map(|pane| panes.add(pane).to_string()).collect();
    let pieces = step.range.map(|range| source.pieces(range)).unwrap_or_default();
    let excerpt = step.range.filter(|&range| range != whole).map(|range| source.excerpt(range)).unwrap_or_default();
    format!(
        "<li class=\"step{}\" data-from=\"{}\" data-to=\"{}\" data-panes=\"{}\"><span class=\"rule\">{}</span>\
         <code class=\"formula\">{}</code><code class=\"excerpt\">{}</code><span class=\"note\">{}</span></li>\n",
        if step.failed { " failed" } else { "" },
        pieces.start,
        pieces.end,
        shown.join(" "),
        escape(&step.rule),
        formula(&step.formula),
        escape(&excerpt),
        sentence(&step.note),
    )
}

/// The tables and graphs. Many steps share one, so each is written once.
#[derive(Default)]
struct Panes {
    html: String,
    numbers: FxHashMap<String, usize>,
}

impl Panes {
    fn add(&mut self, pane: String) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(pane).or_insert_with_key(|pane| {
            self.html += &format!("\n<figure hidden>{pane}</figure>");
            next
        })
    }
}

fn table(table: &Table) -> String {
    let cells = |tag: &str, cells: &[String]| -> String {
        cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escape(cell))).collect()
    };
    let mut html = format!("<figcaption>{}</figcaption>", escape(&table.title));
    if table.rows.is_empty() {
        return html + "<p class=\"empty\">Empty</p>";
    }
    html += &format!("<table><thead><tr>{}</tr></thead><tbody>", cells("th", &table.columns));
    for row in &table.rows {
        html += &format!("<tr{}>{}</tr>", if row.changed { " class=\"changed\"" } else { "" }, cells("td", &row.cells));
    }
    html + "</tbody></table>"
}

fn notice(trace: &Trace) -> String {
    let text = match trace.omitted {
        0 if trace.steps.is_empty() => "There is nothing to infer here.".to_string(),
        0 => return String::new(),
        1 => "This trace is long, so 1 step is left out.".to_string(),
        omitted => format!("This trace is long, so {omitted} steps are left out."),
    };
    format!("<p class=\"notice\">{text}</p>")
}

/// Two spaces part a formula's constraints. A line breaks there, not inside one.
fn formula(text: &str) -> String {
    if !text.contains("  ") || text.contains('\n') {
        return escape(text);
    }
    text.split_inclusive("  ").map(|part| format!("<span>{}</span>", escape(part))).collect()
}

/// Sets what stands between backquotes as code.
fn sentence(text: &str) -> String {
    if text.matches('`').count() % 2 == 1 {
        return escape(text);
    }
    let parts = text.split('`').map(escape).enumerate();
    parts.map(|(index, part)| if index % 2 == 1 { format!("<code>{part}</code>") } else { part }).collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// How a content security policy names one inline style or script.
fn hash(content: &str) -> String {
    // Browsers hash what they parsed, and parsing turns CRLF into LF.
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(content.replace("\r\n", "\n"))))
}
