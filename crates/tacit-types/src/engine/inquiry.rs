//! The state of checking at one place in the file, rebuilt for the questions that a cached result cannot answer.

use super::{Analysis, Pass, Settings, Slot};
use crate::env::Env;
use crate::infer::Options;
use crate::{Recording, Typing};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use tacit_hir::{ExprId, Item, ModExpr, TextSize};

pub struct Inquiry {
    pub(crate) env: Env,
    settings: Settings,
}

impl Analysis {
    /// Just before the innermost item at `offset`, or between two items.
    pub fn inquire(&self, offset: TextSize) -> Inquiry {
        let mut env = self.settings.env();
        let started = &self.runs[..self.runs.partition_point(|(start, _)| *start < offset)];
        let (mut slots, mut offset): (&[Slot], _) = (&[], offset);
        if let Some(((start, around), earlier)) = started.split_last() {
            earlier.iter().for_each(|(_, run)| run.apply(&mut env));
            (slots, offset) = (&around.slots, offset - start);
        }
        loop {
            let started = slots.partition_point(|(start, _)| *start <= offset);
            let around = slots[..started].last().filter(|(start, checked)| offset <= start + checked.item.source.len);
            slots[..started - usize::from(around.is_some())].iter().for_each(|(_, checked)| checked.apply(&mut env));
            let Some((start, checked)) = around else { break };
            offset -= *start;
            let item = &checked.item;
            let structs = item.mod_exprs.iter().filter(|(_, module)| matches!(module, ModExpr::Items(_)));
            let mut ranges: Vec<_> = structs.map(|(id, _)| item.range(id.into())).collect();
            ranges.sort_by_key(|range| range.start());
            let is_inside = |range: &&tacit_hir::TextRange| range.start() < offset && offset <= range.end();
            let Some((_, body)) = ranges.iter().zip(&checked.bodies).find(|(range, _)| is_inside(range)) else { break };
            env.extend(&body.outer);
            env.prefix = body.prefix.clone();
            slots = &body.items;
        }
        Inquiry { env, settings: self.settings }
    }
}

impl Inquiry {
    pub fn env(&self) -> &Env {
        &self.env
    }

    /// Infers an item here, without blame. `probe` asks for the scope and the expected type at one expression.
    pub fn infer(&mut self, item: &Arc<Item>, recording: Recording, probe: Option<ExprId>) -> Typing {
        self.run(item, Options { recording, probe, ..Options::default() })
    }

    /// Probes an expression as a hole, so that its type is all that the rest of the item needs of it.
    pub fn probe_hole(&mut self, item: &Arc<Item>, expr: ExprId) -> Typing {
        self.run(item, Options { probe: Some(expr), cut: &[expr.into()], ..Options::default() })
    }

    fn run(&mut self, item: &Arc<Item>, options: Options<'_>) -> Typing {
        let settings = Settings { blame: false, ..self.settings };
        Pass::new(settings, &AtomicBool::new(false)).check(item, None, &mut self.env, options).typing
    }
}
