//! Nests a row of operands and operators by their priorities. The table changes as a file is read and priorities can
//! clash, so this is not a fixed Pratt table.

use super::Kind;
use super::dialect::Operator;
use super::fault::FaultKind;
use super::grammar::Context;
use tacit_syntax::bridge::Event;

/// An operator or a whole operand, as a range of words.
pub(super) struct Part {
    pub start: usize,
    pub end: usize,
}

/// An operator whose right operand is still being read.
struct Open {
    kind: Kind,
    start: usize,
    operator: Operator,
}

#[derive(Clone, Copy)]
struct Operand {
    start: usize,
    priority: u16,
}

struct Nester<'a> {
    cx: Context<'a>,
    open: Vec<Open>,
    events: &'a mut Vec<Event<Kind>>,
}

pub(super) fn nest(cx: Context<'_>, parts: &[Part], end: usize, events: &mut Vec<Event<Kind>>) {
    let mut nester = Nester { cx, open: Vec::new(), events };
    let mut operand = None;
    for part in parts {
        let (at, operator) = (part.start, cx.words[part.start].operator);
        if let Some(operator @ Operator { left: Some(_), .. }) = operator {
            let left = operand.unwrap_or_else(|| nester.missing_operand(at));
            operand = nester.follow(left, operator, at);
            continue;
        }
        if let Some(left) = operand {
            cx.report(FaultKind::NoOperator, at);
            nester.follow(left, Operator::COMMA, at);
        }
        operand = match operator {
            Some(prefix) => nester.prefix(prefix, at),
            None => Some(Operand { start: at, priority: 0 }),
        };
    }
    let last = operand.unwrap_or_else(|| nester.missing_operand(end));
    nester.close(last, end, |_| true);
}

impl Nester<'_> {
    fn missing_operand(&self, at: usize) -> Operand {
        self.cx.report(FaultKind::NoTerm, at);
        Operand { start: at, priority: 0 }
    }

    /// A prefix operator that is too loose for its place, as in `X = \+ a`, is read as if it fitted.
    fn prefix(&mut self, operator: Operator, at: usize) -> Option<Operand> {
        let room = self.open.last().and_then(|outer| outer.operator.right).unwrap_or(u16::MAX);
        let right = operator.right.map(|right| right.min(room));
        let operator = Operator { priority: operator.priority.min(room), left: None, right };
        self.open.push(Open { kind: Kind::PrefixTerm, start: at, operator });
        None
    }

    /// Takes an infix or postfix operator after `left`. Only the latter leaves a finished operand.
    fn follow(&mut self, left: Operand, operator: Operator, at: usize) -> Option<Operand> {
        let is_left_chain = operator.left == Some(operator.priority) && operator.right.is_some();
        let continues = |open: &Open| open.operator == operator && (is_left_chain || operator.right > operator.left);
        // Where both nestings would fit, as with `fy` before `yfx` of one priority, SWI-Prolog takes the left one.
        let ends = |open: &Operator| open.right < Some(operator.priority) || Some(open.priority) <= operator.left;
        let left = self.close(left, at, |open| !continues(open) && ends(&open.operator));
        if Some(left.priority) > operator.left {
            self.cx.report(FaultKind::PriorityClash, at);
        }
        if operator.right.is_none() {
            self.record(Kind::PostfixTerm, left.start, at + 1);
            return Some(Operand { start: left.start, priority: operator.priority });
        }
        if !self.open.last().is_some_and(continues) {
            self.check_dot(left, at);
            let kind = if is_left_chain { Kind::LeftChain } else { Kind::RightChain };
            self.open.push(Open { kind, start: left.start, operator });
        }
        None
    }

    /// A dot that is no full stop reads a key of a dict. After a goal it is a full stop that lacks its space.
    fn check_dot(&self, left: Operand, at: usize) {
        let Context { text, words, .. } = self.cx;
        if &text[words[at].token.range] == "." && words[left.start].token.kind == Kind::Functor {
            self.cx.report(FaultKind::NoSpaceAfterStop, at);
        }
    }

    fn close(&mut self, mut operand: Operand, end: usize, is_done: impl Fn(&Open) -> bool) -> Operand {
        while let Some(open) = self.open.pop_if(|open| is_done(open)) {
            self.record(open.kind, open.start, end);
            operand = Operand { start: open.start, priority: open.operator.priority };
        }
        operand
    }

    fn record(&mut self, kind: Kind, start: usize, end: usize) {
        self.events.push(Event { kind, start: start as u32, end: end as u32 });
    }
}
