//! Ill-typed programs, each with the expressions that its author went on to change.

use anyhow::{Context, Result};
use serde_json::Value;
use std::path::Path;
use std::sync::Arc;
use tacit_hir::{Decl, File, Item, Node, Pat};
use tacit_types::{Analysis, Inquiry, Level, Settings};

/// A program's first failing definition.
pub(super) struct Program {
    /// The name of the program's last definition, which is the exercise it answers. Only the folds are made from it.
    pub(super) exercise: String,
    pub(super) item: Arc<Item>,
    pub(super) inquiry: Inquiry,
    pub(super) changed: Changed,
}

/// Byte ranges relative to the failing definition, without enclosing brackets.
pub(super) struct Changed(Vec<(usize, usize)>);

impl Changed {
    pub(super) fn has(&self, item: &Item, node: impl Into<Node>) -> bool {
        let range = item.range(node.into());
        self.0.contains(&(range.start().into(), range.end().into()))
    }
}

/// The programs in which Tacit finds a problem, and how many there are in all.
pub(super) fn read(path: &Path) -> Result<(Vec<Program>, usize)> {
    let read = || parse(&std::fs::read_to_string(path)?);
    read().with_context(|| format!("reading {}", path.display()))
}

pub(super) fn parse(text: &str) -> Result<(Vec<Program>, usize)> {
    let line = |(number, line)| program(line).with_context(|| format!("line {number}"));
    let all: Vec<Option<Program>> = (1..).zip(text.lines()).map(line).collect::<Result<_>>()?;
    let total = all.len();
    Ok((all.into_iter().flatten().collect(), total))
}

fn program(line: &str) -> Result<Option<Program>> {
    let row: Value = serde_json::from_str(line)?;
    let source = row["source"].as_str().context("no `source`")?;
    let spans: Vec<[usize; 4]> = serde_json::from_value(row["changed"].clone()).context("bad `changed`")?;
    let file = File::parse(source);
    let analysis = Analysis::new(&file, Settings { blame: false, ..Level::Plain.into() });
    let Some(failing) = analysis.all_items().find(|item| !item.typing.problems.is_empty()) else { return Ok(None) };
    let mut changed = Vec::new();
    for [line, column, end_line, end_column] in spans {
        let ends = offset(source, line, column).zip(offset(source, end_line, end_column));
        let (start, end) = ends.filter(|(start, end)| start <= end).context("a span lies outside the source")?;
        let (start, end) = without_brackets(source, start, end);
        let base = usize::from(failing.offset);
        changed.extend(start.checked_sub(base).zip(end.checked_sub(base)));
    }
    Ok(Some(Program {
        exercise: file.items().iter().rev().find_map(|placed| defined_name(&placed.item)).unwrap_or_default(),
        item: failing.item.clone(),
        inquiry: analysis.inquire(failing.offset),
        changed: Changed(changed),
    }))
}

fn defined_name(item: &Item) -> Option<String> {
    let Decl::Let(group) = &item.decl else { return None };
    if let Pat::Var(name) = item[group.bindings.first()?.pat] { Some(item[name].to_string()) } else { None }
}

fn offset(source: &str, line: usize, column: usize) -> Option<usize> {
    let start: usize = source.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
    let characters = source[start..].char_indices().map(|(at, _)| start + at);
    characters.chain([source.len()]).nth(column.checked_sub(1)?)
}

fn without_brackets(source: &str, mut start: usize, mut end: usize) -> (usize, usize) {
    while is_bracketed(&source[start..end]) {
        let inner = &source[start + 1..end - 1];
        start += 1 + inner.len() - inner.trim_start().len();
        end = start + inner.trim().len();
    }
    (start, end)
}

/// Whether the first bracket closes at the very end, around something.
fn is_bracketed(text: &str) -> bool {
    let (mut depth, mut in_string, mut bytes) = (0, false, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' if in_string => _ = bytes.next(),
            b'"' => in_string = !in_string,
            b'(' if !in_string => depth += 1,
            b')' if !in_string => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return at > 1 && at + 1 == text.len();
        }
    }
    false
}
