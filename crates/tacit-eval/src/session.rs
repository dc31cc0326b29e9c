//! Running a file, or a REPL's phrases one after another.

use crate::compile::{Program, Unit};
use crate::document::Document;
use crate::echo::Echo;
use crate::machine::{Address, Machine};
use crate::runtime::{Host, Runtime, Stop};
use crate::source::Source;
use crate::{Ending, Failure};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use tacit_hir::{Node, TextSize};
use tacit_types::Level;

/// A program in which the checker has found no error.
#[derive(Clone, Copy)]
pub struct Script<'a> {
    /// The file name that `Assert_failure` and its like hold.
    pub name: &'a str,
    pub text: &'a str,
    pub level: Level,
}

pub struct Session {
    machine: Machine,
    program: Program,
    echo: Echo,
    written: Option<Document>,
    /// With its coercions or checks written out, if it has any.
    elaborated: Option<Document>,
}

impl Session {
    /// While `interrupt` is set, whatever is run ends promptly, as `Ending::Interrupted`.
    pub fn new(host: Box<dyn Host>, interrupt: Arc<AtomicBool>) -> Session {
        let mut machine = Machine::new(Runtime::new(host, interrupt));
        let program = Program::new(&mut machine);
        Session { machine, program, echo: Echo::default(), written: None, elaborated: None }
    }

    /// Nothing runs unless all of it can be compiled.
    pub fn run(&mut self, script: Script) -> Result<(), Ending> {
        let source = self.check(script, 0.into())?;
        let Some(Document { analysis, .. }) = self.elaborated.take().or(self.written.take()) else { return Ok(()) };
        let lists = Unit::own_lists(&analysis);
        let compile =
            |item| self.program.item(&mut self.machine, &Unit::new(item, Some(&source), lists), analysis.facts());
        let items = analysis.items().map(compile).collect::<Result<Vec<_>, _>>().map_err(Ending::Failed)?;
        items.into_iter().try_for_each(|item| self.execute(item))
    }

    /// Runs the items from `start` on, and prints what each defines. Those before have been entered already.
    ///
    /// If it ends early, all its names are forgotten, and the next script must not have them in scope either.
    pub fn enter(&mut self, script: Script, start: TextSize) -> Result<(), Ending> {
        let (source, mark) = (self.check(script, start)?, self.program.mark());
        let (written, elaborated) = (self.written.take(), self.elaborated.take());
        let ended = written.as_ref().map_or(Ok(()), |written| {
            self.enter_items(script.text, written, elaborated.as_ref().unwrap_or(written), &source, start)
        });
        (self.written, self.elaborated) = (written, elaborated);
        if ended.is_err() {
            self.program.forget_since(mark);
        }
        ended.and(self.flush())
    }

    fn enter_items(
        &mut self,
        text: &str,
        written: &Document,
        elaborated: &Document,
        source: &Rc<Source>,
        start: TextSize,
    ) -> Result<(), Ending> {
        let lists = Unit::own_lists(&elaborated.analysis);
        let written_end = |item: &tacit_types::Located| source.place(item.range(Node::Item)).end();
        let mut waiting = elaborated.analysis.items().skip_while(|item| written_end(item) <= start).peekable();
        for item in written.analysis.items().filter(|item| item.offset >= start) {
            while let Some(next) = waiting.next_if(|next| written_end(next) <= item.range(Node::Item).end()) {
                let unit = Unit::new(next, Some(source), lists);
                let code = self.program.item(&mut self.machine, &unit, elaborated.analysis.facts());
                self.execute(code.map_err(Ending::Failed)?)?;
            }
            self.call_library("Format", "flush_standard")?;
            let lines = self.echo.item(item, text, written.analysis.facts(), &self.program, &mut self.machine);
            self.machine.runtime.channels.announce(&lines).map_err(|stop| self.machine.ending(stop))?;
        }
        Ok(())
    }

    /// Runs what the program has given to `at_exit`, and writes out what is still buffered.
    pub fn finish(&mut self) -> Result<(), Ending> {
        let ended = self.call_library("Stdlib", "do_at_exit");
        ended.and(self.flush())
    }

    fn check(&mut self, script: Script, start: TextSize) -> Result<Rc<Source>, Ending> {
        let written = Document::new(self.written.take(), script.text, script.level);
        let written = self.written.insert(written);
        let edits = written.analysis.elaboration();
        let (source, text) = Source::new(script.name, script.text, start, &edits);
        let level = if script.level == Level::Coerce { Level::Plain } else { script.level };
        self.elaborated = (!edits.is_empty()).then(|| Document::new(self.elaborated.take(), &text, level));
        match self.elaborated.as_ref().unwrap_or(written).first_error() {
            None => Ok(Rc::new(source)),
            Some(range) => {
                let message = "Tacit could not make this into a program that runs. This is a fault in Tacit.".into();
                Err(Ending::Failed(Failure::new("internal", message, Some(source.place(range)))))
            }
        }
    }

    /// Nothing is to be done if the program has not used the module.
    fn call_library(&mut self, module: &str, name: &str) -> Result<(), Ending> {
        self.program.library_function(module, name).map_or(Ok(()), |code| self.execute(code))
    }

    fn execute(&mut self, code: Address) -> Result<(), Ending> {
        self.start_library().and_then(|()| self.machine.run(code)).map_err(|stop| self.machine.ending(stop))
    }

    /// A module that is interrupted starts again the next time.
    fn start_library(&mut self) -> Result<(), Stop> {
        while let Some(&module) = self.program.unstarted.first() {
            self.machine.run(module)?;
            self.program.unstarted.remove(0);
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Ending> {
        let channels = &mut self.machine.runtime.channels;
        channels.flush(1).and(channels.flush(2)).map_err(|stop| self.machine.ending(stop))
    }
}
