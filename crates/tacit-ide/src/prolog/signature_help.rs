//! The types of the call that is being written. It reads tokens, since such a call seldom parses.

use super::PrologSnapshot;
use super::wording::applied;
use crate::{SignatureHelp, TextRange, TextSize};
use tacit_prolog::syntax::{Kind, quoted, unquote};
use tacit_prolog::{Callee, Functor, Types};

/// How many more arguments a call is thought to get.
const MOST_TO_COME: u32 = 12;

/// A call whose closing bracket lies after the cursor, or nowhere.
pub(super) struct OpenCall {
    name: String,
    functor: Functor,
    callee: Callee,
    active: usize,
}

impl OpenCall {
    fn types(&self, file: &PrologSnapshot) -> Option<Vec<Types>> {
        match self.callee {
            Callee::Defined(id) => file.analysis.signature(id),
            Callee::Builtin(builtin) => builtin.signature(&file.program().universe),
            Callee::Unknown => None,
        }
    }

    /// What the argument at the cursor must be for the call to succeed.
    pub fn expected(&self, file: &PrologSnapshot) -> Types {
        self.types(file).and_then(|types| types.get(self.active).copied()).unwrap_or(Types::ANY)
    }
}

/// The innermost call of a known predicate.
pub(super) fn open_call(file: &PrologSnapshot, offset: TextSize) -> Option<OpenCall> {
    let item = file.analysis.document.items_in(TextRange::empty(offset)).first()?;
    let tokens = item.chunk.syntax().descendants_with_tokens().filter_map(|element| element.into_token());
    // For each open bracket: the functor before it, where that stands, and the commas so far.
    let (mut open, mut functor) = (Vec::new(), None);
    for token in tokens.take_while(|token| token.text_range().start() + item.start < offset) {
        match token.kind() {
            kind if kind.opens() => open.push((functor.take(), 0)),
            kind if kind.closes() => _ = open.pop(),
            Kind::Comma => open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
            Kind::FullStop => open.clear(),
            Kind::Functor => functor = Some((unquote(token.text()), token.text_range().start() + item.start)),
            _ => {}
        }
    }
    open.into_iter().rev().take(50).find_map(|(functor, active): (_, u32)| {
        let (name, start) = functor?;
        let written = file.target(start).and_then(|target| target.functor()).filter(|written| written.arity > active);
        let functors = written.into_iter().chain((1..=MOST_TO_COME).map(|more| Functor::new(&name, active + more)));
        let mut callees = functors.map(|functor| (functor, file.program().resolve(functor)));
        // A head that is half written is a predicate of its own, with too few arguments.
        let is_only_this = |id| file.program().predicate(id).name_range.start() == start;
        let (functor, callee) = callees.find(|&(_, callee)| match callee {
            Callee::Defined(id) => !is_only_this(id) || file.program().predicate(id).clauses.len() > 1,
            Callee::Builtin(_) => true,
            Callee::Unknown => false,
        })?;
        Some(OpenCall { name: name.into(), functor, callee, active: active as usize })
    })
}

pub(super) fn signature_help(file: &PrologSnapshot, offset: TextSize) -> Option<SignatureHelp> {
    let call = open_call(file, offset)?;
    let mut parameters = file.shown(call.functor, call.types(file));
    let doc = match call.callee {
        Callee::Defined(id) => file.documentation(id),
        Callee::Builtin(builtin) => {
            parameters
                .iter_mut()
                .zip(&builtin.parameters)
                .for_each(|(types, name)| *types = format!("{name}: {types}"));
            builtin.documentation()
        }
        Callee::Unknown => None,
    };
    let mut start = TextSize::of(&quoted(&call.name)) + TextSize::of('(');
    let ranges = parameters.iter().map(|parameter| {
        let range = TextRange::at(start, TextSize::of(parameter));
        start = range.end() + TextSize::of(", ");
        range
    });
    Some(SignatureHelp {
        parameters: ranges.collect(),
        label: applied(&call.name, &parameters),
        active: Some(call.active),
        doc,
    })
}
