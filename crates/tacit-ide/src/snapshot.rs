//! One analysed version of a document, and the questions that it answers.

use crate::difference::difference;
use crate::ml::MlSnapshot;
use crate::prolog::PrologSnapshot;
use crate::*;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// Cheap to clone and to send between threads.
#[derive(Clone)]
pub struct Snapshot(Language);

#[derive(Clone)]
enum Language {
    Ml(Arc<MlSnapshot>),
    Prolog(Arc<PrologSnapshot>),
}

fn is_prolog(level: LevelChoice) -> bool {
    matches!(level, LevelChoice::Default(Level::Prolog) | LevelChoice::Forced(Level::Prolog))
}

impl Snapshot {
    pub fn new(text: impl Into<Arc<str>>, level: LevelChoice) -> Snapshot {
        Snapshot(match is_prolog(level) {
            true => Language::Prolog(Arc::new(PrologSnapshot::new(text.into()))),
            false => Language::Ml(Arc::new(MlSnapshot::new(text.into(), level))),
        })
    }

    /// `new` as two jobs for two threads; the second waits for the first. None where that would gain nothing.
    pub fn in_two_jobs(
        text: Arc<str>,
        level: LevelChoice,
    ) -> Option<(impl FnOnce() + Send, impl FnOnce() -> Snapshot)> {
        let (parse, check) = crate::ml::staged::jobs(text, level).filter(|_| !is_prolog(level))?;
        Some((parse, || Snapshot(Language::Ml(Arc::new(check())))))
    }

    /// Analyses a later text, and reuses all that the difference leaves alone. None once `cancel` is set.
    pub fn update(&self, text: Arc<str>, level: LevelChoice, cancel: &AtomicBool) -> Option<Snapshot> {
        self.update_between(Untouched::default(), text, level, cancel)
    }

    /// Like `update`, but looks for the difference only between the ends that are known to be the same.
    pub fn update_between(
        &self,
        ends: Untouched,
        text: Arc<str>,
        level: LevelChoice,
        cancel: &AtomicBool,
    ) -> Option<Snapshot> {
        if is_prolog(level) != (self.level() == Level::Prolog) {
            return Some(Snapshot::new(text, level));
        }
        let (old_range, new_len) = difference(self.text(), &text, ends);
        Some(Snapshot(match &self.0 {
            Language::Ml(old) => Language::Ml(Arc::new(old.update(text, old_range, new_len, level, cancel)?)),
            Language::Prolog(old) => Language::Prolog(Arc::new(old.update(text, old_range, new_len, cancel)?)),
        }))
    }
}

impl Deref for Snapshot {
    type Target = dyn Features;
    fn deref(&self) -> &Self::Target {
        match &self.0 {
            Language::Ml(snapshot) => &**snapshot,
            Language::Prolog(snapshot) => &**snapshot,
        }
    }
}

/// Any offset or range may be asked about. An `Err` is a sentence for the user.
pub trait Features: Send + Sync {
    fn text(&self) -> &Arc<str>;
    fn level(&self) -> Level;
    /// In source order.
    fn diagnostics(&self) -> Vec<Diagnostic>;
    fn definitions(&self) -> Vec<Definition>;
    fn queries(&self) -> Vec<Query>;
    fn hover(&self, offset: TextSize) -> Option<Hover>;
    fn inlay_hints(&self, range: TextRange) -> Vec<InlayHint>;
    fn actions(&self, range: TextRange) -> Vec<Action>;
    fn completions(&self, offset: TextSize) -> Vec<Completion>;
    fn definition(&self, offset: TextSize) -> Option<Location>;
    fn references(&self, offset: TextSize) -> Vec<Reference>;
    /// The range of the name that a rename here would change.
    fn prepare_rename(&self, offset: TextSize) -> Result<TextRange, String>;
    fn rename(&self, offset: TextSize, name: &str) -> Result<Vec<TextEdit>, String>;
    fn signature_help(&self, offset: TextSize) -> Option<SignatureHelp>;
    fn symbols(&self) -> Vec<Symbol>;
    fn semantic_tokens(&self, range: TextRange) -> Vec<SemanticToken>;
    fn folds(&self) -> Vec<Fold>;
    /// Innermost first.
    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange>;
    /// The program with its coercions or checks written out.
    fn elaborate(&self) -> Result<String, String>;
    /// The program with its inferred annotations written out.
    fn annotate(&self) -> Result<String, String>;
    fn trace(&self, target: TraceTarget<'_>) -> Result<Trace, String>;
}
