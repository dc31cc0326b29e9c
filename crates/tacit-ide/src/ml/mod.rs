//! The features of the three ML levels, one to a file.

mod annotate;
mod annotation;
mod completion;
mod cursor;
mod declaration;
mod definitions;
mod diagnostics;
mod elaborate;
mod fixes;
mod folds;
mod hints;
mod hover;
mod level;
mod naming;
mod occurrences;
mod rename;
mod rewrites;
mod selection;
mod semantic_tokens;
mod signature_help;
mod split;
pub(crate) mod staged;
mod symbols;
mod trace;
mod why_any;

use crate::*;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use tacit_hir::File;
use tacit_types::{Analysis, library};

pub(crate) struct MlSnapshot {
    text: Arc<str>,
    file: File,
    analysis: Analysis,
    weak_numbers: OnceLock<naming::WeakNumbers>,
    outline: symbols::Memory,
}

/// The text of a built-in file such as `list.ml`.
pub fn library_source(file: &str) -> Option<&'static str> {
    library::sources().iter().find(|source| source.file == file).map(|source| source.text)
}

impl MlSnapshot {
    pub(crate) fn new(text: Arc<str>, choice: LevelChoice) -> MlSnapshot {
        let file = File::parse(&text);
        let analysis = Analysis::new(&file, level::choose(&file, choice));
        MlSnapshot::of(text, file, analysis)
    }

    fn of(text: Arc<str>, file: File, analysis: Analysis) -> MlSnapshot {
        MlSnapshot { text, file, analysis, weak_numbers: OnceLock::new(), outline: symbols::Memory::default() }
    }

    pub(crate) fn update(
        &self,
        text: Arc<str>,
        old_range: TextRange,
        new_len: TextSize,
        choice: LevelChoice,
        cancel: &AtomicBool,
    ) -> Option<MlSnapshot> {
        let file = self.file.edit(old_range, new_len, &text);
        Some(MlSnapshot {
            analysis: self.analysis.update(&file, level::choose(&file, choice), cancel)?,
            text,
            file,
            weak_numbers: OnceLock::new(),
            outline: self.outline.clone(),
        })
    }
}

impl Features for MlSnapshot {
    fn text(&self) -> &Arc<str> {
        &self.text
    }

    fn level(&self) -> Level {
        level::public(self.analysis.settings().level)
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        diagnostics::diagnostics(self)
    }

    fn definitions(&self) -> Vec<Definition> {
        definitions::definitions(self)
    }

    fn queries(&self) -> Vec<Query> {
        Vec::new()
    }

    fn hover(&self, offset: TextSize) -> Option<Hover> {
        hover::hover(self, offset)
    }

    fn inlay_hints(&self, range: TextRange) -> Vec<InlayHint> {
        hints::inlay_hints(self, range)
    }

    fn actions(&self, range: TextRange) -> Vec<Action> {
        [fixes::quick_fixes(self, range), rewrites::rewrites(self, range)].concat()
    }

    fn completions(&self, offset: TextSize) -> Vec<Completion> {
        completion::completions(self, offset)
    }

    fn definition(&self, offset: TextSize) -> Option<Location> {
        occurrences::definition(self, offset)
    }

    fn references(&self, offset: TextSize) -> Vec<Reference> {
        occurrences::references(self, offset)
    }

    fn prepare_rename(&self, offset: TextSize) -> Result<TextRange, String> {
        rename::prepare_rename(self, offset)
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
        folds::folds(&self.file, &self.text)
    }

    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange> {
        selection::selection_ranges(&self.file, offset)
    }

    fn elaborate(&self) -> Result<String, String> {
        Ok(elaborate::elaborate(self))
    }

    fn annotate(&self) -> Result<String, String> {
        Ok(annotate::annotate(self))
    }

    fn trace(&self, target: TraceTarget<'_>) -> Result<Trace, String> {
        trace::trace(self, target)
    }
}
