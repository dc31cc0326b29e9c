//! What features answer with. Offsets are bytes of the document's UTF-8 text; no string here is markup.

use tacit_syntax::{TextRange, TextSize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Plain,
    Coerce,
    Partial,
    Prolog,
}

impl Level {
    pub const ALL: [Level; 4] = [Level::Plain, Level::Coerce, Level::Partial, Level::Prolog];

    pub fn name(self) -> &'static str {
        match self {
            Level::Plain => "plain",
            Level::Coerce => "coerce",
            Level::Partial => "partial",
            Level::Prolog => "prolog",
        }
    }

    pub fn from_name(name: &str) -> Option<Level> {
        Level::ALL.into_iter().find(|level| level.name() == name)
    }

    /// The default level of files with this extension.
    pub fn from_extension(extension: &str) -> Option<Level> {
        match extension.to_ascii_lowercase().as_str() {
            "ml" => Some(Level::Plain),
            "tacit" => Some(Level::Coerce),
            "pl" | "pro" => Some(Level::Prolog),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LevelChoice {
    /// `[@@@level "..."]` in the text overrides it.
    Default(Level),
    Forced(Level),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Info,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    pub message: String,
    pub range: TextRange,
    pub related: Vec<Related>,
    /// The next likeliest places of the mistake, best first.
    pub suspects: Vec<TextRange>,
    /// Editors fade the range.
    pub unnecessary: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub range: TextRange,
    pub message: String,
}

/// A top-level value or a predicate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub ty: String,
    pub range: TextRange,
}

/// A Prolog query and the types of its variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub range: TextRange,
    pub variables: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Code(String),
    Text(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    pub offset: TextSize,
    pub label: String,
    pub kind: HintKind,
    pub pad_left: bool,
    pub pad_right: bool,
    /// What accepting the hint writes.
    pub edits: Vec<TextEdit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    Parameter,
    Result,
    Let,
    Coercion,
    Check,
    Predicate,
    Query,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub title: String,
    pub kind: ActionKind,
    pub edits: Vec<TextEdit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ActionKind {
    /// Mends the diagnostic with this code and range.
    QuickFix {
        code: &'static str,
        range: TextRange,
    },
    Rewrite,
    /// Has no edits: the editor shows the trace of the definition at `offset`.
    ShowInference {
        name: String,
        offset: TextSize,
    },
}

/// Lists of completions are ordered best first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: SymbolKind,
    pub detail: Option<String>,
    pub doc: Option<String>,
    pub edit: TextEdit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Variable,
    Parameter,
    Function,
    Constructor,
    Field,
    Label,
    Type,
    TypeVariable,
    Module,
    ModuleType,
    Keyword,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Location {
    Document(TextRange),
    /// In the built-in file of this name, such as `list.ml`.
    Library {
        file: &'static str,
        text: &'static str,
        range: TextRange,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub range: TextRange,
    pub is_definition: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    pub label: String,
    /// Ranges in `label`.
    pub parameters: Vec<TextRange>,
    pub active: Option<usize>,
    pub doc: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    pub detail: Option<String>,
    pub range: TextRange,
    pub name_range: TextRange,
    pub children: Vec<Symbol>,
}

/// Lists of tokens are in source order and do not overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    pub range: TextRange,
    pub kind: SymbolKind,
    pub is_definition: bool,
    pub is_library: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub range: TextRange,
    pub is_comment: bool,
}

/// Applies edits that do not overlap. Insertions at one offset keep their order.
pub fn apply_edits(text: &str, edits: &[TextEdit]) -> String {
    let mut sorted: Vec<&TextEdit> = edits.iter().collect();
    sorted.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in sorted {
        result.push_str(&text[copied..edit.range.start().into()]);
        result.push_str(&edit.text);
        copied = edit.range.end().into();
    }
    result + &text[copied..]
}
