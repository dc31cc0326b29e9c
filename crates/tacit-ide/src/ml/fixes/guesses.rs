//! Edits that might mend a diagnostic, and the means to write them with the right brackets and spaces.

use crate::ml::diagnostics::Source;
use crate::{TextEdit, TextRange, TextSize};
use rustc_hash::FxHashSet;
use tacit_hir::{Expr, ExprId, Node, Notation};

/// Stands for code that is still to be written. It has every type.
pub(super) const PLACEHOLDER: &str = "failwith \"TODO\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    /// The program says what was meant, in the wrong notation.
    Slip,
    /// A small change of meaning.
    Repair,
    /// It makes the types agree, which is all that speaks for it.
    Stab,
    /// It leaves a `PLACEHOLDER`.
    Unfinished,
}

pub(super) struct Guess {
    pub(super) title: String,
    /// In the file.
    pub(super) edits: Vec<TextEdit>,
    pub(super) likelihood: Likelihood,
}

pub(super) struct Guesses<'a> {
    pub(super) source: &'a Source<'a>,
    /// That of the guesses added from now on.
    pub(super) likelihood: Likelihood,
    all: Vec<Guess>,
    seen: FxHashSet<Vec<(TextRange, String)>>,
}

impl<'a> Guesses<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Guesses<'a> {
        Guesses { source, likelihood: Likelihood::Slip, all: Vec::new(), seen: FxHashSet::default() }
    }

    pub(super) fn finish(self) -> Vec<Guess> {
        self.all
    }

    /// The ranges are relative to the item.
    pub(super) fn add(&mut self, title: impl Into<String>, edits: impl IntoIterator<Item = TextEdit>) {
        let offset = self.source.located.offset;
        self.add_in_file(
            title,
            edits.into_iter().map(|edit| TextEdit { range: edit.range + offset, ..edit }).collect(),
        );
    }

    pub(super) fn add_in_file(&mut self, title: impl Into<String>, mut edits: Vec<TextEdit>) {
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        let overlaps = edits.windows(2).any(|pair| pair[0].range.end() > pair[1].range.start());
        if !edits.is_empty()
            && !overlaps
            && self.seen.insert(edits.iter().map(|edit| (edit.range, edit.text.clone())).collect())
        {
            self.all.push(Guess { title: title.into(), edits, likelihood: self.likelihood });
        }
    }

    /// A guess whose title shows the new text if that is short.
    pub(super) fn rewrite(&mut self, what: &str, range: TextRange, text: String) {
        let is_short = text.len() <= 40 && !text.contains(['\n', '\r', '`']);
        self.add(if is_short { format!("{what}: `{text}`") } else { what.into() }, [self.replace(range, text)]);
    }

    /// Adds a space wherever the new text would run into its neighbour.
    pub(super) fn replace(&self, range: TextRange, text: impl Into<String>) -> TextEdit {
        let mut text: String = text.into();
        let before = self.source.text[..range.start().into()].chars().next_back();
        let after = self.source.text[range.end().into()..].chars().next();
        if run_together(text.chars().next_back().or(before), after) {
            text.push(' ');
        }
        if run_together(before, text.chars().next()) {
            text.insert(0, ' ');
        }
        TextEdit { range, text }
    }

    /// With its brackets.
    pub(super) fn written(&self, node: impl Into<Node>) -> &'a str {
        &self.source.text[self.source.outer(node)]
    }

    pub(super) fn has_brackets(&self, node: impl Into<Node> + Copy) -> bool {
        self.source.outer(node) != self.source.range(node)
    }

    /// The expression's text, in brackets unless it can be an argument without.
    pub(super) fn as_argument(&self, expr: ExprId) -> String {
        let text = self.source.text_of(expr);
        let is_atom = match &self.source.item[expr] {
            Expr::Literal(_) => !text.starts_with(['-', '+']),
            Expr::Apply { notation, .. } => *notation == Notation::Prefix && text.starts_with('!'),
            Expr::Constructor { arg, .. } => arg.is_none(),
            Expr::Index { value, .. } => value.is_none(),
            Expr::Var(_)
            | Expr::Hole
            | Expr::List(_)
            | Expr::Array(_)
            | Expr::Record { .. }
            | Expr::Field { .. }
            | Expr::Annotated { .. } => true,
            _ => false,
        };
        if is_atom { text.into() } else { format!("({text})") }
    }

    /// The text of a call, in brackets if it needs them to stand in place of `expr`.
    pub(super) fn call_in_place_of(&self, expr: ExprId, call: String) -> String {
        let is_tight = match self.source.parent(expr).and_then(|parent| self.source.expr(parent)) {
            Some(Expr::Apply { notation, .. }) => *notation != Notation::Infix,
            Some(Expr::Constructor { .. } | Expr::Field { .. } | Expr::Lazy(_) | Expr::Assert(_)) => true,
            Some(&(Expr::Index { target: first, .. } | Expr::SetField { record: first, .. })) => first == expr,
            _ => false,
        };
        if is_tight { format!("({call})") } else { call }
    }

    /// Guesses `function expr`.
    pub(super) fn apply(&mut self, what: &str, function: &str, expr: ExprId) {
        let call = self.call_in_place_of(expr, format!("{function} {}", self.as_argument(expr)));
        self.add(what, [self.replace(self.source.outer(expr), call)]);
    }

    /// The text between two nodes, without their brackets.
    pub(super) fn between(&self, first: impl Into<Node>, second: impl Into<Node>) -> TextRange {
        TextRange::empty(self.source.outer(first).end()).cover_offset(self.source.outer(second).start())
    }

    /// The first `token` in a range that holds little else.
    pub(super) fn find(&self, range: TextRange, token: &str) -> Option<TextRange> {
        let at = self.source.text[range].find(token)?;
        Some(TextRange::at(range.start() + TextSize::from(at as u32), TextSize::of(token)))
    }
}

pub(super) fn insert(offset: TextSize, text: impl Into<String>) -> TextEdit {
    TextEdit { range: TextRange::empty(offset), text: text.into() }
}

pub(super) fn surround(range: TextRange, before: &str, after: &str) -> [TextEdit; 2] {
    [insert(range.start(), before), insert(range.end(), after)]
}

fn run_together(left: Option<char>, right: Option<char>) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let is_symbol = |c: char| "!$%&*+-/:<=>?@^|~".contains(c);
    left.zip(right).is_some_and(|(a, b)| (is_word(a) && (is_word(b) || b == '!')) || (is_symbol(a) && is_symbol(b)))
}
