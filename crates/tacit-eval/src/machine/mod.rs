//! A register machine with a stack of its own, so that no program can exhaust the real one.
//!
//! `step` runs the common cases, and pauses for what is here: collecting, growing the stack, unwinding, and calls
//! with too few or too many arguments.

mod code;
mod op;
mod step;

pub(crate) use code::{CHECKED_CALL, Code, Entry};
pub(crate) use op::{Address, BitOp, FloatOp, Op, Orders, Reg};

use crate::Place;
use crate::runtime::{CheckId, Kind, Predefined, Runtime, Stop, Value};
use code::{APPLY_REST, CHECKED_RETURN, HALT};

/// Nested calls before `Stack_overflow`: about twice the most that the OCaml 4 toplevel allows.
const MAX_DEPTH: usize = 500_000;
const MAX_STACK_WORDS: usize = 1 << 26;
/// A frame is seen as an array this long, so that no register needs a bounds check.
const WINDOW: usize = 1 << Reg::BITS;
const STACK_STEP: usize = 1 << 10;

/// A point of execution: the next instruction, and where its frame starts in the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Frame {
    next: Address,
    base: u32,
}

struct Handler {
    resume: Frame,
    to: Reg,
    depth: usize,
}

/// What `Op::Mark` saw. It is current while `caller` is still the frame at that depth.
struct Mark {
    next: Address,
    depth: usize,
    caller: Option<Frame>,
}

enum Pause {
    Halt,
    /// The heap or the stack is full, or the program is interrupted.
    Attend,
    /// Register 0 is to be applied to this many arguments.
    Apply(usize),
    Reraise(Value),
}

pub(crate) struct Machine {
    pub runtime: Runtime,
    pub code: Code,
    now: Frame,
    stack: Vec<Value>,
    /// No frame has started above this since the last collection.
    high_water: usize,
    callers: Vec<Frame>,
    handlers: Vec<Handler>,
    mark: Option<Mark>,
    /// Where in the user's program the last exception or fault arose.
    pub stopped_at: Option<Place>,
}

impl Machine {
    pub fn new(runtime: Runtime) -> Machine {
        Machine {
            runtime,
            code: Code::new(),
            now: Frame { next: HALT, base: 0 },
            stack: vec![Value::UNIT; WINDOW + STACK_STEP],
            high_water: STACK_STEP,
            callers: Vec::new(),
            handlers: Vec::new(),
            mark: None,
            stopped_at: None,
        }
    }

    /// Runs a function that captures nothing, on `()`. An exception comes back as `Stop::Raise`.
    pub fn run(&mut self, address: Address) -> Result<(), Stop> {
        self.stack[1] = Value::UNIT;
        self.now = Frame { next: address, base: 0 };
        self.callers = vec![Frame { next: HALT, base: 0 }];
        (self.handlers, self.mark) = (Vec::new(), None);
        loop {
            let outcome = match self.step() {
                Ok(Pause::Halt) => return Ok(()),
                Ok(Pause::Attend) => self.attend(),
                Ok(Pause::Apply(args)) => self.apply(args),
                Ok(Pause::Reraise(exception)) => {
                    self.unwind(exception)?;
                    continue;
                }
                Err(stop) => {
                    self.fail(stop, self.now.next)?;
                    continue;
                }
            };
            // These stop between instructions, so it is the next one that is in the right function.
            if let Err(stop) = outcome {
                self.fail(stop, self.now.next + 1)?;
            }
        }
    }

    fn fail(&mut self, stop: Stop, next: Address) -> Result<(), Stop> {
        let overflows = matches!(stop, Stop::Throw(Predefined::StackOverflow, _));
        self.stopped_at = self.code.place_before(next).filter(|_| !overflows).or_else(|| self.place_of_caller());
        let exception = match stop {
            Stop::Raise(exception) => exception,
            Stop::Throw(exception, message) => self.runtime.predefined(exception, message.as_deref()),
            other => return Err(other),
        };
        self.unwind(exception)
    }

