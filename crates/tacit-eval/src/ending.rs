//! How a program can end early, in words for its author.

use crate::Place;
use crate::machine::Machine;
use crate::runtime::{Predefined, Stop, TypeId, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The program called `exit`.
    Exit(i32),
    Interrupted,
    /// Nobody reads the output any more.
    OutputClosed,
    Failed(Failure),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// `uncaught-exception` or `failed-check`; before running, `limit` or `unsupported`; for a fault of ours, `internal`.
    pub code: &'static str,
    pub message: String,
    pub place: Option<Place>,
    pub related: Option<(Place, String)>,
}

impl Failure {
    pub(crate) fn new(code: &'static str, message: String, place: Option<Place>) -> Failure {
        Failure { code, message, place, related: None }
    }
}

/// A value in a message is cut after this many characters.
const MAX_SHOWN: usize = 200;

impl Machine {
    pub fn ending(&mut self, stop: Stop) -> Ending {
        Ending::Failed(match stop {
            Stop::Exit(status) => return Ending::Exit(status),
            Stop::Interrupted => return Ending::Interrupted,
            Stop::OutputClosed => return Ending::OutputClosed,
            Stop::Throw(exception, message) => {
                let exception = self.runtime.predefined(exception, message.as_deref());
                self.uncaught(exception)
            }
            Stop::Raise(exception) => self.uncaught(exception),
            Stop::CheckFailed { check, whole, part } => {
                let (check, types) = (&self.runtime.checks[check.0 as usize], &self.runtime.types);
                let (place, ty, part_type) = (check.place, types.show(check.ty), types.show(part.1));
                let verb = if whole.1 == check.ty { "it is" } else { "it returned" };
                let mut message = format!("This should have type {ty}, but {verb} {}.", self.brief(whole.0));
                if part != whole {
                    message += &format!("\nIts part {} should have type {part_type}.", self.brief(part.0));
                }
                Failure::new("failed-check", message, Some(place))
            }
            Stop::WrongKind { expected, found } => {
                let fault =
                    format!("{} where {} is needed", self.brief(found), self.runtime.families.describe(expected));
                let Some(check) = self.check_to_blame().map(|check| &self.runtime.checks[check.0 as usize]) else {
                    let message = format!("The program met {fault}. This is a fault in Tacit.");
                    return Ending::Failed(Failure::new("internal", message, self.stopped_at));
                };
                let ty = self.runtime.types.show(check.ty);
                let message = format!("This should have type {ty}, but using it so has put {fault}.");
                let related = self.stopped_at.map(|place| (place, "the value was met here".into()));
                Failure { related, ..Failure::new("failed-check", message, Some(check.place)) }
            }
        })
    }

    fn uncaught(&mut self, exception: Value) -> Failure {
        let is = |predefined: Predefined| {
            self.runtime.identity(exception).ok() == Some(self.runtime.globals[predefined as usize])
        };
        let hints = [
            (Predefined::StackOverflow, "\nThe calls are nested too deeply. Does every recursion reach its base case?"),
            (Predefined::MatchFailure, "\nNo pattern here fits the value."),
        ];
        let hint = hints.into_iter().find(|hint| is(hint.0)).map_or("", |hint| hint.1);
        Failure::new("uncaught-exception", format!("Exception: {}.{hint}", self.brief(exception)), self.stopped_at)
    }

    fn brief(&mut self, value: Value) -> String {
        let text = self.runtime.show(value, TypeId::ANY);
        match text.char_indices().nth(MAX_SHOWN) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text,
        }
    }
}
