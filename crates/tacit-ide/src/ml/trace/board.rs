//! What the traces of all levels are written on: the steps so far, and the names of the variables.

use crate::ml::MlSnapshot;
use crate::{Row, Step, Table, TextRange, one_line};
use tacit_hir::Node;
use tacit_types::ty::{Printer, Scheme, TypeRef, VarId};
use tacit_types::{Located, Typing};

const MAX_STEPS: usize = 400;
/// A table shows its last rows.
pub(super) const MAX_ROWS: usize = 24;
const MAX_TYPE_LEN: usize = 200;
const MAX_QUOTE_LEN: usize = 32;

pub(super) struct Board<'a> {
    pub(super) snapshot: &'a MlSnapshot,
    pub(super) item: Located<'a>,
    /// Of the run that was recorded, not the cached one.
    pub(super) typing: &'a Typing,
    printer: Printer,
    steps: Vec<Step>,
    omitted: usize,
}

impl<'a> Board<'a> {
    pub(super) fn new(snapshot: &'a MlSnapshot, item: Located<'a>, typing: &'a Typing) -> Board<'a> {
        let mut printer = Printer::with_limit(MAX_TYPE_LEN).inside(&item.prefix);
        for (var, name) in typing.store.written_variables() {
            printer.assign(VarId::Local(var), name);
        }
        Board { snapshot, item, typing, printer, steps: Vec::new(), omitted: 0 }
    }

    /// Past the limit a step is only counted, and `write` is not called.
    pub(super) fn step(&mut self, phase: &str, write: impl FnOnce(&mut Self) -> Step) {
        if self.steps.len() < MAX_STEPS {
            let step = Step { phase: phase.into(), ..write(self) };
            self.steps.push(step);
        } else {
            self.omitted += 1;
        }
    }

    /// The step that fails is shown however long the trace is.
    pub(super) fn fail(&mut self, step: Step) {
        self.steps.push(Step { failed: true, ..step });
    }

    /// Counts steps that the solver did not keep.
    pub(super) fn omit(&mut self, count: usize) {
        self.omitted += count;
    }

    /// For a new run, whose variables are others.
    pub(super) fn forget_letters(&mut self) {
        self.printer.forget_letters();
    }

    pub(super) fn has_failed(&self) -> bool {
        self.steps.iter().any(|step| step.failed)
    }

    pub(super) fn finish(self) -> (Vec<Step>, usize) {
        (self.steps, self.omitted)
    }

    /// Variables get their letters in the order in which they are first printed.
    pub(super) fn print(&mut self, ty: &Scheme) -> String {
        self.snapshot.number_weak(ty, &mut self.printer);
        self.printer.print(ty)
    }

    pub(super) fn print_part(&mut self, ty: TypeRef<'_>) -> String {
        self.printer.print_part(ty)
    }

    pub(super) fn name_of(&mut self, var: VarId) -> String {
        self.printer.name_of(var).to_owned()
    }

    /// `∀'α 'β. ...`: the quantified variables have Greek letters, which tell them from those being solved for.
    pub(super) fn print_quantified(&mut self, scheme: &Scheme) -> String {
        self.snapshot.number_weak(scheme, &mut self.printer);
        let (generic, free): (Vec<VarId>, Vec<VarId>) = scheme.vars().partition(|var| matches!(var, VarId::Generic(_)));
        free.into_iter().for_each(|var| _ = self.printer.name_of(var));
        let mut printer = self.printer.clone();
        for (index, &var) in generic.iter().enumerate().take(MAX_TYPE_LEN) {
            let greek = "αβγδεζηθ".chars().nth(index);
            printer.assign(var, &greek.map_or_else(|| format!("α{index}"), String::from));
        }
        let names: Vec<String> = generic.iter().take(MAX_ROWS).map(|&var| printer.name_of(var).to_owned()).collect();
        format!("∀{}. {}", names.join(" "), printer.print(scheme))
    }

    pub(super) fn range(&self, node: impl Into<Node>) -> Option<TextRange> {
        Some(self.item.range(node))
    }

    /// A node's source on one short line, in backquotes.
    pub(super) fn quote(&self, node: impl Into<Node>) -> String {
        format!("`{}`", one_line(&self.snapshot.text[self.item.range(node)], MAX_QUOTE_LEN))
    }
}

/// `rows` are the last of `total`.
pub(super) fn table(title: &str, columns: [&str; 2], rows: Vec<Row>, total: usize) -> Option<Table> {
    let title = if rows.len() < total { format!("{title} (the last {} of {total})", rows.len()) } else { title.into() };
    Some(Table { title, columns: columns.map(String::from).into(), rows })
}
