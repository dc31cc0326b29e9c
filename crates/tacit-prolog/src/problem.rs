//! What is wrong with a program, worded.

use std::borrow::Cow;
use tacit_syntax::{TextRange, TextSize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Syntax,
    Limit,
    BadTypeDeclaration,
    OverlappingTypes,
    NeverSucceeds,
    UnknownPredicate,
    UnknownOperator,
    SingletonVariable,
    NotAClause,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::Limit => "limit",
            Code::BadTypeDeclaration => "bad-type-declaration",
            Code::OverlappingTypes => "overlapping-types",
            Code::NeverSucceeds => "never-succeeds",
            Code::UnknownPredicate => "unknown-predicate",
            Code::UnknownOperator => "unknown-operator",
            Code::SingletonVariable => "singleton-variable",
            Code::NotAClause => "not-a-clause",
        }
    }

    pub fn is_error(self) -> bool {
        matches!(self, Code::Syntax | Code::Limit | Code::BadTypeDeclaration | Code::OverlappingTypes)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub code: Code,
    pub range: TextRange,
    pub message: String,
    pub related: Vec<(TextRange, String)>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub range: TextRange,
    pub text: String,
}

impl Problem {
    pub(crate) fn new(code: Code, range: TextRange, message: String) -> Problem {
        Problem { code, range, message, related: Vec::new(), fixes: Vec::new() }
    }

    pub(crate) fn with_related(mut self, range: TextRange, message: String) -> Problem {
        self.related.push((range, message));
        self
    }

    pub(crate) fn with_fix(mut self, title: &str, range: TextRange, text: &str) -> Problem {
        self.fixes.push(Fix { title: title.into(), range, text: text.into() });
        self
    }

    pub(crate) fn shifted(&self, by: TextSize) -> Problem {
        let mut moved = self.clone();
        moved.range += by;
        moved.related.iter_mut().for_each(|(range, _)| *range += by);
        moved.fixes.iter_mut().for_each(|fix| fix.range += by);
        moved
    }
}

/// Source text as it goes into a message: on one line, and cut short.
pub fn excerpt(source: &str) -> Cow<'_, str> {
    const LONGEST: usize = 60;
    if source.len() <= LONGEST && !source.contains("  ") && !source.contains(|c: char| c.is_whitespace() && c != ' ') {
        return source.into();
    }
    let mut chars = source.split_whitespace().flat_map(|word| [" ", word]).flat_map(str::chars).skip(1);
    let shown: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { shown + "…" } else { shown }.into()
}