    fn unwind(&mut self, exception: Value) -> Result<(), Stop> {
        let handler = self.handlers.pop().ok_or(Stop::Raise(exception))?;
        self.callers.truncate(handler.depth);
        self.now = handler.resume;
        self.stack[self.now.base as usize + usize::from(handler.to)] = exception;
        Ok(())
    }

    /// The innermost call that the user's program made.
    fn place_of_caller(&self) -> Option<Place> {
        let mut callers = self.callers.iter().enumerate().rev();
        let own = callers.find_map(|(depth, frame)| Some((depth, self.code.place_before(frame.next)?)));
        let is_current = |mark: &&Mark| {
            own.is_none_or(|(depth, _)| mark.depth > depth) && self.callers.get(mark.depth - 1) == mark.caller.as_ref()
        };
        let marked = self.mark.as_ref().filter(is_current).and_then(|mark| self.code.place_before(mark.next));
        marked.or(own.map(|(_, place)| place))
    }

    /// After a fault, the check that let the value through: the innermost wrapper, or else the last to take on trust.
    pub(crate) fn check_to_blame(&self) -> Option<CheckId> {
        let wrapper = self.callers.iter().rfind(|frame| frame.next == CHECKED_RETURN);
        let check = wrapper.map(|frame| self.runtime.heap.field(self.stack[frame.base as usize], 2));
        check.map(|check| CheckId(check.number() as u32)).or(self.runtime.on_trust)
    }

    fn attend(&mut self) -> Result<(), Stop> {
        self.runtime.poll()?;
        let base = self.now.base as usize;
        self.reach(base);
        if self.callers.len() > MAX_DEPTH || base > MAX_STACK_WORDS {
            return Err(Stop::Throw(Predefined::StackOverflow, None));
        }
        if !self.runtime.heap.is_full() {
            return Ok(());
        }
        // A register may be read by the collector before it is written, so none may keep a pointer to the old space.
        let top = base + self.code.registers_at(self.now.next);
        let end = self.stack.len().min(self.high_water + 2 * self.code.largest_frame);
        self.stack[top..end].fill(Value::UNIT);
        self.high_water = self.high_water.min(base + STACK_STEP);
        self.runtime.heap.collect([&mut self.stack[..top], &mut self.runtime.globals])
    }

    /// Makes room for a frame at `base`.
    fn reach(&mut self, base: usize) {
        if base > self.high_water {
            self.high_water = base + STACK_STEP;
            self.stack.resize(self.stack.len().max(self.high_water + WINDOW), Value::UNIT);
        }
    }

    fn apply(&mut self, mut args: usize) -> Result<(), Stop> {
        let base = self.now.base as usize;
        self.reach(base + 1);
        let (heap, frame) = (&mut self.runtime.heap, &mut self.stack[base..]);
        if frame[0].is(Kind::PARTIAL) {
            let given = heap.fields(frame[0]);
            frame.copy_within(1..=args, given.len());
            args += given.len() - 1;
            frame.iter_mut().zip(given).for_each(|(register, value)| *register = value);
        }
        let entry = Entry::of(heap.field(frame[0].expect(Kind::CLOSURE)?, 0));
        let arity = usize::from(entry.arity);
        if args < arity {
            frame[0] = heap.block(Kind::PARTIAL, &frame[..=args]);
            self.now = self.callers.pop().expect("the outermost frame returns to `Halt`");
            return Ok(());
        }
        if args > arity {
            let rest = heap.block(Kind::ARRAY, &frame[arity + 1..=args]);
            frame.copy_within(..=arity, 1);
            frame[0] = rest;
            self.callers.push(Frame { next: APPLY_REST, base: self.now.base });
            self.now.base += 1;
        }
        self.now.next = entry.address;
        self.attend()
    }
}
