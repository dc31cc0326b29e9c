//! Editor features for Prolog.

mod actions;
mod annotate;
mod comments;
mod completion;
mod folds;
mod hints;
mod hover;
mod navigation;
mod rename;
mod selection;
mod semantic_tokens;
mod signature_help;
mod split_cases;
mod symbols;
mod target;
mod trace;
mod type_conditions;
mod wording;

use crate::*;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use tacit_prolog::{Analysis, Problem, Program};

pub(crate) struct PrologSnapshot {
    text: Arc<str>,
    analysis: Analysis,
    problems: OnceLock<Vec<Problem>>,
}

impl PrologSnapshot {
    pub(crate) fn new(text: Arc<str>) -> PrologSnapshot {
        PrologSnapshot { analysis: Analysis::new(&text), text, problems: OnceLock::new() }
    }

    /// In `text`, `new_len` bytes stand where `old_range` stood. None once `cancel` is set.
    pub(crate) fn update(
        &self,
        text: Arc<str>,
        old_range: TextRange,
        new_len: TextSize,
        cancel: &AtomicBool,
    ) -> Option<Self> {
        let analysis = self.analysis.update(&text, old_range, new_len, cancel)?;
        Some(PrologSnapshot { text, analysis, problems: OnceLock::new() })
    }

    fn program(&self) -> &Program {
        &self.analysis.program
    }

    fn problems(&self) -> &[Problem] {
        self.problems.get_or_init(|| self.analysis.problems(&self.text))
    }

    fn source(&self, range: TextRange) -> &str {
        &self.text[range]
    }
}

impl Features for PrologSnapshot {
    fn text(&self) -> &Arc<str> {
        &self.text
    }

    fn level(&self) -> Level {
        Level::Prolog
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        let diagnostic = |problem: &Problem| Diagnostic {
            severity: if problem.code.is_error() { Severity::Error } else { Severity::Warning },
            code: problem.code.name(),
            message: problem.message.clone(),
            range: problem.range,
            related: problem.related.iter().cloned().map(|(range, message)| Related { range, message }).collect(),
            suspects: Vec::new(),
            unnecessary: false,
        };
        self.problems().iter().map(diagnostic).collect()
    }

    fn definitions(&self) -> Vec<Definition> {
        let definitions = self.shown_predicates().map(|(id, predicate)| Definition {
            name: wording::indicator(&predicate.name, predicate.functor),
            ty: self.predicate_type(id),
            range: predicate.name_range,
        });
        definitions.collect()
    }

    fn queries(&self) -> Vec<Query> {
        let queries = self.program().predicates().filter(|(_, predicate)| predicate.is_query);
        queries.map(|(id, query)| Query { range: query.name_range, variables: self.answer(id) }).collect()
    }

    fn hover(&self, offset: TextSize) -> Option<Hover> {
        hover::hover(self, offset)
    }

    fn inlay_hints(&self, range: TextRange) -> Vec<InlayHint> {
        hints::hints(self, range)
    }

    fn actions(&self, range: TextRange) -> Vec<Action> {
        actions::actions(self, range)
    }

    fn completions(&self, offset: TextSize) -> Vec<Completion> {
        completion::completions(self, offset)
    }

    fn definition(&self, offset: TextSize) -> Option<Location> {
        navigation::definition(self, offset).map(Location::Document)
    }

    fn references(&self, offset: TextSize) -> Vec<Reference> {
        self.target(offset).map(|target| navigation::references(self, &target)).unwrap_or_default()
    }

    fn prepare_rename(&self, offset: TextSize) -> Result<TextRange, String> {
        rename::renamable(self, offset).map(|target| target.range)
    }

    fn rename(&self, offset: TextSize, name: &str) -> Result<Vec<TextEdit>, String> {
        rename::rename(self, offset, name)
    }

    fn signature_help(&self, offset: TextSize) -> Option<SignatureHelp> {
        signature_help::signature_help(self, offset)
    }

    fn symbols(&self) -> Vec<Symbol> {
        symbols::symbols(self)
    }

    fn semantic_tokens(&self, range: TextRange) -> Vec<SemanticToken> {
        semantic_tokens::semantic_tokens(self, range)
    }

    fn folds(&self) -> Vec<Fold> {
        folds::folds(self)
    }

    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange> {
        selection::selection_ranges(self, offset)
    }

    /// Prolog has no coercions or checks to write out.
    fn elaborate(&self) -> Result<String, String> {
        Ok(self.text.to_string())
    }

    fn annotate(&self) -> Result<String, String> {
        Ok(annotate::annotate(self))
    }

    fn trace(&self, target: TraceTarget<'_>) -> Result<Trace, String> {
        trace::trace(self, target)
    }
}
