//! A parsed and lowered document.

use crate::reuse::{lower_items, shared_ends};
use crate::{Decl, Placed};
use std::sync::{Arc, OnceLock};
use tacit_syntax::{Parse, SyntaxError, SyntaxNode, TextRange, TextSize};

/// Cheap to clone and to send between threads.
#[derive(Clone)]
pub struct File(Arc<Contents>);

struct Contents {
    parse: Parse,
    runs: Vec<(TextSize, Arc<Run>)>,
    /// Put together from the runs when it is first asked for.
    items: OnceLock<Vec<Placed>>,
    lowered: usize,
}

/// Some dozens of neighbouring top-level items. Versions of a file share the runs that no edit touched.
pub struct Run {
    /// Offsets count from the run's start.
    pub items: Vec<Placed>,
    has_attribute: bool,
    syntax: Arc<tacit_syntax::Run>,
}

/// How many items the last parse or edit had to work on, those inside modules included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    pub parsed: usize,
    pub lowered: usize,
}

impl File {
    pub fn parse(text: &str) -> File {
        File::lower(Parse::new(text), &[])
    }

    /// The file after `old_range` was replaced by `new_len` bytes, giving `new_text`.
    pub fn edit(&self, old_range: TextRange, new_len: TextSize, new_text: &str) -> File {
        File::lower(self.0.parse.edit(old_range, new_len, new_text), self.runs())
    }

    fn lower(parse: Parse, old: &[(TextSize, Arc<Run>)]) -> File {
        let mut new = parse.body().runs();
        // What follows the last item is read again at every edit, and must not hide that the runs before it are shared.
        new = new.split_last().filter(|((_, last), _)| last.items().next().is_none()).map_or(new, |(_, rest)| rest);
        let (old, new) = shared_ends(old, new, |old, new| Arc::ptr_eq(&old.1.syntax, &new.1));
        let keep = |(old, new): (&(_, Arc<Run>), &(TextSize, _))| (new.0, old.1.clone());

        let (old_items, mut lowered): (Vec<_>, _) = (items_of(old.changed.iter()).collect(), 0);
        let new_items: Vec<_> = new.changed.iter().flat_map(|(_, run)| run.items()).collect();
        let mut items = lower_items(&new_items, &old_items, &mut lowered).into_iter();
        let changed = new.changed.iter().map(|(start, syntax)| {
            let items: Vec<_> = items.by_ref().take(syntax.items().count()).collect();
            (*start, Arc::new(Run { has_attribute: items.iter().any(is_attribute), items, syntax: syntax.clone() }))
        });
        let (before, after) = (old.before.iter().zip(new.before), old.after.iter().zip(new.after));
        let runs = before.map(keep).chain(changed).chain(after.map(keep)).collect();
        File(Arc::new(Contents { parse, runs, items: OnceLock::new(), lowered }))
    }

    /// Each run, with its offset.
    pub fn runs(&self) -> &[(TextSize, Arc<Run>)] {
        &self.0.runs
    }

    /// The top-level items. What happens at every edit goes by `runs` instead.
    pub fn items(&self) -> &[Placed] {
        self.0.items.get_or_init(|| items_of(self.runs().iter()).collect())
    }

    /// The top-level `[@@@...]` items.
    pub fn attributes(&self) -> impl Iterator<Item = Placed> {
        items_of(self.runs().iter().filter(|(_, run)| run.has_attribute)).filter(is_attribute)
    }

    /// Those of them that stand before the first definition.
    pub fn leading_attributes(&self) -> impl Iterator<Item = Placed> {
        items_of(self.runs().iter()).take_while(is_attribute)
    }

    /// In source order.
    pub fn errors(&self) -> Vec<SyntaxError> {
        self.0.parse.errors()
    }

    /// The lossless tree.
    pub fn syntax(&self) -> SyntaxNode {
        self.0.parse.syntax()
    }

    /// The `(** *)` comment of the definition whose name stands at `name_range`.
    pub fn doc_comment(&self, name_range: TextRange) -> Option<String> {
        tacit_syntax::doc_comment(&self.0.parse, name_range)
    }

    pub fn work(&self) -> Work {
        Work { parsed: self.0.parse.items_parsed(), lowered: self.0.lowered }
    }
}

fn items_of<'a>(runs: impl Iterator<Item = &'a (TextSize, Arc<Run>)>) -> impl Iterator<Item = Placed> {
    runs.flat_map(|(start, run)| {
        run.items.iter().map(move |placed| Placed { offset: start + placed.offset, item: placed.item.clone() })
    })
}

fn is_attribute(placed: &Placed) -> bool {
    matches!(placed.item.decl, Decl::Attribute { .. })
}
